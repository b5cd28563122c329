import { allOf, collect, EventDrivenWorkflow, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import {
  agent,
  all,
  assistantOf,
  callsThenReports,
  draft,
  each,
  eventsOf,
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
  statusOf,
  topic,
  turns,
  until,
  workflowOf,
} from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [items, done, a] = [topic("items"), topic("done"), topic("a")];
const answerOn = new InWorkflowInputTopic({ name: "answers", schema: z.any() });
const asks = new InWorkflowOutputTopic({ name: "asks", schema: z.any(), answerOn });
const asking = workflowOf("asking", node("ask", input, same, asks), node("use", answerOn, same, output));
const [split, gather] = [
  node("split", input, each, items),
  node("gather", collect(done, { per: "split" }), same, output),
];
const CANCELLED = { code: "RUN_CANCELLED", result: { status: "cancelled" } };

onEveryStore((newProcess) => {
  const childStatuses = async (parentId) =>
    (await newProcess().eventStore.listRuns({ parentId })).runs.map(({ status }) => status);

  test.each(["here", "elsewhere"])("a cancel from %s ends a run whose tool ignores its signal", async (where) => {
    const [deaf, next] = [gate(), vi.fn(same)];
    const late = async (value, ctx) => {
      await deaf.pass(value, ctx);
      ctx.log("late");
      await ctx.step("late", next);
    };
    const owner = assistantOf(newProcess(), node("deaf", input, late, a), node("next", a, next, output));
    const run = owner.invoke(1);
    const id = run.assistantRequestId;
    const { signal } = await deaf.reached;
    const canceller = where === "here" ? owner : owner.withContainer(newProcess());
    await Promise.all([canceller.cancel(id), canceller.cancel(id), owner.withContainer(newProcess()).cancel(id)]);

    expect(await refusal(all(run))).toMatchObject(CANCELLED);
    expect(signal.aborted).toBe(true);
    const events = await eventsOf(owner, id);
    deaf.open();
    await turns();
    expect(await refusal(owner.resume(id).result())).toMatchObject(CANCELLED);
    expect(await eventsOf(owner, id)).toEqual(events);
    expect(events.filter(({ eventType }) => /^Assistant(Failed|Respond)/.test(eventType))).toEqual([events.at(-1)]);
    expect(next).not.toHaveBeenCalled();
  });

  test("an AbortSignal reaches a model, a function and a child run", async () => {
    const gates = [gate(), gate(), gate()];
    const assistant = assistantOf(
      newProcess(),
      ...agent(new Model(callsThenReports("wait")), fn("wait", gates[0].pass)),
      node("other", question, new Model((request) => gates[1].pass("", request)), reply),
      node("parent", question, workflowOf("child", node("work", input, gates[2].pass, output)), output),
    );
    const controller = new AbortController();
    const run = assistant.invoke("Go", { signal: controller.signal });
    const reached = await Promise.all(gates.map((each) => each.reached));
    controller.abort();

    expect(await refusal(run.result())).toMatchObject(CANCELLED);
    expect(reached.map(({ signal }) => signal.aborted)).toEqual([true, true, true]);
    await until(async () => expect(await childStatuses(run.assistantRequestId)).toEqual(["cancelled"]));
  });

  test("a signal that has aborted already runs nothing, and a cancel right behind an invoke finds its run", async () => {
    const work = vi.fn(gate().pass);
    const assistant = assistantOf(newProcess(), node("work", input, work, output));

    expect(await refusal(assistant.run(1, { signal: AbortSignal.abort() }))).toMatchObject(CANCELLED);
    expect(work).not.toHaveBeenCalled();
    const run = assistant.invoke(1);
    await assistant.cancel(run.assistantRequestId);
    expect(await refusal(run.result())).toMatchObject(CANCELLED);
  });

  test.each(["here", "elsewhere"])(
    "a child that was about to start when a cancel came from %s does no work",
    async (where) => {
      const [starting, work] = [gate(), vi.fn(gate().pass)];
      const child = EventDrivenWorkflow.builder()
        .name("child")
        .node(node("work", input, work, output))
        .use({ input: starting.pass });
      const assistant = assistantOf(newProcess(), node("parent", input, child.build(), output));
      const run = assistant.invoke(1);
      await starting.reached;
      await (where === "here" ? assistant : assistant.withContainer(newProcess())).cancel(run.assistantRequestId);
      await refusal(run.result());
      starting.open();
      await turns(100);

      expect(await childStatuses(run.assistantRequestId)).toEqual([]);
      expect(work).not.toHaveBeenCalled();
    },
  );

  test("cancelling a waiting run cancels its child, and its wait takes no answer", async () => {
    const assistant = assistantOf(newProcess(), node("parent", input, asking, output));
    const { assistantRequestId: id, waiting } = await assistant.run("Well?");
    await assistant.withContainer(newProcess()).cancel(id);

    expect(await childStatuses(id)).toEqual(["cancelled"]);
    expect((await refusal(assistant.answer(id, waiting[0].id, 1).result())).code).toBe("WAIT_CONFLICT");
    expect((await refusal(assistant.attach(id).result())).result.waiting).toEqual([]);
  });

  test("a cancel ends the pause before a retry and the sleep before a timer", async () => {
    const retried = draft("work", input, failing(), output).retry({ maxAttempts: 2 }).build();
    for (const only of [retried, node("work", input, () => output.of(1, { delayMs: 1000 }), output)]) {
      const clock = new FakeClock();
      const assistant = assistantOf(newProcess({ clock }), only);
      const run = assistant.invoke(1);
      await until(() => expect(clock.pending).toBe(1));
      await assistant.cancel(run.assistantRequestId);

      expect(await refusal(run.result())).toMatchObject(CANCELLED);
      expect(clock.pending).toBe(0);
    }
  });

  test("cancelling a run that has ended does nothing", async () => {
    const assistant = assistantOf(newProcess(), node("work", input, same, output));
    const { assistantRequestId: id } = await assistant.run(1);
    await assistant.cancel(id);

    expect(await statusOf(assistant, id)).toBe("completed");
  });

  test("one branch is aborted from another process while the rest go on", async () => {
    const stuck = gate();
    const owner = assistantOf(
      newProcess(),
      split,
      node("work", items, (n, ctx) => (n === 2 ? stuck.pass(n, ctx) : n), done),
      gather,
    );
    const run = owner.invoke([1, 2, 3]);
    const { invocationId, signal } = await stuck.reached;
    const other = owner.withContainer(newProcess());

    expect((await refusal(other.abortBranch(run.assistantRequestId, "none.1").result())).code).toBe("INVALID_ARGUMENT");
    expect((await other.abortBranch(run.assistantRequestId, invocationId).result()).outputs).toEqual([[1, 3]]);
    expect(signal.aborted).toBe(true);
  });

  test("ctx.abortBranch ends its siblings in the branch, and takes back what the branch gave to a join", async () => {
    const stuck = gate();
    const check = async (n, ctx) => (n === 2 ? stuck.reached.then(ctx.abortBranch) : n);
    const assistant = assistantOf(
      newProcess(),
      split,
      node("check", items, check, a),
      node("sibling", items, (n, ctx) => (n === 2 ? stuck.pass(n, ctx) : undefined), done),
      node("join", allOf(items, a), String, done),
      gather,
    );

    expect((await assistant.run([1, 2, 3])).outputs).toEqual([["1,1", "3,3"]]);
    expect((await stuck.reached).signal.aborted).toBe(true);
  });

  test("aborting a branch of a waiting run drops its wait and cancels its child", async () => {
    const assistant = assistantOf(newProcess(), split, node("child", items, asking, done), gather);
    const { assistantRequestId: id, waiting } = await assistant.run(["a", "b"]);
    const left = await assistant.withContainer(newProcess()).abortBranch(id, "child.1").result();

    expect(left.waiting).toEqual(waiting.filter(({ data }) => data === "b"));
    expect((await childStatuses(id)).sort()).toEqual(["cancelled", "waiting"]);
    expect((await assistant.answer(id, left.waiting[0].id, 2).result()).outputs).toEqual([[2]]);
  });

  test("aborting the branch that failed lets a failed run finish", async () => {
    const work = (n) => (n === 2 ? failing()() : n);
    const assistant = assistantOf(newProcess(), split, node("work", items, work, done), gather);
    const { result } = await refusal(assistant.run([1, 2, 3]));

    expect((await assistant.abortBranch(result.assistantRequestId, "work.2").result()).outputs).toEqual([[1, 3]]);
  });
});
