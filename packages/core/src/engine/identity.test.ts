import { randomUUID } from "node:crypto";
import { Assistant } from "@topica/core";
import {
  all,
  assistantOf,
  draft,
  eventsOf,
  failing,
  gate,
  input,
  node,
  output,
  refusal,
  same,
  statusOf,
  topic,
  until,
} from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [a, b] = [topic("a"), topic("b")];

onEveryStore((newProcess) => {
  test("a completed run gives its recorded result and runs nothing", async () => {
    const work = vi.fn(() => new Map([[1n, new Date(0)]]));
    const assistant = assistantOf(newProcess(), node("work", input, work, output));
    const assistantRequestId = randomUUID();
    const first = await assistant.run({ x: 1, y: 2 }, { assistantRequestId });
    const events = await eventsOf(assistant, assistantRequestId);
    const later = assistant.withContainer(newProcess());

    expect(await all(later.invoke({ y: 2, x: 1 }, { assistantRequestId }))).toEqual([
      { type: "output", topic: "output", data: first.outputs[0] },
      { type: "end", result: first },
    ]);
    expect(await later.resume(assistantRequestId).result()).toEqual(first);
    expect(work).toHaveBeenCalledOnce();
    expect(await eventsOf(assistant, assistantRequestId)).toEqual(events);
  });

  test("other input, or another conversation, user or assistant under the same id is a conflict", async () => {
    const assistant = assistantOf(newProcess(), node("work", input, same, output));
    const options = { assistantRequestId: randomUUID(), conversationId: randomUUID(), userId: "u1" };
    const other = Assistant.builder().name("other").workflow(assistant.workflow).container(newProcess()).build();
    await assistant.run(1, options);

    for (const [again, reason] of [
      [() => assistant.run(2, options), "other input"],
      [() => assistant.run(1, { ...options, conversationId: "c2" }), "another conversationId"],
      [() => assistant.run(1, { ...options, userId: "u2" }), "another userId"],
      [() => other.run(1, options), "another assistant"],
    ]) {
      expect(await refusal(again())).toMatchObject({ code: "RUN_CONFLICT", message: expect.stringContaining(reason) });
    }
  });

  test("invokes of one id at once, here and elsewhere, run it once", async () => {
    const work = vi.fn(same);
    const assistant = assistantOf(newProcess(), node("work", input, work, output));
    const callers = [
      assistant,
      assistant,
      assistant.withContainer(newProcess()),
      assistant.withContainer(newProcess()),
    ];
    const assistantRequestId = randomUUID();
    const results = await Promise.all(callers.map((caller) => caller.run(7, { assistantRequestId })));

    expect(results.map(({ outputs }) => outputs)).toEqual([[7], [7], [7], [7]]);
    expect(work).toHaveBeenCalledOnce();
  });

  test("after a failure running siblings commit, nothing new starts, and resume retries only what failed", async () => {
    const slow = gate();
    const cause = new Error("down");
    const [flaky, sibling, next] = [vi.fn(() => "mended").mockRejectedValueOnce(cause), vi.fn(slow.pass), vi.fn(same)];
    const assistant = assistantOf(
      newProcess(),
      node("flaky", input, flaky, output),
      node("sibling", input, sibling, a, output),
      node("next", a, next, output),
    );
    const run = assistant.invoke("x");
    const id = run.assistantRequestId;
    await until(async () => expect(await eventsOf(assistant, id, "NodeFailed")).toHaveLength(1));
    slow.open();

    const error = await refusal(run.result());
    expect(error).toMatchObject({ code: "NODE_FAILED", result: { status: "failed", outputs: ["x"] } });
    expect(error.message).toBe('Node "flaky" failed: down');
    expect(error.cause).toBe(cause);
    expect(next).not.toHaveBeenCalled();

    const later = assistant.withContainer(newProcess());
    expect(await refusal(later.attach(id).result())).toMatchObject({ code: "NODE_FAILED", cause: { message: "down" } });
    expect((await later.resume(id).result()).outputs.sort()).toEqual(["mended", "x", "x"]);
    expect([flaky, sibling, next].map(({ mock }) => mock.calls.length)).toEqual([2, 1, 1]);
    expect(flaky.mock.calls[1][1].idempotencyKey).toBe(flaky.mock.calls[0][1].idempotencyKey);
  });

  test("each resume of a run that still fails has its retries anew, and then ends", async () => {
    const work = vi.fn(failing());
    const retried = draft("work", input, work, output).retry({ maxAttempts: 2, backoffMs: 0 });
    const assistant = assistantOf(newProcess(), retried.build());
    const { result } = await refusal(assistant.run(1));
    await refusal(assistant.resume(result.assistantRequestId).result());

    expect(work.mock.calls.map(([, ctx]) => ctx.attempt)).toEqual([1, 2, 3, 4]);
  });

  test("a run whose nodes or topics are gone is refused with their names, and left as it was", async () => {
    const old = assistantOf(newProcess(), node("first", input, same, a), node("second", a, failing(), output));
    const id = (await refusal(old.run(1))).result.assistantRequestId;
    const events = await eventsOf(old, id);
    const renamed = assistantOf(newProcess(), node("first", input, same, b), node("other", b, same, output));

    for (const run of [renamed.resume(id), renamed.invoke(1, { assistantRequestId: id })]) {
      const error = await refusal(run.result());
      expect(error).toMatchObject({
        code: "RUN_INCOMPATIBLE",
        message: expect.stringContaining('node "second", topic "a"'),
      });
    }
    expect(await eventsOf(old, id)).toEqual(events);
    expect(await statusOf(old, id)).toBe("failed");
  });

  test("a run goes on under code whose functions have other names, and which has more nodes", async () => {
    const old = assistantOf(newProcess(), node("first", input, same, a), node("second", a, failing(), output));
    const id = (await refusal(old.run(1))).result.assistantRequestId;
    const minified = vi.fn(function q(n) {
      return n + 1;
    });
    const nodes = [
      node("third", b, minified, output),
      node("second", a, minified, b, output),
      node("first", input, minified, a),
    ];

    expect(
      (
        await assistantOf(newProcess(), ...nodes)
          .resume(id)
          .result()
      ).outputs,
    ).toEqual([2, 3]);
    expect(minified).toHaveBeenCalledTimes(2);
  });

  test("runs of one version point to one manifest, from which the workflow can be drawn", async () => {
    const assistant = assistantOf(newProcess(), node("work", input, same, output));
    const { driver } = newProcess().eventStore;
    const [one, other] = await Promise.all(
      [1, 2].map(async (n) => driver.getRun((await assistant.run(n)).assistantRequestId)),
    );

    expect(one.manifestId).toBe(other.manifestId);
    expect(JSON.parse(await driver.getManifest(one.manifestId))).toEqual(assistant.workflow.toJSON());
  });

  test("an unknown id is refused by every call that takes one", async () => {
    const assistant = assistantOf(newProcess(), node("work", input, same, output));

    for (const id of ["nobody", "\0", undefined]) {
      const runs = [
        assistant.resume(id),
        assistant.attach(id),
        assistant.answer(id, "w", 1),
        assistant.signal(id, "a", 1),
      ];
      for (const call of [assistant.cancel(id), ...runs.map((run) => run.result())].map(refusal)) {
        expect((await call).code).toBe("RUN_NOT_FOUND");
      }
    }
  });
});
