import { describe, expect, it } from "vitest";
import { agent, anthropic, call, gemini, openai, orders, responses, serve } from "./servers/providers.fixture.ts";

const CASES = [
  {
    ...openai,
    forced: { tool_choice: "required" },
    required: '"tool_choice":"required"',
    named: '"tool_choice":{"type":"function","function":{"name":"find_order"}}',
    free: '"tool_choice":"auto"',
  },
  {
    ...responses,
    forced: { tool_choice: { type: "function", name: "find_order" } },
    required: '"tool_choice":"required"',
    named: '"tool_choice":{"type":"function","name":"find_order"}',
    free: '"tool_choice":"auto"',
  },
  {
    ...anthropic,
    forced: { tool_choice: { type: "any" } },
    required: '"tool_choice":{"type":"any"}',
    named: '"tool_choice":{"type":"tool","name":"find_order"}',
    free: '"tool_choice":{"type":"auto"}',
  },
  {
    ...gemini,
    forced: { toolConfig: { functionCallingConfig: { mode: "ANY" } } },
    required: '{"mode":"ANY"}',
    named: '"allowedFunctionNames":["find_order"]',
    free: '{"mode":"AUTO"}',
  },
];

describe.each(CASES)("$name", (provider) => {
  const lookUp = (id) => ({ calls: [call(id, "1")] });

  it("forces a call from the model's own params once", async () => {
    const { model, sent } = await serve(provider, lookUp("a"), { text: "Done." });
    const seen = [];
    const { functions } = orders({ execute: () => seen.push(sent()) });
    await agent(model.params(provider.forced), { functions }).run("Go");
    expect(seen[0]).not.toContain(provider.free);
    expect(sent()).toContain(provider.free);
  });

  it("sends the toolChoice and params that prepare chose for each call", async () => {
    const { model, sent } = await serve(provider, lookUp("a"), lookUp("b"), { text: "Done." });
    const seen = [];
    const { functions } = orders({ execute: () => seen.push(sent()) });
    const choices = [{ name: "find_order" }, "required", "auto"];
    const prepared = model.prepare(({ round }) => ({
      toolChoice: choices[round - 1],
      params: { temperature: round / 4 },
    }));
    await agent(prepared, { functions }).run("Go");
    for (const [at, body] of [...seen, sent()].entries()) {
      expect(body).toContain([provider.named, provider.required, provider.free][at]);
      expect(body).toContain(`"temperature":${(at + 1) / 4}`);
    }
  });
});
