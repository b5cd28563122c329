import { randomUUID } from "node:crypto";
import { allOf, causesOf, collect } from "@topica/core";
import {
  agent,
  assistantOf,
  callsThenReports,
  each,
  eventsOf,
  fn,
  gate,
  input,
  Model,
  node,
  output,
  question,
  refusal,
  reply,
  same,
  topic,
  until,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [a, b] = [topic("a"), topic("b")];

function chain(length: number) {
  const topics = [input, ...Array.from({ length: length - 1 }, (_, at) => topic(`t${at}`)), output];
  return topics.slice(1).map((next, at) => node(`n${at}`, topics[at], same, next));
}

onEveryStore((newProcess) => {
  /** A process, and the rows of each commit that it makes. */
  function counting() {
    const commits = [];
    const container = newProcess({
      intercept: (real) => ({
        commit(commit) {
          commits.push(commit.events);
          return real.commit(commit);
        },
      }),
    });
    const copiesOf = (text) => JSON.stringify(commits).split(text).length - 1;
    return { container, commits, copiesOf };
  }

  test("a run's events come in the promised order, each with its value and context", async () => {
    const assistant = assistantOf(
      newProcess(),
      node("double", input, (n) => n * 2, output),
    );
    const options = { conversationId: randomUUID(), userId: "u1", metadata: { at: new Date(5) } };
    const { assistantRequestId } = await assistant.run(21, options);
    const events = await eventsOf(assistant, assistantRequestId);

    expect(events.map((event) => [event.eventType, event.name, event.input ?? event.output ?? event.data])).toEqual([
      ["AssistantInvoke", "app", 21],
      ["WorkflowInvoke", "flow", 21],
      ["PublishToTopic", "input", 21],
      ["NodeInvoke", "double", 21],
      ["ToolInvoke", "double", 21],
      ["ToolRespond", "double", 42],
      ["NodeRespond", "double", 42],
      ["ConsumeFromTopic", "input", 21],
      ["PublishToTopic", "output", 42],
      ["WorkflowRespond", "flow", [42]],
      ["AssistantRespond", "app", [42]],
    ]);
    expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, at) => at + 1));
    expect(events[8]).toMatchObject({ offset: 0, consumedEventIds: [events[7].eventId] });
    for (const event of events) {
      expect(event.invokeContext).toEqual({ ...options, assistantRequestId, invokeId: expect.any(String) });
      expect(await assistant.container.eventStore.getEvent(event.eventId)).toEqual(event);
    }
  });

  test("a step costs one commit, which also holds the invoke events of the next", async () => {
    const { container, commits } = counting();
    await assistantOf(container, ...chain(10)).run("x");

    expect(commits).toHaveLength(11);
    expect(commits[1].map(({ eventType, name }) => `${eventType} ${name}`)).toEqual([
      "ToolRespond n0",
      "NodeRespond n0",
      "ConsumeFromTopic input",
      "PublishToTopic t0",
      "NodeInvoke n1",
      "ToolInvoke n1",
    ]);
  });

  test("concurrent steps share a commit", async () => {
    const { container, commits } = counting();
    const nodes = [node("split", input, each, a), node("work", a, same, b), node("join", collect(b), same, output)];
    await assistantOf(container, ...nodes).run(Array.from({ length: 100 }, (_, at) => at));

    expect(commits).toHaveLength(4);
  });

  test("a model's turn with three calls costs one commit for each of its three steps", async () => {
    const { container, commits } = counting();
    const model = new Model(callsThenReports("look", "look", "look"));
    await assistantOf(container, ...agent(model, fn("look", same))).run("Go");

    expect(commits).toHaveLength(4);
  });

  test("a step with no successor is committed while its sibling still runs", async () => {
    const slow = gate();
    const assistant = assistantOf(newProcess(), node("fast", input, same, a), node("slow", input, slow.pass, output));
    const run = assistant.invoke(1);

    await until(async () => expect(await eventsOf(assistant, run.assistantRequestId, "NodeRespond")).toHaveLength(1));
    slow.open();
    expect((await run.result()).outputs).toEqual([1]);
  });

  test("no tool starts, and no reader hears of an output, before its causes can be read by another process", async () => {
    const { eventStore } = newProcess();
    const writing = gate();
    const second = vi.fn(async (_, ctx) =>
      (await eventStore.getAgentEvents(ctx.invokeContext.assistantRequestId)).at(-1),
    );
    const container = newProcess({
      intercept: (real) => ({
        commit: async (commit) => real.commit(commit.create ? commit : await writing.pass(commit)),
      }),
    });
    const run = assistantOf(container, node("first", input, same, a, output), node("second", a, second, output)).invoke(
      1,
    );
    const heard = vi.fn();
    void run.next().then(heard);

    await writing.reached;
    expect(await eventStore.getAgentEvents(run.assistantRequestId)).toHaveLength(5);
    expect(second).not.toHaveBeenCalled();
    expect(heard).not.toHaveBeenCalled();
    writing.open();
    expect((await run.result()).outputs).toMatchObject([1, { eventType: "ToolInvoke", name: "second" }]);
  });

  test("a generator that fails halfway consumes and publishes nothing", async () => {
    function* half() {
      yield 1;
      throw new Error("halfway");
    }
    const assistant = assistantOf(newProcess(), node("half", input, half, output));
    const { result } = await refusal(assistant.run(0));
    const events = await eventsOf(assistant, result.assistantRequestId);

    expect(events.slice(3).map(({ eventType }) => eventType)).toEqual([
      "NodeInvoke",
      "ToolInvoke",
      "ToolFailed",
      "NodeFailed",
      "WorkflowFailed",
      "AssistantFailed",
    ]);
  });

  test("a value is stored once, however many events show it", async () => {
    const { container, copiesOf } = counting();
    const assistant = assistantOf(
      container,
      node("left", input, same, a),
      node("right", input, () => "made-by-right", b),
      node("join", allOf(a, b), same, output),
    );
    const { outputs, assistantRequestId } = await assistant.run({ text: "given-by-caller" });

    expect([copiesOf("given-by-caller"), copiesOf("made-by-right")]).toEqual([1, 1]);
    expect(outputs).toEqual([[{ text: "given-by-caller" }, "made-by-right"]]);
    expect((await eventsOf(assistant, assistantRequestId, "ToolInvoke")).at(-1).input).toEqual(outputs[0]);
  });

  test("a prompt refers to the messages that the log has, and reads back whole", async () => {
    const { container, copiesOf } = counting();
    const ask = callsThenReports("look");
    const model = new Model((request) => (request.messages.at(-1).role === "tool" ? "the-answer" : ask(request)));
    const assistant = assistantOf(
      container,
      ...agent(
        model,
        fn("look", () => "the-result"),
      ),
    );
    const conversationId = randomUUID();
    await assistant.run("first-question", { conversationId });
    await assistant.run("second-question", { conversationId });

    expect(["first-question", "the-result", "the-answer"].map(copiesOf)).toEqual([1, 2, 2]);
    const events = await newProcess().eventStore.getConversationEvents(conversationId);
    const prompts = events.filter((event) => event.eventType === "ToolInvoke" && event.model).map((each) => each.input);
    expect(prompts).toEqual(model.requests.map(({ messages }) => messages));
  });

  test("a late turn of a conversation stores no more bytes than an early one", async () => {
    const { container, commits } = counting();
    const assistant = assistantOf(container, node("think", question, new Model(() => "a".repeat(1000)), reply));
    const conversationId = randomUUID();
    const bytes = [];
    for (let turn = 0; turn < 30; turn++) {
      await assistant.run("q".repeat(1000), { conversationId });
      const stored = commits
        .splice(0)
        .flatMap((rows) => rows.map(({ detail, ref, payload }) => [detail, ref, payload]));
      bytes.push(JSON.stringify(stored).length);
    }

    expect(bytes[29] - bytes[1]).toBeLessThan(5);
    expect(bytes[29]).toBeLessThan(2 * 2000);
  });

  test("a step does not read the log", async () => {
    const readEvents = vi.fn();
    await assistantOf(newProcess({ intercept: () => ({ readEvents }) }), ...chain(20)).run("x");

    expect(readEvents).not.toHaveBeenCalled();
  });

  test("a node that changes its input changes neither the log nor what a sibling or the caller has", async () => {
    const changed = gate();
    const change = (order) => {
      order.items.push("changed");
      changed.open();
    };
    const assistant = assistantOf(
      newProcess(),
      node("change", input, change),
      node("read", input, changed.pass, output),
    );
    const given = { items: ["first"] };
    const run = assistant.invoke(given);
    given.items.push("too late");

    expect((await run.result()).outputs).toEqual([{ items: ["first"] }]);
    expect(given.items).toEqual(["first", "too late"]);
    expect(JSON.stringify(await eventsOf(assistant, run.assistantRequestId))).not.toMatch(/changed|too late/);
  });

  test("a publish gives its whole chain of causes, and nothing of another branch", async () => {
    const assistant = assistantOf(
      newProcess(),
      node("split", input, each, a),
      node("loud", a, (word) => word.toUpperCase(), output),
    );
    const events = await eventsOf(assistant, (await assistant.run(["x", "y"])).assistantRequestId);
    const last = events.find((event) => event.eventType === "PublishToTopic" && event.data === "Y");

    expect(causesOf(events, last.eventId).map(({ data }) => data)).toEqual([["x", "y"], "y", "Y"]);
  });
});
