import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportRun } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { expect, test } from "vitest";
import { project } from "../command.fixture.ts";

test("check reads a log of format 1 through the module's own store, and does not migrate it", async () => {
  const { topica, json, cwd } = project({
    "old.db": readFileSync(new URL("../../../stores/formats/1/log.sqlite", import.meta.url)),
    "own.ts": `import { container } from "topica";
      import { SqliteEventStore } from "topica/sqlite";
      container.registerEventStore(new SqliteEventStore({ path: "old.db" }));
      export { default } from "./bot.ts";`,
  });
  const unmigrating = () => new SqliteEventStore({ path: join(cwd, "old.db"), create: false });
  expect((await json("check own.ts")).checked).toBe(3);
  await expect(unmigrating().listRuns()).rejects.toThrow(/has the older schema 1/);

  expect((await topica("run own.ts hello")).code).toBe(0);
  const migrated = unmigrating();
  expect((await migrated.listRuns({ assistant: "support" })).runs).toHaveLength(3);
  await migrated.close();
});

test("replay takes files and ids, and exits with 1 if one differs", async () => {
  const { topica, support, words, store, cwd } = project();
  await support.run("hello", { assistantRequestId: "chat" });
  await words.run("a b", { assistantRequestId: "w" });
  writeFileSync(join(cwd, "chat.jsonl"), await exportRun(store, "chat"));
  const { code, stdout } = await topica("replay bot.ts w chat.jsonl", { env: { SYSTEM_MESSAGE: "Be brief." } });
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/^matches w\ndiffers chat.jsonl\n.*"think"[\s\S]*Be brief/),
  ]);
});

test("check lists the runs that the module could not resume", async () => {
  const { topica, support, assistant, node, input, output } = project();
  await support.run("refund 7");
  await assistant("words", node("gone", input, String, output)).start("a", { assistantRequestId: "old" });
  const { code, stdout } = await topica("check bot.ts");
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/old +queued +The new code lacks node "gone"\.\n\n.* 1 of 2 /),
  ]);
});
