import { hasRedis, NO_REDIS } from "../../../fixtures/src/redis-server.fixture.ts";
import type { Bench } from "../measure.ts";
import { figure, spreadOf, table, times, verdict, type Workload } from "../table.ts";

const BUSES = hasRedis ? ["Postgres", "Redis"] : ["Postgres"];

const measure = (bench: Bench, trial: string, bus: string, workers: number) =>
  bench.measure({ side: "topica", trial, store: "postgres", variant: bus, size: workers });

const noted = (markdown: string) =>
  hasRedis || !markdown ? markdown : `${markdown}\n\nRedis is left out: ${NO_REDIS}.`;

/** A table of one figure, which must stay under a bar. */
const within = (trial: string, key: string, unit: string, atMost: number) => async (bench: Bench) => {
  const rows: string[][] = [];
  for (const bus of BUSES) {
    const spread = spreadOf(await measure(bench, trial, bus, 1), key);
    rows.push([bus, figure(spread, unit), verdict(spread.median, { atMost }, ` ${unit}`)]);
  }
  return noted(table(["bus", "median (spread)", "bar"], rows));
};

const start: Workload = {
  name: "fleet-start",
  title: "From `start` to the first step, on an idle worker in another process, with the store on Postgres",
  run: within("startLatency", "ms", "ms", 50),
};

const failover: Workload = {
  name: "fleet-failover",
  title: "From a worker's death to its step's new start on another, with a lease of 1.5 s",
  run: within("failover", "leases", "lease periods", 2),
};

const scale: Workload = {
  name: "fleet-scale",
  title: "Runs of 10 steps that wait 50 ms, on workers with a concurrency of 10, with the store on Postgres",
  async run(bench) {
    const rows: string[][] = [];
    for (const bus of BUSES) {
      const rateOf = async (workers: number) => spreadOf(await measure(bench, "throughput", bus, workers), "perSecond");
      const [one, four] = [await rateOf(1), await rateOf(4)];
      const gain = four.median / one.median;
      const rates = [one, four].map((spread) => figure(spread, "runs a second"));
      rows.push([bus, ...rates, times(gain), verdict(gain, { atLeast: 3.5 })]);
    }
    return noted(table(["bus", "one worker", "four workers", "gain", "bar"], rows));
  },
};

export const fleet: readonly Workload[] = [start, failover, scale];
