import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Container } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../server.fixture.ts";

/** A server on SQLite, and a second connection to its file such as another process would have. */
async function onSqlite() {
  const folder = mkdtempSync(join(tmpdir(), "topica-pages-"));
  const [store, elsewhere] = [0, 1].map(() => new SqliteEventStore({ path: join(folder, "log.db") }));
  onTestFinished(() => elsewhere.close().then(() => rmSync(folder, { recursive: true })));
  const container = new Container();
  container.registerEventStore(store);
  return { ...(await serve({ container })), store, elsewhere };
}

async function allEvents(json, id, limit = 1000) {
  const events = [];
  for (let after = 0; after !== undefined; ) {
    const page = await json(`/runs/${id}/events?after=${after}&limit=${limit}`);
    events.push(...page.events);
    after = page.nextAfter;
  }
  return events;
}

/** Counts the rows that a store returns. With `ignoresPages` it acts as a driver that knows no third argument. */
function countRows({ driver }, ignoresPages = false) {
  const read = driver.readEvents.bind(driver);
  const counted = { rows: 0 };
  vi.spyOn(driver, "readEvents").mockImplementation(async (id, after, page) => {
    const rows = await read(id, after, ignoresPages ? undefined : page);
    counted.rows += rows.length;
    return rows;
  });
  return counted;
}

test("paging through 60,000 events reads each row once, and the first page reads only its own", async () => {
  const { json, words, store } = await onSqlite();
  await words.run(Array(7500).fill("a").join(" "), { assistantRequestId: "r" });
  const { eventCount } = await store.getRun("r");
  expect(eventCount).toBeGreaterThan(60_000);
  const counted = countRows(store);
  await json("/runs/r/events");
  expect(counted.rows).toBe(1000);
  expect(await allEvents(json, "r")).toHaveLength(eventCount);
  expect(counted.rows).toBe(eventCount);
});

test.each([false, true])(
  "pages hold the same events as the whole log (a driver that ignores pages: %s)",
  async (old) => {
    const { json, support, store } = await onSqlite();
    await support.run("hello", { conversationId: "c" });
    const { waiting } = await support.run("refund 7", { conversationId: "c", assistantRequestId: "r" });
    const counted = countRows(store, old);
    const early = await allEvents(json, "r", 3);
    expect(counted.rows).toBe(early.length);
    await support.answer("r", waiting[0].id, { approved: true }).result();
    expect(await allEvents(json, "r", 3)).toEqual(JSON.parse(JSON.stringify(await store.getAgentEvents("r"))));
    expect(await json("/runs/r/events?after=1000")).toEqual({ events: [] });
  },
);

test("a list of large runs is cut by size, and its cursor leads to the rest", async () => {
  const { json, words } = await serve();
  const options = { conversationId: "c", metadata: { note: "x".repeat(6_000_000) } };
  for (const id of ["a", "b", "c"]) await words.run("x", { ...options, assistantRequestId: id });
  const ids = (runs) => runs.map(({ assistantRequestId }) => assistantRequestId).join("");
  const first = await json("/runs");
  const second = await json(`/runs?cursor=${first.nextCursor}`);
  expect([ids(first.runs), ids(second.runs), second.nextCursor]).toEqual(["cb", "a", undefined]);
  expect(ids((await json("/conversations/c")).turns)).toBe("bc");
});

test("a list that takes several reads of the store has each run once", async () => {
  const { json, words } = await serve();
  for (let count = 0; count < 70; count++) await words.run("x", { assistantRequestId: `r${count}` });
  const first = await json("/runs?limit=60");
  const second = await json(`/runs?cursor=${first.nextCursor}`);
  expect([first.runs.length, second.runs.length, second.runs[0].assistantRequestId]).toEqual([60, 10, "r9"]);
});

test.each(["store", "elsewhere"])(
  "a turn that is pruned through %s leaves the prompts that were read before",
  async (by) => {
    const server = await onSqlite();
    const { support, send } = server;
    await support.run("my old address", { conversationId: "c" });
    await support.run("refund 7", { conversationId: "c", assistantRequestId: "r" });
    const showsTurn = () =>
      Promise.all(
        ["steps/0", "events"].map(async (path) =>
          (await (await send(`/runs/r/${path}`)).text()).includes("old address"),
        ),
      );
    expect(await showsTurn()).toEqual([true, true]);
    expect(await server[by].prune({ olderThanMs: 0 })).toBe(1);
    expect(await showsTurn()).toEqual([false, false]);
  },
);
