import { getHeapStatistics } from "node:v8";
import { TopicaError } from "../errors/topica-error.ts";

/** Deeper than the stored text of any value, where each level takes up to three. */
const MAX_LEVELS = 10_000;

/**
 * The two characters `{}` become some sixty bytes, and a run holds several copies of its input. A text within these
 * limits can be run on a heap of `SMALL_HEAP_BYTES`.
 */
const MAX_OBJECTS = 250_000;
const MAX_VALUES = 2_000_000;
const SMALL_HEAP_BYTES = 256 * 1024 * 1024;

/** Parses JSON from outside. It is measured first, since a few megabytes of brackets would fill the heap. */
export function parseJson(text: string): unknown {
  checkSize(text, 1);
  return JSON.parse(text);
}

/** Parses JSON that a store once held. A program may have stored more than a request may bring, so the limits grow with the heap. */
export function parseStoredJson(text: string): unknown {
  // Asking for the heap's size takes longer than parsing a short line.
  const scale = text.length > MAX_OBJECTS ? Math.floor(getHeapStatistics().heap_size_limit / SMALL_HEAP_BYTES) : 1;
  checkSize(text, Math.max(1, 2 * scale), ", too many for this heap. Raise Node's --max-old-space-size");
  return JSON.parse(text);
}

/** Parses a user's input. A whole number that would be rounded is refused: it is probably an id, and would name something else. */
export function parseInputJson(text: string): unknown {
  const value = parseJson(text);
  if (!/\d{16}/.test(text)) return value;
  const longInteger = /(?<![\d.])\d{16,}(?![\d.eE])/y;
  forEachOutsideStrings(text, (_char, at) => {
    longInteger.lastIndex = at;
    const [digits] = longInteger.exec(text) ?? [];
    if (digits === undefined || isKept(digits)) return;
    throw new TopicaError("INVALID_VALUE", `The number ${digits.slice(0, 40)} would be rounded. Write it as a string.`);
  });
  return value;
}

/** Whether a number has exactly this value, or is written with these digits again. */
function isKept(digits: string): boolean {
  const number = Number(digits);
  return String(number) === digits || (Number.isFinite(number) && BigInt(number) === BigInt(digits));
}

function checkSize(text: string, scale: number, advice = ""): void {
  const tooMany = (limit: number, what: string) =>
    new TopicaError("LIMIT_EXCEEDED", `The JSON has more than ${limit * scale} ${what}${advice}.`);
  let [depth, objects, values] = [0, 0, 1];
  forEachOutsideStrings(text, (char) => {
    if (char === "]" || char === "}") depth--;
    // A field's name takes as much memory as a value.
    else if ((char === "," || char === ":") && ++values > MAX_VALUES * scale) throw tooMany(MAX_VALUES, "values");
    else if (char === "[" || char === "{") {
      if (++depth > MAX_LEVELS)
        throw new TopicaError("LIMIT_EXCEEDED", `The JSON is nested deeper than ${MAX_LEVELS} levels.`);
      if (++objects > MAX_OBJECTS * scale) throw tooMany(MAX_OBJECTS, "objects and lists");
    }
  });
}

function forEachOutsideStrings(text: string, visit: (char: string, at: number) => void): void {
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === '"') inString = !inString;
    else if (inString) at += char === "\\" ? 1 : 0;
    else visit(char, at);
  }
}
