import type { FunctionSpec } from "@topica/core";
import { isRecord } from "@topica/core/internal";
import type { Json } from "../provider/json.ts";
import type { SchemaDialect } from "./dialects.ts";
import { targetOf } from "./references.ts";
import { toDialect } from "./to-dialect.ts";

const SIMPLE_TYPES = ["string", "number", "integer", "boolean"];

/** The properties of an object, however its schema combines them. A property has a schema from each alternative. */
interface Shape {
  readonly properties: Map<string, unknown[]>;
  readonly required: string[];
}

const converted = new WeakMap<FunctionSpec, Map<SchemaDialect | "plain", FunctionSpec>>();

/** A function with its parameters converted. It is converted once, since a model is offered the same ones in every round. */
export function inDialect(spec: FunctionSpec, dialect: SchemaDialect | "plain"): FunctionSpec {
  const known = converted.get(spec)?.get(dialect);
  if (known) return known;
  const schema = spec.parameters ?? {};
  const result = {
    ...spec,
    parameters: dialect === "plain" ? toPlainParameters(schema) : toParameters(schema, dialect),
  };
  converted.set(spec, (converted.get(spec) ?? new Map()).set(dialect, result));
  return result;
}

/** A function's parameters as every API wants them: one object at the top, with no union, in the server's dialect. */
export function toParameters(schema: Json, dialect: SchemaDialect): Json {
  const { anyOf, oneOf, allOf, $ref, enum: values, const: value, ...top } = schema;
  const shape = shapeOf(schema, schema, new Map());
  const notes = [top.description];
  const alternatives = [anyOf, oneOf].flatMap((list) => (Array.isArray(list) ? list : []));
  if (alternatives.length > 1) {
    const listed = alternatives.map((each) => summaryOf(shapeOf(each, schema, new Map())));
    notes.push(`Use one of these sets of parameters: ${listed.join(" or ")}.`);
  }
  if (values ?? value) notes.push(`The arguments are one of: ${JSON.stringify(values ?? [value])}.`);

  const properties = new Map([...shape.properties].map(([name, schemas]) => [name, eitherOf(schemas)]));
  for (const [name, property] of properties) {
    if (dialect.parameterNames?.test(name) ?? true) continue;
    // The server refuses this name in a schema, but lets the model use it.
    const kind = shape.required.includes(name) ? "required" : "optional";
    notes.push(`It also has the ${kind} parameter ${JSON.stringify(name)}: ${JSON.stringify(property)}.`);
    properties.delete(name);
    top.additionalProperties = undefined;
  }
  const required = shape.required.filter((name) => properties.has(name) || !shape.properties.has(name));
  const flat = {
    ...top,
    type: "object",
    properties: Object.fromEntries(properties),
    required: required.length > 0 ? required : undefined,
    description: notes.filter(Boolean).join(" ") || undefined,
  };
  return toDialect(flat, dialect, schema);
}

/** The last resort, for a server that refused the converted schemas: simple types, and the real schema as text. */
function toPlainParameters(schema: Json): Json {
  const simple = [...shapeOf(schema, schema, new Map()).properties].flatMap(([name, schemas]) => {
    const { type } = Object(eitherOf(schemas)) as Json;
    return /^\w{1,64}$/.test(name) && SIMPLE_TYPES.includes(type as string) ? [[name, { type }]] : [];
  });
  return {
    type: "object",
    description: `The arguments must fit this JSON Schema: ${JSON.stringify(schema)}`,
    properties: Object.fromEntries(simple),
    additionalProperties: true,
  };
}

/** `known` ends a cycle of references, and keeps a schema that many others refer to from being read each time. */
function shapeOf(schema: unknown, root: Json, known: Map<unknown, Shape>): Shape {
  const shape: Shape = known.get(schema) ?? { properties: new Map(), required: [] };
  if (!isRecord(schema) || known.has(schema)) return shape;
  known.set(schema, shape);
  const shapesIn = (list: unknown) => (Array.isArray(list) ? list.map((each) => shapeOf(each, root, known)) : []);
  const parts = [...shapesIn([targetOf(schema.$ref, root)]), ...shapesIn(schema.allOf)];
  const unions = [shapesIn(schema.anyOf), shapesIn(schema.oneOf)];

  for (const [name, property] of Object.entries(isRecord(schema.properties) ? schema.properties : {})) {
    shape.properties.set(name, [property]);
  }
  for (const { properties } of [...parts, ...unions.flat()]) {
    for (const [name, schemas] of properties) {
      shape.properties.set(name, [...new Set([...(shape.properties.get(name) ?? []), ...schemas])]);
    }
  }
  const required = [
    ...(Array.isArray(schema.required) ? schema.required : []),
    ...parts.flatMap((part) => part.required),
    ...unions.flatMap(
      (union) => union[0]?.required.filter((name) => union.every((each) => each.required.includes(name))) ?? [],
    ),
  ];
  shape.required.push(...new Set(required));
  return shape;
}

function eitherOf(schemas: readonly unknown[]): unknown {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
}

/** An alternative in short, such as `{ action: "move", id, folder? }`. */
function summaryOf({ properties, required }: Shape): string {
  const names = [...new Set([...properties.keys(), ...required])].map((name) => {
    const { const: value, enum: values } = Object(properties.get(name)?.[0]) as Json;
    const fixed = value ?? (Array.isArray(values) && values.length === 1 ? values[0] : undefined);
    return `${name}${required.includes(name) ? "" : "?"}${fixed === undefined ? "" : `: ${JSON.stringify(fixed)}`}`;
  });
  return `{ ${names.join(", ")} }`;
}
