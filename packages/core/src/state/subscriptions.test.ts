import { allOf, anyOf, SubscriptionBuilder } from "@topica/core";
import {
  assistantOf,
  draft,
  each,
  gate,
  input,
  node,
  output,
  refusal,
  same,
  topic,
  turns,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [a, b, c, items, round] = ["a", "b", "c", "items", "round"].map((name) => topic(name));
const tagged = (tag) => (value) => `${tag}${value}`;
const joined = (values) => [values].flat(2).join("+");

/** Later items finish sooner. */
const reversing = (tag) => async (n) => {
  await turns(30 - n * 10);
  return `${tag}${n}`;
};

onEveryStore((newProcess) => {
  const outputsOf = async (value, ...nodes) => (await assistantOf(newProcess(), ...nodes).run(value)).outputs;

  test("every subscriber gets every value, one invocation each, and the run ends after the slowest", async () => {
    const nodes = [node("fast", items, tagged("f"), output), node("slow", items, reversing("s"), output)];

    expect((await outputsOf([1, 2], node("split", input, each, items), ...nodes)).sort()).toEqual([
      "f1",
      "f2",
      "s1",
      "s2",
    ]);
  });

  test("a value is offered to each topic, `of` addresses one, and undefined publishes nothing", async () => {
    const [even, any] = [topic("even", (n) => n % 2 === 0), topic("any")];
    function* route() {
      yield* [1, 2, undefined, even.of(4), even.of(5), null];
    }
    const outputs = await outputsOf(
      0,
      node("route", input, route, even, any),
      node("evens", even, tagged("even "), output),
      node("rest", any, tagged("any "), output),
    );

    expect(outputs.sort()).toEqual(["any 1", "any 2", "any null", "even 2", "even 4", "even null"]);
  });

  test("anyOf fires once for each value, also when they come together", async () => {
    const nodes = [node("both", input, same, a, b), node("either", anyOf(a, b, a), same, output)];

    expect(await outputsOf("x", ...nodes)).toEqual(["x", "x"]);
  });

  test("branches of unequal length meet once", async () => {
    const outputs = await outputsOf(
      "",
      node("short", input, tagged("s"), a),
      node("long1", input, tagged("1"), c),
      node("long2", c, tagged("2"), b),
      node("join", allOf(a, b), same, output),
    );

    expect(outputs).toEqual([["s", "21"]]);
  });

  test("allOf pairs values by branch, in whatever order they come, and skips a filtered branch", async () => {
    const right = topic("right", (value) => value !== "r2");
    const outputs = await outputsOf(
      [1, 2, 3],
      node("split", input, each, items),
      node("left", items, tagged("l"), a),
      node("slow", items, reversing("r"), right),
      node("join", allOf(a, right), joined, output),
    );

    expect(outputs.sort()).toEqual(["l1+r1", "l3+r3"]);
  });

  test.each(["before", "after"])(
    "a value of the enclosing branch that comes %s serves each inner one",
    async (when) => {
      const late = async (value) => turns(20).then(() => value);
      const outputs = await outputsOf(
        [1, 2],
        node("split", input, when === "before" ? async (list) => each(await late(list)) : each, items),
        node("config", input, when === "after" ? () => late("k") : () => "k", a),
        node("join", allOf(items, a), joined, output),
      );

      expect(outputs).toEqual(["1+k", "2+k"]);
    },
  );

  test("the rounds of a diamond in a loop never mix, even when one side runs ahead", async () => {
    const lastRound = gate();
    const count = (n) => (n < 3 ? n + 1 : lastRound.open());
    const slow = async (n) => reversing("b")(await lastRound.pass(n));
    const outputs = await outputsOf(
      0,
      node("count", anyOf(input, round), count, round),
      node("left", round, tagged("a"), a),
      node("right", round, slow, b),
      node("join", allOf(a, b), joined, output),
    );

    expect(outputs.sort()).toEqual(["a1+b1", "a2+b2", "a3+b3"]);
  });

  test("a round whose one side was filtered out takes nothing from the next", async () => {
    const right = topic("right", (value) => value !== "b1");
    const outputs = await outputsOf(
      0,
      node("count", anyOf(input, round), (n) => (n < 3 ? n + 1 : undefined), round),
      node("left", round, tagged("a"), a),
      node("other", round, tagged("b"), right),
      node("join", allOf(a, right), joined, output),
    );

    expect(outputs.sort()).toEqual(["a2+b2", "a3+b3"]);
  });

  test("anyOf and allOf nest, and a SubscriptionBuilder spells the same", async () => {
    const sources = ["a", "b", "c"].map((name, at) => node(name, input, () => name, [a, b, c][at]));
    const built = new SubscriptionBuilder().subscribedTo(a).and().subscribedTo(b).or().subscribedTo(c).build();
    const through = async (source) => (await outputsOf(0, ...sources, node("join", source, joined, output))).sort();

    expect(await through(anyOf(allOf(a, b), c))).toEqual(["a+b", "c"]);
    expect(await through(built)).toEqual(["a+b", "c"]);
    expect(await through(allOf(anyOf(a, b), c))).toEqual(["a+c"]);
    expect(await through(allOf(allOf(a, b), c))).toEqual(["a+b+c"]);
  });

  test("a half-met join with no output stalls, and the error names the node and the empty topic", async () => {
    const nodes = [
      node("left", input, same, a),
      node("right", input, () => {}, b),
      node("join", allOf(a, b), same, output),
    ];
    const error = await refusal(outputsOf(1, ...nodes));

    expect(error).toMatchObject({ code: "RUN_STALLED", result: { status: "stalled" } });
    expect(error.message).toMatch(/"join".*topic "b"/);
    expect(await outputsOf(1, ...nodes, node("other", input, same, output))).toEqual([1]);
  });

  test("a run in which nothing is published completes", async () => {
    const assistant = assistantOf(
      newProcess(),
      node("drop", input, () => {}, output),
    );

    expect(await assistant.run(1)).toMatchObject({ status: "completed", outputs: [], text: "" });
  });

  test("maxVisits stops an endless loop, names the node and the setting, and can be raised", async () => {
    const count = (n) => (n < 104 ? round.of(n + 1) : output.of(n));
    const loop = draft("count", anyOf(input, round), count, round, output);
    const error = await refusal(outputsOf(0, loop.build()));

    expect(error).toMatchObject({ code: "MAX_VISITS", message: expect.stringMatching(/"count".* 100 .*maxVisits/) });
    const raised = assistantOf(newProcess(), loop.maxVisits(105).build());
    expect((await raised.resume(error.result.assistantRequestId).result()).outputs).toEqual([104]);
  });

  test("maxVisits does not count fan-out", async () => {
    const spread = (depth) => (depth < 2 ? each(Array(5).fill(round.of(depth + 1))) : output.of(depth));
    const tree = draft("spread", anyOf(input, round), spread, round, output).maxVisits(3).build();

    expect(await outputsOf(0, tree)).toHaveLength(25);
  });

  test("ctx.ancestor gives the nearest value that this input descends from", async () => {
    const label = (value, ctx) => [value, ctx.ancestor(items), ctx.ancestor(input).length, ctx.ancestor(b)];
    const outputs = await outputsOf(
      [1, 2],
      node("split", input, each, items),
      node("work", items, reversing("w"), a),
      node("aside", input, same, b),
      node("label", a, label, output),
    );

    expect(outputs.sort()).toEqual([
      ["w1", 1, 2, undefined],
      ["w2", 2, 2, undefined],
    ]);
  });
});
