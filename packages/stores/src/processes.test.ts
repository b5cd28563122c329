import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { STORES } from "@topica/fixtures/stores";
import { range } from "@topica/testing/store-samples";
import { describe, expect, onTestFinished, test } from "vitest";

const WRITER = fileURLToPath(new URL("./writer.fixture.ts", import.meta.url));

async function readyWriter(location, name, runs) {
  const child = spawn(process.execPath, ["--import", "tsx", WRITER, location, name, String(runs)]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const writer = { child, out: "", errors: "", ended: once(child, "close") };
  child.stdout.on("data", (data) => (writer.out += data));
  child.stderr.on("data", (data) => (writer.errors += data));
  await Promise.race([once(child.stdout, "data"), writer.ended]);
  expect(writer.out, writer.errors).toBe("ready\n");
  return writer;
}

describe.each([
  { ...STORES[1], processes: 4, runs: 300 },
  { ...STORES[2], processes: 8, runs: 15 },
])("on $name", ({ open, processes, runs }) => {
  test(`${processes} processes that start at once on an empty database all write, without an error`, async () => {
    const { store, location } = await open();
    const writers = await Promise.all(range(processes).map((index) => readyWriter(location, `w${index}`, runs)));
    for (const { child } of writers) child.stdin.write("go\n");
    for (const writer of writers) expect([await writer.ended, writer.errors]).toEqual([[0, null], ""]);

    const total = processes * runs;
    const turns = await store.driver.listTurns("chat");
    expect(turns.map(({ turn, status, sequence }) => [turn, status, sequence])).toEqual(
      range(total).map((index) => [index + 1, "completed", 3]),
    );
    expect(writers.filter(({ out }) => out.includes("answered"))).toHaveLength(1);
    const shared = await store.driver.readEvents("shared", 0);
    expect(shared.map(({ sequence }) => sequence)).toEqual(range(total + 2).map((index) => index + 1));
    expect((await store.cache.stats()).entries).toBe(5);
  }, 180_000);

  test("every commit that a killed process was told of is there, and none is there in part", async () => {
    const { store, location } = await open();
    const writer = await readyWriter(location, "w", 1_000_000);
    writer.child.stdin.write("go\n");
    await expect.poll(() => writer.out, { timeout: 50_000 }).toContain("w-20\n");
    writer.child.kill("SIGKILL");
    await writer.ended;

    const runs = await store.driver.findRuns({ conversationId: "chat", statuses: ["completed"] });
    expect(runs.map((run) => run.assistantRequestId)).toEqual(expect.arrayContaining(writer.out.match(/^w-\d+$/gm)));
    // The server may still be finishing the dead process's last statement.
    const torn = async () => {
      const all = await store.driver.findRuns({});
      const logs = await Promise.all(all.map((run) => store.driver.readEvents(run.assistantRequestId, 0)));
      return all.filter((run, index) => run.sequence !== logs[index].length);
    };
    await expect.poll(torn, { timeout: 20_000 }).toEqual([]);
  });
});
