import type { Outcome } from "../command/outcome.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { Subscription } from "../topic/subscription.ts";
import type { AnyTopic } from "../topic/topic.ts";

/** The topics that take the input of an assistant or a workflow. */
export function inputTopicsOf(runnable: Runnable): readonly AnyTopic[] {
  return runnable.inputTopics;
}

type Refusal = { readonly by: "schema"; readonly problem: string } | { readonly by: "condition" };

/** Why a topic would refuse a value, or `undefined` if it would accept it. */
export function refusalBy(topic: AnyTopic, value: unknown): Refusal | undefined {
  const { problem } = topic.parse(value);
  if (problem !== undefined) return { by: "schema", problem };
  return topic.condition && !topic.condition(value as never) ? { by: "condition" } : undefined;
}

interface Rewiring {
  readonly subscription: Subscription;
  /** Replaces each topic that the node publishes to, its error topic included. */
  readonly replaceTopic: (topic: AnyTopic) => AnyTopic;
  /** The id of the one invocation that does the node's work. Any other publishes nothing. */
  readonly onlyInvocation: string;
}

const NOTHING: Outcome = { offers: [], output: undefined, shape: undefined };

/** A node with the same tool and policies between other topics, so that a test can run it outside its workflow. */
export function rewireNode(node: NodeBase, { subscription, replaceTopic, onlyInvocation }: Rewiring): NodeBase {
  const { onError } = node.options;
  const execute: NodeBase["execute"] = async (input, scope) =>
    scope.host.invocationId === onlyInvocation ? node.execute(input, scope) : NOTHING;
  return Object.create(node, {
    subscription: { value: subscription },
    publishTo: { value: node.publishTo.map(replaceTopic) },
    options: { value: { ...node.options, onError: onError && replaceTopic(onError) } },
    execute: { value: execute },
  });
}
