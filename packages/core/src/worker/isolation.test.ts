import { AsyncLocalStorage } from "node:async_hooks";
import { Container, InMemoryCache, InWorkflowInputTopic } from "@topica/core";
import { isolationContract } from "@topica/fixtures/isolation-contract";
import {
  agent,
  assistantOf,
  callsThenReports,
  draft,
  eventsOf,
  failing,
  fn,
  gate,
  input,
  Model,
  node,
  output,
  refusal,
  same,
  statusOf,
  topic,
  until,
  workflowOf,
} from "@topica/fixtures/parts";
import { STORES } from "@topica/fixtures/stores";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { askPerson } from "../access/questions.ts";
import { replay } from "../assistant/replay.ts";
import { InProcessEventBus } from "../bus/in-process-event-bus.ts";
import { digest } from "../values/digest.ts";

isolationContract(() => Array(2).fill(new InProcessEventBus()));

test("a worker has no request's context, even if Topica was first loaded inside one", async () => {
  const request = new AsyncLocalStorage();
  vi.resetModules();
  const { withoutContext } = await request.run("ann", () => import("../time/async-context.ts"));
  expect(await request.run("bob", () => withoutContext(async () => request.getStore()))).toBeUndefined();
});

test("another user's signal and cancel run no code of a live run in that user's context", async () => {
  const request = new AsyncLocalStorage();
  const [seen, held, more] = [[], gate(), new InWorkflowInputTopic({ name: "more", schema: z.any() })];
  const hold = (value, ctx) => {
    ctx.signal.addEventListener("abort", () => seen.push(request.getStore()));
    return held.pass(value);
  };
  const app = assistantOf(
    new Container(),
    node("hold", input, hold, output),
    node("hear", more, () => void seen.push(request.getStore()), output),
  );
  const { assistantRequestId: id } = request.run("ann", () => app.invoke(1));
  await held.reached;
  await request.run("bob", () => app.signal(id, more, 1).accepted());
  await until(() => expect(seen).toHaveLength(1));
  await request.run("bob", () => app.cancel(id));
  expect(seen).toEqual(["ann", "ann"]);
});

describe.each(STORES)("on $name", ({ open }) => {
  async function containers() {
    const { store, reopen } = await open();
    return [store, reopen()].map((each) => {
      const container = new Container();
      container.registerEventStore(each);
      return container;
    });
  }

  test("a parent never adopts a run that a caller started under its child's id", async () => {
    const [container] = await containers();
    const child = workflowOf(
      "price",
      node("quote", input, () => 100, output),
    );
    const held = gate();
    const ask = async (value, ctx) => (await ctx.run(child, await held.pass(value))).outputs[0];
    const app = assistantOf(container, node("ask", input, ask, output));
    const forger = assistantOf(container, node("forge", input, same, output));
    const run = app.invoke(0);
    await held.reached;
    const { invokeId } = await container.eventStore.getRun(run.assistantRequestId);
    const guessed = `${invokeId}-c${digest("ask.1/run:price/0").slice(0, 16)}`;
    await forger.run(1, { assistantRequestId: guessed });
    held.open();
    expect((await run.result()).outputs).toEqual([100]);
    const started = await eventsOf(app, run.assistantRequestId, "ChildRunStarted");
    expect(started.map(({ childId }) => childId === guessed)).toEqual([true, false]);
  });

  test("cancelling a failed parent and resuming it does not repeat its waiting child's charge", async () => {
    const [container] = await containers();
    let charges = 0;
    const model = new Model(callsThenReports("charge", "ship"));
    const child = workflowOf(
      "order",
      ...agent(
        model,
        fn("charge", () => ++charges),
        fn("ship", () => "sent", { needsApproval: true }),
      ),
    );
    const other = vi.fn(async () => {
      await until(() => expect(charges).toBe(1));
      if (other.mock.calls.length === 1) throw new Error("down");
    });
    const app = assistantOf(container, node("order", input, child, output), node("other", input, other, output));
    await refusal(app.run("go", { assistantRequestId: "id" }));
    await app.cancel("id");
    const { waiting } = await app.resume("id").result();
    expect((await app.answer("id", waiting[0].id, { approved: true }).result()).text).toBe("1 | sent");
    expect(charges).toBe(1);
  });

  test("a fork's id with other input or other nodes to rerun is a conflict", async () => {
    const [container] = await containers();
    const app = assistantOf(container, node("echo", input, same, output));
    const { assistantRequestId: id } = await app.run(1);
    const fork = (options) => app.fork(id, { from: "echo.1", assistantRequestId: "fork", ...options }).result();
    expect((await fork({ input: 2 })).outputs).toEqual([2]);
    expect((await fork({ input: 2 })).outputs).toEqual([2]);
    for (const options of [{ input: 3 }, {}, { input: 2, rerun: ["echo"] }])
      expect((await refusal(fork(options))).code).toBe("RUN_CONFLICT");
  });

  test("a signal retries nothing, is kept for the resume, and is refused at the limit on events", async () => {
    const [container] = await containers();
    container.configure({ maxEventsPerRun: 100 });
    const more = new InWorkflowInputTopic({ name: "more", schema: z.any() });
    const broken = vi.fn(failing());
    const app = assistantOf(container, node("broken", input, broken, topic("x")), node("hear", more, same, output));
    await refusal(app.run(0, { assistantRequestId: "id" }));
    const codes = [];
    for (let count = 0; count < 100; count++) codes.push((await refusal(app.signal("id", more, count).result())).code);
    expect([...new Set(codes)]).toEqual(["NODE_FAILED", "LIMIT_EXCEEDED"]);
    expect(broken).toHaveBeenCalledTimes(1);
    expect((await eventsOf(app, "id")).length).toBeLessThanOrEqual(105);
    expect(await statusOf(app, "id")).toBe("failed");
    container.configure({ maxEventsPerRun: 1000 });
    broken.mockImplementation(() => 1);
    expect((await app.resume("id").result()).outputs).toHaveLength(codes.indexOf("LIMIT_EXCEEDED"));
  });

  test("per-user cache entries are apart, and go with their user in every process", async () => {
    const [here, there] = await containers();
    if (here.eventStore === there.eventStore) there.registerCache(new InMemoryCache());
    let lookups = 0;
    const cached = draft("look", input, () => ++lookups, output)
      .cache({ perUser: true })
      .build();
    const ask = async (container, userId) => (await assistantOf(container, cached).run("x", { userId })).outputs[0];
    const asked = [];
    for (const userId of ["ann", "bob", "ann", undefined, undefined]) asked.push(await ask(here, userId));
    expect([...asked, await ask(there, "ann")]).toEqual([1, 2, 1, 3, 4, 5]);
    await here.eventStore.deleteUser("ann");
    expect((await here.cache.stats()).entries).toBe(1);
    expect([await ask(there, "ann"), await ask(here, "bob")]).toEqual([6, 2]);
  });

  test("a function's questions are waits that another process answers, in order, and a replay needs none", async () => {
    const [here, there] = await containers();
    const book = fn("book", async (_, ctx) => {
      const ask = (data) => askPerson(ctx, { data, schema: { type: "string" } });
      return `${await ask("Day?")} at ${await ask("Time?")}`;
    });
    const nodes = agent(new Model(callsThenReports("book")), book);
    const [one, other] = [assistantOf(here, ...nodes), assistantOf(there, ...nodes)];
    const first = await one.run("Book", { assistantRequestId: "id" });
    expect(first.waiting).toMatchObject([{ kind: "question", data: "Day?" }]);
    expect((await refusal(other.answer("id", first.waiting[0].id, 7).result())).code).toBe("INVALID_VALUE");
    const second = await other.answer("id", first.waiting[0].id, "Friday").result();
    expect((await one.answer("id", second.waiting[0].id, "noon").result()).text).toBe("Friday at noon");
    expect(await replay(one, await eventsOf(one, "id"))).toEqual({ matches: true });
  });
});
