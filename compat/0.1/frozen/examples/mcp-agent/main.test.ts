import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, runExample, startModel } from "../example.fixture.ts";

test.each([
  ["y", "milk\neggs", "Added."],
  ["n", "milk", "Left as it was."],
])("reads without asking, and on %j to the write leaves %j", async (answer, content, reply) => {
  const folder = folderWith({ "list.txt": "milk" });
  const path = join(folder, "list.txt");
  const { model, env } = await startModel();
  const after = (text) => ({ predicate: ({ messages }) => messages.at(-1).content.includes(text) });
  const call = (name, args) => ({ toolCalls: [{ name, arguments: JSON.stringify(args) }] });
  model.on(after("Add eggs"), call("read_text_file", { path }));
  model.on(after("milk"), call("write_file", { path, content: "milk\neggs" }));
  model.on(after("Successfully wrote"), { content: "Added." });
  model.on(after("declined"), { content: "Left as it was." });

  const { status, stdout, stderr } = await runExample("mcp-agent", {
    args: [folder, "Add eggs."],
    env,
    input: `${answer}\n`,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^Allow .*write_file/), reply]);
  expect(readFileSync(path, "utf8")).toBe(content);
});
