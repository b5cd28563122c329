import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Setup, Trial } from "../../job.ts";
import { spreadOf } from "../../table.ts";
import { range, STEPS } from "../work.ts";
import { CONCURRENCY, type FleetSetup, joinFleet, machineTime, SHORT_LEASE_MS } from "./fleet-member.ts";

const IDLE_MS = 50;

/** Starts `size` worker processes, with the bus that `variant` names. This process runs nothing. */
async function startFleet({ url, folder, variant, size }: Setup, work: FleetSetup["work"]) {
  const redis = variant === "Redis" ? await import("../../../../fixtures/src/redis-server.fixture.ts") : undefined;
  const fleet: FleetSetup = { store: url, bus: redis ? (await redis.startRedis()).url : url, folder, work };
  const news = new EventEmitter();
  const startWorker = async () => {
    const worker = fork(join(process.argv[1] as string, "..", "fleet-worker.js"), [JSON.stringify(fleet)]);
    worker.on("exit", (code, signal) =>
      assert.ok(work === "crash" && signal, `A worker ended with ${signal ?? code}.`),
    );
    await once(worker, "message");
    worker.on("message", () => news.emit("completed"));
  };
  await Promise.all(range(size).map(startWorker));
  return { assistant: await joinFleet(fleet), news, startWorker };
}

/** From the call of `start` here to the first line of the tool there. A sample is the median of its runs. */
export const startLatency: Trial = async (setup) => {
  const { assistant, news } = await startFleet(setup, "stamp");
  return async () => {
    const runs: { ms: number }[] = [];
    while (runs.length < setup.sampleMs / 20) {
      await sleep(IDLE_MS);
      const asked = machineTime();
      const [id] = await Promise.all([assistant.start(0), once(news, "completed")]);
      const [began = Number.NaN] = (await assistant.attach(id).result()).outputs;
      assert.ok(began > asked && began < machineTime());
      runs.push({ ms: began - asked });
    }
    return { ms: spreadOf(runs, "ms").median };
  };
};

/** Runs completed a second, while as many are queued as there are slots. Filling and emptying the fleet are not timed. */
export const throughput: Trial = async (setup) => {
  const { assistant, news } = await startFleet(setup, "wait");
  const slots = setup.size * CONCURRENCY;
  const timedRuns = slots * Math.ceil(setup.sampleMs / 80);
  const total = timedRuns + 2 * slots;
  return async () => {
    const completions = on(news, "completed");
    const ids = range(2 * slots).map((input) => assistant.start(input));
    const times: number[] = [];
    for await (const _ of completions) {
      if (times.push(performance.now()) === total) break;
      if (ids.length < total) ids.push(assistant.start(ids.length));
    }
    for (const [input, id] of (await Promise.all(ids)).entries())
      assert.deepEqual((await assistant.attach(id).result()).outputs, [input + STEPS]);
    const ms = (times[slots - 1 + timedRuns] as number) - (times[slots - 1] as number);
    return { perSecond: (timedRuns * 1000) / ms };
  };
};

/** From the death of a worker that has just taken its lease to the step's new start on another, in lease periods. */
export const failover: Trial = async (setup) => {
  const { assistant, startWorker } = await startFleet(setup, "crash");
  let runs = 0;
  return async () => {
    await startWorker();
    const [ms = Number.NaN] = (await assistant.attach(await assistant.start(runs++)).result()).outputs;
    assert.ok(ms > 0);
    return { leases: ms / SHORT_LEASE_MS };
  };
};
