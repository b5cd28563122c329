import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith, runExample, startModel } from "./example.fixture.ts";

const inExamples = (path) => fileURLToPath(new URL(path, import.meta.url));
const examples = readdirSync(inExamples("."), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
  .map(({ name }) => name);

/** These start servers before their first run, so their assistant's own file is imported. */
const FILES = { fleet: "shipping.ts", "support-desk": "desk.ts", "next-chat": "lib/agent.ts" };
const ARGS = { "docs-assistant": ["--dir", ".", "--store", "runs.db", "What is it?"] };

test.each([...examples.map((name) => [name, true]), ["docs-assistant", false]])(
  "the manifest of %s loads and gives the same manifest again (with a model: %s)",
  async (name, hasModel) => {
    const { status, stdout, stderr } = await runExample(".", {
      file: "reload.fixture.ts",
      args: [inExamples(`${name}/${FILES[name] ?? "main.ts"}`), ...(ARGS[name] ?? [])],
      env: hasModel ? (await startModel()).env : {},
      cwd: folderWith({ "notes.md": "It is a note." }),
    });
    expect(status, stderr).toBe(0);
    const { written, loaded } = JSON.parse(stdout.split("\n").at(-1));
    expect(JSON.parse(written).workflow.nodes).not.toEqual([]);
    expect(loaded).toBe(written);
  },
);
