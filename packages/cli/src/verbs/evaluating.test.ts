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

test("backtest shows old beside new for a changed prompt, and continues from its checkpoint", async () => {
  const module = `import { ReActAgent } from "topica/patterns";
import { MockLLM } from "topica/testing";
const llm = MockLLM.builder().reply("bye", "Go away.").reply(/.+/, ([said]) => "Turn 1: " + said).build();
export default ReActAgent.builder().name("support").llm(llm).build();
export const scorers = [function kind({ output }) { return output !== "Go away."; }];`;
  const { topica, json, support } = project({ "new.ts": module });
  for (const text of ["hello", "bye"]) await support.run(text, { assistantRequestId: text });

  const { code, stdout } = await topica("backtest new.ts --min kind=1 --checkpoint paid.jsonl");
  expect(stdout).toMatch(/^changed bye\n +input +bye\n +old +Turn 1: bye\n +kind 1\n +new +Go away.\n +kind 0\n/);
  expect(stdout).toMatch(/2 cases: 1 same, 1 changed\n +kind +1 → 0.5\n.*\n.*\n +spent +2 model calls/);
  expect(code).toBe(1);
  const { summary } = await json("backtest new.ts --search bye --max-calls 0 --checkpoint paid.jsonl");
  expect(summary).toMatchObject({ cases: 1, outcomes: { changed: 1 }, passed: true });
});

test("backtest chooses runs by their rating", async () => {
  const { topica, json, support, store } = project({});
  for (const text of ["bad", "good", "unrated"]) await support.run(text, { assistantRequestId: text });
  await store.ratings.set("bad", { score: -1 });
  await store.ratings.set("good", { score: 1 });
  const chosen = async (flags) => (await json(`backtest bot.ts ${flags}`)).cases.map((each) => each.assistantRequestId);
  expect(await chosen("--max-rating -1")).toEqual(["bad"]);
  expect(await chosen("--min-rating 0.5")).toEqual(["good"]);
  expect((await topica("backtest bot.ts --min-rating good")).stderr).toContain("Expected a number");
});

test("check --deep replays the open runs", async () => {
  const module = `import { desk } from "./desk.ts";
export default desk(undefined, { shout: (word) => word + "!" }).words;`;
  const { topica, words } = project({ "new.ts": module });
  await words.run("a never").catch(() => {});
  const { code, stdout } = await topica("check new.ts --deep");
  expect([code, stdout]).toEqual([1, expect.stringContaining('Its replay differs. Node "shout" gives another value')]);
});
