import { expect, test } from "vitest";
import { runExample, startModel } from "../example.fixture.ts";

test("the subclass works out the sums, and the follow-up has the first turn behind it", async () => {
  const { model, env } = await startModel();
  const last = (text) => ({ predicate: ({ messages }) => messages.at(-1).content.includes(text) });
  const spending = (month) => ({ toolCalls: [{ name: "spending", arguments: JSON.stringify({ month }) }] });
  model.on(last("Review my spending in 2025-03"), spending("2025-03"));
  model.on(last('"total":"1807.30","byCategory":{"rent":"1400.00","food":"407.30"}'), { content: "1807.30 in March." });
  model.on(last("the month before"), spending("2025-02"));
  model.on(last('"total":"1710.45"'), { content: "1710.45 in February." });

  const output = await runExample("finance-assistant", { env });
  expect(output).toEqual({ status: 0, stderr: "", stdout: "1807.30 in March.\n1710.45 in February.\n" });
  expect(JSON.stringify(model.getLastRequest().body.messages)).toMatch(
    /kept in CHF.*1807\.30 in March.*the month before/,
  );
});
