/** A model's request to run a function. `arguments` is JSON text. */
export interface ToolCall {
  id: string;
  name: string;
  arguments: string;
  /** @internal The model named a function that it was not offered, so the call will not run. */
  notOffered?: boolean;
}

/** One part of a message. An image or file has either a `url` or `data` (bytes or base64) with its `mediaType`. */
export type ContentPart =
  | { type: "text"; text: string }
  | { type: "image"; url?: string; data?: Uint8Array | string; mediaType?: string }
  | { type: "file"; url?: string; data?: Uint8Array | string; mediaType?: string; filename?: string };

/** A page or document that an answer draws on. Providers know different things about one, so every field is optional. */
export interface MessageSource {
  url?: string;
  title?: string;
  /** The provider's id of a file or place, or the number of a document in the prompt, from 0. */
  id?: string;
  /** The cited words of the source. */
  quote?: string;
  page?: number;
  /** The passage of the answer that it supports is `textOf(message).slice(start, end)`. */
  start?: number;
  end?: number;
}

/** One token of an answer, with the natural logarithm of its probability. */
export interface TokenLogprob {
  token: string;
  logprob: number;
  /** The likeliest tokens at this place, if they were asked for. */
  alternatives?: { token: string; logprob: number }[];
}

/** One message of a conversation, the same for every provider. */
export interface Message {
  role: "system" | "user" | "assistant" | "tool";
  content: string | null | ContentPart[];
  toolCalls?: ToolCall[];
  /** On a tool result: the call that it answers. */
  toolCallId?: string;
  /** On a tool result: the function's name. */
  name?: string;
  /** On a tool result: the call failed or was declined. */
  isError?: boolean;
  reasoning?: string;
  /** What the model said on the way to its answer, where the provider keeps that apart from the answer. */
  commentary?: string;
  /** Citations and search results, from the provider's own tools or from documents in the prompt. */
  sources?: MessageSource[];
  /** Present if the request's `params` asked for log probabilities. */
  logprobs?: TokenLogprob[];
  refusal?: string;
  /** The model hit its token limit before it finished this text, or a result was shortened to fit a prompt. */
  truncated?: boolean;
  /** The run was cancelled while this text was being streamed. */
  stopped?: boolean;
  /** On a tool result: the arguments that the call ran with, as JSON text, where a person changed them. */
  ranWith?: string;
  /** @internal On a tool result: how many of its characters a model is shown. */
  maxCharacters?: number;
  /** What a provider needs sent back unchanged, such as signed thinking, under the provider's name. */
  providerData?: Record<string, unknown>;
  /** Your own data. No model sees it. */
  metadata?: Record<string, unknown>;
}

/** A condition for a topic that takes a model's function calls. */
export function hasToolCalls(messages: unknown): boolean {
  return Array.isArray(messages) && ((messages.at(-1) as Message | undefined)?.toolCalls?.length ?? 0) > 0;
}

/** A condition for a topic that takes a model's final answer. */
export function hasNoToolCalls(messages: unknown): boolean {
  return !hasToolCalls(messages);
}

/** Returns the text of a string, a message or a list of messages, and `""` for anything else. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (isMessages(value)) return value.map(messageText).filter(Boolean).join("\n");
  return isMessages([value]) ? messageText(value as Message) : "";
}

function messageText({ content, refusal }: Message): string {
  if (Array.isArray(content)) return content.map((part) => (part.type === "text" ? part.text : "")).join("");
  return content || (refusal ?? "");
}

export function isMessages(value: unknown): value is Message[] {
  return messagesProblem(value) === undefined;
}

const ROLES = new Set(["system", "user", "assistant", "tool"]);

/** Why a value is no list of messages, if it is not. Written by hand so that core does not load zod. */
export function messagesProblem(value: unknown): string | undefined {
  if (!Array.isArray(value)) return `expected a list of messages, received ${value === null ? "null" : typeof value}`;
  for (let index = 0; index < value.length; index++) {
    const problem = messageProblem(Object(value[index]));
    if (problem) return `at [${index}].${problem}`;
  }
  return undefined;
}

function messageProblem({ role, content, toolCalls, toolCallId }: Record<string, unknown>): string | undefined {
  if (!ROLES.has(role as string)) return 'role: expected "system", "user", "assistant" or "tool"';
  if (typeof content !== "string" && content !== null && !(Array.isArray(content) && content.every(isPart))) {
    return "content: expected a string, null, or a list of text, image and file parts";
  }
  if (toolCalls !== undefined && !(Array.isArray(toolCalls) && toolCalls.every(isCall))) {
    return "toolCalls: expected a list of { id, name, arguments }, all strings";
  }
  return role === "tool" && typeof toolCallId !== "string" ? "toolCallId: expected a string" : undefined;
}

/** Whether a value is the results of function calls and nothing else. */
export function isToolResults(value: unknown): value is Message[] {
  return isMessages(value) && value.length > 0 && value.every(({ role }) => role === "tool");
}

export function isPart(part: Record<string, unknown> | null): boolean {
  if (part?.type === "text") return typeof part.text === "string";
  if (part?.type !== "image" && part?.type !== "file") return false;
  return typeof part.url === "string" || typeof part.data === "string" || part.data instanceof Uint8Array;
}

function isCall(call: Record<string, unknown> | null): boolean {
  return typeof call?.id === "string" && typeof call.name === "string" && typeof call.arguments === "string";
}

/** Any value as text for a model: a string as it is, anything else as JSON. */
export function toPromptText(value: unknown): string {
  if (typeof value === "string") return value;
  return JSON.stringify(value, (_key, item: unknown) => toJsonValue(item)) ?? "";
}

/** What stands in JSON for a big integer, a map or a set. */
export function toJsonValue(item: unknown): unknown {
  if (typeof item === "bigint") return item.toString();
  if (item instanceof Map) {
    return [...item.keys()].some((key) => typeof key === "object") ? [...item] : Object.fromEntries(item);
  }
  return item instanceof Set ? [...item] : item;
}
