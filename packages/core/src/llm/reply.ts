import type { ZodType } from "zod";
import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { type Message, messagesProblem, textOf } from "../messages/message.ts";
import type { Usage } from "../messages/usage.ts";
import { digest } from "../values/digest.ts";
import { type Checked, checkJson } from "../values/schema.ts";
import type { ModelReply, Prices } from "./llm.ts";

/** A reply's message as it is stored: checked, with no empty fields, and with call ids that are unique in the prompt. */
export function normalizeReply(
  model: string,
  reply: Message,
  prompt: readonly Message[],
  structured: boolean,
): Message {
  const problem = messagesProblem([reply]);
  if (problem) throw new TopicaError("MODEL_FAILED", `Model ${quote(model)} gave no valid message: ${problem}.`);
  const { toolCalls = [], ...rest } = reply;
  if ((reply.truncated && (toolCalls.length > 0 || structured)) || toolCalls.some((call) => isCutOff(call.arguments))) {
    const what = toolCalls.length > 0 ? "the arguments of a call, which was not run" : "its structured answer";
    const advice = "Raise its limit on output tokens, or ask for less.";
    throw new TopicaError("MODEL_TRUNCATED", `Model ${quote(model)} was cut off in ${what}. ${advice}`, {
      retryable: false,
    });
  }
  const message = Object.fromEntries(
    Object.entries(rest).filter(([, value]) => value !== undefined),
  ) as unknown as Message;
  if (toolCalls.length === 0) return message;
  const taken = new Set<string>();
  for (const { toolCalls: earlier } of prompt) if (earlier) for (const { id } of earlier) taken.add(id);
  message.toolCalls = toolCalls.map((call, at) => {
    const id =
      call.id && !taken.has(call.id)
        ? call.id
        : `call_${digest(`${prompt.length} ${at} ${call.name} ${call.arguments}`)}`;
    taken.add(id);
    return { ...call, id, arguments: call.arguments.trim() || "{}" };
  });
  return message;
}

/** Whether a text is the sound beginning of a JSON object. Some servers report such a turn as finished. */
function isCutOff(text: string): boolean {
  if (!text.trimStart().startsWith("{")) return false;
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    const message = messageOf(error);
    const position = /position (\d+)/.exec(message)?.[1];
    return position === undefined ? /end of JSON input/.test(message) : Number(position) >= text.length;
  }
}

/** The value of a structured answer, or why it has none. */
export async function parseAnswer(schema: ZodType, message: Message): Promise<Checked> {
  if (message.refusal) return { problem: `it refused: ${message.refusal}` };
  const found = jsonIn(textOf(message));
  return found.problem === undefined ? checkJson(schema, found.value) : found;
}

/** The JSON in a model's text. Models like to put it in a code fence, or to think or say a few words around it. */
export function jsonIn(said: string): Checked {
  const text = said.replace(/^\s*<think>.*?<\/think>/s, "").trim();
  const fence = text.indexOf("```");
  const fenced = text.slice(fence + 3, text.lastIndexOf("```")).replace(/^json/i, "");
  const braced = text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1);
  let problem: string | undefined;
  for (const candidate of [text, ...(fence >= 0 ? [fenced] : []), braced]) {
    try {
      return { value: JSON.parse(candidate) };
    } catch (error) {
      problem ??= `it is not JSON: ${messageOf(error)}`;
    }
  }
  return { problem: problem as string };
}

/** What to tell a model whose call failed through its own fault, if telling it can help. */
export function correctionFor(error: unknown, prompt: readonly Message[]): string | undefined {
  if (!(error instanceof TopicaError)) return undefined;
  if (error.reason === "rejected_answer") {
    const advice = "Call only the functions that you were given, with arguments that fit their schemas.";
    return `Your last answer was rejected, and nothing was run: ${messageOf(error.cause ?? error)}\nTry again. ${advice}`;
  }
  // A model that considers its work done after a function's result would say nothing on a plain retry too.
  const silentAfterResult = error.reason === "empty_answer" && prompt.at(-1)?.role === "tool";
  return silentAfterResult ? "Your last answer was empty. Continue, or say what you did." : undefined;
}

export function usageOf({ usage }: Pick<ModelReply, "usage">, prices: Prices | undefined): Partial<Usage> {
  if (!usage) return { unreportedCalls: 1 };
  const count = (tokens: number | undefined) =>
    Number.isFinite(tokens) && (tokens as number) > 0 ? (tokens as number) : 0;
  const [inputTokens, outputTokens] = [count(usage.inputTokens), count(usage.outputTokens)];
  const [cachedInputTokens, reasoningTokens] = [count(usage.cachedInputTokens), count(usage.reasoningTokens)];
  const { input = 0, output = 0, cachedInput = input, cacheWrite = input } = prices ?? {};
  const written = count(usage.cacheWriteTokens);
  const cost =
    (inputTokens - cachedInputTokens - written) * input +
    written * cacheWrite +
    cachedInputTokens * cachedInput +
    outputTokens * output;
  return {
    inputTokens,
    outputTokens,
    ...(cachedInputTokens > 0 && { cachedInputTokens }),
    ...(reasoningTokens > 0 && { reasoningTokens }),
    ...(cost > 0 && { costUsd: cost / 1e6 }),
  };
}
