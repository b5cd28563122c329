import type { Message } from "../messages/message.ts";
import { historyIndexIn, messagesIn } from "../messages/prompt-parts.ts";
import { pairToolResults } from "../messages/tool-results.ts";
import type { StepHost } from "../step/step-host.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { systemSegment } from "./prompt.ts";

interface Changes {
  readonly systemMessage?: string | undefined;
  readonly messages?: readonly Message[] | undefined;
}

const keyOf = (message: Message): string => encode(message, NO_VALUE_LIMITS);

/** A prompt with another system message or other messages. What it has in common with the old one is not stored again. */
export function rebuildPrompt(prompt: Payload, { systemMessage, messages }: Changes, host: StepHost): Payload {
  const segments = prompt.segments();
  const [own = Payload.list([]), ...rest] = segments;
  const system = systemMessage === undefined ? own : systemSegment(systemMessage, host);
  if (!messages) return Payload.concat([system, ...rest]);

  const wanted = pairToolResults(messages);
  const keys = wanted.map(keyOf);
  const history = segments[historyIndexIn(segments)];
  const earlier = history ? messagesIn(history).map(keyOf) : [];
  // The earlier turns can be referred to only as a whole, since deleting one of them moves the others.
  const from =
    earlier.length === 0 ? -1 : keys.findIndex((_, at) => earlier.every((key, next) => keys[at + next] === key));
  const known = new Map<string, Payload>();
  for (const segment of rest.filter((each) => each !== history)) {
    const all = messagesIn(segment);
    for (const [at, each] of all.entries())
      known.set(keyOf(each), all.length === 1 ? segment : segment.slice(at, at + 1));
  }
  const stored = (start: number, end?: number) =>
    wanted
      .slice(start, end)
      .map((each, at) => known.get(keys[start + at] ?? "") ?? host.toSharedPayload([each], "The prompt"));
  if (!history || from < 0) return Payload.concat([system, Payload.list([]), ...stored(0)]);
  const before = from === 0 ? [] : [Payload.list([]), ...stored(0, from)];
  return Payload.concat([system, ...before, history, ...stored(from + earlier.length)]);
}
