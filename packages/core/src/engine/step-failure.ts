import { toErrorRecord } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { NodeBase } from "../node/node-base.ts";
import { DEFAULT_MAX_VISITS } from "../node/policies.ts";
import type { Invocation } from "../state/invocation.ts";
import { retryDelay } from "../time/retry.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { type Placement, route } from "../workflow/routing.ts";

/** A limit that a person must raise, or a guard's refusal. A retry or a fallback would only hide these. */
const STOPS_THE_RUN = new Set(["MAX_VISITS", "BUDGET_EXCEEDED", "REFUSED"]);

/** What follows a failed attempt. With neither field, the invocation has failed for good. */
export interface Recovery {
  /** The pause before the next attempt. */
  readonly retryInMs?: number;
  /** The error, as a value on the node's `onError` topic. */
  readonly fallback?: Placement[];
}

/** Applies a node's `retry` and `onError` policies. It throws if one of the user's callbacks does. */
export function recoveryFor({ options }: NodeBase, invocation: Invocation, error: unknown): Recovery {
  if (error instanceof TopicaError && STOPS_THE_RUN.has(error.code)) return {};
  const retryInMs = retryDelay(options.retry, error, invocation.attempt - invocation.earlierAttempts);
  if (retryInMs !== undefined) return { retryInMs };
  const fallback = options.onError ? toErrorTopic(invocation, options.onError, error) : [];
  // If the topic's condition turns the error down, it still fails the run.
  return fallback.length > 0 ? { fallback } : {};
}

function toErrorTopic(invocation: Invocation, topic: AnyTopic, thrown: unknown): Placement[] {
  const { name, message, code } = toErrorRecord(thrown);
  const { name: node, attempt: attempts, input } = invocation;
  const value = topic.schema
    ? { node, error: { name, message, ...(code && { code }) }, input: input.peek(), attempts }
    : [{ role: "system", content: `Node ${quote(node)} failed: ${message}` }];
  return route([topic], [{ payload: Payload.of(value, NO_VALUE_LIMITS) }], NO_VALUE_LIMITS);
}

export function checkVisits({ name, options }: NodeBase, invocation: Invocation): void {
  const { maxVisits = DEFAULT_MAX_VISITS } = options;
  if (invocation.visits <= maxVisits) return;
  const text = `Node ${quote(name)} appears more than ${maxVisits} times in one chain of causes. End the loop, or raise its .maxVisits(n).`;
  throw new TopicaError("MAX_VISITS", text, { retryable: false });
}
