import { TopicaError } from "../errors/topica-error.ts";
import { isMessages, isToolResults, type Message, messagesProblem, textOf, toPromptText } from "../messages/message.ts";
import { pairToolResults } from "../messages/tool-results.ts";
import type { StepHost } from "../step/step-host.ts";
import { Payload } from "../values/payload.ts";
import type { HistoryLimit, LLMOptions } from "./llm.ts";

/** A prompt is a concatenation whose first two segments, either of which may be empty, are these. */
export const PREAMBLE = 2;

const messagesOf = (payload: Payload) => payload.peek() as Message[];

/** The prompt of a model that is called from a node's own code. */
export function directPrompt(options: LLMOptions, input: Payload, host: StepHost): Payload {
  return Payload.concat([systemOf(options, host), Payload.list([]), ...paired(render(options, input, host))]);
}

/** The prompt of an LLM node: its system message, the earlier turns, its chain of causes, and its input. */
export function nodePrompt(options: LLMOptions, input: Payload, host: StepHost): Payload {
  const continues = isToolResults(input.peek());
  const upstream = options.upstream ?? true;
  const { segments, previous } = upstream || continues ? host.causes(upstream) : { segments: [], previous: undefined };
  const turn = paired(withoutRepeats([...segments, ...render(options, input, host)]));
  const system = systemOf(options, host);
  const before = previous?.segments() ?? [];
  const extendsPrevious =
    previous &&
    before[0]?.text === system.text &&
    before.every((part, at) => at < PREAMBLE || part === turn[at - PREAMBLE]);
  if (extendsPrevious) return Payload.concat([previous, ...turn.slice(before.length - PREAMBLE)]);
  return Payload.concat([system, bounded(host.history, options.history), ...turn]);
}

/** Where a prompt has earlier turns, if it has any. */
export function historyIn(prompt: Payload): [from: number, to: number] | undefined {
  const [from = 0, length = 0] = prompt
    .segments()
    .slice(0, PREAMBLE)
    .map((segment) => messagesOf(segment).length);
  return length > 0 ? [from, from + length] : undefined;
}

function systemOf({ systemMessage }: LLMOptions, host: StepHost): Payload {
  return systemMessage
    ? host.toSharedPayload([{ role: "system", content: systemMessage }], "The system message")
    : Payload.list([]);
}

function render({ prompt }: LLMOptions, input: Payload, host: StepHost): Payload[] {
  if (prompt && !isToolResults(input.peek())) {
    const rendered = prompt(input.copy() as never);
    const messages = typeof rendered === "string" ? [{ role: "user", content: rendered }] : [rendered].flat();
    const problem = messagesProblem(messages);
    if (!problem) return [host.toPayload(messages, "The prompt")];
    throw new TopicaError("INVALID_VALUE", `A prompt must be a string or messages: ${problem}.`, { retryable: false });
  }
  const value = input.peek();
  if (isMessages(value) && value.length > 0) return input.segments();
  // The sides of a join, or the values of a `collect`: those that are messages stay messages.
  if (input.recipe?.op === "list" && input.recipe.parts.some((part) => isMessages(part.peek()))) {
    return input.recipe.parts.flatMap((part) => render({ model: "" }, part, host));
  }
  return [host.toPayload([{ role: "user", content: toPromptText(value) }], "The prompt")];
}

/** A node that hands its input on, or hands it on with more, would otherwise say it twice. */
function withoutRepeats(segments: readonly Payload[]): Payload[] {
  const kept: Payload[] = [];
  for (const segment of new Set(segments)) {
    const last = kept.at(-1);
    const longer = last && messagesOf(segment).length > messagesOf(last).length;
    if (longer && segment.text.startsWith(`${last.text.slice(0, -1)},`)) kept.pop();
    if (messagesOf(segment).length > 0) kept.push(segment);
  }
  return kept;
}

/** The same messages with exactly one result behind each call, still as references where the log has them. */
function paired(segments: Payload[]): Payload[] {
  const messages = segments.flatMap(messagesOf);
  const ordered = pairToolResults(messages);
  if (ordered.length === messages.length && ordered.every((message, at) => message === messages[at])) return segments;
  const sources = new Map<Message, Payload>();
  for (const segment of segments) {
    const all = messagesOf(segment);
    for (const [at, message] of all.entries())
      sources.set(message, all.length === 1 ? segment : segment.slice(at, at + 1));
  }
  return ordered.map((message) => sources.get(message) ?? Payload.of([message]));
}

function bounded(history: Payload, limit: boolean | HistoryLimit = true): Payload {
  if (typeof limit === "boolean") return limit ? history : Payload.list([]);
  const { turns = Infinity, messages = Infinity, characters = Infinity } = limit;
  const all = messagesOf(history);
  let from = all.length;
  for (let at = all.length - 1, count = 0, size = 0; at >= 0; at--) {
    const message = all[at] as Message;
    size += textOf(message).length + (message.toolCalls ?? []).reduce((sum, call) => sum + call.arguments.length, 0);
    if (size > characters || all.length - at > messages) break;
    if (message.role !== "user" || all[at - 1]?.role === "user") continue;
    if (++count > turns) break;
    from = at;
  }
  return from === 0 ? history : history.slice(from, null);
}
