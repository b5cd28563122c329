import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import {
  allOf,
  Command,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  invoke,
  LLMCommand,
  Node,
  textOf,
} from "@topica/core";
import {
  agent,
  assistantOf,
  calling,
  draft,
  each,
  eventsOf,
  fn,
  functions,
  input,
  Model,
  node,
  output,
  question,
  refusal,
  reply,
  results,
  same,
  topic,
  workflowOf,
} from "@topica/fixtures/parts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { anyOf, FunctionTool, hasToolCalls } from "../index.ts";
import { inMemory } from "./processes.fixture.ts";
import { replay } from "./replay.ts";

const [a, b] = [topic("a"), topic("b")];

test("a workflow, a node, a tool and a model each run on their own, recorded under their names", async () => {
  const container = inMemory();
  const options = { container, userId: "ann" };
  const runs = [
    workflowOf(
      "flow",
      node("double", input, (n) => n * 2, output),
    ).invoke(2, options),
    invoke(
      node("add", allOf(a, b), ([x, y]) => x + y, a),
      [1, 2],
      options,
    ),
    invoke(new FunctionTool({ name: "letters", function: (text) => each(text) }), "ab", options),
    invoke(new Model(({ messages }) => `re: ${textOf(messages)}`), "hi", options),
  ];
  const outputs = await Promise.all(runs.map(async (run) => (await run.result()).outputs));
  expect(outputs).toEqual([[4], [3], ["a", "b"], [[{ role: "assistant", content: "re: hi" }]]]);
  const stored = (await container.eventStore.listRuns({ userId: "ann", status: "completed" })).runs;
  expect(stored.map(({ assistant }) => assistant).sort()).toEqual(["add", "flow", "letters", "model"]);
  expect(() => invoke(same, 1)).toThrow("invoke takes a built workflow, node, tool or model");
});

describe("a model of one's own", () => {
  test("has its invoke called in a node, also as a derived copy, and what it masks stays out", async () => {
    class Masking extends Model {
      #mask = "*";
      invoke(messages, ctx) {
        return super.invoke(
          messages.map((each) => ({ ...each, content: each.content.replace(/\d/g, this.#mask) })),
          ctx,
        );
      }
    }
    const model = new Masking(({ messages }) => (textOf(messages.at(-1)) === "pin *" ? calling("f") : "ok"));
    const app = assistantOf(
      inMemory(),
      ...agent(
        model.derive({ systemMessage: "Help." }),
        fn("f", () => "code 7"),
      ),
    );
    for (const text of ["pin 1", "and 2"]) await app.run(text, { conversationId: "c" });
    expect(model.prompts.at(-1)).toEqual([
      "system: Help.",
      "user: pin *",
      "assistant: f()",
      "tool: code *",
      "assistant: ok",
      "user: and *",
    ]);
  });

  test.each([LLMCommand, Command])(
    "gets its registered command wherever it is used, and that shows in the manifest",
    async (Base) => {
      class Own extends Model {}
      class Polite extends Base {
        invoke(given, ctx) {
          return super.invoke(`${textOf(given)}, please`, ctx);
        }
      }
      Command.register(Own, (tool) => new Polite(tool));
      const model = new Own(() => "ok");
      const app = assistantOf(
        inMemory(),
        node("in-node", question, model, reply),
        node("in-code", question, (_, ctx) => model.invoke("Coffee", ctx), reply),
      );
      await app.run("Tea");
      expect(model.prompts.sort()).toEqual([["user: Coffee, please"], ["user: Tea, please"]]);
      expect(app.toJSON().workflow.nodes.map(({ command }) => command)).toEqual(["Polite", undefined]);
    },
  );
});

test("subscribe with several sources is allOf, and a second subscribe warns", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const builder = Node.builder().name("n").tool(same);
  expect(builder.subscribe(a, b).build().toJSON().subscribe).toEqual({ allOf: ["a", "b"] });
  expect(warn).not.toHaveBeenCalled();
  expect(builder.subscribe(a).subscribe(b).build().toJSON().subscribe).toBe("b");
  expect(warn.mock.calls[0][0]).toMatch(/allOf\(a, b\).*anyOf\(a, b\)/);
});

describe("questions", () => {
  test("a node's own code asks, and its questions and steps are not repeated", async () => {
    let looked = 0;
    const even = z.number().refine((n) => n % 2 === 0);
    const tool = async (_, ctx) => {
      const name = await ctx.ask("Who?", { schema: z.string() });
      await ctx.step("look", () => ++looked);
      return [name, await ctx.ask("An even number?", { schema: even })];
    };
    const app = assistantOf(inMemory(), node("form", input, tool, output));
    let result = await app.run(null, { assistantRequestId: "r" });
    expect((await refusal(app.answer("r", result.waiting[0].id, 5).result())).code).toBe("INVALID_VALUE");
    const asked = [];
    for (const answer of ["Ann", 3, 4]) {
      asked.push(result.waiting[0].data);
      result = await app.answer("r", result.waiting[0].id, answer).result();
    }
    expect([asked, result.outputs, looked]).toEqual([["Who?", "An even number?", "An even number?"], [["Ann", 4]], 1]);
    expect(await replay(app, await eventsOf(app, "r"))).toEqual({ matches: true });
  });

  test("an answer goes to those of several topics that take it", async () => {
    const amount = new InWorkflowInputTopic({ name: "amount", schema: z.number() });
    const comment = new InWorkflowInputTopic({ name: "comment", schema: z.string() });
    const asked = new InWorkflowOutputTopic({ name: "asked", schema: z.string(), answerOn: [amount, comment] });
    const app = assistantOf(
      inMemory(),
      node("ask", input, () => "How much?", asked),
      node("pay", amount, (n) => `paid ${n}`, output),
      node("note", comment, (text) => `noted ${text}`, output),
    );
    const answered = async (value) => {
      const { assistantRequestId, waiting } = await app.run(null);
      return app.answer(assistantRequestId, waiting[0].id, value).result();
    };
    expect([(await answered(5)).text, (await answered("no")).text]).toEqual(["paid 5", "noted no"]);
    expect((await refusal(answered(true))).message).toMatch(/"amount" refuses.*"comment" refuses/);
  });

  test("a model's calls may pass through a question, and an answer without them is an error", async () => {
    const passed = new InWorkflowInputTopic({ name: "passed" });
    const review = new InWorkflowOutputTopic({ name: "review", answerOn: passed, condition: hasToolCalls });
    const model = new Model(({ messages, functions }) =>
      messages.length === 1 ? calling(functions[0].name) : textOf(messages.at(-1)),
    );
    const app = assistantOf(
      inMemory(),
      node("think", anyOf(question, results), model, review, reply),
      node("act", passed, functions(fn("send", () => "sent")), results),
    );
    const answered = async (answerOf) => {
      const { assistantRequestId, waiting } = await app.run("Send it");
      return app.answer(assistantRequestId, waiting[0].id, answerOf(waiting[0].data)).result();
    };
    expect((await answered(same)).text).toBe("sent");
    expect((await refusal(answered(() => "yes"))).message).toContain("use needsApproval");
  });
});

test("a budget on steps counts those of children and no retries, and a larger one continues", async () => {
  const flaky = (value, { attempt }) => (attempt === 1 ? Promise.reject(new Error("once")) : value);
  const child = workflowOf(
    "child",
    draft("one", input, flaky, a).retry({ maxAttempts: 2, backoffMs: 0 }).build(),
    node("two", a, same, output),
  );
  const app = assistantOf(inMemory(), node("outer", input, child, b), node("last", b, same, output));
  expect((await app.run(1, { budget: { steps: 4 } })).outputs).toEqual([1]);
  for (const steps of [2, 3]) {
    const { code, message, result } = await refusal(app.run(1, { budget: { steps } }));
    expect([code, message]).toEqual([
      "BUDGET_EXCEEDED",
      expect.stringContaining(`${steps} of its budget of ${steps} (steps)`),
    ]);
    expect((await app.resume(result.assistantRequestId, { budget: { steps: 4 } }).result()).outputs).toEqual([1]);
  }
});

test("a node that is not traced has no spans, and its neighbours do", async () => {
  const exporter = new InMemorySpanExporter();
  const container = inMemory();
  container.registerTracer(new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  await assistantOf(container, draft("quiet", input, same, a).traced(false).build(), node("loud", a, same, output)).run(
    1,
  );
  expect(new Set(exporter.getFinishedSpans().map(({ name }) => name))).toEqual(
    new Set(["app.invoke", "flow.invoke", "loud.invoke"]),
  );
});
