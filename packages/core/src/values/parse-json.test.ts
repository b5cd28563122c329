import { expect, test } from "vitest";
import { parseInputJson, parseJson } from "./parse-json.ts";

const nested = (depth) => `${'[{"a":'.repeat(depth / 2)}0${"}]".repeat(depth / 2)}`;

test("10,000 levels are parsed and one more is refused", () => {
  expect(parseJson(nested(10_000))).toHaveLength(1);
  expect(() => parseJson(`[${nested(10_000)}]`)).toThrow("deeper than 10000 levels");
});

test("brackets in strings and side by side are no nesting", () => {
  const value = ["\\", "[".repeat(20_000), `"${"{".repeat(20_000)}`, Array(20_000).fill([{}])];
  expect(parseJson(JSON.stringify(value))).toEqual(value);
});

test("a string that ends in a backslash hides no nesting after it", () => {
  expect(() => parseJson(`["\\\\",${nested(10_000)}]`)).toThrow("deeper than 10000 levels");
});

const listOf = (item, count) => `[${`${item},`.repeat(count - 1)}${item}]`;

test("too many objects, or too many values, are refused before they are parsed", () => {
  expect(parseJson(listOf("{}", 249_999))).toHaveLength(249_999);
  expect(() => parseJson(listOf("{}", 250_000))).toThrow("more than 250000 objects and lists");
  expect(() => parseJson(listOf("1", 2_000_001))).toThrow("more than 2000000 values");
  expect(parseJson(JSON.stringify(",{".repeat(2_000_001)))).toHaveLength(4_000_002);
});

test("a thousand embeddings are within the limits", () => {
  expect(parseJson(listOf(listOf("0.0123456", 1536), 1000))).toHaveLength(1000);
});

test.each(["1234567890123456789", "-9007199254740993", "123456789012345678901234567890"])(
  "the input %s is refused, since it would be rounded",
  (digits) => {
    expect(() => parseInputJson(`{"id":${digits}}`)).toThrow(`${digits.replace("-", "")} would be rounded`);
    expect(parseInputJson(`{"id":"${digits}"}`)).toEqual({ id: digits });
  },
);

test("any number that JSON.stringify writes is taken as input", () => {
  const numbers = [2 ** 53, 2 ** 63, 1e20, 1.5e300, 0.12345678901234568, 1e-8 / 3, 1234567890123456.5];
  expect(parseInputJson(JSON.stringify(numbers))).toEqual(numbers);
  expect(parseInputJson("[9223372036854775808, 12345678901234567890.5]")).toHaveLength(2);
});
