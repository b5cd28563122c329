import { expect, it, onTestFinished, vi } from "vitest";
import { startAimock } from "./aimock.fixture.ts";
import { modelBuilder, modelFrom } from "./models.ts";
import { OpenAITool } from "./openai.ts";
import { json, KEY } from "./servers/model-server.fixture.ts";
import {
  agent,
  anthropic,
  chat,
  gemini,
  openai,
  orders,
  PROTOCOLS,
  replyOf,
  responses,
  serve,
  updatesOf,
} from "./servers/providers.fixture.ts";

it.each([
  ["ollama/gemma3:4b", { model: "gemma3:4b", provider: "ollama", baseUrl: "http://127.0.0.1:11434/v1" }],
  ["openrouter/meta-llama/llama-4", { model: "meta-llama/llama-4", provider: "openrouter" }],
  [" Anthropic/claude-x\n", { model: "claude-x", type: "AnthropicTool" }],
  ["vertex/gemini-x", { type: "GeminiTool", provider: "vertex" }],
])("%j names a model", (text, expected) => {
  expect(modelFrom(text).toJSON()).toMatchObject(expected);
});

it.each(["gpt-4o", "nobody/model", "openai/", undefined])("%j is refused with the providers' names", (text) => {
  expect(() => modelFrom(text)).toThrow(/provider\/model.*ollama/);
});

it("a named provider takes its own variables, and never OpenAI's key", async () => {
  const { url, requests } = await serve(chat("ollama"), { text: "Hello." });
  vi.stubEnv("OLLAMA_BASE_URL", url);
  vi.stubEnv("OPENAI_API_KEY", KEY);
  await replyOf(modelBuilder("ollama/gemma3:4b"));
  expect(requests[0].url).toBe("/v1/chat/completions");
  expect(requests[0].headers.authorization).toBeUndefined();
});

it("OpenAITool reads its key, server and model from the environment", async () => {
  const { url, requests } = await serve(chat("compatible"), { text: "Hello." });
  for (const [name, value] of Object.entries({ BASE_URL: `${url}/v1/`, API_KEY: KEY, MODEL: "local" }))
    vi.stubEnv(`OPENAI_${name}`, value);
  await replyOf(OpenAITool.builder());
  expect(requests).toMatchObject([
    { url: "/v1/chat/completions", headers: { authorization: `Bearer ${KEY}` }, body: { model: "local" } },
  ]);
});

it("Anthropic gets its key also behind a proxy that takes a login", async () => {
  const { model, url, requests } = await serve(anthropic, { text: "Hello." }, { text: "Hello." });
  await replyOf(model);
  await replyOf(model.baseUrl(url.replace("//", "//me:made-up@")));
  expect(requests.map(({ headers }) => [headers.authorization, headers["x-api-key"]])).toEqual([
    [`Bearer ${KEY}`, undefined],
    [`Basic ${btoa("me:made-up")}`, KEY],
  ]);
});

it("Gemini takes the key that its SDK says it takes, and blames that one", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { model, requests } = await serve(gemini, json(403, gemini.wire.error(403, "No")));
  vi.stubEnv("GOOGLE_API_KEY", KEY).stubEnv("GEMINI_API_KEY", "another-made-up-key");
  await expect(replyOf(model.apiKey(undefined))).rejects.toThrow("Check the API key (GOOGLE_API_KEY)");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("Using GOOGLE_API_KEY"));
  expect(requests[0].headers["x-goog-api-key"]).toBe(KEY);
});

const cache = { cached_tokens: 100, cache_write_tokens: 15 };
it.each([
  [
    openai,
    {
      choices: [{ message: { content: "Hello." } }],
      usage: { prompt_tokens: 120, completion_tokens: 3, prompt_tokens_details: cache },
    },
  ],
  [
    responses,
    {
      output: [{ type: "message", content: [{ type: "output_text", text: "Hello." }] }],
      usage: { input_tokens: 120, output_tokens: 3, input_tokens_details: cache },
    },
  ],
])("what OpenAI writes to its cache has its own price (%#)", async (provider, body) => {
  const { model } = await serve(provider, json(200, body));
  const prices = { input: 1, output: 10, cachedInput: 0.1, cacheWrite: 2 };
  const { usage } = await agent(model.stream(false).prices(prices)).run("Go");
  expect(usage.costUsd * 1e6).toBeCloseTo(5 * 1 + 100 * 0.1 + 15 * 2 + 3 * 10);
});

it("a header whose value is unset does not stand in for the key", async () => {
  const model = OpenAITool.builder().headers({ "x-api-key": undefined });
  await expect(replyOf(model)).rejects.toMatchObject({ code: "MISSING_API_KEY" });
});

it("a profile follows from the base URL, and can be changed", async () => {
  expect(OpenAITool.builder().baseUrl("https://api.mistral.ai/v1").build().toJSON()).toMatchObject({
    provider: "mistral",
  });
  const { model, requests } = await serve(chat("vllm"), { text: "Hello." });
  await replyOf(
    model.profile({ maxTokensField: "max_completion_tokens", streamUsage: false }).maxTokens(9).params({ seed: 1 }),
  );
  expect(requests[0].body).toEqual({
    model: "test-model",
    messages: expect.anything(),
    stream: true,
    max_completion_tokens: 9,
    seed: 1,
  });
});

it("lists all mistakes at build", () => {
  const builder = OpenAITool.builder().profile("olama").model("m").baseUrl("localhost:11434").maxTokens(0);
  expect(() => builder.build()).toThrow(/no profile "olama".*must start with http.*maxTokens/s);
});

it("another provider takes over in the middle of a loop", async () => {
  const failing = (response) => response.destroy();
  const first = await serve(
    PROTOCOLS[0],
    { calls: [{ id: "a", name: "find_order", arguments: '{"number":"1"}' }] },
    failing,
  );
  const second = await serve(PROTOCOLS[2], { text: "Shipped." });
  expect((await agent(first.model.fallback(second.model.build()), orders()).run("Go")).text).toBe("Shipped.");
  expect(second.sent()).toContain("Order 1 has shipped");
});

it.each(PROTOCOLS)("$name runs a loop against aimock, a server that others wrote", async ({ name, builder }) => {
  const { mock, url, baseUrl } = await startAimock();
  mock.on({ hasToolResult: true }, { content: "It has shipped." });
  mock.onMessage("order", { toolCalls: [{ name: "find_order", arguments: '{"number":"1042"}' }] });
  const model = builder()
    .model("test-model")
    .apiKey(KEY)
    .baseUrl(name === "gemini" ? url : baseUrl);
  const { functions, execute } = orders();
  const { text } = await updatesOf(agent(model, { functions }).invoke("Where is order 1042?"));
  expect([text, execute.mock.calls.map(([args]) => args)]).toEqual(["It has shipped.", [{ number: "1042" }]]);
});

it("a file that the API cannot take is refused in the question, and only named in an earlier turn", async () => {
  const { model, requests, sent } = await serve(PROTOCOLS[2], { text: "Fine." });
  const video = { role: "user", content: [{ type: "file", data: "AAAA", filename: "talk.mp4" }] };
  await expect(replyOf(model, [video])).rejects.toMatchObject({
    code: "INVALID_VALUE",
    message: expect.stringContaining("talk.mp4"),
  });
  expect(requests).toEqual([]);
  await replyOf(model, [video, { role: "assistant", content: "A talk." }, { role: "user", content: "Thanks." }]);
  expect(sent()).toMatch(/talk\.mp4.*was left out/);
});
