import { expect, it } from "vitest";
import { z } from "zod";
import { agent, anthropic, openai, serve } from "../servers/providers.fixture.ts";

const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree).optional();
  },
});
const list = z.array(z.union([z.string(), z.lazy(() => list)]));
const shape = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("circle"), label: z.string().optional() }),
  z.object({ kind: z.literal("box"), label: z.string().nullable() }),
]);

const CASES = [
  [
    "nested optional fields",
    z.object({ all: z.array(z.object({ a: z.int().optional() })) }),
    { all: [{ a: null }, { a: 1 }] },
    { all: [{}, { a: 1 }] },
  ],
  ["a default", z.object({ size: z.int().default(3) }), { size: null }, { size: 3 }],
  ["null as a value", z.object({ a: z.string().nullish() }), { a: null }, { a: null }],
  [
    "a union",
    z.array(shape),
    {
      value: [
        { kind: "circle", label: null },
        { kind: "box", label: null },
      ],
    },
    [{ kind: "circle" }, { kind: "box", label: null }],
  ],
  [
    "recursion",
    tree,
    { name: "a", children: [{ name: "b", children: null }] },
    { name: "a", children: [{ name: "b" }] },
  ],
  ["recursion in a list", list, { value: ["a", ["b"]] }, ["a", ["b"]]],
  ["a record, which no strict schema can say", z.record(z.string(), z.number()), { a: 1 }, { a: 1 }],
  ["a tuple", z.tuple([z.string(), z.number()]), { value: ["a", 1] }, ["a", 1]],
  ["a bare enum", z.enum(["yes", "no"]), { value: "no" }, "no"],
  [
    "a transform",
    z.object({ on: z.iso.date().transform((day) => new Date(day)) }),
    { on: "2024-02-29" },
    { on: new Date("2024-02-29") },
  ],
];

for (const provider of [openai, anthropic]) {
  it.each(CASES)(
    `${provider.name} takes a schema with %s, and the answer is converted back`,
    async (_, schema, said, expected) => {
      const { model } = await serve(provider, { text: JSON.stringify(said) });
      const { outputs } = await agent(model.output(schema, { maxRepairs: 0 }), { schema: z.unknown() }).run("Go");
      expect(outputs).toStrictEqual([expected]);
    },
  );
}
