import { Worker } from "@topica/core";
import { crashTest } from "topica/testing";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { StateMachine } from "../index.ts";
import { isolated } from "../patterns.fixture.ts";
import { noting } from "./machine.fixture.ts";

const Cents = z.number().transform((euros) => euros * 100);
const orders = () =>
  StateMachine.builder()
    .name("orders")
    .container(isolated())
    .context(z.looseObject({ total: Cents }))
    .states({
      charge: { next: ["ship"], run: () => "ship" },
      ship: noting("shipped"),
      refund: { ...noting(), payload: Cents },
    });
const outputOf = async (run) => (await run.result()).outputs[0];

test("a trigger begins in an entry with its payload, and otherwise at the start", async () => {
  const machine = orders().start("charge").entry("refund").build();
  const refund = (payload) => machine.trigger("r", { total: 5 }, { state: "refund", payload, userId: "ann" });
  expect(await outputOf(machine.trigger("c", { total: 5 }))).toEqual({ total: 500, notes: ["shipped"] });
  await expect(refund("2").accepted()).rejects.toThrow("at payload");
  expect(await outputOf(refund(2))).toEqual({ total: 500, notes: [200] });
  expect(await outputOf(refund(2))).toEqual({ total: 500, notes: [200] });
  await expect(refund(3).result()).rejects.toMatchObject({ code: "RUN_CONFLICT" });
  await expect(machine.trigger("r", { total: 5 }).result()).rejects.toMatchObject({ code: "RUN_CONFLICT" });
});

test("no caller can begin in a state that is not an entry", async () => {
  const machine = orders().start("charge").entry("refund").build();
  await expect(machine.trigger("s", { total: 5 }, { state: "ship" }).result()).rejects.toThrow(
    'has no entry "ship". Its entries, which .entry(…) declares: "refund".',
  );
  await expect(machine.trigger("s", { total: 5 }, { payload: 1 }).result()).rejects.toThrow('needs a "state"');
  await expect(machine.run({ $state: "ship", context: { total: 5 } })).rejects.toMatchObject({ code: "INVALID_VALUE" });
  expect(() => orders().start("charge").entry("refnud").build()).toThrow('"refnud", but there is no such state');
});

test("a machine may have only entries, and such an input survives crashes and reaches a worker", async () => {
  const machine = orders().entry("charge", "refund").build();
  const input = { $state: "refund", context: { total: 5 }, payload: 2 };
  const outputs = [{ total: 500, notes: [200] }];
  await expect(machine.trigger("s", { total: 5 }).result()).rejects.toThrow('needs a "state"');
  expect(await outputOf(machine.trigger("s", { total: 5 }, { state: "charge" }))).toMatchObject({ notes: ["shipped"] });
  expect(await crashTest(machine, input)).toMatchObject({ problems: [], result: { outputs } });

  const worker = new Worker({ assistants: [machine] });
  await worker.start();
  onTestFinished(() => worker.stop());
  expect((await machine.attach(await machine.start(input)).result()).outputs).toEqual(outputs);
});
