import { setTimeout as sleep } from "node:timers/promises";
import { InputTopic, llmFunction, Topic } from "@topica/core";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { crashTest, MockLLM } from "topica/testing";
import * as v from "valibot";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { eventsOf, isolated } from "../patterns.fixture.ts";
import { agentOn, caller, expectReplay, promptOf } from "./agents.fixture.ts";

const agentWith = (options, args = {}, container = isolated()) =>
  agentOn(caller({ name: "f", arguments: args }).build(), container)
    .function(llmFunction({ name: "f", description: "", ...options }))
    .build();
const told = async (...args) => (await agentWith(...args).run("go")).text.slice("said ".length);

test("a function that outlasts its timeout is aborted, and the model is told", async () => {
  const signals = [];
  const execute = (_, ctx) => {
    signals.push(ctx.signal);
    return new Promise(() => {});
  };
  expect(await told({ timeoutMs: 5, execute })).toBe(
    'Error: Function "f" took longer than its timeout of 5 ms. It may still have taken effect.',
  );
  expect(signals).toMatchObject([{ aborted: true }]);
});

test("a retry keeps the call's key and finished steps, also across crashes, and replays", async () => {
  const effects = [];
  const keys = new Set();
  const agent = agentWith({
    retry: { maxAttempts: 3, backoffMs: 1 },
    async execute(_, ctx) {
      keys.add(ctx.idempotencyKey);
      await ctx.step("charge", () => effects.push("charge"));
      if (ctx.attempt < 3) throw new Error("busy");
      return `attempt ${ctx.attempt}`;
    },
  });
  const result = await agent.run("go");
  expect([result.text, effects, keys.size]).toEqual(["said attempt 3", ["charge"], 1]);
  expect(await eventsOf(agent, result.assistantRequestId, "ToolFailed")).toHaveLength(2);
  await expectReplay(agent, result);
  expect(await crashTest(agent, "go")).toMatchObject({ passed: true });
  const execute = (_, ctx) => Promise.reject(new Error(`attempt ${ctx.attempt}`));
  expect(await told({ retry: { maxAttempts: 2, backoffMs: 0 }, execute })).toBe("Error: attempt 2");
  expect(await told({ retry: { maxAttempts: 2, when: () => false }, execute })).toBe("Error: attempt 1");
});

test("a model sees a long result up to its bound, in later turns too, and can read the rest", async () => {
  const model = MockLLM.builder()
    .call(/^go$/, { name: "f" })
    .call(/callId "(.+)"/, ([, callId]) => ({ name: "read_result", arguments: { callId, search: "needle" } }))
    .reply(/./, "ok")
    .build();
  const long = llmFunction({
    name: "f",
    description: "",
    maxResultCharacters: 100,
    execute: () => `${"x".repeat(5000)}needle`,
  });
  const agent = agentOn(model).function(long).build();
  await expectReplay(agent, await agent.run("go", { conversationId: "c" }));
  await agent.run("thanks", { conversationId: "c" });
  const [, , shown, , found] = promptOf(model);
  expect(shown).toMatch(/^x{100}\n\[This result has 5006 characters/);
  expect(found).toMatch(/^At 5000: x+needle$/);
  expect((await agent.container.eventStore.getMessages("c")).messages[2].content).toHaveLength(5006);
});

test("a client's function is a wait whose checked answer is the result", async () => {
  const agent = agentWith({ client: true, result: z.object({ city: z.string() }) }, { precise: true });
  const { assistantRequestId: id, waiting } = await agent.run("go");
  expect(waiting).toMatchObject([
    { kind: "client", callId: expect.any(String), data: { name: "f", arguments: { precise: true } } },
  ]);
  await expect(agent.answer(id, waiting[0].id, { town: "Oslo" }).result()).rejects.toMatchObject({
    code: "INVALID_VALUE",
  });
  await expectReplay(agent, await agent.run("go"));
  const result = await agent.answer(id, waiting[0].id, { city: "Oslo" }).result();
  expect(result.text).toBe('said {"city":"Oslo"}');
  await expectReplay(agent, result);

  const next = await agent.run("go");
  const failed = await agent.answer(next.assistantRequestId, next.waiting[0].id, { error: "Denied." }).result();
  expect(failed.text).toBe("said Error: Denied.");
  await expectReplay(agent, failed);
  const last = await agent.run("go");
  const silent = await agent.answer(last.assistantRequestId, last.waiting[0].id, { error: "" }).result();
  expect(silent.text).toBe("said Error: The client's function failed.");

  const approved = agentWith({ client: true, needsApproval: true });
  const answer = ({ kind }) => (kind === "client" ? "here" : { approved: true });
  expect(await crashTest(approved, "go", { answer })).toMatchObject({ passed: true, result: { text: "said here" } });
  const late = await crashTest(agentWith({ client: true, timeoutMs: 60_000 }), "go");
  expect(late).toMatchObject({
    passed: true,
    result: { text: "said Error: The client did not answer within 60000 ms." },
  });
  expect(() => agentWith({ client: true, execute() {} })).toThrow('There is no option "execute"');
});

test("async refinements work in parameters and output, and on a topic are refused without ending the process", async () => {
  const known = z
    .string()
    .refine(async (id) => (id === "boom" ? Promise.reject(new Error("lookup failed")) : id === "a"), "unknown");
  const options = { parameters: z.object({ id: known }), execute: ({ id }) => id };
  expect(await Promise.all(["a", "b", "boom"].map((id) => told(options, { id })))).toEqual([
    "a",
    "The arguments are invalid: at id: unknown",
    "The arguments are invalid: lookup failed",
  ]);
  const model = MockLLM.builder().reply(/./, { id: "a" }).build();
  expect((await agentOn(model).output(options.parameters).build().run("hi")).outputs).toEqual([{ id: "a" }]);
  await expect(agentOn(model).input(known).build().run("boom")).rejects.toThrow("its schema is asynchronous");
  await sleep(5);
});

test("dates and big integers are asked for as JSON and arrive as themselves", async () => {
  const parameters = z.object({
    at: z.date(),
    ids: z.array(z.bigint()).optional(),
    until: z.union([z.literal("never"), z.date()]).optional(),
  });
  const options = {
    parameters,
    execute: ({ at, ids, until }) => [at.toISOString(), ...(ids ?? []).values(), until?.getUTCFullYear()],
  };
  expect(llmFunction({ name: "f", ...options }).spec.parameters.properties.at).toEqual({
    type: "string",
    format: "date-time",
  });
  expect(
    await told(options, { at: "2026-03-01T10:00:00+01:00", ids: ["12345678901234567890"], until: "2027-01-01" }),
  ).toBe('["2026-03-01T09:00:00.000Z","12345678901234567890",2027]');
  expect(await told(options, { at: "2026-03-01T10:00" })).toContain("T10:00:00.000Z");
  for (const at of ["2026-02-30", "tomorrow", 5])
    expect(await told(options, { at })).toContain("The arguments are invalid: at at");
});

test.each([
  ["valibot", toStandardJsonSchema(v.object({ n: v.number() }))],
  ["ArkType", type({ n: "number" })],
])("a schema of %s serves for parameters, input and output", async (_, schema) => {
  const options = { parameters: schema, execute: ({ n }) => n + 1 };
  expect(llmFunction({ name: "f", ...options }).spec.parameters).toMatchObject({
    properties: { n: { type: "number" } },
    required: ["n"],
  });
  expect(await told(options, { n: 1 })).toBe("2");
  expect(await told(options, { n: "oops" })).toContain("The arguments are invalid: at n: ");
  const model = MockLLM.builder()
    .reply(/cannot be used/, { n: 2 })
    .reply(/./, { n: "two" })
    .build();
  const agent = agentOn(model).input(schema).output(schema).build();
  expect((await agent.run({ n: 1 })).outputs).toEqual([{ n: 2 }]);
  await expect(agent.run({ n: "1" })).rejects.toMatchObject({ code: "INVALID_VALUE" });
});

test.each([
  ["a bare valibot schema", v.object({ n: v.number() }), "toStandardJsonSchema"],
  ["the AI SDK's wrapper", { jsonSchema: { type: "object" }, validate: undefined }, "must come from"],
  [
    "a schema with no JSON form",
    toStandardJsonSchema(v.object({ at: v.symbol() })),
    "cannot be written as JSON Schema",
  ],
])("%s is refused when it is defined", (_, schema, message) => {
  expect(() => llmFunction({ name: "f", description: "", parameters: schema, execute() {} })).toThrow(message);
  for (const Kind of [Topic, InputTopic]) expect(() => new Kind({ name: "t", schema })).toThrow(message);
  expect(() => agentOn(caller().build()).output(schema).build()).toThrow(message);
});

test("results reach the model as what they are", async () => {
  const listing = [{ type: "file", name: "a.pdf", size: 3, url: "https://example.com/a.pdf" }];
  expect(await told({ execute: () => listing })).toBe(JSON.stringify(listing));
  expect(await told({ execute: () => ({ failed: [new RangeError("too far")] }) })).toBe(
    '{"failed":[{"name":"RangeError","message":"too far"}]}',
  );
  const shared = { n: 1 };
  const order = { shared, again: shared, lines: new Map() };
  order.lines.set("first", { order });
  expect(await told({ execute: () => order })).toBe(
    '{"shared":{"n":1},"again":{"n":1},"lines":{"first":{"order":"[Circular]"}}}',
  );
  const tooLarge = await told({ execute: () => "x".repeat(5000) }, {}, isolated({ maxValueBytes: 2000 }));
  expect(tooLarge).toMatch(/^The call ran, but its result cannot be shown: /);
});

test("fifteen parallel calls may listen to ctx.signal", async () => {
  const warnings = [];
  const listener = (warning) => warnings.push(warning.name);
  process.on("warning", listener);
  onTestFinished(() => void process.off("warning", listener));
  const wait = llmFunction({ name: "wait", description: "", execute: (_, { signal }) => sleep(20, "ok", { signal }) });
  const { text } = await agentOn(caller(...Array(15).fill("wait")).build())
    .function(wait)
    .build()
    .run("go");
  expect([text.match(/ok/g).length, warnings]).toEqual([15, []]);
});
