import { type Message, textOf } from "../messages/message.ts";
import { shortenedResult } from "../messages/shorten.ts";
import { tokensOf, tokensOfText } from "../messages/size.ts";

/** Begins the message that stands for the calls that a long turn has dropped. */
const EARLIER_CALLS = "[Earlier in this turn]";

const MIN_RESULT_TOKENS = 50;

/** Shortens the newest results, each to an equal share, so that together they fit into `tokens`. */
export function shortenNewResults(messages: readonly Message[], tokens: number, readable: boolean): Message[] {
  const start = newestRoundOf(messages);
  const results = messages.slice(start).filter(({ role }) => role === "tool");
  let left = tokens;
  const short = new Map<Message, Message>();
  // Smallest first, so that what a small result leaves of its share goes to the large ones.
  for (const [at, result] of results.toSorted((a, b) => tokensOf([a]) - tokensOf([b])).entries()) {
    const share = Math.max(MIN_RESULT_TOKENS, left / (results.length - at));
    const size = tokensOf([result]);
    const text = textOf(result);
    if (size > share)
      short.set(result, shortenedResult(result, (text.length * share) / Math.max(share, tokensOfText(text)), readable));
    left -= Math.min(size, share);
  }
  return messages.map((message) => short.get(message) ?? message);
}

/** Replaces older results by a note, oldest first, until the turn fits into `tokens` or only the newest are left. */
export function dropOldResults(messages: readonly Message[], tokens: number, readable: boolean): Message[] {
  const end = newestRoundOf(messages);
  let excess = tokensOf(messages) - tokens;
  return messages.map((message, at) => {
    if (excess <= 0 || at >= end || message.role !== "tool") return message;
    const note = shortenedResult(message, 0, readable);
    excess -= tokensOf([message]) - tokensOf([note]);
    return note;
  });
}

/** The oldest calls with their results, as many as must go for the turn to fit into `tokens`. The newest stay. */
export function oldRounds(messages: readonly Message[], tokens: number): Message[] {
  const dropped: Message[] = [];
  let excess = tokensOf(messages) - tokens;
  for (const message of messages.slice(0, newestRoundOf(messages))) {
    if (excess <= 0 && message.role !== "tool") break;
    if (message.role !== "tool" && !message.toolCalls?.length && !textOf(message).startsWith(EARLIER_CALLS)) continue;
    dropped.push(message);
    excess -= tokensOf([message]);
  }
  return dropped.some(({ toolCalls }) => toolCalls?.length) ? dropped : [];
}

/** Puts one message with this text where the first of the dropped ones was. */
export function replaceRounds(messages: readonly Message[], dropped: readonly Message[], text: string): Message[] {
  const gone = new Set(dropped);
  return messages.flatMap((message): Message | [] => {
    if (message === dropped[0]) return { role: "user", content: `${EARLIER_CALLS} ${text}` };
    return gone.has(message) ? [] : message;
  });
}

/** Where the model's newest calls are. With none, that is the end. */
function newestRoundOf(messages: readonly Message[]): number {
  const at = messages.findLastIndex(({ toolCalls }) => toolCalls?.length);
  return at < 0 ? messages.length : at;
}
