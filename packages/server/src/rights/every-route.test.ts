import {
  anyOf,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  llmFunction,
  OutputTopic,
  Topic,
} from "topica";
import { MockLLM } from "topica/testing";
import { describe, expect, test } from "vitest";
import { ROUTES } from "../create-server.ts";
import { client, serve } from "../server.fixture.ts";

/** What the owner said, which no other user may see. */
const SAID = "planted-by-owner";
/** What only the app knows, which no caller who may only chat may see. */
const INTERNAL = "planted-by-app";

/** An assistant with planted text in its prompt, its functions' descriptions, its errors, its logs and its child's input. */
function planted({ assistant, node }) {
  const fail = (what) => Promise.reject(new Error(`${INTERNAL} ${what}`));
  const execute = (_, ctx) => {
    ctx.log(`${INTERNAL} log`);
    return fail("function");
  };
  const functions = FunctionCallTool.builder().function(
    llmFunction({ name: "pay", description: INTERNAL, needsApproval: true, execute: () => "paid" }),
    llmFunction({ name: "broken", description: INTERNAL, execute }),
  );
  const model = MockLLM.builder()
    .systemMessage(`${INTERNAL} prompt`)
    .call(/^(pay|broken)/, ([, name]) => ({ name, arguments: {} }))
    .reply(/^fail/, () => fail("model"))
    .reply(/.*/s, "Done.");
  const [question, results] = [new InputTopic({ name: "question" }), new Topic({ name: "results" })];
  const [calls, brief] = [new Topic({ name: "calls", condition: hasToolCalls }), new Topic({ name: "brief" })];
  const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });
  const shop = assistant(
    "shop",
    node("think", anyOf(question, results), model.build(), calls, reply).retry({ maxAttempts: 1 }),
    node("act", calls, functions.build(), results),
  );
  const instruct = () => [{ role: "user", content: `${INTERNAL} brief` }];
  return [
    shop,
    assistant("manager", node("instruct", question, instruct, brief), node("delegate", brief, shop, reply)),
  ];
}

const CALLERS = {
  owner: { userId: "owner" },
  other: { userId: "other" },
  chat: { userId: "owner", may: ["chat"], metadata: { plan: INTERNAL } },
  none: { userId: "owner", may: [] },
};

/** The owner's runs, each with an id that is also its conversation's: finished, failed, waiting, and a parent with its child. */
async function world() {
  const made = [];
  const server = await serve({
    extra: (desk) => Object.assign(made, planted(desk)),
    authenticate: ({ headers }) => CALLERS[headers.get("x-caller")],
  });
  const [shop, manager] = made;
  const targets = [];
  for (const [assistant, word] of [
    [shop, "broken"],
    [shop, "fail"],
    [shop, "pay"],
    [manager, "manage"],
  ]) {
    const input = [
      { role: "system", content: `${INTERNAL} input` },
      { role: "user", content: `${word} ${SAID}` },
    ];
    const options = { assistantRequestId: word, conversationId: word, userId: "owner", metadata: { plan: INTERNAL } };
    const { waiting } = await assistant.run(input, options).catch(({ result }) => result);
    const { messages } = await server.container.eventStore.getMessages(word);
    const ids = { waitId: waiting[0]?.id ?? "none", inputId: messages[1].id, callId: messages[2]?.toolCalls?.[0].id };
    targets.push({ id: word, conversationId: word, assistant: assistant.name, word, ...ids });
  }
  const [child] = (await server.container.eventStore.listRuns({ parentId: "manage" })).runs;
  targets.push({ ...targets[3], id: child.assistantRequestId, assistant: "shop" });
  return { ...server, targets };
}

/** The bodies to post about a run. A POST route that is missing here fails the tests. */
const BODIES = {
  startRun: ({ id, assistant, word, conversationId }) => [
    { assistant, input: word, wait: true },
    { assistant, input: word, conversationId, wait: true },
    { assistant, input: word, assistantRequestId: id, wait: true },
    { assistant, input: word, replaces: id, wait: true },
    { assistant, input: word, follows: id, wait: true },
    { assistant, input: word, conversationId, whenBusy: "interrupt", wait: true },
    { assistant, input: word, conversationId, whenBusy: "steer", wait: true },
  ],
  regenerateRun: () => [{ wait: true }],
  deleteRun: () => [{}],
  answerWait: ({ waitId }) => [{ waitId, value: { approved: true }, wait: true }],
  signalRun: () => [{ topic: "none", value: 1, wait: true }],
  resumeRun: () => [{ wait: true }],
  forkRun: () => [{ from: 0, wait: true }],
  cancelRun: () => [{}],
  serveMcp: ({ id, assistant, word, waitId }) => {
    const _meta = {
      "io.modelcontextprotocol/protocolVersion": "2026-07-28",
      "io.modelcontextprotocol/clientInfo": { name: "test", version: "1" },
      "io.modelcontextprotocol/clientCapabilities": { elicitation: { form: {} } },
      progressToken: 1,
    };
    const request = (method, params) => ({ jsonrpc: "2.0", id: 1, method, params: { ...params, _meta } });
    const call = { name: assistant, arguments: { input: word } };
    const inputResponses = { [waitId]: { action: "accept", content: { approved: true } } };
    return [
      request("tools/list", {}),
      request("tools/call", call),
      request("tools/call", { ...call, requestState: id, inputResponses }),
    ];
  },
  stopChat: () => [{}],
  sendChat: ({ id, word, conversationId, waitId, callId, inputId }) => {
    const user = (messageId) => ({ id: messageId, role: "user", parts: [{ type: "text", text: word }] });
    const approval = { id: waitId, approved: true };
    const answer = { id, role: "assistant", parts: [{ type: "tool-pay", toolCallId: callId, approval }] };
    return [
      { id: conversationId, messages: [user("m"), answer] },
      { id: `new-${id}`, messages: [user("m"), answer] },
      { id: conversationId, messages: [user(inputId)] },
      { id: conversationId, messages: [user(inputId)], messageId: inputId },
      { id: conversationId, messages: [user(inputId)], trigger: "regenerate-message" },
      { id: conversationId, messages: [answer, user("next")] },
    ];
  },
  runAgUi: ({ id, word, conversationId: threadId, waitId }) => {
    const messages = [{ role: "user", content: word }];
    const resume = [
      { interruptId: `${encodeURIComponent(id)}/${waitId}`, status: "resolved", payload: { approved: true } },
    ];
    return [
      { threadId, runId: `next-${id}`, messages },
      { threadId: `new-${id}`, runId: id, messages },
      { threadId, runId: "resuming", messages, resume },
      { threadId, runId: "connecting", messages: [] },
    ];
  },
};

/** MCP repeats parts of the body in headers. */
const mcpHeadersOf = (body) =>
  body?.jsonrpc && {
    accept: "application/json, text/event-stream",
    "mcp-protocol-version": "2026-07-28",
    "mcp-method": body.method,
    ...(body.params.name && { "mcp-name": body.params.name }),
  };

/** Tries a route on each of the owner's runs, and returns each response with all of its text. */
async function tryRoute({ url, targets }, { route, operationId }, caller) {
  const { send } = client(url, { "x-caller": caller });
  const [method, pattern] = route.split(" /api");
  const responses = [];
  for (const target of targets) {
    const { id, assistant, conversationId } = target;
    const values = { id, other: id, step: "0", assistant, conversationId };
    const path = pattern.replace(/:(\w+)/g, (_, name) => encodeURIComponent(values[name]));
    const requests =
      method === "GET"
        ? [
            "",
            "?userId=owner&children=true&latest=true",
            `?parentId=${encodeURIComponent(id)}`,
            `?branch=${encodeURIComponent(id)}`,
          ].map((query) => [path + query, undefined])
        : BODIES[operationId](target).map((body) => [path, body]);
    for (const request of requests) {
      for (const accept of ["application/json", "text/event-stream"]) {
        const response = await send(...request, { accept, ...mcpHeadersOf(request[1]) });
        responses.push({ status: response.status, text: `${[...response.headers]} ${await response.text()}` });
      }
    }
  }
  return responses;
}

const holding = (responses, text) => responses.filter((response) => response.text.includes(text));
const ownersRuns = async ({ container }) => (await container.eventStore.listRuns({ userId: "owner" })).runs;

const FOR_CHAT = [
  "listRuns",
  "listWaits",
  "getConversation",
  "listConversations",
  "getMessages",
  "regenerateRun",
  "getRun",
  "streamUpdates",
  "startRun",
  "cancelRun",
  "runAgUi",
  "serveMcp",
  "sendChat",
  "resumeChat",
  "getChatMessages",
  "stopChat",
];

describe.each(ROUTES)("$route", (route) => {
  test("shows another user nothing of the owner's, and lets them change nothing", async () => {
    const server = await world();
    const before = await ownersRuns(server);
    const responses = await tryRoute(server, route, "other");
    expect(holding(responses, SAID)).toEqual([]);
    expect(holding(responses, '"owner"')).toEqual([]);
    expect(responses.filter(({ status }) => status >= 500 || status === 400)).toEqual([]);
    expect(await ownersRuns(server)).toEqual(before);
  });

  test("shows a caller who may only chat no prompt, manifest or detail of an error", async () => {
    const server = await world();
    const responses = await tryRoute(server, route, "chat");
    for (const text of [INTERNAL, "every-route.test", '"manifest"']) expect(holding(responses, text)).toEqual([]);
    expect(responses.some(({ status }) => status < 300)).toBe(FOR_CHAT.includes(route.operationId));
    expect(holding(responses, "paid")).toEqual([]);
  });

  test("refuses a caller who may do nothing", async () => {
    const server = await world();
    const before = await ownersRuns(server);
    const responses = await tryRoute(server, route, "none");
    // The action of an answer depends on its wait, and some of the runs have none.
    const statuses = responses.filter(({ text }) => !text.includes("WAIT_NOT_FOUND")).map(({ status }) => status);
    expect([...new Set(statuses)]).toEqual([403]);
    expect(await ownersRuns(server)).toEqual(before);
  });
});

test("the same requests find all the planted text for an owner who may inspect", async () => {
  const server = await world();
  const responses = [];
  for (const route of ROUTES) responses.push(...(await tryRoute(server, route, "owner")));
  const places = ["prompt", "input", "model", "function", "log", "brief"].map((place) => `${INTERNAL} ${place}`);
  for (const text of [SAID, ...places, "every-route.test", '"manifest"', '"owner"', "paid"])
    expect(holding(responses, text), text).not.toEqual([]);
});
