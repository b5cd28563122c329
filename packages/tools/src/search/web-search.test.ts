import { inspect } from "node:util";
import { FunctionCallTool } from "@topica/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { SearxngSearch, searchResultSchema, TavilySearch, WebSearchTool } from "../search.ts";
import { assistantOf, resultsOf, serve } from "../tools.fixture.ts";

afterEach(() => vi.unstubAllEnvs());
const apiKey = "tvly-made-up-key";
const page = (number) => ({ title: `Page ${number}`, url: `https://example.com/${number}`, content: "Text" });
const result = (number) => ({ title: `Page ${number}`, url: `https://example.com/${number}`, snippet: "Text" });
const request = { query: "otters", limit: 2 };

describe.each([
  ["Tavily", (baseUrl, options) => new TavilySearch({ baseUrl, apiKey, ...options })],
  ["SearXNG", (baseUrl, options) => new SearxngSearch({ baseUrl, headers: { "x-key": apiKey }, ...options })],
])("%s", (_name, providerAt) => {
  test("searches as a node's tool and as a function, and keeps its key to itself", async () => {
    const { url, requests } = await serve(() => ({ body: { results: [1, 2, 3].map(page) } }));
    const provider = providerAt(url);
    const tool = WebSearchTool.builder().provider(provider).limit(2).build();
    const { assistant, container } = assistantOf(tool, searchResultSchema.array());
    expect((await assistant.run("otters")).outputs).toEqual([[result(1), result(2)]]);
    const functions = FunctionCallTool.builder().function(tool.asFunction()).build();
    const [{ content }] = await resultsOf(functions, ["web_search", { query: "otters", timeRange: "week" }]);
    expect(JSON.parse(content)).toEqual([result(1), result(2)]);
    expect({ ...requests[1].query, ...requests[1].body }).toMatchObject({ time_range: "week" });
    expect(JSON.stringify([assistant, await container.eventStore.getEvents(), inspect(provider)])).not.toContain(
      apiKey,
    );
  });

  test.each([
    [
      { status: 429, headers: { "retry-after": "3" }, body: "" },
      { retryable: true, retryAfterMs: 3000 },
    ],
    [{ status: 502, body: "<html>" }, { retryable: true }],
    [{ status: 401, body: "" }, { retryable: false }],
    [{ body: "<html>" }, { retryable: false, message: expect.stringContaining("Check its baseUrl") }],
    [{ body: { results: "none" } }, { retryable: false, message: expect.stringContaining("at results") }],
    [{ body: " ".repeat(2 ** 24 + 1) }, { retryable: false, message: expect.stringContaining("16 MiB") }],
  ])("bad answer %# is sorted, and asked for once", async (reply, error) => {
    const { url, requests } = await serve(() => reply);
    await expect(providerAt(url).search(request)).rejects.toMatchObject({ code: "SEARCH_FAILED", ...error });
    expect(requests).toHaveLength(1);
  });

  test("silence, an abort and a server that is down each end the search", async () => {
    const { url, stop } = await serve(() => {});
    await expect(providerAt(url, { timeoutMs: 20 }).search(request)).rejects.toThrow("raise timeoutMs");
    const controller = new AbortController();
    const searching = providerAt(url).search({ ...request, signal: controller.signal });
    controller.abort(new Error("Stop."));
    await expect(searching).rejects.toThrow(/^Stop\.$/);
    await stop();
    await expect(providerAt(url).search(request)).rejects.toMatchObject({
      retryable: true,
      message: expect.stringContaining("cannot be reached"),
    });
  });
});

test("Tavily gets its documented request, within its limits", async () => {
  const { url, requests } = await serve(() => ({ body: { results: [{ ...page(1), published_date: "2026-01-02" }] } }));
  const query = "🦦".repeat(1500);
  const tavily = new TavilySearch({
    baseUrl: url,
    apiKey,
    topic: "news",
    searchDepth: "advanced",
    includeDomains: ["example.com"],
  });
  expect(await tavily.search({ query, limit: 50 })).toEqual([{ ...result(1), published: "2026-01-02" }]);
  await expect(tavily.search({ query: "x".repeat(1501), limit: 1 })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  vi.stubEnv("TAVILY_API_KEY", "");
  await expect(new TavilySearch({ baseUrl: url }).search(request)).rejects.toMatchObject({ code: "MISSING_API_KEY" });
  expect(requests).toMatchObject([{ method: "POST", path: "/search", headers: { authorization: `Bearer ${apiKey}` } }]);
  expect(requests[0].body).toEqual({
    query,
    max_results: 20,
    topic: "news",
    search_depth: "advanced",
    include_domains: ["example.com"],
  });
});

test.each([432, 433])("Tavily's status %i is a used-up limit, which no retry mends", async (status) => {
  const { url } = await serve(() => ({ status, body: { detail: { error: `Over the limit of ${apiKey}.` } } }));
  await expect(new TavilySearch({ baseUrl: url, apiKey }).search(request)).rejects.toMatchObject({
    retryable: false,
    message: expect.stringMatching(/Over the limit of \*\*\*\..*used up/),
  });
});

test("SearXNG is paged until nothing new comes, under its path and login, with the query as text", async () => {
  const { url, requests } = await serve(({ query }) => ({
    body: { results: (query.pageno === "1" ? [1, 2] : [2, 3]).map(page) },
  }));
  const searxng = new SearxngSearch({
    baseUrl: `${url.replace("//", "//me:p%40ss@")}/searx/`,
    language: "de",
    safeSearch: 0,
  });
  expect(await searxng.search({ query: "css !important\x1f:is a&b=c", limit: 10 })).toEqual([1, 2, 3].map(result));
  expect(requests.map(({ query }) => query.pageno)).toEqual(["1", "2", "3"]);
  expect(requests[0]).toMatchObject({
    path: "/searx/search",
    headers: { authorization: `Basic ${btoa("me:p@ss")}` },
    query: { q: 'css "!important" ":is" a&b=c', format: "json", language: "de", safesearch: "0" },
  });
});

test.each([
  [{ status: 403, body: "Forbidden" }, "search.formats"],
  [{ body: { results: [], unresponsive_engines: [["brave", "CAPTCHA"]] } }, "brave: CAPTCHA"],
])("SearXNG's answer %j names the cause", async (reply, cause) => {
  const { url } = await serve(() => reply);
  await expect(new SearxngSearch({ baseUrl: url }).search(request)).rejects.toThrow(cause);
});

test("SearXNG's answers and infoboxes are results, also when the other engines failed", async () => {
  const body = {
    results: [],
    unresponsive_engines: [["brave", "CAPTCHA"]],
    answers: ["13 species", { answer: "Lutrinae", url: page(1).url }, { translations: [{ text: "loutre" }] }, 7],
    infoboxes: [
      { infobox: "Otter", id: page(2).url, content: "A mammal.", attributes: [{ label: "Order", value: "Carnivora" }] },
      { infobox: "Sea otter", id: "Q1", urls: [{ title: "Wikipedia", url: page(3).url }], content: null },
    ],
  };
  const { url } = await serve(() => ({ body }));
  expect(await new SearxngSearch({ baseUrl: url }).search({ query: "otters", limit: 10 })).toEqual([
    { title: "otters", url: "", snippet: "13 species" },
    { title: "otters", url: page(1).url, snippet: "Lutrinae" },
    { title: "otters", url: "", snippet: "loutre" },
    { title: "Otter", url: page(2).url, snippet: "A mammal.\nOrder: Carnivora" },
    { title: "Sea otter", url: page(3).url, snippet: "" },
  ]);
});

test("SearXNG's first page still counts when its limiter refuses the second", async () => {
  const { url, requests } = await serve(({ query }) =>
    query.pageno === "1" ? { body: { results: [page(1)] } } : { status: 429, body: "Too Many Requests" },
  );
  expect(await new SearxngSearch({ baseUrl: url }).search(request)).toEqual([result(1)]);
  expect(requests).toHaveLength(2);
});

test("a header's secret that a server repeats is masked", async () => {
  const { url } = await serve(() => ({ status: 401, body: { error: "made-up-proxy-token is wrong" } }));
  const searxng = new SearxngSearch({ baseUrl: url, headers: { Authorization: "Bearer made-up-proxy-token" } });
  await expect(searxng.search(request)).rejects.toThrow("*** is wrong");
});

const web = WebSearchTool.builder().provider({ name: "none", search: async () => [] });
test.each([
  [() => new TavilySearch({ search_depth: "advanced" }), /"search_depth".*searchDepth/],
  [() => new TavilySearch({ includeDomains: "example.com" }), /includeDomains takes a list/],
  [() => new SearxngSearch({ url: "http://127.0.0.1" }), /"url".*baseUrl/],
  [() => new SearxngSearch({ baseUrl: "http://127.0.0.1", engines: "brave" }), /engines takes a list/],
  [() => new WebSearchTool({ maxResults: 3 }), /"maxResults".*limit/],
  [() => web.build().asFunction({ needApproval: true }), /"needApproval".*needsApproval/],
  [() => web.timeRange("hour").build(), /timeRange must be one of day/],
])("a wrong option is refused (%#)", (make, message) => {
  expect(make).toThrow(expect.objectContaining({ name: "TopicaError", message: expect.stringMatching(message) }));
});

test("mistakes fail at build", () => {
  expect(() => WebSearchTool.builder().limit(0).build()).toThrow(/no provider.*limit must/s);
  expect(() => new SearxngSearch({ baseUrl: "localhost:8080" })).toThrow("http://");
});
