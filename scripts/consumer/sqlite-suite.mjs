// The store's suite on SQLite, and the ways in which a file can fail, for a runtime that has no Vitest.
import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { SqliteEventStore } from "topica/sqlite";
import { eventStoreSuite } from "topica/testing";

const tests = [];
const test = (name, body) => tests.push({ name, body });
let files = 0;
eventStoreSuite({ test, create: () => new SqliteEventStore({ path: `${files++}.db`, synchronous: "off" }) });

test("text that starts like a byte-order mark stays whole", async () => {
  const store = new SqliteEventStore({ path: ":memory:" });
  for (const text of ["\ufeffa", "\ufffea", "a"]) await store.driver.saveManifest(text, text);
  for (const text of ["\ufeffa", "\ufffea", "a"]) assert.equal(await store.driver.getManifest(text), text);
});

test("closing lets go of the file, and readOnly reads it", async () => {
  const store = new SqliteEventStore({ path: "closed.db" });
  await store.cache.set("rates", "EUR", 1.08, { ttlMs: 60_000 });
  assert.equal(await store.cache.get("rates", "EUR"), 1.08);
  await store.close();
  assert.ok(!existsSync("closed.db-wal"));
  assert.deepEqual((await new SqliteEventStore({ path: "closed.db", readOnly: true }).listRuns()).runs, []);
});

test("a file that is not a database is named", async () => {
  writeFileSync("notes.db", "My notes.\n".repeat(100));
  await assert.rejects(new SqliteEventStore({ path: "notes.db" }).listRuns(), /not a database.*Choose the path/);
});

test("a held lock and a full disk are explained, and pass", async () => {
  const [store, other] = [0, 1].map(() => new SqliteEventStore({ path: "troubled.db", retryForMs: 30 }));
  for (const each of [store, other]) await each.listRuns();
  const execute = ({ driver }, sql) => driver.session.open.query({ sql, parameters: [] });
  const save = () => store.cache.set("notes", "long", "x".repeat(100_000));
  execute(other, "begin immediate");
  await assert.rejects(save(), { code: "STORE_UNAVAILABLE", message: /holds its write lock/ });
  execute(other, "commit");
  execute(store, "pragma max_page_count = 1");
  await assert.rejects(save(), { code: "STORE_FAILED", message: /Free some space/ });
  execute(store, "pragma max_page_count = 1000000");
  await save();
});

for (const { name, body } of tests) {
  await body().catch((error) => {
    console.error(name, error);
    process.exitCode = 1;
  });
}
