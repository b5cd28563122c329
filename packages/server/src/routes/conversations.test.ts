import { llmFunction } from "topica";
import { MockLLM } from "topica/testing";
import { describe, expect, test, vi } from "vitest";
import { agentOf, client, gate, Listener, serve } from "../server.fixture.ts";

const CALLERS = {
  ann: { userId: "ann", may: ["chat"] },
  annWithDelete: { userId: "ann", may: ["chat", "delete"] },
  annByDefault: { userId: "ann" },
  bob: { userId: "bob", may: ["chat", "delete"] },
  app: {},
};

/** A server with a client for each caller. `writer` streams a few words and is then held until `held.open()`. */
async function chatServer(options = {}) {
  const held = gate();
  const write = async (text, { emit }) => {
    emit("Once upon");
    await held;
    return `Once upon ${text}`;
  };
  const server = await serve({
    authenticate: ({ headers }) => CALLERS[headers.get("x-caller")],
    ...options,
    extra: (desk) => [
      desk.assistant("writer", desk.node("write", desk.input, write, desk.output)),
      ...(options.extra?.(desk) ?? []),
    ],
  });
  const clients = Object.keys(CALLERS).map((name) => [name, client(server.url, { "x-caller": name })]);
  return { ...server, ...Object.fromEntries(clients), held };
}

const say = ({ json }, id, input, more = {}) =>
  json("/runs", { assistant: "support", conversationId: "c", assistantRequestId: id, input, wait: true, ...more });
const texts = async ({ json }, query = "") =>
  (await json(`/conversations/c/messages${query}`)).messages.map(({ content }) => content);
const write = (id, more = {}) => ({
  assistant: "writer",
  conversationId: "c",
  assistantRequestId: id,
  input: id,
  ...more,
});

test("a user lists their conversations, latest first and in pages", async () => {
  const { ann, bob, app } = await chatServer();
  for (const name of ["first", "second"]) await say(ann, name, `${name} topic`, { conversationId: name });
  await say(bob, "b", "bob's topic");
  const page = await ann.json("/conversations?limit=1&userId=bob");
  expect(page.conversations).toMatchObject([{ conversationId: "second", title: "second topic" }]);
  const rest = await ann.json(`/conversations?cursor=${page.nextCursor}`);
  expect(rest).toEqual({ conversations: [expect.objectContaining({ title: "first topic" })] });
  expect((await app.json("/conversations?userId=bob")).conversations).toMatchObject([{ title: "bob's topic" }]);
});

test("messages are paged from the end, with their calls", async () => {
  const { ann, annByDefault } = await chatServer();
  const { waiting } = await say(ann, "r", "refund 7");
  await annByDefault.json("/runs/r/answer", { waitId: waiting[0].id, value: { approved: true }, wait: true });
  const newest = await ann.json("/conversations/c/messages?limit=2");
  expect(newest.messages).toMatchObject([{ role: "tool", content: "paid back 7" }, { content: "Turn 1: paid back 7" }]);
  const older = await ann.json(`/conversations/c/messages?cursor=${encodeURIComponent(newest.nextCursor)}`);
  expect(older).toMatchObject({ messages: [{ content: "refund 7" }, { toolCalls: [{ name: "refund" }] }] });
  expect(await ann.refusal("/conversations/c/messages?cursor=nonsense")).toBe("400 INVALID_ARGUMENT");
});

test("a caller who may only chat edits, regenerates, and continues an older branch", async () => {
  const { ann } = await chatServer();
  await say(ann, "one", "hello");
  await say(ann, "typo", "ordr");
  await ann.json("/runs", { input: "order", replaces: "typo", assistantRequestId: "edit", wait: true });
  const again = await ann.json("/runs/edit/regenerate", { assistantRequestId: "again", wait: true });
  expect(again).toMatchObject({ assistantRequestId: "again", conversationId: "c", text: "Turn 2: order" });
  expect((await ann.json("/conversations/c/messages")).messages.at(-1).siblings).toEqual(["typo", "edit", "again"]);
  expect(await texts(ann, "?branch=typo")).toEqual(["hello", "Turn 1: hello", "ordr", "Turn 2: ordr"]);
  await say(ann, "more", "more", { follows: "typo" });
  expect((await texts(ann)).slice(2)).toEqual(["ordr", "Turn 2: ordr", "more", "Turn 3: more"]);
});

test("deleting a turn needs its own right, and closes the gap", async () => {
  const { ann, annByDefault, annWithDelete, bob } = await chatServer();
  for (const id of ["a", "b"]) await say(ann, id, id);
  for (const caller of [ann, annByDefault]) expect(await caller.refusal("/runs/a/delete", {})).toBe("403 FORBIDDEN");
  expect(await bob.refusal("/runs/a/delete", {})).toBe("404 RUN_NOT_FOUND");
  expect(await annWithDelete.json("/runs/a/delete", {})).toEqual({ deleted: 1 });
  expect(await texts(ann)).toEqual(["b", "Turn 2: b"]);
});

test("another user reads nothing of a conversation, and cannot branch from it", async () => {
  const { ann, bob } = await chatServer();
  await say(ann, "a", "secret");
  await say(bob, "b", "hi", { conversationId: "own" });
  expect(await bob.json("/conversations/c/messages")).toEqual({ messages: [] });
  expect(await bob.refusal("/conversations/own/messages?branch=a")).toBe("404 RUN_NOT_FOUND");
  for (const place of [{ replaces: "a" }, { follows: "a" }, { follows: "a", conversationId: "own" }])
    expect(await bob.refusal("/runs", { assistant: "support", input: "x", ...place })).toBe("404 RUN_NOT_FOUND");
  expect(await bob.refusal("/runs/a/regenerate", {})).toBe("404 RUN_NOT_FOUND");
});

test("where the app put two users in one conversation, each reads only their own turns", async () => {
  const { app, bob } = await chatServer();
  await say(app, "a", "ann's secret", { userId: "ann" });
  await say(app, "b", "hi", { userId: "bob" });
  expect(await texts(bob)).toEqual(["hi", "Turn 2: hi"]);
  expect((await bob.json("/conversations")).conversations).toMatchObject([{ conversationId: "c", title: "" }]);
});

describe("a second message", () => {
  test("is a 409 with reject, and stores nothing", async () => {
    const { ann } = await chatServer();
    await ann.json("/runs", write("a"));
    expect(await ann.refusal("/runs", write("b", { whenBusy: "reject" }))).toBe("409 CONVERSATION_BUSY");
    expect(await ann.refusal("/runs/b")).toBe("404 RUN_NOT_FOUND");
  });

  test("is queued, says behind what, and counts towards the user's limit", async () => {
    const { ann, app, held } = await chatServer({ maxRunsPerUser: 2 });
    await ann.json("/runs", write("a"));
    await ann.json("/runs", write("b", { whenBusy: "queue" }));
    await vi.waitUntil(async () => (await ann.json("/runs/b")).status === "queued", 20_000);
    expect((await app.json("/runs/b")).explanation.reasons[0]).toContain('queued behind run "a"');
    expect(await ann.refusal("/runs", write("d", { whenBusy: "queue" }))).toBe("429 TOO_MANY_RUNS");
    held.open();
    await new Listener().read(ann.send("/runs/b/updates"));
    expect(await texts(ann)).toEqual(["a", "Once upon a", "b", "Once upon b"]);
  });

  test("interrupts, and the stopped turn keeps what it had said", async () => {
    const { ann, app } = await chatServer();
    await new Listener().read(ann.send("/runs", write("a"), { accept: "text/event-stream" }), () => true);
    await say(ann, "b", "never mind", { whenBusy: "interrupt" });
    expect((await ann.json("/conversations/c/messages")).messages[1]).toMatchObject({
      content: "Once upon",
      stopped: true,
      status: "cancelled",
    });
    expect((await ann.json("/runs/a")).text).toBe("Once upon");
    expect((await app.json("/runs/a/steps/0")).output).toMatchObject([{ content: "Once upon" }]);
  });

  test("cannot interrupt for a caller whose hook refuses to cancel", async () => {
    const authenticate = ({ url }) => (url.endsWith("/cancel") ? undefined : { userId: "ann" });
    const { ann } = await chatServer({ authenticate });
    await ann.json("/runs", write("a"));
    expect(await ann.refusal("/runs", write("b", { whenBusy: "interrupt" }))).toBe("403 FORBIDDEN");
  });

  test("steers, follows the turn that it joined, and is shown without the app's prompt", async () => {
    const looked = gate();
    const model = MockLLM.builder()
      .prompt((messages) => `House rule. ${messages.at(-1).content}`)
      .call(/look it up/, { name: "look" })
      .reply(/.*/s, "Done.");
    const look = llmFunction({ name: "look", description: "Looks.", execute: () => looked.then(() => "found") });
    const { ann, container } = await chatServer({ extra: (desk) => [agentOf(desk, "steered", model, look)] });
    await ann.json("/runs", write("a", { assistant: "steered", input: "look it up" }));
    const logHas = (type) =>
      vi.waitUntil(async () => (await container.eventStore.getAgentEvents("a")).some(type), 20_000);
    await logHas(({ eventType, name }) => eventType === "ToolInvoke" && name === "look");
    const steer = write("b", { assistant: "steered", input: "in French", whenBusy: "steer" });
    const heard = new Listener().read(ann.send("/runs", steer, { accept: "text/event-stream" }));
    await logHas(({ eventType }) => eventType === "MessageSent");
    looked.open();
    const listener = await heard;
    expect([listener.text, listener.of("end")[0].result.assistantRequestId]).toEqual(["Done.", "a"]);
    expect((await ann.send("/runs/b/updates", undefined, listener.headers)).status).toBe(204);
    expect(await texts(ann)).toEqual(["look it up", null, "found", "in French", "Done."]);
  });
});
