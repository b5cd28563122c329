import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventIdOf, newId } from "@topica/core/internal";
import { fillDisk } from "@topica/fixtures/full-disk";
import { turns } from "@topica/fixtures/parts";
import { closedLater, tempFolder } from "@topica/fixtures/stores";
import { commitAll, next, opening, range, request, row } from "@topica/testing/store-samples";
import Database from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { SqliteConnection } from "./sqlite/sqlite-connection.ts";
import { SqliteEventStore } from "./sqlite.ts";

const newPath = () => join(tempFolder(), "events.db");
const open = (path, options = {}) => closedLater(new SqliteEventStore({ path, ...options }));

function openPlain(path) {
  const database = new Database(path);
  onTestFinished(() => void database.close());
  return database;
}

function spyOn(method) {
  const spy = vi.spyOn(SqliteConnection.prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("the file and its folders are created on first use, not before", async () => {
  const path = join(tempFolder(), "a b", "é", "events.db");
  const store = open(path);
  expect(existsSync(path)).toBe(false);
  await commitAll(store.driver, opening("a"));
  expect(openPlain(path).pragma("journal_mode", { simple: true })).toBe("wal");
});

test.each([
  [undefined, 1],
  ["full", 2],
  ["off", 0],
])("synchronous: %s is level %i, also on an existing file", async (synchronous, level) => {
  const store = open(newPath(), { synchronous });
  await store.getRun("a");
  await store.driver.disconnect();
  await store.getRun("a");
  expect(store.driver.session.open.database.pragma("synchronous", { simple: true })).toBe(level);
});

test('":memory:" keeps its data over a disconnect, and shares it with no other store', async () => {
  const store = open(":memory:");
  await commitAll(store.driver, opening("a"));
  await store.driver.disconnect();
  expect(await store.getAgentEvents("a")).toHaveLength(1);
  expect(await open(":memory:").getAgentEvents("a")).toEqual([]);
});

test.each([
  undefined,
  "events.db",
  {},
  { path: "" },
  { path: "a\0" },
  { path: "a", synchronous: "1; drop" },
  { path: "a", retryForMs: -1 },
])("the options %j are refused", (options) => {
  expect(() => new SqliteEventStore(options)).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
});

test("a file that is no database is named, and left as it was", async () => {
  const path = newPath();
  const notes = "My notes, which are no database.\n".repeat(20);
  writeFileSync(path, notes);
  const error = { code: "STORE_FAILED", message: expect.stringMatching(/events\.db.*not a database.*Choose the path/) };
  await expect(open(path).listRuns()).rejects.toMatchObject(error);
  await expect(open(path).driver.commit(opening("a"))).rejects.toMatchObject(error);
  expect(readFileSync(path, "utf8")).toBe(notes);
});

test("a path that is a folder, or lies under a file, says what is needed", async () => {
  const file = newPath();
  writeFileSync(file, "");
  for (const path of [tempFolder(), join(file, "events.db")]) {
    const error = { code: "STORE_FAILED", message: expect.stringContaining("Check that the path names a file") };
    await expect(open(path).listRuns()).rejects.toMatchObject(error);
  }
  await expect(new SqliteEventStore({ path: tempFolder(), readOnly: true }).listRuns()).rejects.toThrow("is a folder");
});

test.each([{ readOnly: true }, { create: false }])(
  "%j creates no file and changes no other database",
  async (options) => {
    const path = newPath();
    await expect(open(path, options).listRuns()).rejects.toThrow(/does not exist/);
    expect(existsSync(path)).toBe(false);
    new Database(path).exec("create table orders (id integer)").close();
    const before = readFileSync(path);
    await expect(open(path, options).listRuns()).rejects.toThrow(/holds no Topica event log/);
    expect(readFileSync(path).equals(before)).toBe(true);
  },
);

test("a full disk fails the commit that does not fit, loses nothing, and passes when there is space", async () => {
  const store = open(newPath());
  await commitAll(store.driver, opening("a"), opening("b"));
  const freeSpace = await fillDisk(store);
  const large = next("a", 1, { events: [row("a", 2), row("a", 3, { payload: `"${"x".repeat(100_000)}"` })] });
  const [failed, small] = await Promise.allSettled([store.driver.commit(large), store.driver.commit(next("b", 1))]);
  expect(failed.reason).toMatchObject({
    code: "STORE_FAILED",
    message: expect.stringMatching(/disk is full.*Free some space/),
  });
  expect(small.value).toBe(true);
  expect(await store.getAgentEvents("a")).toHaveLength(1);
  freeSpace();
  await commitAll(store.driver, large);
  expect(await store.getAgentEvents("a")).toHaveLength(3);
});

test("a commit waits for another's lock without blocking reads or the event loop", async () => {
  const path = newPath();
  const store = open(path);
  await commitAll(store.driver, opening("a"));
  const other = openPlain(path).exec("begin immediate");
  const attempts = spyOn("commit");
  const commit = store.driver.commit(next("a", 1));
  await expect.poll(() => attempts.mock.calls.length, { timeout: 20_000 }).toBeGreaterThan(2);
  expect(await store.getAgentEvents("a")).toHaveLength(1);
  other.exec("commit");
  expect(await commit).toBe(true);
});

test("a lock that is never released ends in STORE_UNAVAILABLE", async () => {
  const path = newPath();
  const store = open(path, { retryForMs: 30 });
  await commitAll(store.driver, opening("a"));
  openPlain(path).exec("begin immediate");
  const error = {
    code: "STORE_UNAVAILABLE",
    retryable: true,
    message: expect.stringContaining("holds its write lock"),
  };
  await expect(store.driver.commit(next("a", 1))).rejects.toMatchObject(error);
});

test("commits of one turn of the event loop share a transaction", async () => {
  const { driver } = open(newPath());
  const transactions = spyOn("commit");
  await Promise.all(range(50).map((index) => commitAll(driver, opening(`${index}`), next(`${index}`, 1))));
  expect(transactions.mock.calls.map(([commits]) => commits.length)).toEqual([50, 50]);
});

test("deleted text is no longer in the file", async () => {
  const path = newPath();
  const store = open(path);
  const events = [row("a", 1, { payload: JSON.stringify("my diagnosis ".repeat(2000)) })];
  await commitAll(store.driver, opening("a", { userId: "user" }, { events }));
  await store.driver.disconnect();
  expect(readFileSync(path).includes("diagnosis")).toBe(true);
  await store.deleteUser("user");
  await store.close();
  expect(readFileSync(path).includes("diagnosis")).toBe(false);
});

test("200 turns of 14 events with 1 KB each way take less than four times their text", async () => {
  const path = newPath();
  const store = open(path);
  const conversationId = crypto.randomUUID();
  const payload = JSON.stringify([{ role: "assistant", content: "x".repeat(1024) }]);
  for (const _ of range(200)) {
    const [id, invokeId] = [newId(), newId()];
    const events = range(14).map((index) =>
      row(id, index + 1, {
        eventId: eventIdOf(invokeId, index + 1),
        eventType: "ConsumeFromTopic",
        detail: { invocationId: "n1", offset: 0 },
        ...(index % 7 === 0 ? { payload } : { ref: 1 }),
      }),
    );
    await commitAll(store.driver, opening(id, { invokeId, conversationId }, { events, status: "completed" }));
  }
  await store.close();
  expect(statSync(path).size).toBeLessThan(4 * 200 * 2048);
});

test.each([
  ["a run's events", ({ driver }) => driver.readEvents("a", 0), "sqlite_autoindex_topica_events_1"],
  ["an event", (store) => store.getEvent("invoke-a-a1"), "topica_runs_invoke"],
  ["an event with an id of its own", (store) => store.getEvent("answer"), "topica_events_custom_id"],
  ["a conversation", (store) => store.getConversationEvents("chat"), "topica_runs_conversation"],
  ["a status", (store) => store.listRuns({ status: "failed", assistant: "a", parentId: null }), "topica_runs_status"],
  ["an assistant", (store) => store.listRuns({ assistant: "a", status: "completed" }), "topica_runs_assistant"],
  ["a user", (store) => store.listRuns({ userId: "u", status: "completed", cursor: "9" }), "topica_runs_user"],
  ["children", (store) => store.listRuns({ parentId: "a" }), "topica_runs_parent"],
  ["a time", (store) => store.listRuns({ since: new Date(0) }), "topica_runs_created"],
  ["due runs", ({ driver }) => driver.findRuns({ dueAt: 1, assistants: ["a"], limit: 9 }), "topica_runs_wake"],
  ["leases", ({ driver }) => driver.renew([{ runId: "a", token: "t" }], 1), "sqlite_autoindex_topica_runs_1"],
  ["runs to delete", (store) => store.deleteConversation("chat"), "topica_runs_parent"],
  ["expired cache entries", (store) => store.cache.set("n", "k", 1), "topica_cache_expiry"],
])("finding %s scans no table", async (_, find, index) => {
  const path = newPath();
  const store = open(path);
  await commitAll(store.driver, opening("a"));
  const queries = spyOn("query");
  await find(store);
  const database = openPlain(path);
  const plans = queries.mock.calls.flatMap(([{ sql, parameters }]) =>
    database.prepare(`explain query plan ${sql}`).all(parameters),
  );
  const text = plans.map(({ detail }) => detail).join("\n");
  expect(text).toContain(index);
  expect(text).not.toContain("SCAN topica");
});

test("a wide commit leaves its checkpoint to the next commit, however wide that is", async () => {
  const path = newPath();
  const { driver } = open(path);
  const wide = (id) =>
    opening(id, {}, { events: range(5000).map((at) => row(id, at + 1, { payload: "7".repeat(7000) })) });
  await commitAll(driver, wide("a"));
  expect(statSync(path).size).toBeLessThan(1_000_000);
  await commitAll(driver, wide("b"));
  expect(statSync(path).size).toBeGreaterThan(70_000_000);
});

test("a wide commit is stored whole or not at all, while other calls go on", async () => {
  const path = newPath();
  const { driver } = open(path);
  await commitAll(driver, opening("a"));
  const wide = (after) => {
    const events = range(4100).map((at) =>
      row("a", after + at + 1, { payload: `${at}`, ...(at === 7 && { eventId: "own" }) }),
    );
    return next("a", after, { events });
  };
  // The answer is stored while the events are being copied, so their commit comes too late.
  const [refused] = await Promise.all([
    driver.commit(wide(1)),
    turns(2).then(() => driver.post("a", request("answer"))),
  ]);
  expect([refused, (await driver.readEvents("a", 0)).length]).toEqual([false, 2]);

  await commitAll(driver, wide(2));
  expect(await driver.readEvents("a", 2)).toEqual(wide(2).events);
  const custom = openPlain(path).prepare("select event_id from topica_events where custom_id = 1").pluck().all();
  expect(custom.sort()).toEqual(["answer", "own"]);
});
