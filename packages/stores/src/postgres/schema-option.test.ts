import { readFileSync } from "node:fs";
import { startPgBouncer } from "@topica/fixtures/pgbouncer";
import { queryPostgres } from "@topica/fixtures/postgres";
import { closedLater, sharedPostgres } from "@topica/fixtures/stores";
import { commitAll, next, opening, range, request } from "@topica/testing/store-samples";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { PostgresEventStore } from "../postgres.ts";

const FORMAT_1 = readFileSync(new URL("../../formats/1/log.sql", import.meta.url), "utf8");

const newDatabase = async () => (await sharedPostgres()).createDatabase();
const open = (options) => closedLater(new PostgresEventStore(options));
const runIds = async (store) => (await store.listRuns()).runs.map((run) => run.assistantRequestId).sort();
const withPath = (url, path) => `${url}?options=${encodeURIComponent(`-c search_path=${path}`)}`;

const schemasInUse = (url) =>
  queryPostgres(
    url,
    `select nspname from pg_namespace where oid in (select relnamespace from pg_class where relname like 'topica%'
      union select pronamespace from pg_proc where proname like 'topica%') order by 1`,
  ).then((rows) => rows.map(({ nspname }) => nspname));

function poolOn(connectionString) {
  const pool = new pg.Pool({ connectionString, max: 1 });
  onTestFinished(() => pool.end());
  return { pool };
}

describe.each([
  ["a direct connection", async (connectionString) => ({ connectionString })],
  ["one session of a user's pool", async (url) => poolOn(url)],
  ["one session behind PgBouncer", async (url) => ({ connectionString: await startPgBouncer(url, 1) })],
])("on %s", (_, reach) => {
  test("each schema has a log of its own, beside one in public", async () => {
    const url = await newDatabase();
    const connection = await reach(url);
    const schemas = [undefined, "tenant", 'Ten "ant", public; é'];
    const stores = schemas.map((schema) => open({ ...connection, schema }));
    await stores[0].listRuns();
    await Promise.all(
      stores.map(async ({ driver, cache }, at) => {
        await commitAll(driver, opening("same"), next("same", 1));
        await Promise.all(range(3).map((index) => commitAll(driver, opening(`${at}-${index}`))));
        expect(await driver.post("same", request("answer"))).toEqual({ sequence: 3 });
        await cache.set("n", "k", at);
      }),
    );
    for (const [at, store] of stores.entries()) {
      expect(await runIds(store)).toEqual([`${at}-0`, `${at}-1`, `${at}-2`, "same"]);
      expect(await store.cache.get("n", "k")).toBe(at);
    }
    expect(await schemasInUse(url)).toEqual([schemas[2], "public", "tenant"]);
  });
});

test("stores that start at once create their schema once", async () => {
  const connectionString = await newDatabase();
  const stores = range(6).map(() => open({ connectionString, schema: "app" }));
  await Promise.all(stores.map(({ driver }, at) => commitAll(driver, opening(`${at}`))));
  expect(await runIds(stores[0])).toEqual(range(6).map(String));
});

test("without the option, the first log in the search_path is used, and migrated where it is", async () => {
  const url = await newDatabase();
  await queryPostgres(url, `${FORMAT_1}; create schema tenant`);
  const connectionString = withPath(url, "tenant,public");
  expect(await runIds(open({ connectionString }))).toContain("finished");
  expect(await schemasInUse(url)).toEqual(["public"]);
  expect(await runIds(open({ connectionString, schema: "tenant" }))).toEqual([]);
});

test("the option and a search_path find the same log, also after its schema is renamed", async () => {
  const url = await newDatabase();
  await commitAll(open({ connectionString: url, schema: "before" }).driver, opening("a"));
  await queryPostgres(url, "alter schema before rename to after");
  await commitAll(open({ connectionString: withPath(url, "after") }).driver, opening("b"), next("a", 1));
  expect(await runIds(open({ connectionString: url, schema: "after" }))).toEqual(["a", "b"]);
});

test("readOnly names a schema that has no log, and does not create it", async () => {
  const connectionString = await newDatabase();
  await open({ connectionString }).listRuns();
  await expect(open({ connectionString, schema: "typo", readOnly: true }).listRuns()).rejects.toThrow(
    /schema "typo" of the Postgres database .* holds no Topica event log/,
  );
  expect(await queryPostgres(connectionString, "select from pg_namespace where nspname = 'typo'")).toEqual([]);
});

test.each(["", "é".repeat(32), "pg_temp", "$user", "a\0b", "\ud800", 7, null])("the schema %j is refused", (schema) => {
  expect(() => new PostgresEventStore({ connectionString: "postgres://127.0.0.1:1/db", schema })).toThrow(
    expect.objectContaining({ code: "INVALID_ARGUMENT", message: expect.stringContaining("schema must be") }),
  );
});
