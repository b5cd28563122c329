import {
  Assistant,
  dependency,
  EventDrivenWorkflow,
  InputTopic,
  llmFunction,
  Node,
  OutputTopic,
  TopicaError,
  textOf,
} from "@topica/core";
import { crashTest, MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { Router } from "../index.ts";
import { eventsOf, isolated } from "../patterns.fixture.ts";
import { agentOn, caller, expectReplay, promptOf, screenOf, updatesOf } from "./agents.fixture.ts";

const judging = () => MockLLM.builder().model("judge").reply(/bomb/, "unsafe").reply(/./, "safe").build();
const askingHook = (judge) => async (value, ctx) => {
  if (textOf(await judge.invoke(textOf(value), ctx)) === "unsafe") throw new TopicaError("REFUSED", "Not here.");
};
const redact = (messages) =>
  messages.map((each) => ({ ...each, content: each.content?.replace(/\d+/g, "****") ?? null }));

function lone(model, hooks) {
  const node = Node.builder()
    .name("answer")
    .subscribe(new InputTopic({ name: "in" }))
    .use(hooks)
    .tool(model);
  const workflow = EventDrivenWorkflow.builder()
    .name("lone")
    .node(node.publishTo(new OutputTopic({ name: "out" })).build())
    .build();
  return Assistant.builder().name("lone").container(isolated()).workflow(workflow).build();
}

const PLACES = [
  ["a workflow", (model, hooks) => agentOn(model).use(hooks).build()],
  ["a node", lone],
  [
    "a parent",
    (model, hooks) =>
      Router.builder()
        .name("front")
        .container(isolated())
        .use(hooks)
        .route("a", { when: () => true }, agentOn(model).build())
        .default("b", () => "")
        .build(),
  ],
];

test.each(PLACES)("hooks on %s ask a model, which is recorded, counted, and shown to nobody", async (_, build) => {
  const [model, judge] = [caller().build(), judging()];
  const agent = build(model, { input: askingHook(judge), output: askingHook(judge) });
  const run = agent.invoke("hello", { conversationId: "c", deltas: "all" });
  expect(screenOf(await updatesOf(run))).toBe("said hello");
  const result = await run.result();
  expect(result.usage.modelCalls).toBe(3);
  expect((await eventsOf(agent, result.assistantRequestId, "ToolInvoke")).filter(({ hook }) => hook)).toHaveLength(2);
  await expectReplay(agent, result);
  expect(judge.requests).toHaveLength(2);
  await expect(agent.run("a bomb", { conversationId: "c" })).rejects.toMatchObject({
    code: "REFUSED",
    message: "Not here.",
  });
  await agent.run("again", { conversationId: "c" });
  expect(promptOf(model)).toEqual(["hello", "said hello", "again"]);
  expect(await crashTest(agent, "hello")).toMatchObject({ passed: true });
});

test.each([
  ["deleteConversation", (store) => store.deleteConversation("c")],
  ["deleteUser", (store) => store.deleteUser("ann")],
  ["prune", (store) => store.prune({ olderThanMs: 0 })],
])("what a hook asked about a refused input is recorded as no turn, and goes with %s", async (_, remove) => {
  let disposed = 0;
  const judge = dependency("judge", judging, { dispose: () => disposed++ });
  const agent = agentOn(caller().build())
    .use({ input: async (value, ctx) => askingHook(await ctx.get(judge))(value, ctx) })
    .build();
  await expect(agent.run("a bomb", { conversationId: "c", userId: "ann" })).rejects.toThrow("Not here.");
  const store = agent.container.eventStore;
  expect((await store.listRuns()).runs).toMatchObject([{ usage: { modelCalls: 1 } }]);
  expect([(await store.listConversations()).conversations, disposed]).toEqual([[], 1]);
  await remove(store);
  expect(await store.getEvents()).toEqual([]);
});

test.each(PLACES)("under an output hook on %s, the reader ends with the text that passed", async (_, build) => {
  const streamed = await updatesOf(build(caller().build(), { output: redact }).invoke("card 4111"));
  expect(JSON.stringify(streamed)).toContain("4111");
  expect(screenOf(streamed)).toBe("said card ****");
  const unchanged = await updatesOf(build(caller().build(), { output: redact }).invoke("no card"), "reset");
  expect(unchanged).toEqual([]);

  const held = await updatesOf(
    build(caller().build(), { output: redact, holdDeltas: true }).invoke("card 4111", { deltas: "all" }),
  );
  expect(JSON.stringify(held)).not.toContain("4111");
  expect(screenOf(held)).toBe("said card ****");

  const seen = [];
  const refusing = build(caller().build(), { output: askingHook(judging()) }).invoke("a bomb");
  await expect(async () => {
    for await (const update of refusing) seen.push(update);
  }).rejects.toMatchObject({ code: "REFUSED", message: "Not here." });
  expect([seen.length > 0, screenOf(seen)]).toEqual([true, ""]);
});

test("a call hook passes, changes or refuses a call before it runs, and sees what a person edited", async () => {
  const paid = [];
  const pay = llmFunction({
    name: "pay",
    description: "",
    parameters: z.object({ amount: z.number() }),
    needsApproval: ({ amount }) => amount === 7,
    execute: ({ amount }) => `paid ${paid.push(amount) && amount}`,
  });
  const call = (given) => {
    const { amount } = given.arguments;
    if (amount < 0) throw new TopicaError("REFUSED", "That is fraud.");
    if (amount > 100) throw new Error("Too much.");
    return amount === 99 ? { ...given, arguments: { amount: 50 } } : undefined;
  };
  const paying = (...amounts) =>
    agentOn(caller(...amounts.map((amount) => ({ name: "pay", arguments: { amount } }))).build())
      .function(pay)
      .use({ call })
      .build();

  const agent = paying(1, 99, 500, 7);
  const { assistantRequestId, waiting } = await agent.run("go");
  const result = await agent
    .answer(assistantRequestId, waiting[0].id, { approved: true, arguments: { amount: 700 } })
    .result();
  expect(result.text).toBe("said paid 1\npaid 50\nThe call was refused: Too much.\nThe call was refused: Too much.");
  await expectReplay(agent, result);
  await expect(paying(-1).run("go")).rejects.toMatchObject({ code: "REFUSED", message: "That is fraud." });
  expect(paid).toEqual([1, 50]);
  expect(await crashTest(paying(1, 99, 500), "go")).toMatchObject({ passed: true });
});

test("a plain error from an input hook keeps its identity and code, and says that it is a refusal", async () => {
  const error = new Error("No digits.");
  const input = () => Promise.reject(error);
  await expect(agentOn(caller().build()).use({ input }).build().run("1")).rejects.toBe(error);
  await expect(lone(caller().build(), { input }).run("1")).rejects.toMatchObject({
    code: "NODE_FAILED",
    reason: "refused",
  });
  await expect(lone(caller().build(), { input: (value) => value.x.y }).run("1")).rejects.not.toHaveProperty("reason");
});

test("holdDeltas also holds the text of a child that is called as a function, and a call hook may return false", async () => {
  const child = agentOn(caller().build(), isolated(), "child").build();
  const asking = agentOn(caller({ name: "child", arguments: { input: "4111" } }).build()).function(child);
  const updates = await updatesOf(
    asking.use({ output: redact, holdDeltas: true }).build().invoke("go", { deltas: "all" }),
    "delta",
  );
  expect(updates.map(({ text }) => text)).toEqual(["said said ****"]);
  expect(
    (
      await asking
        .use({ call: () => false })
        .build()
        .run("go")
    ).text,
  ).toBe("said The call was refused.");
});
