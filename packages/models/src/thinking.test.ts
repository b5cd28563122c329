import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Container } from "@topica/core";
import { SqliteEventStore } from "topica/sqlite";
import { expect, it, onTestFinished } from "vitest";
import { objectsIn, signatureOf, streamed } from "./servers/model-server.fixture.ts";
import { chunk } from "./servers/openai-wires.fixture.ts";
import { agent, anthropic, call, chat, gemini, orders, responses, serve } from "./servers/providers.fixture.ts";

const thought = { reasoning: "Look it up.", redacted: "sealed-thoughts", calls: [call("call_a", "1")] };
const signature = signatureOf(thought.reasoning);
const detail = (fields) => chunk({ reasoning_details: [{ type: "reasoning.text", index: 0, ...fields }] });
const openrouter = chat("openrouter");
const inFragments = streamed([
  detail({ text: "Look " }),
  detail({ text: "it up." }),
  detail({ signature }),
  ...openrouter.wire.frames(thought),
]);

it.each([
  [
    "Anthropic's signed and redacted blocks",
    anthropic,
    thought,
    [
      { type: "thinking", thinking: "Look it up.", signature },
      { type: "redacted_thinking", data: "sealed-thoughts" },
    ],
  ],
  [
    "Gemini's thought signature",
    gemini,
    thought,
    [{ functionCall: { name: "find_order", args: { number: "1" } }, thoughtSignature: signature }],
  ],
  ["the signature of Gemini's compatible endpoint", chat("gemini"), thought, [{ thought_signature: signature }]],
  [
    "OpenAI's encrypted reasoning",
    responses,
    thought,
    [expect.objectContaining({ id: "rs_1", encrypted_content: signature })],
  ],
  ["DeepSeek's reasoning", chat("deepseek"), thought, [expect.objectContaining({ reasoning_content: "Look it up." })]],
  [
    "OpenRouter's reasoning details",
    openrouter,
    inFragments,
    [{ type: "reasoning.text", index: 0, text: "Look it up.", signature }],
  ],
])("sends %s back unchanged after a restart", async (_, provider, first, expected) => {
  const folder = mkdtempSync(join(tmpdir(), "topica-thinking-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { model, requests } = await serve(provider, first, { text: "Shipped." });
  const start = () => {
    const container = new Container();
    container.registerEventStore(new SqliteEventStore({ path: join(folder, "runs.db") }));
    return agent(model, { ...orders({ needsApproval: true }), container });
  };
  const before = start();
  const { assistantRequestId, waiting } = await before.run("Where is 1?");
  await before.container.shutdown();

  const after = start();
  const { text } = await after.answer(assistantRequestId, waiting[0].id, { approved: true }).result();
  await after.container.shutdown();
  expect(text).toBe("Shipped.");
  expect([...objectsIn(requests[1].body)]).toEqual(expect.arrayContaining(expected));
});

it("keeps Anthropic's thinking budget on in its own turn, and off in one that another model began", async () => {
  const { model, requests } = await serve(anthropic, thought, { text: "Shipped." }, { text: "Shipped." });
  const assistant = agent(model.thinking({ budgetTokens: 2000 }), orders());
  await assistant.run("Where is 1?");
  await assistant.run([
    { role: "user", content: "Where is 1?" },
    { role: "assistant", content: null, toolCalls: thought.calls },
    { role: "tool", toolCallId: "call_a", content: "Shipped." },
  ]);
  const on = { type: "enabled", budget_tokens: 2000 };
  expect(requests.map(({ body }) => body.thinking)).toEqual([on, on, undefined]);
});

it("marks Anthropic's prompt for caching, and prices what was read from and written to the cache", async () => {
  const { model, requests } = await serve(anthropic, { calls: thought.calls }, { text: "Shipped." });
  const prices = { input: 1, output: 10, cachedInput: 0.1, cacheWrite: 2 };
  const { usage } = await agent(model.systemMessage("Help.").promptCaching("1h").prices(prices), orders()).run("Go");
  const { system, messages } = requests[1].body;
  const marks = [system[0], ...messages.map(({ content }) => content.at(-1))].map((block) => block.cache_control?.ttl);
  expect(marks).toEqual(["1h", "1h", undefined, "1h"]);
  expect(usage.costUsd * 1e6).toBeCloseTo(2 * (15 * 1 + 5 * 2 + 100 * 0.1 + 30 * 10));
});

it("asks Gemini for its thoughts", async () => {
  const { model, requests } = await serve(gemini, { text: "Yes." });
  await agent(model.thinking({ level: "low" })).run("Go");
  expect(requests[0].body.generationConfig.thinkingConfig).toEqual({ includeThoughts: true, thinkingLevel: "LOW" });
});
