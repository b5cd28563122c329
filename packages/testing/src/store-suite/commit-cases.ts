import assert from "node:assert/strict";
import { noUsage } from "@topica/core/internal";
import {
  AWKWARD,
  AWKWARD_ID,
  assertRows,
  assertRun,
  type Cases,
  commitAll,
  idOf,
  next,
  opening,
  range,
  row,
  TIME,
  TOKEN,
} from "./samples.ts";

export const commitCases: Cases = {
  async "a first commit creates the run, leased to its writer"({ driver }) {
    const commit = opening("a", { userId: "user", metadata: '{"plan":"free"}' }, { manifestId: "m" });
    await commitAll(driver, commit);
    const state = { status: "running", sequence: 1, turn: 1, updatedAt: TIME + 1, manifestId: "m" } as const;
    await assertRun(driver, "a", {
      ...commit.create,
      ...state,
      owner: TOKEN,
      leased: true,
      wakeAt: undefined,
      usage: undefined,
    });
    assert.equal(await driver.getRun("A"), undefined);
  },

  async "a taken id refuses a second creation and keeps the first"({ driver }) {
    await commitAll(driver, opening("a"));
    assert.equal(await driver.commit(opening("a", { invokeId: "other" }, { token: "other" })), false);
    await assertRun(driver, "a", { invokeId: "invoke-a", owner: TOKEN, sequence: 1 });
  },

  async "a commit with the wrong token or sequence, or to no run, writes nothing"({ driver }) {
    await commitAll(driver, opening("a"));
    const before = await driver.getRun("a");
    const change = { status: "completed", manifestId: "m" } as const;
    const wrong = [
      next("a", 1, { token: "other" }),
      next("a", 1, { token: undefined }),
      next("a", 0),
      next("a", 2),
      next("b", 0),
    ];
    for (const commit of wrong) assert.equal(await driver.commit({ ...commit, ...change }), false);
    assert.deepEqual(await driver.getRun("a"), before);
    assertRows(await driver.readEvents("a", 0), [row("a", 1)]);
    assertRows(await driver.readEvents("b", 0), []);
  },

  async "a commit without a token needs a run without an owner"({ driver }) {
    await commitAll(driver, opening("a", {}, { token: undefined }), next("a", 1, { token: undefined }));
    assert.equal(await driver.commit(next("a", 2)), false);
    await assertRun(driver, "a", { sequence: 2, owner: undefined, leased: false });
  },

  async "any status but running releases the lease, and sets the time to wake"({ driver }) {
    await commitAll(driver, opening("a"), next("a", 1, { status: "running" }));
    await assertRun(driver, "a", { status: "running", owner: TOKEN, leased: true });
    await commitAll(driver, next("a", 2, { status: "waiting", wakeAt: TIME + 0.5 }));
    await assertRun(driver, "a", { status: "waiting", wakeAt: TIME + 0.5, owner: undefined, leased: false });
    await commitAll(driver, next("a", 3, { token: undefined }));
    await assertRun(driver, "a", { status: "waiting", wakeAt: TIME + 0.5 });
    await commitAll(
      driver,
      next("a", 4, { token: undefined, status: "failed" }),
      opening("b", {}, { status: "queued" }),
    );
    await assertRun(driver, "a", { status: "failed", wakeAt: undefined });
    await assertRun(driver, "b", { status: "queued", owner: undefined });
  },

  async "usage and the manifest stay until a commit replaces them"({ driver }) {
    const usage = { ...noUsage(), inputTokens: 7, costUsd: 0.000_012_3 };
    await commitAll(driver, opening("a"), next("a", 1, { usage, manifestId: "one" }), next("a", 2));
    await assertRun(driver, "a", { usage, manifestId: "one" });
    await commitAll(driver, next("a", 3, { manifestId: "two" }));
    await assertRun(driver, "a", { usage, manifestId: "two" });
  },

  async "a commit without events changes only the status"({ driver }) {
    await commitAll(driver, opening("a"), next("a", 1, { events: [], status: "waiting" }));
    await assertRun(driver, "a", { status: "waiting", sequence: 1, updatedAt: TIME + 1 });
  },

  async "every column of an event comes back exactly"({ driver }) {
    const events = [
      row("a", 1, {
        name: AWKWARD_ID,
        detail: { message: AWKWARD, [AWKWARD]: [1.5, null] },
        payload: JSON.stringify(AWKWARD),
      }),
      row("a", 2, { name: "NULL", detail: {}, ref: 1 }),
      row("a", 3, { name: "007", payload: "null", timestamp: 0 }),
      row("a", 4, { payload: "[1.0, 1e3]", ref: ["concat", ["history"], ["pick", ["item", 4, 0], AWKWARD]] }),
      row("a", 5, { payload: JSON.stringify("é".repeat(1_000_000)) }),
    ];
    await commitAll(driver, opening("a", {}, { events }));
    assertRows(await driver.readEvents("a", 0), events);
    assertRows(await driver.readEvents("a", 3), events.slice(3));
    assertRows(await driver.readEvents("a", 5), []);
  },

  async "reading a page at a time gives every event once, however small the pages"({ driver }) {
    const events = [1, 2, 3, 4, 5].map((sequence) => row("a", sequence, { payload: `"${"x".repeat(100)}"` }));
    await commitAll(driver, opening("a", {}, { events }));
    for (const page of [
      { limit: 2, maxBytes: 1_000_000 },
      { limit: 100, maxBytes: 1 },
    ]) {
      const read = [];
      while (read.length < events.length) {
        const rows = await driver.readEvents("a", read.length, page);
        assert.ok(rows.length > 0, `The page after event ${read.length} is empty.`);
        read.push(...rows);
      }
      assertRows(read, events);
    }
  },

  async "ids are text, whatever they hold"({ driver }) {
    for (const id of [AWKWARD_ID, "NULL", "1.0", "1", " 1", "語".repeat(240)]) {
      const commit = opening(id, { conversationId: id, assistant: id, userId: id });
      await commitAll(driver, commit, next(id, 1));
      await assertRun(driver, id, { ...commit.create, turn: 1, sequence: 2 });
      assert.deepEqual(await driver.locateEvent(idOf(id, 2)), { runId: id, sequence: 2 });
    }
  },

  async "one commit takes thousands of events"({ driver }) {
    const events = range(5003).map((index) => row("a", index + 1, { payload: String(index) }));
    await commitAll(driver, opening("a", {}, { events }));
    assertRows(await driver.readEvents("a", 0), events);
    assert.deepEqual(await driver.locateEvent(idOf("a", 5000)), { runId: "a", sequence: 5000 });
  },

  async "of commits that race for one place, exactly one wins"({ driver }) {
    for (const after of [0, 1]) {
      const rivals = range(40).map((rival) => ({
        ...(after === 0 ? opening("a") : next("a", after)),
        events: [row("a", after + 1, { payload: String(rival) })],
      }));
      const results = await Promise.all(rivals.map((commit) => driver.commit(commit)));
      assert.equal(results.filter(Boolean).length, 1);
      assertRows(await driver.readEvents("a", after), rivals[results.indexOf(true)]?.events ?? []);
    }
  },

  async "commits made at once each get their own result"({ driver }) {
    const ids = range(300).map(String);
    await Promise.all(ids.map((id) => commitAll(driver, opening(id, { conversationId: id }))));
    const valid = ids.map((_, index) => index % 3 > 0);
    assert.deepEqual(await Promise.all(ids.map((id, index) => driver.commit(next(id, valid[index] ? 1 : 7)))), valid);
    const lengths = await Promise.all(ids.map(async (id) => (await driver.readEvents(id, 0)).length));
    assert.deepEqual(
      lengths,
      valid.map((done) => (done ? 2 : 1)),
    );
  },

  async "runs started at once get the turns of their conversation, and a child gets none"({ driver }) {
    await commitAll(driver, opening("first", {}, { status: "completed" }), opening("child", { parentId: "first" }));
    await Promise.all(range(40).map((index) => commitAll(driver, opening(`run-${index}`))));
    await commitAll(driver, opening("elsewhere", { conversationId: "other" }));
    const turns = await driver.listTurns("chat");
    assert.deepEqual(
      turns.map(({ turn }) => turn),
      range(41).map((index) => index + 1),
    );
    const first = { assistantRequestId: "first", invokeId: "invoke-first", status: "completed", sequence: 1, turn: 1 };
    assert.deepEqual({ ...turns[0] }, first);
    await assertRun(driver, "child", { turn: undefined, parentId: "first" });
    await assertRun(driver, "elsewhere", { turn: 1 });
    assert.deepEqual(await driver.listTurns("none"), []);
  },

  async "an event is found by its id, of whatever form"({ driver }) {
    const events = [row("a", 1), row("a", 2, { eventId: "imported" }), row("a", 3, { eventId: idOf("a", 9) })];
    const twin = opening(
      "b",
      { invokeId: "invoke-a" },
      { token: undefined, events: range(4).map((n) => row("b", n + 1)) },
    );
    await commitAll(driver, opening("a", {}, { token: undefined, events }), twin);
    for (const { eventId, sequence } of events)
      assert.deepEqual(await driver.locateEvent(eventId), { runId: "a", sequence });
    assert.deepEqual(await driver.locateEvent(idOf("b", 4)), { runId: "b", sequence: 4 });
    for (const id of ["none", idOf("a", 2), idOf("a", 4), "invoke-a-b1", `invoke-a-z${"9".repeat(30)}`]) {
      assert.equal(await driver.locateEvent(id), undefined);
    }
  },

  async "a manifest is saved once and outlives its runs"({ driver }) {
    await Promise.all(range(5).map(() => driver.saveManifest("m", '{"name":"é"}')));
    await driver.saveManifest("m", "{}");
    await driver.deleteRuns({});
    assert.equal(await driver.getManifest("m"), '{"name":"é"}');
    assert.equal(await driver.getManifest("none"), undefined);
  },

  async "the store works on after a disconnect, also one in the middle of a commit"({ driver }) {
    await driver.disconnect();
    await Promise.all([commitAll(driver, opening("a")), driver.disconnect()]);
    await commitAll(driver, next("a", 1));
    await driver.disconnect();
    await assertRun(driver, "a", { sequence: 2, leased: true });
  },
};
