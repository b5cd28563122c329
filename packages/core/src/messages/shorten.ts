import { quote } from "../errors/topica-error.ts";
import { type ContentPart, type Message, textOf } from "./message.ts";
import { mediaOf, tokensOf } from "./size.ts";

/** The function with which a model reads the rest of a result that was shortened. */
export const READ_RESULT = "read_result";

const RESULT_NOTE = /\n*\[This result has (\d+) characters, [^\n]*\]$/;

/** The first characters of a text, never ending in half of a surrogate pair. */
export const startOf = (text: string, characters: number): string =>
  text.slice(0, Math.max(0, Math.floor(characters))).replace(/[\ud800-\udbff]$/, "");

/** The message with a short note in place of each image and file. Without any, it is the same object. */
export function withoutMedia(message: Message): Message {
  if (!Array.isArray(message.content) || mediaOf(message).length === 0) return message;
  const content = message.content.map((part): ContentPart => {
    if (part.type === "text") return part;
    const what = part.type === "image" ? "An image" : `A file${part.filename ? ` named ${quote(part.filename)}` : ""}`;
    return { type: "text", text: `[${what} was attached here. It is not available to you.]` };
  });
  return { ...message, content };
}

/** The message without media, and with at most so many characters of its text. */
export function shortened(message: Message, characters: number): Message {
  const plain = withoutMedia(message);
  const text = textOf(plain);
  if (text.length <= characters) return plain;
  return { ...plain, content: `${startOf(text, characters)}\n[The rest of ${text.length} characters was left out.]` };
}

/** A function's result as its beginning and its size. With `readable`, it tells the model how to get the rest. */
export function shortenedResult(message: Message, characters: number, readable: boolean): Message {
  const text = textOf(withoutMedia(message));
  const earlier = message.truncated ? RESULT_NOTE.exec(text) : null;
  const start = startOf(earlier ? text.slice(0, earlier.index) : text, characters);
  const shown = start ? `and only the first ${start.length} are shown` : "which were left out to save space";
  const advice = readable ? ` To read or search it, call ${READ_RESULT} with callId ${quote(message.toolCallId)}.` : "";
  const note = `[This result has ${earlier?.[1] ?? text.length} characters, ${shown}.${advice}]`;
  const short = { ...message, content: start ? `${start}\n${note}` : note, truncated: true };
  return tokensOf([short]) < tokensOf([message]) ? short : message;
}

/** A function's result within the bound that its function has, if it has one. */
export function withinItsBound(message: Message, readable: boolean): Message {
  const { maxCharacters, ...rest } = message;
  return maxCharacters === undefined ? message : shortenedResult(rest, maxCharacters, readable);
}
