import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { schemaFromJson } from "./schema-from-json.ts";

const KEYS = ["a", "b", "c"];
const { schema, value } = fc.letrec((tie) => {
  const shape = fc.dictionary(
    fc.constantFrom(...KEYS),
    fc.tuple(tie("schema"), fc.boolean()).map(([field, isOptional]) => (isOptional ? field.optional() : field)),
    { maxKeys: 2, noNullPrototype: true },
  );
  const small = fc.nat(3);
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.constantFrom(z.boolean(), z.null(), z.unknown(), z.enum(["a", "ab"]), z.literal(1), z.string().regex(/^a/)),
        small.map((bound) => z.string().max(bound)),
        small.map((bound) => z.number().gt(bound)),
        small.map((bound) => z.int().lte(bound)),
      ),
      fc.tuple(tie("schema"), small).map(([item, max]) => z.array(item).max(max)),
      fc.tuple(tie("schema"), tie("schema")).map((options) => z.union(options)),
      fc.tuple(tie("schema"), tie("schema")).map((items) => z.tuple(items)),
      tie("schema").map((item) => z.record(z.string(), item)),
      fc.tuple(fc.constantFrom(z.object, z.strictObject, z.looseObject), shape).map(([kind, fields]) => kind(fields)),
    ),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, true, 0, 1, 2.5, 4, "", "a", "ab", "bcde"),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...KEYS), tie("value"), { maxKeys: 3, noNullPrototype: true }),
    ),
  };
});

test("a schema that is made from its JSON Schema takes, refuses and strips what the original does", () => {
  const seen = { true: 0, false: 0 };
  const property = fc.property(schema, fc.array(value, { minLength: 20, maxLength: 20 }), (original, values) => {
    const json = z.toJSONSchema(original, { io: "input" });
    const rebuilt = schemaFromJson(json);
    for (const given of values) {
      const [expected, actual] = [original, rebuilt].map((each) => each.safeParse(given));
      seen[expected.success]++;
      expect([actual.success, actual.data], JSON.stringify([json, given])).toEqual([expected.success, expected.data]);
    }
  });
  fc.assert(property, { seed: 23, numRuns: 300, endOnFailure: true });
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(300);
});
