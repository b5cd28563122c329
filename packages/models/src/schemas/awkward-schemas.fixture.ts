const text = { type: "string" };
const object = (properties, required = undefined) => ({ type: "object", properties, required });

/** Parameters as MCP servers write them, each of which some provider refuses as it stands. */
export const AWKWARD_SCHEMAS = {
  "a union at the top": {
    oneOf: [
      object({ action: { const: "move" }, id: text, folder: text }, ["action", "id", "folder"]),
      object({ action: { const: "delete" }, id: text }, ["action", "id"]),
    ],
  },
  "alternatives of required names": {
    ...object({ id: text, url: text }),
    anyOf: [{ required: ["id"] }, { required: ["url"] }],
  },
  "an intersection and a negation at the top": {
    allOf: [object({ a: text }), object({ b: text }, ["b"])],
    not: { required: ["c"] },
  },
  "a reference at the top": {
    $ref: "#/definitions/Node",
    definitions: { Node: object({ next: { $ref: "#/definitions/Node" } }) },
  },
  "references to a sibling and to nothing": object({
    a: text,
    b: { $ref: "#/properties/a", description: "Like a." },
    c: { $ref: "#/$defs/Lost" },
  }),
  "an array without items": object({ rows: { type: "array", items: { type: ["array", "null"] } } }),
  "a tuple of an older draft": object({ at: { type: "array", items: [{ type: "number" }, text] } }),
  "a lookahead": object({ email: { type: "string", pattern: "^(?!\\.)\\S+$" } }),
  "a pattern from Python": object({ id: { type: "string", pattern: "(?P<id>\\d+)\\Z" } }),
  "OpenAPI's keywords": object({
    n: { type: "number", nullable: true, minimum: 0, exclusiveMinimum: true, required: true },
  }),
  "an unknown type, an empty enum and a missing property": object({ a: { type: "int" }, b: { enum: [] }, c: true }, [
    "d",
  ]),
  "a name with a dollar sign": { ...object({ $filter: text, top: text }, ["$filter"]), additionalProperties: false },
  "a high bound": object({ body: { type: "string", maxLength: 65_536 } }),
  "no properties": { $schema: "http://json-schema.org/draft-07/schema#", type: "object", required: null },
};
