import { expect, test } from "vitest";
import { serve } from "../server.fixture.ts";

const image = { type: "image", url: "https://example.com/a.png" };
const system = { role: "system", content: "Be brief." };

test.each([
  ["words", "a b", { input: "a b", output: "A B" }],
  ["words", "😀".repeat(300), { input: `${"😀".repeat(199)}…`, output: `${"😀".repeat(199)}…` }],
  ["support", [system, { role: "user", content: " two\n\nlines" }], { input: "two lines" }],
  ["support", [{ role: "user", content: [image] }], { input: "[image]" }],
  ["support", "fail", { output: expect.stringContaining("the model is down") }],
  ["order", { item: "lamps" }, { input: '{"item":"lamps"}', output: "" }],
])("a preview has one short line of a run's input and output (%#)", async (assistant, input, expected) => {
  const { json } = await serve();
  await json("/runs", { assistant, input, assistantRequestId: "r", wait: true });
  expect(await json("/runs/r/preview")).toMatchObject(expected);
});
