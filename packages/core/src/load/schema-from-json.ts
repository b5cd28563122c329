import { type ZodType, z } from "zod";
import { isRecord } from "../errors/checks.ts";
import type { JsonSchema } from "../values/schema.ts";
import { FROM_JSON } from "../values/schema-coverage.ts";

const SUBSCHEMAS = "items prefixItems additionalProperties contains anyOf oneOf allOf".split(" ");
const SUBSCHEMAS_BY_NAME = "properties patternProperties $defs".split(" ");
/** Zod reads these only beside a `type`, and not beside a `$ref`. */
const TYPED = /^(properties|required|additionalProperties|items|prefixItems|pattern|multipleOf|(min|max|exclusive).+)$/;

/** A copy for zod to convert. It throws where zod would leave a constraint out without saying so. */
function convertible(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(convertible);
  if (typeof schema === "boolean") return schema;
  if (!isRecord(schema)) throw new Error(`${JSON.stringify(schema)} stands where a schema must`);
  const copy = { ...schema };
  const typed = Object.keys(copy).find((keyword) => TYPED.test(keyword));
  if (typed && (!copy.type || copy.$ref)) throw new Error(`"${typed}" needs a "type" beside it, and no "$ref"`);
  if (copy.type === "array" && !copy.prefixItems) copy.items ??= {};
  for (const keyword of SUBSCHEMAS) if (keyword in copy) copy[keyword] = convertible(copy[keyword]);
  for (const keyword of SUBSCHEMAS_BY_NAME) {
    const entries = Object.entries(Object(copy[keyword])).map(([name, each]) => [name, convertible(each)]);
    if (keyword in copy) copy[keyword] = Object.fromEntries(entries);
  }
  const unlisted = [copy.required ?? []].flat().find((name) => !Object.hasOwn(Object(copy.properties), String(name)));
  if (unlisted !== undefined)
    throw new Error(`${JSON.stringify(unlisted)} is required, but is not among the properties`);
  // The pattern is what was checked. Zod's check for the format's name can be stricter.
  if (copy.pattern) copy.format = undefined;
  return copy;
}

/**
 * Makes objects drop unknown keys, as `z.object` does. Zod converts an absent `additionalProperties` to a catchall of
 * `unknown`, and the `{}` that it writes for a loose object to one of `any`.
 */
function stripping(schema: ZodType, done: Map<ZodType, ZodType>): ZodType {
  const known = done.get(schema);
  if (known) return known;
  const convert = (part: unknown): unknown => (part instanceof z.ZodType ? stripping(part, done) : part);
  const changes: Record<string, unknown> = {};
  for (const [key, part] of Object.entries(schema.def)) {
    if (key === "catchall" && part instanceof z.ZodUnknown) changes[key] = undefined;
    else if (key === "getter") changes[key] = () => convert(part());
    else if (key === "shape")
      changes[key] = Object.fromEntries(Object.entries(part).map(([name, field]) => [name, convert(field)]));
    else if (key === "options" || key === "items") changes[key] = part.map(convert);
    else if (part instanceof z.ZodType) changes[key] = convert(part);
  }
  const copy = schema.clone(z.core.util.mergeDefs(schema.def, changes));
  done.set(schema, copy);
  return copy;
}

/** A schema that checks what this JSON Schema says, and is written as the same JSON again. It throws if there is none. */
export function schemaFromJson(json: JsonSchema): ZodType {
  const converted = z.fromJSONSchema(convertible(json) as JsonSchema, { registry: z.registry() });
  return Object.create(stripping(converted, new Map()), {
    toJSONSchema: { value: () => structuredClone(json) },
    [FROM_JSON]: { value: true },
  });
}
