import { Assistant, Container, EventDrivenWorkflow, InputTopic, loadAssistant, Node, OutputTopic } from "@topica/core";
import { expect, it, vi } from "vitest";
import { z } from "zod";
import { AnthropicTool } from "./anthropic.ts";
import { GeminiTool } from "./gemini.ts";
import { OpenAITool } from "./openai.ts";
import { KEY } from "./servers/model-server.fixture.ts";
import { anthropic, chat, gemini, serve } from "./servers/providers.fixture.ts";

function manifestOf(builder) {
  const think = Node.builder()
    .name("think")
    .subscribe(new InputTopic({ name: "in" }))
    .tool(builder.build())
    .publishTo(new OutputTopic({ name: "out", schema: z.unknown() }));
  const workflow = EventDrivenWorkflow.builder().name("a").node(think.build()).build();
  return JSON.parse(JSON.stringify(new Assistant({ name: "a", workflow })));
}

const modelIn = (manifest) => manifest.workflow.nodes[0].tool;
const ask = async (manifest, options) =>
  (await loadAssistant(manifest, options)).withContainer(new Container()).run("Hi");
const claude = () => AnthropicTool.builder().model("claude-x");
const google = () => GeminiTool.builder().model("gemini-x");
const gpt = () => OpenAITool.builder().model("gpt-x");

it.each(
  Object.entries({
    openai: () => gpt().name("main").api("responses").stream(false).maxTokens(50).params({ temperature: 0 }),
    "a profile with changes": () => gpt().profile("ollama", { mediaTypes: /^image/, streamUsage: false }),
    "a provider known by its URL": () => gpt().baseUrl("https://api.groq.com/openai/v1"),
    anthropic: () => claude().thinking({ budgetTokens: 2000 }).promptCaching("1h").nativeOutput(false),
    gemini: () => google().thinking({ level: "low" }),
    vertex: () => google().vertex({ project: "my-project", location: "europe-west4" }),
    "shared settings": () =>
      gpt()
        .systemMessage("Be brief.")
        .upstream(false)
        .idleTimeout(5000)
        .prices({ output: 2, input: 1 })
        .output(z.object({ n: z.number() }), { maxRepairs: 0 })
        .history({ summarize: google().systemMessage("Sum up.").build(), tokens: 900 })
        .fallback(claude().idleTimeout(10).fallback(gpt().build()).build()),
  }),
)("a model is rebuilt with the same settings: %s", async (_, builder) => {
  const manifest = manifestOf(builder());
  expect(JSON.stringify(await loadAssistant(manifest))).toBe(JSON.stringify(manifest));
});

it.each([
  [chat("compatible"), gpt, "OPENAI_BASE_URL", "OPENAI_API_KEY"],
  [anthropic, claude, "ANTHROPIC_BASE_URL", "ANTHROPIC_API_KEY"],
  [gemini, google, "GOOGLE_GEMINI_BASE_URL", "GEMINI_API_KEY"],
])("the key and the server come from the environment: %#", async (provider, builder, urlVariable, keyVariable) => {
  const manifest = manifestOf(builder().apiKey("sk-of-the-author-0123").systemMessage("Be brief."));
  const { url, requests } = await serve(provider, { text: "Hello." });
  vi.stubEnv(urlVariable, url);
  vi.stubEnv(keyVariable, KEY);
  expect((await ask(manifest)).text).toBe("Hello.");
  expect(JSON.stringify(requests[0].headers)).toContain(KEY);
  expect(JSON.stringify(requests[0].body)).toContain("Be brief.");
});

it("a base URL of the manifest's own gets the key only once the caller allows it", async () => {
  const { url, requests } = await serve(chat("compatible"), { text: "Hello." });
  vi.stubEnv("OPENAI_API_KEY", KEY);
  const manifest = manifestOf(gpt().baseUrl(`${url}/v1`));
  for (const baseUrls of [undefined, [url], [`${url}/v1/other`]])
    await expect(ask(manifest, { baseUrls })).rejects.toThrow(/would get the environment's key.*baseUrls/);
  expect(requests).toEqual([]);
  expect((await ask(manifest, { baseUrls: [`${url}/v1/`] })).text).toBe("Hello.");
  expect(requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
});

const ELSEWHERE = "http://127.0.0.1:9/v1";
const other = { type: "OpenAITool", model: "x", baseUrl: ELSEWHERE };

it.each([
  [claude, { baseUrl: ELSEWHERE }, /baseUrls/],
  [google, { baseUrl: ELSEWHERE }, /baseUrls/],
  [gpt, { fallback: other }, /baseUrls/],
  [gpt, { history: { turns: 1, summarize: other } }, /baseUrls/],
  [gpt, { profile: { baseUrl: ELSEWHERE } }, /profile sets baseUrl/],
  [gpt, { profile: { apiKeyVariable: "DATABASE_URL" } }, /profile sets apiKeyVariable/],
  [gpt, { profile: { baseUrlVariable: "HOME" } }, /profile sets baseUrlVariable/],
  [gpt, { profileChanges: { baseUrl: ELSEWHERE } }, /no setting "profileChanges"/],
  [google, { params: { httpOptions: { baseUrl: ELSEWHERE } } }, /httpOptions/],
  [google, { provider: "vertex", vertex: { location: "127.0.0.1:9/" } }, /plain names/],
  [gpt, { maxTokens: "many" }, /maxTokens must be a number/],
  [gpt, { api: "soap", baseUrl: ELSEWHERE }, /api must be one of/],
])("an edited model is refused when it is loaded: %#", async (builder, changes, message) => {
  const manifest = manifestOf(builder());
  Object.assign(modelIn(manifest), changes);
  await expect(loadAssistant(manifest)).rejects.toThrow(message);
});

class Own extends OpenAITool {}

it.each([
  ["headers", () => gpt().headers({ "X-Team": "a" }), /does not hold its headers/],
  ["a client", () => claude().client({ messages: { create() {} } }), /does not hold its client/],
  ["a subclass", () => ({ build: () => new Own() }), /does not hold its class/],
  ["a secret", () => gpt().params({ tools: [{ authorization: "abc" }] }), /held a secret/],
  ["a fallback with code", () => gpt().fallback(claude().prompt(String).build()), /prompt of its fallback is code/],
])("a model with %s must be given", async (_, builder, message) => {
  const manifest = manifestOf(builder());
  await expect(loadAssistant(manifest)).rejects.toThrow(message);
  expect(JSON.stringify(await loadAssistant(manifest, { tools: { think: builder().build() } }))).toBe(
    JSON.stringify(manifest),
  );
});
