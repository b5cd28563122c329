import { expect, test } from "vitest";
import { folderWith, runExample } from "../example.fixture.ts";

test("a payment waits across processes, and a second confirmation changes nothing", async () => {
  const cwd = folderWith({});
  const run = (...args) => runExample("payment", { args, cwd });
  expect(await run("pay", "o-7", "250")).toEqual({
    status: 0,
    stderr: "",
    stdout: "Risk: fraud 10, credit 3.\nThe bank is busy. Trying again shortly.\no-7: waiting for a confirmation.\n",
  });
  const paid = { status: 0, stderr: "", stdout: "o-7: paid at attempt 2, confirmed by A1.\n" };
  expect(await run("confirm", "o-7", "A1")).toEqual(paid);
  expect(await run("confirm", "o-7", "B2")).toEqual(paid);
});

test("a risky payment never reaches the bank", async () => {
  const { stdout } = await runExample("payment", { args: ["pay", "o-8", "5000"] });
  expect(stdout).toBe("Risk: fraud 60, credit 50.\no-8: declined as too risky.\n");
});
