import * as topica from "@topica/core";
import { recordAssistantInvoke, recordNodeInvoke, recordToolInvoke, recordWorkflowInvoke } from "@topica/core";
import { all, assistantOf, each, eventsOf, input, node, output, same } from "@topica/fixtures/parts";
import ts from "typescript";
import { describe, expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

const logOf = async ({ eventStore }) =>
  (await eventStore.getEvents()).map((event) => [
    event.eventType,
    event.name,
    event.input ?? event.output ?? event.error?.message,
  ]);

describe.each([
  ["Tool", recordToolInvoke],
  ["Node", recordNodeInvoke],
  ["Workflow", recordWorkflowInvoke],
  ["Assistant", recordAssistantInvoke],
])("record%sInvoke", (level, record) => {
  test("stores the invoke before the function runs, and then its result", async () => {
    const container = inMemory();
    const add = record(async (a, b) => a + b + (await logOf(container)).length, { name: "add", container });

    expect(await add(10, 20)).toBe(31);
    expect(await logOf(container)).toEqual([
      [`${level}Invoke`, "add", [10, 20]],
      [`${level}Respond`, "add", 31],
    ]);
  });

  test("hands a stream on, and folds it into its final value, also when the reader leaves", async () => {
    const container = inMemory();
    const stream = record(each, { name: "stream", container });

    expect(await all(stream(["a", "b"]))).toEqual(["a", "b"]);
    await all(stream([1, 2]));
    for await (const _ of stream(["x", "y"])) break;
    expect((await logOf(container)).filter(([type]) => type === `${level}Respond`).map((row) => row[2])).toEqual([
      "ab",
      [1, 2],
      "x",
    ]);
  });

  test("records an error and rethrows the same one, also from the middle of a stream", async () => {
    const [container, error] = [inMemory(), new Error("down")];
    function* dying() {
      yield 1;
      throw error;
    }

    await expect(record(() => Promise.reject(error), { container })()).rejects.toBe(error);
    await expect(all(record(dying, { container })())).rejects.toBe(error);
    expect((await logOf(container)).map(([type]) => type)).toEqual(
      ["Invoke", "Failed", "Invoke", "Failed"].map((end) => level + end),
    );
  });
});

test("wrappers that are given one InvokeContext write one run", async () => {
  const container = inMemory();
  const context = { conversationId: "c1", assistantRequestId: "r1", invokeId: "i1" };
  const tool = recordToolInvoke((_, n) => n + 1, { name: "tool", container });
  const twice = recordAssistantInvoke(async (given, n) => tool(given, await tool(given, n)), {
    name: "twice",
    container,
  });
  await twice(context, 1);

  expect((await container.eventStore.getAgentEvents("r1")).map((event) => event.input ?? event.output)).toEqual([
    1, 1, 2, 2, 3, 3,
  ]);
  expect((await container.eventStore.getRun("r1")).status).toBe("completed");
});

test("a wrapped function that is given a node's ctx is part of that step", async () => {
  const inner = recordToolInvoke(vi.fn(same), { name: "inner" });
  const assistant = assistantOf(
    inMemory(),
    node("outer", input, (n, ctx) => inner(n, ctx), output),
  );
  const events = await eventsOf(assistant, (await assistant.run(1)).assistantRequestId, "ToolInvoke", "ToolRespond");

  expect(events.map(({ name, invocationId }) => `${name} ${invocationId}`)).toEqual(
    ["outer", "inner", "inner", "outer"].map((name) => `${name} outer.1`),
  );
});

test("as standard decorators they take the method's name, and a tool's invoke is not recorded twice", async () => {
  // Vitest does not compile standard decorators, so this class goes through TypeScript as a user's would.
  const source = `
    const { Tool, recordToolInvoke } = topica;
    class Search extends Tool {
      @recordToolInvoke async invoke(text, ctx) { return text.trim() + "!"; }
    }
    class Service {
      name = "service";
      @recordToolInvoke async *words(text) { yield* text.split(" "); }
    }`;
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: ts.ScriptTarget.ES2022 } });
  const { Search, Service } = new Function("topica", `${outputText}; return { Search, Service };`)(topica);
  const assistant = assistantOf(inMemory(), node("find", input, new Search({ name: "search" }), output));
  const { text, assistantRequestId } = await assistant.run(" hi ");

  expect([text, (await eventsOf(assistant, assistantRequestId, "ToolInvoke")).length]).toEqual(["hi!", 1]);
  topica.container.registerEventStore(new topica.InMemoryEventStore());
  await all(new Service().words("a b"));
  expect(await logOf(topica.container)).toEqual([
    ["ToolInvoke", "words", "a b"],
    ["ToolRespond", "words", "ab"],
  ]);
});
