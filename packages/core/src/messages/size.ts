import { type ContentPart, type Message, textOf } from "./message.ts";

/** Providers charge from about a hundred to a few thousand tokens for an image, and about this for a page. */
const TOKENS_PER_IMAGE = 1000;
const FILE_BYTES_PER_TOKEN = 40;
const TOKENS_PER_MESSAGE = 4;

const estimates = new WeakMap<Message, number>();

/** An estimate that needs no tokenizer: four characters of ASCII make a token, and one character of Chinese does. */
export function tokensOfText(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / 4 + (extraBytes * 3) / 8);
}

export function tokensOf(messages: readonly Message[]): number {
  let total = 0;
  for (const message of messages) {
    const tokens = estimates.get(message) ?? estimate(message);
    estimates.set(message, tokens);
    total += tokens;
  }
  return total;
}

/** The length of the messages' text and of their calls' arguments. */
export function charactersOf(messages: readonly Message[]): number {
  let total = 0;
  for (const message of messages) {
    total += textOf(message).length;
    for (const call of message.toolCalls ?? []) total += call.arguments.length;
  }
  return total;
}

/** About how much memory the messages hold. */
export function bytesOf(messages: readonly Message[]): number {
  const media = messages.flatMap(mediaOf).reduce((sum, { data, url }) => sum + (data ?? url ?? "").length, 0);
  return media + charactersOf(messages) + 100 * messages.length;
}

export const mediaOf = ({ content }: Message): Exclude<ContentPart, { type: "text" }>[] =>
  Array.isArray(content) ? content.filter((part) => part.type !== "text") : [];

function estimate(message: Message): number {
  let tokens = TOKENS_PER_MESSAGE + tokensOfText(textOf(message));
  for (const call of message.toolCalls ?? []) tokens += TOKENS_PER_MESSAGE + tokensOfText(call.name + call.arguments);
  for (const { type, data = "" } of mediaOf(message)) {
    tokens += Math.max(TOKENS_PER_IMAGE, type === "file" ? Math.ceil(data.length / FILE_BYTES_PER_TOKEN) : 0);
  }
  return tokens;
}
