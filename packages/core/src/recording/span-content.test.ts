import { SemanticConventions as OI } from "@arizeai/openinference-semantic-conventions";
import { trace } from "@opentelemetry/api";
import { AlwaysOffSampler } from "@opentelemetry/sdk-trace-node";
import { named, startCollector } from "@topica/fixtures/collector";
import { expect, it, vi } from "vitest";
import { rememberSecret } from "../errors/secrets.ts";
import { Container, exportRun, llmFunction } from "../index.ts";
import { agentOf, calling, scripted } from "../llm/scripted.fixture.ts";

const MAIL = "kim@example.com";

/** A run with an address in its input, its prompt, a call, an error and its output. */
async function runWith(source, options) {
  const container = new Container();
  container.registerTracer(source, options);
  const send = llmFunction({
    name: "send",
    description: "Sends.",
    execute: () => Promise.reject(new Error(`No box for ${MAIL}`)),
  });
  const { model } = scripted(
    { toolCalls: [{ id: "call_1", name: "send", arguments: `{"to":"${MAIL}"}` }] },
    `I failed to reach ${MAIL}.`,
  );
  const built = model.with({ provider: "bedrock" }).systemMessage(`You are ${MAIL}.`).prices({ input: 1, output: 10 });
  return agentOf(built, { functions: [send], container }).run(`Write to ${MAIL}`);
}

it("describes model and function calls in the terms of OpenInference and of the GenAI conventions", async () => {
  const collector = await startCollector();
  await runWith(collector.provider);
  const spans = await collector.spans();
  const [first, second] = named(spans, "scripted").map(({ attributes }) => attributes);
  const call = `${OI.LLM_OUTPUT_MESSAGES}.0.${OI.MESSAGE_TOOL_CALLS}.0`;
  expect(first).toMatchObject({
    [OI.OPENINFERENCE_SPAN_KIND]: "LLM",
    [OI.LLM_MODEL_NAME]: "scripted",
    [OI.LLM_PROVIDER]: "aws",
    [OI.LLM_SYSTEM]: "anthropic",
    [OI.LLM_TOKEN_COUNT_PROMPT]: 100,
    [OI.LLM_TOKEN_COUNT_COMPLETION]: 10,
    [OI.LLM_TOKEN_COUNT_TOTAL]: 110,
    [OI.LLM_TOKEN_COUNT_PROMPT_DETAILS_CACHE_READ]: 40,
    [OI.LLM_COST_TOTAL]: 0.0002,
    [`${OI.LLM_TOOLS}.0.${OI.TOOL_JSON_SCHEMA}`]: expect.stringContaining("Sends."),
    [`${OI.LLM_INPUT_MESSAGES}.1.${OI.MESSAGE_CONTENT}`]: `Write to ${MAIL}`,
    [`${call}.${OI.TOOL_CALL_FUNCTION_NAME}`]: "send",
    [`${call}.${OI.TOOL_CALL_FUNCTION_ARGUMENTS_JSON}`]: `{"to":"${MAIL}"}`,
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": "aws.bedrock",
    "gen_ai.request.model": "scripted",
    "gen_ai.usage.input_tokens": 100,
    "gen_ai.usage.output_tokens": 10,
    "gen_ai.response.finish_reasons": ["tool_call"],
  });
  expect(second[`${OI.LLM_INPUT_MESSAGES}.3.${OI.MESSAGE_TOOL_CALL_ID}`]).toBe("call_1");
  expect(named(spans, "send")).toMatchObject([
    {
      status: { code: 2 },
      attributes: { [OI.TOOL_NAME]: "send", "gen_ai.operation.name": "execute_tool", "gen_ai.tool.call.id": "call_1" },
    },
  ]);
});

it.each([
  ["left out", { content: false }, "llm.token_count.total"],
  ["redacted", { redact: (text) => text.replaceAll(MAIL, "[mail]") }, "No box for [mail]"],
  ["left out when the redaction throws", { redact: () => JSON.parse("") }, "llm.token_count.total"],
  ["left out when the redaction gives no text", { redact: async (text) => text }, "llm.token_count.total"],
])("content is %s in everything that is exported, and the run keeps it", async (_, options, kept) => {
  const collector = await startCollector();
  expect((await runWith(collector.provider, options)).text).toContain(MAIL);
  expect(await collector.spans()).toHaveLength(9);
  expect(collector.wire()).not.toContain(MAIL);
  expect(collector.wire()).toContain(kept);
});

it("masks a key that an input repeats", async () => {
  const collector = await startCollector();
  rememberSecret("sk-traced-0123456789");
  await agentOf(scripted("No.").model).run("Is sk-traced-0123456789 my key?");
  await collector.spans();
  expect(collector.wire()).toContain("Is *** my key?");
  expect(collector.wire()).not.toContain("sk-traced");
});

it("cuts long texts, and gives only the size of images and files", async () => {
  const collector = await startCollector();
  const content = [
    { type: "image", data: new Uint8Array(500_000) },
    { type: "file", url: `data:application/pdf;base64,${"A".repeat(500_000)}` },
    { type: "text", text: "word ".repeat(200_000) },
  ];
  await agentOf(scripted("Long.").model).run([{ role: "user", content }]);
  const [{ attributes }] = named(await collector.spans(), "agent");
  expect(attributes["input.value"]).toMatch(/\(500000 bytes\).*characters of data.*word.*… \(\d+ more characters\)$/);
  expect(collector.wire().length).toBeLessThan(200_000);
});

it("drops no attribute of a long loop with many functions and calls", async () => {
  const collector = await startCollector();
  const names = Array.from({ length: 30 }, (_, at) => `f${at}`);
  const functions = names.map((name) => llmFunction({ name, description: "", execute: () => name }));
  const { model } = scripted(
    ...Array(3)
      .fill([calling("f0"), calling(...names.slice(0, 8))])
      .flat(),
    calling(...names),
    "Done.",
  );
  await agentOf(model.systemMessage("Help.").with({ provider: "openai" }), { functions }).run("Go", { userId: "u" });
  const spans = named(await collector.spans(), "scripted");
  expect(spans.map(({ droppedAttributesCount }) => droppedAttributesCount)).toEqual(Array(8).fill(0));
  expect(spans.at(-1).attributes).toMatchObject({
    "llm.input_messages.0.message.content": "Help.",
    "output.value": expect.stringContaining("Done."),
  });
});

it("serialises nothing for spans without a tracer, or for a run that is not sampled", async () => {
  // Every text on its way into a span passes through `redact`.
  const redact = vi.fn((text) => text);
  await runWith(trace.getTracer("none"), { redact });
  const { provider } = await startCollector({ sampler: new AlwaysOffSampler() });
  await runWith(provider, { redact });
  expect(redact).not.toHaveBeenCalled();
  await runWith((await startCollector()).provider, { redact });
  expect(redact).toHaveBeenCalled();
});

it("keeps the credentials in an error out of the spans, the export and what the model is told", async () => {
  const collector = await startCollector();
  const container = new Container();
  container.registerTracer(collector.provider);
  const said = "GET /me?access_token=planted1 with Bearer planted2 failed for password=planted3";
  const send = llmFunction({ name: "send", description: "Sends.", execute: () => Promise.reject(new Error(said)) });
  const { model } = scripted({ toolCalls: [{ id: "call_1", name: "send", arguments: "{}" }] }, "It failed.");
  await agentOf(model, { functions: [send], container }).run("Send it.", { assistantRequestId: "r" });
  for (const text of [JSON.stringify(await collector.spans()), await exportRun(container.eventStore, "r")]) {
    expect(text).toContain("GET /me?access_token=*** with Bearer *** failed for password=***");
    expect(text).not.toContain("planted");
  }
});
