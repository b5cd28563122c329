import {
  assistantOf,
  draft,
  each,
  eventsOf,
  failing,
  input,
  Model,
  node,
  output,
  question,
  refusal,
  reply,
  same,
  topic,
  workflowOf,
} from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

/** A cached node, and a function that runs it on each value and gives those that reached the tool. */
function caching(policy, container = inMemory(), tool = same) {
  const work = vi.fn(tool);
  const assistant = assistantOf(container, draft("work", input, work, output).cache(policy).build());
  const missesOf = async (...values) => {
    work.mockClear();
    for (const value of values) await assistant.run(value);
    return work.mock.calls.map(([value]) => value);
  };
  return { assistant, missesOf, container };
}

test("a hit gives the same value, runs no tool, shows in the log and is counted, until the cache is cleared", async () => {
  const { assistant, missesOf, container } = caching();
  expect(await missesOf(new Date(1), new Date(2))).toHaveLength(2);
  const { assistantRequestId, outputs } = await assistant.run(new Date(1));

  expect(outputs).toEqual([new Date(1)]);
  expect(await eventsOf(assistant, assistantRequestId, "CacheHit", "ToolInvoke")).toMatchObject([
    { eventType: "CacheHit" },
  ]);
  expect(await container.cache.stats("flow/work")).toMatchObject({ hits: 1, misses: 2 });
  await container.cache.clear("flow/work");
  expect(await missesOf(new Date(1))).toHaveLength(1);
});

test("a hit routes and branches as the tool's own values did", async () => {
  const other = topic("other");
  const work = vi.fn(() => each([1, other.of(2), 3]));
  const assistant = assistantOf(
    inMemory(),
    draft("work", input, work, output, other).cache().build(),
    node("tag", other, String, output),
  );

  expect((await assistant.run(0)).outputs).toEqual((await assistant.run(0)).outputs);
  expect(work).toHaveBeenCalledOnce();
});

test("a user's key, a version, a predicate and a bound each decide what is kept", async () => {
  expect(await caching({ key: (text) => text.toLowerCase() }).missesOf("a", "A", "b")).toEqual(["a", "b"]);
  expect(await caching({ when: (n) => n > 0 }).missesOf(0, 0, 1, 1)).toEqual([0, 0, 1]);
  expect(await caching({ maxEntries: 2 }).missesOf(1, 2, 1, 3, 1, 2)).toEqual([1, 2, 3, 2]);
  const container = inMemory();
  await caching({ version: 1 }, container).missesOf("a");
  expect(await caching({ version: 1 }, container).missesOf("a")).toEqual([]);
  expect(await caching({ version: 2 }, container).missesOf("a")).toEqual(["a"]);
});

test("a TTL may be worked out from each value", async () => {
  const clock = new FakeClock();
  const { missesOf } = caching({ ttlMs: same }, inMemory({ clock }));
  await missesOf(100, 300);
  await clock.advance(200);

  expect(await missesOf(100, 300)).toEqual([100]);
});

test("neither an error nor a value that a topic refuses is cached", async () => {
  const work = vi.fn(same).mockImplementationOnce(failing()).mockReturnValueOnce("no messages");
  const assistant = assistantOf(inMemory(), draft("work", question, work, reply).cache().build());
  await refusal(assistant.run("Hi"));
  await refusal(assistant.run("Hi"));

  expect((await assistant.run("Hi")).text).toBe("Hi");
});

test("a model's key holds its name, its settings and the conversation, and a hit uses no tokens", async () => {
  const container = inMemory();
  const callsOf = async (settings, options = {}) => {
    const think = draft("think", question, new Model(() => "Hello", settings), reply).cache();
    return (await assistantOf(container, think.build()).run("Hi", options)).usage.modelCalls;
  };

  expect([await callsOf({}), await callsOf({}, { conversationId: "c1" })]).toEqual([1, 0]);
  expect(await callsOf({}, { conversationId: "c1" })).toBe(1);
  expect([await callsOf({ model: "other" }), await callsOf({ systemMessage: "Be brief." })]).toEqual([1, 1]);
});

test("a cache that is down counts as a miss, and its errors are reported", async () => {
  const { missesOf, container } = caching();
  const onError = vi.fn();
  container.observe({ onError });
  for (const method of ["get", "set"]) vi.spyOn(container.cache, method).mockRejectedValue(new Error(method));

  expect(await missesOf(1, 1)).toEqual([1, 1]);
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual(["get", "set", "get", "set"]);
});

test("the rules see the input and who asks, beside the output", async () => {
  const clock = new FakeClock();
  const when = vi.fn((_, { fresh }) => !fresh);
  const policy = { when, ttlMs: (_, { keepMs }) => keepMs };
  const { assistant, missesOf } = caching(policy, inMemory({ clock }), () => "answer");
  const [fresh, short, long] = [{ fresh: true, keepMs: 300 }, { keepMs: 100 }, { keepMs: 300 }];
  await assistant.run(long, { userId: "ann" });
  expect(when).toHaveBeenCalledExactlyOnceWith("answer", long, expect.objectContaining({ userId: "ann" }));
  await missesOf(fresh, short);
  await clock.advance(200);

  expect(await missesOf(fresh, short, long)).toEqual([fresh, short]);
});

test("a bound in bytes keeps the outputs that were used last", async () => {
  const { missesOf } = caching({ maxBytes: 2500 }, inMemory(), (letter) => letter.repeat(1000));
  expect(await missesOf("a", "b", "a", "c", "a", "b", "long", "long", "a")).toEqual([
    "a",
    "b",
    "c",
    "b",
    "long",
    "long",
  ]);
  expect(() => caching({ maxBytes: "1 MB" })).toThrow("maxBytes must be a number of at least 1");
});

const asking = (text, ctx) => ctx.ask(text);
test.each([
  ["itself", asking],
  [
    "in a child run",
    async (text, ctx) => (await ctx.run(workflowOf("inner", node("ask", input, asking, output)), text)).outputs[0],
  ],
])("the result of a step that asked a person %s is not served to the next one", async (_, tool) => {
  const { assistant } = caching(undefined, inMemory(), tool);
  for (const userId of ["ann", "bob"]) {
    const { assistantRequestId, waiting } = await assistant.run("Your name?", { userId });
    const { outputs } = await assistant.answer(assistantRequestId, waiting[0].id, userId).result();
    expect(outputs).toEqual([userId]);
  }
});
