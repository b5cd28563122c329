import { readFileSync } from "node:fs";
import { makeCertificate } from "@topica/fixtures/certificate";
import { startPgBouncer } from "@topica/fixtures/pgbouncer";
import { queryPostgres } from "@topica/fixtures/postgres";
import { dumpPostgres, holdBackup, holdLock, newRole, ownPostgres } from "@topica/fixtures/postgres-admin";
import { startProxy } from "@topica/fixtures/proxy";
import { closedLater, sharedPostgres } from "@topica/fixtures/stores";
import { assertRun, commitAll, next, opening, range, request, row } from "@topica/testing/store-samples";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PostgresEventStore } from "../postgres.ts";

const FORMAT_1 = readFileSync(new URL("../../formats/1/log.sql", import.meta.url), "utf8");
const PATIENT = { timeout: 30_000 };

const newDatabase = async () => (await sharedPostgres()).createDatabase();
const open = (connectionString, options = {}) => closedLater(new PostgresEventStore({ connectionString, ...options }));
const runIds = async (store) => (await store.listRuns()).runs.map((run) => run.assistantRequestId);
const failureOf = (store) => store.listRuns().catch((error) => error);

/** Uses every kind of write that a store has. */
async function exercise(store) {
  await commitAll(store.driver, opening("a"), next("a", 1));
  await Promise.all(range(20).map((index) => commitAll(store.driver, opening(`${index}`), next(`${index}`, 1))));
  expect(await store.driver.post("a", request("answer"))).toEqual({ sequence: 3 });
  await store.driver.saveManifest("m", "{}");
  await store.cache.set("n", "k", 1);
  expect(await store.cache.get("n", "k")).toBe(1);
  await store.cache.clear();
  await store.clearEvents();
  expect(await runIds(store)).toEqual([]);
}

describe("failover", () => {
  async function replicated() {
    const primary = await ownPostgres();
    await commitAll(open(primary.url).driver, opening("a"));
    const standby = await primary.startStandby();
    onTestFinished(() => standby.stop());
    return { primary, standby };
  }

  async function addressOf(server) {
    const address = await startProxy(server.url);
    onTestFinished(() => address.stop());
    return address;
  }

  test.each(["its own", "a user's"])(
    "%s pool leaves a standby when the address moves to the primary",
    async (whose) => {
      const { primary, standby } = await replicated();
      const address = await addressOf(standby);
      const pool = new pg.Pool({ connectionString: address.url });
      onTestFinished(() => pool.end());
      const { driver } = whose === "its own" ? open(address.url) : open(undefined, { pool });
      await Promise.all(range(10).map(() => driver.getRun("a")));
      await queryPostgres(standby.url, "select pg_wal_replay_pause()");
      address.moveTo(primary.url);
      await commitAll(driver, next("a", 1));
      // A connection that stayed on the standby would not see the commit.
      const runs = await Promise.all(range(10).map(() => driver.getRun("a")));
      expect(runs.map(({ sequence }) => sequence)).toEqual(range(10).map(() => 2));
    },
  );

  test("commits go on when the primary dies and its standby is promoted", async () => {
    const { primary, standby } = await replicated();
    const address = await addressOf(primary);
    const { driver } = open(address.url);
    await commitAll(driver, next("a", 1));
    await vi.waitFor(() => assertRun(open(standby.url).driver, "a", { sequence: 2 }), PATIENT);
    await primary.stop();
    address.moveTo(standby.url);
    await expect(open(address.url, { retryForMs: 0 }).driver.commit(next("a", 2))).rejects.toThrow(/the primary/);
    await Promise.all([commitAll(driver, next("a", 2), opening("b")), standby.promote()]);
    await assertRun(driver, "a", { sequence: 3 });
    await assertRun(driver, "b", { turn: 2 });
  });
});

describe("backups", () => {
  test("a store opens and writes while pg_dump runs", async () => {
    const url = await newDatabase();
    await open(url).listRuns();
    await holdBackup(url);
    await exercise(open(url, { retryForMs: 0 }));
  });

  test("a migration gives way to pg_dump without holding up readers, and is made afterwards", async () => {
    const url = await newDatabase();
    await queryPostgres(url, FORMAT_1);
    const finishBackup = await holdBackup(url);
    expect(await failureOf(open(url, { retryForMs: 0 }))).toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: expect.stringContaining("such as a backup"),
    });
    const migrated = runIds(open(url));
    expect(await queryPostgres(url, "select version from topica_schema")).toEqual([{ version: 1 }]);
    await finishBackup();
    expect(await migrated).toContain("finished");
  });

  test("a restored dump goes on where it was", async () => {
    const [url, restored] = [await newDatabase(), await newDatabase()];
    await commitAll(open(url, { schema: "app" }).driver, opening("a"));
    await dumpPostgres(url, restored);
    const store = open(restored, { schema: "app" });
    await commitAll(store.driver, next("a", 1), opening("b"));
    expect(await runIds(store)).toEqual(["b", "a"]);
  });
});

describe("logical replication", () => {
  test.each([
    ["set up", ""],
    ["migrated", FORMAT_1],
  ])("a log is %s under a publication for all tables", async (_, before) => {
    const url = await newDatabase();
    await queryPostgres(url, `${before}; create publication everything for all tables`);
    await exercise(open(url));
    const keyless = `select relname from pg_class where relname like 'topica%' and relkind = 'r'
      and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)`;
    expect(await queryPostgres(url, keyless)).toEqual([]);
  });

  test("after a move to the subscriber, new runs come after the old ones", async () => {
    const publisher = await ownPostgres({ settings: ["wal_level=logical"] });
    const subscriber = await newDatabase();
    await queryPostgres(publisher.url, "create publication everything for all tables");
    const old = open(publisher.url);
    await commitAll(old.driver, opening("pruned", { conversationId: "gone" }), opening("a"), opening("b"));
    await old.deleteConversation("gone");
    await dumpPostgres(publisher.url, subscriber, "--schema-only", "--no-publications");
    await queryPostgres(subscriber, `create subscription move connection '${publisher.url}' publication everything`);
    const copying = "select from pg_subscription_rel where srsubstate not in ('s', 'r')";
    await vi.waitFor(async () => expect(await queryPostgres(subscriber, copying)).toEqual([]), PATIENT);
    await queryPostgres(subscriber, "drop subscription move");
    const store = open(subscriber);
    await commitAll(store.driver, opening("c"));
    expect(await runIds(store)).toEqual(["c", "b", "a"]);
  });

  test("a sequence that is behind and cannot be advanced is named, with the statement that does it", async () => {
    const url = await newDatabase();
    await commitAll(open(url).driver, ...range(5).map((index) => opening(`${index}`)));
    await queryPostgres(url, "alter table topica_runs alter position restart");
    const { driver } = open(await newRole(url, { rowRightsIn: "public" }), { retryForMs: 0 });
    const error = await driver.commit(opening("new")).catch((error) => error);
    await queryPostgres(url, error.message.split("run: ")[1]);
    await commitAll(driver, opening("new"));
  });
});

describe("restricted roles", () => {
  test("a role with only row rights can do everything once the log is set up", async () => {
    const url = await newDatabase();
    await expect(open(await newRole(url), { schema: "app" }).listRuns()).rejects.toThrow(/Grant this role/);
    await open(url, { schema: "app" }).listRuns();
    await exercise(open(await newRole(url, { rowRightsIn: "app" }), { schema: "app" }));
  });

  test("a role that owns its schema needs no right to create schemas", async () => {
    const url = await newDatabase();
    const owner = await newRole(url);
    await queryPostgres(url, `create schema app authorization ${new URL(owner).username}`);
    await exercise(open(owner, { schema: "app" }));
  });
});

test.each(["statement_timeout", "lock_timeout"])("a commit that %s ends in a lock wait is retried", async (setting) => {
  const url = await newDatabase();
  await commitAll(open(url).driver, opening("a"));
  const unlock = await holdLock(url, "select from topica_runs for update");
  const impatient = `${url}?${setting}=300`;
  const committed = open(impatient).driver.commit(next("a", 1));
  // This store gives up after two timeouts, so the other has met one by then.
  await expect(open(impatient, { retryForMs: 0 }).driver.commit(next("a", 1))).rejects.toMatchObject({
    code: "STORE_UNAVAILABLE",
    message: expect.stringContaining("holds a lock"),
  });
  await unlock();
  expect(await committed).toBe(true);
});

describe("encodings", () => {
  async function databaseIn(encoding) {
    const { url } = await sharedPostgres();
    const name = `in_${encoding.toLowerCase()}`;
    await queryPostgres(url, `create database ${name} encoding '${encoding}' template template0`);
    return Object.assign(new URL(url), { pathname: name }).href;
  }

  test("LATIN1 is refused before anything is created", async () => {
    const url = await databaseIn("LATIN1");
    await expect(open(url).listRuns()).rejects.toThrow(/has the encoding LATIN1.*encoding 'UTF8'/);
    expect(await queryPostgres(url, "select from pg_class where relname like 'topica%'")).toEqual([]);
  });

  test("a log that is already in such a database opens, with a warning", async () => {
    const [source, url] = [await newDatabase(), await databaseIn("WIN1252")];
    await commitAll(open(source).driver, opening("Müller"));
    await dumpPostgres(source, url);
    const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warned.mockRestore());
    expect(await runIds(open(url))).toEqual(["Müller"]);
    expect(warned.mock.calls).toEqual([[expect.stringContaining("WIN1252"), "TopicaWarning"]]);
  });

  test("SQL_ASCII holds any text", async () => {
    const { driver } = open(await databaseIn("SQL_ASCII"));
    const payload = JSON.stringify("東京 🙂 \0 \ud800");
    await commitAll(driver, opening("é🙂", {}, { events: [row("é🙂", 1, { payload })] }));
    expect(await driver.readEvents("é🙂", 0)).toMatchObject([{ payload }]);
  });
});

test("each mistake with TLS names its fix, and the fixes work", async () => {
  const { cert, key, certFile } = makeCertificate();
  const onlyTls = "hostssl all all 127.0.0.1/32 password";
  const server = await ownPostgres({ files: { "server.crt": cert, "server.key": key, "pg_hba.conf": onlyTls } });
  const url = server.url.replace("127.0.0.1", "localhost");
  const mistakes = [
    [url, /Add sslmode=verify-full/],
    [`${url}?sslmode=require`, /private authority.*sslrootcert=.*sslmode=no-verify/],
    [`${url}?sslmode=verify-full&sslrootcert=system`, /leave out sslrootcert/],
    [`${await newDatabase()}?sslmode=verify-full`, /sslmode=disable/],
  ];
  for (const [address, fix] of mistakes) {
    expect(await failureOf(open(address))).toMatchObject({ code: "STORE_FAILED", message: expect.stringMatching(fix) });
  }
  await exercise(open(`${url}?sslmode=require&sslrootcert=${certFile}`));
  expect(await runIds(open(`${url}?sslmode=no-verify`))).toEqual([]);
});

describe("behind PgBouncer in transaction mode", () => {
  test("stores that start at once set up the log, and leave nothing in the shared session", async () => {
    const url = await startPgBouncer(await newDatabase(), 1);
    await Promise.all(range(4).map(() => open(url).listRuns()));
    await exercise(open(url));
    const state = "select current_setting('enable_seqscan') as scans, count(*)::int as n from pg_prepared_statements";
    expect(await queryPostgres(url, state)).toEqual([{ scans: "on", n: 0 }]);
  });

  test("a wrong password, database or parameter is named", async () => {
    const url = await startPgBouncer(await newDatabase());
    const mistakes = [
      [{ password: "a-wrong-one" }, /Check the user name and the password/],
      [{ pathname: "missing" }, /Create the database/],
      [{ search: "statement_timeout=1000" }, /set it on the role/],
    ];
    for (const [change, fix] of mistakes) {
      await expect(open(Object.assign(new URL(url), change).href).listRuns()).rejects.toThrow(fix);
    }
  });
});
