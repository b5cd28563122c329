import { expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import {
  Assistant,
  anyOf,
  Command,
  Container,
  collect,
  dependency,
  EventDrivenWorkflow,
  FunctionCallTool,
  FunctionTool,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  LLM,
  llmFunction,
  loadAssistant,
  Node,
  NodeBase,
  OutputTopic,
  Topic,
} from "../index.ts";
import { assistantOf, lone, run, saved, wordCounter } from "./load.fixture.ts";

/** The key that each problem starts with. */
async function missingKeys(manifest, code) {
  const error = await loadAssistant(manifest, code).then(
    () => expect.fail("It loaded."),
    (thrown) => thrown,
  );
  expect(error.code).toBe("INVALID_DEFINITION");
  return [...error.message.matchAll(/(\S+) is missing:/g)].map(([, key]) => key);
}

it("gives the same manifest again, and finishes a run that the original began", async () => {
  const { assistant, code } = wordCounter();
  const loaded = await loadAssistant(saved(assistant), code);
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
  expect(loaded.workflow.topics.get("totals").deadline.answer.at).toEqual(new Date(0));

  const container = new Container();
  onTestFinished(() => container.shutdown());
  const { assistantRequestId, waiting } = await assistant.withContainer(container).run("the quick brown fox");
  expect(waiting[0].data).toBe(10);
  const answer = { verdict: "fine", at: new Date(1000) };
  const resumed = loaded.withContainer(container);
  expect((await resumed.answer(assistantRequestId, waiting[0].id, answer).result()).outputs).toEqual([
    "fine at 1970-01-01T00:00:01.000Z",
  ]);
  expect((await resumed.run("a longer one")).waiting[0].data).toBe(6);
});

it("lists all that is missing at once, in children too", async () => {
  expect(await missingKeys(wordCounter().assistant, {})).toEqual([
    "schemas.verdicts",
    "conditions.words",
    "tools.split",
    "children.each.tools.measure",
    "tools.sum",
    "tools.report",
  ]);
});

it("takes no code from Object.prototype", async () => {
  const assistant = assistantOf("a", lone("constructor").tool(String).build());
  expect(await missingKeys(assistant, { tools: {} })).toEqual(["tools.constructor"]);
});

it("does not give a child the code of its parent's node of the same name", async () => {
  const child = assistantOf("child", lone("work").tool(String).build());
  const parent = assistantOf("parent", lone("work").tool(child).build());
  const manifest = saved(parent);
  const tools = { work: (text) => `parent ${text}` };
  expect((await run(await loadAssistant(manifest, { tools }), "x")).outputs).toEqual(["parent x"]);
  const children = { work: { tools: { work: (text) => `child ${text}` } } };
  expect((await run(await loadAssistant(manifest, { children }), "x")).outputs).toEqual(["child x"]);

  manifest.workflow.nodes.push({ ...manifest.workflow.nodes[0], name: "second" });
  expect(await missingKeys(manifest, { tools })).toEqual(["children.second.tools.work"]);
});

function guarded() {
  const code = {
    hooks: [{ input: (text) => text.trim() }],
    tools: { work: (text) => `<${text}>` },
    nodes: {
      work: {
        hooks: [{ output: (text) => `${text}!` }, { output: (text) => `${text}?` }],
        retry: { when: () => false },
        cache: { key: (text) => text, when: () => true, ttlMs: () => 5 },
      },
    },
  };
  const { hooks, retry, cache } = code.nodes.work;
  const node = lone("work")
    .tool(new FunctionTool({ name: "wrap", external: true, function: code.tools.work }))
    .use(hooks[0])
    .use(hooks[1])
    .retry({ maxAttempts: 2, ...retry })
    .cache(cache);
  const workflow = EventDrivenWorkflow.builder().name("guarded").node(node.build()).use(code.hooks[0]).build();
  return { assistant: new Assistant({ name: "guarded", workflow }), code };
}

it("asks for hooks and the functions of policies, and uses them", async () => {
  const { assistant, code } = guarded();
  expect(await missingKeys(assistant, { tools: code.tools })).toEqual([
    "hooks",
    ...["hooks", "retry.when", "cache.key", "cache.when", "cache.ttlMs"].map((key) => `nodes.work.${key}`),
  ]);
  const oneHook = { work: { ...code.nodes.work, hooks: code.nodes.work.hooks.slice(1) } };
  expect(await missingKeys(assistant, { ...code, nodes: oneHook })).toEqual(["nodes.work.hooks"]);
  for (const given of [code, { codeFrom: assistant }]) {
    const loaded = await loadAssistant(assistant, given);
    expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
    expect((await run(loaded, " x ")).outputs).toEqual(["<x>?!"]);
  }
});

it("keeps a child's marks out of the stored manifest, and still asks for that code", async () => {
  const { assistant: child, code } = guarded();
  const parent = assistantOf("parent", lone("delegate").tool(child).build());
  expect(JSON.stringify(parent.workflow)).not.toMatch(/details|hooks/);
  expect(await missingKeys(parent, { tools: code.tools, nodes: code.nodes })).toEqual(["children.delegate.hooks"]);
  expect(saved(await loadAssistant(parent, { children: { delegate: code } }))).toEqual(saved(parent));
});

it("refuses code for a node that is not there, and marks that a renamed node left behind", async () => {
  const { assistant, code } = guarded();
  const misspelt = { ...code, nodes: { ...code.nodes, wrok: {} } };
  await expect(loadAssistant(assistant, misspelt)).rejects.toThrow("nodes.wrok is given, but no node");
  await expect(loadAssistant(assistant, { ...code, tool: {} })).rejects.toThrow('There is no option "tool"');
  const manifest = saved(assistant);
  manifest.workflow.nodes[0].name = "job";
  await expect(loadAssistant(manifest, { tools: { job: String }, hooks: code.hooks })).rejects.toThrow(
    'details.nodes has "work"',
  );
});

it("warns that a workflow's manifest has no marks", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { assistant, code } = wordCounter();
  await loadAssistant(assistant, code);
  expect(warn).not.toHaveBeenCalled();
  const loaded = await loadAssistant(assistant.workflow.toJSON(), code);
  expect(loaded.workflow.toJSON()).toEqual(assistant.workflow.toJSON());
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("hooks"), {
    type: "TopicaWarning",
    code: "TOPICA_WORKFLOW_MANIFEST",
  });
});

it("rebuilds functions around their code, and lets none lose its approval", async () => {
  const parameters = z.object({ n: z.number().max(9) });
  const double = llmFunction({ name: "double", description: "Doubles.", parameters, execute: String });
  const pay = llmFunction({ name: "pay", description: "Pays.", needsApproval: true, execute: () => "paid" });
  const helper = assistantOf("helper", lone("help").tool(String).build());
  const mine = dependency("mine", () => []);
  const act = Node.builder()
    .name("act")
    .subscribe(new InputTopic({ name: "calls" }))
    .tool(FunctionCallTool.builder().function(double, pay, helper, mine).build())
    .publishTo(new OutputTopic({ name: "results" }));
  const assistant = assistantOf("acting", act.build());
  expect(await missingKeys(assistant, {})).toEqual(
    ["double", "pay", "helper", "mine"].map((name) => `functions.${name}`),
  );

  const functions = { double: (args) => ({ ...args, n: args.n * 2 }), pay, helper, mine };
  const unapproved = llmFunction({ name: "pay", description: "Pays.", execute: String });
  for (const code of [
    { functions: { ...functions, pay: () => "paid" } },
    { functions: { ...functions, pay: unapproved } },
    { tools: { act: FunctionCallTool.builder().function(unapproved).build() } },
  ])
    await expect(loadAssistant(assistant, code)).rejects.toThrow('Function "pay" had needsApproval');

  const loaded = await loadAssistant(assistant, { functions });
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
  const call = (name, args) =>
    run(loaded, [{ role: "assistant", content: "", toolCalls: [{ id: "1", name, arguments: JSON.stringify(args) }] }]);
  expect((await call("double", { n: 4, admin: true })).outputs[0][0].content).toBe('{"n":8}');
  expect((await call("double", { n: 40 })).outputs[0][0].isError).toBe(true);
  expect((await call("pay", {})).waiting[0].kind).toBe("approval");
});

class Echo extends LLM {
  async complete({ messages }) {
    return { message: { role: "assistant", content: messages.map(({ content }) => content).join("|") } };
  }
}

it("gives a model that is passed in the manifest's system message, and asks for its prompt and each prepare", async () => {
  const prompt = (text) => `Say ${text}`;
  const prepare = ["1", "2"].map((mark) => (call) => ({ systemMessage: call.systemMessage + mark }));
  const model = new Echo({ model: "echo", systemMessage: "Brief", prompt, prepare });
  const assistant = assistantOf("echoing", lone("think").tool(model).build());
  expect(await missingKeys(assistant, {})).toEqual(["tools.think", "nodes.think.prepare", "nodes.think.prompt"]);

  const tools = { think: new Echo({ model: "echo" }) };
  const nodes = { think: { prompt, prepare: prepare[0] } };
  expect(await missingKeys(assistant, { tools, nodes })).toEqual(["nodes.think.prepare"]);
  for (const code of [
    { tools, nodes: { think: { prompt, prepare } } },
    { tools: { think: model } },
    { codeFrom: assistant },
  ]) {
    const loaded = await loadAssistant(assistant, code);
    expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
    expect((await run(loaded, "hi")).text).toBe("Brief12|Say hi");
  }
  const edited = saved(assistant);
  edited.workflow.nodes[0].tool.systemMessage = "Long";
  expect((await run(await loadAssistant(edited, { codeFrom: assistant }), "hi")).text).toBe("Long12|Say hi");
  edited.workflow.nodes[0].tool.model = "other";
  expect(await missingKeys(edited, { codeFrom: assistant })).toEqual(["tools.think"]);
});

it.each([
  ["the default, which is for transient errors", undefined, 1],
  ["its own, which looks the same", { maxAttempts: 3 }, 2],
])("keeps a model's retry: %s", async (_, retry, calls) => {
  const complete = vi
    .fn()
    .mockRejectedValueOnce(new Error("no"))
    .mockResolvedValue({ message: { role: "assistant", content: "ok" } });
  const model = Object.assign(new Echo({ model: "flaky" }), { complete });
  const node = lone("think").tool(model);
  const assistant = assistantOf("flaky", (retry ? node.retry(retry) : node).build());
  await run(await loadAssistant(assistant, { tools: { think: model } }), "hi").catch(() => {});
  expect(complete).toHaveBeenCalledTimes(calls);
});

it("asks how to make a node of another class", async () => {
  class Shout extends NodeBase {
    invoke(text) {
      return text.toUpperCase();
    }
  }
  const topics = { subscribe: new InputTopic({ name: "in", schema: z.string() }) };
  const publishTo = [new OutputTopic({ name: "out", schema: z.string() })];
  const assistant = assistantOf("loud", new Shout({ name: "shout", ...topics, publishTo }));
  expect(await missingKeys(assistant, {})).toEqual(["nodes.shout.create"]);
  for (const code of [{ nodes: { shout: { create: (options) => new Shout(options) } } }, { codeFrom: assistant }])
    expect((await run(await loadAssistant(assistant, code), "hi")).outputs).toEqual(["HI"]);
});

it("asks for a custom command, and does not take its tool for it", async () => {
  class Twice extends Command {
    invoke(text, ctx) {
      return super.invoke(text + text, ctx);
    }
  }
  const command = new Twice(new FunctionTool({ function: (text) => `<${text}>` }));
  const assistant = assistantOf("twice", lone("work").command(command).build());
  await expect(loadAssistant(assistant, { tools: { work: command.tool } })).rejects.toThrow("the command of node");
  for (const code of [{ tools: { work: command } }, { codeFrom: assistant }]) {
    const loaded = await loadAssistant(assistant, code);
    expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
    expect((await run(loaded, "x")).outputs).toEqual(["<xx>"]);
  }
});

it("keeps streaming, batches, spans that are off, and several topics for one answer", async () => {
  const schema = z.string();
  const letters = new Topic({ name: "letters", schema });
  const [yes, no] = ["yes", "no"].map((name) => new InWorkflowInputTopic({ name, schema }));
  const question = new InWorkflowOutputTopic({ name: "question", schema, answerOn: [yes, no] });
  const tools = { spell: (text) => [...text].values(), ask: (batch) => batch.join(""), end: String };
  const node = (name) => Node.builder().name(name).tool(tools[name]);
  const assistant = assistantOf(
    "spelling",
    node("spell")
      .subscribe(new InputTopic({ name: "in", schema }))
      .publishEach()
      .traced(false)
      .publishTo(letters)
      .build(),
    node("ask")
      .subscribe(collect(letters, { size: 2 }))
      .publishTo(question)
      .build(),
    node("end")
      .subscribe(anyOf(yes, no))
      .publishTo(new OutputTopic({ name: "out", schema }))
      .build(),
  );
  const loaded = await loadAssistant(assistant, { tools });
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(assistant));
  expect(JSON.stringify(loaded)).toMatch(/"publishEach":true,"traced":false.*"size":2.*"alsoAnswerOn":\["no"\]/);
  expect((await run(loaded, "abc")).waiting.map(({ data }) => data).sort()).toEqual(["ab", "c"]);
});

it("keeps former names, and asks for a topic's upgrade", async () => {
  const upgrade = (old) => String(old);
  const input = new InputTopic({ name: "text", schema: z.string(), renamedFrom: "number", upgrade });
  const output = new OutputTopic({ name: "out", schema: z.string() });
  const echo = (text) => text;
  const node = Node.builder().name("echo").renamedFrom("copy").subscribe(input).tool(echo).publishTo(output).build();
  const workflow = EventDrivenWorkflow.builder().name("flow").node(node).build();
  const assistant = Assistant.builder().name("renamed").workflow(workflow).build();
  expect(await missingKeys(saved(assistant), { tools: { echo } })).toEqual(["upgrades.text"]);
  const loaded = await loadAssistant(saved(assistant), { tools: { echo }, upgrades: { text: upgrade } });
  expect(saved(loaded)).toEqual(saved(assistant));
  expect(loaded.workflow.topics.get("text")).toMatchObject({ renamedFrom: ["number"], upgrade });
});
