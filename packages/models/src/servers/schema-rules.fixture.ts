import { demand } from "./model-server.fixture.ts";

const TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"];

function* schemasIn(schema) {
  yield schema;
  const { properties = {}, $defs = {}, items = [], prefixItems = [], anyOf = [], oneOf = [], allOf = [] } = schema;
  const inner = [Object.values(properties), Object.values($defs), items, prefixItems, anyOf, oneOf, allOf].flat();
  for (const each of inner) yield* schemasIn(each);
}

/** What providers are reported to refuse in a function's parameters. */
export function checkParameters(root) {
  const combined = ["oneOf", "anyOf", "allOf", "enum", "not", "$ref"].some((keyword) => keyword in root);
  demand(root.type === "object" && !combined, "Invalid schema: it must be an object, and no union, at the top level");
  demand(root.properties, "Invalid schema: object schema missing properties");
  for (const { type = [], items, pattern = "", required = [], properties = {}, $ref, ...rest } of schemasIn(root)) {
    demand(
      [type].flat().every((each) => TYPES.includes(each)),
      "Invalid schema: unknown type",
    );
    demand(!type.includes("array") || items?.constructor === Object, "Invalid schema: array schema missing items");
    demand(!/\(\?[=!<P]/.test(pattern), "Invalid JSON schema: regex lookaround is not supported");
    demand(
      required?.every?.((name) => name in properties),
      "Invalid schema: required names an undefined property",
    );
    demand(!$ref || root.$defs?.[$ref.replace("#/$defs/", "")], "Invalid schema: reference cannot be resolved");
    demand(rest.enum?.length !== 0 && typeof rest.exclusiveMinimum !== "boolean", "Invalid schema for draft 2020-12");
  }
}

/** Gemini ignores other keywords in silence, which a test could not notice. */
export function checkGeminiSchema(root) {
  for (const schema of schemasIn(root)) {
    demand(!["const", "allOf", "pattern"].some((keyword) => keyword in schema), "A keyword is not understood");
    demand(!schema.$ref || Object.keys(schema).length === 1, "A reference has other keywords beside it");
  }
}
