import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { expect, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";
import { dependency, llmFunction } from "../index.ts";
import { agentOf, calling, scripted } from "../llm/scripted.fixture.ts";

test("spans have what was chosen for a call, and no dependency's value", async () => {
  const exporter = new InMemorySpanExporter();
  const container = inMemory();
  container.registerTracer(new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  const session = dependency("session", () => ({ name: "Ann", key: "vault-1234" }));
  const inbox = llmFunction({
    name: "inbox",
    description: "",
    execute: async (_, ctx) => (await ctx.get(session)).key.length,
  });
  const model = scripted(calling("inbox"), "done").model.systemMessage(
    async (ctx) => `Help ${(await ctx.get(session)).name}.`,
  );
  await agentOf(model, { functions: [inbox], container }).run("hello");
  const spans = JSON.stringify(
    exporter.getFinishedSpans().map(({ name, attributes, events }) => [name, attributes, events]),
  );
  expect(spans).toContain("Help Ann.");
  expect(spans).not.toContain("vault-1234");
});
