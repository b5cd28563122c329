import {
  anyOf,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  llmFunction,
  OutputTopic,
  Topic,
  TopicaError,
} from "@topica/core";
import { expect, test } from "vitest";
import { z } from "zod";
import { MockLLM } from "./mock-llm.ts";
import { assistantOf, node } from "./workflows.fixture.ts";

const question = new InputTopic({ name: "question" });
const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });
const chat = (model, to = reply) =>
  assistantOf(node("chat", question, model, to).retry({ maxAttempts: 2, backoffMs: 0 }));

test("the first rule that matches the newest message wins, every time", async () => {
  const model = MockLLM.builder()
    .reply(/order (\d+)/g, ([, number]) => `No. ${number}`)
    .reply("(help)", "Help.")
    .reply(/./, "Else.")
    .build();
  const assistant = chat(model);
  const texts = [];
  for (const input of ["order 1 (help)", "order 2", "(help)", "help"])
    texts.push((await assistant.run(input, { conversationId: "c" })).text);
  expect(texts).toEqual(["No. 1", "No. 2", "Help.", "Else."]);
  expect(model.requests.map(({ messages }) => messages.length)).toEqual([1, 3, 5, 7]);
});

test("it streams word by word, and counts words as tokens", async () => {
  const updates = [];
  for await (const update of chat(MockLLM.builder().reply(/./, " One  two\nthree").build()).invoke("Count to three"))
    updates.push(update);
  expect(updates.filter(({ type }) => type === "delta").map(({ text }) => text)).toEqual([
    " ",
    "One  ",
    "two\n",
    "three",
  ]);
  expect(updates.at(-1).result.usage).toMatchObject({ inputTokens: 3, outputTokens: 3, modelCalls: 1 });
});

test("an object is a structured answer, and is held to the schema", async () => {
  const schema = z.object({ stars: z.number() });
  const model = MockLLM.builder()
    .output(schema, { maxRepairs: 0 })
    .reply("good", { stars: 5 })
    .reply("odd", { stars: "x" });
  const assistant = chat(model.build(), new OutputTopic({ name: "rating", schema }));
  expect((await assistant.run("good")).outputs).toEqual([{ stars: 5 }]);
  await expect(assistant.run("odd")).rejects.toMatchObject({ code: "MODEL_OUTPUT_INVALID" });
});

test("it calls functions, and matches all their results together", async () => {
  const double = llmFunction({
    name: "double",
    description: "Doubles.",
    parameters: z.object({ n: z.number() }),
    execute: ({ n }) => n * 2,
  });
  const model = MockLLM.builder()
    .call(/double (\d)/, { name: "double", arguments: { n: 1 } }, ([, n]) => ({
      name: "double",
      arguments: { n: Number(n) },
    }))
    .reply(/^2\n8$/, "Both.")
    .build();
  const [calls, results] = [new Topic({ name: "calls", condition: hasToolCalls }), new Topic({ name: "results" })];
  const assistant = assistantOf(
    node("think", anyOf(question, results), model, calls, reply),
    node("act", calls, FunctionCallTool.builder().function(double).build(), results),
  );
  expect((await assistant.run("double 4")).text).toBe("Both.");
  expect(model.requests[0].functions).toMatchObject([{ name: "double" }]);
});

test("no match is an error that shows the text and the patterns, and is not retried", async () => {
  const model = MockLLM.builder()
    .reply(/refund/i, "Yes.")
    .reply("hello", "Hi.")
    .build();
  await expect(chat(model).run("Goodbye")).rejects.toThrow('no rule for "Goodbye". Its patterns: /refund/i, "hello".');
  expect(model.requests).toHaveLength(1);
});

test("a rule that throws fails the call as a provider would", async () => {
  const busy = new TopicaError("MODEL_FAILED", "429", { retryable: true });
  const model = MockLLM.builder()
    .reply(/./, () => (model.requests.length === 1 ? Promise.reject(busy) : "Now."))
    .build();
  expect(await chat(model).run("Hi")).toMatchObject({ text: "Now.", usage: { modelCalls: 2 } });
});

test("a rule without a pattern is refused when the model is built", () => {
  expect(() => MockLLM.builder().reply({ text: "Hi." }).build()).toThrow("Rule 1 needs a RegExp or a string first.");
});

test("a rule can match the whole prompt, with its system message and earlier turns", async () => {
  const builder = MockLLM.builder()
    .reply({ prompt: /pirate.*I am (\w+).*Who am I/s }, ([, name]) => `Arr, ${name}.`)
    .reply("I am", "Hello.");
  const ask = async (model) => {
    const assistant = chat(model.build());
    await assistant.run("I am Ann", { conversationId: "c" });
    return (await assistant.run("Who am I?", { conversationId: "c" })).text;
  };
  expect(await ask(builder.systemMessage("Be a pirate."))).toBe("Arr, Ann.");
  await expect(ask(builder)).rejects.toThrow("Its patterns: { prompt: /pirate");
  expect(() => builder.reply({ promt: "a" }, "b").build()).toThrow("Rule 3 needs a RegExp or a string first.");
});
