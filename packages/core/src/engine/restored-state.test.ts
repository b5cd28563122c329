import { collect } from "@topica/core";
import { assistantOf, each, input, node, output, same, topic } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const [items, results] = [topic("items"), topic("results")];
const workflowEndingIn = (last) => [
  node("split", input, each, items),
  node("pass", items, same, results),
  node("join", collect(results), last, output),
];

onEveryStore((newProcess) => {
  test("a long log is read and folded with turns of the event loop in between", async () => {
    const numbers = Array.from({ length: 4000 }, (_, at) => at);
    const failing = assistantOf(newProcess(), ...workflowEndingIn(() => Promise.reject(new Error("not yet"))));
    const run = failing.invoke(numbers);
    await expect(run.result()).rejects.toThrow("not yet");

    let turns = 0;
    let next = setImmediate(function count() {
      turns++;
      next = setImmediate(count);
    });
    const mended = assistantOf(newProcess(), ...workflowEndingIn((values) => ({ values, turns })));
    const { outputs } = await mended.resume(run.assistantRequestId).result();
    clearImmediate(next);
    expect(outputs[0].values).toEqual(numbers);
    // 24,000 events are gone through twice, 4,000 at a time.
    expect(outputs[0].turns).toBeGreaterThanOrEqual(10);
  });
});
