import { setTimeout as sleep } from "node:timers/promises";
import { desk } from "@topica/fixtures/desk";
import { Container, diffRuns, inspectRun } from "topica";
import { expect, test } from "vitest";

test("branches that finish in another order are no difference", async () => {
  const container = new Container();
  for (const slow of ["a", "b"]) {
    const shout = (word) => (word === slow ? sleep(20, word) : word);
    await desk(container, { shout }).words.run("a b", { assistantRequestId: slow });
  }
  expect(await diffRuns(container.eventStore, "a", "b")).toMatchObject({ same: true, outputs: [], steps: [] });
});

test("a fork differs in the changed step and what follows from it", async () => {
  const container = new Container();
  const { words } = desk(container);
  await words.run("a b", { assistantRequestId: "old" });
  const from = (await inspectRun(container.eventStore, "old")).step(2).id;
  await words.fork("old", { from, input: "c", assistantRequestId: "new" }).result();
  expect(await diffRuns(container.eventStore, "old", "new")).toMatchObject({
    same: false,
    outputs: [{ topic: "output", a: "A B", b: "A C" }],
    steps: [
      { node: "shout", a: { input: "b", output: "B" }, b: { input: "c", output: "C" } },
      { node: "join", a: { output: "A B" }, b: { output: "A C" } },
    ],
  });
  const fork = await inspectRun(container.eventStore, "new");
  expect(fork.steps().map(({ source }) => source)).toEqual(["fork", "fork", undefined, undefined]);
  expect(fork.forkedFrom).toEqual({ runId: "old", invocationId: from });
});

test("steps and outputs that one run lacks are listed, with tokens per node", async () => {
  const container = new Container();
  const { support } = desk(container);
  const { usage } = await support.run("hello", { assistantRequestId: "a" });
  await support.run("refund 1", { assistantRequestId: "b" });
  const { outputs, steps, nodes } = await diffRuns(container.eventStore, "a", "b");
  expect(Object.keys(outputs[0])).toEqual(["topic", "a"]);
  expect(steps.map(({ node, a, b }) => [node, a?.status, b?.status])).toEqual([
    ["think", "done", "done"],
    ["act", undefined, "waiting"],
  ]);
  expect(nodes[0].a).toEqual({ steps: 1, tokens: usage.inputTokens + usage.outputTokens });
  await expect(diffRuns(container.eventStore, "a", "c")).rejects.toMatchObject({ code: "RUN_NOT_FOUND" });
});
