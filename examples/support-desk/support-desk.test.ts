import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exportRun } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, runExample } from "../example.fixture.ts";

test("a worker finishes a killed run as the same user's agent, and no token is stored", async () => {
  const cwd = folderWith({});
  const { status, stdout, stderr } = await runExample("support-desk", { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  expect(
    stdout
      .trim()
      .split("\n\n")
      .map((part) => part.split("\n  ")),
  ).toEqual([
    [
      "Ann's server got SIGKILL, and a worker finishes her turn:",
      "calling find_order",
      "[large; You help ann. May escalate.] Order 7 of ann was paid with card [hidden].",
    ],
    [
      expect.any(String),
      "calling find_order",
      "[small; You help bo. May not escalate.] Order 8 of bo was paid with card [hidden].",
    ],
    [expect.any(String), "Goes by Bobo"],
    ["A handoff:", "calling transfer_to_billing", "waiting for approval"],
    ["Approved:", "calling refund", "[billing] Refunded."],
    [expect.any(String), "[billing] Thanks"],
    ["REFUSED: Please stay polite."],
  ]);

  const store = new SqliteEventStore({ path: join(cwd, "support-desk.db") });
  onTestFinished(() => store.close());
  const [killed] = (await store.listRuns({ userId: "ann" })).runs;
  const files = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "latin1"));
  for (const stored of [files.join(), await exportRun(store, killed.assistantRequestId)]) {
    expect(stored).toContain("You help ann.");
    expect(stored).not.toContain("vault-key");
  }
});
