import { setImmediate } from "node:timers/promises";
import { trace } from "@opentelemetry/api";
import { named, startCollector } from "@topica/fixtures/collector";
import { expect, it } from "vitest";
import {
  Assistant,
  Container,
  EventDrivenWorkflow,
  InMemoryEventStore,
  InputTopic,
  llmFunction,
  Node,
  OutputTopic,
  recordToolInvoke,
} from "../index.ts";
import { agentOf, calling, scripted } from "../llm/scripted.fixture.ts";

const ownSpan = (name) => trace.getTracer("app").startSpan(name).end();
const look = (options = {}) => llmFunction({ name: "look", description: "Looks.", execute: () => "seen", ...options });
const pathsOf = (spans) => spans.map(({ path }) => path).sort();
const tracesOf = (spans) => new Set(spans.map(({ traceId }) => traceId));
const [ERROR, LOOP] = [2, "agent > agent-loop"];

it("nests a run under the caller's span, and the user's spans under its tools, and a shutdown sends them", async () => {
  const { received } = await startCollector();
  const { model } = scripted(calling("look"), () => ownSpan("http") ?? "Done.");
  const assistant = agentOf(model, { functions: [look({ execute: () => setImmediate().then(() => ownSpan("sql")) })] });
  await trace.getTracer("app").startActiveSpan("request", (span) => assistant.run("Go").finally(() => span.end()));
  await assistant.container.shutdown();
  const inside = [
    "act",
    "act > functions",
    "act > functions > look",
    "act > functions > look > sql",
    "think",
    "think",
    "think > scripted",
    "think > scripted",
    "think > scripted > http",
  ];
  expect(pathsOf(received())).toEqual([
    "request",
    "request > agent",
    `request > ${LOOP}`,
    ...inside.map((path) => `request > ${LOOP} > ${path}`),
  ]);
});

it("gives each span its kind, component, context, topics, input and output", async () => {
  const collector = await startCollector();
  await agentOf(scripted("Hello.").model).run("Hi", { conversationId: "c", assistantRequestId: "r", userId: "u" });
  const spans = await collector.spans();
  const kinds = ["agent", "think", "scripted"].map(
    (name) => named(spans, name)[0].attributes["openinference.span.kind"],
  );
  expect(kinds).toEqual(["AGENT", "CHAIN", "LLM"]);
  for (const { name, attributes } of spans) {
    expect(attributes, name).toMatchObject({
      "topica.component.name": name.replace(".invoke", ""),
      "topica.assistant_request_id": "r",
      "session.id": "c",
      "user.id": "u",
      "input.value": expect.stringContaining("Hi"),
      "output.value": expect.stringContaining("Hello."),
    });
  }
  expect(named(spans, "agent")[0].attributes).toMatchObject({
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.agent.name": "agent",
  });
  expect(named(spans, "think")[0].attributes).toMatchObject({
    "topica.subscribed_topics": ["question"],
    "topica.publish_topics": ["reply"],
  });
});

it("keeps concurrent runs in traces of their own", async () => {
  const collector = await startCollector();
  const { model } = scripted(({ messages }) => (messages.length === 1 ? calling("look") : "Done."));
  const assistant = agentOf(model, { functions: [look()] });
  await Promise.all(Array.from({ length: 20 }, () => assistant.run("Go")));
  const spans = await collector.spans();
  expect(tracesOf(spans).size).toBe(20);
  expect(
    new Set(spans.map(({ traceId, attributes }) => traceId + attributes["topica.assistant_request_id"])).size,
  ).toBe(20);
});

it("puts a child run under the call that started it", async () => {
  const collector = await startCollector();
  const expert = agentOf(scripted("Yes.").model, { name: "expert" });
  const asking = { toolCalls: [{ id: "a", name: "expert", arguments: '{"input":"Well?"}' }] };
  await agentOf(scripted(asking, "Done.").model, { functions: [expert] }).run("Go");
  expect(pathsOf(await collector.spans())).toContain(
    `${LOOP} > act > functions > expert > expert > expert-loop > think > scripted`,
  );
});

it("goes on in the same trace when another container answers, whatever span is active there", async () => {
  const collector = await startCollector();
  const store = new InMemoryEventStore();
  const { model } = scripted(calling("look"), "Done.");
  const [first, second] = [new Container(), new Container()].map((container) => {
    container.registerEventStore(store);
    return agentOf(model, { functions: [look({ needsApproval: true })], container });
  });
  const { assistantRequestId, waiting } = await first.run("Go");
  expect(named(await collector.spans(), "agent")).toMatchObject([{ attributes: { "topica.suspended": true } }]);

  await trace
    .getTracer("app")
    .startActiveSpan("unrelated", () => second.answer(assistantRequestId, waiting[0].id, { approved: true }).result());
  const spans = await collector.spans();
  expect(tracesOf(spans).size).toBe(1);
  expect(pathsOf(spans)).toContain(`agent > ${LOOP} > act > functions > look`);
});

it("marks every level of a failed run, and resumes it in its trace", async () => {
  const collector = await startCollector();
  const assistant = agentOf(scripted(new RangeError("Too far"), "Fine.").model);
  await expect(assistant.run("Go", { assistantRequestId: "r" })).rejects.toThrow("Too far");
  const failed = await collector.spans();
  expect(failed).toMatchObject(
    Array(4).fill({
      status: { code: ERROR, message: expect.stringContaining("Too far") },
      events: [{ name: "exception" }],
    }),
  );
  expect(named(failed, "scripted")[0].attributes["error.type"]).toBe("RangeError");

  await assistant.resume("r").result();
  const spans = await collector.spans();
  expect([spans.length, tracesOf(spans).size]).toEqual([8, 1]);
});

it("ends every span of a run that is cancelled while a tool ignores its signal", async () => {
  const collector = await startCollector();
  const controller = new AbortController();
  const functions = [look({ execute: () => new Promise(() => controller.abort()) })];
  await expect(
    agentOf(scripted(calling("look")).model, { functions }).run("Go", { signal: controller.signal }),
  ).rejects.toThrow();
  expect(pathsOf(await collector.spans())).toContain(`${LOOP} > act > functions > look`);
});

it("a span that a node's generator opens after a yield has the tool as its parent", async () => {
  const collector = await startCollector();
  const node = Node.builder()
    .name("node")
    .subscribe(new InputTopic({ name: "in" }))
    .publishTo(new OutputTopic({ name: "out" }))
    .tool(async function* (messages) {
      yield messages;
      await setImmediate();
      ownSpan("late");
    });
  const workflow = EventDrivenWorkflow.builder().name("flow").node(node.build()).build();
  await Assistant.builder().name("agent").workflow(workflow).container(new Container()).build().run("Go");
  expect(pathsOf(await collector.spans())).toContain("agent > flow > node > node > late");
});

it("a recorded generator keeps its span across yields, lends it to no reader, and ends it on an early exit", async () => {
  const collector = await startCollector();
  async function* count() {
    try {
      for (let n = 1; ; n++) {
        yield `${n}`;
        ownSpan("after");
      }
    } finally {
      ownSpan("cleanup");
    }
  }
  for await (const n of recordToolInvoke(count, { name: "count", container: new Container() })()) {
    if (n === "2") break;
    ownSpan("reader");
  }
  const spans = await collector.spans();
  expect(pathsOf(spans)).toEqual(["count", "count > after", "count > cleanup", "reader"]);
  expect(named(spans, "count")[0].attributes["output.value"]).toBe("12");
});
