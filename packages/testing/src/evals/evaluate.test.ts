import { Container, InMemoryEventStore, llmFunction } from "@topica/core";
import { desk } from "@topica/fixtures/desk";
import { Model } from "@topica/fixtures/parts";
import { ExactMatch, Levenshtein } from "autoevals";
import { ReActAgent } from "topica/patterns";
import { expect, onTestFinished, test, vi } from "vitest";
import { evaluate, judge, MockLLM } from "../index.ts";

const newDesk = () => desk(new Container());
const outcomesOf = ({ cases }) => cases.map(({ outcome }) => outcome);

test("each case runs in a conversation of its own, outside the assistant's store, and is compared with what is expected", async () => {
  const { support } = newDesk();
  const cases = [
    { input: "hi", expected: "Turn 1: hi\n" },
    { name: "wrong", input: "bye", expected: "Goodbye" },
    { input: "free" },
  ];
  const { cases: results, summary } = await evaluate(support, cases, { thresholds: { exact: 0.6 } });
  expect(results).toMatchObject([
    { name: "1", outcome: "completed", output: "Turn 1: hi", scores: { exact: 1 } },
    { name: "wrong", expected: "Goodbye", output: "Turn 1: bye", scores: { exact: 0 } },
    { name: "3", usage: { modelCalls: 1 } },
  ]);
  expect(summary).toMatchObject({ cases: 3, scores: { exact: 0.5 }, spent: { modelCalls: 3 }, passed: false });
  expect(summary.problems).toEqual(['The mean of "exact" is 0.5, below its threshold of 0.6.']);
  expect((await support.container.eventStore.listRuns()).runs).toEqual([]);
});

test("the scorers of autoevals work as they are, and a mean that equals its threshold passes", async () => {
  const cases = Array.from({ length: 10 }, () => ({ input: "abcde", expected: "ABCDX" }));
  const options = { scorers: [Levenshtein, ExactMatch], thresholds: { Levenshtein: 0.8 } };
  const { summary } = await evaluate(newDesk().words, cases, options);
  expect(summary).toMatchObject({ scores: { Levenshtein: 0.8, ExactMatch: 0 }, passed: true });
});

test("a scorer sees the calls of child runs, also while they wait, and `answer` lets them run", async () => {
  const { front, refunds } = newDesk();
  const cases = [{ input: "refund 7" }];
  const refunded = ({ calls }) => calls.some(({ name }) => name === "refund");
  const [waiting] = (await evaluate(front, cases, { scorers: [refunded] })).cases;
  expect(waiting).toMatchObject({ outcome: "waiting", scores: { refunded: 1 } });
  expect(waiting.calls).toEqual([{ name: "refund", arguments: { order: "7" } }]);
  expect(refunds).toEqual([]);

  const store = new InMemoryEventStore();
  const [done] = (await evaluate(front, cases, { answer: () => ({ approved: true }), store })).cases;
  expect(done.calls).toEqual([{ name: "refund", arguments: { order: "7" }, output: "paid back 7" }]);
  expect(await store.getRun(done.assistantRequestId)).toMatchObject({ status: "completed" });
});

test("a failed run, a refused input and a broken scorer each fail their case alone", async () => {
  const picky = ({ input }) => (input === "odd" ? Number.NaN : 1);
  const cases = ["fail", 7, "odd", "fine"].map((input) => ({ input }));
  const report = await evaluate(newDesk().support, cases, { scorers: [picky], thresholds: { piky: 1 } });
  expect(outcomesOf(report)).toEqual(["failed", "failed", "failed", "completed"]);
  expect(report.cases[0].error).toContain("the model is down");
  expect(report.cases[2].error).toMatch(/^Scorer "picky" failed: .* no number/);
  expect(report.summary.problems).toEqual([
    "3 of 4 cases failed or diverged, and at most 0 may.",
    'No case has a score named "piky". The scores are: "picky".',
  ]);
  expect((await evaluate(newDesk().support, cases, { maxFailed: 2 })).summary.passed).toBe(true);
});

test("the judge is shown the case, gives a reason, and counts as spent", async () => {
  const model = MockLLM.builder()
    .reply(/"output": "Turn 1: thanks"/, { reason: "It thanks.", verdict: "pass" })
    .reply(/./, { reason: "It is curt.", verdict: "partial" })
    .build();
  const scorers = [judge({ name: "polite", model, criteria: "It is polite." })];
  const { cases, summary } = await evaluate(newDesk().support, [{ input: "thanks" }, { input: "go" }], { scorers });
  expect(cases[1]).toMatchObject({ scores: { polite: 0.5 }, reasons: { polite: "It is curt." } });
  expect(summary).toMatchObject({ scores: { polite: 0.75 }, usage: { modelCalls: 2 }, spent: { modelCalls: 4 } });
  expect(model.requests[0].messages[0].content).toContain("It is polite.");
});

test("the budget stops a case that loops, and skips the rest", async () => {
  const model = MockLLM.builder().call(/./, { name: "again" }).build();
  const again = llmFunction({ name: "again", description: "Again.", execute: () => "more" });
  const agent = ReActAgent.builder().name("loop").llm(model).function(again).build();
  const report = await evaluate(agent, [{ input: "a" }, { input: "b" }], { budget: { modelCalls: 3 }, concurrency: 1 });
  expect(outcomesOf(report)).toEqual(["skipped", "skipped"]);
  expect(model.requests).toHaveLength(3);
  expect(report.summary).toMatchObject({ passed: false, spent: { modelCalls: 3 } });
});

test.each([
  [undefined, 1],
  [{ input: 1, output: 1 }, 0],
])("a limit in dollars with the prices %j prints %i warnings", async (prices, count) => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const agent = ReActAgent.builder()
    .name("chat")
    .llm(new Model(() => "Hello.", { prices }))
    .build();
  await evaluate(agent, [{ input: "a" }, { input: "b" }], { budget: { costUsd: 1 } });
  expect(warn.mock.calls.filter(([text]) => text.includes(".prices("))).toHaveLength(count);
});

test("no more cases run at once than `concurrency`, and progress is reported", async () => {
  const { assistant, node, input, output } = newDesk();
  let [running, most] = [0, 0];
  const slow = async (text) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 20));
    running--;
    return text;
  };
  const progress = [];
  const cases = [..."abcde"].map((input) => ({ input }));
  const options = { concurrency: 2, onProgress: ({ done }) => progress.push(done) };
  const report = await evaluate(assistant("slow", node("wait", input, slow, output)), cases, options);
  expect(report.cases.map(({ output }) => output).join("")).toBe("abcde");
  expect([most, progress]).toEqual([2, [0, 1, 2, 3, 4, 5]]);
});

test("an eval of no cases does not pass", async () => {
  expect((await evaluate(newDesk().words, [])).summary.problems).toEqual(["There is no case to run."]);
});

test.each([
  [[{ question: "a" }], {}, "Case 1 has no input"],
  [[], { scorers: ["exact"] }, "list of functions"],
  [[], { thresholds: { exact: "1" } }, "a number for each scorer"],
  [[], { scorer: [] }, 'no option "scorer"'],
])("the cases %j with %j are refused", async (cases, options, text) => {
  await expect(evaluate(newDesk().words, cases, options)).rejects.toThrow(text);
});
