import { HttpAgent } from "@ag-ui/client";
import { Assistant, EventDrivenWorkflow, InputTopic, llmFunction, OutputTopic, TopicaError, textOf } from "topica";
import { ReActAgent } from "topica/patterns";
import { MockLLM } from "topica/testing";
import { describe, expect, test } from "vitest";
import { chatOf, screenOf, sdkOf, VERSIONS } from "../routes/chat.fixture.ts";
import { agentOf, gate, serve } from "../server.fixture.ts";

const authenticate = () => ({ userId: "ann", may: ["chat", "approve"] });
const shows = (chat) => expect.poll(() => screenOf(chat).at(-1), { timeout: 20_000 });

/** Repeats all of its input, unless the model of its hook finds that rude. */
function guarded({ node }) {
  const judge = MockLLM.builder().reply("rude", "no").reply(/.*/s, "yes").build();
  const repeat = (messages) => [{ role: "assistant", content: messages.map(({ content }) => content).join(" + ") }];
  const echo = node("echo", new InputTopic({ name: "in" }), repeat, new OutputTopic({ name: "out" }));
  const input = async (messages, ctx) => {
    const verdict = await judge.invoke(textOf(repeat(messages)), ctx);
    if (textOf(verdict) === "no") throw new TopicaError("REFUSED", "Be polite.");
  };
  const workflow = EventDrivenWorkflow.builder().name("guarded").node(echo.build()).use({ input }).build();
  return [new Assistant({ name: "guarded", workflow })];
}

describe.each(VERSIONS)("version %i of the AI SDK", (version) => {
  test("a refused message does not stop the messages after it", async () => {
    const chat = chatOf(version, await serve({ authenticate, extra: guarded }), "guarded");
    for (const text of ["rude", "rude again"]) {
      await chat.sendMessage({ text });
      expect(chat.error.message).toContain("Be polite.");
    }
    for (const text of ["sorry", "hello"]) {
      await chat.sendMessage({ text });
      expect([chat.error, screenOf(chat).at(-1)]).toEqual([undefined, `assistant: ${text}`]);
    }
  });

  test("an edit cancels the approvals that it takes off the screen, and no earlier one", async () => {
    const server = await serve({ authenticate });
    const chat = chatOf(version, server, "support");
    for (const text of ["refund 1", "refund 2", "refund 3"]) await chat.sendMessage({ text });
    const stale = chatOf(version, server, "support", { messages: chat.messages });
    const openOrders = async () =>
      (await server.json("/waits")).waits.map((each) => JSON.stringify(each).match(/"order":"(\d)"/)[1]).sort();
    await chat.sendMessage({ text: "refund 4", messageId: chat.messages[2].id });
    expect(await openOrders()).toEqual(["1", "4"]);
    await chat.regenerate();
    expect(await openOrders()).toEqual(["1", "4"]);

    await stale.addToolApprovalResponse({ id: stale.lastMessage.parts.at(-1).approval.id, approved: true });
    await shows(stale).toContain("tool-refund output-error");
    expect(server.refunds).toEqual([]);
  });

  test("a call ends with its stopped turn, on the page and in history", async () => {
    const look = llmFunction({ name: "look", description: "Looks.", execute: () => gate() });
    const extra = (desk) => [agentOf(desk, "agent", MockLLM.builder().call("go", { name: "look" }), look)];
    const server = await serve({ authenticate, extra });
    const chat = chatOf(version, server, "agent");
    const sent = chat.sendMessage({ text: "go" });
    await shows(chat).toBe("assistant: tool-look input-available");
    await server.json("/chat/agent/c/stop", {});
    await sent;
    expect([chat.status, screenOf(chat)[1]]).toEqual(["ready", expect.stringMatching(/output-error.*was stopped/)]);
    const { messages } = await server.json("/chat/agent/c/messages");
    await sdkOf(version).validateUIMessages({ messages });
    expect(screenOf({ messages })).toEqual(screenOf(chat));
  });

  test("a call ends with its failed turn", async () => {
    const refuse = () => Promise.reject(new TopicaError("REFUSED", "Not that."));
    const look = llmFunction({ name: "look", description: "Looks.", execute: () => "found" });
    const agent = ReActAgent.builder()
      .name("agent")
      .llm(MockLLM.builder().call("go", { name: "look" }).build());
    const server = await serve({ authenticate, extra: () => [agent.function(look).use({ call: refuse }).build()] });
    const chat = chatOf(version, server, "agent");
    await chat.sendMessage({ text: "go" });
    expect([chat.error.message, screenOf(chat)[1]]).toEqual([
      "Not that.",
      expect.stringMatching(/output-error.*failed/),
    ]);
    expect(screenOf(await server.json("/chat/agent/c/messages"))).toEqual(screenOf(chat));
  });

  test("a turn that is deleted in mid-answer says so, and is no longer running", async () => {
    const held = gate();
    const talk = (_, { emit }) => emit("Once") ?? held.then(() => "Once upon a time");
    const extra = ({ assistant, node, input, output }) => [assistant("talker", node("talk", input, talk, output))];
    const server = await serve({ authenticate, extra });
    const chat = chatOf(version, server, "talker");
    const sent = chat.sendMessage({ text: "hi" });
    await shows(chat).toBe("assistant: Once");
    await server.container.eventStore.deleteConversation("c");
    held.open();
    await sent;
    expect([chat.error.message, chat.lastMessage.metadata.status]).toEqual(["The run was deleted.", "cancelled"]);
  });
});

describe("AG-UI", () => {
  const threadOf = ({ url }, assistant, ...texts) =>
    new HttpAgent({
      url: `${url}/api/agui/${assistant}`,
      threadId: "c",
      initialMessages: texts.map((content, at) => ({ id: `m${at}`, role: "user", content })),
    });

  test.each([
    ["rude", "hello"],
    ["well", "well + hello"],
  ])("the new messages %j and hello are the input %j", async (first, input) => {
    const thread = threadOf(await serve({ authenticate, extra: guarded }), "guarded", first, "hello");
    await thread.runAgent();
    expect(thread.messages.at(-1)).toMatchObject({ role: "assistant", content: input });
  });
});
