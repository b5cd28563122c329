import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { inspectRun } from "@topica/core";
import { STORES } from "@topica/fixtures/stores";
import { expect, onTestFinished, test } from "vitest";
import { committedKeys, TOTAL } from "./orders.fixture.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Gives the lines that the process printed. It is killed as soon as it prints `killAt`, whatever else it is doing. */
async function runProcess(location, killAt = "") {
  const child = spawn(process.execPath, ["--import", "tsx", here("process.fixture.ts"), location, killAt], {
    cwd: here("../../../.."),
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const lines = [];
  createInterface(child.stdout).on("line", (line) => {
    lines.push(JSON.parse(line));
    if (lines.at(-1).label === killAt) child.kill("SIGKILL");
  });
  expect(await once(child, "close")).toEqual(killAt ? [null, "SIGKILL"] : [0, null]);
  return lines;
}

test.each(STORES.filter(({ name }) => name !== "memory"))(
  "on $name, a run that is killed twice is finished by the same request id",
  { timeout: 180_000 },
  async ({ open }) => {
    const { store, location } = await open();
    const lines = [];
    for (const killAt of ["price 2", "total", undefined]) {
      const committed = await committedKeys(store);
      const printed = await runProcess(location, killAt);
      expect(printed.filter(({ key }) => committed.includes(key))).toEqual([]);
      lines.push(...printed);
      const [{ assistantRequestId }] = (await store.listRuns({ parentId: null })).runs;
      const [headline] = (await inspectRun(store, assistantRequestId)).explain().reasons;
      expect(headline).toContain(killAt ? "The process that drove the run is gone" : "The run completed");
    }
    expect(lines.at(-1)).toMatchObject({ status: "completed", outputs: TOTAL });
    const keysOf = (label) => lines.filter((line) => line.label === label).map(({ key }) => key);
    for (const once of ["split", "reserve 2"]) expect(keysOf(once)).toHaveLength(1);
    for (const twice of ["price 2", "total"]) expect(keysOf(twice)).toEqual([keysOf(twice)[0], keysOf(twice)[0]]);
    expect(await committedKeys(store)).toEqual(expect.arrayContaining(lines.flatMap(({ key }) => key ?? [])));
  },
);
