import { dependency, EventDrivenWorkflow, InputTopic, inspectRun, llmFunction, Node, OutputTopic } from "@topica/core";
import { crashTest, MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { eventsOf } from "../patterns.fixture.ts";
import { agentOn, caller, expectReplay, promptOf, replayOf } from "./agents.fixture.ts";

const named = (name, execute = () => `${name} ran`) => llmFunction({ name, description: "", execute });
const user = dependency("user", ({ userId }) => ({ name: `Mx ${userId}`, admin: userId === "ann" }));

function desk() {
  const banned = [];
  const [small, large] = ["small", "large"].map((name) => caller("ban", "look").model(name).build());
  const agent = agentOn(small)
    .function(
      named("ban", (_, ctx) => banned.push(ctx.invokeContext.userId)),
      named("look"),
    )
    .prepare(async ({ round }, ctx) => {
      const { name, admin } = await ctx.get(user);
      return {
        systemMessage: `You help ${name}.`,
        model: admin ? large : small,
        functions: admin ? undefined : ["look"],
        toolChoice: round === 1 ? { name: "look" } : "auto",
        params: { temperature: round },
      };
    })
    .build();
  return { agent, small, large, banned };
}

test("each user gets their own prompt, model and functions, which are recorded and in no manifest", async () => {
  const { agent, small, large, banned } = desk();
  const [ann, bo] = await Promise.all(["ann", "bo"].map((userId) => agent.run("go", { userId })));
  expect([promptOf(large)[0], promptOf(small)[0]]).toEqual(["You help Mx ann.", "You help Mx bo."]);
  expect(bo.text).toBe('said There is no function named "ban".\nlook ran');
  expect(banned).toEqual(["ann"]);
  expect(small.requests.map(({ toolChoice, params }) => [toolChoice, params])).toEqual([
    [{ name: "look" }, { temperature: 1 }],
    ["auto", { temperature: 2 }],
  ]);
  const calls = (await eventsOf(agent, ann.assistantRequestId, "ToolInvoke")).filter(({ model }) => model);
  expect(calls[0]).toMatchObject({
    model: "large",
    prepared: { functions: ["ban", "look"], toolChoice: { name: "look" } },
  });
  expect(calls[1].input[0].content).toBe("You help Mx ann.");
  expect(JSON.stringify(agent)).not.toContain("Mx");
  const rows = await agent.container.eventStore.driver.readEvents(ann.assistantRequestId, 0);
  expect(JSON.stringify(rows).match(/You help/g)).toHaveLength(1);
  const step = (await inspectRun(agent.container.eventStore, ann.assistantRequestId)).step("think.1");
  expect(step.calls[0]).toMatchObject({ name: "large", prepared: { functions: ["ban", "look"] } });
});

test("a function that was not offered stays refused after a crash and in a fork", async () => {
  const { agent, banned } = desk();
  const report = await crashTest(agent, "go", { userId: "bo" });
  expect(report).toMatchObject({ passed: true });
  const { assistantRequestId } = await agent.run("go", { userId: "bo" });
  expect((await agent.fork(assistantRequestId, { from: "act.1" }).result()).text).toContain('no function named "ban"');
  expect(banned).toEqual([]);
});

test("a replay takes from the log a choice that needs a dependency, and compares any other", async () => {
  const { agent } = desk();
  await agent.run("hello", { userId: "ann", conversationId: "c" });
  const result = await agent.run("go", { userId: "ann", conversationId: "c" });
  await expectReplay(agent, result);
  agent.container.provide(user, () => ({ name: "someone else", admin: true }));
  expect((await replayOf(agent, result)).difference).toMatchObject({ kind: "prompt" });

  const saying = (text) =>
    agentOn(caller().build())
      .systemMessage((ctx) => `${text} ${ctx.invokeContext.userId}`)
      .build();
  const old = saying("Greet");
  const greeted = await old.run("hi", { userId: "ann" });
  await expectReplay(old, greeted);
  expect((await replayOf(saying("Scold"), greeted, old)).difference.message).toContain("sends another prompt");
});

test("changed messages hold for one call, and earlier turns are referred to and not copied", async () => {
  const model = caller("look").build();
  const agent = agentOn(model)
    .function(named("look"))
    .prepare(({ messages, round }) => ({ messages: [{ role: "user", content: `round ${round}` }, ...messages] }))
    .build();
  const first = await agent.run("my secret", { conversationId: "c" });
  const second = await agent.run("go", { conversationId: "c" });
  expect(promptOf(model)).toEqual(["round 2", "my secret", "said my secret", "go", "look", "look ran"]);
  await expectReplay(agent, second);
  const { eventStore } = agent.container;
  const sent = async () => (await eventsOf(agent, second.assistantRequestId, "ToolInvoke"))[0];
  expect((await sent()).history).toEqual([1, 3]);
  await eventStore.deleteRun(first.assistantRequestId);
  expect((await sent()).input.map(({ content }) => content)).toEqual(["round 1", "go"]);
  expect(JSON.stringify(await eventStore.getEvents())).not.toContain("my secret");
});

test("what prepare adds counts against the bound on tokens", async () => {
  const model = MockLLM.builder().history({ tokens: 600 }).reply(/./, "ok").build();
  const agent = agentOn(model)
    .systemMessage(() => "rule ".repeat(300))
    .build();
  for (let turn = 0; turn < 8; turn++) await agent.run("word ".repeat(60), { conversationId: "c" });
  expect(
    Math.max(...model.requests.map(({ messages }) => messages.map(({ content }) => content).join("").length)),
  ).toBeLessThan(2400);
});

test("a system message replaces a function, and the reverse", async () => {
  const model = caller()
    .systemMessage(() => "the model's")
    .build();
  await agentOn(model).build().run("hi");
  await agentOn(model).systemMessage("the agent's").build().run("hi");
  expect([promptOf(model, 0)[0], promptOf(model, 1)[0]]).toEqual(["the model's", "the agent's"]);
});

test.each([
  [{ system: "x" }, 'There is no field "system"'],
  [{ functions: ["lok"] }, 'Its functions name "lok", which the model does not have'],
  [{ functions: [], toolChoice: { name: "look" } }, 'Its toolChoice names "look"'],
  [{ toolChoice: "look" }, "Its toolChoice must be"],
  [{ model: "gpt-4o" }, "Its model must be a built model"],
  [{ messages: ["hi"] }, "Its messages are wrong"],
])("%j from prepare is refused by name", async (changes, message) => {
  const agent = agentOn(caller().build())
    .function(named("look"))
    .prepare(() => changes)
    .build();
  await expect(agent.run("hi")).rejects.toThrow(message);
});

test("a cache that would share one user's answer with another is refused", () => {
  const node = Node.builder()
    .name("answer")
    .subscribe(new InputTopic({ name: "in" }))
    .tool(
      caller()
        .systemMessage(() => "personal")
        .build(),
    )
    .publishTo(new OutputTopic({ name: "out" }));
  const workflowOf = (cache) => EventDrivenWorkflow.builder().name("w").node(node.cache(cache).build()).build();
  expect(() => workflowOf({})).toThrow("Give the cache a key, or perUser.");
  expect(workflowOf({ perUser: true }).name).toBe("w");
});
