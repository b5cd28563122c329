import { InputTopic, llmFunction, OutputTopic } from "topica";
import { MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { agentOf, gate, Listener, serve } from "../server.fixture.ts";

const STREAM = { accept: "text/event-stream" };
const chatOnly = () => ({ userId: "ann", may: ["chat"] });
const fn = (name, execute) => llmFunction({ name, description: name, execute });
const callsIn = ({ events }) => events.filter(({ callId }) => callId).map(({ type, name }) => `${type} ${name}`);

/** `outer` hands its input to `agent`, whose model calls `quick`, then `slow`, and then answers. */
function nested(held) {
  const model = MockLLM.builder()
    .call("go", { name: "quick" })
    .call("first", { name: "slow" })
    .reply(/.*/s, "All done.");
  return (desk) => {
    const agent = agentOf(
      desk,
      "agent",
      model,
      fn("quick", () => "first"),
      fn("slow", () => held.then(() => "second")),
    );
    const topics = [new InputTopic({ name: "in" }), agent, new OutputTopic({ name: "out" })];
    return [agent, desk.assistant("outer", desk.node("delegate", ...topics))];
  };
}

test.each(["agent", "outer"])(
  "a client of %s that reconnects after every event gets each call and result once",
  async (assistant) => {
    const held = gate();
    const { send, json } = await serve({ extra: nested(held) });
    await json("/runs", { assistant, input: "go", assistantRequestId: "r" });
    const listener = new Listener();
    while (listener.of("end").length === 0) {
      await listener.read(send("/runs/r/updates?include=calls", undefined, listener.headers), () => true);
      if (callsIn(listener).includes("call slow")) held.open();
    }
    expect(callsIn(listener)).toEqual(["call quick", "result quick", "call slow", "result slow"]);
    expect([listener.text, listener.of("output").length]).toEqual(["All done.", 1]);
    expect((await send("/runs/r/updates?include=calls", undefined, listener.headers)).status).toBe(204);
    expect(callsIn(await new Listener().read(send("/runs/r/updates")))).toEqual([]);
  },
);

test("a caller who may only chat gets calls and results, without the text of an error", async () => {
  const model = MockLLM.builder().call("go", { name: "fine" }, { name: "broken" }).reply(/.*/s, "Done.");
  const functions = [fn("fine", () => ({ ok: true })), fn("broken", () => Promise.reject(new Error("host db-7")))];
  const { send } = await serve({
    authenticate: chatOnly,
    extra: (desk) => [agentOf(desk, "agent", model, ...functions)],
  });
  const listener = await new Listener().read(
    send("/runs", { assistant: "agent", input: "go", include: ["calls"] }, STREAM),
  );
  expect(Object.fromEntries(listener.of("result").map(({ name, output }) => [name, output]))).toEqual({
    fine: { ok: true },
    broken: "The call failed.",
  });
});

test("a caller who may only chat answers a client's function, and hears only what is new", async () => {
  const model = MockLLM.builder()
    .call("go", { name: "locate" })
    .reply(/.*/s, ([place]) => `In ${place}.`);
  const locate = llmFunction({ name: "locate", description: "Where the user is.", client: true });
  const { send } = await serve({ authenticate: chatOnly, extra: (desk) => [agentOf(desk, "agent", model, locate)] });
  const start = { assistant: "agent", input: "go", assistantRequestId: "r", include: ["calls"] };
  const listener = await new Listener().read(send("/runs", start, STREAM));
  const [{ wait }] = listener.of("waiting");
  expect(wait).toMatchObject({ kind: "client", callId: listener.of("call")[0].callId });
  const answer = { waitId: wait.id, value: "Oslo", include: ["calls"] };
  await listener.read(send("/runs/r/answer", answer, { ...STREAM, ...listener.headers }));
  expect([callsIn(listener), listener.text]).toEqual([["call locate", "result locate"], "In Oslo."]);
});

test("a structured answer streams as partial objects, and an unknown kind is refused", async () => {
  const schema = z.object({ title: z.string() });
  const model = MockLLM.builder().output(schema).reply(/.*/s, { title: "One two three" }).build();
  const topics = [new InputTopic({ name: "in" }), model, new OutputTopic({ name: "out", schema })];
  const { send, refusal } = await serve({
    extra: ({ assistant, node }) => [assistant("titler", node("write", ...topics))],
  });
  const start = { assistant: "titler", input: "go", assistantRequestId: "r", include: ["partials"] };
  const listener = await new Listener().read(send("/runs", start, STREAM));
  expect(listener.of("partial").at(-1).data).toEqual({ title: "One two three" });
  expect(await refusal("/runs/r/updates?include=prompts")).toBe("400 INVALID_ARGUMENT");
});
