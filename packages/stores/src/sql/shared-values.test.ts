import { randomBytes } from "node:crypto";
import { Container, exportRun, importRun } from "@topica/core";
import { assistantOf, eventsOf, input, node, output, same, topic, workflowOf } from "@topica/fixtures/parts";
import { AWKWARD, commitAll, next, opening, range, row } from "@topica/testing/store-samples";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DATABASES } from "./databases.fixture.ts";
import { LARGE, tagsIn, withTags, withValues } from "./large-values.ts";

const documentOf = () => AWKWARD + randomBytes(LARGE).toString("hex");
const holding = (id, payload, run = {}) => opening(id, run, { events: [row(id, 1, { payload })] });

function appOn(store) {
  const container = new Container();
  container.registerEventStore(store);
  const reader = workflowOf(
    "reader",
    node("read", input, ({ page, text }) => page + text.length, output),
  );
  const fetched = topic("fetched");
  const askAll = (text, ctx) =>
    Promise.all(range(10).map(async (page) => (await ctx.run(reader, { page, text })).outputs[0]));
  return assistantOf(container, node("fetch", input, same, fetched), node("ask", fetched, askAll, output));
}

describe.each(DATABASES)("on $name", ({ open, query }) => {
  /** How often the database holds this text, in any table. */
  async function copiesOf(text, location) {
    const rows = await query(location, "select payload from topica_events union all select value from topica_values");
    return rows.reduce((sum, { payload }) => sum + (payload ?? "").split(text.slice(-100)).length - 1, 0);
  }

  test("a value for ten children, forked ten times, is stored once, until its last run is deleted", async () => {
    const { store, location } = await open();
    const [app, text] = [appOn(store), documentOf()];
    const pages = range(10).map((page) => page + text.length);
    expect((await app.run(text, { assistantRequestId: "source" })).outputs).toEqual([pages]);
    for (const at of range(10)) {
      const fork = app.fork("source", { from: "ask.1", assistantRequestId: `fork-${at}` });
      expect((await fork.result()).outputs).toEqual([pages]);
    }
    expect(await copiesOf(text, location)).toBe(1);

    for (const id of ["source", ...range(9).map((at) => `fork-${at}`)]) await store.deleteRun(id);
    expect((await eventsOf(app, "fork-9", "AssistantInvoke"))[0].input).toBe(text);
    const elsewhere = (await open()).store;
    await importRun(elsewhere, await exportRun(store, "fork-9"));
    expect((await elsewhere.getAgentEvents("fork-9"))[0].input).toBe(text);

    await store.deleteRun("fork-9");
    expect(await copiesOf(text, location)).toBe(0);
    expect(await query(location, "select * from topica_value_uses")).toEqual([]);
  });

  test("a commit that is refused stores no value", async () => {
    const { store, location } = await open();
    const text = documentOf();
    await commitAll(store.driver, opening("a"));
    const events = [row("a", 2, { payload: JSON.stringify(text) })];
    const both = [store.driver.commit(next("a", 1, { token: "another", events })), store.driver.commit(opening("b"))];
    expect(await Promise.all(both)).toEqual([false, true]);
    expect(await copiesOf(text, location)).toBe(0);
  });

  test("a run that forges the tag of another run's value reads only its own text", async () => {
    const { driver } = (await open()).store;
    const payload = JSON.stringify(documentOf());
    const tag = withTags(payload, new Map());
    await commitAll(driver, holding("ann", payload), holding("bob", tag));
    expect((await driver.readEvents("bob", 0))[0].payload).toBe(tag);
  });

  test("a page of events counts the bytes of its large values", async () => {
    const { driver } = (await open()).store;
    const events = range(4).map((at) => row("a", at + 1, { payload: JSON.stringify(documentOf()) }));
    await commitAll(driver, opening("a", {}, { events }));
    expect(await driver.readEvents("a", 1, { limit: 10, maxBytes: 3 * LARGE })).toEqual(events.slice(1, 3));
  });

  test("a value survives when one process deletes its last run while another stores it again", async () => {
    const { store, reopen } = await open();
    const other = await reopen();
    const payload = JSON.stringify(documentOf());
    await commitAll(store.driver, holding("run-0", payload, { conversationId: "0" }));
    for (const at of range(40)) {
      const id = `run-${at + 1}`;
      await Promise.all([
        commitAll(store.driver, holding(id, payload, { conversationId: `${at + 1}` })),
        other.driver.deleteRuns({ conversationId: `${at}` }),
      ]);
      expect((await other.driver.readEvents(id, 0))[0].payload === payload).toBe(true);
    }
  });
});

test("any JSON is valid with tags in place of its large values, and comes back exactly", () => {
  const large = fc.constantFrom("x", "\\", '"', '\\"', "[{", "$&é😀").map((text) => text.repeat(LARGE));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), large, fc.constant(range(LARGE / 2))),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.oneof(fc.string(), large), tie("value"), { maxKeys: 3 }),
    ),
  }));
  const roundTrip = (data) => {
    const [payload, values] = [JSON.stringify(data), new Map()];
    const stored = withTags(payload, values);
    JSON.parse(stored);
    for (const each of values.values()) JSON.parse(each);
    expect(tagsIn(stored).length > 0).toBe(payload.length >= LARGE);
    expect(withValues(stored, values) === payload).toBe(true);
  };
  fc.assert(fc.property(value, roundTrip), { seed: 1, numRuns: 100 });
});

test("text that is not JSON comes back exactly", () => {
  const pieces = fc.array(fc.constantFrom('"', "\\", "[", "]", "{", "}", ":", "x".repeat(LARGE)), { maxLength: 12 });
  const roundTrip = (each) => {
    const [payload, values] = [each.join(""), new Map()];
    return withValues(withTags(payload, values), values) === payload;
  };
  fc.assert(fc.property(pieces, roundTrip), { seed: 1, numRuns: 300 });
});
