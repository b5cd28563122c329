import { isDeepStrictEqual } from "node:util";
import type { Container } from "../container/container.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { RunSummary } from "../events/run-summary.ts";
import { runMiddleware } from "../node/node-base.ts";
import type { Scope } from "../step/scope.ts";
import { contextFor } from "../step/scoped-context.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { digest } from "../values/digest.ts";
import { Payload } from "../values/payload.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";
import { normalizeInput, offerToTopic } from "./routing.ts";

/** A caller's input as the log keeps it. It is copied at once, so the caller may go on changing it. */
export function toInput({ inputTopics }: EventDrivenWorkflow, input: unknown, { settings }: Container): Payload {
  return Payload.of(
    normalizeInput(
      inputTopics.find(({ schema }) => schema),
      input,
    ),
    settings,
    "The input",
  );
}

/** The input after the workflow's middleware. What a hook took out is not stored, so a digest stands for it. */
export async function passInput(
  workflow: EventDrivenWorkflow,
  given: Payload,
  scope: Scope,
): Promise<{ input: Payload; inputDigest?: string }> {
  const input = toInput(
    workflow,
    await runMiddleware(workflow.middleware, "input", given.copy(), contextFor(scope)),
    scope.container,
  );
  return input.text === given.text ? { input: given } : { input, inputDigest: digest(given.text) };
}

export function isSameInput({ input, opening }: RunSummary, given: Payload): boolean {
  if (opening.inputDigest !== undefined) return opening.inputDigest === digest(given.text);
  return input !== undefined && isDeepStrictEqual(input.peek(), given.peek());
}

export type PlacedInput = readonly [topic: AnyTopic, payload: Payload];

/** Offers the input to each input topic. */
export function placeInput(
  { inputTopics }: EventDrivenWorkflow,
  input: Payload,
  { settings }: Container,
): PlacedInput[] {
  const placed: PlacedInput[] = [];
  for (const topic of inputTopics) {
    const value = normalizeInput(topic, input.peek());
    const taken = offerToTopic(topic, value === input.peek() ? input : Payload.of(value, settings), settings);
    if (taken) placed.push([topic, taken]);
  }
  if (placed.length > 0) return placed;
  const names = inputTopics.map(({ name }) => quote(name)).join(", ");
  throw new TopicaError("INVALID_VALUE", `No input topic takes the input: the condition of ${names} turns it down.`, {
    retryable: false,
  });
}
