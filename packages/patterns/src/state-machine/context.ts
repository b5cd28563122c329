import type { ZodType, z } from "zod";
import { isObject } from "../definition/paths.ts";

export const isPlain = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype;

/** Puts back the keys that a schema stripped, so that a state which declares only what it reads loses nothing. */
export function withStripped(parsed: unknown, whole: unknown): unknown {
  if (Array.isArray(parsed) && Array.isArray(whole)) return parsed.map((item, at) => withStripped(item, whole[at]));
  if (!isPlain(parsed) || !isPlain(whole)) return parsed;
  return {
    ...whole,
    ...Object.fromEntries(Object.entries(parsed).map(([key, value]) => [key, withStripped(value, whole[key])])),
  };
}

type Json = z.core.JSONSchema.JSONSchema;

/** Whether a schema allows an object at a dotted path, in which `*` is any key or index. */
export function hasPart(schema: ZodType, path: string): boolean {
  const root = schema.toJSONSchema({ io: "input", unrepresentable: "any" });
  const walk = (json: unknown, keys: readonly string[]): boolean => {
    if (!isObject(json)) return false;
    const {
      $ref,
      anyOf,
      oneOf,
      allOf,
      type,
      properties = {},
      additionalProperties,
      prefixItems = [],
      items,
    } = json as Json;
    if ($ref) return walk($ref === "#" ? root : root.$defs?.[$ref.slice("#/$defs/".length)], keys);
    const options = anyOf ?? oneOf ?? allOf;
    if (options) return options.some((option) => walk(option, keys));
    const [key, ...rest] = keys;
    if (type !== "object" && type !== "array") return type === undefined;
    if (key === undefined) return true;
    const [known, other] =
      type === "object" ? [properties, additionalProperties] : [prefixItems, /^(\d+|\*)$/.test(key) && items];
    const named = Object.entries(known).flatMap(([name, inner]) => (key === "*" || key === name ? [inner] : []));
    return (named.length > 0 ? named : [other]).some((inner) => walk(inner, rest));
  };
  return walk(root, path.split("."));
}
