import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import type { Message } from "./message.ts";

/** A prompt is a concatenation that begins with two segments, either of which may be empty: system and history. */
export const PREAMBLE = 2;

/** Only a damaged log has a segment that is not a list. */
export function messagesIn(segment: Payload): Message[] {
  const messages = segment.peek();
  return Array.isArray(messages) ? messages : [];
}

/** Which of a prompt's segments holds the earlier turns. It is the second, unless `prepare` put messages before them. */
export function historyIndexIn(segments: readonly Payload[]): number {
  const at = segments.findIndex(({ ref }) => typeof ref === "object" && ref[0] === "history");
  return at < 0 ? PREAMBLE - 1 : at;
}

/** Where a prompt has earlier turns, if it has any. */
export function historyIn(prompt: Payload): [from: number, to: number] | undefined {
  const segments = prompt.segments();
  const at = historyIndexIn(segments);
  const lengths = segments.slice(0, at + 1).map((segment) => messagesIn(segment).length);
  const [length = 0] = lengths.splice(at);
  const from = lengths.reduce((sum, each) => sum + each, 0);
  return length > 0 ? [from, from + length] : undefined;
}

/** Messages as segments. Those that come from `known` segments stay references to where the log has them. */
export function asSegments(messages: readonly Message[], known: readonly Payload[]): Payload[] {
  const sources = new Map<Message, Payload>();
  for (const segment of known) {
    const all = messagesIn(segment);
    for (const [at, message] of all.entries())
      sources.set(message, all.length === 1 ? segment : segment.slice(at, at + 1));
  }
  return messages.map((message) => sources.get(message) ?? Payload.of([message], NO_VALUE_LIMITS));
}
