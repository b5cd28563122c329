import { allOf, anyOf, collect, ErrorTopic, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import { assistantOf, draft, each, input, node, output, same, topic, turns } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [items, done, words, lines, a, b, again] = ["items", "done", "words", "lines", "a", "b", "again"].map((name) =>
  topic(name),
);
const split = node("split", input, each, items);
const gather = node("gather", collect(done, { per: split }), same, output);

/** Larger numbers finish sooner. */
const slowly = async (n) => turns(Math.max(0, 25 - n * 5)).then(() => n);

onEveryStore((newProcess) => {
  const outputsOf = async (value, ...nodes) => (await assistantOf(newProcess(), ...nodes).run(value)).outputs;

  test("gives the values in branch order, whichever came first", async () => {
    expect(await outputsOf([1, 2, 3, 4], split, node("work", items, slowly, done), gather)).toEqual([[1, 2, 3, 4]]);
  });

  test.each([
    [
      [1, 2, 3, 4],
      [2, 4],
    ],
    [[1, 3], []],
    [[2], [2]],
    [[], []],
  ])("is not blocked by skipped items: %j gives %j", async (given, kept) => {
    const evens = node("evens", items, (n) => (n % 2 === 0 ? n : undefined), done);

    expect(await outputsOf(given, split, evens, gather)).toEqual([kept]);
  });

  test("without `per` it fires once in a run, after every publisher", async () => {
    const nodes = [node("slow", input, slowly, done), node("fast", input, (n) => -n, done)];

    expect(await outputsOf(1, ...nodes, node("gather", collect(done), same, output))).toEqual([[1, -1]]);
  });

  test("nests, also where an inner group has one value or none", async () => {
    const outputs = await outputsOf(
      [[1, 2], [], [3], [4, 5]],
      split,
      node("inner", items, each, words),
      node("work", words, slowly, lines),
      node("line", collect(lines, { per: "inner" }), same, done),
      gather,
    );

    expect(outputs).toEqual([[[1, 2], [], [3], [4, 5]]]);
  });

  test("one collect closes two levels of branches", async () => {
    const nodes = [split, node("inner", items, each, words), node("work", words, slowly, done), gather];

    expect(await outputsOf([[1, 2], [3], [4, 5]], ...nodes)).toEqual([[1, 2, 3, 4, 5]]);
  });

  test("in a loop it fires once a round", async () => {
    const next = (list) => each([output.of(list), ...(list[0] < 3 ? [again.of(list)] : [])]);
    const outputs = await outputsOf(
      [0, 10],
      node("split", anyOf(input, again), each, items),
      node("work", items, (n) => slowly(n + 1), done),
      node("gather", collect(done, { per: "split" }), next, again, output),
    );

    expect(outputs).toEqual([
      [1, 11],
      [2, 12],
      [3, 13],
    ]);
  });

  test("waits for items that loop inside their branch", async () => {
    const grow = (n) => (n >= 10 ? done.of(n) : again.of(n * 2));

    expect(await outputsOf([1, 20, 3], split, node("grow", anyOf(items, again), grow, again, done), gather)).toEqual([
      [16, 20, 12],
    ]);
  });

  test("still fires when one side of a diamond in its branch is filtered out", async () => {
    const outputs = await outputsOf(
      [1, 2, 3],
      split,
      node("left", items, slowly, a),
      node("right", items, (n) => (n === 2 ? undefined : -n), b),
      node("join", allOf(a, b), String, done),
      gather,
    );

    expect(outputs).toEqual([["1,-1", "3,-3"]]);
  });

  test("waits for a join that lacks a value from outside the group", async () => {
    const nodes = [
      split,
      node("config", input, () => slowly(0), a),
      node("join", allOf(items, a), String, done),
      gather,
    ];

    expect(await outputsOf([1, 2], ...nodes)).toEqual([["1,0", "2,0"]]);
  });

  test("closes its branches, so its list joins a value from around them", async () => {
    const nodes = [split, node("work", items, slowly, done), node("title", input, () => "title", a)];

    expect(
      await outputsOf([1, 2], ...nodes, node("join", allOf(a, collect(done, { per: split })), same, output)),
    ).toEqual([["title", [1, 2]]]);
  });

  test("gives partial results beside the errors of the items that failed", async () => {
    const errors = new ErrorTopic({ name: "errors" });
    const work = draft("work", items, (n) => (n === 2 ? Promise.reject(new Error("no")) : n), done).onError(errors);
    const both = allOf(collect(done, { per: split }), collect(errors, { per: split }));

    expect(await outputsOf([1, 2, 3], split, work.build(), node("report", both, same, output))).toMatchObject([
      [[1, 3], [{ node: "work", input: 2 }]],
    ]);
  });

  test("waits across restarts for items that ask a person", async () => {
    const answerOn = new InWorkflowInputTopic({ name: "answers", schema: z.string() });
    const asks = new InWorkflowOutputTopic({ name: "asks", schema: z.number(), answerOn });
    const note = (answer, ctx) => `${ctx.ancestor(items)}${answer}`;
    const nodes = [split, node("ask", items, same, asks), node("note", answerOn, note, done), gather];
    const { assistantRequestId: id, waiting } = await assistantOf(newProcess(), ...nodes).run([1, 2]);

    const second = await assistantOf(newProcess(), ...nodes)
      .answer(id, waiting[1].id, "b")
      .result();
    expect(second).toMatchObject({ status: "waiting", outputs: [] });
    const first = await assistantOf(newProcess(), ...nodes)
      .answer(id, waiting[0].id, "a")
      .result();
    expect(first.outputs).toEqual([["1a", "2b"]]);
  });
});
