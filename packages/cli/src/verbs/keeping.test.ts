import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sharedPostgres } from "@topica/fixtures/stores";
import { expect, test } from "vitest";
import { addPeer, project } from "../command.fixture.ts";

test("an exported run imports into Postgres as PowerShell saved it, and a damaged file makes no store", async () => {
  addPeer("pg");
  const postgres = await sharedPostgres();
  const { topica, front, cwd } = project();
  await front.run("refund 7", { assistantRequestId: "r" });
  const { stdout: file } = await topica("export r");
  writeFileSync(join(cwd, "r.jsonl"), `\ufeff${file.replaceAll("\n", "\r\n")}`, "utf16le");
  const imported = await topica(["import", "r.jsonl", "--store", postgres.url]);
  expect(imported.stdout).toMatch(/^Imported 2 runs/);
  expect(imported.stdout).not.toContain(new URL(postgres.url).password);
  const answered = await topica("answer r yes -m bot.ts", { env: { TOPICA_STORE: postgres.url } });
  expect(answered.stdout).toBe("Turn 1: paid back 7\n");

  const damaged = await topica("import - --store new.db", { input: file.replace('"sequence":2', '"sequence"2') });
  expect([damaged.code, damaged.stderr, existsSync(join(cwd, "new.db"))]).toEqual([
    1,
    expect.stringContaining("line 5"),
    false,
  ]);
});

test("cancel ends a run, and prune deletes only those that have ended", async () => {
  const { topica, json, support, store } = project();
  for (const id of ["a", "b"]) await support.run("refund 7", { assistantRequestId: id });
  expect((await topica("cancel a")).stdout).toBe("Run a is cancelled.\n");
  expect(await json("prune --older-than 0s")).toEqual({ deleted: 1 });
  expect((await store.listRuns()).runs).toMatchObject([{ assistantRequestId: "b" }]);
});
