import { randomUUID } from "node:crypto";
import { anyOf, collect } from "@topica/core";
import {
  agent,
  assistantOf,
  calling,
  calls,
  callsThenReports,
  each,
  failing,
  fn,
  functions,
  gate,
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
  turns,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [items, drafts] = [topic("items"), topic("drafts")];

onEveryStore((newProcess) => {
  const conversation = () => ({ conversationId: randomUUID() });

  test("a prompt is the system message, the earlier turns with their calls, and then this turn", async () => {
    const model = new Model(callsThenReports("look"), { systemMessage: "Help." });
    const assistant = assistantOf(
      newProcess(),
      ...agent(
        model,
        fn("look", () => "found"),
      ),
    );
    const options = conversation();
    await assistant.run("One", options);
    await assistant.run("Elsewhere");
    await assistant.withContainer(newProcess()).run("Two", options);

    const turn = (text) => [`user: ${text}`, "assistant: look()", "tool: found"];
    expect(model.prompts.at(-1)).toEqual(["system: Help.", ...turn("One"), "assistant: found", ...turn("Two")]);
    expect(model.requests[0].functions).toMatchObject([{ name: "look", parameters: { type: "object" } }]);
  });

  test("a waiting run keeps the history that it began with, and later turns are told that its call waits", async () => {
    const ask = callsThenReports("pay");
    const model = new Model((request) => (request.messages.at(-1).content === "Meanwhile" ? "Yes" : ask(request)));
    const assistant = assistantOf(
      newProcess(),
      ...agent(
        model,
        fn("pay", () => "paid", { needsApproval: true }),
      ),
    );
    const options = conversation();
    const { assistantRequestId: id, waiting } = await assistant.run("Pay", options);
    await assistant.run("Meanwhile", options);
    await assistant.withContainer(newProcess()).answer(id, waiting[0].id, { approved: true }).result();

    expect(model.prompts.slice(1)).toEqual([
      [
        "user: Pay",
        "assistant: pay()",
        "tool: This call waits for a person's answer, and has not finished.",
        "user: Meanwhile",
      ],
      ["user: Pay", "assistant: pay()", "tool: paid"],
    ]);
    const events = await newProcess().eventStore.getConversationEvents(options.conversationId);
    expect(events.findLast(({ model }) => model).input).toEqual(model.requests[1].messages);
  });

  test("a typed input becomes a user message, and a branch sees only its own chain of causes", async () => {
    const [writer, editor] = [new Model(({ messages }) => `on ${messages.at(-1).content}`), new Model(() => "ok")];
    const nodes = [
      node("split", input, each, items),
      node("write", items, writer, drafts),
      node("edit", drafts, editor, output),
    ];
    await assistantOf(newProcess(), ...nodes).run([{ n: 1n }, "text"]);

    expect(editor.prompts).toEqual([
      ['user: {"n":"1"}', 'assistant: on {"n":"1"}'],
      ["user: text", "assistant: on text"],
    ]);
  });

  test("a model fires once after all calls of its turn, also when two nodes answer them", async () => {
    const slow = gate();
    const model = new Model(callsThenReports("slow", "fast", "unknown"));
    const nodes = [
      ...agent(
        model,
        fn("fast", () => "f"),
      ),
      node("other", calls, functions(fn("slow", () => slow.pass("s"))), results),
    ];
    const run = assistantOf(newProcess(), ...nodes).invoke("Go");
    await slow.reached;
    await turns(50);
    slow.open();

    expect((await run.result()).text).toBe('s | f | There is no function named "unknown".');
    expect(model.requests.map((request) => request.functions.length)).toEqual([2, 2]);
  });

  test("calls run in parallel and are told apart, though their ids are empty or repeat", async () => {
    const both = gate();
    const look = vi.fn(({ n }) => (n === 2 ? both.open() : both.pass()));
    const turn = calling(["look", { n: 1 }], ["look", { n: 1 }], ["look", { n: 2 }]);
    const toolCalls = turn.toolCalls.map((call, at) => ({ ...call, id: at === 2 ? "" : "same" }));
    const model = new Model(({ messages }) => (messages.length < 9 ? { ...turn, toolCalls } : "done"));
    await assistantOf(newProcess(), ...agent(model, fn("look", look))).run("Go");

    const { messages } = model.requests[2];
    const ids = messages.flatMap((message) => message.toolCalls?.map(({ id }) => id) ?? []);
    expect(messages.flatMap(({ toolCallId }) => toolCallId ?? [])).toEqual(ids);
    expect([new Set(ids).size, new Set(look.mock.calls.map(([, ctx]) => ctx.idempotencyKey)).size]).toEqual([6, 6]);
  });

  test("later turns see each branch's call with its own result, though the provider gave them one id", async () => {
    const model = new Model(({ messages }) =>
      messages.at(-1).role === "tool" ? "ok" : calling(messages.at(-1).content),
    );
    const assistant = assistantOf(
      newProcess(),
      node("split", input, each, items),
      node("think", anyOf(items, results), model, calls, reply),
      node(
        "act",
        calls,
        functions(
          fn("a", () => "from a"),
          fn("b", () => "from b"),
        ),
        results,
      ),
    );
    const options = conversation();
    await assistant.run(["a", "b"], options);
    await assistant.run(["a"], options);

    expect(model.prompts[4].slice(0, 6)).toEqual([
      "user: a",
      "user: b",
      "assistant: a()",
      "tool: from a",
      "assistant: b()",
      "tool: from b",
    ]);
    expect(model.requests[4].messages[2].toolCalls[0].id).not.toBe(model.requests[4].messages[4].toolCalls[0].id);
  });

  test("the model is told of bad arguments and of a function that throws", async () => {
    const strict = fn("strict", same, { parameters: z.object({ n: z.number() }) });
    const ask = callsThenReports(["strict", { n: "one" }], "broken");
    const { text } = await assistantOf(
      newProcess(),
      ...agent(new Model(ask), strict, fn("broken", failing("no \0 \ud83d"))),
    ).run("Go");

    expect(text).toMatch(/^The arguments are invalid: at .*n: .* \| Error: no \0 \ud83d$/);
  });

  test("collected answers stay messages, and the question that they share is said once", async () => {
    const last = new Model(() => "both");
    const nodes = ["a", "b"].map((name) => node(name, question, new Model(() => name), drafts));
    await assistantOf(newProcess(), ...nodes, node("merge", collect(drafts), last, reply)).run("Well?");

    expect(last.prompts).toEqual([["user: Well?", "assistant: a", "assistant: b"]]);
  });

  test("history can be left out or bounded by whole turns, and a failed turn leaves its question", async () => {
    const options = conversation();
    const promptWith = async (history, text) => {
      const model = new Model(() => "ok", { history });
      await assistantOf(newProcess(), node("think", question, model, reply)).run(text, options);
      return model.prompts[0];
    };
    await refusal(assistantOf(newProcess(), node("think", question, new Model(failing()), reply)).run("Zero", options));

    expect(await promptWith(true, "One")).toEqual(["user: Zero", "user: One"]);
    expect(await promptWith(false, "Two")).toEqual(["user: Two"]);
    expect(await promptWith({ turns: 1 }, "Three")).toEqual(["user: Two", "assistant: ok", "user: Three"]);
  });
});
