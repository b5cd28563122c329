import { expect, test } from "vitest";
import { z } from "zod";
import { Pipeline } from "../index.ts";
import { eventsOf, gate, isolated } from "../patterns.fixture.ts";

const builder = () => Pipeline.builder().name("p").container(isolated()).input(z.any());
const resultsOf = async (pipeline, input = null) => (await pipeline.run(input, { assistantRequestId: "r" })).outputs[0];
const fail = () => {
  throw new Error("Down.");
};

test("tasks get what they need: by name, by path, transformed or by default", async () => {
  const pipeline = builder()
    .task("order", ({ input }) => ({ id: input.id, lines: [{ count: 0 }], note: null }))
    .task("nothing", () => {})
    .task("whole", { needs: ["order", "nothing"] }, ({ order }) => order.id)
    .task(
      "parts",
      {
        needs: (need) => ({
          id: need("input.id"),
          count: need("order.lines.0.count")
            .optional(9)
            .transform((count) => count + 1),
          note: need("order.note").optional("none"),
          second: need("order.lines.1.count").transform(fail).optional("none"),
          inherited: need("order.constructor").optional(1).transform(String),
        }),
      },
      (inputs) => inputs,
    )
    .transformTask("lines", "order.lines", (lines) => lines.length)
    .build();
  expect(pipeline.phases).toEqual([
    ["order", "nothing"],
    ["whole", "parts", "lines"],
  ]);
  const { whole, parts, lines } = await resultsOf(pipeline, { id: 7 });
  expect([whole, lines]).toEqual([
    { status: "success", data: 7 },
    { status: "success", data: 1 },
  ]);
  expect(parts.data).toEqual({ input: { id: 7 }, id: 7, count: 1, note: null, second: "none", inherited: "1" });
});

test("a required path with nothing at it fails the task and names the path", async () => {
  const pipeline = builder()
    .task("a", () => ({}))
    .transformTask("b", "a.title", String)
    .build();
  await expect(resultsOf(pipeline)).rejects.toThrow('Task "b" needs "a.title", but nothing is there.');
});

test("a task that changes its default changes no other run's", async () => {
  const needs = (need) => ({ list: need("input.list").optional([]) });
  const pipeline = builder()
    .task("a", { needs }, ({ list }) => list.push(1))
    .build();
  for (const _ of [1, 2]) expect((await pipeline.run({})).outputs[0].a.data).toBe(1);
});

test.each([
  [undefined, 5],
  [2, 2],
])("with concurrency %s, each run works on %i tasks at once", async (concurrency, most) => {
  const { opened, open } = gate();
  let started = 0;
  let tasks = concurrency ? builder().concurrency(concurrency) : builder();
  for (let at = 0; at < 8; at++) tasks = tasks.task(`t${at}`, () => ++started && opened);
  const pipeline = tasks.build();
  const results = Promise.all([resultsOf(pipeline), pipeline.run(null)]);
  await expect.poll(() => started, { timeout: 30_000 }).toBe(2 * most);
  expect(await eventsOf(pipeline, "r", "NodeInvoke")).toHaveLength(most);
  open();
  await results;
  expect(started).toBe(16);
});

test("a task does not wait for the rest of the phase before it", async () => {
  const { opened, open } = gate();
  const pipeline = builder()
    .task("slow", () => opened)
    .task("quick", () => 1)
    .task("next", { needs: ["quick"] }, () => open(2))
    .build();
  expect((await resultsOf(pipeline)).slow.data).toBe(2);
});

test("the first failure stops the pipeline, and resume repeats only that task", async () => {
  const ran = [];
  const task = (name) => (_, ctx) => (ran.push(name) && name === "b" && ctx.attempt === 1 ? fail() : name);
  const pipeline = builder().concurrency(1).task("a", task("a")).task("b", task("b")).task("c", task("c")).build();
  await expect(resultsOf(pipeline)).rejects.toMatchObject({ code: "NODE_FAILED", message: 'Node "b" failed: Down.' });
  expect(await pipeline.report("r")).toMatchObject({
    status: "error",
    tasks: { a: { status: "success" }, b: { status: "error", error: "Down." }, c: { status: "skipped" } },
  });
  await pipeline.resume("r").result();
  expect(ran).toEqual(["a", "b", "b", "c"]);
  expect((await pipeline.report("r")).status).toBe("success");
});

test("with continueOnError it skips only what requires a failed task, and reports counts", async () => {
  const pipeline = builder()
    .continueOnError()
    .task("broken", { retry: { maxAttempts: 2, backoffMs: 0 } }, (_, { attempt }) =>
      Promise.reject(new Error(`Try ${attempt}\n\u001b[2Jfailed.`)),
    )
    .task("stuck", { timeoutMs: 1 }, () => new Promise(() => {}))
    .task("some", (_, ctx) => ctx.metadata({ pages: 3 }) ?? ctx.partial([1], "Two pages were missing."))
    .task("idle", (_, ctx) => ctx.skip("Nothing to do."))
    .task("blocked", { needs: ["broken"] }, fail)
    .task("behind", { needs: ["blocked"] }, fail)
    .task("tolerant", { needs: (need) => ({ a: need("broken").optional(10), b: need("some.0") }) }, ({ a, b }) => a + b)
    .build();
  const results = await resultsOf(pipeline);
  expect(results.some).toEqual({
    status: "partial",
    data: [1],
    reason: "Two pages were missing.",
    metadata: { pages: 3 },
  });
  expect(results.tolerant).toEqual({ status: "success", data: 11 });
  const { status, counts, tasks, summary } = await pipeline.report("r");
  expect({ status, counts }).toEqual({
    status: "partial",
    counts: { success: 1, partial: 1, error: 2, skipped: 3, pending: 0 },
  });
  for (const [name, result] of Object.entries(results))
    expect(tasks[name]).toEqual({ ...result, durationMs: expect.any(Number) });
  expect(summary.replace(/ +\d+ ms/g, " _ ms")).toMatchInlineSnapshot(`
    "p: partial in _ ms (1 success, 1 partial, 2 error, 3 skipped)
      1  broken    error _ ms  Try 2 [2Jfailed.
      1  stuck     error _ ms  Node "stuck" took longer than its timeout of _ ms.
      1  some      partial _ ms  Two pages were missing.
      1  idle      skipped _ ms  Nothing to do.
      2  blocked   skipped _ ms  It needs "broken", which failed.
      2  tolerant  success _ ms
      3  behind    skipped _ ms  It needs "blocked", which was skipped."
  `);
});

test("a report tells of a run in progress, and refuses an unknown one", async () => {
  const { opened, open } = gate();
  const pipeline = builder()
    .task("slow", () => opened)
    .build();
  await expect(pipeline.report("r")).rejects.toMatchObject({ code: "RUN_NOT_FOUND" });
  await pipeline.invoke(null, { assistantRequestId: "r" }).accepted();
  expect(await pipeline.report("r")).toMatchObject({ status: "pending", counts: { pending: 1 } });
  open();
});

test("data that looks like a result or an error is only data", async () => {
  const data = { status: "error", error: { message: "x" }, node: "n" };
  const pipeline = builder()
    .continueOnError()
    .task("__proto__", () => data)
    .task("p", { needs: ["__proto__"] }, (inputs) => Object.values(inputs)[1])
    .build();
  expect(Object.values(await resultsOf(pipeline))).toEqual([
    { status: "success", data },
    { status: "success", data },
  ]);
  expect((await pipeline.report("r")).counts.success).toBe(2);
});

test("build lists every mistake at once", () => {
  const pipeline = builder()
    .concurrency(0)
    .task("a", { needs: ["b", "ghost"] }, () => 1)
    .task("b", {})
    .task("b", { needs: () => ({ x: "a" }) }, () => 1)
    .task("input", () => 1)
    .modelTask("m", { llm: "gpt-4o" })
    .searchTask("s", { query: () => "" });
  expect(() => pipeline.build()).toThrowErrorMatchingInlineSnapshot(`
    [TopicaError: Pipeline "p" cannot be built.
    - concurrency must be a whole number of at least 1, but is 0.
    - Two tasks are named "b". Rename one.
    - Task "a" needs "ghost", but there is no such task.
    - Task "b" needs a function as its last argument.
    - Task "b" has a need "x" that was not made with need(…).
    - A task cannot be named "input": a dot begins a path, and "input" is the pipeline's input.
    - The llm of task "m" must be a built model, such as OpenAITool.builder().build().
    - Task "m" needs a function as its prompt.
    - Task "s" needs a built tool as its search.]
  `);
});
