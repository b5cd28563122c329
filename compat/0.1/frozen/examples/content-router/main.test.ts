import { expect, test } from "vitest";
import { runExample, startModel } from "../example.fixture.ts";

test.each([
  [["announcement", "tutorial", "tutorial"], "1. Open the settings.\nRouted to tutorial by votes."],
  [
    ["announcement", "fallback", "tutorial"],
    "Should this be a tutorial or an announcement?\nRouted to fallback by default.",
  ],
])("prints only the route's answer after the votes %j", async (votes, printed) => {
  const { model, env } = await startModel();
  const told = (text) => ({ predicate: ({ messages }) => messages[0].content.includes(text) });
  const left = [...votes];
  model.on(told("Choose the route"), () => ({ content: JSON.stringify({ reasoning: "It fits.", route: left.pop() }) }));
  model.on(told("Write a short tutorial"), { content: "1. Open the settings." });

  expect(await runExample("content-router", { args: ["Dark mode"], env })).toEqual({
    status: 0,
    stderr: "",
    stdout: `${printed} Votes: ${votes.join(", ")}.\n`,
  });
});
