import { expect, test } from "vitest";
import { runExample } from "../example.fixture.ts";

test("the backtest finds the apology that the shorter prompt loses, and looks up no order", async () => {
  const { status, stdout, stderr } = await runExample("backtest");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout.split("\n")).toEqual([
    "today passes: 3 the same, 0 model calls",
    "tomorrow fails: 2 the same, 6 model calls",
    "  Sorry! Order 1043 is late. → Order 1043 is late.",
    "Orders were looked up 3 times, all of them by the recorded runs.",
    "",
  ]);
});
