// Records a day of traffic, and then tries a shorter prompt on it. A script stands in for the model, so it needs no key.
import { container, InMemoryEventStore, llmFunction, textOf } from "topica";
import { ReActAgent } from "topica/patterns";
import { backtest, MockLLM } from "topica/testing";
import { z } from "zod";

container.registerEventStore(new InMemoryEventStore());

let lookups = 0;
const findOrder = llmFunction({
  name: "find_order",
  description: "Look up an order by its number.",
  parameters: z.object({ number: z.string() }),
  execute: ({ number }) => {
    lookups++;
    return `Order ${number} is ${number === "1043" ? "late" : "shipped"}.`;
  },
});

const model = MockLLM.builder()
  .call(/^Where is (\d+)/, ([, number]) => ({ name: "find_order", arguments: { number } }))
  .reply(/.*late.*/, ([found], { messages }) => (textOf(messages[0]).includes("Apologize") ? `Sorry! ${found}` : found))
  .reply(/.+/, ([found]) => found)
  .build();
const support = ReActAgent.builder().name("support").llm(model).function(findOrder);

const today = support.systemMessage("Help with orders. Apologize for delays.").build();
for (const number of [1041, 1042, 1043]) await today.run(`Where is ${number}?`);

const tomorrow = support.systemMessage("Help with orders.").build();
for (const [label, agent] of Object.entries({ today, tomorrow })) {
  const { cases, summary } = await backtest(agent, {
    scorers: [({ output }) => ({ name: "polite", score: !output.includes("late") || output.includes("Sorry") })],
    thresholds: { polite: 1 },
  });
  const verdict = summary.passed ? "passes" : "fails";
  console.log(`${label} ${verdict}: ${summary.outcomes.same} the same, ${summary.spent.modelCalls} model calls`);
  for (const { outcome, old, output } of cases) if (outcome === "changed") console.log(`  ${old.output} → ${output}`);
}
console.log(`Orders were looked up ${lookups} times, all of them by the recorded runs.`);
