import { expect, test } from "vitest";
import { folderWith, runExample, startModel } from "../example.fixture.ts";

test("answers from the handbook with its source, and embeds no document twice", async () => {
  const { model, env } = await startModel();
  model.onMessage(/\[1\] returns:1-3 Returns\n.*five days/s, { content: "Five days [1]." });
  const cwd = folderWith({});

  const first = await runExample("rag", { cwd, env });
  expect(first).toEqual({
    status: 0,
    stderr: "",
    stdout: "Indexed 3 new or changed documents.\nFive days [1].\n[1] returns, lines 1 to 3\n",
  });

  model.clearRequests();
  const second = await runExample("rag", { cwd, env });
  expect(second.stdout).toBe(first.stdout.replace("Indexed 3", "Indexed 0"));
  expect(model.getRequests().map(({ path }) => path)).toEqual(["/v1/embeddings", "/v1/chat/completions"]);
});
