import { lastValueFrom } from "rxjs";
import { crashTest } from "topica/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { eventsOf, gate } from "../patterns.fixture.ts";
import { leaving, machineOf, noting } from "./machine.fixture.ts";

const Code = z.string().transform((code) => `#${code}`);

describe.each([
  ["a declared signal", (builder) => builder.signal("code", Code), {}],
  ["a signal that is not declared", undefined, { payload: Code }],
])("%s", (_, declare, typed) => {
  const asking = (times, before = undefined) =>
    machineOf(
      {
        ask: { next: ["note"], run: async (_, step) => (await before) ?? step.wait("code", "note") },
        note: {
          ...typed,
          next: ["ask", "finish"],
          run: (context, step) => {
            noting().run(context, step);
            return context.notes.length < times ? "ask" : step.wait("finish", "finish");
          },
        },
        finish: { run: () => {} },
      },
      declare,
    );
  const finish = async (machine) => (await machine.signal("s", "finish").result()).outputs[0].notes;

  test("brings its payload to the next state, and one off its schema leaves the wait open", async () => {
    const machine = asking(2);
    expect((await machine.trigger("s", {}).result()).waiting).toMatchObject([{ kind: "signal", topic: "code" }]);
    await expect(machine.signal("s", "code", 1).accepted()).rejects.toMatchObject({ code: "INVALID_VALUE" });
    await machine.signal("s", "code", "a").result();
    await machine.signal("s", "code", "a").result();
    expect(await finish(machine)).toEqual(["#a", "#a"]);
  });

  test("does nothing when it is repeated, stale, or sent after the end", async () => {
    const machine = asking(1);
    await machine.trigger("s", {}).result();
    await Promise.all([1, 2, 3].map(() => machine.signal("s", "code", "a").result()));
    const before = await machine.container.eventStore.getAgentEvents("s");
    expect((await machine.signal("s", "code", "a").result()).waiting).toMatchObject([{ topic: "finish" }]);
    expect(await machine.container.eventStore.getAgentEvents("s")).toEqual(before);
    await machine.signal("s", "code", "b").result();
    expect(await finish(machine)).toEqual(["#a"]);
    expect((await machine.signal("s", "code", "c").result()).outputs).toEqual([{ notes: ["#a"] }]);
  });

  test("counts when it comes while an earlier state still runs", async () => {
    const { opened, open } = gate();
    const machine = asking(1, opened);
    machine.trigger("s", {});
    const run = machine.signal("s", "code", "early");
    await expect.poll(() => eventsOf(machine, "s", "NodeInvoke"), { timeout: 30_000 }).toHaveLength(2);
    open();
    expect((await run.result()).waiting).toMatchObject([{ topic: "finish" }]);
    expect(await finish(machine)).toEqual(["#early"]);
  });

  test("leads to any move, whose first states get its payload unless they have their own", async () => {
    const ask = leaving(["note", "own"], (step) =>
      step.wait(
        "code",
        step.parallel(
          [
            { path: "a", state: step.schedule("note", { delayMs: 1 }) },
            { path: "b", state: "own", payload: "mine" },
          ],
          { join: "own" },
        ),
      ),
    );
    const machine = machineOf({ ask, note: { ...noting(), ...typed }, own: noting() }, declare);
    expect(await crashTest(machine, { a: {}, b: {} }, { answer: () => "1" })).toMatchObject({
      problems: [],
      result: { outputs: [{ a: { notes: ["#1"] }, b: { notes: ["mine"] }, notes: ["ran"] }] },
    });
  });

  test("leads to another wait, and then to the end", async () => {
    const machine = machineOf({ ask: leaving([], (step) => step.wait("code", step.wait("finish"))) }, declare);
    await machine.trigger("s", { notes: [] }).result();
    expect((await machine.signal("s", "code", "a").result()).waiting).toMatchObject([{ topic: "finish" }]);
    expect(await finish(machine)).toEqual([]);
  });

  test("ends one wait each time, also in branches", async () => {
    const split = leaving(["note"], (step) =>
      step.parallel(["a", "b"].map((path) => ({ path, state: step.wait("code", "note") }))),
    );
    const machine = machineOf({ split, note: { ...noting(), ...typed } }, declare);
    expect((await machine.trigger("s", { a: {}, b: {} }).result()).waiting).toHaveLength(2);
    expect((await machine.signal("s", "code", "1").result()).waiting).toHaveLength(1);
    const [{ a, b }] = (await machine.signal("s", "code", "2").result()).outputs;
    expect([...a.notes, ...b.notes].sort()).toEqual(["#1", "#2"]);
  });
});

const waitingFor = (name, more) =>
  machineOf({ ask: leaving(["note"], (step) => step.wait(name, "note")), note: noting() }, more);

test("a signal's run gives updates and events like any other", async () => {
  const machine = waitingFor("go");
  await machine.trigger("s", {}).result();
  const run = machine.signal("s", "go", "now");
  const last = lastValueFrom(run.events$);
  const types = [];
  for await (const { type } of run) types.push(type);
  expect(types).toEqual(["output", "end"]);
  expect((await last).eventType).toBe("AssistantRespond");
});

test("a signal for an unknown subject, or of a name that nothing waits for, is refused", async () => {
  const machine = waitingFor("go");
  await expect(machine.signal("s", "go").result()).rejects.toMatchObject({ code: "RUN_NOT_FOUND" });
  await machine.trigger("s", {}).result();
  await expect(machine.signal("s", "og").result()).rejects.toMatchObject({
    code: "WAIT_NOT_FOUND",
    message: expect.stringContaining('declare it with .signal("og", schema)'),
  });
});

test("a deadline goes on with its answer", async () => {
  const machine = waitingFor("go", (builder) =>
    builder.signal("go", z.string(), { deadline: { afterMs: 1, answer: "too late" } }),
  );
  await machine.trigger("s", {}).result();
  await expect
    .poll(async () => (await machine.resume("s").result()).outputs, { timeout: 30_000 })
    .toEqual([{ notes: ["too late"] }]);
});

test("a payload for several states must fit each, and each parses it once", async () => {
  const branches = ["code", "short"].map((state) => ({ state, path: state }));
  const machine = machineOf({
    ask: leaving(["code", "short"], (step) => step.wait("go", step.parallel(branches))),
    code: { ...noting(), payload: Code },
    short: { ...noting(), payload: z.string().max(2) },
  });
  await machine.trigger("s", { code: {}, short: {} }).result();
  await expect(machine.signal("s", "go", "long").accepted()).rejects.toMatchObject({ code: "INVALID_VALUE" });
  expect((await machine.signal("s", "go", "ab").result()).outputs).toEqual([
    { code: { notes: ["#ab"] }, short: { notes: ["ab"] } },
  ]);
});
