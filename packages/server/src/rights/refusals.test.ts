import { Assistant, EventDrivenWorkflow, TopicaError } from "topica";
import { describe, expect, test } from "vitest";
import { chatOf } from "../routes/chat.fixture.ts";
import { Listener, serve } from "../server.fixture.ts";

const REASON = "No medical advice.";
const REFUSAL = { code: "REFUSED", message: REASON };

const throwing = (error) => () => {
  throw error;
};

function guarded(place, hook, error) {
  const middleware = { [hook]: throwing(error) };
  const extra = ({ node, input, output }) => {
    const echo = node("echo", input, (text) => text, output);
    const workflow = EventDrivenWorkflow.builder()
      .name("guarded")
      .node((place === "node" ? echo.use(middleware) : echo).build());
    return [
      new Assistant({ name: "guarded", workflow: (place === "node" ? workflow : workflow.use(middleware)).build() }),
    ];
  };
  return serve({ authenticate: () => ({ userId: "ann", may: ["chat"] }), extra });
}

const start = { assistant: "guarded", input: "hi", wait: true };

describe.each([
  ["node", "input", new Error(REASON)],
  ["node", "output", new TopicaError("REFUSED", REASON)],
  ["workflow", "input", new Error(REASON)],
])("a refusal by a %s's %s hook", (place, hook, error) => {
  test("is a 422 whose reason a caller who may only chat sees", async () => {
    const { call } = await guarded(place, hook, error);
    expect(await call("/runs", start)).toMatchObject({ status: 422, body: REFUSAL });
  });

  test("is the error of a chat", async () => {
    const chat = chatOf(6, await guarded(place, hook, error), "guarded");
    await chat.sendMessage({ text: "hi" });
    expect(chat.error.message).toContain(REASON);
  });
});

test("a refusal's reason is in the run's stream and in what is stored", async () => {
  const { json, send } = await guarded("node", "input", new Error(REASON));
  await json("/runs", { ...start, assistantRequestId: "r", conversationId: "c" });
  expect((await new Listener().read(send("/runs/r/updates"))).of("end")[0].error).toEqual(REFUSAL);
  expect((await json("/runs/r")).error).toMatchObject(REFUSAL);
  expect((await json("/chat/guarded/c/messages")).messages.at(-1).metadata.error).toEqual(REFUSAL);
});

test("a hook's own fault is no refusal, and its text stays hidden", async () => {
  const { call } = await guarded("node", "input", new TypeError("secret is not a function"));
  expect(await call("/runs", start)).toMatchObject({ status: 200, body: { error: { message: "The run failed." } } });
});
