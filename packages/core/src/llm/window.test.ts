import { exportRun, InMemoryEventStore, importRun, readExport, textOf } from "@topica/core";
import { all, calling, eventsOf, fn, Model, refusal } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { replay } from "../assistant/replay.ts";
import {
  chatOn,
  isSummaryRequest,
  lastText,
  newChat,
  recordedPrompts,
  refused,
  said,
  shown,
  sizeOf,
  tagsIn,
  within,
} from "../conversation/chat.fixture.ts";

const turnText = (at: number) => `#t${at} `.padEnd(600, ".");
const summarizing = (answer) => (request) => (isSummaryRequest(request) ? tagsIn(request) : answer(request));
const range = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

async function talk(app, chat, numbers: number[]) {
  const ids = [];
  for (const at of numbers) ids.push((await app.run(turnText(at), chat)).assistantRequestId);
  return ids;
}

test("with no setting, an overflow drops the oldest turns, says so, and is rare", async () => {
  const [{ app, model, store }, chat] = [
    chatOn(
      inMemory(),
      within(8000, () => "ok"),
    ),
    newChat(),
  ];
  const ids = await talk(app, chat, range(40));
  expect(shown(model).slice(-3)).toEqual([turnText(39), "ok", turnText(40)]);
  const trims = (await store.getConversationEvents(chat.conversationId)).filter(
    ({ eventType }) => eventType === "HistoryTrimmed",
  );
  expect(trims.map(({ reason }) => reason)).toEqual(Array(model.requests.length - 40).fill("context_overflow"));
  expect(trims.length).toBeGreaterThan(0);
  expect(trims.length).toBeLessThan(6);
  expect(await said(store, chat)).toHaveLength(80);
  for (const id of ids) expect(await replay(app, await eventsOf(app, id))).toEqual({ matches: true });
});

test("a bound in tokens is never passed, and most prompts extend the one before", async () => {
  const [{ app, model }, chat] = [chatOn(inMemory(), () => "ok", { history: { tokens: 2000 } }), newChat()];
  await talk(app, chat, range(60));
  expect(Math.max(...model.requests.map(sizeOf))).toBeLessThan(2000 * 4);
  expect(new Set(model.requests.map(({ messages }) => textOf(messages[0]))).size).toBeLessThan(12);
});

test("one turn that is larger than the window is remembered in brief", async () => {
  const answer = within(8000, (request) => (lastText(request) === "write" ? "story ".repeat(5000) : "ok"));
  const [{ app, model }, chat] = [chatOn(inMemory(), answer), newChat()];
  for (const text of ["I am Ann", "write", "shorter"]) await app.run(text, chat);
  expect(shown(model)).toEqual([
    "I am Ann",
    "ok",
    "write",
    expect.stringMatching(/^story .*30000 characters/s),
    "shorter",
  ]);
});

test("a result that is too large reaches the model as its beginning and size, and the model can search the rest", async () => {
  const big = `${"a".repeat(200_000)} the CODE is 7 ${"b".repeat(100_000)}`;
  const answer = within(16_000, (request) => {
    const text = lastText(request);
    if (text === "fetch") return calling("fetch");
    if (text === "the end?") return calling(["read_result", { callId: "call_0", offset: big.length - 3 }]);
    if (!text.includes("This result has")) return text;
    expect(request.functions.map(({ name }) => name)).toEqual(["fetch", "read_result"]);
    expect(text).toMatch(/^a{100,}\n\[This result has 300015 characters/);
    return calling(["read_result", { callId: /callId "(.+)"/.exec(text)[1], search: "code" }]);
  });
  const [{ app, model, store }, chat] = [
    chatOn(
      inMemory(),
      answer,
      {},
      fn("fetch", () => big),
    ),
    newChat(),
  ];
  await app.run("I am Ann", chat);
  const { text, assistantRequestId } = await app.run("fetch", chat);
  expect([text, shown(model)[0]]).toEqual([expect.stringMatching(/^At 200005: a+ the CODE is 7 b+$/), "I am Ann"]);
  expect((await app.run("the end?", chat)).text).toMatch(/of 300015:\nbbb$/);
  expect(await said(store, chat)).toContain(big);
  expect(await replay(app, await eventsOf(app, assistantRequestId))).toEqual({ matches: true });
});

test.each([
  ["an overflow", undefined],
  ["a bound", { tokens: 1900 }],
  ["a bound with summaries", { tokens: 1900, summarize: true }],
])("one long loop of calls goes on through %s, and so does the turn after it", async (_, history) => {
  let calls = 0;
  const answer = within(
    10_000,
    summarizing(() => (calls < 80 ? calling("next") : "done")),
  );
  const next = fn("next", () => `#r${++calls} `.padEnd(1000, "."));
  const [{ app, model }, chat] = [chatOn(inMemory(), answer, { history }, next), newChat()];
  const { text, assistantRequestId } = await app.run("the task", chat);
  expect([text, calls, shown(model)[0]]).toEqual(["done", 80, "the task"]);
  if (history) expect(await eventsOf(app, assistantRequestId, "ToolFailed")).toEqual([]);
  if (history?.summarize) expect(tagsIn(model.requests.at(-1)).split(" ")).toHaveLength(80);
  await app.run("and?", chat);
  expect(shown(model).join()).toMatch(/the task.*done,and\?$/s);
});

test("a question over the window fails with the reason", async () => {
  const { app } = chatOn(
    inMemory(),
    within(1000, () => "ok"),
  );
  expect(await refusal(app.run("x".repeat(5000)))).toMatchObject({ code: "MODEL_FAILED", reason: "context_overflow" });
});

test("another model can summarize, its text reaches no reader, and it counts in the budget", async () => {
  const small = new Model((request) => request.emit("thinking") ?? tagsIn(request), { model: "small" });
  const [{ app, model }, chat] = [
    chatOn(inMemory(), () => "ok", { history: { turns: 4, summarize: small } }),
    newChat(),
  ];
  await talk(app, chat, range(5));
  const updates = await all(app.invoke(turnText(6), chat));
  expect(updates.map(({ type }) => type)).toEqual(["output", "end"]);
  expect([updates[1].result.usage.modelCalls, shown(model)[0]]).toEqual([2, expect.stringMatching(/#t1 #t2 #t3$/)]);
  await talk(app, chat, [7, 8]);
  expect((await refusal(app.run("x", { ...chat, budget: { modelCalls: 1 } }))).code).toBe("BUDGET_EXCEEDED");
});

test("a summarizer that refuses breaks no turn", async () => {
  const summarize = new Model(() => Promise.reject(refused()));
  const [{ app, model }, chat] = [chatOn(inMemory(), () => "ok", { history: { turns: 2, summarize } }), newChat()];
  await talk(app, chat, range(4));
  expect(shown(model)).toEqual([turnText(3), "ok", turnText(4)]);
});

onEveryStore((newProcess) => {
  const open = (answer = summarizing(() => "ok")) =>
    chatOn(newProcess(), answer, { history: { tokens: 1500, summarize: true } });
  const tags = (numbers: number[]) => numbers.map((at) => `#t${at}`).join(" ");

  test("a summary takes the place of old turns, is made once for all processes, and survives an export", async () => {
    const [here, there, chat] = [open(), open(), newChat()];
    const ids = [];
    for (const at of range(24)) ids.push(...(await talk((at % 2 ? here : there).app, chat, [at])));
    expect(tagsIn(there.model.requests.at(-1))).toBe(tags(range(24)));
    const summarized = [here, there].flatMap(({ model }) => model.requests.filter(isSummaryRequest));
    const turns = summarized.flatMap(({ messages }) => messages.map(textOf).filter((text) => text.startsWith("#t")));
    expect([turns.length > 12, new Set(turns).size]).toEqual([true, turns.length]);
    const [copy, file] = [new InMemoryEventStore(), await exportRun(here.store, ids.at(-1))];
    await importRun(copy, file);
    expect(await recordedPrompts(copy, ids.at(-1))).toEqual(await recordedPrompts(here.store, ids.at(-1)));
    expect(await replay(here.app, await readExport(file))).toEqual({ matches: true });
    await copy.deleteRun(ids[0]);
    expect(JSON.stringify(await copy.getEvents())).not.toContain("#t1 ");
  });

  test("deleting a turn deletes every summary that covers it, and the next turn makes one without it", async () => {
    const [{ app, model, store }, chat] = [open(), newChat()];
    const ids = await talk(app, chat, range(24));
    const { conversationId } = await app.fork(ids.at(-1), { from: "think.1" }).result();
    expect(await newProcess().eventStore.deleteRun(ids[1])).toBeGreaterThan(1);
    for (const id of [chat.conversationId, conversationId])
      expect(JSON.stringify(await store.getConversationEvents(id))).not.toContain("#t2 ");
    await talk(app, chat, [25]);
    expect(tagsIn(model.requests.at(-1))).toBe(tags(range(25).filter((at) => at !== 2)));
  });

  test("a turn that is deleted while it is being summarized leaves no summary", async () => {
    const chat = newChat();
    const answer = async (request) => {
      if (!isSummaryRequest(request)) return "ok";
      await newProcess().eventStore.deleteRun(first);
      return tagsIn(request);
    };
    const { app, store } = open(answer);
    const [first] = await talk(app, chat, [1]);
    await talk(app, chat, range(12).slice(1));
    expect(JSON.stringify(await store.getConversationEvents(chat.conversationId))).not.toContain("#t1 ");
  });
});
