import { expect, test } from "vitest";
import { runExample, startModel } from "../example.fixture.ts";

test.each([
  ["passes", "## Moon\n## Sun", /\n## Moon\n## Sun\narticle: success .*\(4 success\)/],
  [
    "holds back",
    "## Moon",
    /\nNot published\.\n.*\(3 success, 1 skipped\).*gate +skipped .* The article lacks: Sun\./s,
  ],
])("the gate %s an article with %j", async (_, article, printed) => {
  const { model, env } = await startModel();
  model.onMessage("about: tides", { content: JSON.stringify({ title: "Tides", sections: ["Moon", "Sun"] }) });
  model.onMessage('Write "Tides" in Markdown, with exactly these headings:\n## Moon\n## Sun', { content: article });

  const { status, stdout, stderr } = await runExample("article-pipeline", { args: ["tides"], env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^Plan: outline > article > missing > gate\n/);
  expect(stdout).toMatch(printed);
});
