import { Container, InWorkflowInputTopic, InWorkflowOutputTopic, Worker } from "@topica/core";
import { eventsOf, gate, input, node, output, same, statusOf, topic, turns, until } from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { InProcessEventBus } from "../bus/in-process-event-bus.ts";
import { NO_SWEEP, named, newName, onOneBus, startWorker } from "./workers.fixture.ts";

const middle = topic("middle");
const DAY = 24 * 3_600_000;
const echo = node("echo", input, same, output);
const outputsOf = async (assistant, id) => (await assistant.attach(id).result()).outputs;

onEveryStore((newProcess) => {
  test("with no bus registered, a worker takes the runs from before its start and those of other processes", async () => {
    const client = named(newName(), newProcess(), echo);
    const early = await client.start("early");
    expect(await statusOf(client, early)).toBe("queued");
    await startWorker(client.withContainer(newProcess()));
    expect(await outputsOf(client, early)).toEqual(["early"]);
    expect(await outputsOf(client, await client.start("late"))).toEqual(["late"]);
  });

  test("a timer holds no slot, and fires on the worker that is there when it is due", async () => {
    const clock = new FakeClock();
    const processes = [1, 2].map(() => newProcess({ clock, ...NO_SWEEP }));
    const [here, there] = onOneBus(processes, new InProcessEventBus(() => clock));
    const later = node("later", input, (days) => middle.of(days, { delayMs: days * DAY }), middle);
    const app = named(newName(), here, later, node("ring", middle, same, output));
    const first = await startWorker(app, { concurrency: 1 });
    const ids = [await app.start(1), await app.start(2)];
    for (const id of ids) await until(async () => expect(await statusOf(app, id)).toBe("waiting"));
    await clock.advance(DAY);
    await until(async () => expect(await statusOf(app, ids[0])).toBe("completed"));
    await first.stop();
    await clock.advance(DAY);
    expect(await statusOf(app, ids[1])).toBe("waiting");
    await startWorker(app.withContainer(there));
    expect(await outputsOf(app, ids[1])).toEqual([2]);
  });

  test.each([
    ["loses", async () => {}],
    ["repeats", (wake) => Promise.all([wake(), wake(), wake().then(() => turns(3).then(wake))])],
    ["refuses", () => Promise.reject(new Error("down"))],
  ])("a bus that %s every wake-up changes no result", async (_, fault) => {
    const bus = new InProcessEventBus();
    const wake = bus.wake.bind(bus);
    bus.wake = async (...args) => void (await fault(() => wake(...args)));
    const containers = onOneBus([newProcess({ leaseMs: 900 }), newProcess({ leaseMs: 900 })], bus);
    const answer = new InWorkflowInputTopic({ name: "answer", schema: z.any() });
    const ask = node("ask", input, same, new InWorkflowOutputTopic({ name: "ask", schema: z.any(), answerOn: answer }));
    const app = named(newName(), containers[0], ask, node("reply", answer, same, output));
    for (const container of containers) await startWorker(app.withContainer(container));
    const id = await app.start("why?");
    const [wait] = (await app.attach(id).result()).waiting;
    expect((await app.answer(id, wait.id, "because").result()).outputs).toEqual(["because"]);
    expect((await eventsOf(app, id, "NodeRespond")).map(({ name }) => name)).toEqual(["ask", "reply"]);
  });

  test("stop lets the running step commit, and another worker runs the next one", async () => {
    const containers = onOneBus([newProcess(NO_SWEEP), newProcess(NO_SWEEP)]);
    const [name, held, ran] = [newName(), gate(), []];
    const [old, fresh] = ["old", "fresh"].map((who, at) =>
      named(
        name,
        containers[at],
        node("first", input, (value) => ran.push(`first on ${who}`) && held.pass(value), middle),
        node("second", middle, (value) => ran.push(`second on ${who}`) && value, output),
      ),
    );
    const worker = await startWorker(old);
    const id = await old.start("x");
    await held.reached;
    await startWorker(fresh);
    const stopped = worker.stop();
    held.open();
    await stopped;
    expect(await outputsOf(old, id)).toEqual(["x"]);
    expect(ran).toEqual(["first on old", "second on fresh"]);
  });

  test("a worker leaves the runs whose assistant or nodes it lacks, and says so once", async () => {
    const [client, oldHost, newHost] = onOneBus([newProcess(NO_SWEEP), newProcess(NO_SWEEP), newProcess(NO_SWEEP)]);
    const errors = [];
    oldHost.observe({ onError: (error) => errors.push(error) });
    const old = named(newName(), oldHost, echo);
    const current = named(old.name, client, node("echo", input, same, middle), node("added", middle, same, output));
    const unknown = named(newName(), client, echo);
    await startWorker(old);
    const ids = [await current.start(1), await current.start(2), await unknown.start(3)];
    expect(await outputsOf(old, await old.start("own"))).toEqual(["own"]);
    for (const id of ids)
      expect([await statusOf(old, id), await eventsOf(old, id, "RunResumed")]).toEqual(["queued", []]);
    await until(() =>
      expect(errors).toMatchObject([{ code: "RUN_INCOMPATIBLE", message: expect.stringContaining("added") }]),
    );

    await startWorker([current, unknown].map((each) => each.withContainer(newHost)));
    // The old worker is first in line for these wake-ups, and passes them on.
    for (const value of [4, 5]) ids.push(await current.start(value));
    expect((await Promise.all(ids.map((id) => outputsOf(current, id)))).flat()).toEqual([1, 2, 3, 4, 5]);
    expect(errors).toHaveLength(1);
  });
});

test("concurrency bounds the runs of all assistants together, from the bus and from the store", async () => {
  const [container, held, seen] = [inMemory(), gate(), { now: 0, most: 0 }];
  const work = async (value) => {
    seen.most = Math.max(seen.most, ++seen.now);
    await held.pass();
    await turns(2);
    seen.now--;
    return value;
  };
  const apps = ["a", "b"].map((name) => named(name, container, node("work", input, work, output)));
  const startSome = (length) => Promise.all(Array.from({ length }, (_, at) => apps[at % 2].start(at)));
  const ids = await startSome(2);
  await startWorker(apps, { concurrency: 3 });
  ids.push(...(await startSome(20)));
  await until(() => expect(seen.now).toBe(3));
  held.open();
  await Promise.all(ids.map((id) => outputsOf(apps[0], id)));
  expect(seen).toEqual({ now: 0, most: 3 });
});

test("a backlog longer than a page of the store is served oldest first", async () => {
  const order = [];
  const app = named(
    "app",
    inMemory(),
    node("note", input, (n) => order.push(n), output),
  );
  const numbers = Array.from({ length: 1100 }, (_, n) => n);
  for (const n of numbers) await app.start(n);
  await startWorker(app, { concurrency: 1 });
  await until(() => expect(order).toHaveLength(numbers.length));
  expect(order).toEqual(numbers);
});

test("stop aborts a step that outlasts its timeout, and the same worker can start again", async () => {
  const held = gate();
  const app = named("app", inMemory(), node("work", input, held.pass, output));
  const worker = await startWorker(app);
  const id = await app.start("x");
  const { signal } = await held.reached;
  await worker.stop({ timeoutMs: 0 });
  expect([signal.aborted, await statusOf(app, id)]).toEqual([true, "queued"]);
  held.open();
  await Promise.all([worker.start(), worker.stop(), worker.start(), worker.start()]);
  expect(await outputsOf(app, id)).toEqual(["x"]);
});

test("a start that fails leaves nothing running, and can be tried again", async () => {
  let down = true;
  const intercept = (real) => ({
    findRuns: (query) => (down ? Promise.reject(new Error("down")) : real.findRuns(query)),
  });
  const app = named("app", inMemory({ intercept }), echo);
  const worker = new Worker({ assistants: [app] });
  await expect(worker.start()).rejects.toThrow("down");
  const id = await app.start("x");
  await turns();
  expect(await statusOf(app, id)).toBe("queued");
  down = false;
  await worker.start();
  expect(await outputsOf(app, id)).toEqual(["x"]);
});

test("mistakes in the options are listed at once", () => {
  const assistants = [named("a", new Container(), echo), named("b", new Container(), echo)];
  expect(() => new Worker({ assistants, concurrency: 0, maxTakeovers: -1 })).toThrow(
    /one container.*concurrency.*maxTakeovers/s,
  );
  for (const options of [undefined, {}, { assistants: [] }, { assistants: [echo] }]) {
    expect(() => new Worker(options)).toThrow("a list of built assistants");
  }
});

test("text from the environment, given in place of a number or a bus, is refused", () => {
  const container = new Container();
  const assistants = [named("a", container, echo)];
  expect(() => new Worker({ assistants, concurrency: "4" })).toThrow('but is the string "4"');
  expect(() => container.registerEventBus("redis://localhost")).toThrow("such as new BullMqEventBus({ url })");
});
