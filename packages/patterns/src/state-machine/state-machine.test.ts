import { expect, test } from "vitest";
import { z } from "zod";
import { StateMachine } from "../index.ts";
import { deltasOf, eventsOf, isolated } from "../patterns.fixture.ts";
import { leaving, machineOf, noting } from "./machine.fixture.ts";

const counter = (builder) => builder.context(z.object({ count: z.number().max(200).default(0) }));

test("states pass the context along, each as a node of its name, and the last context is the output", async () => {
  const machine = machineOf(
    {
      count: {
        next: ["count", "double"],
        run: (context, step) => (++context.count < 3 ? "count" : step.goto("double", "2")),
      },
      double: {
        payload: z.string().transform(Number),
        run: async (context, step) => {
          context.count *= step.payload;
          step.emit("Doubled.");
        },
      },
    },
    counter,
  );
  const run = machine.trigger("c", {});
  expect(await deltasOf(run)).toMatchObject([{ node: "double", text: "Doubled." }]);
  expect((await run.result()).outputs).toEqual([{ count: 6 }]);
  const states = (await eventsOf(machine, "c", "NodeRespond"))
    .map(({ name }) => name)
    .filter((name) => !name.includes("."));
  expect(states).toEqual(["count", "count", "count", "double"]);
  expect(machine.transitions).toEqual({ count: ["count", "double"], double: [] });
});

test("build lists every mistake at once", () => {
  const builder = StateMachine.builder()
    .context(
      z.object({
        total: z.number(),
        items: z.array(z.object({ tax: z.object({}).optional() })),
        byId: z.record(z.string(), z.object({})),
      }),
    )
    .states({
      first: {
        next: ["secnod"],
        paths: ["items.*.tax", "items.0", "byId.x", "itmes", "total", "items.first"],
        run: () => {},
      },
      second: { payload: "text" },
    });
  expect(() => builder.start("first").build()).toThrowErrorMatchingInlineSnapshot(`
    [TopicaError: A StateMachine cannot be built.
    - It has no name. Add .name(…).
    - State "first" leads to "secnod", but there is no such state.
    - State "first" branches on "itmes", but its context has no object at that path.
    - State "first" branches on "total", but its context has no object at that path.
    - State "first" branches on "items.first", but its context has no object at that path.
    - State "second" needs a function as its "run".
    - State "second" has a "payload" that must be a schema from "zod", version 4.6 or later.
    - State "second" is unreachable. Add it to the "next" of a state that leads to it, or remove it.]
  `);
  expect(() => builder.start("zeroth").build()).toThrow('It starts at "zeroth", but there is no such state.');
  expect(() => StateMachine.builder().name("m").build()).toThrow(/no context.*no states.*no start/s);
});

const both = (first, second) => (step) => step.parallel([first, second].map((path) => ({ state: "end", path })));

test.each([
  [(step) => step.goto("other"), 'leads to "other", which it does not declare'],
  [(step) => step.schedule(step.wait("go", "nowhere"), { delayMs: 1 }), '"nowhere", but there is no such state'],
  [(step) => step.parallel([], { join: "other" }), "does not declare"],
  [(step) => step.goto("end", 5), 'The payload for state "end" does not fit its schema'],
  [(step) => step.schedule("end", { delayMs: Number.NaN }), "delayMs of NaN"],
  [(step) => step.wait("go", step.goto("other")), 'leads to "other", which it does not declare'],
  [(step) => step.wait("go", step.goto("end", 5)), 'The payload for state "end" does not fit its schema'],
  [(step) => step.wait("go", null), "no transition"],
  [(step) => step.wait("", "end"), "signal whose name"],
  [() => ({ count: 1 }), "no transition"],
  [both("a", "b"), 'branches on "b", but its context has no object'],
  [both("a", "__proto__"), "no object at that path"],
  [both("a", "a"), 'two branches on "a"'],
  [both("a.inner", "a"), 'a branch on "a.inner" inside one on "a"'],
  [both("a", "c"), 'not among its "paths"'],
])("a wrong move fails its state before any of it happens: %#", async (move, message) => {
  const machine = machineOf({
    first: { ...leaving(["end"], move), paths: ["a", "a.*"] },
    end: { ...noting(), next: ["other"], payload: z.string().optional() },
    other: noting(),
  });
  await expect(machine.trigger("s", { a: { inner: {} }, c: {} }).result()).rejects.toMatchObject({
    code: "INVALID_VALUE",
    message: expect.stringContaining(message),
  });
  expect((await eventsOf(machine, "s", "NodeInvoke")).map(({ name }) => name)).toEqual(["machine.start", "first"]);
});

test("the context is checked on the way in, when a state leaves it, and when newer code loads it", async () => {
  const adding = (amount) => ({
    add: {
      next: ["end"],
      run: (context, step) => {
        context.count += amount;
        return step.wait("go", "end");
      },
    },
    end: { run: () => {} },
  });
  const broken = machineOf(adding(500), counter);
  await expect(broken.run({ count: "1" })).rejects.toMatchObject({ code: "INVALID_VALUE" });
  await expect(broken.trigger("s", {}).result()).rejects.toThrow(/state "add" left does not fit its schema: at count/);

  const mended = machineOf(adding(5), counter).withContainer(broken.container);
  expect((await mended.resume("s").result()).status).toBe("waiting");

  const newer = (owner) =>
    machineOf(adding(5), (builder) => builder.context(z.object({ count: z.number(), owner }))).withContainer(
      broken.container,
    );
  await expect(newer(z.string()).signal("s", "go").result()).rejects.toThrow(/state "end" was given .* at owner/);
  expect((await newer(z.string().default("nobody")).resume("s").result()).outputs).toEqual([
    { count: 5, owner: "nobody" },
  ]);
});

test("an endless loop stops at the state's maxVisits, which can be raised", async () => {
  const loop = { next: ["loop"], run: (context) => (++context.count < 120 ? "loop" : undefined) };
  await expect(machineOf({ loop }, counter).run({})).rejects.toMatchObject({ code: "MAX_VISITS" });
  expect((await machineOf({ loop: { ...loop, maxVisits: 120 } }, counter).run({})).outputs).toEqual([{ count: 120 }]);
});

test("a retried state starts from the context that it was given", async () => {
  const run = (context, step) => {
    context.count++;
    if (step.attempt < 3) throw new Error("Busy.");
  };
  const machine = machineOf({ flaky: { run, retry: { maxAttempts: 3, backoffMs: 0 } } }, counter);
  expect((await machine.run({})).outputs).toEqual([{ count: 1 }]);
});

test("a repeated trigger runs no state again, and one with another context is a conflict", async () => {
  let runs = 0;
  const machine = machineOf({ only: { run: () => void runs++ } });
  const results = await Promise.all([1, 2, 3].map(() => machine.trigger("s", { n: 1 }).result()));
  expect(results.map(({ outputs }) => outputs)).toEqual([[{ n: 1 }], [{ n: 1 }], [{ n: 1 }]]);
  await expect(machine.trigger("s", { n: 2 }).result()).rejects.toMatchObject({ code: "RUN_CONFLICT" });
  await expect(machine.trigger(undefined, {}).result()).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  expect(runs).toBe(1);
});

test("a key is scheduled once, and scheduling it again ends the machine with its context", async () => {
  const again = (context, step) => {
    context.count++;
    return step.schedule("again", { delayMs: 1, key: `retry-${Math.min(context.count, 2)}` });
  };
  expect((await machineOf({ again: { next: ["again"], run: again } }, counter).run({})).outputs).toEqual([
    { count: 3 },
  ]);
});

test.each([
  ["scales", z.number().transform((n) => n * 100), 5, 500],
  [
    "leaves its own range",
    z
      .number()
      .max(10)
      .transform((n) => n * 100),
    5,
    500,
  ],
  ["changes the type", z.string().transform(Number), "5", 5],
])("a transform of the context that %s runs once", async (_, amount, given, expected) => {
  const machine = StateMachine.builder()
    .name("once")
    .container(isolated())
    .context(z.object({ amount, note: z.string().trim().default("") }))
    .states({ first: { next: ["second"], run: () => "second" }, second: { run: () => {} } })
    .start("first")
    .build();
  expect((await machine.run({ amount: given })).outputs).toEqual([{ amount: expected, note: "" }]);
});
