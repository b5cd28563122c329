import { InputTopic, Node, type RetryPolicy, type Schema, Topic } from "@topica/core";
import { type ZodType, z } from "zod";

/** Takes a value as it is. A value is parsed once, where it enters: a schema's transforms must not run twice. */
export const asIs = <Value>(): ZodType<Value, Value> => z.custom<Value>();

/** A topic between a pattern's own nodes. */
export const carrier = <Value>(name: string): Topic<Value> => new Topic({ name, schema: asIs<Value>() });

/** A pattern's input: messages, unless there is a schema. */
export const inputTopic = (schema: Schema | undefined): InputTopic<unknown> =>
  new InputTopic({ name: "input", schema });

/** The policies of the node that runs a state, a task or a route. */
export interface NodePolicies {
  readonly retry?: RetryPolicy | undefined;
  /** Fails an attempt that takes longer. */
  readonly timeoutMs?: number;
}

export const POLICIES: readonly (keyof NodePolicies)[] = ["retry", "timeoutMs"];

export function nodeWith(
  name: string,
  type: string,
  { retry, timeoutMs }: NodePolicies = {},
): ReturnType<typeof Node.builder> {
  const node = Node.builder().name(name).type(type);
  const retried = retry ? node.retry(retry) : node;
  return timeoutMs === undefined ? retried : retried.timeout(timeoutMs);
}
