// import-run.test.ts damages any field of a linear conversation. This damages what version 2 added.
import { Container, exportRun, importRun, TopicaError } from "@topica/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";
import { chatOn, echo, said } from "../conversation/chat.fixture.ts";

const chat = { conversationId: "c" };
const OPTIONS = { history: { turns: 2, summarize: true } };
const ADDED = /^(follows|earlier|history|trim|summary|fork|parentId|turn|invokeId|HistoryTrimmed)$/;

function* placesIn(value: object, isAdded = false) {
  for (const [key, item] of Object.entries(value)) {
    const isInside = isAdded || ADDED.test(key) || (key === "detail" && ADDED.test(value.eventType));
    if (isInside) yield [value, key];
    if (item && typeof item === "object") yield* placesIn(item, isInside);
  }
}

test("with its links between turns and summaries damaged, an export is refused whole, or reads and goes on", async () => {
  const { app, store } = chatOn(inMemory(), echo, OPTIONS);
  for (const id of ["a", "gone", "typo"]) await app.run(id, { ...chat, assistantRequestId: id });
  await app.run("edit", { replaces: "typo" });
  await store.deleteRun("gone");
  for (const id of ["b", "c", "last"]) await app.run(id, { ...chat, assistantRequestId: id });
  const lines = (await exportRun(store, "last")).trimEnd().split("\n");
  expect(lines.join()).toMatch(/"follows".*"summary"/);

  const odd = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer({ min: -1, max: 9 }), fc.constant(undefined));
  const seen = { refused: 0, read: 0 };
  // Half of the new values come from another place of the same kind, which makes cycles and crossed links.
  const property = fc.asyncProperty(fc.nat(), fc.option(fc.nat(), { freq: 2 }), odd, async (at, from, value) => {
    const parsed = lines.map((line) => JSON.parse(line));
    const places = [...placesIn(parsed)];
    const [holder, key] = places[at % places.length];
    const alike = places.filter(([other, name]) => typeof other[name] === typeof holder[key]);
    const [other, name] = alike[(from ?? 0) % alike.length];
    holder[key] = from === null ? value : structuredClone(other[name]);

    const copy = chatOn(new Container(), echo, OPTIONS);
    const file = parsed.map((line) => JSON.stringify(line)).join("\n");
    const { error } = await importRun(copy.store, file).catch((error) => ({ error }));
    seen[error ? "refused" : "read"]++;
    if (error) {
      expect(error).toBeInstanceOf(TopicaError);
      expect(error.code).toBe("INVALID_EXPORT");
      return void expect(await copy.store.getEvents()).toEqual([]);
    }
    await Promise.all([copy.store.getEvents(), copy.store.listConversations()]);
    expect((await copy.app.run("more", chat)).text).toBe("re: more");
    expect((await said(copy.store, chat)).slice(-2)).toEqual(["more", "re: more"]);
  });
  await fc.assert(property, { seed: 23, numRuns: 200, endOnFailure: true });
  expect(Math.min(seen.refused, seen.read)).toBeGreaterThan(20);
});
