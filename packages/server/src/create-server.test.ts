import { desk } from "@topica/fixtures/desk";
import fc from "fast-check";
import { Hono } from "hono";
import { Container, InputTopic, OutputTopic, readExport } from "topica";
import { createServer } from "topica/server";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { ROUTES } from "./create-server.ts";
import { gate, serve } from "./server.fixture.ts";

test("a run is started, listed, read and answered", async () => {
  const { call, json, refunds } = await serve();
  const start = { assistant: "front", input: "refund 7", assistantRequestId: "a/b ü?", conversationId: "c" };
  const path = `/runs/${encodeURIComponent("a/b ü?")}`;
  expect(await call("/runs", start)).toMatchObject({
    status: 202,
    body: { assistantRequestId: "a/b ü?", conversationId: "c" },
  });
  await vi.waitFor(async () => expect((await json(path)).status).toBe("waiting"), 20_000);
  expect(await json(path)).toMatchObject({
    hasCode: true,
    manifest: { name: "front" },
    children: [{ assistant: "support" }],
  });
  expect((await json("/runs")).runs).toHaveLength(1);
  expect((await json("/runs?children=true&status=waiting,failed")).runs).toHaveLength(2);

  const { waits } = await json("/waits");
  expect(waits).toMatchObject([{ run: { assistant: "front" }, wait: { kind: "approval", data: { name: "refund" } } }]);
  const answered = await call(`${path}/answer`, { waitId: waits[0].wait.id, value: { approved: true }, wait: true });
  expect(answered).toMatchObject({ status: 200, body: { status: "completed", text: "Turn 1: paid back 7" } });
  expect(refunds).toEqual(["7"]);
  expect((await json("/conversations/c")).turns).toMatchObject([{ text: "Turn 1: paid back 7" }]);
});

test("a run is forked, compared, exported, and read step by step", async () => {
  const { json, send, container } = await serve();
  await json("/runs", { assistant: "words", input: "a b", assistantRequestId: "old", wait: true });
  const { steps, sequence } = await json("/runs/old/steps");
  expect(await json(`/runs/old/steps/${steps[2].id}`)).toMatchObject({ input: "b", output: "B" });
  expect((await json(`/runs/old/steps?after=${sequence}`)).steps).toEqual([]);
  expect((await json("/runs/old/causes?output=0")).steps).toEqual([0, 1, 2, 3]);
  expect((await json("/runs/old/events?after=1&limit=1")).events).toMatchObject([{ eventType: "WorkflowInvoke" }]);
  const fork = await json("/runs/old/fork", { from: steps[2].id, input: "c", wait: true });
  expect((await json(`/runs/old/diff/${fork.assistantRequestId}`)).outputs).toEqual([
    { topic: "output", a: "A B", b: "A C" },
  ]);
  expect(await readExport(await (await send("/runs/old/export")).text())).toEqual(
    await container.eventStore.getAgentEvents("old"),
  );
});

test("a failed run is a result and not a failed request, and can be resumed", async () => {
  let broken = true;
  const { call, json } = await serve({
    extra: ({ assistant, node, input, output }) => [
      assistant(
        "shaky",
        node("work", input, (text) => (broken ? Promise.reject(new Error("no")) : text), output),
      ),
    ],
  });
  const failed = await call("/runs", { assistant: "shaky", input: "x", assistantRequestId: "r", wait: true });
  expect(failed).toMatchObject({ status: 200, body: { status: "failed", error: { code: "NODE_FAILED" } } });
  broken = false;
  expect(await json("/runs/r/resume", { wait: true })).toMatchObject({ status: "completed", text: "x" });
});

test("a server with no code reads, cancels, and stores answers and signals for whoever has it", async () => {
  const { order, json, refusal } = await serve({ assistants: [] });
  const { waiting } = await order.run({ item: "cups" }, { assistantRequestId: "r" });
  await order.run({ item: "pots" }, { assistantRequestId: "other" });
  expect(await json("/runs/r")).toMatchObject({ hasCode: false, explanation: { waiting } });
  expect(await refusal("/runs/r/answer", { waitId: waiting[0].id, value: "three" })).toBe("400 INVALID_VALUE");
  expect(await json("/runs/r/answer", { waitId: waiting[0].id, value: 3 })).toMatchObject({ status: "queued" });
  expect(await json("/runs/r/signal", { topic: "paid", value: true })).toMatchObject({ status: "queued" });
  expect(await refusal("/runs/r/resume", {})).toBe("409 RUN_INCOMPATIBLE");
  expect(await refusal("/runs", { input: "x" })).toBe("404 ASSISTANT_NOT_FOUND");
  expect((await order.resume("r").result()).outputs).toEqual([{ amount: 3, isPaid: true }]);
  expect(await json("/runs/other/cancel", "")).toMatchObject({ status: "cancelled" });
});

test("each mistake has its status and code", async () => {
  const { json, refusal, url } = await serve({ maxBodyBytes: 2000 });
  const { waiting } = await json("/runs", {
    assistant: "order",
    input: { item: "cups" },
    assistantRequestId: "r",
    wait: true,
  });
  const answer = { waitId: waiting[0].id, value: 1, wait: true };
  await json("/runs/r/answer", answer);
  const start = (more) => ({ assistant: "words", input: "a", ...more });
  for (const [expected, ...request] of [
    ["400 INVALID_JSON", "/runs", '{"input":'],
    ["400 INVALID_JSON", "/runs", Buffer.from('{"input":"é"}', "latin1")],
    ["400 INVALID_ARGUMENT", "/runs", { assistant: "words" }],
    ["400 INVALID_ARGUMENT", "/runs", { input: "which?" }],
    ["400 INVALID_ARGUMENT", "/runs", start({ conversation: "misspelt" })],
    ["400 INVALID_ARGUMENT", "/runs", start({ assistantRequestId: ".." })],
    ["400 INVALID_ARGUMENT", "/runs?status=fine"],
    ["400 INVALID_ARGUMENT", "/runs?since=soon"],
    ["400 INVALID_ARGUMENT", "/runs?since=01/02/2026"],
    ["400 INVALID_ARGUMENT", "/runs/r/updates", undefined, { "last-event-id": "7" }],
    ["400 INVALID_VALUE", "/runs", start({ input: 1 })],
    ["404 ASSISTANT_NOT_FOUND", "/runs", start({ assistant: "nobody" })],
    ["404 RUN_NOT_FOUND", "/runs/none"],
    ["404 RUN_NOT_FOUND", "/runs/%00/updates"],
    ["404 RUN_NOT_FOUND", "/runs/none/cancel", {}],
    ["404 STEP_NOT_FOUND", "/runs/r/fork", { from: "none" }],
    ["404 STEP_NOT_FOUND", "/runs/r/fork", { from: 99 }],
    ["404 WAIT_NOT_FOUND", "/runs/r/answer", { ...answer, waitId: "none" }],
    ["404 ROUTE_NOT_FOUND", "/nothing"],
    ["409 WAIT_CONFLICT", "/runs/r/answer", answer],
    ["409 RUN_CONFLICT", "/runs", start({ assistantRequestId: "r" })],
    ["413 LIMIT_EXCEEDED", "/runs", start({ input: "x".repeat(2000) })],
    ["413 LIMIT_EXCEEDED", "/runs", `{"assistant":"words","input":${"[".repeat(300)}${"]".repeat(300)}}`],
    ["415 UNSUPPORTED_MEDIA_TYPE", "/runs", start(), { "content-type": "text/plain" }],
  ]) {
    expect(await refusal(...request), JSON.stringify(request).slice(0, 100)).toBe(expected);
  }
  const body = ReadableStream.from(Array(10).fill(Buffer.alloc(1000, " ")));
  expect((await fetch(`${url}/api/runs`, { method: "POST", body, duplex: "half" })).status).toBe(413);
  expect((await json("/runs")).runs).toHaveLength(1);
  expect((await json("/runs", `\ufeff${JSON.stringify(start({ wait: true }))}`)).text).toBe("A");
});

test("a list that is too long is refused without a look at its items", async () => {
  const { json } = await serve();
  const many = Array(100_000).fill(1);
  for (const [path, body, problem] of [
    ["/runs/r/fork", { from: 0, rerun: many }, "at rerun: must have at most 1000 items"],
    ["/agui/support", { threadId: "t", runId: "r", messages: many }, "at messages: must have at most 10000 items"],
  ]) {
    expect(await json(path, body)).toEqual({ code: "INVALID_ARGUMENT", message: `The body is wrong: ${problem}` });
  }
});

test("runs past the limit get 429, and one that sleeps on a timer takes no slot", async () => {
  const held = gate();
  const { send, json } = await serve({
    maxRuns: 2,
    extra: ({ assistant, node, input, output }) => [
      assistant(
        "held",
        node("hold", input, (text) => held.then(() => text), output),
      ),
      assistant(
        "sleepy",
        node("sleep", input, (text) => output.of(text, { delayMs: 3_600_000 }), output),
      ),
    ],
  });
  await json("/runs", { assistant: "sleepy", input: "x", assistantRequestId: "s" });
  await vi.waitFor(async () => expect((await json("/runs/s")).status).toBe("waiting"), 20_000);
  const start = () => send("/runs", { assistant: "held", input: "x" });
  const responses = [await start(), ...(await Promise.all([start(), start(), start()]))];
  expect(responses.map(({ status }) => status).sort()).toEqual([202, 202, 429, 429]);
  expect(responses.find(({ status }) => status === 429).headers.get("retry-after")).toBe("1");
  held.open();
  await vi.waitFor(async () => expect((await start()).status).toBe(202), 20_000);
});

test("values that JSON lacks travel as plain JSON", async () => {
  const any = (Kind, name) => new Kind({ name, schema: z.any() });
  const value = { at: new Date(0), big: 2n, set: new Set([1]), map: new Map([["a", 1]]), bytes: Buffer.from("hi") };
  const { json } = await serve({
    extra: ({ assistant, node }) => [
      assistant(
        "rich",
        node("give", any(InputTopic, "in"), () => value, any(OutputTopic, "out")),
      ),
    ],
  });
  expect((await json("/runs", { assistant: "rich", input: null, wait: true })).outputs).toEqual([
    { at: "1970-01-01T00:00:00.000Z", big: "2", set: [1], map: { a: 1 }, bytes: "aGk=" },
  ]);
});

test("the OpenAPI document has every route, and real responses fit it", async () => {
  const { json } = await serve();
  await json("/runs", {
    assistant: "words",
    input: "flaky b",
    assistantRequestId: "r",
    conversationId: "r",
    wait: true,
  });
  await json("/runs", { assistant: "front", input: "refund 1", assistantRequestId: "w", wait: true });
  const { paths } = await json("/openapi.json");
  expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(ROUTES.length);
  expect(paths["/api/runs"].post.requestBody.content["application/json"].schema.required).toEqual(["input"]);
  const needsBody = (path) => paths[path].post.requestBody?.required ?? false;
  expect(["", "/{id}/answer", "/{id}/resume"].map((path) => needsBody(`/api/runs${path}`))).toEqual([
    true,
    true,
    false,
  ]);
  expect(Object.keys(paths["/api/runs/{id}/updates"].get.responses[204])).toEqual(["description"]);
  const readable = Object.entries(paths).filter(([, { get }]) => get?.responses[200].content["application/json"]);
  expect(readable).toHaveLength(15);
  for (const [path, { get }] of readable) {
    const body = await json(
      path
        .slice(4)
        .replace("{id}", "r")
        .replace("{assistant}", "support")
        .replace("{conversationId}", "r")
        .replace("{step}", "1")
        .replace("{other}", "w"),
    );
    expect(
      z.fromJSONSchema(get.responses[200].content["application/json"].schema).safeParse(body).error,
      path,
    ).toBeUndefined();
    // Parsing strips a field that the schema does not know.
    const { responses } = ROUTES.find(({ operationId }) => operationId === get.operationId);
    expect(responses[200]["application/json"].parse(body)).toEqual(body);
  }
});

test("it mounts in another app, below a path, and leaves that app's routes alone", async () => {
  const app = new Hono();
  app.post("*", (c, next) => c.req.json().then(next));
  app.route("/bot", createServer({ assistants: [desk(new Container()).words], token: "made-up-token" }));
  app.get("/bot/api/health", (c) => c.text("fine"));
  const headers = { authorization: "Bearer made-up-token", "content-type": "application/json" };
  const response = await app.request("/bot/api/runs", { method: "POST", headers, body: '{"input":"a","wait":true}' });
  expect((await response.json()).text).toBe("A");
  expect((await (await app.request("/bot/api/openapi.json", { headers })).json()).servers).toEqual([{ url: "/bot" }]);
  expect(await (await app.request("/bot/api/health")).text()).toBe("fine");
  expect((await app.request("/bot/api/runs")).status).toBe(401);
});

test("no body or query, however odd, is the server's failure", async () => {
  const { send, json, errors } = await serve();
  const { waiting } = await json("/runs", {
    assistant: "order",
    input: { item: "cups" },
    assistantRequestId: "r",
    wait: true,
  });
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.string({ unit: "binary" }),
    fc.constantFrom("\0", "\ud800", "__proto__", "x".repeat(300), -1, 1e308, undefined),
  );
  const valid = {
    "/runs": {
      assistant: "support",
      input: "hello",
      conversationId: "c",
      assistantRequestId: undefined,
      userId: "u",
      metadata: {},
      budget: {},
    },
    "/runs/r/answer": { waitId: waiting[0].id, value: "text" },
    "/runs/r/signal": { topic: "paid", value: true },
    "/runs/r/fork": { from: "0", input: { item: "pots" }, rerun: [], conversationId: undefined },
    "/runs/r/resume": { budget: undefined },
    "/agui/support": {
      threadId: "t",
      runId: "x",
      messages: [{ role: "user", content: "hi" }],
      forwardedProps: {},
      resume: undefined,
    },
  };
  const posts = fc.constantFrom(...Object.entries(valid)).chain(([path, body]) => {
    const changed = fc
      .tuple(fc.constantFrom(...Object.keys(body)), odd)
      .map(([key, value]) => JSON.stringify({ ...body, [key]: value }));
    return fc.tuple(fc.constant(path), fc.oneof({ arbitrary: changed, weight: 6 }, fc.json(), fc.uint8Array()));
  });
  const gets = fc
    .tuple(
      fc.constantFrom(
        "/runs",
        "/waits",
        "/stats",
        "/conversations/c",
        "/runs/r/steps",
        "/runs/r/causes",
        "/runs/r/events",
      ),
      fc.constantFrom("limit", "cursor", "status", "since", "search", "userId", "parentId", "after", "output"),
      odd,
    )
    .map(([path, name, value]) => [
      `${path}?${new URLSearchParams({ [name]: typeof value === "object" ? JSON.stringify(value) : value })}`,
    ]);
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof({ arbitrary: posts, weight: 3 }, gets), async (request) => {
      const response = await send(...request);
      const text = await response.text();
      statuses.add(response.status);
      expect(response.status, text).toBeLessThan(500);
      if (!response.ok)
        expect(JSON.parse(text)).toEqual({ code: expect.stringMatching(/^[A-Z_]+$/), message: expect.any(String) });
    }),
    { seed: 8, numRuns: 300, endOnFailure: true },
  );
  expect([...statuses]).toEqual(expect.arrayContaining([200, 202, 400, 404]));
  expect(errors).toEqual([]);
});
