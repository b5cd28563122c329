import { type AnyTopic, allOf, collect, type Source, type Subscription, TopicaError } from "@topica/core";
import { isMessages, quote } from "@topica/core/internal";
import { isAddressed, refusalBy } from "@topica/core/runtime";

type Expression = ReturnType<Subscription["toJSON"]>;

/** A value, and the topic that is to carry it. */
export interface Given {
  readonly topic: AnyTopic;
  readonly value: unknown;
}

/** The part of a subscription that an input meets, and the values that make the input. */
export interface Delivery {
  readonly source: Source;
  readonly values: readonly Given[];
}

/** Takes a node's input apart again. Of an `anyOf`, the first side that takes the value is chosen. */
export function deliveryOf(expression: Expression, input: unknown, topicNamed: (name: string) => AnyTopic): Delivery {
  if (typeof expression === "string") {
    const topic = topicNamed(expression);
    return { source: topic, values: [given(topic, input)] };
  }
  if ("collect" in expression) {
    const topic = topicNamed(expression.collect);
    if (!Array.isArray(input)) throw misfit(`collect(${quote(topic.name)}) gives a list`);
    return { source: collect(topic), values: input.map((item) => given(topic, item)) };
  }
  if ("allOf" in expression) {
    const sides = expression.allOf;
    if (!Array.isArray(input) || input.length !== sides.length)
      throw misfit(`allOf gives a list of ${sides.length} values`);
    const parts = sides.map((side, at) => deliveryOf(side, input[at], topicNamed));
    return { source: allOf(...parts.map(({ source }) => source)), values: parts.flatMap(({ values }) => values) };
  }
  const reasons: string[] = [];
  for (const side of expression.anyOf) {
    try {
      return deliveryOf(side, input, topicNamed);
    } catch (error) {
      if (!(error instanceof TopicaError)) throw error;
      reasons.push(String(error.cause));
    }
  }
  throw misfit(reasons.join("; "));
}

/** Checks a value as its topic would. Where that carries messages, a string is one user message. */
export function given(topic: AnyTopic, input: unknown): Given {
  const name = quote(topic.name);
  if (isAddressed(input) && input.topic.name !== topic.name) throw misfit(`it is not for topic ${name}`);
  const plain = isAddressed(input) ? input.value : input;
  const message = typeof plain === "string" ? { role: "user", content: plain } : plain;
  const value = !topic.schema && isMessages([message]) ? [message] : plain;
  const refusal = refusalBy(topic, value);
  if (refusal?.by === "schema") throw misfit(`topic ${name} refuses it: ${refusal.problem}`);
  if (refusal) throw misfit(`the condition of topic ${name} turns it down`);
  return { topic, value };
}

const misfit = (reason: string) =>
  new TopicaError("INVALID_VALUE", `invokeNode cannot deliver the value: ${reason}.`, { cause: reason });
