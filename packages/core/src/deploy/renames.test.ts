import { allOf, checkDeploy, InputTopic, InWorkflowInputTopic, InWorkflowOutputTopic, Topic } from "@topica/core";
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
  node,
  output,
  refusal,
  same,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { replay } from "../assistant/replay.ts";

const blockedBy = async (app) =>
  (await checkDeploy(app.container.eventStore, [app], { deep: true })).blocked.map(({ reason }) => reason);
const Money = z.object({ cents: z.number() });
const toMoney = (dollars) => ({ cents: dollars * 100 });

/** An order is priced, a person adds a tip, and the two are joined. */
function first(container, priced = []) {
  const order = new InputTopic({ name: "order", schema: z.number() });
  const price = new Topic({ name: "price", schema: z.number() });
  const tip = new InWorkflowInputTopic({ name: "tip", schema: z.number() });
  const ask = new InWorkflowOutputTopic({ name: "ask", schema: z.any(), answerOn: tip });
  return assistantOf(
    container,
    node("price", order, (n) => priced.push(n) && n * 2, price),
    node("ask", order, () => "Tip?", ask),
    node("sum", allOf(price, tip), ([a, b]) => a + b, output),
  );
}

function second(
  container,
  { priced = [], upgrade = toMoney, renames = true, sum = ([a, b]) => a.cents + b.cents } = {},
) {
  const former = (name) => (renames ? [name] : []);
  const order = new InputTopic({ name: "order", schema: Money, upgrade: toMoney });
  const cost = new Topic({ name: "cost", schema: Money, renamedFrom: former("price"), upgrade });
  const tip = new InWorkflowInputTopic({
    name: "gratuity",
    schema: Money,
    renamedFrom: former("tip"),
    upgrade: toMoney,
  });
  const ask = new InWorkflowOutputTopic({ name: "ask", schema: z.any(), answerOn: tip });
  const quote = draft("quote", order, ({ cents }) => priced.push(cents) && { cents: cents * 2 }, cost);
  return assistantOf(
    container,
    quote.renamedFrom(...former("price")).build(),
    node("ask", order, () => "Tip?", ask),
    node("sum", allOf(cost, tip), sum, output),
  );
}

onEveryStore((newProcess) => {
  test.each([3, { cents: 300 }])(
    "an open run continues under new names and shapes, answered with %j, and its events stay",
    async (tip) => {
      const old = first(newProcess());
      const { assistantRequestId: id, waiting } = await old.run(5);
      const stored = await eventsOf(old, id);
      const priced = [];
      const app = second(newProcess(), { priced });
      expect((await app.answer(id, waiting[0].id, tip).result()).outputs).toEqual([1300]);
      expect(priced).toEqual([]);
      const events = await eventsOf(app, id);
      expect(events.slice(0, stored.length)).toEqual(stored);
      expect(await replay(app, events)).toEqual({ matches: true });
    },
  );
});

test("a check passes with the renames, and names what is wrong without them or with a bad upgrade", async () => {
  const container = inMemory();
  const { assistantRequestId: id } = await first(container).run(5);
  expect(await blockedBy(second(container))).toEqual([]);
  expect(await blockedBy(second(container, { renames: false }))).toEqual([
    'The new code lacks node "price", topic "price", topic "tip".',
  ]);
  const broken = second(container, { upgrade: failing("no idea") });
  expect(await blockedBy(broken)).toEqual(['A stored value on topic "cost" cannot be upgraded: no idea.']);
  expect((await refusal(broken.resume(id).result())).code).toBe("RUN_INCOMPATIBLE");
});

test("renamedFrom cannot be dropped while a run's events use the former name, and a fork reuses renamed steps", async () => {
  const container = inMemory();
  const { assistantRequestId: id, waiting } = await first(container).run(5);
  await refusal(second(container, { sum: failing() }).answer(id, waiting[0].id, 3).result());
  const dropped = second(container, { renames: false });
  expect(await blockedBy(dropped)).toEqual([expect.stringContaining('lacks node "price"')]);
  expect((await refusal(dropped.resume(id).result())).code).toBe("RUN_INCOMPATIBLE");
  const priced = [];
  const app = second(container, { priced });
  expect((await app.resume(id).result()).outputs).toEqual([1300]);
  expect([(await app.fork(id, { from: "sum.1" }).result()).outputs, priced]).toEqual([[1300], []]);
});

test("a failed step of a renamed node runs again with its key and an upgraded input, and a timer is upgraded", async () => {
  const [container, keys] = [inMemory(), new Set()];
  const app = (name, amounts, tool) =>
    assistantOf(
      container,
      node("start", input, (n) => [amounts.of(n), amounts.of(n + 1, { delayMs: 20 })].values(), amounts),
      draft(name, amounts, (value, ctx) => keys.add(ctx.idempotencyKey) && tool(value), output)
        .renamedFrom(...(name === "pay" ? [] : ["pay"]))
        .build(),
    );
  await refusal(
    app("pay", new Topic({ name: "amounts", schema: z.number() }), failing()).run(1, { assistantRequestId: "r" }),
  );
  const next = app("charge", new Topic({ name: "amounts", schema: Money, upgrade: toMoney }), same);
  expect((await next.resume("r").result()).outputs).toEqual([{ cents: 100 }, { cents: 200 }]);
  expect(keys.size).toBe(2);
});

test("an approved call runs the function that was renamed, and hooks see its new name", async () => {
  const container = inMemory();
  const model = new Model(callsThenReports("refund"));
  const { assistantRequestId: id, waiting } = await assistantOf(
    container,
    ...agent(model, fn("refund", same, { needsApproval: true })),
  ).run("go");
  const seen = [];
  const [think, act] = agent(
    model,
    fn("pay_back", () => "paid", { needsApproval: true, renamedFrom: "refund" }),
  );
  const guarded = draft("act", act.subscription, act.tool, ...act.publishTo).use({
    call: ({ name }) => void seen.push(name),
  });
  const app = assistantOf(container, think, guarded.build());
  expect((await checkDeploy(container.eventStore, [app])).blocked).toEqual([]);
  expect((await app.answer(id, waiting[0].id, { approved: true }).result()).text).toBe("paid");
  expect([seen, model.requests.at(-1).functions.map(({ name }) => name)]).toEqual([["pay_back"], ["pay_back"]]);
});

test("a former name that is still in use is refused", () => {
  const nodes = [node("a", input, same, output), draft("b", input, same, output).renamedFrom("a").build()];
  expect(() => assistantOf(inMemory(), ...nodes)).toThrow('The former name "a" is also in use');
});
