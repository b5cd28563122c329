import { expect, test } from "vitest";
import { runExample, startModel } from "../example.fixture.ts";

test("repairs a record that fails the schema, and leaves out what the text does not say", async () => {
  const { model, env } = await startModel();
  const record = { name: "Example Cycles", city: "Ghent", founded: 2011, products: ["cargo bikes", "trailers"] };
  model.onMessage(/cannot be used: at employees/, { content: JSON.stringify({ ...record, employees: null }) });
  model.onMessage(/<text>\nExample Cycles/, { content: JSON.stringify({ ...record, employees: 0 }) });

  expect(await runExample("extract-company", { env })).toEqual({
    status: 0,
    stderr: "",
    stdout: `Example Cycles makes cargo bikes and trailers.\n${JSON.stringify(record)}\nModel calls: 2\n`,
  });
});
