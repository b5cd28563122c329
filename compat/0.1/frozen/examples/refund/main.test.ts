import { crashTest } from "topica/testing";
import { expect, test } from "vitest";
import { folderWith, runExample } from "../example.fixture.ts";
import { refundDesk } from "./refund-desk.ts";

test("a refund waits for approval across a restart, and is paid once", { timeout: 180_000 }, async () => {
  const cwd = folderWith({});
  const run = (...args) => runExample("refund", { args, cwd });
  expect(await run("request", "o-7", "250")).toEqual({ status: 0, stderr: "", stdout: "o-7: waiting for approval.\n" });
  expect((await run("list")).stdout).toBe('{"order":"o-7","amount":250}\n');
  expect((await run("approve", "o-7")).stdout).toBe("The bank pays 250 for o-7.\no-7: refunded.\n");
  expect((await run("approve", "o-7")).stdout).toBe("o-7: refunded.\n");
});

test("an amount that is no number is refused", async () => {
  const { status, stderr } = await runExample("refund", { args: ["request", "o-8", "lots"] });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Topic "requested" refuses the value.*amount/)]);
});

test.each([
  [20, undefined, "o-1: refunded."],
  [250, { approved: true }, "o-1: refunded."],
  [250, { approved: false, reason: "worn" }, "o-1: declined, worn."],
  [250, undefined, "o-1: declined, nobody decided within a week."],
])("no crash changes the end of a refund of %d with the answer %j", async (amount, decision, text) => {
  const payments = new Map();
  const desk = refundDesk({ pay: (refund, key) => payments.set(key, refund) });
  const options = { answer: () => decision, effects: () => payments.values() };
  expect(await crashTest(desk, { order: "o-1", amount }, options)).toMatchObject({ problems: [], result: { text } });
  expect(payments.size > 0).toBe(text.includes("refunded"));
});
