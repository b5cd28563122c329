import { setTimeout as sleep } from "node:timers/promises";
import { startProxy } from "@topica/fixtures/http-proxy";
import { expect, onTestFinished, test, vi } from "vitest";
import { McpTool } from "../mcp.ts";
import { resultsOf, serve } from "../tools.fixture.ts";

const withToken = (url) => ({ url, headers: { authorization: "Bearer made-up-mcp-token" } });

/** A server for what the reference servers never do. It lists one tool a page. */
async function connect(names, call, { inputSchema = { type: "object" }, outputSchema, optionsFor = withToken } = {}) {
  const state = { session: 1 };
  const { url, requests, stop } = await serve(({ method, headers, body }, response) => {
    if (method !== "POST") return { status: method === "GET" ? 405 : 200, body: "" };
    const reply = (result) => ({
      headers: { "mcp-session-id": state.session },
      body: { jsonrpc: "2.0", id: body.id, result },
    });
    if (body.method === "initialize") {
      return reply({
        protocolVersion: "2025-06-18",
        capabilities: { tools: {} },
        serverInfo: { name: "test", version: "1" },
      });
    }
    if (!headers["mcp-session-id"]) return { status: 400, body: "" };
    if (headers["mcp-session-id"] !== String(state.session)) return { status: 404, body: "" };
    if (body.id === undefined) return { status: 202, body: "" };
    if (body.method === "tools/call") return call(body.params, reply, response, body.id);
    const at = Number(body.params?.cursor ?? 0);
    return reply({
      tools: [{ name: names[at], inputSchema, outputSchema }],
      nextCursor: at + 1 < names.length ? String(at + 1) : undefined,
    });
  });
  const tool = await McpTool.connect(await optionsFor(url));
  onTestFinished(() => tool.close());
  return { tool, state, requests, stop, sent: (method) => requests.filter(({ body }) => body.method === method) };
}
const texts = (...all) => all.map((text) => ({ type: "text", text }));
const echoName = ({ name }, reply) => reply({ content: [{ type: "text", text: name }] });

test("reads every page, and gives each tool a distinct name that models accept", async () => {
  const names = ["files.read", "files/read", "files_read", "mail.send", `${"x".repeat(64)}1`, `${"x".repeat(64)}2`];
  const { tool } = await connect(names, echoName);
  const offered = tool.functions.map(({ name }) => name);
  expect(offered.slice(2, 4)).toEqual(["files_read", "mail_send"]);
  expect((await resultsOf(tool, ...offered.map((name) => [name]))).map(({ content }) => content)).toEqual(names);
});

test("a forgotten session is opened again once for parallel calls, each of which runs once", async () => {
  const ran = [];
  const { tool, state, sent, requests } = await connect(
    ["a", "b"],
    (params, reply) => ran.push(params) && echoName(params, reply),
  );
  state.session++;
  expect((await resultsOf(tool, ["a"], ["b"])).map(({ content }) => content)).toEqual(["a", "b"]);
  expect(sent("initialize")).toHaveLength(2);
  expect(new Set(ran.map(({ _meta }) => _meta["topica/idempotencyKey"])).size).toBe(2);
  expect(ran).toHaveLength(2);
  await tool.close();
  expect(requests.at(-1)).toMatchObject({
    method: "DELETE",
    headers: { "mcp-session-id": "2", authorization: "Bearer made-up-mcp-token" },
  });
});

test.each([
  ["a dropped connection", (_params, _reply, response) => void response.destroy()],
  ["status 500", () => ({ status: 500, body: "Failed for made-up-mcp-token" })],
])("a call that met %s is not sent again", async (_name, call) => {
  const { tool, sent } = await connect(["a"], call);
  const [{ content, isError }] = await resultsOf(tool, ["a"]);
  expect([isError, sent("tools/call").length]).toEqual([true, 1]);
  expect(content).toContain("may or may not have taken effect");
  expect(content).not.toContain("made-up-mcp-token");
});

test.each([
  [{ content: [], structuredContent: { a: 1 } }, '{"a":1}'],
  [
    { content: [{ type: "audio", mimeType: "audio/wav", data: "AAAA" }] },
    "[3 bytes of audio/wav, which cannot be shown]",
  ],
  [{ content: [{ type: "resource", resource: { uri: "a://b", mimeType: "text/plain", blob: btoa("hi") } }] }, "hi"],
  [{ content: texts("Found 2 orders."), structuredContent: { ids: [1, 2] } }, 'Found 2 orders.\n{"ids":[1,2]}'],
  [
    { content: texts("No such order."), structuredContent: { id: 7 }, isError: true },
    'Error: No such order.\n{"id":7}',
  ],
  [{ content: texts('{ "b": 2, "a": 1 }'), structuredContent: { a: 1, b: 2 } }, '{ "b": 2, "a": 1 }'],
  [{ content: texts("hi"), structuredContent: { result: "hi" } }, "hi"],
  [{ content: texts("a", "2"), structuredContent: { result: ["a", 2] } }, "a\n2"],
  [{ content: [], structuredContent: { orders: [] } }, '{"orders":[]}'],
  [{ content: [{ type: "text", text: "hi", annotations: null }], structuredContent: null, isError: null }, "hi"],
  [{ content: [] }, ""],
])("the result %j reaches the model as %j", async (result, content) => {
  const { tool } = await connect(["a"], (_params, reply) => reply(result));
  expect(await resultsOf(tool, ["a"])).toMatchObject([{ content }]);
});

test("reads more pages than the client would by itself, with no limit on the time", async () => {
  const names = Array.from({ length: 70 }, (_, at) => `tool_${at}`);
  const { tool } = await connect(names, echoName, { optionsFor: (url) => ({ url, connectTimeoutMs: Infinity }) });
  expect(tool.functions.map(({ name }) => name)).toEqual(names);
});

test("a login in the url is sent as a header", async () => {
  const optionsFor = (url) => ({ url: url.replace("//", "//me:100%25%@") });
  const { requests } = await connect(["a"], echoName, { optionsFor });
  expect(requests[0].headers.authorization).toBe(`Basic ${btoa("me:100%%")}`);
});

test.each([{ content: [] }, { content: [], structuredContent: { sent: "yes" } }])(
  "the model learns that a call ran, though the tool's own schema refuses its result %j",
  async (result) => {
    const outputSchema = { type: "object", properties: { sent: { type: "boolean" } } };
    const { tool } = await connect(["a"], (_params, reply) => reply(result), { outputSchema });
    expect(await resultsOf(tool, ["a"])).toMatchObject([
      { isError: true, content: expect.stringContaining('ran "a", but') },
    ]);
  },
);

test.each([
  [-32602, 'refused the call of "a": No'],
  [-32603, "may or may not have taken effect"],
  [-32001, "may or may not have taken effect"],
])("after the error %i the model is told: %s", async (code, told) => {
  const failing = (_params, _reply, _response, id) => ({
    body: { jsonrpc: "2.0", id, error: { code, message: "No" } },
  });
  const { tool } = await connect(["a"], failing);
  expect(await resultsOf(tool, ["a"])).toMatchObject([{ isError: true, content: expect.stringContaining(told) }]);
});

test.each([401, 403, 413, 429])("a call that is turned away with status %i is reported as refused", async (status) => {
  const { tool } = await connect(["a"], () => ({ status, body: "No" }));
  const [{ content }] = await resultsOf(tool, ["a"]);
  expect(content).toContain(`refused the call of "a": HTTP ${status}`);
});

test("a call to a server that is down is reported as not made", async () => {
  const { tool, stop } = await connect(["a"], echoName);
  await stop();
  // The first call may still find a socket that was open.
  await resultsOf(tool, ["a"]);
  await vi.waitFor(async () => expect((await resultsOf(tool, ["a"]))[0].content).toContain('"a" was not called'));
});

test.each([
  [401, false, "or an authProvider"],
  [403, false, "refused the connection"],
  [404, false, "Check its url"],
  [429, true, "429"],
  [503, true, "503"],
])("status %i at connect has retryable %s, on both transports", async (status, retryable, advice) => {
  const { url } = await serve(() => ({ status, body: "" }));
  for (const transport of [undefined, "sse"]) {
    await expect(McpTool.connect({ url, transport })).rejects.toMatchObject({
      code: "MCP_FAILED",
      retryable,
      message: expect.stringContaining(advice),
    });
  }
});

test("an SSE stream that never names its endpoint fails at connectTimeoutMs", async () => {
  const { url } = await serve(
    (_request, response) => void response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders(),
  );
  await expect(McpTool.connect({ url, transport: "sse", connectTimeoutMs: 100 })).rejects.toThrow("connectTimeoutMs");
});

test("a slow answer in JSON mode outlasts the timeout of fetch itself", async () => {
  const { tool } = await connect(["a"], (params, reply) => sleep(2500).then(() => echoName(params, reply)));
  // Node's own dispatcher, with its 300 seconds made short.
  const key = Symbol.for("undici.globalDispatcher.1");
  const original = globalThis[key];
  globalThis[key] = new original.constructor({ headersTimeout: 1, bodyTimeout: 1 });
  onTestFinished(() => void Reflect.set(globalThis, key, original));
  const silent = await serve(() => {});
  await expect(fetch(silent.url)).rejects.toMatchObject({ cause: { code: "UND_ERR_HEADERS_TIMEOUT" } });
  expect(await resultsOf(tool, ["a"])).toMatchObject([{ content: "a" }]);
});

test.each([
  [{ pattern: "^(?P<word>.+)$" }, "Müller"],
  [{ pattern: "(?i)^müller\\Z" }, "Müller"],
  [{ pattern: "^\\w+$" }, "Müller"],
  [{ format: "date-time" }, "2024-01-01T09:00:00"],
  [{ $ref: "#/$defs/Missing" }, "Müller"],
])("a tool with %j in its output schema can be called", async (rule, value) => {
  const outputSchema = { type: "object", properties: { value: { type: "string", ...rule } } };
  const { tool } = await connect(["a"], (_params, reply) => reply({ content: [], structuredContent: { value } }), {
    outputSchema,
  });
  expect(await resultsOf(tool, ["a"])).toMatchObject([{ content: JSON.stringify({ value }) }]);
});

test.each(["^(?P<id>\\d+)$", "\\A\\d+\\Z"])(
  "the input pattern %s is left to the server, and the rest is checked",
  async (pattern) => {
    const inputSchema = { type: "object", properties: { pattern: { type: "string", pattern } } };
    const { tool } = await connect(["a"], echoName, { inputSchema });
    expect(tool.functions[0].spec.parameters.properties.pattern).toEqual({
      type: "string",
      description: `Must match ${pattern}`,
    });
    expect(await resultsOf(tool, ["a", { pattern: "12" }], ["a", { pattern: 12 }])).toMatchObject([
      { content: "a" },
      { isError: true },
    ]);
  },
);

test.each([[{}], [{ properties: null, required: null }], [{ anyOf: [{ type: "object" }] }], [null]])(
  "a tool whose input schema is %j can be called",
  async (inputSchema) => {
    const { tool } = await connect(["a"], echoName, { inputSchema });
    expect(await resultsOf(tool, ["a"])).toMatchObject([{ content: "a" }]);
  },
);

test("a block that the protocol does not know is named, and the rest of the result is kept", async () => {
  const odd = [
    { type: "video", url: "x" },
    { type: "image", data: "AAAA" },
    { type: "text", text: { n: 1 } },
  ];
  const { tool } = await connect(["odd"], (_, reply) => reply({ content: [...odd, ...texts("Saved.")] }));
  expect((await resultsOf(tool, ["odd"]))[0].content).toBe(
    '[A part of type "video", which cannot be read]\n[A part of type "image", which cannot be read]\n{"n":1}\nSaved.',
  );
});

test("a server is reached through the proxy that the environment names", async () => {
  let seen = [];
  const optionsFor = async (url) => {
    const proxy = await startProxy(url);
    seen = proxy.seen;
    vi.stubEnv("HTTP_PROXY", proxy.url);
    return { url: "http://tools.test/mcp" };
  };
  const { tool } = await connect(["ping"], echoName, { optionsFor });
  expect((await resultsOf(tool, ["ping"]))[0].content).toBe("ping");
  expect(new Set(seen.map(({ url }) => url))).toEqual(new Set(["http://tools.test/mcp"]));
  await tool.close();
});
