import { allOf, anyOf, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import {
  all,
  assistantOf,
  each,
  eventsOf,
  failing,
  gate,
  input,
  node,
  output,
  question,
  refusal,
  reply,
  same,
  topic,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const answers = new InWorkflowInputTopic({ name: "answers", schema: z.number().refine((n) => n !== 13, "unlucky") });
const asks = new InWorkflowOutputTopic({ name: "asks", schema: z.string(), answerOn: answers });
const paid = new InWorkflowInputTopic({ name: "paid", schema: z.number() });
const orders = topic("orders");
const ask = node("ask", input, same, asks);

onEveryStore((newProcess) => {
  test("a question is a wait with a stable id, and another process goes on with the answer", async () => {
    const assistant = assistantOf(
      newProcess(),
      ask,
      node("use", answers, (n, ctx) => [ctx.ancestor(asks), n], output),
    );
    const run = assistant.invoke("How many?");
    const updates = await all(run);
    const result = await run.result();
    const [wait] = result.waiting;

    expect(wait).toMatchObject({ kind: "question", node: "ask", data: "How many?", schema: { type: "number" } });
    expect(updates).toEqual([
      { type: "waiting", wait },
      { type: "end", result },
    ]);
    const later = assistant.withContainer(newProcess());
    expect(await later.resume(run.assistantRequestId).result()).toEqual(result);
    expect(await later.answer(run.assistantRequestId, wait.id, 3).result()).toMatchObject({
      status: "completed",
      outputs: [["How many?", 3]],
      waiting: [],
    });
  });

  test("an answer off its schema, or to no wait, is refused and the wait stays open", async () => {
    const assistant = assistantOf(newProcess(), ask, node("use", answers, same, output));
    const { assistantRequestId: id, waiting } = await assistant.run("How many?");
    const events = await eventsOf(assistant, id);
    const refused = (waitId, value) => refusal(assistant.answer(id, waitId, value).accepted());

    expect(await refused(waiting[0].id, "three")).toMatchObject({ code: "INVALID_VALUE" });
    expect((await refused(waiting[0].id, 13)).message).toMatch(/"answers".*unlucky/);
    expect(await refused(waiting[0].id, () => 3)).toMatchObject({ code: "UNSTORABLE_VALUE" });
    expect(await refused("other", 3)).toMatchObject({
      code: "WAIT_NOT_FOUND",
      message: expect.stringContaining(waiting[0].id),
    });
    expect(await eventsOf(assistant, id)).toEqual(events);
    expect((await assistant.answer(id, waiting[0].id, 3).result()).outputs).toEqual([3]);
  });

  test("of answers from several processes at once one wins, an old one is refused, and later steps run once", async () => {
    const use = vi.fn(same);
    const assistant = assistantOf(newProcess(), ask, node("use", answers, use, output));
    const { assistantRequestId: id, waiting } = await assistant.run("How many?");
    const answer = (n) => assistant.withContainer(newProcess()).answer(id, waiting[0].id, n).result();
    const settled = await Promise.allSettled([0, 1, 2].map(answer));
    const winner = settled.findIndex(({ status }) => status === "fulfilled");

    expect(settled[winner].value.outputs).toEqual([winner]);
    expect(settled.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["WAIT_CONFLICT", "WAIT_CONFLICT"]);
    expect((await refusal(answer(winner))).code).toBe("WAIT_CONFLICT");
    expect(use).toHaveBeenCalledOnce();
  });

  test("answers to different waits from several processes at once all count", async () => {
    const use = (n, ctx) => `${ctx.ancestor(asks)}${n}`;
    const assistant = assistantOf(newProcess(), node("ask", input, each, asks), node("use", answers, use, output));
    const { assistantRequestId: id, waiting } = await assistant.run(["a", "b", "c", "d"]);
    await Promise.all(
      waiting.map((wait, at) => assistant.withContainer(newProcess()).answer(id, wait.id, at).result()),
    );

    const { status, outputs } = await assistant.attach(id).result();
    expect([status, outputs.sort()]).toEqual(["completed", ["a0", "b1", "c2", "d3"]]);
  });

  test("a question that is asked again in a loop has a new id, and the old answer does not reach it", async () => {
    const check = (n) => (n > 1 ? output.of(n) : asks.of("More?"));
    const assistant = assistantOf(newProcess(), ask, node("check", answers, check, asks, output));
    const { assistantRequestId: id, waiting } = await assistant.run("How many?");
    const second = await assistant.answer(id, waiting[0].id, 1).result();

    expect((await refusal(assistant.answer(id, waiting[0].id, 5).result())).code).toBe("WAIT_CONFLICT");
    expect((await assistant.answer(id, second.waiting[0].id, 2).result()).outputs).toEqual([2]);
  });

  test("a question is answered from another process while the run is still live", async () => {
    const slow = gate();
    const use = (n) => {
      slow.open();
      return n;
    };
    const owner = assistantOf(
      newProcess(),
      ask,
      node("use", answers, use, output),
      node("slow", input, slow.pass, output),
    );
    const run = owner.invoke("How many?");
    const { wait } = (await run.next()).value;
    const answered = await owner.withContainer(newProcess()).answer(run.assistantRequestId, wait.id, 3).result();

    expect(answered.outputs.sort()).toEqual([3, "How many?"]);
    expect((await run.result()).status).toBe("completed");
  });

  test("where the topics carry messages, a string is an answer", async () => {
    const answerOn = new InWorkflowInputTopic({ name: "said" });
    const asked = new InWorkflowOutputTopic({ name: "asked", answerOn });
    const assistant = assistantOf(
      newProcess(),
      node("ask", question, same, asked),
      node("echo", answerOn, same, reply),
    );
    const { assistantRequestId: id, waiting } = await assistant.run("Well?");

    expect((await assistant.answer(id, waiting[0].id, "Yes").result()).outputs).toEqual([
      [{ role: "user", content: "Yes" }],
    ]);
  });

  test("a run that fails beside an open question keeps it, and resume waits for it again", async () => {
    const flaky = vi.fn(() => {}).mockImplementationOnce(failing());
    const assistant = assistantOf(newProcess(), ask, node("use", answers, same, output), node("flaky", input, flaky));
    const { assistantRequestId: id, waiting } = (await refusal(assistant.run("How many?"))).result;

    expect(await assistant.resume(id).result()).toMatchObject({ status: "waiting", waiting });
    expect((await assistant.answer(id, waiting[0].id, 3).result()).outputs).toEqual([3]);
  });

  test("a join that lacks only a signal waits for it, and a bad signal is refused", async () => {
    const assistant = assistantOf(newProcess(), node("ship", allOf(input, paid), same, output));
    const { assistantRequestId: id, ...result } = await assistant.run("order");
    const later = assistant.withContainer(newProcess());

    expect(result).toMatchObject({ status: "waiting", waiting: [{ kind: "signal", node: "ship", topic: "paid" }] });
    expect((await refusal(later.signal(id, paid, "ten").result())).code).toBe("INVALID_VALUE");
    expect((await refusal(later.signal(id, "input", 1).result())).message).toMatch(
      /"input" is no InWorkflowInputTopic.*"paid"/,
    );
    expect((await later.signal(id, paid, 10).result()).outputs).toEqual([["order", 10]]);
    expect((await refusal(later.signal(id, paid, 10).result())).code).toBe("RUN_CONFLICT");
  });

  test("a signal that comes before the run waits for it counts", async () => {
    const slow = gate();
    const owner = assistantOf(
      newProcess(),
      node("pack", input, slow.pass, orders),
      node("ship", allOf(orders, paid), same, output),
    );
    const run = owner.invoke("order");
    await slow.reached;
    await owner.withContainer(newProcess()).signal(run.assistantRequestId, "paid", 10).accepted();
    slow.open();

    expect(await run.result()).toMatchObject({ status: "completed", outputs: [["order", 10]] });
  });

  test("a signal right behind its invoke finds the run, and adds work to it", async () => {
    const slow = gate();
    const work = (value) => (value === "first" ? slow.pass(value) : value);
    const assistant = assistantOf(newProcess(), node("work", anyOf(input, paid), work, output));
    const run = assistant.invoke("first");
    assistant.signal(run.assistantRequestId, paid, 10);

    expect((await run.next()).value).toMatchObject({ type: "output", data: 10 });
    slow.open();
    expect((await run.result()).outputs).toEqual([10, "first"]);
  });

  test("in branches, an answer reaches one wait and a signal all that are left", async () => {
    const assistant = assistantOf(
      newProcess(),
      node("split", input, each, orders),
      node("ship", allOf(orders, paid), String, output),
    );
    const { assistantRequestId: id, waiting } = await assistant.run(["a", "b", "c"]);

    expect(await assistant.answer(id, waiting[1].id, 1).result()).toMatchObject({
      outputs: ["b,1"],
      waiting: [{}, {}],
    });
    expect(await assistant.signal(id, paid, 2).result()).toMatchObject({ outputs: ["b,1", "a,2", "c,2"], waiting: [] });
  });

  test("a loop that waits for a signal in each round takes each signal once, in order", async () => {
    const add = ([sum, n]) => (n === 0 ? output.of(sum) : orders.of(`${sum} ${n}`));
    const assistant = assistantOf(newProcess(), node("add", allOf(anyOf(input, orders), paid), add, orders, output));
    const { assistantRequestId: id } = await assistant.run("got");
    for (const n of [1, 2, 3]) await assistant.withContainer(newProcess()).signal(id, paid, n).accepted();

    expect((await assistant.signal(id, paid, 0).result()).outputs).toEqual(["got 1 2 3"]);
  });
});
