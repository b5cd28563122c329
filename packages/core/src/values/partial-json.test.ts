import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePartialJson } from "./partial-json.ts";

test.each([
  ["", undefined],
  ['```json\n{"a": "b', { a: "b" }],
  ['{"a": 1, "ke', { a: 1 }],
  ['{"a": [1, 2', { a: [1] }],
  ['{"a": tru', {}],
  ['{"a": "x\\u00', { a: "x" }],
  ['{"a": "x\\', { a: "x" }],
  ['{"a": {"b": []}, "c": "d"}\n```', { a: { b: [] }, c: "d" }],
])("%j is %j so far", (text, value) => {
  expect(parsePartialJson(text)).toEqual(value);
});

test("every beginning of a JSON list has a value, and the whole has its own", () => {
  const check = (items, indent) => {
    const text = JSON.stringify(items, null, indent);
    for (let end = 1; end < text.length; end++) expect(parsePartialJson(text.slice(0, end))).toBeInstanceOf(Array);
    expect(parsePartialJson(text)).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(fc.array(fc.jsonValue({ maxDepth: 3 }), { maxLength: 3 }), fc.nat(2), check), {
    seed: 17,
    numRuns: 60,
  });
});

test("any text is read without an error", () => {
  const piece = fc.constantFrom(...'{}[]":,\\ u0at'.split(""));
  const read = (pieces) => void expect(() => parsePartialJson(pieces.join(""))).not.toThrow();
  fc.assert(fc.property(fc.array(piece, { maxLength: 30 }), read), { seed: 17, numRuns: 500 });
});
