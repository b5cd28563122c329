import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../command.fixture.ts";

const CASES = "input,expected\na b,A B\nc,\u001b[31mD\n";

test("eval shows the cases that fall short, needs no store, and exits with 1 below a threshold", async () => {
  const { topica, cwd } = project({ "cases.csv": CASES });
  const { code, stdout } = await topica("eval bot.ts cases.csv -a words --min exact=0.9 -o report.json");
  expect(stdout).toMatch(/completed line 3\n +input +c\n +expected +\\u001b\[31mD\n +output +C\n +exact 0\n/);
  expect(stdout).toMatch(/2 cases: 2 completed\n +exact +0.5\n/);
  expect(stdout).toContain("below its threshold of 0.9");
  expect(code).toBe(1);
  expect(JSON.parse(readFileSync(join(cwd, "report.json"), "utf8")).cases).toHaveLength(2);
  expect(existsSync(join(cwd, "topica.db"))).toBe(false);
});

test("eval takes scorers and answers from its module, and keeps its runs if asked", async () => {
  const module = `export { default } from "./bot.ts";
export const scorers = [function paid({ output }) { return output.includes("paid back"); }];
export const answer = () => ({ approved: true });`;
  const { topica, store } = project({ "evals.ts": module });
  const { code, stdout } = await topica("eval evals.ts - --min paid=1 --keep --json", {
    input: '{"input":"refund 7"}',
  });
  const { cases, summary } = JSON.parse(stdout);
  expect([code, summary.scores]).toEqual([0, { paid: 1 }]);
  expect(await store.getRun(cases[0].assistantRequestId)).toMatchObject({ status: "completed" });
});
