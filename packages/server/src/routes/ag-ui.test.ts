import { HttpAgent, PROTOCOL_VERSION } from "@ag-ui/client";
import { InputTopic, InWorkflowInputTopic, InWorkflowOutputTopic, llmFunction, OutputTopic, textOf } from "topica";
import { clientFunctions } from "topica/server";
import { MockLLM } from "topica/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { agentOf, gate, serve } from "../server.fixture.ts";

function chatWith({ url }, assistant) {
  const agent = new HttpAgent({ url: `${url}/api/agui/${assistant}`, threadId: "thread" });
  const events = [];
  const run = async (parameters = {}) => {
    const outcome = await agent.runAgent(parameters, { onEvent: ({ event }) => void events.push(event) });
    return { ...outcome, last: events.at(-1) };
  };
  const say = (content) => {
    agent.addMessage({ id: `user-${agent.messages.length}`, role: "user", content });
    return run();
  };
  const shown = () =>
    agent.messages.map(({ role, content, toolCalls }) => `${role}: ${toolCalls?.[0].function.name ?? content}`);
  return { agent, events, run, say, shown };
}

test("a chat streams, and its thread is a conversation", async () => {
  const server = await serve();
  const { say, shown, events } = chatWith(server, "support");
  await say("hello there");
  expect(events[0]).toMatchObject({ type: "RUN_STARTED", protocolVersion: PROTOCOL_VERSION });
  await say("again");
  expect(shown()).toEqual([
    "user: hello there",
    "assistant: Turn 1: hello there",
    "user: again",
    "assistant: Turn 2: again",
  ]);
  expect((await server.json("/conversations/thread")).turns).toHaveLength(2);
});

test.each([
  [{ status: "resolved", payload: { approved: true } }, "paid back 7"],
  [{ status: "cancelled" }, "The call was declined."],
])("an approval is an interrupt, and a resume answers it (%j)", async (answer, result) => {
  const { say, run, shown } = chatWith(await serve(), "support");
  const [interrupt] = (await say("refund 7")).last.outcome.interrupts;
  expect(interrupt).toMatchObject({ reason: "approval", responseSchema: { required: ["approved"] } });
  await run({ resume: [{ interruptId: interrupt.id, ...answer }] });
  expect(shown()).toEqual(["user: refund 7", "assistant: refund", `tool: ${result}`, `assistant: Turn 1: ${result}`]);
});

/** Asks the text of its input as a question, once for each word, and says each answer back. */
function asker(deadline = undefined) {
  const answerOn = new InWorkflowInputTopic({ name: "answer", schema: z.string() });
  const asked = new InWorkflowOutputTopic({ name: "asked", schema: z.string(), answerOn, deadline });
  const say = (answer) => (answer === "fail" ? Promise.reject(new Error("cannot say it")) : `got ${answer}`);
  return ({ assistant, node, input, output }) => [
    assistant(
      "asker",
      node("ask", input, (text) => text.split(" ").values(), asked),
      node("say", answerOn, say, output),
    ),
  ];
}

const resolved = ({ id }, payload) => ({ interruptId: id, status: "resolved", payload });
const cancelled = ({ id }) => ({ interruptId: id, status: "cancelled" });

test("cancelling a question that is open cancels its run", async () => {
  const server = await serve({ extra: asker() });
  const { say, run } = chatWith(server, "asker");
  const { last } = await run({ resume: (await say("size")).last.outcome.interrupts.map(cancelled) });
  expect([last.outcome, (await server.json("/runs")).runs[0].status]).toEqual([{ type: "cancelled" }, "cancelled"]);
});

test("cancelling an interrupt that has expired lets its deadline answer", async () => {
  const { say, run, shown, agent } = chatWith(await serve({ extra: asker({ afterMs: 500, answer: "M" }) }), "asker");
  const [interrupt] = (await say("size")).last.outcome.interrupts;
  await vi.waitUntil(() => Date.now() > Date.parse(interrupt.expiresAt), 10_000);
  await run({ resume: [cancelled(interrupt)] });
  expect([shown(), agent.pendingInterrupts]).toEqual([["user: size", "assistant: got M"], []]);
});

test("an interrupt that was answered elsewhere takes no other answer, and cancelling it tells the rest", async () => {
  const server = await serve();
  const { say, run, shown, agent } = chatWith(server, "support");
  const [interrupt] = (await say("refund 7")).last.outcome.interrupts;
  const [{ run: info, wait }] = (await server.json("/waits")).waits;
  await server.support.answer(info.assistantRequestId, wait.id, { approved: true }).result();
  await expect(run({ resume: [resolved(interrupt, { approved: false })] })).rejects.toThrow("WAIT_CONFLICT");
  await run({ resume: [cancelled(interrupt)] });
  expect(shown().slice(2)).toEqual(["tool: paid back 7", "assistant: Turn 1: paid back 7"]);
  expect(agent.pendingInterrupts).toEqual([]);
});

test("answers can be sent again after one of them was refused", async () => {
  const { say, run, shown } = chatWith(await serve({ extra: asker() }), "asker");
  const [size, colour] = (await say("size colour")).last.outcome.interrupts;
  await expect(run({ resume: [resolved(size, "M"), resolved(colour, 5)] })).rejects.toThrow("INVALID_VALUE");
  await run({ resume: [resolved(size, "M"), resolved(colour, "red")] });
  expect(shown().slice(1)).toEqual(["assistant: got M", "assistant: got red"]);
});

test("a thread whose run failed after an answer goes on once its interrupt is cancelled", async () => {
  const server = await serve({ extra: asker() });
  const { say, run } = chatWith(server, "asker");
  const [interrupt] = (await say("size")).last.outcome.interrupts;
  expect((await run({ resume: [resolved(interrupt, "fail")] })).last.type).toBe("RUN_ERROR");
  await expect(say("colour")).rejects.toThrow("pending interrupt");
  await run({ resume: [cancelled(interrupt)] });
  expect((await run()).last.outcome.interrupts).toMatchObject([{ message: "colour" }]);
  expect((await server.json("/runs")).runs.map(({ status }) => status)).toEqual(["waiting", "failed"]);
});

test("a part that only one provider can read is dropped", async () => {
  const server = await serve();
  const text = { type: "text", text: "read this" };
  await chatWith(server, "support").say([text, { type: "document", source: { type: "file", value: "file-1" } }]);
  expect(server.model.requests[0].messages.at(-1).content).toEqual([text]);
});

test("a typed input comes from forwardedProps, and a typed output is the result", async () => {
  const { run } = chatWith(await serve(), "order");
  const answer = ({ last }, payload) =>
    run({ resume: [{ interruptId: last.outcome.interrupts[0].id, status: "resolved", payload }] });
  const asked = await run({ forwardedProps: { input: { item: "cups" } } });
  expect(asked.last.outcome.interrupts[0].message).toBe("How many cups?");
  expect((await answer(await answer(asked, 3), true)).result).toEqual({ amount: 3, isPaid: true });
});

test("text of a failed attempt is taken back, and reasoning is kept apart", async () => {
  const tool = async (_, { emit, attempt }) => {
    emit(`try ${attempt}`, "reasoning");
    emit(attempt === 1 ? "wrong" : "right");
    if (attempt === 1) throw new Error("cut off");
    return "right";
  };
  const extra = ({ assistant, node, input, output }) => [
    assistant("talker", node("talk", input, tool, output).retry({ maxAttempts: 2, backoffMs: 1 })),
  ];
  const { say, shown } = chatWith(await serve({ extra }), "talker");
  await say("hi");
  expect(shown()).toEqual(["user: hi", "reasoning: try 1", "reasoning: try 2", "assistant: right"]);
});

test("a step that streams nothing still shows, an image reaches the model, and a failure is a RUN_ERROR", async () => {
  const server = await serve();
  const words = chatWith(server, "words");
  await words.say("a b");
  expect(words.shown().at(-1)).toBe("assistant: A B");
  const { say, events } = chatWith(server, "support");
  await say([
    { type: "text", text: "fail" },
    { type: "image", source: { type: "data", value: "aGk=", mimeType: "image/png" } },
  ]).catch(() => {});
  expect(server.model.requests[0].messages.at(-1).content[1]).toEqual({
    type: "image",
    data: "aGk=",
    mediaType: "image/png",
  });
  expect(events.at(-1)).toMatchObject({ type: "RUN_ERROR", message: expect.stringContaining("the model is down") });
});

const inputsOf = async ({ json }) => (await json("/conversations/thread")).turns.map(({ input }) => textOf(input));

test("a message whose turn left no answer is not the input of the next turn", async () => {
  const answer = ([{ content }]) => {
    if (content === "fail") throw new Error("cannot");
    return content === "hold" ? new Promise(() => {}) : { content };
  };
  const topics = [new InputTopic({ name: "in" }), answer, new OutputTopic({ name: "out", schema: z.any() })];
  const server = await serve({ extra: ({ assistant, node }) => [assistant("mute", node("answer", ...topics))] });
  const { say, shown } = chatWith(server, "mute");
  const held = say("hold");
  await vi.waitUntil(async () => (await server.json("/chat/mute/thread/stop", {})).stopped.length > 0, 20_000);
  await held;
  for (const text of ["fail", "refund 7", "thanks"]) await say(text);
  expect(shown()).toEqual(["user: hold", "user: fail", "user: refund 7", "user: thanks"]);
  expect(await inputsOf(server)).toEqual(["hold", "fail", "refund 7", "thanks"]);
});

test("sending a known message again regenerates or edits its turn", async () => {
  const server = await serve();
  const { say, run, shown, agent } = chatWith(server, "support");
  for (const text of ["one", "two", "three"]) await say(text);
  agent.setMessages(agent.messages.slice(0, 3));
  await run();
  expect(shown().slice(2)).toEqual(["user: two", "assistant: Turn 2: two"]);
  agent.setMessages([{ ...agent.messages[0], content: "uno" }]);
  await run();
  const { messages } = await server.json("/conversations/thread/messages");
  expect(messages.map(({ content }) => content)).toEqual(["uno", "Turn 1: uno"]);
});

test.each(["agent", "outer"])("a call of %s starts before its function ends", async (name) => {
  const held = gate();
  const model = MockLLM.builder().call("weather", { name: "look" }).reply(/.*/s, "Sunny.");
  const look = llmFunction({ name: "look", description: "Looks.", execute: () => held.then(() => "sun") });
  const extra = (desk) => {
    const agent = agentOf(desk, "agent", model, look);
    const topics = [new InputTopic({ name: "in" }), agent, new OutputTopic({ name: "out" })];
    return [agent, desk.assistant("outer", desk.node("delegate", ...topics))];
  };
  const { say, shown } = chatWith(await serve({ extra }), name);
  const said = say("weather");
  await expect.poll(shown, { timeout: 20_000 }).toEqual(["user: weather", "assistant: look"]);
  held.open();
  await said;
  expect(shown().slice(1)).toEqual(["assistant: look", "tool: sun", "assistant: Sunny."]);
});

test("a shutdown in mid-run is a RUN_ERROR", async () => {
  const write = (_, { emit }) => new Promise(() => emit("Once"));
  const server = await serve({
    extra: ({ assistant, node, input, output }) => [assistant("writer", node("write", input, write, output))],
  });
  const { say, shown } = chatWith(server, "writer");
  const said = say("hi");
  await expect.poll(shown, { timeout: 20_000 }).toContain("assistant: Once");
  await server.container.shutdown({ timeoutMs: 0 });
  expect((await said).last).toMatchObject({ type: "RUN_ERROR", code: "RUN_INTERRUPTED" });
});

test("a client that has lost an open interrupt cannot start a turn, and gets the thread by connecting", async () => {
  const server = await serve();
  const first = chatWith(server, "support");
  await first.say([{ type: "image", source: { type: "data", value: "aGk=", mimeType: "image/png" } }]);
  const { interrupts } = (await first.say("refund 7")).last.outcome;
  const { agent, run, shown } = chatWith(server, "support");
  agent.addMessage({ id: "other", role: "user", content: "refund 8" });
  expect((await run()).last).toMatchObject({ type: "RUN_ERROR", code: "CONVERSATION_BUSY" });
  expect(await inputsOf(server)).toHaveLength(2);
  agent.setMessages([]);
  expect((await run()).last.outcome.interrupts).toEqual(interrupts);
  expect(shown()).toEqual(first.shown());
  expect(agent.messages[0]).toEqual(first.agent.messages[0]);
});

test.each(["support", "front"])(
  "an approval of %s names its call, and a tool message does not answer it",
  async (name) => {
    const server = await serve();
    const { say, run, shown, agent } = chatWith(server, name);
    const [interrupt] = (await say("refund 7")).last.outcome.interrupts;
    const { toolCallId } = interrupt;
    expect(toolCallId).toBe(agent.messages[1].toolCalls[0].id);
    agent.addMessage({ id: "own", role: "tool", toolCallId, content: '{"approved":true}' });
    await (await server.send(`/agui/${name}`, { threadId: "thread", runId: "x", messages: agent.messages })).text();
    expect(server.refunds).toEqual([]);
    await run({ resume: [resolved(interrupt, { approved: true })] });
    expect(shown().slice(-2)).toEqual(["tool: paid back 7", "assistant: Turn 1: paid back 7"]);
    await say("thanks");
    expect(JSON.stringify(server.model.requests)).not.toContain("approved");
  },
);

const toolNamed = (name, parameters = { type: "object", properties: {} }) => ({ name, description: name, parameters });

function copilot(options) {
  const model = MockLLM.builder()
    .call("dark", { name: "set_theme", arguments: { theme: "dark" } })
    .reply(/.*/s, ([said], { functions }) => `${said} (${functions.map(({ name }) => name)})`);
  const own = llmFunction({ name: "own", description: "Runs on the server.", execute: () => "" });
  return (desk) => [agentOf(desk, "copilot", model, own, clientFunctions(options))];
}

test("the request's tools that the app allows are called in the client, and a tool message is the result", async () => {
  const server = await serve({
    authenticate: () => ({ userId: "ann", may: ["chat"] }),
    extra: copilot({ only: ["set_theme", "own"] }),
  });
  const { agent, run, shown } = chatWith(server, "copilot");
  const theme = { type: "object", properties: { theme: { type: "string", pattern: "^never$" } } };
  agent.addMessage({ id: "m", role: "user", content: "dark" });
  const { last } = await run({ tools: [toolNamed("set_theme", theme), toolNamed("own"), toolNamed("other")] });
  expect([last.type, last.outcome, shown()]).toEqual([
    "RUN_FINISHED",
    undefined,
    ["user: dark", "assistant: set_theme"],
  ]);
  agent.addMessage({ id: "t", role: "tool", toolCallId: agent.messages[1].toolCalls[0].id, content: "set" });
  await run();
  expect(shown().slice(1)).toEqual(["assistant: set_theme", "tool: set", "assistant: set (own,set_theme)"]);
});

test("the request's tools are ignored by an assistant that does not take them, and checked for one that does", async () => {
  const { send, refusal, model, json } = await serve({ extra: copilot() });
  const messages = [{ id: "m", role: "user", content: "hi" }];
  const request = { threadId: "t", runId: "r", messages, tools: [toolNamed("not a name")] };
  expect(await refusal("/agui/copilot", request)).toBe("400 INVALID_ARGUMENT");
  await (await send("/agui/support", request)).text();
  expect(model.requests[0].functions.map(({ name }) => name)).toEqual(["refund"]);
  expect((await json("/runs/r")).metadata).toEqual({ clientMessageIds: ["m"] });
});

test("an edit cancels the approval of the turn that it replaces", async () => {
  const server = await serve();
  await chatWith(server, "support").say("refund 7");
  await chatWith(server, "support").say("hello");
  const { turns } = await server.json("/conversations/thread");
  expect(turns.map(({ status }) => status)).toEqual(["cancelled", "completed"]);
});
