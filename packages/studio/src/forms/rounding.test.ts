import { expect, test } from "vitest";
import { roundingProblem } from "./rounding.ts";

test.each(["1234567890123456789", "-9007199254740993"])("the number %s is named wherever it stands", (digits) => {
  for (const json of [digits, `{"a\\"":[1, ${digits}]}`]) expect(roundingProblem(json)).toContain(digits);
});

test.each(['"1234567890123456789"', "9007199254740992", "0.1234567890123456789", "1e30", ""])("%s passes", (json) => {
  expect(roundingProblem(json)).toBe("");
});
