import { EventStore, exportRun, InMemoryEventStore, importRun } from "@topica/core";
import { callsThenReports, fn, refusal } from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { chatOn, echo, lineOf, newChat, recordedPrompts, said, shown } from "./chat.fixture.ts";

async function say(app, chat, ...texts) {
  const ids = [];
  for (const text of texts) ids.push((await app.run(text, chat)).assistantRequestId);
  return ids;
}

onEveryStore((newProcess) => {
  test("an edit stands in its turn's place, and the old branch can be read and continued from another process", async () => {
    const [here, there, chat] = [chatOn(newProcess()), chatOn(newProcess()), newChat()];
    const [, two, three] = await say(here.app, chat, "a", "b", "c");
    const edit = await there.app.run("B", { replaces: two });
    expect([edit.conversationId, shown(there.model)]).toEqual([chat.conversationId, ["a", "re: a", "B"]]);
    await say(here.app, chat, "d");
    expect(await said(here.store, chat)).toEqual(["a", "re: a", "B", "re: B", "d", "re: d"]);
    const { messages } = await there.store.getMessages(chat.conversationId);
    expect(messages[2]).toMatchObject({ status: "completed", siblings: [two, edit.assistantRequestId] });
    expect(await said(here.store, chat, { branch: two })).toEqual(["a", "re: a", "b", "re: b", "c", "re: c"]);
    await here.app.run("e", { ...chat, follows: three });
    await say(there.app, chat, "f");
    expect(shown(there.model).filter((text) => !text.startsWith("re"))).toEqual(["a", "b", "c", "e", "f"]);
  });

  test("regenerating the first turn gives it a sibling with the same input, user and metadata", async () => {
    let answers = 0;
    const { app, model, store } = chatOn(newProcess(), () => `answer ${++answers}`);
    const chat = newChat({ userId: "ann", metadata: { plan: "pro" } });
    const [first] = await say(app, chat, "a");
    const again = await app.regenerate(first).result();
    expect([shown(model), await said(store, chat)]).toEqual([["a"], ["a", "answer 2"]]);
    expect(await store.getRun(again.assistantRequestId)).toMatchObject(chat);
    expect((await store.getMessages(chat.conversationId)).messages[0].siblings).toEqual([
      first,
      again.assistantRequestId,
    ]);
  });

  test("a turn of another conversation cannot be replaced, followed, read or used as a cursor", async () => {
    const [{ app, store }, mine, theirs] = [chatOn(newProcess()), newChat(), newChat()];
    await say(app, mine, "mine");
    const [secret] = await say(app, theirs, "secret", "more");
    for (const option of ["replaces", "follows"])
      expect((await refusal(app.run("x", { ...mine, [option]: secret }))).code).toBe("RUN_NOT_FOUND");
    expect((await refusal(said(store, mine, { branch: secret }))).code).toBe("RUN_NOT_FOUND");
    const { nextCursor: cursor } = await store.getMessages(theirs.conversationId, { limit: 1 });
    expect((await refusal(said(store, mine, { cursor }))).code).toBe("INVALID_ARGUMENT");
  });

  test("messages come in pages from the end, with their calls and with ids that stay", async () => {
    const { app, store } = chatOn(
      newProcess(),
      callsThenReports("look"),
      {},
      fn("look", () => "found"),
    );
    const chat = newChat();
    await say(app, chat, "a", "b", "c");
    const { messages: all } = await store.getMessages(chat.conversationId);
    expect(all.slice(0, 4).map(lineOf)).toEqual(["user: a", "assistant: look()", "tool: found", "assistant: found"]);
    expect(new Set(all.map(({ id }) => id)).size).toBe(12);
    for (const limit of [1, 4, 5]) {
      const paged = [];
      for (let page = null; !page || page.nextCursor; paged.unshift(...page.messages))
        page = await store.getMessages(chat.conversationId, { limit, cursor: page?.nextCursor });
      expect(paged).toEqual(all);
    }
  });

  test("conversations are listed by their newest turn, with titles, for one user", async () => {
    const { app, store } = chatOn(newProcess());
    const [one, two, other] = [newChat({ userId: "lister" }), newChat({ userId: "lister" }), newChat({ userId: "x" })];
    await say(app, one, `  First\n${"x".repeat(200)}`);
    await say(app, two, "Second");
    await say(app, other, "Not mine");
    await say(app, one, "Later");
    const page = await store.listConversations({ userId: "lister", assistant: "app", limit: 1 });
    expect(page.conversations).toMatchObject([{ ...one, title: `First ${"x".repeat(94)}`, status: "completed" }]);
    expect(await store.listConversations({ userId: "lister", cursor: page.nextCursor })).toEqual({
      conversations: [expect.objectContaining({ ...two, title: "Second" })],
    });
    expect((await store.listConversations({ userId: "lister", assistant: "none" })).conversations).toEqual([]);
  });

  test("deleting a turn closes the gap, and changes nothing else in any prompt", async () => {
    const [{ app, model, store }, chat] = [chatOn(newProcess(), echo, { history: { turns: 2 } }), newChat()];
    const [, two, three, four] = await say(app, chat, "a", "b", "c", "d");
    const { assistantRequestId: edit } = await app.run("C", { replaces: three });
    await say(app, chat, "e");
    expect(await newProcess().eventStore.deleteRun(two)).toBe(1);
    expect(await recordedPrompts(store, four)).toEqual([["c", "re: c", "d"]]);
    expect((await store.getMessages(chat.conversationId)).messages[2].siblings).toEqual([three, edit]);
    await store.deleteRun(edit);
    await say(app, chat, "f");
    expect(shown(model)).toEqual(["a", "re: a", "e", "re: e", "f"]);
  });

  test("a waiting run's prompt stays as it was when older turns are pruned, and it resumes with it", async () => {
    const answer = (request) => (request.messages.at(-1).content === "pay" ? callsThenReports("pay")(request) : "ok");
    const open = () =>
      chatOn(
        newProcess(),
        answer,
        { history: { turns: 2 } },
        fn("pay", () => "paid", { needsApproval: true }),
      );
    const [here, there, chat] = [open(), open(), newChat()];
    const ids = await say(here.app, chat, "a", "b", "c", "d");
    const { assistantRequestId: id, waiting } = await here.app.run("pay", chat);
    for (const old of ids.slice(0, 2)) await here.store.deleteRun(old);
    expect(await recordedPrompts(there.store, id)).toEqual([["c", "ok", "d", "ok", "pay"]]);
    await there.app.answer(id, waiting[0].id, { approved: true }).result();
    expect(shown(there.model)).toEqual(["c", "ok", "d", "ok", "pay", "", "paid"]);
  });

  test.each([1, 2])("pruned turns that are imported again come first, with %i of 2 pruned", async (pruned) => {
    const [{ app, model, store }, chat] = [chatOn(newProcess()), newChat()];
    const ids = await say(app, chat, "t1", "t2");
    const file = await exportRun(store, ids[pruned - 1]);
    for (const id of ids.slice(0, pruned)) await store.deleteRun(id);
    const [third] = await say(app, chat, "t3");
    const before = await recordedPrompts(store, third);
    await importRun(store, file);
    await say(app, chat, "t4");
    expect(shown(model).filter((text) => text.startsWith("t"))).toEqual(["t1", "t2", "t3", "t4"]);
    expect(await recordedPrompts(store, third)).toEqual(before);
  });

  test("an export keeps a branch and its gaps", async () => {
    const [{ app, store }, chat] = [chatOn(newProcess()), newChat()];
    const [, two, three] = await say(app, chat, "a", "b", "c");
    await app.run("C", { replaces: three });
    const [last] = await say(app, chat, "d");
    await store.deleteRun(two);
    const copy = new InMemoryEventStore();
    await importRun(copy, await exportRun(store, last));
    expect(await said(copy, chat)).toEqual(["a", "re: a", "C", "re: C", "d", "re: d"]);
    expect(await recordedPrompts(copy, last)).toEqual(await recordedPrompts(store, last));
  });

  test("a fork's conversation goes on from the fork, as edited", async () => {
    const [{ app, model, store }, chat] = [chatOn(newProcess()), newChat()];
    const [, asked] = await say(app, chat, "hi", "order 1042?");
    const { conversationId } = await app.fork(asked, { from: "think.1", input: "order 1043?" }).result();
    await app.run("thanks", { conversationId });
    expect(shown(model)).toEqual(["hi", "re: hi", "order 1043?", "re: order 1043?", "thanks"]);
    expect(await said(store, { conversationId })).toEqual([...shown(model), "re: thanks"]);
    expect(await said(store, chat)).toEqual(["hi", "re: hi", "order 1042?", "re: order 1042?"]);
  });

  test("a fork shows nothing of a stranger who uses its deleted conversation's id", async () => {
    const [{ app, model, store }, chat] = [chatOn(newProcess()), newChat()];
    const [, asked] = await say(app, { ...chat, userId: "b" }, "b's first", "b's second");
    const fork = await app.fork(asked, { from: "think.1" }).result();
    await store.deleteConversation(chat.conversationId);
    await say(app, { ...chat, userId: "a" }, "a's secret");
    await app.run("more", { conversationId: fork.conversationId });
    expect(shown(model)).toEqual(["b's second", "re: b's second", "more"]);
    expect(await recordedPrompts(store, fork.assistantRequestId)).toEqual([["b's second"]]);
  });

  test("a waiting fork takes no answer from a stranger's run under its pruned source's id", async () => {
    const pay = vi.fn(() => "paid");
    const { app, store } = chatOn(newProcess(), callsThenReports("pay"), {}, fn("pay", pay, { needsApproval: true }));
    const assistantRequestId = newChat().conversationId;
    await app.run("pay", { assistantRequestId, userId: "b" });
    const fork = await app.fork(assistantRequestId, { from: "act.1", rerun: [] }).result();
    await store.deleteRun(assistantRequestId);
    const { waiting } = await app.run("pay", { assistantRequestId, userId: "a" });
    await app.answer(assistantRequestId, waiting[0].id, { approved: true }).result();
    expect((await app.resume(fork.assistantRequestId, { budget: {} }).result()).status).toBe("waiting");
    expect(pay).toHaveBeenCalledTimes(1);
  });

  test("a bounded turn reads only its window from the store, in a new process too", async () => {
    const chat = newChat();
    await say(chatOn(newProcess()).app, chat, ...Array.from({ length: 30 }, (_, at) => `m${at}`));
    let reads = 0;
    const intercept = (real) => ({
      readEvents: (...args) => ++reads && real.readEvents(...args),
      listTurns: () => Promise.reject(new Error("It listed all turns.")),
    });
    const { app, model } = chatOn(newProcess({ intercept }), echo, { history: { turns: 1 } });
    await say(app, chat, "new");
    expect([reads, shown(model)]).toEqual([1, ["m29", "re: m29", "new"]]);
  });
});

test("a long conversation's prompts read whole, and can be changed like any value", async () => {
  const [{ app, store }, chat] = [chatOn(inMemory()), newChat()];
  await say(app, chat, ...Array.from({ length: 60 }, (_, at) => `m${at}`));
  const prompt = (await store.getConversationEvents(chat.conversationId)).findLast(({ model }) => model);
  expect(JSON.parse(JSON.stringify(prompt))).toMatchObject({ input: { length: 119 }, history: [0, 118] });
  prompt.input = "changed";
  expect(structuredClone(prompt).input).toBe("changed");
});

test("a driver without conversations keeps a linear history, and names what it lacks for the rest", async () => {
  const container = inMemory();
  container.registerEventStore(
    new EventStore(Object.assign(new InMemoryEventStore().driver, { conversationDriver: undefined })),
  );
  const [{ app, model, store }, chat] = [chatOn(container), newChat()];
  const [first] = await say(app, chat, "a");
  await Promise.all(["b", "c"].map((text) => app.run(text, { ...chat, whenBusy: "queue" })));
  expect(shown(model)).toEqual(["a", "re: a", "b", "re: b", "c"]);
  const needs = [app.regenerate(first).result(), said(store, chat), store.listConversations(), store.deleteRun(first)];
  for (const { message } of await Promise.all(needs.map(refusal)))
    expect(message).toContain('the member "conversationDriver"');
});

test("a title is what the model was shown of the first message", async () => {
  const { app, store } = chatOn(inMemory(), undefined, { prompt: ([{ content }]) => content.replace(/token \w+/, "") });
  await app.run("Where is it? token abc", newChat());
  expect((await store.listConversations()).conversations[0].title).toBe("Where is it?");
});
