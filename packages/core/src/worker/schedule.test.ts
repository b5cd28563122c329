import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { TopicaError, Worker } from "@topica/core";
import { gate, input, node, output, same } from "@topica/fixtures/parts";
import { STORES } from "@topica/fixtures/stores";
import { FakeClock } from "topica/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { Timetable } from "./schedule.ts";
import { named, newName } from "./workers.fixture.ts";

const HOUR = 3_600_000;
const echo = node("echo", input, same, output);
const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 10 });
const idsIn = async (store, filter = {}) =>
  (await store.listRuns({ ...filter, limit: 1000 })).runs.map((run) => run.assistantRequestId).sort();

/** An hourly schedule whose clock stands at 00:30. `settled` waits until each of its workers sleeps. */
function hourly(newProcess, { step = echo, ...options } = {}) {
  const [clock, name, errors] = [new FakeClock("2030-01-01T00:30Z"), newName(), []];
  const app = named(name, newProcess({ clock }), step);
  const workers = new Set();
  const settled = () => eventually(() => expect(clock.pending).toBe(workers.size));
  return {
    app,
    errors,
    idAt: (hour) => `${name}@2030-01-01T${hour}:00:00Z`,
    hours: async () => (await idsIn(app.container.eventStore, { assistant: name })).map((id) => id.slice(-9, -7)),
    async start(settings = {}) {
      const assistant = app.withContainer(newProcess({ clock, ...settings }));
      assistant.container.observe({ onError: (error) => errors.push(error) });
      const worker = new Worker({ schedules: [{ name, assistant, cron: "0 * * * *", input: "tick", ...options }] });
      workers.add(worker);
      await worker.start();
      await settled();
      return () => workers.delete(worker) && worker.stop();
    },
    async pass(ms) {
      await clock.advance(ms);
      await settled();
    },
  };
}

onEveryStore((newProcess) => {
  test("two workers start each instant once, with its input and the schedule's user", async () => {
    const { app, start, pass, hours, idAt, errors } = hourly(newProcess, { input: (at) => at, userId: "ann" });
    await start();
    await start();
    expect(await hours()).toEqual([]);
    await pass(HOUR / 2);
    await pass(HOUR);
    expect(await hours()).toEqual(["01", "02"]);
    expect((await app.attach(idAt("02")).result()).outputs).toEqual([new Date("2030-01-01T02:00Z")]);
    expect(await app.container.eventStore.getRun(idAt("02"))).toMatchObject({ userId: "ann" });
    expect(errors).toEqual([]);
  });

  test.each([
    [undefined, ["01", "04"]],
    ["skip", ["01"]],
    ["all", ["01", "02", "03", "04"]],
  ])("after an outage, missed: %s leaves the runs %j", async (missed, expected) => {
    const { start, pass, hours } = hourly(newProcess, { missed });
    const stop = await start();
    await pass(HOUR / 2);
    await stop();
    await pass(3.5 * HOUR);
    await start();
    expect(await hours()).toEqual(expected);
  });

  test.each([
    [undefined, ["01", "02", "03"]],
    ["skip", ["01", "03"]],
  ])("while a run is under way, overlap: %s leaves the runs %j", async (overlap, expected) => {
    const held = gate();
    const step = node("hold", input, held.pass, output);
    const { app, start, pass, hours, idAt } = hourly(newProcess, { overlap, step });
    await start();
    await pass(HOUR / 2);
    await pass(HOUR);
    held.open();
    await app.attach(idAt("01")).result();
    await pass(HOUR);
    expect(await hours()).toEqual(expected);
  });

  test("an input function that throws loses its instant alone, and is reported", async () => {
    const input = (at) => (at.getUTCHours() === 1 ? Promise.reject(new Error("no data")) : "tick");
    const { start, pass, hours, errors, idAt } = hourly(newProcess, { input });
    await start();
    await pass(HOUR / 2);
    await pass(HOUR);
    expect(await hours()).toEqual(["02"]);
    expect(errors).toMatchObject([{ message: `The scheduled run "${idAt("01")}" was not started: no data` }]);
  });

  test("an instant at which the store is away is started when it is back", async () => {
    const { start, pass, hours, errors } = hourly(newProcess, { missed: "skip" });
    const faults = [new TopicaError("STORE_UNAVAILABLE", "away")];
    await start({
      intercept: (real) => ({ getRun: (id) => (faults[0] ? Promise.reject(faults.pop()) : real.getRun(id)) }),
    });
    await pass(HOUR / 2);
    expect(errors).toMatchObject([{ code: "STORE_UNAVAILABLE" }]);
    await pass(5000);
    expect(await hours()).toEqual(["01"]);
  });

  test("a caller's run that has taken an instant's id is reported, and holds up no other instant", async () => {
    const { app, start, pass, hours, errors, idAt } = hourly(newProcess, { overlap: "skip" });
    await app.run("mine", { assistantRequestId: idAt("01"), userId: "mallory" });
    await start();
    await pass(HOUR / 2);
    await pass(HOUR);
    expect(errors).toMatchObject([{ code: "RUN_CONFLICT" }]);
    expect(await hours()).toEqual(["01", "02"]);
  });
});

const valid = () => ({ name: "report", assistant: named("app", inMemory(), echo), cron: "@daily", input: 1 });

test("a time that the clocks skip runs when the gap ends, and a long outage is searched from its end", () => {
  const nightly = new Timetable({ ...valid(), cron: "30 2 * * *", timeZone: "Europe/Berlin" });
  const instants = nightly.between(Date.parse("2030-03-30"), Date.parse("2030-04-02"), 9);
  expect(instants.map((at) => nightly.idOf(at).slice(12))).toEqual([
    "03-30T01:30:00Z",
    "03-31T01:00:00Z",
    "04-01T00:30:00Z",
  ]);
  const now = Date.parse("2030-01-01");
  expect(new Timetable({ ...valid(), cron: "* * * * * *" }).between(0, now, 2)).toEqual([now - 1000, now]);
});

test.each([
  [{ cron: "61 * * * *" }, 'The pattern "61 * * * *" cannot be read'],
  [{ cron: "0 0 30 2 *" }, "matches no date"],
  [{ cron: undefined }, "no cron pattern"],
  [{ timeZone: "Berlin" }, 'no time zone "Berlin"'],
  [{ timezone: "UTC" }, 'no option "timezone"'],
  [{ missed: "last" }, 'missed must be one of "latest"'],
  [{ assistant: "app" }, "built assistant"],
  [{ name: "" }, "Its name must be"],
  [{ budget: { dollars: 1 } }, 'no budget limit "dollars"'],
])("a schedule with %j is refused", (change, text) => {
  expect(() => new Worker({ schedules: [{ ...valid(), ...change }] })).toThrow(text);
});

test("two schedules of one name are refused", () => {
  const schedule = valid();
  expect(() => new Worker({ schedules: [schedule, schedule] })).toThrow('Two schedules are named "report"');
});

test("three worker processes, one of them killed, start each instant once in the night that the clocks go back", async () => {
  const { store, location } = await STORES.find(({ name }) => name === "sqlite").open();
  const main = fileURLToPath(new URL("scheduled-worker.fixture.ts", import.meta.url));
  const cwd = fileURLToPath(new URL("../../../..", import.meta.url));
  const errors = [];
  const workers = [1, 2, 3].map(() =>
    fork(main, [location, "2030-10-26T23:00Z"], { cwd, execArgv: ["--import", "tsx"] }),
  );
  for (const worker of workers) {
    onTestFinished(() => void worker.kill("SIGKILL"));
    worker.on("message", ({ error }) => error && errors.push(error));
  }
  await Promise.all(workers.map((worker) => once(worker, "message")));

  for (let hour = 1; hour <= 4; hour++) {
    for (const worker of workers) worker.send(HOUR);
    if (hour === 2) workers.pop().kill("SIGKILL");
    await eventually(async () => expect(await idsIn(store, { search: "hourly" })).toHaveLength(hour));
  }

  // Berlin's clocks show 02:30 at both 00:30 and 01:30 UTC.
  const expected = [
    "hourly@2030-10-26T23:30:00Z",
    "hourly@2030-10-27T00:30:00Z",
    "hourly@2030-10-27T01:30:00Z",
    "hourly@2030-10-27T02:30:00Z",
    "nightly@2030-10-27T00:30:00Z",
  ];
  await eventually(async () => expect(await idsIn(store, { status: "completed" })).toEqual(expected));
  expect(await idsIn(store)).toEqual(expected);
  const answers = (await store.getEvents()).filter(({ eventType }) => eventType === "NodeRespond");
  expect(answers).toHaveLength(expected.length);
  expect(errors).toEqual([]);
}, 120_000);
