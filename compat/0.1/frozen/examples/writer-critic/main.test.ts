import { expect, test } from "vitest";
import { runExample, startModel } from "../example.fixture.ts";

test.each([
  [9, "5, 9"],
  [6, "5, 6, 6, 6"],
])("with a revision that scores %i, the scores are %s", async (score, scores) => {
  const { model, env } = await startModel();
  const after = (text) => ({ predicate: ({ messages }) => messages.at(-1).content.endsWith(text) });
  const review = (score) => ({ content: JSON.stringify({ score, advice: "Make it warmer." }) });
  model.on(after("Brief: A slogan"), { toolCalls: [{ name: "count_words", arguments: '{"text":"We sell bread"}' }] });
  model.on(after("3"), { content: "We sell bread" });
  model.on(after("Draft: We sell bread"), review(5));
  model.on(after("Advice: Make it warmer."), { content: "Warm at dawn" });
  model.on(after("Draft: Warm at dawn"), review(score));

  const ran = await runExample("writer-critic", { args: ["A slogan"], env });
  expect(ran).toEqual({ status: 0, stderr: "", stdout: `Warm at dawn\nScores: ${scores}\n` });
});
