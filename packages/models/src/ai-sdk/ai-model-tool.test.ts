import { inspect } from "node:util";
import { createAnthropic } from "@ai-sdk/anthropic";
import { createOpenAI } from "@ai-sdk/openai";
import { Container } from "@topica/core";
import { defaultSettingsMiddleware, wrapLanguageModel } from "ai";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { fromAiModel } from "../ai-sdk.ts";
import { AI_SDK, aiAnthropic, aiChat } from "../servers/ai-sdk-models.fixture.ts";
import { json, KEY, signatureOf, startModelServer } from "../servers/model-server.fixture.ts";
import { chatWire } from "../servers/openai-wires.fixture.ts";
import { agent, call, failureOf, orders, replyOf, serve } from "../servers/providers.fixture.ts";

const STOP = { type: "finish", finishReason: { unified: "stop" } };
const say = (delta) => ({ type: "text-delta", id: "t", delta });

/** A model of one's own, which streams a list of parts for each call. */
function streaming(specificationVersion, ...answers) {
  const calls = [];
  const doStream = async (options) => ({ stream: ReadableStream.from(answers[calls.push(options) - 1]) });
  return {
    calls,
    model: fromAiModel({ specificationVersion, provider: "own", modelId: "m", doStream, doGenerate() {} }),
  };
}

it.each([
  ["openai/gpt-5", /gateway\("openai\/gpt-5"\)/],
  [undefined, /not a language model/],
  [createAnthropic({ apiKey: KEY }), /Call the provider with a model's name/],
  [{ specificationVersion: "v2", doStream() {}, doGenerate() {} }, /specification "v2".*AI SDK 6 or 7/],
])("refuses what is not a model of version 3 or 4 (%#)", (given, message) => {
  expect(() => fromAiModel(given)).toThrow(message);
});

it("refuses settings that would have no effect", () => {
  const { model } = streaming("v4");
  expect(() => model.apiKey(KEY).build()).toThrow(/apiKey.*no effect/);
  expect(() => model.params({ maxRetries: 3 }).build()).toThrow(/"maxRetries", which would have no effect/);
  expect(() => model.params({ tools: { mine: { execute() {} } } }).build()).toThrow(/fromAiTools/);
});

it("names the variable of a missing key, before any request", async () => {
  const { url, requests } = await startModelServer(aiAnthropic.wire);
  const error = await failureOf(agent(fromAiModel(await aiAnthropic.aiModel({ baseURL: url }))).run("Go"));
  expect(error).toMatchObject({ code: "MISSING_API_KEY", message: expect.stringContaining("ANTHROPIC_API_KEY") });
  expect(requests).toEqual([]);
});

it.each(AI_SDK)("$name shows its key nowhere, even when the server repeats it", async ({ name, wire, aiModel }) => {
  const apiKey = `plain${name.replace(/\W/g, "")}`;
  const { url } = await startModelServer(wire, json(401, wire.error(401, `Incorrect: ${apiKey}`)));
  const builder = fromAiModel(await aiModel({ baseURL: url, apiKey }));
  const container = new Container();
  const assistant = agent(builder, { container });
  const error = await assistant.run("Go").catch((thrown) => thrown);
  const all = [builder, assistant, assistant.toJSON(), error, await container.eventStore.getEvents()];
  const shown = inspect(all, { depth: 20, showHidden: true });
  expect(shown).toContain("Incorrect: ***");
  expect(shown).not.toContain(apiKey);
});

it("sends params, the provider's own tools and a middleware's settings", async () => {
  const { url, requests } = await startModelServer(aiAnthropic.wire, { text: "Hello." });
  const provider = createAnthropic({ baseURL: url, apiKey: KEY });
  const middleware = defaultSettingsMiddleware({ settings: { topK: 3 } });
  const model = fromAiModel(wrapLanguageModel({ model: provider("test-model"), middleware }));
  const tools = { web_search: provider.tools.webSearch_20250305({ maxUses: 2 }) };
  await agent(model.params({ temperature: 0.25, tools }), orders()).run("Go");
  expect(requests[0].body).toMatchObject({
    temperature: 0.25,
    top_k: 3,
    tools: [{ name: "find_order" }, { type: "web_search_20250305", max_uses: 2 }],
  });
});

it("gives Mistral the ids and the order of roles that it demands", async () => {
  const aiModel = (settings) => aiChat.aiModel({ ...settings, name: "mistral", includeUsage: false });
  const { model } = await serve({ wire: chatWire("mistral"), aiModel }, { text: "Fine." });
  const history = [
    { role: "assistant", content: null, toolCalls: [call("toolu_0123456789", "1")] },
    { role: "tool", toolCallId: "toolu_0123456789", content: "Shipped." },
    { role: "user", content: "Thanks." },
  ];
  expect((await agent(model, orders()).run(history)).text).toBe("Fine.");
});

it("sends what prepare chose for one call", async () => {
  const { model, requests } = await serve(aiChat, { calls: [call("a", "1")] }, { text: "Shipped." });
  const first = { toolChoice: { name: "find_order" }, params: { seed: 7 } };
  await agent(
    model.prepare(({ round }) => (round === 1 ? first : {})),
    orders(),
  ).run("Go");
  expect(requests[0].body).toMatchObject({ seed: 7, tool_choice: { function: { name: "find_order" } } });
  expect([requests[1].body.seed, requests[1].body.tool_choice]).toEqual([undefined, undefined]);
});

it("forces a call only until a function has answered", async () => {
  const { model, requests } = await serve(aiChat, { calls: [call("a", "1")] }, { text: "Shipped." });
  await agent(model.params({ toolChoice: "required" }), orders()).run("Go");
  expect(requests.map(({ body }) => body.tool_choice)).toEqual(["required", "auto"]);
});

it("sends signed reasoning back to its provider, and to no other", async () => {
  const thought = { reasoning: "Look it up.", calls: [call("a", "1")] };
  const first = await serve(aiAnthropic, thought, { text: "Shipped." });
  const second = await serve(aiChat, { text: "Yes." });
  const container = new Container();
  for (const { model } of [first, second])
    await agent(model, { ...orders(), container }).run("Go", { conversationId: "c" });
  expect(first.sent()).toContain(signatureOf("Look it up."));
  expect(second.sent()).toContain("Shipped.");
  expect(second.sent()).not.toContain("Look it up.");
});

it("runs a loop on OpenAI's Responses API, and sends its encrypted reasoning back", async () => {
  const response = (...output) => json(200, { id: "r", created_at: 1, model: "gpt-5", output });
  const reasoning = { type: "reasoning", id: "rs_1", summary: [], encrypted_content: "sealed" };
  const { id, ...made } = call("call_a", "1");
  const content = [{ type: "output_text", text: "Shipped.", annotations: [] }];
  const { url, sent } = await startModelServer(
    { check() {} },
    response(reasoning, { type: "function_call", id: "fc_1", call_id: id, ...made }),
    response({ type: "message", id: "msg_1", role: "assistant", content }),
  );
  const model = fromAiModel(createOpenAI({ baseURL: url, apiKey: KEY })("gpt-5"));
  const stateless = model.stream(false).params({ providerOptions: { openai: { store: false } } });
  expect((await agent(stateless, orders()).run("Go")).text).toBe("Shipped.");
  expect(sent()).toMatch(/"encrypted_content":"sealed".*"function_call".*Order 1 has shipped/);
});

describe.each(["v3", "v4"])("a model of specification %s", (version) => {
  const file = (data) => (version === "v3" ? data : { type: "data", data });

  it("keeps what its provider ran, and runs none of it", async () => {
    const search = { toolCallId: "s", toolName: "search" };
    const { model, calls } = streaming(
      version,
      [
        { type: "tool-call", ...search, input: '{"q":"tea"}', providerExecuted: true },
        { type: "tool-result", ...search, result: "half", preliminary: true },
        { type: "tool-result", ...search, result: { hits: 1 }, providerMetadata: { own: { at: new Date(0) } } },
        ...["a", "b"].map((id) => ({ type: "source", sourceType: "url", id, url: "https://tea.test", title: "Tea" })),
        say("Green."),
        STOP,
      ],
      [say("Yes."), STOP],
    );
    const assistant = agent(model, orders());
    const { outputs } = await assistant.run("Which tea?", { conversationId: "c" });
    expect(outputs[0]).toMatchObject([{ content: "Green.", sources: [{ url: "https://tea.test", title: "Tea" }] }]);
    await assistant.run("Sure?", { conversationId: "c" });
    expect(calls[1].prompt[1].content).toMatchObject([
      { type: "tool-call", input: { q: "tea" }, providerExecuted: true },
      { type: "tool-result", output: { type: "json", value: { hits: 1 } }, providerOptions: { own: {} } },
      { type: "text", text: "Green." },
    ]);
  });

  it("returns an image that it made, and is shown it again", async () => {
    const png = Buffer.from("89504e470d0a1a0a0000000d", "hex");
    const made = { type: "file", mediaType: "image/png", data: file(new Uint8Array(png)) };
    const { model, calls } = streaming(version, [made, STOP], [say("Done."), STOP]);
    const assistant = agent(model);
    const { outputs } = await assistant.run("Draw", { conversationId: "c" });
    expect(outputs[0][0].content).toEqual([{ type: "image", mediaType: "image/png", data: png.toString("base64") }]);
    await assistant.run("Bluer", { conversationId: "c" });
    expect(calls[1].prompt.at(-1).content[1]).toMatchObject({ type: "file", data: file(png.toString("base64")) });
  });

  it("counts a call without usage as unreported", async () => {
    const { usage } = await agent(streaming(version, [say("Hi."), STOP]).model).run("Hi");
    expect(usage).toMatchObject({ modelCalls: 1, unreportedCalls: 1 });
  });
});

it("places a citation in the whole answer", async () => {
  const citations = [{ source: { id: "d1", title: "Terms" }, startIndex: 0, endIndex: 7, citedText: "thirty days" }];
  const parts = [
    say("You have "),
    { type: "text-end", id: "t" },
    say("30 days."),
    { type: "text-end", id: "t", citations },
  ];
  const { message } = await replyOf(streaming("v4", [...parts, STOP]).model);
  expect(message.sources).toEqual([{ id: "d1", title: "Terms", quote: "thirty days", start: 9, end: 16 }]);
});

it("asks for a schema that strict providers take", async () => {
  const { model, calls } = streaming("v4", [say('{"name":null}'), STOP]);
  const schema = z.object({ name: z.string().optional() });
  expect((await agent(model.output(schema), { schema }).run("Who?")).outputs).toEqual([{}]);
  expect(calls[0].responseFormat.schema).toMatchObject({ required: ["name"], additionalProperties: false });
});

it.each([
  [{ ...STOP, finishReason: { unified: "error", raw: "MALFORMED_FUNCTION_CALL" } }, { reason: "rejected_answer" }],
  [{ ...STOP, finishReason: { unified: "other", raw: "schema_enforcement_failed" } }, { reason: "rejected_answer" }],
  [{ ...STOP, finishReason: { unified: "interrupted" } }, { retryable: true }],
  [{ type: "tool-approval-request" }, { retryable: false, message: expect.stringContaining("approval") }],
])("does not take an answer that ends with %j", async (ending, failure) => {
  await expect(replyOf(streaming("v4", [say("Half"), ending]).model)).rejects.toMatchObject(failure);
});

it("sorts a file that the provider's package cannot send as unsupported content", async () => {
  const { model, requests } = await serve(aiAnthropic);
  const content = [{ type: "file", data: "AAAA", mediaType: "video/mp4" }];
  const failure = { reason: "unsupported_content", retryable: false };
  await expect(replyOf(model, [{ role: "user", content }])).rejects.toMatchObject(failure);
  expect(requests).toEqual([]);
});

it("stops an endless stream", async () => {
  const part = say("x".repeat(2 ** 20));
  const endless = (function* () {
    for (;;) yield part;
  })();
  await expect(replyOf(streaming("v4", endless).model)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
});

it("passes each of the provider's warnings on once", async () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  const answer = [{ type: "stream-start", warnings: [{ type: "unsupported", feature: "topK" }] }, say("Hi."), STOP];
  const assistant = agent(streaming("v3", answer, answer).model);
  for (const text of ["One", "Two"]) await assistant.run(text);
  expect(warned.mock.calls.filter(([text]) => /model "m" warns about topK/.test(text))).toHaveLength(1);
});
