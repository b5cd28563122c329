import {
  agent,
  assistantOf,
  callsThenReports,
  draft,
  eventsOf,
  failing,
  fn,
  input,
  Model,
  output,
  refusal,
  same,
  until,
} from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test, vi } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

onEveryStore((newProcess) => {
  test("another process counts a budget from the log, and goes on with a larger one", async () => {
    const [model, look] = [new Model(callsThenReports("look")), vi.fn(() => "seen")];
    const started = () => assistantOf(newProcess(), ...agent(model, fn("look", look)));
    const { result } = await refusal(started().run("Go", { budget: { tokens: 15 } }));
    const id = result.assistantRequestId;

    expect((await refusal(started().resume(id).result())).code).toBe("BUDGET_EXCEEDED");
    expect(
      await started()
        .resume(id, { budget: { tokens: 16 } })
        .result(),
    ).toMatchObject({ text: "seen", usage: { modelCalls: 2 } });
    expect([model.requests.length, look.mock.calls.length]).toEqual([2, 1]);
  });

  test("another process has only the attempts that are left, under the same idempotency key", async () => {
    const clock = new FakeClock();
    const work = vi.fn(failing());
    const flaky = draft("work", input, work, output).retry({ maxAttempts: 2, backoffMs: 1000 }).build();
    const first = assistantOf(newProcess({ clock }), flaky);
    const run = first.invoke(1);
    const id = run.assistantRequestId;
    await until(async () => expect(await eventsOf(first, id, "NodeFailed")).toHaveLength(1));
    await first.container.shutdown({ timeoutMs: 0 });
    await clock.advance(1000);

    expect((await refusal(first.withContainer(newProcess({ clock })).resume(id).result())).code).toBe("NODE_FAILED");
    const [[, one], [, two]] = work.mock.calls;
    expect([work.mock.calls.length, two.attempt, two.idempotencyKey]).toEqual([2, 2, one.idempotencyKey]);
  });

  test("a cache hit passes the node's hooks, and its output stays in the log when the cache is gone", async () => {
    const [work, hook] = [vi.fn(same), vi.fn((n) => n + 1)];
    const assistant = assistantOf(
      newProcess(),
      draft("work", input, work, output).cache().use({ output: hook }).build(),
    );
    await assistant.run(1);
    const { assistantRequestId } = await assistant.run(1);

    expect((await assistant.withContainer(newProcess()).resume(assistantRequestId).result()).outputs).toEqual([2]);
    expect([work.mock.calls.length, hook.mock.calls.length]).toEqual([1, 2]);
  });
});
