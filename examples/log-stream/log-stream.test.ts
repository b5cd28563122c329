import { expect, test } from "vitest";
import { runExample } from "../example.fixture.ts";

test("results show before the file has been read", async () => {
  const { status, stdout, stderr } = await runExample("log-stream");
  expect([status, stderr]).toEqual([0, ""]);
  const lines = stdout.trim().split("\n");
  expect(lines.map((line) => line.replace(/^After \d+ lines: /, ""))).toEqual([
    ...Array(3).fill("3 errors in 500 lines"),
    "9 errors in all 3000 lines.",
  ]);
  expect(Number(lines[0].match(/\d+/)[0])).toBeLessThan(1000);
});
