import { isRecord } from "@topica/core/internal";
import type { Json } from "../provider/json.ts";
import type { SchemaDialect } from "./dialects.ts";
import { Definitions } from "./references.ts";

const MAX_DEPTH = 100;
const TYPES = new Set(["object", "array", "string", "number", "integer", "boolean", "null"]);
const NUMERIC = /^((min|max)(imum|Length|Items)|exclusive(Minimum|Maximum)|multipleOf)$/;
const LENGTH_BOUND = /^(min|max)(Length|Items)$/;
/** Keywords that tell a model nothing. */
const SILENT = /^(\$|x-|definitions$|id$|discriminator$)/;
/** Lookarounds, back references, named groups and escapes that only some regular expression engines have. */
const UNPORTABLE_PATTERN = /\(\?[^:]|\\[0-9kpPuAZ]|\[[^\]]*(?<!\\)\[|\[\^?\]/;

/**
 * A schema that a server of this dialect takes. It may allow more than the original, never less: what it cannot say
 * moves into a description, where the model reads it. Values are still validated against the original.
 *
 * @example
 * toDialect({ type: "string", pattern: "^(?!admin)" }, standard)
 * // { type: "string", description: 'pattern: "^(?!admin)"' }
 */
export function toDialect(schema: Json, dialect: SchemaDialect, root: Json = schema): Json {
  const definitions = new Definitions(root);

  const convert = (given: unknown, depth: number): Json => {
    if (!isRecord(given) || depth > MAX_DEPTH) return {};
    const inner = (each: unknown) => convert(each, depth + 1);
    const result: Json = {};
    const hints: string[] = [];
    for (const [keyword, value] of Object.entries(modernized(given, dialect))) {
      if (keyword === "$ref") result.$ref = definitions.rewrite(value);
      else if (value === undefined || SILENT.test(keyword)) continue;
      else if (takes(dialect, keyword, value)) result[keyword] = withSubschemas(keyword, value, inner);
      else hints.push(`${keyword}: ${JSON.stringify(value)}`);
    }
    if (hints.length > 0) result.description = [result.description, ...hints].filter(Boolean).join("; ");
    const { $ref, ...rest } = result;
    if (!$ref) return rest;
    const needsWrapping = dialect.bareReferences && Object.keys(rest).length > 0;
    return needsWrapping ? { anyOf: [{ $ref }], ...rest } : result;
  };

  const converted = convert(schema, 0);
  const $defs: [string, Json][] = [];
  for (const [target, name] of definitions.names) $defs.push([name, convert(target, 0)]);
  return $defs.length > 0 ? { ...converted, $defs: Object.fromEntries($defs) } : converted;
}

function withSubschemas(keyword: string, value: unknown, convert: (schema: unknown) => Json): unknown {
  if (keyword === "properties") {
    const allowed = Object.entries(value as Json).filter(([, schema]) => schema !== false);
    return Object.fromEntries(allowed.map(([name, schema]) => [name, convert(schema)]));
  }
  if (/Of$|^prefixItems$/.test(keyword) && Array.isArray(value)) return value.map(convert);
  if (keyword === "items" || (keyword === "additionalProperties" && isRecord(value))) return convert(value);
  return value;
}

/** Whether the dialect has this keyword, and the value is of the kind that the keyword needs. */
function takes(dialect: SchemaDialect, keyword: string, value: unknown): boolean {
  if (!dialect.keywords.has(keyword)) return false;
  if (LENGTH_BOUND.test(keyword) && Number(value) > (dialect.maxLengthBound ?? Infinity)) return false;
  if (NUMERIC.test(keyword)) return typeof value === "number";
  switch (keyword) {
    case "type":
      return [value].flat().every((type) => TYPES.has(type as string));
    case "pattern":
      return typeof value === "string" && !UNPORTABLE_PATTERN.test(value) && compiles(value);
    case "enum":
      return isFilledList(value) && (!dialect.plainEnums || value.every((each) => /string|number/.test(typeof each)));
    case "anyOf":
    case "oneOf":
    case "allOf":
    case "prefixItems":
    case "examples":
      return isFilledList(value);
    case "title":
    case "description":
    case "format":
      return typeof value === "string";
    case "properties":
      return isRecord(value);
    case "required":
      return Array.isArray(value);
    default:
      return true;
  }
}

/** One schema object in the words of JSON Schema 2020-12, whichever draft or OpenAPI version it was written in. */
function modernized(given: Json, dialect: SchemaDialect): Json {
  const { nullable, additionalItems, ...schema } = given;
  for (const [keyword, value] of Object.entries(schema)) {
    if (value === null && keyword !== "const" && keyword !== "default") delete schema[keyword];
  }
  if (nullable === true && typeof schema.type === "string" && schema.type !== "null")
    schema.type = [schema.type, "null"];
  for (const bound of ["Minimum", "Maximum"]) {
    const [exclusive, inclusive] = [`exclusive${bound}`, bound.toLowerCase()];
    if (typeof schema[exclusive] === "boolean") schema[exclusive] = schema[exclusive] ? schema[inclusive] : undefined;
  }
  if ("const" in schema && !dialect.keywords.has("const")) [schema.enum, schema.const] = [[schema.const], undefined];
  if (Array.isArray(schema.allOf) && schema.allOf.length === 1 && !schema.anyOf && !dialect.keywords.has("allOf")) {
    [schema.anyOf, schema.allOf] = [schema.allOf, undefined];
  }

  if (Array.isArray(schema.items)) [schema.prefixItems, schema.items] = [schema.items, additionalItems];
  // OpenAI refuses an array without `items`, even a tuple.
  if ([schema.type].flat().includes("array") && !isRecord(schema.items)) {
    if (!isFilledList(schema.prefixItems)) schema.items = {};
    else schema.items = dialect.bareTuples ? undefined : { anyOf: schema.prefixItems };
  }

  // The patterns become a description, and the properties that they allow must stay allowed.
  if (schema.patternProperties) schema.additionalProperties = undefined;
  if (JSON.stringify(schema.propertyNames) === '{"type":"string"}') schema.propertyNames = undefined;
  if (Array.isArray(schema.required)) {
    const required = [...new Set(schema.required.filter((name) => typeof name === "string"))];
    // Gemini refuses a required property that is not defined.
    const missing = required.filter((name) => !Object.hasOwn(Object(schema.properties), name));
    schema.required = required;
    if (missing.length > 0) {
      schema.properties = { ...Object(schema.properties), ...Object.fromEntries(missing.map((name) => [name, {}])) };
    }
  }
  return schema;
}

const isFilledList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0;

function compiles(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}
