import { trace } from "@opentelemetry/api";
import { checkDeploy, collect, InWorkflowInputTopic, llmFunction, Node, Topic, Worker } from "@topica/core";
import { assistantOf, input, node, output, same } from "@topica/fixtures/parts";
import { MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { inMemory } from "./processes.fixture.ts";

const echo = () => assistantOf(inMemory(), node("echo", input, same, output));
const refund = (options) => llmFunction({ name: "refund", description: "", execute: () => "paid", ...options });
const step = Node.builder().name("step").subscribe(input).tool(same);

test.each([
  ["needApproval", () => refund({ needApproval: true })],
  ["inputSchema", () => refund({ inputSchema: z.object({}) })],
  ["needApproval", () => echo().asFunction({ needApproval: true })],
  ["shema", () => new Topic({ name: "words", shema: z.string() })],
  ["backoff", () => step.retry({ maxAttempts: 2, backoff: 10 }).build()],
  ["ttl", () => step.cache({ ttl: 10 }).build()],
  ["pre", () => collect(input, { pre: "split" })],
  ["delay", () => input.of(1, { delay: 1000 })],
  ["answerOn", () => new Topic({ name: "ask", answerOn: input })],
  ["anwser", () => new InWorkflowInputTopic({ name: "go", deadline: { afterMs: 1, anwser: [] } })],
  ["retries", () => MockLLM.builder().output(z.string(), { retries: 1 })],
  ["turn", () => MockLLM.builder().history({ turn: 1 }).build()],
  ["cached", () => MockLLM.builder().prices({ input: 1, output: 1, cached: 0 }).build()],
  ["contents", () => inMemory().registerTracer(trace.getTracer("a"), { contents: false })],
  ["concurency", () => new Worker({ assistants: [echo()], concurency: 2 })],
])("a definition with the unknown option %s is refused", (name, define) => {
  expect(define).toThrow(new RegExp(`option "${name}". The .*options are`));
});

test.each(["run", "start"])("%s refuses an unknown option, or an id in place of the options", async (method) => {
  const assistant = echo();
  await expect(assistant[method]("hi", { requestId: "a" })).rejects.toMatchObject({
    code: "INVALID_ARGUMENT",
    message: expect.stringMatching(/"requestId".*assistantRequestId/),
  });
  await expect(assistant[method]("hi", "a")).rejects.toThrow("The options must be an object");
  expect((await assistant.container.eventStore.listRuns()).runs).toEqual([]);
});

test.each([[{ order: z.string() }], ["order"], [null]])(
  "parameters that are no schema are refused (%#)",
  (parameters) => {
    expect(() => refund({ parameters })).toThrow("z.object({ … })");
  },
);

test("a schema from an older zod is told which version it needs", () => {
  expect(() => refund({ parameters: z3.object({}) })).toThrow("version 4.6 or later");
});

test.each([
  ["budgets", (assistant) => assistant.resume("a", { budgets: {} }).result()],
  ["reRun", (assistant) => assistant.fork("a", { from: "echo.1", reRun: [] }).result()],
  ["timer", (assistant) => assistant.answer("a", "wait", true, { timer: "return" }).result()],
  ["delta", (assistant) => assistant.attach("a", { delta: "all" }).result()],
  ["ttl", ({ container }) => container.cache.set("space", "key", 1, { ttl: 5 })],
  ["timeout", ({ container }) => container.shutdown({ timeout: 5 })],
  ["timeout", (assistant) => new Worker({ assistants: [assistant] }).stop({ timeout: 5 })],
  ["others", (assistant) => checkDeploy(assistant.container.eventStore, [assistant], { others: false })],
  ["user", ({ container }) => container.eventStore.listRuns({ user: "someone" })],
  ["status", ({ container }) => container.eventStore.prune({ olderThanMs: 0, status: "failed" })],
])("a call with the unknown option %s is refused, and changes nothing", async (name, call) => {
  const assistant = echo();
  await assistant.run("hi", { assistantRequestId: "a" });
  await expect(call(assistant)).rejects.toThrow(`There is no option "${name}"`);
  expect((await assistant.container.eventStore.listRuns()).runs).toHaveLength(1);
});

test.each([
  () => collect(input, "split"),
  () => input.of(1, 1000),
  () => step.cache(60_000).build(),
  () => MockLLM.builder().history(5).build(),
])("a bare value in place of the options is refused: %s", (define) => {
  expect(define).toThrow("options must be an object");
});

test("prices without the output's are refused, since no cost could be worked out", () => {
  expect(() => MockLLM.builder().prices({ input: 1 }).build()).toThrow("output must be a number");
});

test.each(["registerEventStore", "registerEventBus", "registerCache", "registerTracer", "observe"])(
  "%s says what it takes, when it is given something else",
  (method) => {
    for (const given of [undefined, {}, () => {}]) expect(() => inMemory()[method](given)).toThrow(`${method} takes`);
  },
);
