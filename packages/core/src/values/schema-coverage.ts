import { isDeepStrictEqual } from "node:util";

/** Marks a schema that was made from JSON Schema. */
export const FROM_JSON = Symbol.for("topica.fromJsonSchema");

type Definition = Readonly<Record<string, unknown>>;

const definitionOf = (schema: unknown): Definition => Object(Object(schema)._zod?.def);
const listOf = (value: unknown): unknown[] => [value ?? []].flat();

const LEAVES = ["string", "number", "boolean", "null", "enum", "any", "unknown", "never"];
const BOUNDS = "min_length max_length length_equals greater_than less_than multiple_of number_format".split(" ");
/** The formats whose whole check is their pattern. */
const PATTERNS = "regex email uuid guid datetime date time ipv4 starts_with ends_with lowercase uppercase".split(" ");

const isJson = (value: unknown): boolean =>
  typeof value !== "bigint" && isDeepStrictEqual(value, JSON.parse(JSON.stringify(value) ?? "null"));

function isCheckCovered({ check, format, pattern, hostname, protocol, normalize }: Definition): boolean {
  if (check !== "string_format") return ["describe", "meta", ...BOUNDS].includes(String(check));
  if (format === "url") return !hostname && !protocol && !normalize;
  return PATTERNS.includes(String(format)) && !Object(pattern).flags;
}

/**
 * Whether a schema's JSON Schema says all that the schema does. It does not for a refinement, a transform, a coercion
 * or a type that JSON lacks. Only zod's schemas can be looked into, so those of other libraries count as not covered.
 */
export function isCoveredByJson(schema: unknown, seen = new Set<unknown>()): boolean {
  if (FROM_JSON in Object(schema) || seen.has(schema)) return true;
  seen.add(schema);
  const definition = definitionOf(schema);
  const { type, innerType } = definition;
  const covers = (...parts: unknown[]) => parts.flatMap(listOf).every((part) => isCoveredByJson(part, seen));
  const checks = listOf(definition.checks).map(definitionOf);
  // A format such as `z.email()` is its own first check.
  if (definition.check && type !== "custom") checks.push(definition);
  if (definition.coerce || !checks.every(isCheckCovered)) return false;
  switch (type) {
    case "object": {
      // JSON has `undefined` only as a field that is absent.
      const required = (field: unknown) =>
        definitionOf(field).type === "optional" && !definitionOf(field).checks ? definitionOf(field).innerType : field;
      return covers(Object.values(Object(definition.shape)).map(required), definition.catchall);
    }
    case "record":
      return definitionOf(definition.keyType).type === "string" && covers(definition.keyType, definition.valueType);
    case "array":
    case "tuple":
    case "union":
      return covers(definition.element, definition.items, definition.rest, definition.options);
    case "nullable":
    case "readonly":
      return covers(innerType);
    case "default": {
      // Each reading calls a default that is a function.
      const [first, second] = [definition.defaultValue, definition.defaultValue];
      return isJson(first) && isDeepStrictEqual(first, second) && covers(innerType);
    }
    case "lazy":
      return covers(Object(schema)._zod.innerType);
    case "literal":
      return listOf(definition.values).every(isJson);
    case "custom":
      // `z.custom()` takes anything: its check has no parameter.
      return Object(definition.fn).length === 0;
    default:
      return LEAVES.includes(String(type));
  }
}
