import { ErrorTopic } from "@topica/core";
import {
  agent,
  assistantOf,
  calling,
  callsThenReports,
  draft,
  each,
  fn,
  input,
  Model,
  node,
  output,
  refusal,
  same,
  topic,
  workflowOf,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

/** Makes four calls in all. Each uses 15 tokens and costs 15 dollars. */
const persistent = () =>
  new Model(({ messages }) => (messages.length < 7 ? calling("look") : "done"), {
    prices: { input: 1e6, output: 1e6 },
  });

test.each([{ modelCalls: 2 }, { tokens: 30 }, { costUsd: 20 }])(
  "a run stops on %j, and goes on with more",
  async (budget) => {
    const [model, look] = [persistent(), vi.fn(same)];
    const assistant = assistantOf(inMemory(), ...agent(model, fn("look", look)));
    const [name] = Object.keys(budget);
    const { code, message, result } = await refusal(assistant.run("Go", { budget }));

    expect([code, message]).toEqual(["BUDGET_EXCEEDED", expect.stringContaining(name)]);
    expect((await refusal(assistant.resume(result.assistantRequestId).result())).code).toBe("BUDGET_EXCEEDED");
    expect(model.requests).toHaveLength(2);
    expect(await assistant.resume(result.assistantRequestId, { budget: { [name]: 100 } }).result()).toMatchObject({
      text: "done",
      usage: { modelCalls: 4, inputTokens: 40, outputTokens: 20, costUsd: 60 },
    });
    expect(look).toHaveBeenCalledTimes(3);
  },
);

test("a child's calls count, and it goes on where it stopped", async () => {
  const inner = persistent();
  const child = workflowOf("child", ...agent(inner, fn("look", same)));
  const assistant = assistantOf(inMemory(), ...agent(new Model(callsThenReports(["child", { input: "Go" }])), child));
  const { code, result } = await refusal(assistant.run("Go", { budget: { modelCalls: 3 } }));

  expect([code, result.usage.modelCalls]).toEqual(["BUDGET_EXCEEDED", 3]);
  const { text, usage } = await assistant.resume(result.assistantRequestId, { budget: { modelCalls: 6 } }).result();
  expect([text, usage.modelCalls, inner.requests.length]).toEqual(["done", 6, 4]);
});

test.each(["nodes", "child runs"])(
  "parallel %s do not overshoot a budget on calls, and no policy hides it",
  async (kind) => {
    const [model, items] = [new Model(() => "ok"), topic("items")];
    const tool = kind === "nodes" ? model : workflowOf("child", node("think", input, model, output));
    const think = draft("think", items, tool, output)
      .retry({ maxAttempts: 3, when: () => true })
      .onError(new ErrorTopic({ name: "errors" }));
    const assistant = assistantOf(inMemory(), node("split", input, each, items), think.build());

    expect((await refusal(assistant.run([1, 2, 3, 4, 5], { budget: { modelCalls: 2 } }))).code).toBe("BUDGET_EXCEEDED");
    expect(model.requests).toHaveLength(2);
  },
);

test("a new budget replaces the old one whole, and is a total for the run", async () => {
  const assistant = assistantOf(inMemory(), ...agent(persistent(), fn("look", same)));
  const { result } = await refusal(assistant.run("Go", { budget: { tokens: 15 } }));
  const again = await refusal(assistant.resume(result.assistantRequestId, { budget: { modelCalls: 3 } }).result());

  expect([again.code, again.result.usage.modelCalls]).toEqual(["BUDGET_EXCEEDED", 3]);
});
