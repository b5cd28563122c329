import { expect, test } from "vitest";
import { valueFor } from "./values.ts";

const ID = "1234567890123456789";

test.each([{}, { type: "object" }])(
  "an object with a number that would be rounded is refused for %j",
  async (schema) => {
    await expect(valueFor(schema, `{"id":${ID}}`)).rejects.toThrow(`${ID} would be rounded`);
  },
);

test("such a number by itself is kept as text where text is allowed", async () => {
  expect(await valueFor({ type: ["number", "string"] }, ID)).toBe(ID);
});
