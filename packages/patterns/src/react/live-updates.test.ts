import { InMemoryEventStore, llmFunction, Worker } from "@topica/core";
import { MockLLM } from "topica/testing";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { Router } from "../index.ts";
import { gate, isolated } from "../patterns.fixture.ts";
import { agentOn, caller, processOn, updatesOf } from "./agents.fixture.ts";

const named = (name, execute, options = {}) => llmFunction({ name, description: "", execute, ...options });
const CALLS = { include: ["calls"] };
const brief = (updates) =>
  updates
    .map(({ type, name }) => [type, name].filter(Boolean).join(" "))
    .filter((each, at, all) => each !== all[at - 1]);

test("a call is told before its body ends, and each result as it ends, only to a reader who asks", async () => {
  const slow = gate();
  const model = caller({ name: "slow", arguments: { n: 1 } }, "fast", "broken").build();
  const broken = named("broken", () => Promise.reject(new Error("no")));
  const agent = agentOn(model)
    .function(
      named("slow", () => slow.opened),
      named("fast", () => "42"),
      broken,
    )
    .build();
  const updates = [];
  for await (const update of agent.invoke("go", CALLS)) {
    updates.push(update);
    if (updates.filter(({ type }) => type === "result").length === 2) slow.open({ ok: true });
  }
  expect(brief(updates).slice(-4)).toEqual(["result slow", "delta", "output", "end"]);
  const of = (name) => updates.filter((update) => update.name === name);
  const [{ callId }] = of("slow");
  expect(of("slow")).toEqual([
    { type: "call", callId, name: "slow", arguments: { n: 1 }, node: "act" },
    { type: "result", callId, name: "slow", output: { ok: true }, isError: false },
  ]);
  expect([of("fast")[1], of("broken")[1]]).toMatchObject([{ output: "42" }, { output: "Error: no", isError: true }]);
  expect(brief(await updatesOf(agent.invoke("go")))).toEqual(["delta", "output", "end"]);
});

function family(container, execute, options = {}) {
  const inner = agentOn(caller("dig").build(), container, "inner")
    .function(named("dig", execute, options))
    .build();
  const ask = { name: "inner", arguments: { input: "go" } };
  const middle = agentOn(caller(ask).build(), container, "middle").function(inner).build();
  return Router.builder()
    .name("front")
    .container(container)
    .route("a", { when: () => true }, middle)
    .default("b", () => "")
    .build();
}

test.each(["this process", "another process", "a worker"])(
  "calls of children and grandchildren are live in %s",
  async (where) => {
    const store = new InMemoryEventStore();
    const dug = gate();
    const front = family(processOn(store), () => dug.opened);
    const id = "r";
    if (where === "a worker") {
      const worker = new Worker({ assistants: [front] });
      await worker.start();
      onTestFinished(() => worker.stop());
    }
    const options = { assistantRequestId: id };
    await (where === "a worker" ? front.start("go", options) : front.invoke("go", options).accepted());
    const run = (where === "another process" ? front.withContainer(processOn(store)) : front).attach(id, CALLS);
    const updates = [];
    for await (const update of run) {
      updates.push(update);
      if (update.name === "dig") dug.open("gold");
    }
    const expected = ["call inner", "call dig", "result dig", "result inner"];
    expect(brief(updates).slice(0, 4)).toEqual(expected);
    expect(brief(updates).filter((each) => each.includes(" "))).toEqual(expected);
    const again = await updatesOf(front.attach(run.assistantRequestId, CALLS), "call", "result");
    expect(again).toEqual(updates.filter(({ name }) => name));
  },
);

test("a wait names its call, and an answer's reader gets only the calls that follow", async () => {
  const front = family(isolated(), () => "gold", { needsApproval: true });
  const run = front.invoke("go", CALLS);
  const updates = await updatesOf(run);
  expect(brief(updates)).toEqual(["call inner", "waiting", "end"]);
  const { wait } = updates[1];
  const rest = await updatesOf(
    front.answer(run.assistantRequestId, wait.id, { approved: true }, CALLS),
    "call",
    "result",
  );
  expect(brief(rest)).toEqual(["call dig", "result dig", "result inner"]);
  expect(rest.map(({ callId }) => callId)).toEqual([wait.callId, wait.callId, updates[0].callId]);
});

test("a call that is retried is one call", async () => {
  const flaky = named("flaky", (_, { attempt }) => (attempt < 3 ? Promise.reject(new Error("no")) : attempt), {
    retry: { maxAttempts: 3, backoffMs: 0 },
  });
  const updates = await updatesOf(
    agentOn(caller("flaky").build()).function(flaky).build().invoke("go", CALLS),
    "call",
    "result",
  );
  expect(updates).toMatchObject([{ type: "call" }, { type: "result", output: 3 }]);
});

test("a structured answer streams as partial values, with or without deltas", async () => {
  const model = MockLLM.builder().reply(/./, '{"title": "A big day", "tags": ["x", "y z"], "n": 12}').build();
  const agent = agentOn(model)
    .output(z.object({ title: z.string(), tags: z.array(z.string()), n: z.number() }))
    .build();
  const updates = await updatesOf(agent.invoke("hi", { include: ["partials"], deltas: "none" }), "partial", "delta");
  expect(updates.map(({ data }) => data)).toEqual(
    [
      {},
      { title: "A " },
      { title: "A big " },
      { title: "A big day" },
      { title: "A big day", tags: [] },
      { title: "A big day", tags: ["x"] },
      { title: "A big day", tags: ["x", "y "] },
      { title: "A big day", tags: ["x", "y z"] },
      { title: "A big day", tags: ["x", "y z"], n: 12 },
    ].filter(({ tags }) => tags?.length !== 0),
  );
  await expect(agent.run("hi", { include: ["tools"] })).rejects.toThrow(
    'include must be a list of "calls" and "partials"',
  );
});
