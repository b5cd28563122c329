import { allOf, InWorkflowInputTopic } from "@topica/core";
import { assistantOf, gate, input, node, output, refusal, same } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { inMemory } from "../assistant/processes.fixture.ts";

const go = new InWorkflowInputTopic({ name: "go", schema: z.number() });

test("a signal that is sent twice is two values, but its topic alone does not keep the run open", async () => {
  const slow = gate();
  const assistant = assistantOf(inMemory(), node("slow", input, slow.pass, output), node("hear", go, same, output));
  const run = assistant.invoke(0);
  const id = run.assistantRequestId;
  for (const value of [7, 7]) await assistant.signal(id, go, value).accepted();
  slow.open();
  const { status, outputs } = await run.result();

  expect([status, outputs.sort()]).toEqual(["completed", [0, 7, 7]]);
  expect((await refusal(assistant.signal(id, go, 7).result())).code).toBe("RUN_CONFLICT");
});

test("attach gives the wait for a signal, and a cancelled run takes none", async () => {
  const assistant = assistantOf(inMemory(), node("join", allOf(input, go), same, output));
  const { assistantRequestId: id } = await assistant.run(0);

  expect((await assistant.attach(id, { timers: "return" }).result()).waiting).toMatchObject([
    { kind: "signal", node: "join", data: { topic: "go" }, schema: { type: "number" } },
  ]);
  await assistant.cancel(id);
  expect((await refusal(assistant.signal(id, go, 1).accepted())).code).toBe("RUN_CONFLICT");
});
