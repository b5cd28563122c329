import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { eventsOf } from "../patterns.fixture.ts";
import { leaving, machineOf, noting } from "./machine.fixture.ts";

test("a listener hears both states, what lies between them, and how long the first ran", async () => {
  const machine = machineOf({
    slow: { next: ["split"], run: () => sleep(5, "split") },
    split: leaving(["note"], (step) =>
      step.parallel([{ path: "a", state: step.wait("go", "note") }], { join: "note" }),
    ),
    note: noting(),
  });
  const heard = [];
  const stop = machine.onTransition((transition) => heard.push(transition));
  await machine.trigger("s", { a: {} }).result();
  await machine.signal("s", "go").result();
  stop();
  await machine.trigger("unheard", { a: {} }).result();

  const timeOf = async (type) =>
    Date.parse((await eventsOf(machine, "s", type)).find(({ name }) => name === "slow").timestamp);
  const durationMs = (await timeOf("NodeRespond")) - (await timeOf("NodeInvoke"));
  expect(heard).toMatchObject([
    { from: "slow", to: "split", via: [], path: "", durationMs, invokeContext: { assistantRequestId: "s" } },
    { from: "split", to: "note", via: ["branch", "wait"] },
    { from: "split", to: "note", via: ["join"] },
    { from: "note", to: undefined, path: "a" },
    { from: "note", to: undefined, path: "" },
  ]);
});

test("it hears no attempt that failed and no other machine, and its errors affect no run", async () => {
  const run = (context, step) => {
    // The first attempt chooses its move, and then cannot be stored.
    if (step.attempt === 1) context.unstorable = () => {};
  };
  const machine = machineOf({ only: { run, retry: { maxAttempts: 2, backoffMs: 0, when: () => true } } });
  const other = machineOf({ only: noting() }).withContainer(machine.container);
  const errors = [];
  machine.container.observe({ onError: (error) => errors.push(error.message) });
  machine.onTransition(({ from }) => {
    throw new Error(from);
  });
  await other.run({});

  expect((await machine.run({})).status).toBe("completed");
  await expect.poll(() => errors).toEqual(["only"]);
});
