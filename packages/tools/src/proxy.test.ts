import { PASSWORD, startProxy } from "@topica/fixtures/http-proxy";
import { describe, expect, test, vi } from "vitest";
import { McpTool } from "./mcp.ts";
import { OpenAIEmbedder } from "./retrieval.ts";
import { SearxngSearch, TavilySearch } from "./search.ts";
import { serve } from "./tools.fixture.ts";

const query = { query: "tea", limit: 1 };
const CLIENTS = {
  embedder: (baseUrl) => new OpenAIEmbedder({ baseUrl }).embed(["tea"], { purpose: "query" }),
  SearXNG: (baseUrl) => new SearxngSearch({ baseUrl }).search(query),
  Tavily: (baseUrl) => new TavilySearch({ baseUrl, apiKey: "made-up-key" }).search(query),
};
const answer = () => ({ body: { data: [{ index: 0, embedding: [1] }], results: [{ url: "https://tea.test" }] } });

describe("the proxy that the environment names", () => {
  test.each(Object.entries(CLIENTS))("carries the requests of %s", async (_, ask) => {
    const proxy = await startProxy((await serve(answer)).url);
    vi.stubEnv("HTTP_PROXY", proxy.url);
    expect(await ask("http://service.test")).toHaveLength(1);
    const login = `Basic ${btoa(`me:${PASSWORD}`)}`;
    expect(proxy.seen).toMatchObject([{ url: expect.stringMatching("^http://service.test/"), login }]);
  });

  test.each(Object.entries({ ...CLIENTS, MCP: (url) => McpTool.connect({ url }) }))(
    "is named when it refuses a tunnel to %s",
    async (_, ask) => {
      const proxy = await startProxy("");
      vi.stubEnv("HTTPS_PROXY", proxy.url);
      const { message } = await ask("https://service.test").catch((error) => error);
      expect(proxy.seen[0]).toMatchObject({ method: "CONNECT", url: "service.test:443" });
      expect(message).toContain(`the proxy http://${proxy.address}`);
      expect(message).not.toContain(PASSWORD);
    },
  );
});

test("an embedder keeps the query of its base URL", async () => {
  const { url, requests } = await serve(answer);
  await CLIENTS.embedder(`${url}/v1?api-version=7`);
  expect(requests).toMatchObject([{ path: "/v1/embeddings", query: { "api-version": "7" } }]);
});
