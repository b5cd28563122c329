import { InputTopic, OutputTopic } from "@topica/core";
import {
  assistantOf,
  each,
  eventsOf,
  failing,
  input,
  node,
  output,
  question,
  refusal,
  reply,
  same,
  topic,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { inMemory, onEveryStore } from "./processes.fixture.ts";

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
const circular = { list: [] };
circular.list.push(circular);

const BAD_VALUES = [
  ["a function", () => ({ order: { pay() {} } }), "UNSTORABLE_VALUE", /order\.pay/],
  ["a class instance", () => ({ at: new URL("http://localhost") }), "UNSTORABLE_VALUE", /at.*URL|URL.*at/],
  ["a circle", () => circular, "UNSTORABLE_VALUE", /list/],
  ["too large", () => "x".repeat(17 * 2 ** 20), "LIMIT_EXCEEDED", /maxValueBytes/],
  ["too deep", () => nested(100_000), "LIMIT_EXCEEDED", /maxValueDepth/],
] as const;

test.each(BAD_VALUES)("%s is refused as input, and fails the node that gives it", async (_, make, code, cause) => {
  const assistant = assistantOf(inMemory(), node("work", input, make, output));
  const expected = { code, message: expect.stringMatching(cause) };

  expect(await refusal(assistant.run(make()))).toMatchObject(expected);
  expect(await assistant.container.eventStore.getEvents()).toEqual([]);
  const error = await refusal(assistant.run(1));
  expect(error).toMatchObject(expected);
  expect((await eventsOf(assistant, error.result.assistantRequestId)).at(-1).eventType).toBe("AssistantFailed");
});

test("a value off its schema is refused with its topic and path, and one on it gets the schema's defaults", async () => {
  const order = new InputTopic({ name: "order", schema: z.object({ count: z.number().default(1) }) });
  const bill = new OutputTopic({ name: "bill", schema: z.object({ lines: z.array(z.number().max(5)) }) });
  const assistant = assistantOf(
    inMemory(),
    node("price", order, ({ count }) => ({ lines: [count] }), bill),
  );

  expect((await refusal(assistant.run({ count: "two" }))).message).toMatch(/"order".*count/);
  expect((await refusal(assistant.run({ count: 9 }))).message).toMatch(/"price".*"bill".*lines\[0\]/);
  expect((await assistant.run({})).outputs).toEqual([{ lines: [1] }]);
});

test.each([
  ["text for a topic without a schema", () => "plain", /"reply".*Message\[\]/],
  ["a value for a topic that it lacks", () => topic("other").of(1), /"other".*publishTo/],
  ["a timer with no time", () => reply.of([], { delayMs: Number.NaN }), /delayMs/],
  ["an error that is none", () => Promise.reject(null), /threw null/],
])("a node that gives %s fails with the cause", async (_, work, cause) => {
  expect((await refusal(assistantOf(inMemory(), node("work", question, work, reply)).run("Hi"))).message).toMatch(
    cause,
  );
});

test.each([
  { conversationId: "" },
  { conversationId: "a\0b" },
  { assistantRequestId: "\ud83d" },
  { userId: 7 },
  { budget: { token: 5 } },
  { budget: { tokens: -1 } },
  { budget: 1000 },
  { metadata: "text" },
  { signal: new AbortController() },
  { deltas: "every" },
  { timers: "skip" },
  "c1",
  null,
])("the options %j are refused, and nothing is stored", async (options) => {
  const assistant = assistantOf(inMemory(), node("work", input, same, output));

  expect((await refusal(assistant.run(1, options))).code).toBe("INVALID_ARGUMENT");
  expect(await assistant.container.eventStore.getEvents()).toEqual([]);
});

test("too many events fail the run, also from an endless generator", async () => {
  function* endless() {
    while (true) yield 1;
  }
  for (const work of [endless, () => each(Array(45).fill(1))]) {
    const assistant = assistantOf(inMemory({ maxEventsPerRun: 50 }), node("work", input, work, output));

    expect((await refusal(assistant.run(1))).message).toContain("maxEventsPerRun");
  }
});

onEveryStore((newProcess) => {
  const text = "nul \0, half \ud83d, literal \\u0000, '; drop table topica_runs; --";

  test("odd values, keys and error messages come back exactly", async () => {
    const value = {
      [text]: [text, new Date(1), 2n, new Map([[1, new Set([Number.NaN])]]), Uint8Array.of(0), undefined],
      $: "date",
    };
    const log = (given, ctx) => {
      ctx.log(text, given);
      return given;
    };
    const assistant = assistantOf(newProcess(), node("echo", input, log, output), node("bad", input, failing(text)));
    const { result } = await refusal(assistant.run(value, { metadata: value }));
    const later = assistant.withContainer(newProcess());
    const error = await refusal(later.attach(result.assistantRequestId).result());

    expect([error.result.outputs, error.cause.message]).toStrictEqual([[value], text]);
    const [logged] = await eventsOf(later, result.assistantRequestId, "Log");
    expect([logged.message, logged.data, logged.invokeContext.metadata]).toStrictEqual([text, value, value]);
  });
});
