import { commitAll, HOUR, idOf, next, opening, range, request, row, TIME, TOKEN } from "@topica/testing/store-samples";
import { describe, expect, test } from "vitest";
import { DATABASES } from "./databases.fixture.ts";

describe.each(DATABASES)("on $name", ({ open, query, make }) => {
  test("a page of events ends at its count, or with the event that reaches its bytes", async () => {
    const { driver } = (await open()).store;
    const payloads = [undefined, `"${"é".repeat(49)}"`, undefined, `"${"x".repeat(98)}"`, "1"];
    const events = payloads.map((payload, at) => row("a", at + 1, { payload }));
    await commitAll(driver, opening("a", {}, { events }));
    const page = async (after, limit, maxBytes) =>
      (await driver.readEvents("a", after, { limit, maxBytes })).map(({ sequence }) => sequence);
    expect(await page(0, 3, 1000)).toEqual([1, 2, 3]);
    expect(await page(0, 10, 100)).toEqual([1, 2]);
    expect(await page(1, 10, 101)).toEqual([2, 3, 4]);
    expect(await page(5, 10, 100)).toEqual([]);
  });

  test("a renewal writes a lease only once a tenth of it has passed", async () => {
    const { store, location } = await open();
    await commitAll(store.driver, opening("a"));
    const move = async (ms) =>
      Number(
        (await query(location, `update topica_runs set lease_until = lease_until - ${ms} returning lease_until`))[0]
          .lease_until,
      );
    const renew = () => store.driver.renew([{ runId: "a", token: TOKEN }], HOUR);
    const recent = await move(HOUR / 20);
    expect([await renew(), await move(0)]).toEqual([new Map([[TOKEN, 1]]), recent]);
    await move(HOUR / 10);
    expect(await renew()).toEqual(new Map([[TOKEN, 1]]));
    expect(await move(0)).toBeGreaterThan(recent);
  });

  test("an event is one row that plain SQL can read", async () => {
    const { store, location } = await open();
    const events = [row("a", 1, { detail: { message: "hi" }, payload: '{"n":1}' })];
    await commitAll(store.driver, opening("a", {}, { events }));
    const rows = await query(location, "select * from topica_events");
    expect(rows.map((event) => ({ ...event, timestamp: Number(event.timestamp) }))).toEqual([
      {
        request_id: "a",
        sequence: 1,
        event_id: idOf("a", 1),
        custom_id: 0,
        conversation_id: "chat",
        event_type: "Log",
        name: "node",
        timestamp: TIME + 1,
        detail: '{"message":"hi"}',
        ref: null,
        payload: '{"n":1}',
      },
    ]);
  });

  test("a newer schema is refused, for reading too", async () => {
    const { store, reopen, location } = await open();
    await store.listRuns();
    await query(location, "update topica_schema set version = 99 returning version");
    const error = { code: "STORE_TOO_NEW", message: expect.stringMatching(/schema 99.*Upgrade Topica/) };
    await expect(reopen().driver.commit(opening("a"))).rejects.toMatchObject(error);
    await expect(make(location, { readOnly: true }).listRuns()).rejects.toMatchObject(error);
  });

  test("readOnly follows the log and refuses every write", async () => {
    const { store, location } = await open();
    await store.cache.set("n", "k", 1);
    await store.driver.disconnect();
    const reader = make(location, { readOnly: true });
    expect(await reader.cache.get("n", "k")).toBe(1);
    await commitAll(store.driver, opening("a"));
    const { driver, cache } = reader;
    for (const write of [
      driver.commit(next("a", 1)),
      driver.post("a", request("x")),
      cache.clear(),
      reader.clearEvents(),
    ].map((call) => call.catch((error) => error))) {
      expect(await write).toMatchObject({ code: "STORE_FAILED", message: expect.stringContaining("readOnly") });
    }
    expect(await reader.getAgentEvents("a")).toHaveLength(1);
  });

  test("create: false refuses an empty database, and writes to one that is set up later", async () => {
    const { store, location } = await open();
    const careful = make(location, { create: false });
    await expect(careful.listRuns()).rejects.toMatchObject({ code: "STORE_FAILED" });
    await commitAll(store.driver, opening("a"));
    expect(await careful.deleteConversation("chat")).toBe(1);
  });

  test("closing lets commits in flight finish, and refuses later calls", async () => {
    const { store, reopen } = await open();
    const commits = Promise.all(range(300).map((index) => store.driver.commit(opening(`${index}`))));
    await Promise.all([store.close(), store.close()]);
    expect(await commits).toEqual(range(300).map(() => true));
    for (const call of [
      () => store.listRuns(),
      () => store.driver.commit(next("1", 1)),
      () => store.cache.get("n", "k"),
    ]) {
      await expect(call()).rejects.toMatchObject({ code: "STORE_CLOSED" });
    }
    const turns = await reopen().driver.listTurns("chat");
    expect(turns.map((turn) => turn.assistantRequestId)).toEqual(range(300).map(String));
  });

  test("a run's commits keep their order when none waits for the one before", async () => {
    const { driver } = (await open()).store;
    const commits = [opening("a"), ...range(300).map((index) => next("a", index + 1))];
    expect(await Promise.all(commits.map((commit) => driver.commit(commit)))).toEqual(commits.map(() => true));
  });

  test("a commit with a taken event id is refused whole, and the rest of its batch is not", async () => {
    const { driver } = (await open()).store;
    await commitAll(driver, opening("a"));
    await driver.post("a", request("taken"));
    const clash = opening("b", {}, { events: [row("b", 1), row("b", 2, { eventId: "taken" })] });
    const results = await Promise.all([next("a", 2), clash, opening("c")].map((commit) => driver.commit(commit)));
    expect(results).toEqual([true, false, true]);
    expect([await driver.getRun("b"), await driver.readEvents("b", 0)]).toEqual([undefined, []]);
  });

  test("a conversation deleted from elsewhere leaves no row, however its live runs race", async () => {
    const { store, reopen, location } = await open();
    const ids = range(30).map(String);
    await Promise.all(ids.map((id) => commitAll(store.driver, opening(id))));
    const writers = ids.map(async (id) => {
      for (let after = 1; await store.driver.commit(next(id, after)); after++);
    });
    expect(await reopen().deleteConversation("chat")).toBe(30);
    await Promise.all(writers);
    expect(
      await query(location, "select request_id from topica_events union select request_id from topica_runs"),
    ).toEqual([]);
  });
});
