import {
  type Addressed,
  type AnyTopic,
  EventDrivenWorkflow,
  InputTopic,
  Node,
  type NodeBase,
  OutputTopic,
  TopicaError,
} from "@topica/core";
import { quote } from "@topica/core/internal";
import { isAddressed, rewireNode, toSubscription } from "@topica/core/runtime";
import { z } from "zod";
import { deliveryOf, type Given, given } from "./delivery.ts";

/** A workflow that publishes the ancestors one after another, then the input, and has the node take that once. */
export function harnessFor(node: NodeBase, input: unknown, ancestors: readonly Addressed[]): EventDrivenWorkflow {
  if (!ancestors.every(isAddressed))
    throw new TopicaError("INVALID_ARGUMENT", "Each of invokeNode's ancestors must be made by topic.of(value).");
  const standIns = new Map<string, AnyTopic>();
  const standIn = (topic: AnyTopic): AnyTopic => {
    // Nothing enters or leaves here, so each topic is a plain one with the same name, schema and condition.
    const plain = { kind: { value: "plain" }, answerTopics: { value: [] }, deadline: { value: undefined } };
    if (!standIns.has(topic.name)) standIns.set(topic.name, Object.create(topic, plain));
    return standIns.get(topic.name) as AnyTopic;
  };
  const subscribed = new Map(node.subscription.topics.map((topic) => [topic.name, standIn(topic)]));
  const { source, values } = deliveryOf(node.subscription.toJSON(), input, (name) => subscribed.get(name) as AnyTopic);
  const subscription = toSubscription(source);
  const earlier = ancestors.map((each) => given(standIn(each.topic as AnyTopic), each));
  const inUse = new Set(subscription.topics);
  for (const { topic } of earlier) {
    if (inUse.size < inUse.add(topic).size) continue;
    const text = `Topic ${quote(topic.name)} is given twice. Only its nearest value counts as an ancestor, so leave the other out.`;
    throw new TopicaError("INVALID_ARGUMENT", text);
  }

  const start: AnyTopic = new InputTopic({ name: "invokeNode start", schema: z.null() });
  const end: AnyTopic = new OutputTopic({ name: "invokeNode end", schema: z.null() });
  const sources = [start, ...earlier.map(({ topic }) => topic)];
  const feeders = sources.map((from, at) => {
    const next = earlier[at];
    const last = [...values, { topic: end, value: null }];
    return next ? feeder(at, from, [next], [next.topic]) : feeder(at, from, last, [...subscription.topics, end]);
  });
  // A node that feeds itself gets more deliveries, and they are not part of this test.
  const alone = rewireNode(node, { subscription, replaceTopic: standIn, onlyInvocation: firstOf(node) });
  return EventDrivenWorkflow.builder()
    .name("invokeNode")
    .node(...feeders, alone)
    .build();
}

export const firstOf = ({ name }: { readonly name: string }): string => `${name}.1`;

function feeder(at: number, from: AnyTopic, values: readonly Given[], topics: readonly AnyTopic[]): NodeBase {
  const name = `invokeNode feed ${at + 1}`;
  return Node.builder()
    .name(name)
    .subscribe(from)
    .tool(function* (_, { invocationId }) {
      if (invocationId === firstOf({ name })) for (const { topic, value } of values) yield topic.of(value as never);
    })
    .publishTo(...topics)
    .build();
}
