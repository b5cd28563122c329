import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Container, dependency, exportRun, InputTopic, llmFunction } from "@topica/core";
import { desk } from "@topica/fixtures/desk";
import { assistantOf, draft, input, node, output, topic } from "@topica/fixtures/parts";
import { STORES, tempFolder } from "@topica/fixtures/stores";
import { ReActAgent } from "topica/patterns";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { backtest, FakeClock, judge, MockLLM, replay } from "../index.ts";

const outcomesOf = ({ cases }) => Object.fromEntries(cases.map((each) => [each.assistantRequestId, each.outcome]));

/** A shop's agent. Its `system` message decides how the model behaves, as a real prompt would. */
function shop(
  container,
  { system = "Help.", description = "Find.", model = (each) => each, agent = (each) => each } = {},
) {
  const effects = [];
  const define = (name, options) =>
    llmFunction({
      name,
      description,
      parameters: z.object({ order: z.string() }),
      execute: ({ order }) => effects.push(`${name} ${order}`) && `${name} ${order} done`,
      ...options,
    });
  const calls = ([, name, orders]) => {
    const list = orders
      .split(",")
      .map((order) => ({ name, arguments: { order: system === "Pad." ? `0${order}` : order } }));
    return system === "Reverse." ? list.reverse() : list;
  };
  const answer = ([text]) =>
    system === "Curt." && /\b\d*13\b/.test(text) ? "No." : `Result: ${text.split("\n").sort()}`;
  const rules = MockLLM.builder()
    .call(/^(find|refund) ([\d,]+)$/, calls)
    .reply(/^fail/, () => Promise.reject(new Error("the model is down")))
    .reply(/.+/s, answer);
  const llm = model(rules).build();
  const functions = [define("find"), define("refund", { needsApproval: true })];
  const builder = ReActAgent.builder()
    .name("shop")
    .systemMessage(system)
    .llm(llm)
    .function(...functions);
  return { app: agent(builder).container(container).build(), requests: llm.requests, effects };
}

/** Records a run for each input, under that text as its id, and approves what it asks. */
async function record(app, inputs, options = {}) {
  for (const text of inputs) {
    const { waiting = [] } = await app.run(text, { assistantRequestId: text, ...options }).catch(() => ({}));
    for (const wait of waiting) await app.answer(text, wait.id, { approved: true }).result();
  }
  return app.container;
}

const recorded = (inputs, settings, options) => record(shop(new Container(), settings).app, inputs, options);

describe.each(STORES)("on $name", ({ open }) => {
  test("unchanged code calls no model and no function, sees each run's history, and writes nothing", async () => {
    const { store } = await open();
    const container = new Container();
    container.registerEventStore(store);
    await record(shop(container).app, ["hello", "find 1,2", "refund 1", "fail", "bye"], { conversationId: "c" });
    const before = await store.getEvents();

    const { app, requests, effects } = shop(new Container());
    const { summary } = await backtest(app, { store, status: ["completed", "failed"] });
    expect(summary).toMatchObject({ outcomes: { same: 5 }, spent: { modelCalls: 0 }, passed: true });
    expect(summary.usage).toEqual(summary.old.usage);
    expect([requests, effects]).toEqual([[], []]);

    const changed = shop(new Container(), { system: "Be kind." });
    await backtest(changed.app, { store, search: "find" });
    expect(changed.requests[0].messages.map(({ content }) => content)).toEqual([
      "Be kind.",
      "hello",
      "Result: hello",
      "find 1,2",
    ]);
    expect(await store.getEvents()).toEqual(before);
  });
});

test("runs are chosen by their rating, and the limit counts only those", async () => {
  const container = await recorded(["a", "b", "c", "d"], {}, { conversationId: "talk" });
  for (const [id, score] of Object.entries({ a: 1, b: 2, c: 5 })) await container.eventStore.ratings.set(id, { score });
  const { app } = shop(container);
  expect(outcomesOf(await backtest(app, { maxRating: 2 }))).toEqual({ a: "same", b: "same" });
  expect(outcomesOf(await backtest(app, { minRating: 1, limit: 1 }))).toEqual({ c: "same" });
  await expect(backtest(app, { exports: [], maxRating: 2 })).rejects.toThrow("maxRating chooses among a store's runs");
});

test("a replay of a conversation does not take a note or a rating for its last turn", async () => {
  const container = await recorded(["a"], {}, { conversationId: "talk", userId: "ann" });
  const store = container.eventStore;
  await store.notes.add("ann", "Likes tea.", { from: await store.getRun("a") });
  await store.ratings.set("a", { score: 1 });
  expect(await replay(shop(container).app, await store.getConversationEvents("talk"))).toEqual({ matches: true });
});

test("of 1,000 runs, unchanged code costs nothing, and a changed prompt finds exactly the planted regressions", async () => {
  const inputs = Array.from({ length: 1000 }, (_, at) => `find ${at}`);
  const container = await recorded(inputs);
  const same = shop(container);
  expect((await backtest(same.app)).summary.outcomes.same).toBe(1000);
  expect([same.requests, same.effects]).toEqual([[], []]);

  const curt = shop(container, { system: "Curt." });
  const helpful = ({ output }) => output !== "No.";
  const { cases, summary } = await backtest(curt.app, { scorers: [helpful], maxChanged: 0 });
  const changed = cases.filter(({ outcome }) => outcome !== "same");
  expect(changed.map(({ input }) => input).sort()).toEqual(inputs.filter((text) => text.endsWith("13")).sort());
  expect(changed.at(-1)).toMatchObject({
    outcome: "changed",
    output: "No.",
    old: { output: "Result: find 13 done", scores: { helpful: 1 } },
  });
  expect(summary).toMatchObject({
    scores: { helpful: 0.99 },
    old: { scores: { helpful: 1 } },
    spent: { modelCalls: 2000 },
  });
  expect(summary.problems).toEqual(["10 of 1000 cases changed, and at most 0 may."]);
  expect(curt.effects).toEqual([]);
}, 300_000);

test.each([
  ["another model", { model: (each) => each.model("larger") }, 2],
  ["another description of a function", { description: "Look up." }, 2],
  ["other prices", { model: (each) => each.prices({ input: 1, output: 2 }) }, 0],
])("with %s, %#: the model is called as often as its requests differ", async (_, settings, calls) => {
  const { app, requests } = shop(await recorded(["find 1"]), settings);
  expect((await backtest(app)).summary.outcomes.same).toBe(1);
  expect(requests).toHaveLength(calls);
});

test("results and approvals are matched by name and arguments, in any order", async () => {
  const { app, requests, effects } = shop(await recorded(["refund 1,2"]), { system: "Reverse." });
  expect(outcomesOf(await backtest(app))).toEqual({ "refund 1,2": "same" });
  const [call, ...results] = requests[1].messages.slice(2);
  expect(results.map(({ toolCallId, content }) => [toolCallId, content])).toEqual([
    [call.toolCalls[0].id, "refund 2 done"],
    [call.toolCalls[1].id, "refund 1 done"],
  ]);
  expect(effects).toEqual([]);
});

test("a call that the log has no result for diverges, unless it is safe or has a stand-in", async () => {
  const { app, effects } = shop(await recorded(["find 1", "refund 1"]), { system: "Pad." });
  const strict = await backtest(app);
  expect(strict.cases).toMatchObject([
    { outcome: "diverged", error: expect.stringMatching(/waits for its approval .*"01"/) },
    { outcome: "diverged", error: 'Node "act" calls "find" with {"order":"01"}, and the log has no result for that.' },
  ]);
  expect([strict.summary.passed, effects]).toEqual([false, []]);

  const allowed = await backtest(app, { safe: ["find"], standIns: { refund: ({ order }) => `pretended ${order}` } });
  expect(allowed.cases.map(({ outcome, output }) => [outcome, output])).toEqual([
    ["changed", "Result: pretended 01"],
    ["changed", "Result: find 01 done"],
  ]);
  expect(effects).toEqual(["find 01"]);
  const late = await backtest(app, { limit: 1, standIns: { refund: async () => "late" } });
  expect(late.cases).toMatchObject([{ outcome: "failed", error: expect.stringContaining("returned a promise") }]);
});

test("a run that still waits is the same if the new code waits for the same thing", async () => {
  const { app } = shop(new Container());
  await app.run("refund 1");
  const { cases } = await backtest(app, { status: "waiting", standIns: { refund: () => "paid" } });
  expect(cases).toMatchObject([{ outcome: "same", calls: [{ name: "refund" }] }]);
});

test("an assistant that is called as a function is backtested too, and one inside a function's body is not run", async () => {
  const container = new Container();
  const front = (settings) => {
    const inner = shop(container, settings);
    const wrapped = llmFunction({
      name: "own",
      description: "",
      execute: async (_, ctx) => (await ctx.run(inner.app, "find 13")).text,
    });
    const llm = MockLLM.builder()
      .call(/^child/, { name: "shop", arguments: { input: "refund 13" } })
      .call(/^body/, { name: "own" })
      .reply(/.+/, ([text]) => text)
      .build();
    return {
      ...inner,
      app: ReActAgent.builder().name("front").llm(llm).function(inner.app, wrapped).container(container).build(),
    };
  };
  await record(front().app, ["child", "body"]);
  const same = await backtest(front().app);
  expect(same.summary).toMatchObject({ outcomes: { same: 2 }, spent: { modelCalls: 0 }, usage: { modelCalls: 8 } });
  const curt = front({ system: "Curt." });
  expect(outcomesOf(await backtest(curt.app))).toEqual({ child: "changed", body: "same" });
  expect(curt.effects).toEqual([]);
});

test("answers, signals and timers come from the log", async () => {
  const { order } = desk(new Container());
  const { waiting } = await order.run({ item: "lamps" }, { assistantRequestId: "o" });
  await order.answer("o", waiting[0].id, 3).result();
  await order.signal("o", "paid", true).result();
  expect((await backtest(order)).cases).toMatchObject([{ outcome: "same", output: { amount: 3, isPaid: true } }]);

  const [container, clock, later] = [new Container(), new FakeClock(), topic("later")];
  container.configure({ clock });
  const reminder = assistantOf(
    container,
    node("set", input, (text) => later.of(text, { delayMs: 1000 }), later),
    node("ring", later, String, output),
  );
  await Promise.all([reminder.run("tea"), clock.next()]);
  expect((await backtest(reminder)).cases).toMatchObject([{ outcome: "same", output: "tea" }]);
});

test("a step and a recorded node take their results only for the input that they had", async () => {
  const [container, middle, send] = [new Container(), topic("middle"), vi.fn((text) => `sent ${text}`)];
  const mailer = (write, tool) =>
    assistantOf(container, node("write", input, write, middle), node("mail", middle, tool, output));
  const stepped = (text, ctx) => ctx.step("send", () => send(text)).catch(() => "swallowed");
  const louder = (text) => text.replace("b", "B");
  await record(mailer(String, stepped), ["a", "b"]);
  send.mockClear();
  expect(outcomesOf(await backtest(mailer(louder, stepped)))).toEqual({ a: "same", b: "diverged" });
  expect(outcomesOf(await backtest(mailer(louder, send), { recorded: ["mail"] }))).toEqual({
    a: "same",
    b: "diverged",
  });
  expect(send).not.toHaveBeenCalled();
  await expect(backtest(mailer(louder, send), { recorded: ["mial"] })).rejects.toThrow('no node "mial"');

  const broken = await backtest(
    mailer(() => Promise.reject(new Error("a new bug")), stepped),
    { limit: 1 },
  );
  expect(broken.cases).toMatchObject([{ outcome: "failed", error: expect.stringContaining("a new bug") }]);
});

test("a node that publishes each yield is backtested, whether it runs or is recorded", async () => {
  const split = draft("split", input, (text) => text.split(" ").values(), output).publishEach();
  const app = assistantOf(new Container(), split.build());
  await app.run("a b");
  for (const recorded of [[], ["split"]])
    expect((await backtest(app, { recorded })).cases).toMatchObject([{ outcome: "same", output: "b" }]);
});

test("a cache hit costs nothing either", async () => {
  const llm = MockLLM.builder().reply(/./, "ok").build();
  const app = assistantOf(new Container(), draft("ask", input, llm, output).cache().build());
  await app.run("a");
  await app.run("a");
  expect((await backtest(app)).summary).toMatchObject({ outcomes: { same: 2 }, spent: { modelCalls: 0 } });
});

test("turns whose history was summarized cost nothing unchanged, and a changed prompt gets that summary", async () => {
  const model = (each) => each.history({ turns: 2, summarize: MockLLM.builder().reply(/./, "The gist.").build() });
  const container = await recorded(["a", "b", "c", "find 1", "e", "f"], { model }, { conversationId: "c" });
  expect((await backtest(shop(container, { model }).app)).summary).toMatchObject({
    cases: 6,
    outcomes: { same: 6 },
    spent: { modelCalls: 0 },
  });
  const { app, requests } = shop(container, { model, system: "Be kind." });
  await backtest(app, { search: "find" });
  expect(requests[0].messages.map(({ content }) => content)).toEqual([
    "Be kind.",
    expect.stringContaining("The gist."),
    "c",
    "Result: c",
    "find 1",
  ]);
});

test("a turn that was trimmed between its calls costs nothing unchanged", async () => {
  const llm = MockLLM.builder().call(/^read/, { name: "read" }).reply(/./, "ok").history({ tokens: 1000 }).build();
  const read = llmFunction({ name: "read", description: "", execute: () => "long ".repeat(5000) });
  const app = ReActAgent.builder().name("reader").llm(llm).function(read).container(new Container()).build();
  for (const text of ["a".repeat(1500), "b".repeat(1500), "read", "thanks"])
    await app.run(text, { conversationId: "c" });
  expect((await backtest(app)).summary).toMatchObject({ outcomes: { same: 4 }, spent: { modelCalls: 0 } });
});

test("a message that steered a turn is part of that turn, in a backtest and in a replay", async () => {
  const container = new Container();
  const { app } = shop(container);
  const chat = { conversationId: "c" };
  const first = await app.start("one", chat);
  const second = await app.start("two", { ...chat, whenBusy: "steer" });
  await app.resume(first).result();
  await app.resume(second).result();
  expect((await backtest(shop(container).app)).cases).toMatchObject([
    { input: "one", outcome: "same", output: "Result: two" },
  ]);
  expect(await replay(app, await container.eventStore.getConversationEvents("c"))).toEqual({ matches: true });
});

test("a misspelt name in safe or standIns is a problem if a case diverges, and otherwise a warning", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const container = await recorded(["find 1"]);
  const misspelt = { safe: ["fnid"], standIns: { refnud: () => "" }, maxFailed: 1 };
  const sentences = [expect.stringContaining('safe has "fnid"'), expect.stringContaining('standIns has "refnud"')];
  warn.mockClear();

  const { summary } = await backtest(shop(container, { system: "Pad." }).app, misspelt);
  expect(summary).toMatchObject({ outcomes: { diverged: 1 }, passed: false, problems: sentences });
  expect(warn).not.toHaveBeenCalled();

  expect((await backtest(shop(container).app, misspelt)).summary.passed).toBe(true);
  expect(warn.mock.calls.map(([text]) => text)).toEqual(sentences);
  await expect(backtest(shop(container).app, { safe: [undefined] })).rejects.toThrow("must be lists of names");
});

test("a function that no case calls, a step and a dependency are not taken for misspellings", async () => {
  const user = dependency("user", () => "ann");
  const greet = async (ctx) => `Help ${await ctx.get(user)}.`;
  const { app } = shop(new Container(), { agent: (each) => each.systemMessage(greet) });
  const stepping = assistantOf(
    new Container(),
    node("work", input, (_, ctx) => ctx.step("look up", () => "found"), output),
  );
  await record(app, ["hello"]);
  await record(stepping, ["hello"]);
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());

  expect((await backtest(app, { safe: ["find", "user"], standIns: { refund: () => "" } })).summary.passed).toBe(true);
  expect((await backtest(stepping, { safe: ["look up"] })).summary.passed).toBe(true);
  expect(warn).not.toHaveBeenCalled();
});

test("a prompt that needs a dependency is not guessed: the case diverges until the dependency is safe", async () => {
  const user = dependency("user", ({ userId }) => userId);
  const greeting = (word) => ({
    agent: (each) => each.systemMessage(async (ctx) => `${word} ${await ctx.get(user)}.`),
  });
  const container = await recorded(["hello"], greeting("Help"), { userId: "ann" });
  const { app, requests } = shop(container, greeting("Serve"));
  expect((await backtest(app)).cases).toMatchObject([
    { outcome: "diverged", error: expect.stringContaining("needs a dependency") },
  ]);
  expect((await backtest(shop(container, greeting("Help")).app, { safe: [user] })).summary.spent.modelCalls).toBe(0);
  await backtest(app, { safe: [user] });
  expect(requests.map(({ messages }) => messages[0].content)).toEqual(["Serve ann."]);
});

test("an agent with memory sees the notes that its user had then", async () => {
  // Notes are dated to the millisecond, so the script leaves time between them and what is around them.
  const slowly = (value) => () => sleep(5, value);
  const llm = MockLLM.builder()
    .call(/^note/, slowly({ name: "remember", arguments: { note: "Likes tea." } }))
    .reply(/./, slowly("ok"))
    .build();
  const app = ReActAgent.builder().name("butler").llm(llm).memory().container(new Container()).build();
  await record(app, ["before", "note", "after"], { userId: "ann" });
  expect((await backtest(app)).summary).toMatchObject({ outcomes: { same: 3 }, spent: { modelCalls: 0 } });
});

test("a backtest that its budget stopped continues from its checkpoint, and pays for no answer twice", async () => {
  const container = await recorded(["find 11", "find 12", "find 13"]);
  const checkpoint = join(tempFolder(), "paid.jsonl");
  const { app, requests } = shop(container, { system: "Curt." });
  const grader = MockLLM.builder().reply(/./, { reason: "Fine.", verdict: "pass" }).build();
  const options = { checkpoint, concurrency: 1, scorers: [judge({ model: grader, criteria: "Helpful." })] };
  const stopped = await backtest(app, { ...options, budget: { modelCalls: 5 } });
  expect(stopped.cases.map(({ outcome }) => outcome)).toEqual(["changed", "skipped", "skipped"]);
  appendFileSync(checkpoint, '{"key":"cut short');

  const whole = await backtest(app, options);
  expect(whole.cases.map(({ outcome }) => outcome)).toEqual(["changed", "same", "same"]);
  expect([requests.length, grader.requests.length, whole.summary.spent.modelCalls]).toEqual([6, 4, 5]);
  const again = await backtest(app, options);
  expect([again.cases, again.summary.spent.modelCalls]).toEqual([whole.cases, 0]);

  writeFileSync(checkpoint, "my notes");
  await expect(backtest(app, options)).rejects.toThrow("is not a backtest's checkpoint");
});

test("exports are backtested with the history that they hold", async () => {
  const container = await recorded(["hello", "find 1"], {}, { conversationId: "c" });
  const exports = [await exportRun(container.eventStore, "find 1")];
  const { app, requests } = shop(new Container());
  expect([outcomesOf(await backtest(app, { exports })), requests]).toEqual([{ "find 1": "same" }, []]);
  await expect(backtest(app, { exports, userId: "ann" })).rejects.toThrow("cannot be given with exports");
});

test("another setting of a model that a node's own code calls counts as a changed request", async () => {
  const container = new Container();
  const appWith = (pattern) => {
    const model = MockLLM.builder().reply(pattern, "ok").build();
    return {
      model,
      app: assistantOf(
        container,
        node("ask", input, (text, ctx) => model.invoke(text, ctx), output),
      ),
    };
  };
  await appWith(/./).app.run("hello");
  for (const [pattern, calls] of [
    [/./, 0],
    [/hello/, 1],
  ]) {
    const { model, app } = appWith(pattern);
    await backtest(app, { store: container.eventStore });
    expect(model.requests).toHaveLength(calls);
  }
});

test("old runs are read under new names and shapes", async () => {
  const container = new Container();
  const model = MockLLM.builder().reply(/./, "ok").build();
  const euros = new InputTopic({ name: "euros", schema: z.number() });
  const cents = new InputTopic({
    name: "cents",
    renamedFrom: "euros",
    schema: z.object({ cents: z.number() }),
    upgrade: (old) => ({ cents: old * 100 }),
  });
  const text = topic("text");
  const before = [node("word", euros, (n) => `${n}`, text), node("ask", text, model, output)];
  await assistantOf(container, ...before).run(5, { assistantRequestId: "r" });
  const after = [
    node("word", cents, (price) => `${price.cents / 100}`, text),
    draft("consult", text, model, output).renamedFrom("ask").build(),
  ];
  const report = await backtest(assistantOf(container, ...after), { store: container.eventStore });
  expect([outcomesOf(report), model.requests.length]).toEqual([{ r: "same" }, 1]);
});

test("a renamed function has the results of its former name", async () => {
  const container = new Container();
  const execute = vi.fn(() => "found");
  const agentWith = (name, renamedFrom) =>
    ReActAgent.builder()
      .name("agent")
      .llm(MockLLM.builder().call("go", { name }).reply("found", "Done.").build())
      .function(llmFunction({ name, description: "Looks.", renamedFrom, execute }))
      .build()
      .withContainer(container);
  await agentWith("look").run("go");
  const { cases } = await backtest(agentWith("find", "look"), { store: container.eventStore });
  expect(cases.map(({ outcome }) => outcome)).toEqual(["changed"]);
  expect(execute).toHaveBeenCalledOnce();
});
