/** The files that `topica init` writes. */

export const agentSource = (name: string): string => `import { type LLM, llmFunction } from "topica";
import { modelFrom } from "topica/models";
import { ReActAgent } from "topica/patterns";
import { MockLLM } from "topica/testing";
import { z } from "zod";

const orders = new Map([["1042", "shipped"]]);

const findOrder = llmFunction({
  name: "find_order",
  description: "Look up an order by its number.",
  parameters: z.object({ number: z.string() }),
  execute: ({ number }) => \`Order \${number} is \${orders.get(number) ?? "unknown"}.\`,
});

const refund = llmFunction({
  name: "refund",
  description: "Refund an order.",
  parameters: z.object({ number: z.string() }),
  needsApproval: true,
  // A call that a crash interrupts runs again, so give ctx.idempotencyKey to the service that pays.
  execute: ({ number }, ctx) => {
    ctx.log("Refunding", { number, key: ctx.idempotencyKey });
    return \`Order \${number} is refunded.\`;
  },
});

/** Follows fixed rules, so it needs no key and suits tests. */
export const scriptedModel = MockLLM.builder()
  .reply(/^Order \\d+ is \\w+\\.$/, ([result]) => \`(scripted model) \${result}\`)
  .call(/refund\\D*(\\d+)/i, ([, number]) => ({ name: "refund", arguments: { number } }))
  .call(/order\\D*(\\d+)/i, ([, number]) => ({ name: "find_order", arguments: { number } }))
  .reply(/^The call was declined/, "(scripted model) Nothing was refunded.")
  .reply(/^/, '(scripted model) I know only "Where is order 1042?" and "Refund order 1042". Set MODEL in .env for a real model.')
  .build();

export function createAgent(llm: LLM) {
  return ReActAgent.builder()
    .name("${name}")
    .systemMessage("You help customers with their orders. Be brief.")
    .llm(llm)
    .function(findOrder, refund)
    .build();
}

export default createAgent(process.env.MODEL ? modelFrom(process.env.MODEL) : scriptedModel);
`;

export const testSource = (agentModule: string, runner: string): string => `import assert from "node:assert/strict";
import { test } from "${runner}";
import { Container } from "topica";
import { createAgent, scriptedModel } from "./${agentModule}";

// A container of its own keeps each test's runs in memory.
const newAgent = () => createAgent(scriptedModel).withContainer(new Container());

test("looks an order up", async () => {
  const { text } = await newAgent().run("Where is order 1042?");
  assert.match(text, /Order 1042 is shipped/);
});

test("refunds only after an approval", async () => {
  const agent = newAgent();
  const { assistantRequestId, waiting } = await agent.run("Refund order 1042");
  const [approval] = waiting;
  assert.ok(approval);
  const { text } = await agent.answer(assistantRequestId, approval.id, { approved: true }).result();
  assert.match(text, /Order 1042 is refunded/);
});
`;

export const ENV_EXAMPLE = `# Copy this file to .env, which the topica command reads. Without MODEL, the agent's model is scripted.

# MODEL=openai/gpt-4o-mini
# OPENAI_API_KEY=

# This one needs: npm install @anthropic-ai/sdk
# MODEL=anthropic/claude-sonnet-4-5
# ANTHROPIC_API_KEY=

# MODEL=ollama/qwen3

# Where the command keeps runs: a SQLite path or a postgres:// URL.
# TOPICA_STORE=topica.db
`;

export const GITIGNORE = "node_modules\n.env\ntopica.db*\n";

/** It lists no dependency, because only the user knows where their Topica comes from. */
export const packageSource = (testFile: string): string =>
  `${JSON.stringify({ private: true, type: "module", scripts: { test: `tsx --test ${testFile}` } }, null, 2)}\n`;
