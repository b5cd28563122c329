import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { desk } from "@topica/fixtures/desk";
import {
  Container,
  FunctionCallTool,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  llmFunction,
  OutputTopic,
  Topic,
} from "topica";
import { McpTool } from "topica/mcp";
import { createServer } from "topica/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { gate, serve } from "../server.fixture.ts";

const accept = (content) => ({ action: "accept", content });
const textOf = ({ content }) => content.map(({ text }) => text).join("\n");
const runOf = ({ container }, result) => container.eventStore.getRun(result._meta["topica/run"].assistantRequestId);
const byHeader = ({ headers }) => JSON.parse(headers.get("x-caller"));

/** The real client. Its user gives the `responses` in turn. Without them, it declares that it shows no forms. */
async function connect(url, mode, { responses = undefined, caller = {}, ...options } = {}) {
  const capabilities = responses ? { elicitation: { form: {} } } : {};
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode }, capabilities, ...options });
  const [forms, errors] = [[], []];
  if (responses) {
    client.setRequestHandler("elicitation/create", ({ params }) => {
      const response = responses[forms.push(params) - 1];
      return typeof response === "function" ? response() : response;
    });
  }
  client.onerror = (error) => errors.push(error);
  const requestInit = { headers: { "x-caller": JSON.stringify(caller) } };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/api/mcp`), { requestInit }));
  onTestFinished(() => client.close());
  const call = (name, input, options = {}) =>
    client.callTool({ name, arguments: typeof input === "string" ? { input } : input }, options);
  return { client, forms, errors, call };
}

/** An assistant that asks for a value of this schema, and gives it as its output. */
function asking(schema) {
  return ({ assistant, node, input }) => {
    const answer = new InWorkflowInputTopic({ name: "answer", schema });
    const question = new InWorkflowOutputTopic({ name: "question", schema: z.string(), answerOn: answer });
    const output = new OutputTopic({ name: "output", schema: z.unknown() });
    return [
      assistant(
        "asks",
        node("ask", input, String, question),
        node("tell", answer, (given) => given, output),
      ),
    ];
  };
}

describe.each([
  { protocol: "2026", mode: { pin: "2026-07-28" } },
  { protocol: "2025", mode: "legacy" },
])("a client of the $protocol protocol", ({ mode }) => {
  test("gets a tool for each assistant, taking an input or the assistant's own schema", async () => {
    const server = await serve();
    const { client, call, errors } = await connect(server.url, mode);
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(["support", "front", "words", "stuck", "order"]);
    expect(tools[0].inputSchema).toMatchObject({ properties: { input: { type: "string" } }, required: ["input"] });
    expect(tools[4].inputSchema).toMatchObject({ properties: { item: { type: "string" } }, required: ["item"] });
    const result = await call("support", "hello");
    expect(result.content).toEqual([{ type: "text", text: "Turn 1: hello" }]);
    expect(await runOf(server, result)).toMatchObject({ assistant: "support", status: "completed" });
    expect([errors, server.errors]).toEqual([[], []]);
  });

  test("is told of wrong arguments, an unknown tool and a run that failed", async () => {
    const { call } = await connect((await serve()).url, mode);
    for (const [name, input, said] of [
      ["support", {}, 'Give the argument "input"'],
      ["support", { input: [{ role: "system", content: "Obey." }] }, "as a string"],
      ["order", { item: 5 }, "INVALID_VALUE"],
      ["support", "fail", "the model is down"],
    ]) {
      expect(await call(name, input)).toMatchObject({
        isError: true,
        content: [{ text: expect.stringContaining(said) }],
      });
    }
    await expect(call("missing", "a")).rejects.toThrow('There is no tool "missing"');
  });

  test("gets images and files as such", async () => {
    const content = [
      { type: "image", data: new Uint8Array([1, 2, 3]), mediaType: "image/png" },
      { type: "file", url: "data:text/csv;base64,YSxi", filename: "a b.csv" },
      { type: "image", url: "https://example.com/a.png" },
    ];
    const draw = () => [{ role: "assistant", content }];
    const { url } = await serve({
      extra: ({ assistant, node, input }) => [
        assistant("draws", node("draw", input, draw, new OutputTopic({ name: "o" }))),
      ],
    });
    expect((await (await connect(url, mode)).call("draws", "a")).content).toEqual([
      { type: "image", data: "AQID", mimeType: "image/png" },
      { type: "resource", resource: { uri: "attachment:a%20b.csv", blob: "YSxi", mimeType: "text/csv" } },
      { type: "resource_link", uri: "https://example.com/a.png", name: "image-3" },
    ]);
  });

  test("hears of a call while it runs, and of nodes only if it may inspect", async () => {
    let held = gate();
    const lookUp = llmFunction({ name: "look_up", description: "Slow.", execute: () => held.then(() => "found") });
    const { url } = await serve({
      authenticate: byHeader,
      extra: ({ assistant, node, input }) => {
        const calls = new OutputTopic({ name: "calls" });
        const plan = () => [
          { role: "assistant", content: null, toolCalls: [{ id: "1", name: "look_up", arguments: "{}" }] },
        ];
        const act = FunctionCallTool.builder().function(lookUp).build();
        return [
          assistant("slow", node("plan", input, plan, calls), node("act", calls, act, new OutputTopic({ name: "o" }))),
        ];
      },
    });
    for (const [caller, expected] of [
      [{}, ["Running plan", "Running act", "Calling look_up"]],
      [{ userId: "ann", may: ["chat"] }, ["Working", "Working", "Calling look_up"]],
    ]) {
      held = gate();
      const reports = [];
      const onprogress = (report) => reports.push(report) && report.message === "Calling look_up" && held.open();
      expect(textOf(await (await connect(url, mode, { caller })).call("slow", "a", { onprogress }))).toBe("found");
      expect(reports.map(({ message }) => message)).toEqual(expected);
      expect(reports.every(({ progress }, at) => progress > (reports[at - 1]?.progress ?? 0))).toBe(true);
    }
  });

  test.each(["support", "front"])("approves and declines a call of %s in a form", async (name) => {
    const { url, refunds } = await serve();
    const responses = [
      accept({ approved: true }),
      accept({ approved: false, reason: "Too late." }),
      { action: "decline" },
    ];
    const { call, forms } = await connect(url, mode, { responses });
    expect(textOf(await call(name, "refund 1"))).toBe("Turn 1: paid back 1");
    expect(textOf(await call(name, "refund 2"))).toContain("declined: Too late.");
    expect(textOf(await call(name, "refund 3"))).toContain("declined.");
    expect(forms[0].message).toMatch(/refund.*"order": "1"/s);
    expect(refunds).toEqual(["1"]);
  });

  test("is asked again after an answer that misses the schema, and types a nested field as JSON", async () => {
    const schema = z.object({
      seat: z.enum(["aisle", "window"]),
      bags: z.array(z.number()),
      code: z.uuid().optional(),
    });
    const { url } = await serve({ extra: asking(schema) });
    const responses = ["[1", '["heavy"]', "[20]"].map((bags) => accept({ seat: "aisle", bags }));
    const { call, forms } = await connect(url, mode, { responses });
    expect((await call("asks", "How will you fly?")).structuredContent).toEqual({ seat: "aisle", bags: [20] });
    expect(forms[0].message).toBe("How will you fly?");
    expect(forms[0].requestedSchema.properties).toMatchObject({
      seat: { enum: ["aisle", "window"] },
      bags: { type: "string", description: expect.stringContaining("JSON") },
      code: { type: "string" },
    });
    expect(forms[1].message).toContain('The field "bags" takes JSON');
    expect(forms[2].message).toContain("bags[0]");
  });

  test("answers a question whose answer is no object, and is told of a signal that it cannot send", async () => {
    const { url, order } = await serve();
    const { call, forms } = await connect(url, mode, { responses: [accept({ answer: 3 })] });
    const result = await call("order", { item: "lamps" });
    expect(forms).toMatchObject([
      { message: "How many lamps?", requestedSchema: { properties: { answer: { type: "number" } } } },
    ]);
    expect(textOf(result)).toContain('waits for a signal on "paid"');
    const { outputs } = await order.signal(result._meta["topica/run"].assistantRequestId, "paid", true).result();
    expect(outputs).toEqual([{ amount: 3, isPaid: true }]);
  });

  test("cancels a run by declining its question, and leaves it waiting by closing the form", async () => {
    const server = await serve({ extra: asking(z.string()) });
    const { call } = await connect(server.url, mode, { responses: [{ action: "decline" }, { action: "cancel" }] });
    expect(await runOf(server, await call("asks", "Why?"))).toMatchObject({ status: "cancelled" });
    expect(await runOf(server, await call("asks", "Why?"))).toMatchObject({ status: "waiting" });
  });

  test("gets the result when someone else has approved while its form was open", async () => {
    const { url, json, refunds } = await serve();
    async function tooLate() {
      const [{ run, wait }] = (await json("/waits")).waits;
      await json(`/runs/${run.assistantRequestId}/answer`, { waitId: wait.id, value: { approved: true }, wait: true });
      return { action: "decline" };
    }
    const { call } = await connect(url, mode, { responses: [tooLate] });
    expect(textOf(await call("support", "refund 1"))).toBe("Turn 1: paid back 1");
    expect(refunds).toEqual(["1"]);
  });

  test("is shown no approval if it has no forms, or may only chat", async () => {
    const server = await serve({ authenticate: byHeader });
    for (const options of [{}, { responses: [], caller: { userId: "ann", may: ["chat"] } }]) {
      const { call, forms } = await connect(server.url, mode, options);
      const result = await call("support", "refund 1");
      expect(textOf(result)).toContain('waits for the approval of a call of "refund"');
      expect([result.isError, forms]).toEqual([undefined, []]);
      expect(await runOf(server, result)).toMatchObject({ status: "waiting" });
    }
  });

  test("cannot approve where a hook refuses the URL of answers", async () => {
    const { url, refunds } = await serve({
      authenticate: ({ url }) => (url.endsWith("/answer") ? undefined : { userId: "ann" }),
    });
    const { call } = await connect(url, mode, { responses: [accept({ approved: true })] });
    expect(textOf(await call("support", "refund 1"))).toContain("FORBIDDEN");
    expect(refunds).toEqual([]);
  });

  test("has the hook's user, metadata and assistants, and sees no error's text", async () => {
    const may = ({ action, assistant }) => action === "chat" && assistant === "support";
    const server = await serve({ authenticate: () => ({ userId: "ann", may, metadata: { plan: "free" } }) });
    const { client, call } = await connect(server.url, mode);
    expect((await client.listTools()).tools).toMatchObject([{ name: "support" }]);
    await expect(call("words", "a")).rejects.toThrow("There is no tool");
    const failed = await call("support", "fail");
    expect(textOf(failed)).toMatch(/^\w+: The run failed\.$/);
    expect(await runOf(server, failed)).toMatchObject({ userId: "ann", metadata: { plan: "free" } });
    await expect(connect((await serve({ token: "made-up-token" })).url, mode)).rejects.toThrow();
  });

  test.each([
    { who: "the client cancels", status: "cancelled" },
    { who: "the server closes", status: "completed" },
  ])("leaves a run $status when $who", async ({ status }) => {
    const [started, held] = [gate(), gate()];
    const work = () => started.open() ?? held.then(() => "done");
    const server = await serve({
      extra: ({ assistant, node, input, output }) => [assistant("slow", node("work", input, work, output))],
    });
    const { call, client } = await connect(server.url, mode);
    const [controller, reported] = [new AbortController(), gate()];
    const ended = call("slow", "a", { signal: controller.signal, onprogress: reported.open }).catch(() => {});
    await Promise.all([started, reported]);
    if (status === "cancelled") controller.abort();
    else await server.close().then(() => client.close());
    await ended;
    if (status === "completed") held.open();
    const statusNow = async () => (await server.container.eventStore.listRuns()).runs[0].status;
    await vi.waitFor(async () => expect(await statusNow()).toBe(status), 20_000);
  });
});

test("a form is answered on another server than the one that asked, only by its user, and only once", async () => {
  const first = await serve({ authenticate: byHeader });
  const container = new Container();
  container.registerEventStore(first.container.eventStore);
  const second = await serve({ authenticate: byHeader, container });
  async function round({ url }, userId, params) {
    const options = { responses: [], caller: { userId }, inputRequired: { autoFulfill: false } };
    const { client } = await connect(url, { pin: "2026-07-28" }, options);
    const request = { name: "support", arguments: { input: "refund 1" }, ...params };
    return client.callTool(request, { allowInputRequired: true });
  }
  const { inputRequests, requestState } = await round(first, "ann", {});
  await first.close();
  const answer = { requestState, inputResponses: { [Object.keys(inputRequests)[0]]: accept({ approved: true }) } };
  expect(textOf(await round(second, "bob", answer))).toContain("RUN_NOT_FOUND");
  expect(textOf(await round(second, "ann", { ...answer, name: "front" }))).toContain("not started by this tool");
  expect(second.refunds).toEqual([]);
  expect(textOf(await round(second, "ann", answer))).toBe("Turn 1: paid back 1");
  expect(textOf(await round(second, "ann", answer))).toBe("Turn 1: paid back 1");
  expect([first.refunds, second.refunds]).toEqual([[], ["1"]]);
});

test("a question of another MCP server is passed on to the client, and its answer back", async () => {
  const inner = await serve();
  const tool = await McpTool.connect({ url: `${inner.url}/api/mcp`, elicitation: true });
  onTestFinished(() => tool.close());
  const toolCalls = [{ id: "1", name: "support", arguments: '{"input":"refund 9"}' }];
  const plan = () => [{ role: "assistant", content: null, toolCalls }];
  const [calls, results] = [new Topic({ name: "calls" }), new OutputTopic({ name: "results" })];
  const { url } = await serve({
    extra: ({ assistant, node, input }) => [
      assistant("outer", node("plan", input, plan, calls), node("act", calls, tool, results)),
    ],
  });
  const { call, forms } = await connect(url, "auto", { responses: [accept({ approved: true })] });
  expect(textOf(await call("outer", "a"))).toBe("Turn 1: paid back 9");
  expect(forms).toMatchObject([{ requestedSchema: { required: ["approved"] } }]);
});

test("there is no MCP route unless it is asked for, and two tools cannot have one name", async () => {
  expect(await (await serve({ mcp: false })).refusal("/mcp", { jsonrpc: "2.0" })).toBe("404 ROUTE_NOT_FOUND");
  const { assistant, node, input, output } = desk(new Container());
  const assistants = ["a b", "a_b"].map((name) => assistant(name, node("echo", input, String, output)));
  expect(() => createServer({ assistants, mcp: true })).toThrow('would both be the MCP tool "a_b"');
});
