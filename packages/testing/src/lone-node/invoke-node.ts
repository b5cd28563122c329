import {
  type Addressed,
  Assistant,
  type Cache,
  Container,
  container,
  InMemoryEventStore,
  type InvokeOptions,
  type NodeBase,
  TopicaError,
  type TopicaEvent,
  type Wait,
} from "@topica/core";
import { checkOptions } from "@topica/core/internal";
import { copyReplacements } from "@topica/core/runtime";
import { Trial } from "../crash/trial.ts";
import { firstOf, harnessFor } from "./harness.ts";

/** The options of `invokeNode`. */
export interface InvokeNodeOptions extends Pick<InvokeOptions, "userId" | "metadata" | "provide"> {
  /** The values that the input descends from, oldest first, each made by `topic.of(value)`. */
  readonly ancestors?: readonly Addressed[];
  /** Answers an approval, or a wait of a child run. With `undefined` the wait stays open. */
  readonly answer?: (wait: Wait) => unknown;
  /** Default: an empty one. */
  readonly cache?: Cache;
}

/** What one invocation of a node did. */
export interface NodeResult {
  /** The values that its topics took, in order. A timer has its `delayMs`. */
  readonly published: { readonly topic: string; readonly data: unknown; readonly delayMs?: number }[];
  /** What it still waits for. */
  readonly waiting: Wait[];
  readonly events: TopicaEvent[];
}

/**
 * Runs a single node with its policies, and returns what it published. `input` is what its tool would receive: a list
 * for `allOf` and `collect`. `topic.of(value)` chooses a side of an `anyOf`.
 *
 * @example
 * import type { Node } from "topica";
 * import { invokeNode } from "topica/testing";
 *
 * declare const count: Node;
 *
 * const { published } = await invokeNode(count, "one two"); // [{ topic: "words", data: 2 }]
 */
export async function invokeNode(node: NodeBase, input: unknown, options: InvokeNodeOptions = {}): Promise<NodeResult> {
  if (!node?.subscription)
    throw new TopicaError("INVALID_ARGUMENT", "invokeNode takes a built node. Call .build() on it.");
  checkOptions(options, ["ancestors", "answer", "cache", "userId", "metadata", "provide"]);
  const { ancestors = [], answer, cache, userId, metadata, provide } = options;
  const workflow = harnessFor(node, input, ancestors);
  const assistant = new Assistant({ name: workflow.name, workflow, container: new Container() });
  copyReplacements(container, assistant.container);
  const store = new InMemoryEventStore();
  const startTime = Date.now();
  const isOwn = (detail: unknown) => Object(detail).invocationId === firstOf(node);
  const scenario = { build: () => assistant, input: null, invoke: { userId, metadata, provide }, timeoutMs: Infinity };
  let endedAt = startTime;
  const trial: Trial = new Trial({ ...scenario, store, answer, cache, startTime }, ({ events }) => {
    // The clock skips over the waits of a child run, and the node's own timers count from after those.
    if (events.some(({ eventType, detail }) => eventType === "NodeRespond" && isOwn(detail)))
      endedAt = trial.clock.now();
    return undefined;
  });
  const { result, error } = await trial.run();
  if (error) throw error;

  const all = await store.getAgentEvents(trial.runId);
  const events = all.filter(isOwn);
  const published = events.flatMap((event): NodeResult["published"] => {
    if (event.eventType === "PublishToTopic" && !event.waitId) return [{ topic: event.name, data: event.data }];
    if (event.eventType !== "WaitOpened" || event.kind !== "timer" || event.child) return [];
    const delayMs = (event.dueAt as number) - endedAt;
    return [{ topic: event.topic as string, data: event.data, delayMs }];
  });
  return { published, waiting: result.waiting, events };
}
