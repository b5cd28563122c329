import type { jsonSchemaValidator } from "@modelcontextprotocol/client";
import { isRecord, type JsonSchema } from "@topica/core/internal";

/** Their values are data, in which a key such as `pattern` is no keyword. */
const DATA = new Set(["const", "default", "enum", "examples"]);
/** Their keys are names, which may be those of keywords. */
const NAMED = new Set(["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"]);

/** A copy of a schema with `change` applied to it and to every schema inside it. */
function mapSchemas(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return isRecord(value) ? mapSchemas(value, change) : value;
  };
  const entries = Object.entries(schema).map(([key, value]) => {
    if (!NAMED.has(key) || !isRecord(value)) return [key, DATA.has(key) ? value : visit(value)];
    return [key, Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, visit(inner)]))];
  });
  return change(Object.fromEntries(entries));
}

/** Python's `(?P<name>…)` does not compile here, and its `\Z` compiles but means the letter Z. */
function isForeign(pattern: string): boolean {
  try {
    new RegExp(pattern);
  } catch {
    return true;
  }
  return /\\[AZzpP]|\[:\w+:\]/.test(pattern.replaceAll("\\\\", ""));
}

/** A schema for input. A pattern in another language's dialect is shown in the description, and left to the server. */
export function inputSchemaOf({ $schema: _dialect, ...schema }: JsonSchema): JsonSchema {
  return mapSchemas(schema, (each) => {
    const { pattern, description, ...rest } = each;
    if (typeof pattern !== "string" || !isForeign(pattern)) return each;
    return { ...rest, description: [description, `Must match ${pattern}`].filter(Boolean).join(" ") };
  });
}

/** Languages disagree on these keywords: Python's `\w` matches "ü", and its date-times may have no time zone. */
function withoutTextRules({ $schema: _dialect, ...schema }: JsonSchema): JsonSchema {
  return mapSchemas(schema, ({ pattern: _pattern, format: _format, patternProperties, oneOf, ...rest }) => ({
    ...rest,
    ...(patternProperties !== undefined && { additionalProperties: true, unevaluatedProperties: true }),
    // Alternatives that differed only by a pattern now both match.
    ...(oneOf !== undefined && { anyOf: oneOf }),
  }));
}

/** Checks the shape of results. A schema that cannot be compiled checks nothing: the client would refuse every call. */
export function resultValidator(create: () => jsonSchemaValidator): jsonSchemaValidator {
  return {
    getValidator<T>(schema: object) {
      try {
        // A validator remembers schemas by `$id`, and the tools of one server may share one.
        return create().getValidator<T>(withoutTextRules(schema as JsonSchema));
      } catch {
        return (data: unknown) => ({ valid: true as const, data: data as T, errorMessage: undefined });
      }
    },
  };
}
