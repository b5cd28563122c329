import { assistantOf, gate, input, node, output, refusal, same, turns } from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

onEveryStore((newProcess) => {
  test.each(["readEvents", "claim"])(
    "a shutdown during a resume's %s starts no step and holds no lease",
    async (call) => {
      const work = vi.fn(same);
      const assistant = assistantOf(newProcess(), node("work", input, work, output));
      const id = await assistant.start(1);
      const slow = gate();
      const closed = vi.fn();
      const released = vi.fn();
      const container = newProcess({
        intercept: (real) => ({
          [call]: (...args) => real[call](...args).then(slow.pass),
          release: (lease) => real.release(lease).then(released),
          close: async () => closed(released.mock.calls.length),
        }),
      });
      const run = assistant.withContainer(container).resume(id);
      await slow.reached;
      const stopping = container.shutdown();
      await turns();
      slow.open();
      await stopping;

      expect((await refusal(run.result())).code).toBe("RUN_INTERRUPTED");
      expect((await refusal(run.result())).code).toBe("RUN_INTERRUPTED");
      expect(closed.mock.calls).toEqual([[call === "claim" ? 1 : 0]]);
      expect(work).not.toHaveBeenCalled();
      expect(await assistant.container.eventStore.driver.getRun(id)).toMatchObject({
        status: "queued",
        owner: undefined,
      });
    },
  );

  test("a run that was still being prepared when a shutdown came is not started after it", async () => {
    const [work, slow] = [vi.fn(same), gate()];
    const container = newProcess({
      intercept: (real) => ({ saveManifest: (...args) => real.saveManifest(...args).then(slow.pass) }),
    });
    const run = assistantOf(container, node("work", input, work, output)).invoke(1);
    await slow.reached;
    await container.shutdown();
    slow.open();

    expect((await refusal(run.result())).code).toBe("RUN_INTERRUPTED");
    expect(work).not.toHaveBeenCalled();
  });

  test("a reader that has left gets each output once, however often it asks for the result", async () => {
    const assistant = assistantOf(newProcess(), node("work", input, same, output));
    const id = await assistant.start(1);
    const run = assistant.withContainer(newProcess()).attach(id);
    await run.accepted();
    await run.return();
    await turns();
    await assistant.resume(id).result();

    const results = await Promise.all([run.result(), run.result()]);
    expect(results.map(({ outputs }) => outputs)).toEqual([[1], [1]]);
  });
});
