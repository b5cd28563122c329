import {
  agent,
  assistantOf,
  callsThenReports,
  draft,
  failing,
  gate,
  input,
  Model,
  node,
  output,
  question,
  reply,
  workflowOf,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

test("a ctx.step that threw runs again under the same key", async () => {
  const part = vi.fn(() => "done").mockImplementationOnce(failing());
  const work = draft("work", input, (_, ctx) => ctx.step("part", part), output).retry({ maxAttempts: 2, backoffMs: 0 });

  expect((await assistantOf(inMemory(), work.build()).run(1)).text).toBe("done");
  const [[first], [second]] = part.mock.calls;
  expect(second.idempotencyKey).toBe(first.idempotencyKey);
});

test("outside a fan-out ctx.abortBranch ends only its own step, and what that gives is discarded", async () => {
  const slow = gate();
  const quit = async (_, ctx) => {
    await slow.reached;
    ctx.abortBranch();
    slow.open();
    return "discarded";
  };
  const assistant = assistantOf(inMemory(), node("quit", input, quit, output), node("slow", input, slow.pass, output));

  expect(await assistant.run("kept")).toMatchObject({ status: "completed", outputs: ["kept"] });
});

test("the child of ctx.run has its parent's conversation, user and metadata", async () => {
  const child = workflowOf(
    "child",
    node("tell", input, (_, ctx) => ({ ...ctx.invokeContext }), output),
  );
  const parent = node("parent", input, async (_, ctx) => (await ctx.run(child, 1)).outputs[0], output);
  const context = { conversationId: "c1", userId: "u1", metadata: { plan: "free" } };

  expect((await assistantOf(inMemory(), parent).run(1, context)).outputs).toMatchObject([context]);
});

test.each(["ctx.run", "a model's call"])("a child that %s starts sees no earlier turns", async (way) => {
  const inner = new Model(() => "ok");
  const child = workflowOf("child", node("think", question, inner, reply));
  const caller = new Model(callsThenReports(["child", { input: "Task" }]));
  const nodes =
    way === "ctx.run"
      ? [
          node("think", question, caller),
          node("hand", question, async (_, ctx) => (await ctx.run(child, "Task")).outputs[0], reply),
        ]
      : agent(caller, child);
  const assistant = assistantOf(inMemory(), ...nodes);
  for (const text of ["One", "Two"]) await assistant.run(text, { conversationId: "c1" });

  expect(caller.prompts.at(-1)).toContain("user: One");
  expect(inner.prompts).toEqual([["user: Task"], ["user: Task"]]);
});
