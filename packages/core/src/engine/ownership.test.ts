import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { Assistant, EventDrivenWorkflow, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import {
  assistantOf,
  eventsOf,
  gate,
  input,
  node,
  output,
  question,
  refusal,
  same,
  statusOf,
  topic,
  turns,
  until,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const a = topic("a");

onEveryStore((newProcess) => {
  test("a tool that outlasts three leases is not dispatched again: resume elsewhere follows it", async () => {
    const slow = gate();
    const work = vi.fn(slow.pass);
    const owner = assistantOf(newProcess({ leaseMs: 600 }), node("work", input, work, output));
    const run = owner.invoke(1);
    await slow.reached;
    const follower = owner.withContainer(newProcess({ leaseMs: 600 })).resume(run.assistantRequestId);
    await setTimeout(1900);
    slow.open();

    expect(await follower.result()).toEqual(await run.result());
    expect(work).toHaveBeenCalledOnce();
  });

  test("a frozen owner is taken over, and cannot write when it wakes", async () => {
    const [frozen, stale] = [gate(), gate()];
    const first = vi.fn(same);
    const work = vi.fn(() => "new").mockImplementationOnce((_, ctx) => stale.pass("stale", ctx));
    const container = newProcess({
      leaseMs: 50,
      intercept: (real) => ({ renew: (...args) => frozen.pass().then(() => real.renew(...args)) }),
    });
    const owner = assistantOf(container, node("first", input, first, a), node("work", a, work, output));
    const run = owner.invoke(1);
    const id = run.assistantRequestId;
    const ctx = await stale.reached;

    expect((await owner.withContainer(newProcess()).resume(id).result()).outputs).toEqual(["new"]);
    const events = await eventsOf(owner, id);
    stale.open();
    expect((await run.result()).outputs).toEqual(["new"]);
    frozen.open();
    expect(await eventsOf(owner, id)).toEqual(events);
    expect(first).toHaveBeenCalledOnce();
    expect(work.mock.calls[1][1]).toMatchObject({ idempotencyKey: ctx.idempotencyKey, attempt: 1 });
  });

  test("a waiting run holds no lease", async () => {
    const answerOn = new InWorkflowInputTopic({ name: "answers" });
    const asks = new InWorkflowOutputTopic({ name: "asks", answerOn });
    const assistant = assistantOf(newProcess(), node("ask", question, same, asks), node("end", answerOn, same, output));
    const { assistantRequestId } = await assistant.run("Well?");

    expect(await assistant.container.eventStore.driver.getRun(assistantRequestId)).toMatchObject({
      status: "waiting",
      owner: undefined,
    });
  });

  test("shutdown lets a running step commit, starts nothing new, and releases the lease at once", async () => {
    const slow = gate();
    const [first, second] = [vi.fn(slow.pass), vi.fn(same)];
    const owner = assistantOf(
      newProcess({ leaseMs: 1e7 }),
      node("first", input, first, a),
      node("second", a, second, output),
    );
    const run = owner.invoke(1);
    await slow.reached;
    const stopping = owner.container.shutdown();
    await turns();
    expect((await refusal(owner.run(2))).code).toBe("RUN_INTERRUPTED");
    slow.open();
    await stopping;

    expect(await refusal(run.result())).toMatchObject({
      code: "RUN_INTERRUPTED",
      message: expect.stringContaining("resume"),
    });
    expect(second).not.toHaveBeenCalled();
    const next = owner.withContainer(newProcess());
    expect((await next.resume(run.assistantRequestId).result()).outputs).toEqual([1]);
    expect(first).toHaveBeenCalledOnce();
  });

  test("shutdown aborts a step that outlasts its timeout, also in a child run, and another process runs it again", async () => {
    const stuck = gate();
    const work = vi.fn(same).mockImplementationOnce(stuck.pass);
    const child = assistantOf(newProcess(), node("work", input, work, output));
    const owner = assistantOf(newProcess({ leaseMs: 1e7 }), node("parent", input, child, output));
    const run = owner.invoke(1);
    const ctx = await stuck.reached;
    await owner.container.shutdown({ timeoutMs: 10 });

    expect(ctx.signal.aborted).toBe(true);
    expect((await refusal(run.result())).code).toBe("RUN_INTERRUPTED");
    expect((await owner.withContainer(newProcess()).resume(run.assistantRequestId).result()).outputs).toEqual([1]);
    expect(work.mock.calls[1][1].idempotencyKey).toBe(ctx.idempotencyKey);
  });

  test("shutdown closes the store once, after the last commit", async () => {
    const [slow, calls] = [gate(), []];
    const container = newProcess({
      intercept: (real) => ({
        commit: (commit) => real.commit(commit).finally(() => calls.push("commit")),
        close: async () => void calls.push("close"),
      }),
    });
    const run = assistantOf(container, node("work", input, slow.pass, output)).invoke(1);
    await slow.reached;
    const stopping = [container.shutdown(), container.shutdown()];
    await turns();
    slow.open();
    await Promise.all(stopping);

    expect(calls).toEqual(["commit", "commit", "close"]);
    expect((await run.result()).status).toBe("completed");
  });

  test("a conversation that is deleted while its run is live is gone for good", async () => {
    const slow = gate();
    const next = vi.fn(same);
    const child = assistantOf(newProcess(), node("work", input, slow.pass, output));
    const assistant = assistantOf(newProcess(), node("parent", input, child, a), node("next", a, next, output));
    const conversationId = randomUUID();
    const run = assistant.invoke(1, { conversationId });
    await slow.reached;
    const { eventStore } = newProcess();
    expect(await eventStore.deleteConversation(conversationId)).toBe(2);
    slow.open();

    expect((await refusal(run.result())).code).toBe("RUN_NOT_FOUND");
    expect(await eventStore.getConversationEvents(conversationId)).toEqual([]);
    expect(next).not.toHaveBeenCalled();
  });

  test("a child run that was about to start does not bring a deleted conversation back", async () => {
    const starting = gate();
    const inner = node("work", input, same, output);
    const child = EventDrivenWorkflow.builder().name("child").node(inner).use({ input: starting.pass }).build();
    const assistant = assistantOf(newProcess({ pollMs: 5000 }), node("parent", input, child, output));
    const conversationId = randomUUID();
    const run = assistant.invoke(1, { conversationId });
    await starting.reached;
    const { eventStore } = newProcess();
    await eventStore.deleteConversation(conversationId);
    starting.open();

    expect((await refusal(run.result())).code).toBe("RUN_NOT_FOUND");
    expect(await eventStore.getConversationEvents(conversationId)).toEqual([]);
  });

  test("pruning spares a running run and its child that has ended", async () => {
    const slow = gate();
    const child = Assistant.builder()
      .name("child")
      .workflow(assistantOf(newProcess(), node("work", input, same, output)).workflow);
    const assistant = assistantOf(
      newProcess(),
      node("parent", input, child.build(), a),
      node("slow", a, slow.pass, output),
    );
    const run = assistant.invoke(1);
    const { eventStore } = assistant.container;
    await slow.reached;
    await eventStore.prune({ olderThanMs: 0 });

    expect((await eventStore.listRuns({ parentId: run.assistantRequestId })).runs).toHaveLength(1);
    slow.open();
    await until(async () => expect(await statusOf(assistant, run.assistantRequestId)).toBe("completed"));
    await eventStore.prune({ olderThanMs: 0 });
    expect((await eventStore.listRuns({ conversationId: (await run.result()).conversationId })).runs).toEqual([]);
  });
});
