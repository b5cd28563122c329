import { isUtf8 } from "node:buffer";
import { TopicaError } from "../errors/topica-error.ts";

/** UTF-16 is known by its byte-order mark, or by the zero in its first character if that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be";
  return second === 0 || (first === 0xff && second === 0xfe) ? "utf-16le" : "utf-8";
}

/** The text of a file that was saved as UTF-8 or UTF-16, without its byte-order mark. It throws for any other. */
export function decodeUnicode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8" && !isUtf8(bytes)) {
    const line = linesOf(bytes).indexOf(undefined) + 1;
    throw new TopicaError("INVALID_ARGUMENT", `Line ${line} is neither UTF-8 nor UTF-16. Save the text as UTF-8.`);
  }
  return new TextDecoder(encoding).decode(bytes);
}

/** The trimmed lines of such a file, with any line ends. One that is not valid UTF-8 is `undefined`. */
export function linesOf(content: Uint8Array | string): (string | undefined)[] {
  const split = (text: string) => text.split(/\r{0,2}\n|\r/);
  if (typeof content === "string") return split(content).map(trim);
  if (encodingOf(content) !== "utf-8" || isUtf8(content)) return linesOf(decodeUnicode(content));
  const lines = split(Buffer.from(content).toString("latin1")).map((line) => Buffer.from(line, "latin1"));
  return lines.map((line) => (isUtf8(line) ? trim(line.toString("utf8")) : undefined));
}

/** `trim` also takes a byte-order mark. DOS's `copy` ends a file with Ctrl-Z. */
const trim = (line: string): string => (line.endsWith("\u001a") ? line.slice(0, -1) : line).trim();
