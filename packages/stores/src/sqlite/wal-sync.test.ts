import { fstatSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { until } from "@topica/fixtures/parts";
import { closedLater, tempFolder } from "@topica/fixtures/stores";
import { commitAll, next, opening, range, request, row } from "@topica/testing/store-samples";
import { expect, onTestFinished, test, vi } from "vitest";
import { SqliteEventStore } from "../sqlite.ts";
import { WalSync } from "./wal-sync.ts";

const MB = 1024 * 1024;
const megabyte = (id) =>
  opening(id, {}, { events: range(100).map((at) => row(id, at + 1, { payload: "7".repeat(10_000) })) });

/** A store, and the inode of each file that is flushed in the background. */
async function watched(onFlush = () => {}) {
  const handle = await open(new URL(import.meta.url));
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const [{ datasync }, flushed] = [prototype, []];
  const spy = vi.spyOn(prototype, "datasync").mockImplementation(async function () {
    flushed.push(fstatSync(this.fd).ino);
    onFlush();
    return datasync.call(this);
  });
  onTestFinished(() => spy.mockRestore());
  const path = join(tempFolder(), "events.db");
  return { path, flushed, driver: closedLater(new SqliteEventStore({ path })).driver };
}

test("the WAL file is flushed after a lone commit, and after any other write", async () => {
  const { path, flushed, driver } = await watched();
  await commitAll(driver, opening("a"));
  await until(() => expect(flushed).toContain(statSync(`${path}-wal`).ino));
  for (const write of [() => driver.post("a", request("answer")), () => driver.saveManifest("m", "{}")]) {
    flushed.length = 0;
    await write();
    await until(() => expect(flushed).toHaveLength(1));
  }
});

test("new rows are checkpointed after a flush, long before the WAL file is full", async () => {
  const { path, driver } = await watched();
  await commitAll(driver, megabyte("a"), megabyte("b"), megabyte("c"), megabyte("d"));
  await until(() => expect(statSync(path).size).toBeGreaterThan(3 * MB));
});

test("small commits are checkpointed as often as SQLite would, once a flush has failed", async () => {
  const sizeAfter = async (onFlush) => {
    const { path, flushed, driver } = await watched(onFlush);
    await commitAll(driver, opening("a"));
    await until(() => expect(flushed).not.toEqual([]));
    for (const at of range(500)) await commitAll(driver, next("a", at + 1));
    vi.restoreAllMocks();
    return statSync(path).size;
  };
  expect(await sizeAfter(undefined)).toBeLessThan(10_000);
  expect(await sizeAfter(() => expect.fail("The disk refuses."))).toBeGreaterThan(100_000);
});

test("a writer that gets ahead of the disk flushes before it continues", () => {
  // The file is missing, so each attempt shows as a failure.
  const attempted = vi.fn();
  const sync = new WalSync(join(tempFolder(), "missing-wal"), { flushed() {}, failed: attempted });
  sync.wrote(2 * MB);
  sync.wrote(2 * MB);
  expect(attempted).not.toHaveBeenCalled();
  sync.wrote(2 * MB);
  expect(attempted).toHaveBeenCalledOnce();
});
