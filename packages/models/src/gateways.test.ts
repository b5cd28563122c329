import { proxyAdvice } from "@topica/core/internal";
import { PASSWORD, startProxy } from "@topica/fixtures/http-proxy";
import { describe, expect, it, vi } from "vitest";
import { json } from "./servers/model-server.fixture.ts";
import { agent, chat, openai, PROTOCOLS, replyOf, serve } from "./servers/providers.fixture.ts";

describe.each(PROTOCOLS)("$name", (provider) => {
  it("goes through the proxy that the environment names, with its login", async () => {
    const { model, url } = await serve(provider, { text: "Hello there." });
    const proxy = await startProxy(url);
    vi.stubEnv("HTTP_PROXY", proxy.url);
    expect((await replyOf(model.baseUrl("http://models.test/v1"))).heard.text).toBe("Hello there.");
    const login = `Basic ${btoa(`me:${PASSWORD}`)}`;
    expect(proxy.seen).toEqual([{ method: "POST", url: expect.stringMatching("^http://models.test/v1/"), login }]);
  });

  it("asks the proxy for a tunnel to an https address, and names the proxy when it refuses", async () => {
    const { model, url } = await serve(provider);
    const proxy = await startProxy(url);
    vi.stubEnv("https_proxy", proxy.url);
    const error = await replyOf(model.baseUrl("https://models.test")).catch((error) => error);
    expect(proxy.seen).toMatchObject([{ method: "CONNECT", url: "models.test:443" }]);
    expect(error).toMatchObject({ code: "MODEL_UNREACHABLE", message: expect.stringMatching(`403.*${proxy.address}`) });
    expect(error.message).not.toContain(PASSWORD);
  });

  it("keeps the query of a base URL, and shows it nowhere", async () => {
    const { model, url, requests } = await serve(provider, { text: "Hello." });
    const builder = model.baseUrl(`${url}/gateway/v1?api-version=2025-01-01&code=made-up`);
    await replyOf(builder);
    const { pathname, searchParams } = new URL(requests[0].url, url);
    expect(pathname).toMatch(/^\/gateway\/v1\/(chat\/completions|responses|messages|models\/test-model:\w+)$/);
    expect(Object.fromEntries(searchParams)).toMatchObject({ "api-version": "2025-01-01", code: "made-up" });
    expect(JSON.stringify(builder.build())).not.toContain("made-up");
  });
});

it.each([
  ["https://models.test", "", true],
  ["https://172.32.0.1", "", true],
  ["https://eu.models.test", "other.test, .models.test", false],
  ["https://models.test", "models.test", false],
  ["https://models.test:8443", "models.test:443", true],
  ["https://mymodels.test", "models.test", true],
  ["https://models.test", "*", false],
  ["http://models.test", "", false],
  ...["localhost", "127.0.0.1", "[::1]", "ollama", "192.168.1.20", "host.docker.internal"].map((host) => [
    `https://${host}`,
    "",
    false,
  ]),
])("with HTTPS_PROXY set, %s under NO_PROXY=%j is proxied: %s", (url, exempt, proxied) => {
  vi.stubEnv("HTTPS_PROXY", "proxy.test:3128").stubEnv("NO_PROXY", exempt);
  expect(proxyAdvice(url)).toEqual(proxied ? expect.stringContaining("http://proxy.test:3128") : undefined);
});

it("takes the whole address of a deployment, as Azure's portal shows it", async () => {
  const { model, url, requests } = await serve(chat("azure"), { text: "Hello." });
  const path = "/openai/deployments/mine/chat/completions?api-version=2025-01-01-preview";
  await replyOf(model.baseUrl(url + path));
  expect(requests[0].url).toBe(path);
});

it("tries the other name of the token limit where a gateway hides OpenAI, and remembers it", async () => {
  const gateway = { ...chat("compatible"), wire: openai.wire };
  const { model, requests } = await serve(gateway, { text: "One." }, { text: "Two." });
  const assistant = agent(model.maxTokens(9));
  expect([(await assistant.run("Go")).text, (await assistant.run("Go")).text]).toEqual(["One.", "Two."]);
  expect(requests.map(({ body }) => [body.max_tokens, body.max_completion_tokens])).toEqual([
    [9, undefined],
    [undefined, 9],
    [undefined, 9],
  ]);
});

it("does not try the other name for a limit that is too high", async () => {
  const { model, requests } = await serve(openai, json(400, openai.wire.error(400, "max_tokens is too large: 99999")));
  await expect(replyOf(model.maxTokens(99_999))).rejects.toThrow("too large");
  expect(requests).toHaveLength(1);
});

it("leaves out stream_options where a server refuses them", async () => {
  const { model } = await serve({ ...chat("compatible"), wire: chat("mistral").wire }, { text: "Hello." });
  expect((await replyOf(model)).message.content).toBe("Hello.");
});

it("sends Mistral a PDF as a document_url, from data or from a URL", async () => {
  const { model, requests } = await serve(chat("mistral"), { text: "Read." });
  const content = [
    { type: "file", data: btoa("%PDF-1"), filename: "a.pdf" },
    { type: "file", url: "https://example.com/b.pdf" },
  ];
  await replyOf(model, [{ role: "user", content }]);
  expect(requests[0].body.messages[0].content).toEqual([
    { type: "document_url", document_url: `data:application/pdf;base64,${btoa("%PDF-1")}`, document_name: "a.pdf" },
    { type: "document_url", document_url: "https://example.com/b.pdf" },
  ]);
});

it.each([
  ["deepseek", { type: "image", url: "https://example.com/cat.png" }],
  ["groq", { type: "file", data: btoa("%PDF-1") }],
  ["openai", { type: "image", data: "AAAA", mediaType: "image/heic" }],
])("%s gets a note in place of an earlier part that it cannot read", async (kind, part) => {
  const { model, requests } = await serve(chat(kind), { text: "Fine." });
  await replyOf(model, [
    { role: "user", content: [part] },
    { role: "assistant", content: "A cat." },
    { role: "user", content: "Thanks." },
  ]);
  expect(requests[0].body.messages[0].content).toMatch(/^\(A file .* was left out/);
});
