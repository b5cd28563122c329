import { crashTest } from "topica/testing";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { Pipeline, task } from "../index.ts";
import { isolated } from "../patterns.fixture.ts";

const builder = () => Pipeline.builder().name("p").container(isolated()).input(z.any());
const dataOf = async (pipeline, input) =>
  Object.fromEntries(Object.entries((await pipeline.run(input)).outputs[0]).map(([name, { data }]) => [name, data]));

test("a task may need one that is added later, and a schema checks what it gets", async () => {
  const pipeline = builder()
    .task("card", { needs: (need) => ({ price: need.later("offer.price", z.number()) }) }, ({ price }) => price * 2)
    .task("note", { needs: ["card", "offer"] }, ({ card }) => `${card}!`)
    .task("offer", ({ input }) => ({ price: input }))
    .build();
  expect(pipeline.phases).toEqual([["offer"], ["card"], ["note"]]);
  expect(await dataOf(pipeline, 2)).toEqual({ card: 4, note: "4!", offer: { price: 2 } });
  await expect(pipeline.run("2")).rejects.toThrow('The value at "offer.price" does not fit its schema');
  expect((await crashTest(pipeline, 2)).problems).toEqual([]);
});

test("a cycle of needs is refused with its tasks", () => {
  const needs = { behind: ["a"], a: ["b"], b: ["c"], c: ["a"], own: ["own"] };
  const pipeline = Object.entries(needs).reduce((all, [name, needs]) => all.task(name, { needs }, () => 1), builder());
  expect(() => pipeline.build()).toThrowErrorMatchingInlineSnapshot(`
    [TopicaError: Pipeline "p" cannot be built.
    - Task "a" needs "b", which needs "c", which needs "a". Remove a need from this cycle.
    - Task "own" needs "own". Remove a need from this cycle.]
  `);
});

describe.each([
  ["standard", false],
  ["experimental", true],
])("under %s decorators", (_, experimentalDecorators) => {
  /** Compiles classes, and returns the one named `Tasks`. */
  function compiled(source) {
    const compilerOptions = { target: ts.ScriptTarget.ES2022, experimentalDecorators };
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    return new Function("task", `${outputText}; return Tasks;`)(task);
  }

  test("methods are tasks in any order, with their object, their options and other tasks", async () => {
    const Tasks = compiled(`class Tasks {
      constructor(mark) { this.mark = mark; }
      @task({ needs: ["outline", "author"] }) draft({ outline, author }) { return this.sign(outline.title + author); }
      @task({ name: "size", needs: (need) => ({ title: need("outline.title") }), retry: { maxAttempts: 2, backoffMs: 0 } })
      a({ title }, ctx) { if (ctx.attempt < 2) throw new Error("Busy."); return title.length; }
      @task async outline({ input }) { return { title: input }; }
      sign(text) { return text + this.mark; }
    }`);
    const [first, second] = ["!", "?"].map((mark) =>
      builder()
        .tasks(new Tasks(mark))
        .task("author", () => " by Ann")
        .build(),
    );
    expect(first.phases).toEqual([
      ["outline", "author"],
      ["draft", "size"],
    ]);
    expect(await dataOf(first, "Tides")).toMatchObject({ draft: "Tides by Ann!", size: 5 });
    expect(await dataOf(second, "Tides")).toMatchObject({ draft: "Tides by Ann?" });
  });

  test("a subclass inherits tasks, and overrides their code or their needs", async () => {
    const Tasks = compiled(`class Base {
      @task() one() { return 1; }
      @task two() { return 2; }
      @task three() { return 3; }
    }
    class Tasks extends Base {
      two() { return 20; }
      @task({ needs: ["two"] }) three({ two }) { return two + super.three(); }
    }`);
    const Base = Object.getPrototypeOf(Tasks);
    expect(await dataOf(builder().tasks(new Tasks()).build(), 0)).toEqual({ one: 1, two: 20, three: 23 });
    expect(await dataOf(builder().tasks(new Base()).build(), 0)).toEqual({ one: 1, two: 2, three: 3 });
  });

  test("mistakes are named", () => {
    const Tasks = compiled(`class Tasks { @task({ need: ["b"] }) a() {} @task({ name: "a" }) b() {} }`);
    expect(() => builder().tasks(new Tasks()).build()).toThrow(
      /Task "a" has no option "need".*Two tasks are named "a"/s,
    );
    for (const wrong of [Tasks, undefined])
      expect(() => builder().tasks(wrong).build()).toThrow("takes an instance of a class that has @task methods");
    expect(() => compiled("class Tasks { @task field = 1; }")).toThrow('@task on "field" needs a method.');
    expect(() => compiled("class Tasks { @task [Symbol.iterator]() {} }")).toThrow("Write @task({ name }).");
  });
});
