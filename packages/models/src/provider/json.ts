import { toUSVString } from "node:util";

export type Json = Record<string, unknown>;

export function isJsonObject(text: string): boolean {
  if (!text.trimStart().startsWith("{") || !text.trimEnd().endsWith("}")) return false;
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

/** A request body without halves of surrogate pairs, which a cut string leaves and providers refuse as invalid JSON. */
export function wellFormed<T>(value: T): T {
  if (typeof value === "string") return toUSVString(value) as T;
  if (Array.isArray(value)) return value.map(wellFormed) as T;
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  // Spreading, unlike assigning, copies a key named `__proto__`.
  const copy = { ...value } as Json;
  for (const key of Object.keys(copy)) {
    const [name, item] = [toUSVString(key), wellFormed(copy[key])];
    if (name !== key) delete copy[key];
    copy[name] = item;
  }
  return copy as T;
}

/** The JSON text of each value that `reusable` was given, once it has been sent. */
const texts = new WeakMap<object, string | undefined>();

/** Marks a part of a request that never changes and is sent again and again, so that `requestText` encodes it once. */
export function reusable<T extends object>(value: T): T {
  texts.set(value, undefined);
  return value;
}

/** The JSON text of a well-formed request. Each round of an agent sends all that the last one did, so its lists are encoded item by item. */
export function requestText(body: Json): string {
  // Joined once, since each copy of a long prompt is a large allocation.
  const pieces = ["{"];
  for (const [name, value] of Object.entries(body)) {
    const text = Array.isArray(value) ? "[" : textOf(value);
    if (text === undefined) continue;
    pieces.push(`${pieces.length > 1 ? "," : ""}${textOf(name)}:${text}`);
    if (!Array.isArray(value)) continue;
    for (let at = 0; at < value.length; at++) pieces.push(at > 0 ? "," : "", itemText(value[at]));
    pieces.push("]");
  }
  pieces.push("}");
  return pieces.join("");
}

function itemText(item: unknown): string {
  const known = texts.get(item as object);
  if (known !== undefined) return known;
  const text = textOf(item) ?? "null";
  if (texts.has(item as object)) texts.set(item as object, text);
  return text;
}

function textOf(value: unknown): string | undefined {
  const text: string | undefined = JSON.stringify(value);
  // Half a surrogate pair is written as such an escape.
  return text?.includes("\\ud") ? JSON.stringify(wellFormed(value)) : text;
}
