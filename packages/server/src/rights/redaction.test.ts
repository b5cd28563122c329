import { Assistant, EventDrivenWorkflow, InputTopic, OutputTopic, textOf } from "topica";
import { MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { Listener, serve } from "../server.fixture.ts";

const output = (messages) => [{ role: "assistant", content: textOf(messages).replace("4111", "[x]") }];

/** A model says "card 4111", and a hook in one of three places redacts it. */
const redacting =
  (place, holdDeltas) =>
  ({ assistant, node }) => {
    const model = MockLLM.builder().reply(/.*/s, "card 4111").build();
    const step = (tool) => node("say", new InputTopic({ name: "in" }), tool, new OutputTopic({ name: "out" }));
    const hook = { output, holdDeltas };
    if (place === "node") return [assistant("bank", step(model).use(hook))];
    if (place === "parent") return [assistant("bank", step(assistant("inner", step(model))).use(hook))];
    const workflow = EventDrivenWorkflow.builder().name("bank").node(step(model).build()).use(hook).build();
    return [new Assistant({ name: "bank", workflow })];
  };

const CASES = ["node", "parent", "workflow"].flatMap((place) => [true, false].map((holds) => [place, holds]));

test.each(CASES)("no late reader gets what the hook of a %s redacted (holdDeltas: %s)", async (place, holdDeltas) => {
  const authenticate = () => ({ userId: "ann", may: ["chat"] });
  const { send, json } = await serve({ authenticate, extra: redacting(place, holdDeltas) });
  const start = { assistant: "bank", input: "hi", assistantRequestId: "r", conversationId: "c" };
  const reconnecting = await new Listener().read(send("/runs", start, { accept: "text/event-stream" }), () => true);
  await json("/runs", { ...start, wait: true });
  await reconnecting.read(send("/runs/r/updates", undefined, reconnecting.headers));
  expect(reconnecting.text).toBe("card [x]");

  for (const request of [
    ["/runs/r/updates"],
    ["/chat/bank/c/stream?latest=true"],
    ["/chat/bank/c/messages"],
    ["/agui/bank", { threadId: "c", runId: "late", messages: [] }],
  ]) {
    const body = await (await send(...request)).text();
    expect([body.includes("card 4111"), body.includes("card [x]")], request[0]).toEqual([false, true]);
  }
});
