import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { desk } from "@topica/fixtures/desk";
import fc from "fast-check";
import {
  Container,
  diffRuns,
  exportRun,
  InputTopic,
  importRun,
  inspectRun,
  OutputTopic,
  readExport,
  runStats,
} from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { replay } from "topica/testing";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";

function place(store = undefined) {
  const container = new Container();
  if (store) container.registerEventStore(store);
  onTestFinished(() => container.shutdown());
  return { ...desk(container), store: container.eventStore };
}

/** A second turn, whose child run waits for an approval. */
async function waitingExport() {
  const source = place();
  await source.front.run("héllo 😀", { conversationId: "c", assistantRequestId: "first" });
  const { waiting } = await source.front.run("refund 7", {
    conversationId: "c",
    assistantRequestId: "r",
    userId: "u",
    metadata: { at: new Date(0) },
  });
  return { source, waitId: waiting[0].id, file: await exportRun(source.store, "r") };
}

test("an imported waiting run has the same events, and goes on with its child and history", async () => {
  const { source, file, waitId } = await waitingExport();
  const { store, front, refunds } = place(new SqliteEventStore({ path: ":memory:" }));
  expect((await importRun(store, file)).imported).toHaveLength(4);
  expect(await store.getEvents()).toEqual(await source.store.getEvents());
  expect((await store.listRuns()).runs).toEqual((await source.store.listRuns()).runs);
  expect(await exportRun(store, "r")).toBe(file);
  expect((await front.answer("r", waitId, { approved: true }).result()).text).toBe("Turn 2: paid back 7");
  expect(refunds).toEqual(["7"]);
});

test("a run sees only its own earlier turns in a conversation that has others", async () => {
  const { file, waitId } = await waitingExport();
  const { store, front } = place();
  for (const text of ["local one", "local two"]) await front.run(text, { conversationId: "c" });
  await importRun(store, file);
  expect((await front.answer("r", waitId, { approved: true }).result()).text).toBe("Turn 2: paid back 7");
});

test("an export has neither later turns nor a payload twice, and keeps every kind of value", async () => {
  const { store, assistant, node, support } = place();
  const value = {
    mark: "only-once",
    all: [
      new Date(1),
      2n,
      new Map([[1, new Set([NaN])]]),
      new Uint8Array([1]),
      undefined,
      "\0\ud800\u2028",
      { $: "Date" },
    ],
  };
  const any = (Kind, name) => new Kind({ name, schema: z.any() });
  await assistant(
    "echo",
    node("echo", any(InputTopic, "in"), (given) => given, any(OutputTopic, "out")),
  ).run(value, { assistantRequestId: "r", conversationId: "c" });
  await support.run("later", { conversationId: "c" });
  const file = await exportRun(store, "r");
  expect(file.match(/only-once/g)).toHaveLength(1);
  expect(file).toMatch(/^[\n -~]+$/);
  expect(await readExport(file)).toEqual(await store.getAgentEvents("r"));
});

test("a fork is exported with the turns that it saw in another conversation", async () => {
  const source = place();
  await source.support.run("one", { conversationId: "c" });
  await source.support.run("two", { conversationId: "c", assistantRequestId: "old" });
  const from = (await inspectRun(source.store, "old")).step(0).id;
  const { waiting } = await source.support.fork("old", { from, input: "refund 9", assistantRequestId: "new" }).result();
  const { store, support } = place();
  await importRun(store, await exportRun(source.store, "new"));
  expect((await support.answer("new", waiting[0].id, { approved: true }).result()).text).toBe("Turn 2: paid back 9");
});

test("importing again adds only what is new, and a run that took another course is refused", async () => {
  const { source, file, waitId } = await waitingExport();
  const [follower, rival] = [place(), place()];
  for (const { store } of [follower, rival]) await importRun(store, file);
  expect((await importRun(follower.store, file)).imported).toEqual([]);
  await source.front.answer("r", waitId, { approved: true }).result();
  const later = await exportRun(source.store, "r");
  expect((await importRun(follower.store, later)).imported).toHaveLength(2);
  expect(await follower.store.getEvents()).toEqual(await source.store.getEvents());
  await rival.front.cancel("r");
  await expect(importRun(rival.store, later)).rejects.toMatchObject({ code: "RUN_CONFLICT" });
});

test("an id that is taken imports nothing", async () => {
  const { file } = await waitingExport();
  const { store, words } = place();
  await words.run("mine", { assistantRequestId: "r" });
  await expect(importRun(store, file)).rejects.toThrow('The store has a different run with the id "r"');
  expect((await store.listRuns()).runs).toHaveLength(1);
});

test("an export file is a regression test in one line", async () => {
  const { source, waitId } = await waitingExport();
  await source.front.answer("r", waitId, { approved: true }).result();
  const folder = mkdtempSync(join(tmpdir(), "topica-export-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "run.jsonl");
  writeFileSync(path, await exportRun(source.store, "r"));
  const { front, refunds, model } = place();
  expect(await replay(front, await readExport(path))).toEqual({ matches: true });
  expect([refunds, model.requests]).toEqual([[], []]);
  const changed = desk(new Container(), { systemMessage: "Be brief." }).front;
  expect(await replay(changed, await readExport(path))).toMatchObject({
    matches: false,
    difference: { kind: "prompt" },
  });
  await expect(readExport(join(folder, "none.jsonl"))).rejects.toThrow(/none.jsonl.* cannot be read/);
});

const rewrite = (file, change) =>
  file
    .trimEnd()
    .split("\n")
    .map((line) => JSON.stringify(change(JSON.parse(line))))
    .join("\n");

test.each(
  Object.entries({
    "a BOM": (text) => Buffer.from(`\ufeff${text}`),
    "CRLF and blank lines": (text) => `\r\n${text.replaceAll("\n", "\r\n \t\r\n")}`,
    "CR alone": (text) => text.replaceAll("\n", "\r"),
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 without a BOM": (text) => Buffer.from(text, "utf16le"),
    "no escapes and no last line end": (text) => Buffer.from(rewrite(text, (line) => line)),
  }),
)("a file with %s imports the same", async (_, save) => {
  const { source, file } = await waitingExport();
  expect(await readExport(save(file))).toEqual(await source.store.getEvents());
});

test.each([
  ["a broken line", (lines) => lines.with(9, lines[9].slice(0, 30)), /line 10: it is not JSON/],
  ["a lost line", (lines) => lines.toSpliced(5, 1), /line 6: it should be event 3 of run "first"/],
  ["a lost end", (lines) => lines.slice(0, 8), /line 9: the file ends before event 6/],
  [
    "a wrong field",
    (lines) => lines.with(5, lines[5].replace('"offset":0', '"offset":"0"')),
    /line 6: .*"detail.offset"/,
  ],
  ["a dangling reference", (lines) => lines.with(4, lines[4].replace('"ref":1', '"ref":99')), /line 5: .*event 99/],
  ["a second export after it", (lines) => [...lines, ...lines], /it follows the last run/],
  [
    "a newer version",
    (lines) => lines.with(0, lines[0].replace('"version":2', '"version":3')),
    /line 1: its version 3/,
  ],
  [
    "nesting without end",
    (lines) => lines.with(3, lines[3].replace(/"payload":.*/, `"payload":${"[".repeat(1e5)}${"]".repeat(1e5)}}`)),
    /line 4: /,
  ],
  ["other JSON", () => ['{"hello":1}'], /line 1: it is not the header/],
  ["nothing", () => [], /line 1: the file ends before its header/],
  ["a code page", (lines) => lines.with(3, lines[3].replace("\\u00e9", "é")), /line 4: it is neither UTF-8 nor UTF-16/],
])("a file with %s names its line and imports nothing", async (_, damage, message) => {
  const { file } = await waitingExport();
  const { store } = place();
  const refused = importRun(store, Buffer.from(damage(file.trimEnd().split("\n")).join("\n"), "latin1"));
  await expect(refused).rejects.toMatchObject({ code: "INVALID_EXPORT", message: expect.stringMatching(message) });
  expect(await store.getEvents()).toEqual([]);
});

test("a file past the limit is refused unread", async () => {
  const folder = mkdtempSync(join(tmpdir(), "topica-export-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "huge.jsonl");
  writeFileSync(path, "");
  truncateSync(path, 501 * 1024 * 1024);
  await expect(readExport(path)).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("500 MiB"),
  });
});

test("any damage is either refused by line, with nothing imported, or leaves runs that can be read", async () => {
  const { source, waitId } = await waitingExport();
  await source.words.run("flaky a", { conversationId: "c" });
  await source.order.run({ item: "cups" }, { conversationId: "c" });
  await source.front.answer("r", waitId, { approved: true }).result();
  await source.support.run("last", { conversationId: "c", assistantRequestId: "last" });
  const file = await exportRun(source.store, "last");
  const places = (value) =>
    Object.entries(value).flatMap(([key, item]) => [
      [value, key],
      ...(item && typeof item === "object" ? places(item) : []),
    ]);
  const replaced = fc
    .tuple(
      fc.nat(),
      fc.nat(),
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer({ min: -1, max: 9 }), fc.constant(undefined)),
    )
    .map(([line, field, value]) => {
      const lines = file.trimEnd().split("\n");
      const parsed = JSON.parse(lines[line % lines.length]);
      const [holder, key] = places(parsed)[field % places(parsed).length];
      holder[key] = value;
      return lines.with(line % lines.length, JSON.stringify(parsed)).join("\n");
    });
  const spliced = fc
    .tuple(fc.nat(file.length), fc.nat(3), fc.string({ maxLength: 2 }))
    .map(([at, cut, text]) => file.slice(0, at) + text + file.slice(at + cut));
  const seen = { refused: 0, read: 0 };
  await fc.assert(
    fc.asyncProperty(fc.oneof({ arbitrary: replaced, weight: 3 }, spliced), async (damaged) => {
      const store = new Container().eventStore;
      const error = await importRun(store, damaged).then(
        () => undefined,
        (thrown) => thrown,
      );
      seen[error ? "refused" : "read"]++;
      if (error) {
        expect(error).toMatchObject({ code: "INVALID_EXPORT", message: expect.stringMatching(/line \d+/) });
        return void expect(await store.getEvents()).toEqual([]);
      }
      await Promise.all([store.getEvents(), runStats(store)]);
      for (const { assistantRequestId: id } of (await store.listRuns()).runs) {
        const run = await inspectRun(store, id);
        for (const { index } of run.steps()) run.step(index);
        expect(run.explain().status).toBe(run.result().status);
        expect((await diffRuns(store, id, id)).same).toBe(true);
      }
    }),
    { seed: 8, numRuns: 250, endOnFailure: true },
  );
  expect(Math.min(seen.refused, seen.read)).toBeGreaterThan(20);
});
