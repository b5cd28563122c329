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
