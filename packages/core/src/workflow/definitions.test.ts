import {
  Assistant,
  AssistantBuilder,
  allOf,
  anyOf,
  Command,
  Container,
  collect,
  container,
  EventDrivenWorkflow,
  FunctionTool,
  LLMCommand,
  Node,
  NodeBase,
  Tool,
} from "@topica/core";
import {
  agent,
  assistantOf,
  calls,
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
  reply,
  results,
  same,
  topic,
  workflowOf,
} from "@topica/fixtures/parts";
import { describe, expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

const [a, b] = [topic("a"), topic("b")];

function problemsOf(build): string[] {
  try {
    build();
  } catch (error) {
    expect(error.code).toBe("INVALID_DEFINITION");
    return error.message.split("\n- ").slice(1);
  }
  return [];
}
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("build", () => {
  test("lists all of a workflow's mistakes at once", () => {
    const nodes = [
      node("twin", a, same, b),
      node("twin", a, same, b),
      node("last", collect(topic("b"), { per: "nobody" }), same),
    ];

    expect(problemsOf(() => workflowOf("flow", ...nodes))).toEqual(
      expect.arrayContaining(
        matching(
          /Two nodes.*"twin"/,
          /Two topics.*"b"/,
          /no input/,
          /no output/,
          /"a", but no node publishes/,
          /"last" is unreachable/,
          /"nobody"/,
        ),
      ),
    );
  });

  test("lists all of a node's mistakes at once", () => {
    const builder = Node.builder().concurrency(0).retry({}).timeout(-1).publishTo("a");

    expect(problemsOf(() => builder.build())).toEqual(
      matching(/no name/, /subscribes to nothing/, /publishTo/, /concurrency/, /maxAttempts/, /timeout/, /no tool/),
    );
  });

  test("refuses a loop that nothing enters, and a model that is offered two functions of one name", () => {
    const loop = [node("work", input, same, output), node("ping", a, same, b), node("pong", b, same, a)];
    const twice = [
      ...agent(new Model(same), fn("look", same)),
      node("more", calls, functions(fn("look", same)), results),
    ];

    expect(problemsOf(() => workflowOf("flow", ...loop))).toEqual(
      matching(/"ping" is unreachable/, /"pong" is unreachable/),
    );
    expect(() => workflowOf("flow", ...twice)).toThrow(/"think" is offered two functions named "look"/);
  });

  test("leaves a half-made builder as it was", () => {
    const base = draft("base", input, same, a);
    const [one, other] = [base.publishTo(b).type("Mine").build(), base.build()];

    expect([one.publishTo, other.publishTo, one.type, other.type]).toEqual([[a, b], [a], "Mine", "Node"]);
    expect(one.id).not.toBe(other.id);
  });
});

test("canInvokeWithTopics follows the subscription", () => {
  const join = node("join", anyOf(allOf(a, b), input), same);

  expect([[a], [a, "b"], [input], []].map((topics) => join.canInvokeWithTopics(topics))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test("toJSON masks secrets, and toMermaid keeps names as text", () => {
  class Mailer extends Tool {
    invoke() {}
    protected describe() {
      return { apiKey: "made-up-key", url: "postgres://me:made-up-password@db/mail", port: 25 };
    }
  }
  const assistant = assistantOf(inMemory(), node('x"] --> evil["', input, new Mailer({ name: "mailer" }), output));

  expect(assistant.toJSON().workflow.nodes[0].tool).toMatchObject({ name: "mailer", apiKey: "***", port: 25 });
  expect(JSON.stringify(assistant)).not.toContain("made-up");
  expect(assistant.workflow.toMermaid().match(/-->/g)).toHaveLength(2);
});

test.each([
  ["sync", (n) => n + 1, [2]],
  ["async", async (n) => n + 1, [2]],
  ["a generator", (n) => each([n, [n]]), [1, [1]]],
  [
    "an async generator",
    async function* (n) {
      yield* [n, n];
    },
    [1, 1],
  ],
])("a FunctionTool may be %s", async (_, body, outputs) => {
  const tool = FunctionTool.builder().name("tool").function(body).build();

  expect((await assistantOf(inMemory(), node("work", input, tool, output)).run(1)).outputs).toEqual(outputs);
});

describe("subclasses", () => {
  test("a NodeBase does its own work, under the policies of its builder", async () => {
    class Flaky extends NodeBase {
      invoke(text, ctx) {
        if (ctx.attempt === 1) throw new Error("not yet");
        return `${this.name} ${text}`;
      }
    }
    const flaky = Flaky.builder()
      .name("flaky")
      .subscribe(input)
      .publishTo(output)
      .retry({ maxAttempts: 2, backoffMs: 0 });

    expect((await assistantOf(inMemory(), flaky.build()).run("done")).text).toBe("flaky done");
  });

  test("a Node wraps its tool's invoke, which is still recorded once", async () => {
    class Twice extends Node {
      async invoke(n, ctx) {
        return 2 * (await super.invoke(n + 1, ctx));
      }
    }
    const assistant = assistantOf(
      inMemory(),
      Twice.builder().name("twice").subscribe(input).tool(same).publishTo(output).build(),
    );
    const { outputs, assistantRequestId } = await assistant.run(1);

    expect(outputs).toEqual([4]);
    expect(await eventsOf(assistant, assistantRequestId, "ToolInvoke")).toMatchObject([{ input: 2 }]);
  });

  test("a registered command serves a tool's class and its subclasses", async () => {
    class Echo extends Tool {
      invoke = same;
    }
    class Loud extends Command {
      async invoke(text, ctx) {
        return (await this.invokeTool(text.trim(), ctx))[0].toUpperCase();
      }
    }
    Command.register(Echo, (tool) => new Loud(tool));
    const tool = new (class extends Echo {})({ name: "echo" });

    expect((await assistantOf(inMemory(), node("work", input, tool, output)).run(" hi ")).text).toBe("HI");
  });

  test("a model's command changes its input and keeps the conversation", async () => {
    class Polite extends LLMCommand {
      invoke([{ content }], ctx) {
        return super.invoke([{ role: "user", content: `${content}, please` }], ctx);
      }
    }
    const model = new Model(() => "ok");
    const assistant = assistantOf(
      inMemory(),
      draft("think", question, model, reply).command(new Polite(model)).build(),
    );
    for (const text of ["One", "Two"]) await assistant.run(text, { conversationId: "c1" });

    expect(model.prompts[1]).toEqual(["user: One, please", "assistant: ok", "user: Two, please"]);
  });

  test("an Assistant has a builder and an invoke of its own, on any container", async () => {
    class GreeterBuilder extends AssistantBuilder {
      greeting(greeting) {
        return this.with({ greeting });
      }
      build() {
        const greet = node("greet", input, (name) => `${this.settings.greeting} ${name}`, output);
        return new Greeter({
          ...this.settings,
          workflow: EventDrivenWorkflow.builder().name("greet").node(greet).build(),
        });
      }
    }
    class Greeter extends Assistant {
      static builder = () => new GreeterBuilder();
      invoke(name, options) {
        return super.invoke(name.trim(), options);
      }
    }
    const greeter = Greeter.builder().name("greeter").greeting("Hello").container(inMemory()).build();

    expect((await greeter.run(" you ")).text).toBe("Hello you");
    expect((await greeter.withContainer(inMemory()).run(" me ")).text).toBe("Hello me");
  });
});

describe("containers", () => {
  test("isolated ones share no events, and a setting that does not exist is refused", async () => {
    const [one, other] = [new Container(), new Container()];
    await assistantOf(one, node("work", input, same, output)).run(1);

    expect([(await one.eventStore.listRuns()).runs.length, await other.eventStore.getEvents()]).toEqual([1, []]);
    expect(() => one.configure({ lease: 5 })).toThrow(/no setting "lease".*leaseMs/);
  });

  test("a second copy of the package has the same singleton, whose default store warns once", async () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    vi.resetModules();
    const copy = await import("../container/container.ts");

    expect(copy.Container).not.toBe(Container);
    expect(copy.container.eventStore).toBe(container.eventStore);
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });
});
