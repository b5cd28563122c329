import { desk } from "@topica/fixtures/desk";
import { Container, inspectRun, Topic } from "topica";
import { expect, test } from "vitest";
import { z } from "zod";
import { chatOn, newChat } from "../conversation/chat.fixture.ts";

function setUp() {
  const container = new Container();
  const inspect = async (run) => {
    await run.result().catch(() => {});
    return inspectRun(container.eventStore, run.assistantRequestId);
  };
  return { ...desk(container), container, inspect };
}

test("an output's causes lead back to the input, through a fan-out", async () => {
  const { words, inspect } = setUp();
  const run = await inspect(words.invoke("a b"));
  expect(run.causes().map(({ step, topic, data }) => [step?.node, topic, data])).toEqual([
    [undefined, "input", "a b"],
    ["split", "word", "a"],
    ["split", "word", "b"],
    ["shout", "loud", "A"],
    ["shout", "loud", "B"],
    ["join", "output", "A B"],
  ]);
  expect(() => run.causes(1)).toThrow("has no output 1. Its outputs are numbered 0 to 0.");
});

test("an output's causes leave out other branches, and cross a timer", async () => {
  const { assistant, node, input, output, inspect } = setUp();
  const later = new Topic({ name: "later", schema: z.string() });
  const split = (text) =>
    text
      .split(" ")
      .map((word) => later.of(word, { delayMs: 1 }))
      .values();
  const run = await inspect(
    assistant(
      "each",
      node("split", input, split, later),
      node("echo", later, (word) => word, output),
    ).invoke("a b"),
  );
  const word = run.result().outputs[0];
  expect(run.causes(0).map(({ data }) => data)).toEqual(["a b", word, word]);
});

test("a question, then a signal, is what the run waits for, and both are causes", async () => {
  const { order, inspect } = setUp();
  const run = await inspect(order.invoke({ item: "cups" }, { assistantRequestId: "r" }));
  expect(run.explain().reasons).toEqual(["The run is waiting.", 'Node "ask" waits for an answer on topic "count".']);

  await order.answer("r", run.explain().waiting[0].id, 3).result();
  expect((await run.refresh()).explain()).toMatchObject({
    waiting: [{ kind: "signal", topic: "paid" }],
    halfMet: [{ node: "ship", has: ["count"], lacks: ["paid"] }],
  });

  await order.signal("r", "paid", true).result();
  await run.refresh();
  expect(run.explain()).toMatchObject({ status: "completed", waiting: [], halfMet: [] });
  expect(run.causes().map(({ role }) => role)).toEqual(["input", "question", "answer", "signal", "output"]);
  expect(run.steps().map(({ causes }) => causes)).toEqual([[], [0]]);
});

test("a stalled run names the half-met subscription once", async () => {
  const { stuck, inspect } = setUp();
  const { status, halfMet, reasons } = (await inspect(stuck.invoke("x"))).explain();
  expect({ status, halfMet }).toEqual({
    status: "stalled",
    halfMet: [{ node: "merge", has: ["word"], lacks: ["never"] }],
  });
  expect(reasons.join(" ").match(/topic "never"/g)).toHaveLength(1);
});

test("a run that nobody drives says so, and what is queued", async () => {
  const { words, container } = setUp();
  const run = await inspectRun(container.eventStore, await words.start("a"));
  expect(run.explain()).toMatchObject({ status: "queued", queued: [{ node: "split", count: 1 }] });
  expect(run.explain().reasons[0]).toMatch(/no process is doing it/);
});

test("a step shows its attempts, error and logs", async () => {
  const { words, inspect } = setUp();
  // Two runs, because in one the failure would stop the other step's retry whenever it came first.
  const [run, failed] = [await inspect(words.invoke("flaky")), await inspect(words.invoke("never"))];
  const [flaky, never] = [run.steps()[1], failed.steps()[1]];
  expect(flaky).toMatchObject({ status: "done", attempts: 2, causes: [0] });
  expect(flaky.calls.map(({ kind, status }) => `${kind} ${status}`)).toEqual([
    "tool failed",
    "attempt failed",
    "tool done",
  ]);
  expect(never).toMatchObject({ status: "failed", error: expect.stringContaining("cannot shout never") });
  expect(run.step(flaky.id)).toMatchObject({ input: "flaky", output: "FLAKY", published: [{ topic: "loud" }] });
  expect(run.step(1).logs.at(-1)).toMatchObject({ message: "shouting", data: { each: "flaky" } });
  expect(failed.explain().reasons[0]).toMatch(/"shout".*cannot shout never/);
  expect(() => run.step("nope")).toThrow(expect.objectContaining({ code: "STEP_NOT_FOUND" }));
});

test("a model's step has the exact prompt, earlier turns included", async () => {
  const { support, model, inspect } = setUp();
  await support.run("one", { conversationId: "c" });
  const run = await inspect(support.invoke("two", { conversationId: "c" }));
  const [call] = run.step(0).calls;
  expect(call.input).toHaveLength(4);
  expect(call.input).toEqual(model.requests[1].messages);
  expect(run.steps()[0].tokens).toBe(run.info.usage.inputTokens + run.info.usage.outputTokens);
});

test("a step that waits in a child run is waiting, and a refresh gives what a fresh read does", async () => {
  const { front, container, inspect } = setUp();
  const run = await inspect(front.invoke("refund 7", { assistantRequestId: "r" }));
  expect(run.steps()).toMatchObject([{ node: "delegate", status: "waiting" }]);
  expect(run.explain().reasons).toContain('Node "act" waits for approval to call "refund".');
  await front.answer("r", run.result().waiting[0].id, { approved: true }).result();
  await Promise.all([run.refresh(), run.refresh()]);
  const fresh = await inspectRun(container.eventStore, "r");
  expect([run.steps(), run.explain()]).toEqual([fresh.steps(), fresh.explain()]);
  expect(run.steps()[0].calls.map(({ kind, status }) => `${kind} ${status}`)).toEqual(["tool done", "child done"]);
  expect(run.steps(run.info.eventCount)).toEqual([]);
});

test("the steps of a cancelled run are stopped", async () => {
  const { support, inspect } = setUp();
  const run = await inspect(support.invoke("refund 7", { assistantRequestId: "r" }));
  await support.cancel("r");
  expect((await run.refresh()).steps().map(({ status }) => status)).toEqual(["done", "stopped"]);
  expect(run.explain()).toMatchObject({ reasons: ["The run was cancelled."], waiting: [] });
});

test("the view of 10,000 steps holds no values, and stays under 200 bytes a step", async () => {
  const { words, inspect } = setUp();
  const run = await inspect(words.invoke(Array(10_000).fill("x".repeat(300)).join(" ")));
  expect(run.steps()).toHaveLength(10_002);
  expect(JSON.stringify(run.steps()).length).toBeLessThan(10_000 * 200);
  expect(run.causes()).toHaveLength(20_002);
});

test("a step marks the call that wrote a summary, and the prompt that was trimmed", async () => {
  const { container, inspect } = setUp();
  const { app } = chatOn(container, () => "ok", { history: { turns: 1, summarize: true } });
  const chat = newChat();
  for (const text of ["one", "two"]) await app.run(text, chat);
  const calls = (await inspect(app.invoke("three", chat))).step(0).calls.filter(({ kind }) => kind === "model");
  expect(calls.map(({ summary, trimmed }) => ({ summary, trimmed }))).toEqual([{ summary: true }, { trimmed: true }]);
});
