/** The part of JSON Schema that one kind of server takes. Whatever it does not take moves into descriptions. */
export interface SchemaDialect {
  readonly keywords: ReadonlySet<string>;
  /** The names that a function's parameters may have. */
  readonly parameterNames?: RegExp;
  /** The highest bound on a length or a count. */
  readonly maxLengthBound?: number;
  /** Whether an `enum` may hold only strings and numbers. */
  readonly plainEnums?: boolean;
  /** Whether a `$ref` may have no keyword beside it. */
  readonly bareReferences?: boolean;
  /** Whether a tuple must have no `items`, which the server would read in place of `prefixItems`. */
  readonly bareTuples?: boolean;
}

const SHARED = [
  ...["type", "title", "description", "enum", "format", "$ref", "anyOf", "oneOf"],
  ...["properties", "required", "additionalProperties", "items", "prefixItems", "minItems", "maxItems"],
  ...["minimum", "maximum"],
];
const GRAMMAR = [...SHARED, "const", "default", "minLength", "maxLength", "exclusiveMinimum", "exclusiveMaximum"];
const standard = { keywords: new Set([...GRAMMAR, "allOf", "pattern", "multipleOf", "uniqueItems", "examples"]) };

export const SCHEMA_DIALECTS = {
  standard,
  anthropic: { ...standard, parameterNames: /^[\w.-]{1,64}$/ },
  /** The keywords that the SDK lists for `responseJsonSchema`. */
  gemini: { keywords: new Set(SHARED), plainEnums: true, bareReferences: true },
  /** llama.cpp and Ollama compile a schema into a grammar, which takes few patterns and has a rule per repetition. */
  grammar: { keywords: new Set(GRAMMAR), maxLengthBound: 500, bareTuples: true },
} satisfies Record<string, SchemaDialect>;
