import * as topica from "@topica/core";
import { all, assistantOf, eventsOf, input, node, output, same, until, workflowOf } from "@topica/fixtures/parts";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

const SOURCE = `
class Plain {
  constructor(readonly container) {}
  @topica.recordToolInvoke async find(n) { return n + 1; }
  @topica.recordNodeInvoke twice(n) { return n * 2; }
  @topica.recordToolInvoke *count(n) { for (let at = 0; at < n; at++) yield at; }
  @topica.recordToolInvoke async *spell(text) { yield* text; }
  @topica.recordToolInvoke later(n) { return Promise.resolve(n); }
  @topica.recordToolInvoke broken() { throw new Error("no"); }
}
class Helped extends topica.Tool {
  @topica.recordToolInvoke async invoke(n, ctx) { return this.double(await this.look(n, ctx), ctx.invokeContext); }
  @topica.recordToolInvoke async look(n, ctx) { return n + 1; }
  @topica.recordNodeInvoke async double(n, invokeContext) { return n * 2; }
}
class Own extends topica.Assistant {
  @topica.recordAssistantInvoke invoke(input, options) { return super.invoke(input, options); }
  @topica.recordAssistantInvoke ask(input) { return this.invoke(input); }
  @topica.recordAssistantInvoke async greet(name) { return "Hello " + name; }
}
`;

const invokesIn = async ({ eventStore }) =>
  (await eventStore.getEvents())
    .filter(({ eventType }) => eventType.endsWith("Invoke"))
    .map(({ eventType, name }) => `${eventType} ${name}`);

describe.each([false, true])("with experimentalDecorators: %s", (experimentalDecorators) => {
  const { outputText } = ts.transpileModule(SOURCE, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, experimentalDecorators },
  });
  const { Plain, Helped, Own } = new Function("topica", `${outputText}; return { Plain, Helped, Own };`)(topica);

  test("each kind of method keeps its kind, and is recorded under its name", async () => {
    const plain = new Plain(inMemory());
    expect([
      plain.twice(2),
      [...plain.count(2)],
      await plain.find(1),
      await all(plain.spell("ab")),
      await plain.later(5),
    ]).toEqual([4, [0, 1], 2, ["a", "b"], 5]);
    expect(() => plain.broken()).toThrow("no");
    await until(async () => {
      const ends = (await plain.container.eventStore.getEvents()).filter(({ sequence }) => sequence === 2);
      expect(Object.fromEntries(ends.map(({ name, output, error }) => [name, output ?? error.message]))).toEqual({
        twice: 4,
        count: [0, 1],
        find: 2,
        spell: "ab",
        later: 5,
        broken: "no",
      });
    });
  });

  test("a tool's invoke is recorded once, and its helpers in the same run", async () => {
    const app = assistantOf(inMemory(), node("work", input, new Helped({ name: "helped" }), output));
    expect((await app.run(1, { assistantRequestId: "r" })).outputs).toEqual([4]);
    expect((await eventsOf(app, "r", "ToolInvoke")).map(({ name }) => name)).toEqual(["helped", "look", "double"]);
  });

  test("a helper that is given no ctx is recorded in the run that calls it, and deleted with its user", async () => {
    const [home, plain] = [inMemory(), new Plain(inMemory())];
    async function* work(n) {
      yield await plain.find(await plain.find(n));
    }
    const app = assistantOf(home, node("work", input, work, output));
    await Promise.all([1, 10].map((n) => app.run(n, { assistantRequestId: `r${n}`, userId: `u${n}` })));
    const found = async (id) => (await eventsOf(app, id, "ToolInvoke")).filter(({ name }) => name === "find");
    expect((await found("r1")).map((event) => event.input)).toEqual([1, 2]);
    expect((await found("r10")).map((event) => event.input)).toEqual([10, 11]);
    for (const userId of ["u1", "u10"]) await home.eventStore.deleteUser(userId);
    expect([...(await invokesIn(home)), ...(await invokesIn(plain.container))]).toEqual([]);
  });

  test("an assistant's invoke still gives a run, and its other methods go to its own container", async () => {
    const own = new Own({
      name: "own",
      container: inMemory(),
      workflow: workflowOf("flow", node("echo", input, same, output)),
    });
    expect([
      (await own.invoke(1).result()).outputs,
      (await own.ask(2).result()).outputs,
      await own.greet("Ann"),
    ]).toEqual([[1], [2], "Hello Ann"]);
    expect((await invokesIn(own.container)).filter((each) => each.startsWith("Assistant"))).toEqual([
      "AssistantInvoke own",
      "AssistantInvoke own",
      "AssistantInvoke greet",
    ]);
  });
});
