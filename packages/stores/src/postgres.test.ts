import { inspect } from "node:util";
import { scrub } from "@topica/core/internal";
import { freePort, queryPostgres } from "@topica/fixtures/postgres";
import { startProxy } from "@topica/fixtures/proxy";
import { closedLater, sharedPostgres } from "@topica/fixtures/stores";
import { assertRun, commitAll, HOUR, next, opening, range, request, row, TOKEN } from "@topica/testing/store-samples";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PostgresEventStore } from "./postgres.ts";

const newDatabase = async () => (await sharedPostgres()).createDatabase();
const open = (connectionString, options = {}) => closedLater(new PostgresEventStore({ connectionString, ...options }));
const payloads = async (driver, runId) => (await driver.readEvents(runId, 0)).map(({ payload }) => payload);

function newPool(options) {
  const pool = new pg.Pool(options);
  onTestFinished(() => pool.end());
  return pool;
}

/** A store behind a proxy and one that is not, on a database with the run "a". */
async function proxied() {
  const url = await newDatabase();
  const proxy = await startProxy(url);
  onTestFinished(() => proxy.stop());
  const { driver } = open(proxy.url);
  await commitAll(driver, opening("a"));
  return { proxy, driver, direct: open(url).driver };
}

describe.each(["request", "answer"])("when a connection breaks and the %s is lost", (lose) => {
  test("each commit of a batch is stored once and gets its true result", async () => {
    const { proxy, driver } = await proxied();
    proxy.cutAt("topica_commit", lose);
    const batch = [
      next("a", 1, { status: "waiting" }),
      opening("b"),
      opening("c", {}, { events: [] }),
      next("a", 7),
      next("none", 0),
    ];
    expect(await Promise.all(batch.map((commit) => driver.commit(commit)))).toEqual([true, true, true, false, false]);
    expect(proxy.cuts()).toBe(1);
    expect([await payloads(driver, "a"), await payloads(driver, "b")].map(({ length }) => length)).toEqual([2, 1]);
  });

  test("a commit that only ends the lease succeeds", async () => {
    const { proxy, driver } = await proxied();
    proxy.cutAt("topica_commit", lose);
    expect([await driver.commit(next("a", 1, { events: [], status: "waiting" })), proxy.cuts()]).toEqual([true, 1]);
  });

  test("a commit is not confused with the events of a process that took the run over", async () => {
    const { proxy, driver, direct } = await proxied();
    proxy.cutAt("topica_step", lose, async () => {
      await direct.claim({ runId: "a", token: "thief" }, HOUR, "anyone");
      const { sequence } = await direct.getRun("a");
      await direct.commit(next("a", sequence, { token: "thief", events: [row("a", sequence + 1, { payload: "2" })] }));
    });
    expect(await driver.commit(next("a", 1, { events: [row("a", 2, { payload: "1" })] }))).toBe(lose === "answer");
    expect(await payloads(driver, "a")).toEqual(lose === "answer" ? [undefined, "1", "2"] : [undefined, "2"]);
  });

  test("a post is stored once and wins", async () => {
    const { proxy, driver } = await proxied();
    proxy.cutAt("commit\0", lose);
    expect([await driver.post("a", request("answer")), proxy.cuts()]).toEqual([{ sequence: 2 }, 1]);
    await assertRun(driver, "a", { sequence: 2 });
  });

  test("a post wins only if it came before its rival", async () => {
    const { proxy, driver, direct } = await proxied();
    proxy.cutAt(lose === "answer" ? "commit\0" : "begin", lose, () => direct.post("a", request("answer", '"rival"')));
    expect(await driver.post("a", request("answer", '"ours"'))).toEqual(
      lose === "answer" ? { sequence: 2 } : "duplicate",
    );
    expect(await payloads(driver, "a")).toEqual([undefined, lose === "answer" ? '"ours"' : '"rival"']);
  });

  test("a claim succeeds", async () => {
    const { proxy, driver } = await proxied();
    proxy.cutAt("lease_until", lose);
    expect([await driver.claim({ runId: "a", token: "second" }, HOUR, TOKEN), proxy.cuts()]).toEqual([true, 1]);
  });
});

test("connections that drop while idle harm nothing", async () => {
  const { proxy, driver } = await proxied();
  await Promise.all(range(10).map(() => driver.getRun("a")));
  proxy.dropAll();
  await commitAll(driver, next("a", 1));
  await assertRun(driver, "a", { sequence: 2 });
});

test("runs go on through a crash of the server, with nothing lost or doubled", async () => {
  const { driver } = open(await newDatabase());
  const ids = range(20).map(String);
  await commitAll(driver, ...ids.map((id) => opening(id)));
  let restarted = false;
  const writers = ids.map(async (id) => {
    let after = 1;
    for (let left = 3; left > 0; left -= Number(restarted)) await commitAll(driver, next(id, after++));
    return after;
  });
  await (await sharedPostgres()).restart();
  restarted = true;
  const stored = async (id) => (await driver.readEvents(id, 0)).length;
  expect(await Promise.all(writers)).toEqual(await Promise.all(ids.map(stored)));
});

test("a server that stays down gives STORE_UNAVAILABLE, and the store works again once it is back", async () => {
  const { driver } = open(await newDatabase(), { retryForMs: 50 });
  await commitAll(driver, opening("a"));
  await (await sharedPostgres()).restart(async () => {
    await expect(driver.commit(next("a", 1))).rejects.toMatchObject({ code: "STORE_UNAVAILABLE", retryable: true });
  });
  await commitAll(driver, next("a", 1));
});

test("a wrong address, password or database is named, without the password", async () => {
  const good = new URL(await newDatabase());
  const cases = [
    [{ port: await freePort() }, "STORE_UNAVAILABLE", /127\.0\.0\.1:\d+\/test_\d+.*ECONNREFUSED.*server is running/],
    [{ password: "a%20wrong%2Fone" }, "STORE_FAILED", /Check the user name and the password/],
    [{ pathname: "missing" }, "STORE_FAILED", /"missing" does not exist.*Create the database/],
  ];
  for (const [change, code, message] of cases) {
    const url = Object.assign(new URL(good), change);
    const error = await open(url.href)
      .listRuns()
      .catch((error) => error);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(inspect(error, { depth: 9 })).not.toContain(url.password);
  }
  expect(scrub("it was a wrong/one")).toBe("it was ***");
});

test.each([
  undefined,
  {},
  { pool: {} },
  { connectionString: "" },
  { connectionString: "events.db" },
  { connectionString: "postgres://me:hunter#2@127.0.0.1/db" },
])("the options %j are refused", (options) => {
  const refusal = expect.objectContaining({ code: "INVALID_ARGUMENT", message: expect.not.stringContaining("hunter") });
  expect(() => new PostgresEventStore(options)).toThrow(refusal);
});

test("a user's pool keeps no session state of ours, as a transaction pooler demands, and is never ended", async () => {
  const pool = newPool({ connectionString: await newDatabase(), max: 1 });
  const session = async () => {
    const { rows } = await pool.query(`
      select pg_backend_pid() as pid, (select count(*) from pg_prepared_statements) as prepared,
        (select count(*) from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()) as locks,
        (select json_object_agg(name, setting) from pg_settings where name not like 'plpgsql%') as settings`);
    return rows;
  };
  const before = await session();
  const store = new PostgresEventStore({ pool });
  await commitAll(store.driver, opening("a"), next("a", 1));
  await store.driver.post("a", request("answer"));
  expect(await store.driver.post("a", request("answer"))).toBe("duplicate");
  await store.cache.set("n", "k", 1);
  await store.clearEvents();
  await store.close();
  expect(await session()).toEqual(before);
  expect(pool.listenerCount("error")).toBe(0);
});

test.each([
  ["straight to the server", false, ["topica_create", "topica_settle", "topica_step"], "off"],
  ["through a pooler", true, [], "on"],
])("a connection %s keeps statements prepared only if it is direct", async (_, likePooler, prepared, scans) => {
  const proxy = await startProxy(await newDatabase(), { likePooler });
  onTestFinished(() => proxy.stop());
  const { driver } = open(proxy.url);
  const statements = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => statements.mockRestore());
  const commits = [opening("a"), next("a", 1), next("a", 2, { status: "completed" })];
  await commitAll(driver, ...commits);
  await assertRun(driver, "a", { sequence: 3, status: "completed", turn: 1 });
  const { rows } = await statements.mock.contexts.at(-1).query(`
    select array(select name from pg_prepared_statements order by name) as prepared,
      current_setting('enable_seqscan') as scans`);
  expect(rows).toEqual([{ prepared, scans }]);
});

test("runs that many processes add to a conversation one by one get their turns in order", async () => {
  const url = await newDatabase();
  const drivers = range(6).map(() => open(url).driver);
  await Promise.all(drivers.map((driver, at) => commitAll(driver, ...range(15).map((run) => opening(`${at}-${run}`)))));
  expect((await drivers[0].listTurns("chat")).map(({ turn }) => turn)).toEqual(range(90).map((turn) => turn + 1));
});

test("a batch of commits is one statement", async () => {
  const { driver } = open(await newDatabase());
  await driver.getRun("connects");
  const statements = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => statements.mockRestore());
  await Promise.all(range(10).map((index) => commitAll(driver, opening(`${index}`), next(`${index}`, 1))));
  expect(statements).toHaveBeenCalledTimes(2);
});

test("leases follow the server's clock, not this process's", async () => {
  const { driver } = open(await newDatabase());
  await commitAll(driver, opening("a"));
  vi.setSystemTime(Date.now() + 2 * HOUR);
  onTestFinished(() => void vi.useRealTimers());
  expect(await driver.claim({ runId: "a", token: "hasty" }, HOUR)).toBe(false);
  await assertRun(driver, "a", { leased: true });
});

test.each(["read committed", "repeatable read"])(
  "under %s, batches in opposite orders never deadlock or share a turn",
  async (level) => {
    const url = await newDatabase();
    const name = new URL(url).pathname.slice(1);
    await queryPostgres(url, `alter database ${name} set default_transaction_isolation = '${level}'`);
    // A deadlock would be retried unseen if the server broke it, so here it would hang the test.
    await queryPostgres(url, `alter database ${name} set deadlock_timeout = '1h'`);
    const drivers = range(4).map(() => open(url).driver);
    const chats = range(12).map(String);
    await Promise.all(
      drivers.map(async (driver, writer) => {
        const order = writer % 2 ? chats : chats.toReversed();
        for (const round of range(10)) {
          const own = order.map((chat) => opening(`${writer}-${round}-${chat}`, { conversationId: chat }));
          await Promise.all(own.map((commit) => commitAll(driver, commit)));
          await Promise.all(
            order.map((chat) =>
              driver.commit(round ? next(chat, round) : opening(chat, { conversationId: `w${writer}` })),
            ),
          );
          await driver.renew(
            order.map((runId) => ({ runId, token: TOKEN })),
            HOUR,
          );
        }
      }),
    );
    for (const chat of chats) {
      expect((await drivers[0].listTurns(chat)).map(({ turn }) => turn)).toEqual(range(40).map((index) => index + 1));
      await assertRun(drivers[0], chat, { sequence: 10 });
    }
  },
);

test("commits and renewals do not queue behind reads", async () => {
  const url = await newDatabase();
  const { driver } = open(url);
  await commitAll(driver, opening("a"));
  const blocker = await newPool({ connectionString: url }).connect();
  await blocker.query("begin; lock table topica_manifests");
  let finished = 0;
  const reads = Promise.all(range(30).map(() => driver.getManifest("m").finally(() => finished++)));
  try {
    await commitAll(driver, next("a", 1));
    expect(await driver.renew([{ runId: "a", token: TOKEN }], 2 * HOUR)).toEqual(new Map([[TOKEN, 2]]));
    expect(finished).toBe(0);
  } finally {
    await blocker.query("rollback");
    blocker.release();
  }
  expect(await reads).toHaveLength(30);
});
