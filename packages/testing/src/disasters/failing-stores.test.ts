import { join } from "node:path";
import { Container } from "@topica/core";
import { fillDisk } from "@topica/fixtures/full-disk";
import { closedLater, sharedPostgres, tempFolder } from "@topica/fixtures/stores";
import { PostgresEventStore } from "topica/postgres";
import { SqliteEventStore } from "topica/sqlite";
import { expect, test } from "vitest";
import { committedKeys, ITEMS, orders, TOTAL } from "./orders.fixture.ts";

const options = { assistantRequestId: "order-1" };

/** The orders on a store. The first time that the body `at` runs, it waits for `trouble`. */
function troubled(store, at, trouble) {
  const container = new Container();
  container.registerEventStore(closedLater(store));
  const bodies = [];
  let struck = false;
  const assistant = orders(container, async (label, ctx) => {
    bodies.push({ label, key: ctx.idempotencyKey });
    if (label !== at || struck) return;
    struck = true;
    await trouble(ctx);
  });
  return { assistant, bodies };
}

/** Resumes a run that its store's trouble has stopped, and checks that nothing committed is lost or done again. */
async function expectResumed(store, { assistant, bodies }, eventsBefore) {
  const committed = await committedKeys(store);
  expect(committed).toContain(bodies[0].key);
  bodies.length = 0;
  expect(await assistant.resume("order-1").result()).toMatchObject({ status: "completed", outputs: TOTAL });
  expect(bodies.filter(({ key }) => committed.includes(key))).toEqual([]);
  const events = await store.getEvents();
  expect(events).toEqual(expect.arrayContaining(eventsBefore));
  expect(events.filter(({ eventType }) => eventType.endsWith("Failed"))).toEqual([]);
}

/** `begin` resolves once the server is down. It stays down until `back` is called. */
function outage(postgres) {
  let end = () => {};
  let restarted = Promise.resolve();
  const begin = () =>
    new Promise((isDown) => {
      restarted = postgres.restart(
        () =>
          new Promise((resolve) => {
            end = resolve;
            isDown();
          }),
      );
    });
  const back = () => {
    end();
    return restarted;
  };
  return { begin, back };
}

test("a run rides out a restart of Postgres, and no body runs twice", async () => {
  const postgres = await sharedPostgres();
  const store = new PostgresEventStore({ connectionString: await postgres.createDatabase(), retryForMs: 120_000 });
  const { begin, back } = outage(postgres);
  // The body returns while the server is down, so its commit has to be tried again.
  const { assistant, bodies } = troubled(store, "price 2", () => begin().then(() => void back()));
  expect(await assistant.run(ITEMS, options)).toMatchObject({ status: "completed", outputs: TOTAL });
  await back();
  expect(bodies).toHaveLength(2 + 2 * ITEMS);
  const keys = await committedKeys(store);
  expect(new Set(keys).size).toBe(keys.length);
});

test("when Postgres stays down the caller is told, and resume finishes the run later", async () => {
  const postgres = await sharedPostgres();
  const connectionString = await postgres.createDatabase();
  const store = new PostgresEventStore({ connectionString, retryForMs: 200 });
  const { begin, back } = outage(postgres);
  const before = [];
  const run = troubled(store, "price 2", async () => {
    before.push(...(await store.getEvents()));
    await begin();
  });
  const error = await run.assistant.run(ITEMS, options).catch((thrown) => thrown);
  await back();
  expect(error).toMatchObject({
    code: "STORE_UNAVAILABLE",
    message: expect.stringMatching(/Postgres.*is unavailable/),
  });
  expect(error.message).not.toContain(new URL(connectionString).password);
  await expectResumed(store, run, before);
});

test.each(["price 0", "reserve 3", "total"])(
  "a disk that fills at %s stops the run until there is room",
  async (at) => {
    const store = new SqliteEventStore({ path: join(tempFolder(), "events.db") });
    const before = [];
    let freeSpace = () => {};
    const run = troubled(store, at, async (ctx) => {
      before.push(...(await store.getEvents()));
      freeSpace = await fillDisk(store);
      ctx.log("More than the file's pages have room for.", "x".repeat(100_000));
    });
    await expect(run.assistant.run(ITEMS, options)).rejects.toMatchObject({
      code: "STORE_FAILED",
      message: expect.stringContaining("disk is full"),
    });
    freeSpace();
    await expectResumed(store, run, before);
  },
);
