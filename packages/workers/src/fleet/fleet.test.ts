import { refusal, until } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { BY_BUS_ALONE, startFleet } from "./fleet.fixture.ts";
import { onEachBackend } from "./servers.fixture.ts";

/** Keeps the text that a reader would show. */
function read(run) {
  const reader = { text: "", resets: 0, ids: new Set(), ended: undefined };
  reader.ended = (async () => {
    for await (const update of run) {
      if (update.type === "delta") reader.text += update.text;
      if (update.type === "delta") reader.ids.add(update.invocationId);
      if (update.type === "reset") Object.assign(reader, { text: "", resets: reader.resets + 1 });
    }
    return run.result();
  })();
  return reader;
}

onEachBackend((servers) => {
  test("a process that runs nothing gets live deltas, and one that joins late builds the whole text", async () => {
    const fleet = await startFleet(servers, BY_BUS_ALONE);
    await fleet.startWorkers(2);
    const words = ["one", "two", "three"];
    const ids = [await fleet.teller.start(words), await fleet.chief.start(words)];
    const early = ids.map((id) => read(fleet.teller.attach(id)));
    const texts = (readers) => readers.map(({ text }) => text);
    fleet.open("one");
    await until(() => expect(texts(early)).toEqual(["one ", "one "]));
    fleet.open("two");
    await until(() => expect(texts(early)).toEqual(["one two ", "one two "]));
    const late = ids.map((id) => read(fleet.teller.attach(id)));
    await until(() => expect(texts(late)).toEqual(["one two ", "one two "]));
    fleet.open("three");
    await until(() => expect(new Set(texts([...early, ...late]))).toEqual(new Set(["one two three "])));
    fleet.open("end");
    for (const reader of [...early, ...late]) {
      expect((await reader.ended).outputs).toEqual(["one two three "]);
      expect(reader).toMatchObject({ text: "one two three ", resets: 0 });
    }
    expect([...late[1].ids]).toEqual(["hand-down.1/delegate.1/tell.1"]);
    expect(fleet.pidsOf("tell")).not.toContain(process.pid);
  });

  test("answers, signals, cancels and timers reach a worker through the bus", async () => {
    const fleet = await startFleet(servers, BY_BUS_ALONE);
    const { asker, hold, sums } = fleet;
    const { pid } = await fleet.startWorker({ concurrency: 1 });
    const held = await hold.start("never");
    await until(() => expect(fleet.pidsOf("held")).toHaveLength(1));
    // The only slot comes free when the worker hears of the cancel.
    const asked = await asker.start("why?");
    await hold.cancel(held);
    expect((await refusal(hold.attach(held).result())).code).toBe("RUN_CANCELLED");
    const [wait] = (await asker.attach(asked).result()).waiting;
    expect((await asker.signal(asked, "answer", "the hint").result()).outputs).toEqual(["thanks for the hint"]);
    expect((await asker.answer(asked, wait.id, "the reason").result()).outputs.at(-1)).toBe("thanks for the reason");
    expect((await sums.attach(await sums.start(1)).result()).outputs).toEqual([-14]);
    expect(new Set(fleet.steps().map((step) => step.pid))).toEqual(new Set([pid]));
  });

  test("child runs take every slot of the fleet, since their parent holds none", async () => {
    const fleet = await startFleet(servers, BY_BUS_ALONE);
    const workers = await fleet.startWorkers(2, { concurrency: 2 });
    const names = Array.from({ length: 30 }, () => "go");
    const id = await fleet.fanOut.start(names);
    await until(() => expect(fleet.pidsOf("held").sort()).toEqual(workers.flatMap(({ pid }) => [pid, pid]).sort()));
    expect(await fleet.statusOf(id)).toBe("waiting");
    fleet.open("go");
    expect((await fleet.fanOut.attach(id).result()).outputs).toEqual([names.map(() => "go done")]);
    expect(fleet.pidsOf("held")).toHaveLength(30);
  });

  test("a worker that is told to stop hands its run over at once, and its process ends", async () => {
    const fleet = await startFleet(servers, BY_BUS_ALONE);
    const first = await fleet.startWorker({ timeoutMs: 0 });
    const id = await fleet.teller.start(["one", "two"]);
    await until(() => expect(fleet.pidsOf("tell")).toHaveLength(1));
    const second = await fleet.startWorker();
    const reader = read(fleet.teller.attach(id));
    fleet.open("one");
    await until(() => expect(reader.text).toBe("one "));
    first.child.kill("SIGTERM");
    expect(await first.exited).toBe(0);
    fleet.open("two");
    await until(() => expect(reader.text).toBe("one two "));
    fleet.open("end");
    await reader.ended;
    expect(reader).toMatchObject({ text: "one two ", resets: 1 });
    expect(fleet.pidsOf("tell")).toEqual([first.pid, second.pid]);
    expect([await fleet.takeoversOf(id), fleet.stderr()]).toEqual([0, ""]);
  });

  test("a frozen worker loses its run, and when it wakes it changes nothing", async () => {
    const fleet = await startFleet(servers, { leaseMs: 1500, pollMs: 100 });
    const frozen = await fleet.startWorker();
    const id = await fleet.hold.start("go");
    await until(() => expect(fleet.pidsOf("held")).toContain(frozen.pid));
    frozen.child.kill("SIGSTOP");
    const { pid } = await fleet.startWorker();
    await until(() => expect(fleet.pidsOf("held")).toContain(pid));
    fleet.open("go");
    expect((await fleet.hold.attach(id).result()).outputs).toEqual(["go done"]);
    const events = await fleet.container.eventStore.getAgentEvents(id);
    frozen.child.kill("SIGCONT");
    frozen.child.kill("SIGTERM");
    expect(await frozen.exited).toBe(0);
    expect(await fleet.container.eventStore.getAgentEvents(id)).toEqual(events);
    expect([fleet.pidsOf("first"), fleet.pidsOf("last")]).toEqual([[frozen.pid], [pid]]);
  });

  if (servers.backend === "Redis") {
    test("with the bus down runs start and end, and a worker can still stop", async () => {
      const fleet = await startFleet(servers, { leaseMs: 1500, pollMs: 100 });
      const worker = await fleet.startWorker();
      await fleet.sums.attach(await fleet.sums.start(0)).result();
      await servers.bus.restart(async () => {
        const id = await fleet.sumsByChildren.start(1);
        expect((await fleet.sumsByChildren.attach(id).result()).outputs).toEqual([-14]);
        worker.child.kill("SIGTERM");
        expect([await worker.exited, fleet.stderr()]).toEqual([0, ""]);
      });
    });
    return;
  }

  test("a run that kills each worker is failed with the reason, and can be resumed once that is fixed", async () => {
    const fleet = await startFleet(servers, { leaseMs: 600, pollMs: 100 });
    const workers = await fleet.startWorkers(3, { maxTakeovers: 1 });
    const id = await fleet.poison.start("x");
    const { code, message } = await refusal(fleet.poison.attach(id).result());
    expect([code, message]).toEqual(["TOO_MANY_TAKEOVERS", expect.stringMatching(/died 2 times.*"crash\.1"/)]);
    expect(workers.filter(({ child }) => child.signalCode === "SIGKILL")).toHaveLength(2);
    fleet.open("fixed");
    expect((await fleet.poison.resume(id).result()).outputs).toEqual(["cured"]);
  });
});
