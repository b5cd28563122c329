import type { Json } from "../provider/json.ts";

export interface Schema extends Json {
  type?: string | string[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  enum?: unknown[];
  $ref?: string;
  $defs?: Record<string, Schema>;
}

const SHAPE = ["type", "enum", "const", "$ref"];
const INEXPRESSIBLE = ["allOf", "not", "if", "prefixItems", "patternProperties", "propertyNames"];
const ROOT = "topica_root";

const mapValues = <A, B>(object: Record<string, A>, change: (value: A, key: string) => B) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** APIs want an object at the top, so any other schema goes into the property `value`. */
export function asObjectSchema(schema: Schema): Schema {
  if (schema.type === "object") return schema;
  const text = JSON.stringify(schema);
  const moved = text.replaceAll('"$ref":"#"', `"$ref":"#/$defs/${ROOT}"`);
  const { $defs: others, ...value } = JSON.parse(moved) as Schema;
  const $defs = moved === text ? others : { ...others, [ROOT]: value };
  return { type: "object", properties: { value }, required: ["value"], ...($defs && { $defs }) };
}

/**
 * A schema in the subset that constrained decoding takes, or nothing if it has no such form. Bounds and formats move
 * into descriptions; zod still checks them. With `allRequired`, an optional property becomes one that may be null.
 */
export function toStrict(root: Schema, allRequired: boolean): Schema | undefined {
  let possible = true;
  const convert = (schema: Schema): Schema => {
    const {
      properties,
      required = [],
      additionalProperties,
      items,
      anyOf,
      oneOf,
      $defs,
      description,
      ...rest
    } = schema;
    const strict: Schema = Object.fromEntries(Object.entries(rest).filter(([key]) => SHAPE.includes(key)));
    const hints = Object.entries(rest).filter(([key]) => !SHAPE.includes(key) && !(key === "pattern" && rest.format));
    const text = [description, ...hints.map(([key, value]) => `${key}: ${JSON.stringify(value)}`)].filter(Boolean);
    const types = [schema.type].flat();
    if (anyOf ?? oneOf) strict.anyOf = (anyOf ?? oneOf)?.map(convert);
    if (Object.keys(strict).length === 0 || INEXPRESSIBLE.some((key) => key in schema)) possible = false;
    if (types.includes("array")) strict.items = convert(items ?? {});
    if (types.includes("object")) {
      if (!properties || additionalProperties) possible = false;
      strict.properties = mapValues(properties ?? {}, (property, name) =>
        allRequired && !required.includes(name) && !allowsNull(property, root)
          ? { anyOf: [convert(property), { type: "null" }] }
          : convert(property),
      );
      strict.required = allRequired ? Object.keys(strict.properties) : required;
      strict.additionalProperties = false;
    }
    if ($defs) strict.$defs = mapValues($defs, convert);
    if (text.length > 0 && !strict.$ref) strict.description = text.join("; ");
    return strict;
  };
  const strict = convert(root);
  return possible ? strict : undefined;
}

export const schemaInstruction = (schema: Json): string =>
  `Give your final answer as JSON that fits this JSON Schema, and nothing else:\n${JSON.stringify(schema)}`;

/** The plain schemas that a schema stands for, through references and unions. */
export function variantsOf(schema: Schema, root: Schema, seen = new Set<Schema>()): Schema[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  const target = schema.$ref === "#" ? root : root.$defs?.[schema.$ref?.slice("#/$defs/".length) ?? ""];
  const inner = target ? [target] : (schema.anyOf ?? schema.oneOf);
  return inner ? inner.flatMap((each) => variantsOf(each, root, seen)) : [schema];
}

export function allowsNull(schema: Schema, root: Schema): boolean {
  return variantsOf(schema, root).some(
    ({ type = "null", enum: values }) => values?.includes(null) ?? type.includes("null"),
  );
}

/** Anthropic's limits on a schema that it compiles into a grammar. */
const MAX_OPTIONAL = 24;
const MAX_UNIONS = 16;

/** A schema for Anthropic's structured outputs, or nothing if it has to be asked for by instruction. */
export function toAnthropicOutput(output: Schema): Schema | undefined {
  // The API takes no recursive schema, and zod writes references only for recursion and for named schemas.
  const strict = JSON.stringify(output).includes('"$ref"') ? undefined : toStrict(output, false);
  const parts = strict ? [strict] : [];
  let [optional, unions] = [0, 0];
  for (const { properties = {}, required = [], items, anyOf, type } of parts) {
    optional += Object.keys(properties).length - required.length;
    if (anyOf || Array.isArray(type)) unions++;
    parts.push(...Object.values(properties), ...(anyOf ?? []), ...(items ? [items] : []));
  }
  return optional <= MAX_OPTIONAL && unions <= MAX_UNIONS ? strict : undefined;
}
