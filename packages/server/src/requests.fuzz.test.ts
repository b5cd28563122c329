// create-server.test.ts changes a body's top-level fields. These change any place of the chat protocols and of MCP.
import fc from "fast-check";
import { llmFunction } from "topica";
import { clientFunctions } from "topica/server";
import { MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { attachmentOf, partOf } from "./chat/attachments.ts";
import { agentOf, serve } from "./server.fixture.ts";

const seed = 23;
const INTERNAL = /Cannot read prop|is not a function|not iterable|Cannot convert|"INTERNAL"|"code":-32603/;
const odd = fc.oneof(
  fc.string({ minLength: 1 }),
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom(undefined, null, "", "\0", "\ud800", "__proto__", "x".repeat(300), "user", "tool", -1, [null], {
    toString: 1,
  }),
);

function* placesIn(value: object) {
  for (const [key, item] of Object.entries(value)) {
    yield [value, key];
    if (item && typeof item === "object") yield* placesIn(item);
  }
}

function changed(body: object, at: number, value: unknown): object {
  const copy = structuredClone(body);
  const places = [...placesIn(copy)];
  const [holder, key] = places[at % places.length];
  holder[key] = value;
  return copy;
}

/** The desk, and `copilot`, which on "go" waits for an approval and for its client. */
function serveCopilot() {
  const pay = llmFunction({ name: "pay", description: "Pay.", needsApproval: true, execute: () => "paid" });
  const locate = llmFunction({ name: "locate", description: "Locate.", client: true, result: z.string() });
  const model = MockLLM.builder().call(/^go/, { name: "pay" }, { name: "locate" }).reply(/^/, "Done.");
  return serve({ extra: (made) => [agentOf(made, "copilot", model, pay, locate, clientFunctions())] });
}

const eventsIn = (text: string) => [...text.matchAll(/^data: (\{.*)$/gm)].map(([, json]) => JSON.parse(json));

/** Sends what `prepare` gives, first as it is and then with one place changed. `ending` is how a whole answer ends. */
async function fuzz(server, prepare: (id: string) => unknown, ending: RegExp) {
  let count = 0;
  const seen = { taken: 0, refused: 0 };
  const post = async (change) => {
    const [path, body, headers] = await prepare(`c${++count}`);
    const response = await server.send(path, change(body), headers);
    return { status: response.status, text: await response.text() };
  };
  const unchanged = await post((body) => body);
  expect(unchanged).toEqual({ status: 200, text: expect.stringMatching(/Done\.|amount|paid back/) });
  const property = fc.asyncProperty(fc.nat(), odd, async (at, value) => {
    const { status, text } = await post((body) => changed(body, at, value));
    expect(status, text).toBeLessThan(500);
    expect(text).not.toMatch(INTERNAL);
    seen[status < 300 ? "taken" : "refused"]++;
    if (status >= 400) expect(text).toMatch(/"message":"[^"]/);
    if (status === 200) expect(text).toMatch(ending);
  });
  await fc.assert(property, { seed, numRuns: 60, endOnFailure: true });
  expect(Math.min(seen.taken, seen.refused)).toBeGreaterThan(5);
  expect(server.errors).toEqual([]);
}

const said = (id: string, text: string) => ({ id, role: "user", parts: [{ type: "text", text }] });
const UI_END = /data: \[DONE]\n\n$/;

test("a message from useChat is answered or refused, whatever is changed in it", async () => {
  const file = { type: "file", url: "data:image/png;base64,AAAA", mediaType: "image/png", filename: "a.png" };
  const messages = [{ id: "m1", role: "user", parts: [{ type: "text", text: "Hi" }, file] }];
  const prepare = (id) => [
    "/chat/copilot",
    { id, messages, trigger: "submit-message", messageId: null, whenBusy: "queue" },
  ];
  await fuzz(await serveCopilot(), prepare, UI_END);
});

test("so are its approvals and results", async () => {
  const server = await serveCopilot();
  const prepare = async (id) => {
    await (await server.send("/chat/copilot", { id, messages: [said("m1", "go")] })).text();
    const { messages } = await server.json(`/chat/copilot/${id}/messages`);
    for (const part of messages.at(-1).parts) {
      if (part.approval)
        Object.assign(part, { state: "approval-responded", approval: { ...part.approval, approved: true } });
      else if (part.toolCallId) Object.assign(part, { state: "output-available", output: "Oslo" });
    }
    return [
      "/chat/copilot",
      { id, messages: messages.map(({ metadata: _, ...rest }) => rest), messageId: messages.at(-1).id },
    ];
  };
  await fuzz(server, prepare, UI_END);
});

const AG_UI_END = /"type":"RUN_(FINISHED|ERROR)".*\n\n$/;

test("an AG-UI message with tools is answered or refused, whatever is changed in it", async () => {
  const content = [
    { type: "text", text: "Hi" },
    { type: "image", source: { type: "data", value: "AAAA", mimeType: "image/png" } },
  ];
  const parameters = { type: "object", properties: { dark: { type: "boolean" } }, required: ["dark"] };
  const tools = [{ name: "set_theme", description: "Set it.", parameters }];
  const prepare = (id) => [
    "/agui/copilot",
    { threadId: id, runId: id, messages: [{ id: "m1", role: "user", content }], tools },
  ];
  await fuzz(await serveCopilot(), prepare, AG_UI_END);
});

test("so are its answers to interrupts", async () => {
  const server = await serveCopilot();
  const prepare = async (id) => {
    const first = { threadId: id, runId: id, messages: [{ id: "m1", role: "user", content: "refund 7" }] };
    const { outcome } = eventsIn(await (await server.send("/agui/support", first)).text()).at(-1);
    const resume = [
      {
        interruptId: outcome.interrupts[0].id,
        status: "resolved",
        payload: { approved: true, arguments: { order: "8" } },
      },
    ];
    return ["/agui/support", { ...first, runId: `${id}-2`, resume }];
  };
  await fuzz(server, prepare, AG_UI_END);
});

test("an MCP call and its answer to a form get a result or an error, whatever is changed in them", async () => {
  const server = await serveCopilot();
  const version = "2026-07-28";
  const headers = {
    accept: "application/json, text/event-stream",
    "mcp-protocol-version": version,
    "mcp-method": "tools/call",
    "mcp-name": "support",
  };
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": version,
    "io.modelcontextprotocol/clientCapabilities": { elicitation: { form: {} } },
  };
  const call = (more) => ({
    jsonrpc: "2.0",
    id: 1,
    method: "tools/call",
    params: { name: "support", arguments: { input: "refund 7" }, _meta, ...more },
  });
  const prepare = async () => {
    const text = await (await server.send("/mcp", call(), headers)).text();
    const { inputRequests, requestState } = (eventsIn(text).at(-1) ?? JSON.parse(text)).result;
    const inputResponses = {
      [Object.keys(inputRequests)[0]]: { action: "accept", content: { approved: true, reason: "" } },
    };
    return ["/mcp", call({ requestState, inputResponses }), headers];
  };
  await fuzz(server, prepare, /"(result|error)":/);
});

test("any cursor, branch or last event id gets a page or a refusal", async () => {
  const { send, errors } = await serveCopilot();
  await send("/runs", { assistant: "support", input: "Hi", conversationId: "c", assistantRequestId: "r", wait: true });
  const path = fc.constantFrom(
    "/conversations",
    "/conversations/c/messages",
    "/chat/support/c/messages",
    "/runs/r/updates",
  );
  const text = fc.string({ unit: fc.constantFrom(..."019:.-,;=/%r ", "all", "9".repeat(20), "%00", "%ED%A0%80") });
  const property = fc.asyncProperty(
    path,
    fc.constantFrom("cursor", "branch", "limit", "include"),
    text,
    async (path, name, value) => {
      const response = await send(`${path}?${name}=${value}`, undefined, { "last-event-id": value });
      const body = await response.text();
      expect(response.status, body).toBeLessThan(500);
      if (!response.ok) expect(JSON.parse(body)).toEqual({ code: expect.any(String), message: expect.any(String) });
    },
  );
  await fc.assert(property, { seed, numRuns: 100, endOnFailure: true });
  expect(errors).toEqual([]);
});

test("an attachment comes back from its data URL", () => {
  const mediaType = fc.constantFrom("application/pdf", "text/plain;charset=utf-8");
  const part = fc.record({
    type: fc.constant("file"),
    data: fc.base64String(),
    mediaType,
    filename: fc.string({ minLength: 1 }),
  });
  fc.assert(
    fc.property(part, (given) => void expect(partOf(attachmentOf(given))).toEqual(given)),
    { seed, numRuns: 100 },
  );
});
