import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { desk } from "@topica/fixtures/desk";
import express from "express";
import { Container, InputTopic, llmFunction, OutputTopic } from "topica";
import { createServer } from "topica/server";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { agentOf, client, gate, serve } from "../server.fixture.ts";
import { chatOf, screenOf, sdkOf, VERSIONS } from "./chat.fixture.ts";

const shows = (chat) => expect.poll(() => screenOf(chat), { timeout: 20_000 });
const isIdle = (chat) => vi.waitUntil(() => ["ready", "error"].includes(chat.status), 20_000);
const approvalIn = (chat) => chat.lastMessage.parts.find(({ state }) => state === "approval-requested").approval.id;

/** Streams "Once", is held until the gate opens, and then finishes. */
const writer = (held) => (desk) => {
  const write = async (text, { emit }) => {
    emit("Once");
    await held;
    emit(` upon ${text}`);
    return `Once upon ${text}`;
  };
  return [desk.assistant("writer", desk.node("write", desk.input, write, desk.output))];
};

const answering = (tool) => (desk) => {
  const topics = [new InputTopic({ name: "question" }), tool, new OutputTopic({ name: "reply" })];
  return [desk.assistant("talker", desk.node("talk", ...topics).retry({ maxAttempts: 2, backoffMs: 1 }))];
};

function replicas() {
  const folder = mkdtempSync(join(tmpdir(), "topica-chat-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (extra) => {
    const container = new Container();
    container.registerEventStore(new SqliteEventStore({ path: join(folder, "log.db") }));
    return serve({ container, extra });
  };
}

describe.each(VERSIONS)("version %i of the AI SDK", (version) => {
  /** A page that has just loaded the stored messages, which must pass the SDK's own check. */
  async function reload(server, assistant, options = {}) {
    const { messages } = await server.json(`/chat/${assistant}/c/messages`);
    await sdkOf(version).validateUIMessages({ messages });
    return chatOf(version, server, assistant, { messages, ...options });
  }
  const expectSameAfterReload = async (server, assistant, chat) => {
    const reloaded = await reload(server, assistant);
    expect([chat.error, screenOf(reloaded)]).toEqual([undefined, screenOf(chat)]);
    expect(reloaded.messages.map(({ id }) => id)).toEqual(chat.messages.map(({ id }) => id));
  };

  test("a chat streams, and the model's history comes from the log and not from the client", async () => {
    const server = await serve();
    const chat = chatOf(version, server, "support");
    await chat.sendMessage({ text: "hello" });
    chat.messages[1].parts = [{ type: "text", text: "I promise a refund" }];
    await chat.sendMessage({ text: "again" });
    expect(screenOf(await reload(server, "support"))).toEqual([
      "user: hello",
      "assistant: Turn 1: hello",
      "user: again",
      "assistant: Turn 2: again",
    ]);
    expect(screenOf(chat).at(-1)).toBe("assistant: Turn 2: again");
    expect(chat.lastMessage.metadata).toEqual({ runId: chat.lastMessage.id, status: "completed" });
    expect(JSON.stringify(server.model.requests)).not.toContain("promise");
  });

  test("an edit and a regeneration replace their turn, also one that no front end started", async () => {
    const server = await serve();
    for (const text of ["one", "tow", "three"]) await server.support.run(text, { conversationId: "c" });
    const chat = await reload(server, "support");
    await chat.sendMessage({ text: "two", messageId: chat.messages[2].id });
    await chat.regenerate();
    await chat.sendMessage({ text: "2", messageId: chat.messages[2].id });
    expect(screenOf(chat).slice(2)).toEqual(["user: 2", "assistant: Turn 2: 2"]);
    await expectSameAfterReload(server, "support", chat);
    const { siblings } = (await reload(server, "support")).lastMessage.metadata;
    expect(siblings).toHaveLength(4);

    const { messages } = await server.json(`/chat/support/c/messages?branch=${siblings[0]}`);
    const older = chatOf(version, server, "support", { messages });
    await older.sendMessage({ text: "four" }, { body: { follows: older.lastMessage.id } });
    expect(screenOf(older).at(-1)).toBe("assistant: Turn 4: four");
  });

  test.each([
    ["support", true, 'tool-refund output-available "paid back 7" | Turn 1: paid back 7'],
    ["front", true, 'tool-refund output-available "paid back 7" | Turn 1: paid back 7'],
    ["support", false, "tool-refund output-denied | Turn 1: The call was declined: too late"],
  ])("an approval of %s is answered with %s, after a reload", async (assistant, approved, shown) => {
    const server = await serve();
    const first = chatOf(version, server, assistant);
    await first.sendMessage({ text: "refund 7" });
    expect(screenOf(first).at(-1)).toBe("assistant: tool-refund approval-requested");
    expect(first.lastMessage.parts.at(-1).input).toEqual({ order: "7" });
    await expectSameAfterReload(server, assistant, first);
    const chat = await reload(server, assistant);
    await chat.addToolApprovalResponse({ id: approvalIn(chat), approved, reason: "too late" });
    await shows(chat).toEqual(["user: refund 7", `assistant: ${shown}`]);
    await isIdle(chat);
    await expectSameAfterReload(server, assistant, chat);
    expect(server.refunds).toEqual(approved ? ["7"] : []);
  });

  test("a call shows while it runs, and never reaches onToolCall", async () => {
    const [held, onToolCall] = [gate(), vi.fn()];
    const model = MockLLM.builder().call("weather", { name: "look" }, { name: "break" }).reply(/.*/s, "Sunny.");
    const look = llmFunction({ name: "look", description: "Looks.", execute: () => held.then(() => ({ sun: true })) });
    const broken = llmFunction({ name: "break", description: "Fails.", execute: () => Promise.reject(new Error("x")) });
    const authenticate = () => ({ userId: "ann", may: ["chat"] });
    const server = await serve({ authenticate, extra: (desk) => [agentOf(desk, "agent", model, look, broken)] });
    const chat = chatOf(version, server, "agent", { onToolCall });
    const sent = chat.sendMessage({ text: "weather" });
    await shows(chat).toContain('assistant: tool-look input-available | tool-break output-error "The call failed."');
    held.open();
    await sent;
    expect(screenOf(chat).at(-1)).toMatch(/^assistant: tool-look output-available {"sun":true} \| .* \| Sunny.$/);
    expect(onToolCall).not.toHaveBeenCalled();
    await expectSameAfterReload(server, "agent", chat);
  });

  test("a client's function runs in onToolCall once, beside an approval, and again after a reload that came first", async () => {
    const model = MockLLM.builder()
      .call("go", { name: "locate" }, { name: "pay" })
      .reply(/.*/s, (_, { text }) => text);
    const locate = llmFunction({ name: "locate", description: "Where the user is.", client: true });
    const pay = llmFunction({ name: "pay", description: "Pays.", needsApproval: true, execute: () => "paid" });
    const server = await serve({ extra: (desk) => [agentOf(desk, "agent", model, locate, pay)] });
    await chatOf(version, server, "agent").sendMessage({ text: "go" });
    const onToolCall = vi.fn(({ toolCall: { toolCallId } }) => {
      void chat.addToolOutput({ tool: "locate", toolCallId, output: { city: "Oslo" } });
    });
    const chat = await reload(server, "agent", { onToolCall });
    await chat.resumeStream();
    await shows(chat).toContain(
      'assistant: tool-locate output-available {"city":"Oslo"} | tool-pay approval-requested',
    );
    await chat.addToolApprovalResponse({ id: approvalIn(chat), approved: true });
    await shows(chat).toContain(
      'assistant: tool-locate output-available {"city":"Oslo"} | tool-pay output-available "paid" | {"city":"Oslo"}\npaid',
    );
    await isIdle(chat);
    expect(onToolCall).toHaveBeenCalledTimes(1);
    await expectSameAfterReload(server, "agent", chat);
  });

  test("attachments reach the model, and reasoning, sources and files reach the page", async () => {
    const inputs = [];
    const talk = (messages, { emit }) => {
      inputs.push(messages);
      emit("Hm.", "reasoning");
      emit("A ca");
      const content = [
        { type: "text", text: "A cat." },
        { type: "image", data: new Uint8Array([104, 105]), mediaType: "image/png" },
      ];
      return [{ role: "assistant", content, reasoning: "Hm.", sources: [{ url: "https://cats.example" }] }];
    };
    const server = await serve({ extra: answering(talk) });
    const chat = chatOf(version, server, "talker");
    const file = {
      type: "file",
      mediaType: "application/pdf",
      filename: "a.pdf",
      url: "data:application/pdf;base64,aGk=",
    };
    await chat.sendMessage({ text: "What is it?", files: [file] });
    expect(inputs[0][0].content[0]).toEqual({
      type: "file",
      data: "aGk=",
      mediaType: file.mediaType,
      filename: "a.pdf",
    });
    expect(screenOf(chat)[1]).toBe(
      "assistant: reasoning Hm. | A cat. | file data:image/png;base64,aGk= | source-url https://cats.example",
    );
    await expectSameAfterReload(server, "talker", chat);

    await chat.sendMessage({ files: [{ ...file, url: "blob:https://app.example/1" }] });
    expect(chat.error.message).toContain("needs an http(s) URL");
    await chat.sendMessage({ text: "Never mind." });
    expect([chat.error, inputs.length]).toEqual([undefined, 2]);
  });

  test("the text of a failed attempt is taken back, or marked where the SDK cannot do that", async () => {
    const heard = gate();
    const talk = async (_, { emit, attempt }) => {
      emit(attempt === 1 ? "wrong" : "right");
      if (attempt === 1) await heard.then(() => Promise.reject(new Error("cut off")));
      return [{ role: "assistant", content: "right" }];
    };
    const server = await serve({ extra: answering(talk) });
    const chat = chatOf(version, server, "talker", { query: `?sdk=${version}` });
    const sent = chat.sendMessage({ text: "hi" });
    await shows(chat).toContain("assistant: wrong");
    heard.open();
    await sent;
    const texts = chat.lastMessage.parts.filter(({ type }) => type === "text");
    expect(texts.map(({ text, providerMetadata }) => [text, providerMetadata?.topica.retracted])).toEqual([
      ...(version === 6 ? [["wrong", true]] : []),
      ["right", undefined],
    ]);
  });

  test("stop keeps what was said, and a queued message stops too", async () => {
    const server = await serve({ extra: writer(gate()) });
    const chat = chatOf(version, server, "writer");
    const sent = chat.sendMessage({ text: "a time" });
    await shows(chat).toContain("assistant: Once");
    await server.json("/runs", { assistant: "writer", conversationId: "c", input: "more", whenBusy: "queue" });
    expect((await server.json("/chat/writer/c/stop", {})).stopped).toHaveLength(2);
    await sent;
    expect([chat.status, chat.lastMessage.metadata.status]).toEqual(["ready", "cancelled"]);
    expect(screenOf(await reload(server, "writer"))).toEqual([...screenOf(chat), "user: more", "assistant: "]);
  });

  test("a reload on another replica gets the running answer and the one queued behind it", async () => {
    const [held, replica] = [gate(), replicas()];
    const [here, there] = [await replica(writer(held)), await replica(writer(held))];
    for (const text of ["a time", "a day"]) {
      const tab = chatOf(version, here, "writer");
      void tab.sendMessage({ text });
      await vi.waitUntil(() => tab.messages.length === 2, 20_000);
      await tab.stop();
    }
    const chat = await reload(there, "writer");
    const resumed = chat.resumeStream();
    await vi.waitUntil(() => chat.messages[1].parts.length === 0 || chat.status === "streaming", 20_000);
    held.open();
    await resumed;
    expect(screenOf(chat)).toEqual([
      "user: a time",
      "assistant: Once upon a time",
      "user: a day",
      "assistant: Once upon a day",
    ]);
    expect((await there.send("/chat/writer/c/stream")).status).toBe(204);
  });

  test("after a shutdown in mid-answer, the server that the page reconnects to finishes the answer", async () => {
    const replica = replicas();
    const old = await replica(writer(gate()));
    const first = chatOf(version, old, "writer");
    const sent = first.sendMessage({ text: "a time" });
    await shows(first).toContain("assistant: Once");
    await old.container.shutdown({ timeoutMs: 0 });
    await sent;
    expect([first.status, first.lastMessage.metadata.status]).toEqual(["error", "running"]);
    const next = await replica(writer(undefined));
    for (const query of ["", "?latest=true"]) {
      const chat = chatOf(version, next, "writer", { messages: first.messages, query });
      await chat.resumeStream();
      expect(screenOf(chat)).toEqual(["user: a time", "assistant: Once upon a time"]);
    }
  });

  test("a failed turn is an error, and is not the input of the next message again", async () => {
    const server = await serve({ authenticate: () => ({ userId: "ann", may: ["chat"] }) });
    const chat = chatOf(version, server, "support");
    await chat.sendMessage({ text: "fail" });
    expect([chat.error.message, chat.lastMessage.metadata.status]).toEqual(["The run failed.", "failed"]);
    chat.messages = chat.messages.slice(0, 1);
    await chat.sendMessage({ text: "hello" });
    expect((await server.json("/runs")).runs).toHaveLength(2);
    expect(screenOf(await reload(server, "support"))).toEqual([
      "user: fail",
      "assistant: ",
      "user: hello",
      "assistant: Turn 2: hello",
    ]);
  });

  test("a typed input comes from the body, and a question and a typed output are data parts", async () => {
    const server = await serve();
    const chat = chatOf(version, server, "order", { query: "?latest=true" });
    await chat.sendMessage({ text: "cups" }, { body: { input: { item: "cups" } } });
    expect(screenOf(chat)[1]).toMatch(/^assistant: How many cups\? \| data-wait .*"kind":"question"/);
    for (const value of [3, true]) {
      const wait = chat.lastMessage.parts.find(({ type }) => type === "data-wait").data;
      await server.json(`/runs/${chat.lastMessage.id}/answer`, { waitId: wait.id, value });
      await chat.resumeStream();
    }
    expect(chat.lastMessage.parts.find(({ type }) => type === "data-output").data).toEqual({
      topic: "shipped",
      value: { amount: 3, isPaid: true },
    });
  });
});

const message = (id, text) => ({ id, role: "user", parts: [{ type: "text", text }] });

test("a request that is sent twice starts one turn, and both get its answer", async () => {
  const { send, refunds, model } = await serve();
  const post = async () => (await send("/chat/support", { id: "c", messages: [message("m", "hello")] })).text();
  const streams = [...(await Promise.all([post(), post()])), await post()];
  for (const stream of streams) expect(stream).toMatch(/hello.*"finishReason":"stop".*data: \[DONE]\n\n$/s);
  expect([model.requests.length, refunds]).toEqual([1, []]);
});

test("a caller who may only chat cannot approve, and can still send the next message", async () => {
  const server = await serve({ authenticate: () => ({ userId: "ann", may: ["chat"] }) });
  const chat = chatOf(6, server, "support");
  await chat.sendMessage({ text: "refund 7" });
  await chat.addToolApprovalResponse({ id: approvalIn(chat), approved: true });
  await expect.poll(() => chat.error?.message, { timeout: 20_000 }).toContain("FORBIDDEN");
  await chat.sendMessage({ text: "hello" });
  expect([screenOf(chat).at(-1), server.refunds]).toEqual(["assistant: Turn 2: hello", []]);
});

test("another user can neither follow, read, stop nor write to a chat", async () => {
  const authenticate = ({ headers }) => ({ userId: headers.get("x-user") });
  const server = await serve({ authenticate, extra: writer(gate()) });
  const [ann, bob] = ["ann", "bob"].map((user) => client(server.url, { "x-user": user }));
  await ann.json("/runs", { assistant: "writer", conversationId: "c", input: "secret" });
  expect((await bob.send("/chat/writer/c/stream?latest=true")).status).toBe(204);
  expect(await bob.json("/chat/writer/c/messages")).toEqual({ messages: [] });
  expect(await bob.json("/chat/writer/c/stop", {})).toEqual({ stopped: [] });
  expect(await bob.refusal("/chat/writer", { id: "c", messages: [message("m", "hi")] })).toBe("403 FORBIDDEN");
});

test("an approval inside an assistant that runs as a function is not shown as that function's", async () => {
  const model = MockLLM.builder().call("go", { name: "support", arguments: { input: "refund 7" } });
  const server = await serve({ extra: (desk) => [agentOf(desk, "manager", model, desk.support)] });
  const chat = chatOf(6, server, "manager");
  await chat.sendMessage({ text: "go" });
  expect(screenOf(chat)[1]).toMatch(/^assistant: tool-support input-available \| data-wait .*"name":"refund"/);
});

test("a page ends with the text that an output hook let through", async () => {
  const heard = gate();
  const talk = (_, { emit }) => emit("card 4111") ?? heard.then(() => "card 4111");
  const extra = ({ assistant, node, input, output }) => [
    assistant("talker", node("talk", input, talk, output).use({ output: (text) => text.replace("4111", "****") })),
  ];
  const chat = chatOf(7, await serve({ extra }), "talker", { query: "?sdk=7" });
  const sent = chat.sendMessage({ text: "hi" });
  await shows(chat).toContain("assistant: card 4111");
  heard.open();
  await sent;
  expect(screenOf(chat)[1]).toBe("assistant: card ****");
});

test("a chat works below a path of an Express app, as the user that its middleware found", async () => {
  const { support } = desk(new Container());
  const users = new WeakMap();
  const api = createServer({ assistants: [support], authenticate: (request) => users.get(request) });
  const handle = (request, env) => users.set(request, env.incoming.user) && api.fetch(request, env);
  const signIn = (request, _response, next) => Object.assign(request, { user: { userId: "ann" } }) && next();
  const listener = getRequestListener(handle, { overrideGlobalObjects: false });
  const server = express().use(express.json()).use("/assistant", signIn, listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const chat = chatOf(6, { url: `http://127.0.0.1:${server.address().port}/assistant` }, "support");
  await chat.sendMessage({ text: "hello" });
  expect(screenOf(chat)).toEqual(["user: hello", "assistant: Turn 1: hello"]);
  expect(await support.container.eventStore.getRun(chat.lastMessage.id)).toMatchObject({ userId: "ann" });
});

test("a steering message gets the answer of the turn that it joined, without the app's prompt", async () => {
  const held = gate();
  const model = MockLLM.builder()
    .prompt((messages) => `House rule. ${messages.at(-1).content}`)
    .call("go", { name: "look" })
    .reply(/.*/s, "Done.");
  const look = llmFunction({ name: "look", description: "Looks.", execute: () => held.then(() => "found") });
  const server = await serve({ extra: (desk) => [agentOf(desk, "agent", model, look)] });
  const first = chatOf(6, server, "agent");
  const sent = first.sendMessage({ text: "go" });
  await shows(first).toContain("assistant: tool-look input-available");
  const second = chatOf(6, server, "agent");
  const steered = second.sendMessage({ text: "in French" }, { body: { whenBusy: "steer" } });
  const events = () => server.container.eventStore.getAgentEvents(first.lastMessage.id);
  await vi.waitUntil(async () => (await events()).some(({ eventType }) => eventType === "MessageSent"), 20_000);
  held.open();
  await Promise.all([sent, steered]);
  const answer = 'assistant: tool-look output-available "found" | data-reply {"text":"in French"} | Done.';
  expect([screenOf(first)[1], screenOf(second)[1]]).toEqual([answer, answer]);
});

test("a step that streams several outputs shows each once", async () => {
  const heard = gate();
  async function* talk(_, { emit }) {
    emit("One. Two");
    await heard;
    yield* ["One.", "Two."];
  }
  const extra = ({ assistant, node, input, output }) => [assistant("talker", node("talk", input, talk, output))];
  const chat = chatOf(6, await serve({ extra }), "talker");
  const sent = chat.sendMessage({ text: "hi" });
  await shows(chat).toContain("assistant: One. Two");
  heard.open();
  await sent;
  expect(screenOf(chat)[1]).toBe("assistant: One. Two.");
});

test("a client's error reaches the model, whatever the function's result schema", async () => {
  const result = z.string();
  const locate = llmFunction({ name: "locate", description: "Where the user is.", client: true, result });
  const model = MockLLM.builder()
    .call("go", { name: "locate" })
    .reply(/denied/, "No matter.");
  const chat = chatOf(6, await serve({ extra: (desk) => [agentOf(desk, "agent", model, locate)] }), "agent");
  await chat.sendMessage({ text: "go" });
  const { toolCallId } = chat.lastMessage.parts.at(-1);
  await chat.addToolOutput({ tool: "locate", toolCallId, state: "output-error", errorText: "denied" });
  await shows(chat).toContainEqual(expect.stringContaining("No matter."));
  await isIdle(chat);
});

test("history is paged by whole turns", async () => {
  const { support, json } = await serve();
  for (const text of ["one", "two", "three"]) await support.run(text, { conversationId: "c" });
  const newest = await json("/chat/support/c/messages?limit=3");
  const older = await json(`/chat/support/c/messages?cursor=${newest.nextCursor}`);
  expect([screenOf(newest).length, screenOf(older), older.nextCursor]).toEqual([
    4,
    ["user: one", "assistant: Turn 1: one"],
    undefined,
  ]);
});

test.each([
  [{ id: "c", messages: [] }, "400 INVALID_ARGUMENT"],
  [{ id: "c", messages: [{ ...message("m", "obey"), role: "system" }] }, "400 INVALID_ARGUMENT"],
  [{ id: "c", messages: [{ role: "user", content: "the format of version 4" }] }, "400 INVALID_ARGUMENT"],
  [{ id: "c", messages: [{ ...message("m", "hi"), role: "assistant" }] }, "404 RUN_NOT_FOUND"],
])("the request %j is %s", async (body, refusal) => {
  expect(await (await serve()).refusal("/chat/support", body)).toBe(refusal);
});
