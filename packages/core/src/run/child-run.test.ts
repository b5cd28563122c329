import { randomUUID } from "node:crypto";
import { allOf, collect, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import {
  agent,
  all,
  assistantOf,
  callsThenReports,
  each,
  failing,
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
  workflowOf,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const answerOn = new InWorkflowInputTopic({ name: "answers", schema: z.number().refine((n) => n !== 13, "unlucky") });
const asks = new InWorkflowOutputTopic({ name: "asks", schema: z.string(), answerOn });
const paid = new InWorkflowInputTopic({ name: "paid", schema: z.number() });
const [items, done] = [topic("items"), topic("done")];
const asking = (before = same) =>
  workflowOf(
    "asking",
    node("ask", input, before, asks),
    node("use", answerOn, (n, ctx) => `${ctx.ancestor(asks)}${n}`, output),
  );
const around = (child, name = "parent") => node(name, input, child, output);

onEveryStore((newProcess) => {
  const childrenOf = async (parentId) => (await newProcess().eventStore.listRuns({ parentId })).runs;
  const answer = (assistant, { assistantRequestId }, wait, value) =>
    assistant.withContainer(newProcess()).answer(assistantRequestId, wait.id, value).result();

  test("a workflow as a node's tool is a run of its own, in its parent's conversation", async () => {
    const assistant = assistantOf(newProcess(), around(workflowOf("child", node("split", input, each, output))));
    const options = { conversationId: randomUUID(), userId: "u1", metadata: { n: 1n } };
    const { assistantRequestId, outputs } = await assistant.run([1, 2], options);

    expect(outputs).toEqual([1, 2]);
    expect(await childrenOf(assistantRequestId)).toMatchObject([
      { ...options, assistant: "child", status: "completed" },
    ]);
  });

  test("a grandchild's question is answered by a new process that has only the top run's id and the wait's", async () => {
    const before = vi.fn(same);
    const assistant = assistantOf(newProcess(), around(workflowOf("middle", around(asking(before)))));
    const first = await assistant.run("q");

    expect(first.waiting).toMatchObject([{ kind: "question", node: "ask", data: "q" }]);
    expect(await answer(assistant, first, first.waiting[0], 1)).toMatchObject({ status: "completed", outputs: ["q1"] });
    expect(before).toHaveBeenCalledOnce();
  });

  test("an answer that only the child's own schema can refuse is refused too, and the wait stays open", async () => {
    const assistant = assistantOf(newProcess(), around(workflowOf("middle", around(asking()))));
    const first = await assistant.run("q");

    expect((await refusal(answer(assistant, first, first.waiting[0], "one"))).code).toBe("INVALID_VALUE");
    expect((await refusal(answer(assistant, first, first.waiting[0], 13))).message).toMatch(/unlucky/);
    expect((await answer(assistant, first, first.waiting[0], 1)).outputs).toEqual(["q1"]);
  });

  test("children in branches wait side by side, and each answer reaches its own", async () => {
    const nodes = [
      node("split", input, each, items),
      node("child", items, asking(), done),
      node("all", collect(done), same, output),
    ];
    const assistant = assistantOf(newProcess(), ...nodes);
    const first = await assistant.run(["a", "b", "c"]);
    const waitOf = (text) => first.waiting.find(({ data }) => data === text);
    await Promise.all([answer(assistant, first, waitOf("c"), 3), answer(assistant, first, waitOf("a"), 1)]);

    expect((await answer(assistant, first, waitOf("b"), 2)).outputs).toEqual([["a1", "b2", "c3"]]);
  });

  test("a child with two open questions keeps the id of the one that is left", async () => {
    const assistant = assistantOf(newProcess(), around(asking(each)));
    const first = await assistant.run(["a", "b"]);

    expect((await answer(assistant, first, first.waiting[1], 2)).waiting).toEqual([first.waiting[0]]);
    expect((await answer(assistant, first, first.waiting[0], 1)).outputs).toEqual(["b2", "a1"]);
  });

  test("a signal to the parent reaches the child that waits for it", async () => {
    const assistant = assistantOf(
      newProcess(),
      around(workflowOf("child", node("ship", allOf(input, paid), same, output))),
    );
    const { assistantRequestId: id } = await assistant.run("order");

    expect((await assistant.withContainer(newProcess()).signal(id, paid, 5).result()).outputs).toEqual([["order", 5]]);
  });

  test("a signal to the parent counts also before the child waits for it", async () => {
    const slow = gate();
    const child = workflowOf(
      "child",
      node("pack", input, slow.pass, items),
      node("ship", allOf(items, paid), same, output),
    );
    const assistant = assistantOf(newProcess(), around(child));
    const run = assistant.invoke("order");
    await slow.reached;
    await assistant.withContainer(newProcess()).signal(run.assistantRequestId, paid, 5).accepted();
    slow.open();

    expect((await run.result()).outputs).toEqual([["order", 5]]);
  });

  test("a model calls an assistant as a function: its approval comes up, and its usage counts", async () => {
    const pay = vi.fn(() => "paid");
    const inner = new Model(callsThenReports("pay"));
    const clerk = assistantOf(newProcess(), ...agent(inner, fn("pay", pay, { needsApproval: true })));
    const outer = new Model(callsThenReports(["app", { input: "Pay it" }]));
    const assistant = assistantOf(newProcess(), ...agent(outer, clerk));
    const first = await assistant.run("Help");

    expect(first).toMatchObject({ waiting: [{ kind: "approval", data: { name: "pay" } }], usage: { modelCalls: 2 } });
    expect(await answer(assistant, first, first.waiting[0], { approved: true })).toMatchObject({
      text: "paid",
      usage: { modelCalls: 4, inputTokens: 40, outputTokens: 20 },
    });
    expect(inner.prompts[0]).toEqual(["user: Pay it"]);
    expect(pay).toHaveBeenCalledOnce();
  });

  test("ctx.run starts a workflow built at run time, and the steps before it are not repeated", async () => {
    const plan = vi.fn(() => 2);
    const work = async (text, ctx) => {
      const times = await ctx.step("plan", plan);
      const child = asking((value) => value.repeat(times));
      return [(await ctx.run(child, text)).text, (await ctx.run(child, "z")).text];
    };
    const assistant = assistantOf(newProcess(), around(work));
    const first = await assistant.run("q");
    const second = await answer(assistant, first, first.waiting[0], 1);

    expect((await answer(assistant, first, second.waiting[0], 2)).outputs).toEqual([["qq1", "zz2"]]);
    expect(plan).toHaveBeenCalledOnce();
  });

  test("a pause is no exception: code around ctx.run neither catches it nor runs its finally", async () => {
    const [caught, cleanUp] = [vi.fn(), vi.fn()];
    const work = (text, ctx) => ctx.run(asking(), text).catch(caught).finally(cleanUp);

    expect((await assistantOf(newProcess(), around(work)).run("q")).status).toBe("waiting");
    expect([caught, cleanUp].map(({ mock }) => mock.calls)).toEqual([[], []]);
  });

  test("a child's failure fails its parent, whose resume retries only the child's failed step", async () => {
    const [first, flaky] = [vi.fn(same), vi.fn(same).mockImplementationOnce(failing())];
    const child = workflowOf("child", node("first", input, first, items), node("flaky", items, flaky, output));
    const assistant = assistantOf(newProcess(), around(child));
    const error = await refusal(assistant.run(1));

    expect(error.message).toMatch(/"parent".*"child".*"flaky".*down/);
    expect(
      (await assistant.withContainer(newProcess()).resume(error.result.assistantRequestId).result()).outputs,
    ).toEqual([1]);
    expect(first).toHaveBeenCalledOnce();
    expect(await childrenOf(error.result.assistantRequestId)).toHaveLength(1);
  });

  test("a child that is a node's tool sees the conversation, and its text streams to the parent's reader", async () => {
    const model = new Model(({ emit }) => {
      emit("Hello");
      return "Hello";
    });
    const assistant = assistantOf(
      newProcess(),
      node("parent", question, workflowOf("child", node("think", question, model, reply)), reply),
    );
    const conversationId = randomUUID();
    await assistant.run("One", { conversationId });
    const updates = await all(assistant.invoke("Two", { conversationId }));

    expect(updates).toMatchObject([{ type: "delta", text: "Hello" }, { type: "output" }, { type: "end" }]);
    expect(model.prompts[1]).toEqual(["user: One", "assistant: Hello", "user: Two"]);
  });

  test("a workflow that runs itself without end is stopped, and the error names the setting", async () => {
    const endless = workflowOf(
      "endless",
      around((n, ctx) => ctx.run(endless, n)),
    );

    expect((await refusal(assistantOf(newProcess({ maxChildDepth: 3 }), around(endless)).run(1))).message).toMatch(
      /maxChildDepth/,
    );
  });
});
