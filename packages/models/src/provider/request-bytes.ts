import { type Json, wellFormed } from "./json.ts";

/** The JSON of each value that `reusable` was given, after a comma, once it has been sent. */
const encoded = new WeakMap<object, Buffer | undefined>();

/** Marks a part of a request that never changes and is sent again and again, so that `requestBytes` encodes it once. */
export function reusable<T extends object>(value: T): T {
  encoded.set(value, undefined);
  return value;
}

/** A request as well-formed JSON. Each round of an agent sends all that the last one did, so lists are encoded item by item. */
export function requestBytes(body: Json): Buffer {
  const pieces: Buffer[] = [];
  let [text, separator] = ["{", ""];
  for (const [name, value] of Object.entries(body)) {
    const isList = Array.isArray(value) && value.length > 0;
    const start = isList ? "[" : jsonOf(value);
    if (start === undefined) continue;
    text += `${separator}${jsonOf(name)}:${start}`;
    separator = ",";
    if (!isList) continue;
    pieces.push(Buffer.from(text), itemBytes(value[0]).subarray(1));
    for (let at = 1; at < value.length; at++) pieces.push(itemBytes(value[at]));
    text = "]";
  }
  pieces.push(Buffer.from(`${text}}`));
  return Buffer.concat(pieces);
}

function itemBytes(item: unknown): Buffer {
  const known = encoded.get(item as object);
  if (known) return known;
  const bytes = Buffer.from(`,${jsonOf(item) ?? "null"}`);
  if (encoded.has(item as object)) encoded.set(item as object, bytes);
  return bytes;
}

function jsonOf(value: unknown): string | undefined {
  const text: string | undefined = JSON.stringify(value);
  // Half a surrogate pair is written as such an escape.
  return text?.includes("\\ud") ? JSON.stringify(wellFormed(value)) : text;
}
