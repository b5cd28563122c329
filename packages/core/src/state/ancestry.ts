import { isMessages, isToolResults, type Message } from "../messages/message.ts";
import { PREAMBLE } from "../messages/prompt-parts.ts";
import type { Payload } from "../values/payload.ts";
import type { Origin, Published } from "./lineage.ts";

const parentsOf = ({ inputs, via }: Origin): readonly Published[] => (via && inputs.length === 0 ? via.inputs : inputs);

/** The nearest value among the causes that passes a test. `known` gives an origin's answer where it has one. */
export function nearest(
  start: Origin,
  test: (value: Published) => boolean,
  known?: (origin: Origin) => Published | undefined,
): Published | undefined {
  const origins = new Set([start]);
  for (const origin of origins) {
    const found = known?.(origin) ?? parentsOf(origin).find(test);
    if (found) return found;
    for (const value of parentsOf(origin)) origins.add(value.origin);
  }
  return undefined;
}

/** The answer is kept, so that each round of a long loop finds it in the round before. */
export function ancestorOn(origin: Origin, topic: string): Published | undefined {
  const isOn = (value: Published) => value.topic === topic;
  // A collected list stands for what its `per` was given, though in a recursion its items have nearer such values.
  const known = ({ ancestors, inputs, via }: Origin) =>
    ancestors?.get(topic) ?? (via && (inputs.find(isOn) ?? via.inputs.find(isOn)));
  const found = nearest(origin, isOn, known);
  if (found) origin.ancestors = (origin.ancestors ?? new Map()).set(topic, found);
  return found;
}

/**
 * The messages behind an invocation's inputs, oldest first, and in input order where the chain forks. The walk ends
 * at a model's answer, since that model's prompt holds all that came before, as it was rendered.
 */
export function messagesBehind(start: Origin): { segments: Payload[]; previous: Payload | undefined } {
  const segments: Payload[] = [];
  let previous: Payload | undefined;
  const visited = new Set([start]);
  const stack: (Published | { readonly behind: Published })[] = start.inputs.map((behind) => ({ behind })).reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (!("behind" in next)) {
      if (isMessages(next.payload.peek())) segments.push(next.payload);
      continue;
    }
    const { origin, payload } = next.behind;
    if (visited.has(origin)) continue;
    visited.add(origin);
    if (origin.prompt && isMessages(payload.peek())) {
      for (const segment of origin.prompt.segments().slice(PREAMBLE)) segments.push(segment);
      if (origin.name === start.name) previous = origin.prompt;
      continue;
    }
    for (const value of parentsOf(origin).toReversed()) stack.push(value, { behind: value });
  }
  return { segments, previous };
}

/** The same, but only back to the invocation's own last prompt: its calls and their results. */
export function ownTurn(start: Origin): { segments: Payload[]; previous: Payload | undefined } {
  const answer = nearest(start, ({ origin }) => origin.name === start.name && origin.prompt !== undefined);
  if (!answer?.origin.prompt) return messagesBehind(start);
  return {
    segments: [...answer.origin.prompt.segments().slice(PREAMBLE), answer.payload],
    previous: answer.origin.prompt,
  };
}

/** The nearest result of a call among an invocation's causes. */
export function resultBehind(start: Origin, callId: string): Message | undefined {
  const resultIn = (value: Published | undefined) => {
    const messages = value?.payload.peek();
    return isToolResults(messages) ? messages.find(({ toolCallId }) => toolCallId === callId) : undefined;
  };
  return resultIn(nearest(start, (value) => resultIn(value) !== undefined));
}
