import { randomUUID } from "node:crypto";
import { expect, it } from "vitest";
import { z } from "zod";
import { loadAssistant } from "../index.ts";
import { assistantOf, lone, saved } from "./load.fixture.ts";

const tools = { work: String };
const withInput = (schema) => assistantOf("a", lone("work", schema).tool(String).build());
const tree = z.object({
  a: z.number(),
  get more() {
    return z.array(tree).optional();
  },
});

const VALUES = [
  ...[
    undefined,
    null,
    true,
    0,
    1,
    1.5,
    7,
    "",
    "a",
    "abc",
    " a ",
    "a@example.com",
    "https://example.com/",
    "2026-01-02",
  ],
  ...["2026-01-02T03:04:05Z", "2026-01-02T03:04:05+01:00", "11111111-1111-1111-1111-111111111111"],
  ...[[], ["a"], ["a", 1], ["a", 1, 2], [1, 2, 3], [{ a: 1, extra: 2 }]],
  ...[{}, { a: 1 }, { a: "x" }, { a: undefined }, { a: 1, extra: 2 }, { kind: "b", a: 1, extra: 2 }],
  { a: 1, more: [{ a: 2, extra: 3 }] },
];

it.each(
  Object.entries({
    "bounded text": z.string().min(1).max(2).describe("Short."),
    pattern: z.string().regex(/^a/),
    email: z.email(),
    url: z.url(),
    guid: z.guid(),
    date: z.iso.date(),
    time: z.iso.datetime(),
    integer: z.int().positive().lt(7),
    enum: z.enum(["a", "b"]).nullable(),
    object: z.object({ a: z.number() }),
    strict: z.strictObject({ a: z.number().optional() }),
    loose: z.looseObject({ a: z.number() }),
    defaults: z.object({ a: z.number().default(3), list: z.array(z.string()).default([]) }),
    list: z.array(z.object({ a: z.number() })).min(1),
    "list of anything": z.array(z.unknown()).max(2),
    tuple: z.tuple([z.string(), z.number()]),
    record: z.record(z.string(), z.number()),
    union: z.union([z.string(), z.object({ a: z.number() })]),
    tagged: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a") }),
      z.object({ kind: z.literal("b"), a: z.int() }),
    ]),
    recursive: tree,
    anything: z.custom(),
  }),
)("a schema from JSON accepts and returns what the original does: %s", async (_, schema) => {
  const assistant = withInput(schema);
  const loaded = await loadAssistant(saved(assistant), { tools });
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
  const outcomes = ({ workflow }) =>
    VALUES.map((value) => [value, workflow.topics.get("in").parse(value)]).filter(([, { problem }]) => !problem);
  expect(outcomes(assistant)).not.toEqual([]);
  expect(outcomes(loaded)).toEqual(outcomes(assistant));
});

it.each(
  Object.entries({
    refinement: z.object({ a: z.string().refine((text) => text !== "no") }),
    "refined optional": z.object({
      a: z
        .string()
        .optional()
        .refine((text) => text !== "no"),
    }),
    transform: z.string().transform(Number),
    trim: z.string().trim(),
    coercion: z.coerce.number(),
    date: z.array(z.date()),
    bigint: z.bigint(),
    flags: z.string().regex(/a/i),
    "two patterns": z.string().startsWith("a").endsWith("b"),
    catch: z.string().catch("x"),
    "changing default": z.object({ id: z.string().default(randomUUID) }),
    "optional value": z.string().optional(),
    custom: z.custom((value) => value === 1),
    "another library": {
      "~standard": { vendor: "x", validate: (value) => ({ value }), jsonSchema: { input: () => ({}) } },
    },
  }),
)("a schema that JSON does not cover must be given: %s", async (_, schema) => {
  const manifest = saved(withInput(schema));
  await expect(loadAssistant(manifest, { tools })).rejects.toThrow("schemas.in is missing");
  await expect(loadAssistant(manifest, { tools, schemas: { in: schema } })).resolves.toBeDefined();
});

it.each([
  [{ minLength: 3 }, /"minLength" needs a "type"/],
  [{ type: "object", required: ["a"] }, /"a" is required/],
  [{ type: "object", properties: { a: "string" } }, /"string" stands where a schema must/],
  [{ type: "string", not: { const: "a" } }, /not is not supported/],
  [{ $ref: "file:///schema.json" }, /External \$ref/],
])("a written JSON Schema whose constraint would be lost is refused: %j", async (schema, message) => {
  const manifest = saved(withInput(z.string()));
  manifest.workflow.topics[0].schema = schema;
  await expect(loadAssistant(manifest, { tools })).rejects.toThrow(message);
});
