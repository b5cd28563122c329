import { TopicaError } from "../errors/topica-error.ts";
import { isMessages, isToolResults, type Message, messagesProblem, toPromptText } from "../messages/message.ts";
import { asSegments, messagesIn, PREAMBLE } from "../messages/prompt-parts.ts";
import { withinItsBound } from "../messages/shorten.ts";
import { asTheyRan, isPairedAsRun, pairToolResults } from "../messages/tool-results.ts";
import type { StepHost } from "../step/step-host.ts";
import { Payload } from "../values/payload.ts";
import { historySegment } from "./history-view.ts";
import type { LLMOptions } from "./llm.ts";

/** The prompt of a model that is called from a node's own code. */
export function directPrompt(options: LLMOptions, input: Payload, host: StepHost): Payload {
  return Payload.concat([
    systemSegment(options.systemMessage, host),
    Payload.list([]),
    ...paired(render(options, input, host)),
  ]);
}

/** The prompt of an LLM node: its system message, the earlier turns, its chain of causes, and its input. */
export function nodePrompt(options: LLMOptions, input: Payload, host: StepHost): Payload {
  const continues = isToolResults(input.peek());
  const upstream = options.upstream ?? true;
  const { segments, previous } = upstream || continues ? host.causes(upstream) : { segments: [], previous: undefined };
  const turn = paired(withoutRepeats([...segments, ...render(options, input, host), ...host.joined]));
  const system = systemSegment(options.systemMessage, host);
  const before = previous?.segments() ?? [];
  const extendsPrevious =
    previous &&
    before[0]?.text === system.text &&
    before.every((part, at) => at < PREAMBLE || part === turn[at - PREAMBLE]);
  if (extendsPrevious) return Payload.concat([previous, ...turn.slice(before.length - PREAMBLE)]);
  return Payload.concat([system, historySegment(options, host), ...turn]);
}

export function systemSegment(systemMessage: string | undefined, host: StepHost): Payload {
  return systemMessage
    ? host.toSharedPayload([{ role: "system", content: systemMessage }], "The system message")
    : Payload.list([]);
}

/** A node's input as messages. */
export function render({ prompt }: LLMOptions, input: Payload, host: StepHost): readonly Payload[] {
  if (prompt && !isToolResults(input.peek())) {
    const rendered = prompt(input.copy() as never);
    const messages = typeof rendered === "string" ? [{ role: "user", content: rendered }] : [rendered].flat();
    const problem = messagesProblem(messages);
    if (!problem) return [host.toPayload(messages, "The prompt")];
    throw new TopicaError("INVALID_VALUE", `A prompt must be a string or messages: ${problem}.`, { retryable: false });
  }
  const value = input.peek();
  if (isMessages(value) && value.length > 0) {
    const bounded = value.map((message) => withinItsBound(message, host.wiring.readsResults));
    return bounded.every((each, at) => each === value[at]) ? input.segments() : asSegments(bounded, input.segments());
  }
  // The sides of a join, or the values of a `collect`: those that are messages stay messages.
  if (input.recipe?.op === "list" && input.recipe.parts.some((part) => isMessages(part.peek()))) {
    return input.recipe.parts.flatMap((part) => render({ model: "" }, part, host));
  }
  return [host.toPayload([{ role: "user", content: toPromptText(value) }], "The prompt")];
}

/** A node that hands its input on, or hands it on with more, would otherwise say it twice. */
function withoutRepeats(segments: readonly Payload[]): Payload[] {
  const kept: Payload[] = [];
  let last: Payload | undefined;
  let lastLength = 0;
  for (const segment of new Set(segments)) {
    const { length } = messagesIn(segment);
    if (length === 0) continue;
    if (last && length > lastLength && segment.text.startsWith(`${last.text.slice(0, -1)},`)) kept.pop();
    kept.push(segment);
    [last, lastLength] = [segment, length];
  }
  return kept;
}

/** The same messages with exactly one result behind each call, and with the calls as they ran. */
function paired(segments: readonly Payload[]): readonly Payload[] {
  const messages: Message[] = [];
  for (const segment of segments) for (const message of messagesIn(segment)) messages.push(message);
  if (isPairedAsRun(messages)) return segments;
  const ordered = asTheyRan(pairToolResults(messages));
  if (ordered.length === messages.length && ordered.every((message, at) => message === messages[at])) return segments;
  return asSegments(ordered, segments);
}
