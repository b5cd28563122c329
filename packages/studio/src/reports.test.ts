import { Container } from "@topica/core";
import { ReActAgent } from "topica/patterns";
import { backtest, evaluate, MockLLM } from "topica/testing";
import { expect } from "vitest";
import { MARKUP } from "./assistants.fixture.ts";
import { countOf, test, textOf } from "./studio.fixture.ts";

test("a report shows its totals and its worst cases first, side by side, and a wrong file is refused", async ({
  studio,
}) => {
  const container = new Container();
  const agent = (system, answer) => {
    const llm = MockLLM.builder().reply(/.+/s, ([said]) => answer(said));
    return ReActAgent.builder().name("shop").systemMessage(system).llm(llm.build()).container(container).build();
  };
  const before = agent("Help.", () => "Gladly.");
  for (const id of ["broken", "rude", "reworded", "kept"]) await before.run(`Case ${id}`, { assistantRequestId: id });
  const answers = { "Case rude": MARKUP, "Case reworded": "Gladly!", "Case kept": "Gladly." };
  const after = agent("Be brief.", (said) => answers[said] ?? Promise.reject(new Error("The model is down.")));
  const scorers = [({ output }) => ({ name: "kind", score: Number(output.startsWith("Gladly")) })];

  const { page } = studio;
  const choose = (name, text, encoding = "utf8") =>
    page
      .getByLabel("Open a report")
      .setInputFiles({ name, mimeType: "application/json", buffer: Buffer.from(text, encoding) });
  const titles = page.locator("article h2");
  const side = (id, name) => page.getByRole("article", { name: id }).getByRole("region", { name });
  await studio.open("/");
  await page.getByRole("link", { name: "Reports" }).click();
  await choose("backtest.json", JSON.stringify(await backtest(after, { scorers })));
  await textOf(titles).toBe("broken\nrude\nreworded\nkept");
  await textOf(page.locator("main [role=status]")).toContain("FailedBacktest of 4 cases: 1 same, 2 changed, 1 failed");
  await textOf(page.getByRole("region", { name: "Mean of kind" })).toContain("1 → 0.667");
  await textOf(side("broken", "New")).toContain("The model is down.");
  await textOf(side("rude", "Old")).toContain("Gladly.kind 1");
  await textOf(side("rude", "New")).toContain(`${MARKUP}kind 0`);
  expect(await page.locator("main img, main b").count()).toBe(0);
  const [left, right] = [await side("rude", "Old").boundingBox(), await side("rude", "New").boundingBox()];
  expect([right.y, right.x > left.x]).toEqual([left.y, true]);

  const cases = ["kept", "reworded"].map((name) => ({ name, input: `Case ${name}`, expected: "Gladly." }));
  const report = await evaluate(after, cases);
  await choose("eval.json", `\ufeff${JSON.stringify(report)}`, "utf16le");
  await textOf(titles).toBe("reworded\nkept");
  await textOf(side("reworded", "Expected")).toContain("Gladly.");
  await textOf(side("reworded", "Output")).toContain("Gladly!exact 0");

  for (const [text, cause] of [
    ["", "it is empty"],
    ["input,expected\n", "it is not one JSON value"],
    ["[]", "it is not a JSON object"],
    [JSON.stringify({ ...report, cases: [{ ...report.cases[0], calls: 1 }] }), "its field cases.0.calls is missing"],
  ]) {
    await choose("wrong.json", text);
    await textOf(page.getByRole("alert")).toContain(`"wrong.json" is not a report: ${cause}`);
    await countOf(titles).toBe(0);
  }
});
