import { anyOf, InputTopic, Topic, textOf } from "@topica/core";
import {
  agent,
  assistantOf,
  calling,
  calls,
  callsThenReports,
  draft,
  fn,
  functions,
  Model,
  node,
  question,
  refusal,
  reply,
  results,
  workflowOf,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { chatOn, echo, lastText, newChat, recordedPrompts, refused, said, shown, within } from "./chat.fixture.ts";

const IMAGE = { type: "image", data: "AAAA", mediaType: "image/png" };
const WORD = { type: "file", data: "AAAA", mediaType: "application/msword", filename: "a.doc" };
const withPart = (part) => [{ role: "user", content: [{ type: "text", text: "Look" }, part] }];
const hasMedia = ({ messages }) =>
  messages.some(({ content }) => Array.isArray(content) && content.some(({ data }) => data));

test.each([
  ["an image that the provider refuses", withPart(IMAGE), "unsupported_content"],
  ["a file that is refused with no known reason", withPart(WORD), undefined],
  ["a question over the window", "x".repeat(300_000), "context_overflow"],
])(
  "after a turn with %s, the next is answered at the first call and remembers the turns before",
  async (_, input, reason) => {
    const answer = within(20_000, (request) => (hasMedia(request) ? Promise.reject(refused(reason)) : "ok"));
    const [{ app, model }, chat] = [chatOn(inMemory(), answer), newChat()];
    await app.run("I am Ann", chat);
    expect((await refusal(app.run(input, chat))).reason).toBe(reason);
    const before = model.requests.length;
    expect((await app.run("hello?", chat)).text).toBe("ok");
    expect([model.requests.length - before, shown(model)[0], shown(model).length]).toEqual([1, "I am Ann", 4]);
  },
);

test("an earlier image that a provider stops taking is a note from then on, and stays in the messages", async () => {
  let takesImages = true;
  const answer = (request) =>
    hasMedia(request) && !takesImages ? Promise.reject(refused("unsupported_content")) : "ok";
  const [{ app, model, store }, chat] = [chatOn(inMemory(), answer), newChat()];
  await app.run(withPart(IMAGE), chat);
  takesImages = false;
  for (const text of ["hello?", "again"]) await app.run(text, chat);
  expect([model.requests.length, shown(model)[0]]).toEqual([4, expect.stringContaining("An image was attached")]);
  expect((await store.getMessages(chat.conversationId)).messages[0].content[1]).toEqual(IMAGE);
});

test("text that a provider's filter refuses does not break later turns", async () => {
  const answer = ({ messages }) => (textOf(messages).includes("forbidden") ? Promise.reject(refused()) : "ok");
  const [{ app }, chat] = [chatOn(inMemory(), answer), newChat()];
  await refusal(app.run("forbidden", chat));
  expect((await app.run("hello?", chat)).text).toBe("ok");
});

test("a bound on turns counts failed ones", async () => {
  const answer = (request) => (lastText(request).startsWith("bad") ? Promise.reject(new Error("down")) : "ok");
  const [{ app, model }, chat] = [chatOn(inMemory(), answer, { history: { turns: 2 } }), newChat()];
  for (let at = 1; at <= 5; at++) await refusal(app.run(`bad ${at}`, chat));
  await app.run("hello?", chat);
  expect(shown(model)).toEqual(["bad 4", "bad 5", "hello?"]);
});

test("what a prompt leaves out of the input stays out", async () => {
  const model = new Model(echo, { prompt: ({ question }) => question });
  const typed = new InputTopic({ name: "typed", schema: z.object({ question: z.string(), token: z.string() }) });
  const [app, chat] = [assistantOf(inMemory(), node("think", typed, model, reply)), newChat()];
  await refusal(app.run({ question: "zero", token: "secret" }, { ...chat, budget: { modelCalls: 0 } }));
  for (const question of ["one", "two"]) await app.run({ question, token: "secret" }, chat);
  expect(shown(model)).toEqual(["one", "re: one", "two"]);
});

const masked = (messages) => messages.map((each) => ({ ...each, content: each.content?.replace(/\d/g, "#") ?? null }));

test("what a hook masked or refused stays out, in inputs and in results", async () => {
  const model = new Model((request) => (lastText(request).startsWith("card") ? calling("look") : "ok"));
  const guard = (messages) => (textOf(messages).includes("bomb") ? Promise.reject(new Error("No.")) : masked(messages));
  const think = draft("think", anyOf(question, results), model, calls, reply).use({ input: guard }).build();
  const app = assistantOf(inMemory(), think, node("act", calls, functions(fn("look", () => "pin 77")), results));
  const chat = newChat();
  await app.run("card 4111", chat);
  await refusal(app.run("a bomb", chat));
  await app.run("hello?", chat);
  expect(shown(model)).toEqual(["card ####", "", "pin ##", "ok", "hello?"]);
  expect((await said(app.container.eventStore, chat))[0]).toBe("card 4111");
});

test("behind a voter that saw the input as it was, the specialist's masked view is the one that is kept", async () => {
  const model = new Model(() => "ok");
  const specialist = workflowOf("specialist", draft("think", question, model, reply).use({ input: masked }).build());
  const routed = new Topic({ name: "routed" });
  const nodes = [
    node("vote", question, new Model(() => "billing"), results),
    node("route", results, (_, ctx) => ctx.ancestor(question), routed),
  ];
  const [app, chat] = [assistantOf(inMemory(), ...nodes, node("billing", routed, specialist, reply)), newChat()];
  for (const text of ["card 4111", "hello?"]) await app.run(text, chat);
  expect(shown(model)).toEqual(["card ####", "ok", "hello?"]);
});

test("a critic's view of a draft does not replace the user's question", async () => {
  const [writer, critic] = [new Model(() => "draft"), new Model(() => "final", { upstream: false })];
  const app = assistantOf(inMemory(), node("write", question, writer, results), node("polish", results, critic, reply));
  const chat = newChat();
  for (const text of ["one", "two"]) await app.run(text, chat);
  expect(shown(writer)).toEqual(["one", "final", "two"]);
});

onEveryStore((newProcess) => {
  test("a specialist that runs as a child remembers its own calls", async () => {
    const model = new Model((request) => (lastText(request) === "book" ? calling("book") : "Done."));
    const specialist = workflowOf(
      "tables",
      ...agent(
        model,
        fn("book", () => "B-77"),
      ),
    );
    const open = () => assistantOf(newProcess(), node("route", question, specialist, reply));
    const chat = newChat();
    await open().run("book", chat);
    await open().run("cancel that", chat);
    expect(model.prompts.at(-1)).toEqual([
      "user: book",
      "assistant: book()",
      "tool: B-77",
      "assistant: Done.",
      "user: cancel that",
    ]);
    expect(await said(newProcess().eventStore, chat)).toEqual(["book", "", "B-77", "Done.", "cancel that", "Done."]);
  });

  test("a call that waits says so, and once a person has changed it, it shows as it ran", async () => {
    const mail = fn("mail", () => "Sent.", { needsApproval: true });
    const answer = (request) =>
      lastText(request) === "send" ? callsThenReports(["mail", { to: "old" }])(request) : "ok";
    const [{ app, model, store }, chat] = [chatOn(newProcess(), answer, {}, mail), newChat()];
    const { assistantRequestId: id, waiting } = await app.run("send", chat);
    const during = await app.run("status?", chat);
    expect(shown(model)[2]).toMatch(/waits for a person/);
    await app.answer(id, waiting[0].id, { approved: true, arguments: { to: "new" } }).result();
    const argumentsIn = (messages) => messages.flatMap(({ toolCalls = [] }) => toolCalls.map((call) => call.arguments));
    expect(argumentsIn(model.requests.at(-1).messages)).toEqual(['{"to":"new"}']);
    await app.run("and now?", chat);
    expect(argumentsIn(model.requests.at(-1).messages)).toEqual(['{"to":"new"}']);
    expect(argumentsIn((await store.getMessages(chat.conversationId)).messages)).toEqual(['{"to":"new"}']);
    expect((await recordedPrompts(store, during.assistantRequestId))[0][2]).toMatch(/waits for a person/);
  });
});
