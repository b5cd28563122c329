import { all, gate, input, node, output, turns, until } from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { InProcessEventBus } from "../bus/in-process-event-bus.ts";
import { NO_SWEEP, named, newName, onOneBus, startWorker } from "../worker/workers.fixture.ts";

/** Keeps the text that a reader would show. */
function read(run) {
  const reader = { text: "", ended: undefined };
  reader.ended = (async () => {
    for await (const { type, text } of run) reader.text = type === "reset" ? "" : reader.text + (text ?? "");
  })();
  return reader;
}

onEveryStore((newProcess) => {
  async function fleet() {
    const [bus, held] = [new InProcessEventBus(), gate()];
    const [client, host] = onOneBus([newProcess(NO_SWEEP), newProcess(NO_SWEEP)], bus);
    const app = named(newName(), client, node("tell", input, held.pass, output));
    const published = vi.spyOn(bus, "publish");
    await startWorker(app.withContainer(host));
    const id = await app.start("one two three");
    const { emit } = await held.reached;
    return { app, id, emit, published, end: held.open };
  }

  test("no delta goes over the bus for a run that nobody reads", async () => {
    const { emit, published } = await fleet();
    emit("one ");
    await turns();
    expect(published).not.toHaveBeenCalled();
  });

  test("text that the bus lost is asked for again, and a lost end comes from the output", async () => {
    const { app, id, emit, published, end } = await fleet();
    const reader = read(app.attach(id));
    const lose = async (text) => {
      let lost = false;
      published.mockImplementation(async function (channel, message) {
        if (!lost && message.includes(text)) lost = true;
        else await InProcessEventBus.prototype.publish.call(this, channel, message);
      });
      emit(text);
      await until(() => expect(lost).toBe(true));
    };
    emit("one");
    await until(() => expect(reader.text).toBe("one"));
    await lose(" tw");
    emit("o");
    await until(() => expect(reader.text).toBe("one two"));
    await lose(" three");
    end();
    await reader.ended;
    expect(reader.text).toBe("one two three");
  });

  test("what a former owner still sends does not reach the reader", async () => {
    const [client, ...hosts] = onOneBus([1, 2, 3].map(() => newProcess(NO_SWEEP)));
    const [name, gates] = [newName(), [gate(), gate()]];
    const [old, fresh] = hosts.map((host, at) => named(name, host, node("tell", input, gates[at].pass, output)));
    const published = vi.spyOn(client.eventBus, "publish");
    const worker = await startWorker(old);
    const id = await old.start("x");
    const reader = read(old.withContainer(client).attach(id));
    (await gates[0].reached).emit("stale");
    await until(() => expect(reader.text).toBe("stale"));
    const stale = published.mock.calls.find(([, message]) => message.includes("stale"));
    await worker.stop({ timeoutMs: 0 });
    await startWorker(fresh);
    (await gates[1].reached).emit("new");
    await until(() => expect(reader.text).toBe("new"));
    await client.eventBus.publish(...stale);
    await turns();
    expect(reader.text).toBe("new");
    gates[1].open();
    await reader.ended;
  });
});

test("with no bus registered, a reader hears the child runs on its own process's worker", async () => {
  const [container, held] = [inMemory(), gate()];
  const child = named("child", container, node("tell", input, held.pass, output));
  const app = named("app", container, node("delegate", input, child, output));
  await startWorker(app);
  const id = await app.start("all of it");
  const reader = read(app.attach(id));
  const quiet = all(app.attach(id, { deltas: "none" }));
  (await held.reached).emit("all of it");
  await until(() => expect(reader.text).toBe("all of it"));
  held.open();
  await reader.ended;
  expect(reader.text).toBe("all of it");
  expect((await quiet).map(({ type }) => type)).toEqual(["output", "end"]);
});
