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
    for (const { number, text } of linesOf(bytes)) {
      if (text !== undefined) continue;
      throw new TopicaError("INVALID_ARGUMENT", `Line ${number} is neither UTF-8 nor UTF-16. Save the text as UTF-8.`);
    }
  }
  return new TextDecoder(encoding).decode(bytes);
}

/** A line that is not blank. Its text is trimmed, or `undefined` if it is not valid UTF-8. */
export interface TextLine {
  readonly number: number;
  readonly text: string | undefined;
}

const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];

/** The lines of such a file, one at a time: a list of them all can take many times the file's size. */
export function* linesOf(given: Uint8Array | string): Generator<TextLine, undefined> {
  const content = typeof given === "string" || encodingOf(given) === "utf-8" ? given : decodeUnicode(given);
  const codeAt = typeof content === "string" ? (at: number) => content.charCodeAt(at) : (at: number) => content[at];
  let number = 1;
  for (let at = 0; at < content.length; at++) {
    const code = codeAt(at);
    if (code === SPACE || code === TAB) continue;
    if (code === LF || code === CR) {
      // A line ends in LF, CRLF or CR, or in CRCRLF where CRLF was converted twice.
      const leadsToLf = code === CR && (codeAt(at + 1) === LF || (codeAt(at + 1) === CR && codeAt(at + 2) === LF));
      if (!leadsToLf) number++;
      continue;
    }
    const start = at;
    while (at + 1 < content.length && codeAt(at + 1) !== LF && codeAt(at + 1) !== CR) at++;
    const line = typeof content === "string" ? content.slice(start, at + 1) : decodeLine(content, start, at + 1);
    const text = line && trim(line);
    if (text !== "") yield { number, text };
  }
}

function decodeLine({ buffer, byteOffset }: Uint8Array, start: number, end: number): string | undefined {
  const line = Buffer.from(buffer, byteOffset + start, end - start);
  return isUtf8(line) ? line.toString("utf8") : undefined;
}

/** `trim` also takes a byte-order mark. DOS's `copy` ends a file with Ctrl-Z. */
const trim = (line: string): string => (line.endsWith("\u001a") ? line.slice(0, -1) : line).trim();
