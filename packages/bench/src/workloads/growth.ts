import type { Job } from "../job.ts";
import type { Bench } from "../measure.ts";
import { figure, MB, number, spreadOf, table, times, verdict, type Workload } from "../table.ts";

export const STORES = { memory: "in memory", sqlite: "on SQLite", postgres: "on Postgres" };
const SHAPES = ["fan-out", "loop"];

type OurJob = Omit<Job, "side" | "size">;

/** Measures a job at two sizes, and gives a function that makes a row comparing them. */
export async function atSizes(bench: Bench, job: OurJob, sizes: readonly number[]) {
  const samples = await bench.compare(sizes.map((size) => ({ ...job, side: "topica", size })));
  return (label: string, key: string, unit: string, atMost?: number): string[] => {
    const spreadAt = (at: number) => spreadOf(samples[at] ?? [], key, unit === "MB" ? MB : 1);
    const [small, large] = [spreadAt(0), spreadAt(1)];
    const ratio = large.median === small.median ? 1 : large.median / small.median;
    const bar = atMost === undefined ? undefined : { atMost };
    return [label, figure(small, unit), figure(large, unit), times(ratio), verdict(ratio, bar)];
  };
}

async function limited(bench: Bench, label: string, job: OurJob, size: number, atMost: number, unit: "MB" | "ms") {
  const samples = await bench.measure({ ...job, side: "topica", size });
  const spread = unit === "MB" ? spreadOf(samples, "bytes", MB) : spreadOf(samples, "ms");
  return [label, figure(spread, unit), verdict(spread.median, { atMost }, ` ${unit}`)];
}

const runs: Workload = {
  name: "growth-runs",
  title: "A run of ten times the size",
  async run(bench) {
    const sizes = [bench.scaled(1000), bench.scaled(10_000)];
    const rows: string[][] = [];
    for (const store of ["memory", "sqlite"] as const) {
      for (const variant of SHAPES) {
        const row = await atSizes(bench, { trial: "growth", store, variant }, sizes);
        const what = `a ${variant} ${STORES[store]}`;
        rows.push(row(`Running ${what}`, "ms", "ms", 12), row(`Resuming ${what}`, "resumeMs", "ms", 12));
        rows.push(row(`The file of ${what}`, "bytes", "MB", 12));
      }
    }
    return table(["", ...sizes.map((size) => `${number(size)} steps`), "growth", "bar"], rows);
  },
};

const conversation: Workload = {
  name: "growth-chat",
  title: "A conversation of ten times the turns, with an LLM node and 30 functions, on SQLite",
  async run(bench) {
    const sizes = [bench.scaled(200), bench.scaled(2000)];
    const row = await atSizes(bench, { trial: "chat", store: "sqlite", variant: "llm", once: true }, sizes);
    return table(
      ["", ...sizes.map((size) => `${number(size)} turns`), "growth", "bar"],
      [
        row("The file", "bytes", "MB", 12),
        row("The most that one of the last 20 turns read back", "eventsRead", "events", 1),
        row("One of the last 20 turns, whose prompt holds every earlier one", "turnMs", "ms"),
      ],
    );
  },
};

const largeStore: Workload = {
  name: "growth-store",
  title: "Reading from a large store",
  async run(bench) {
    const sizes = [10_000, bench.scaled(1_000_000)];
    const rows: string[][] = [];
    for (const store of ["sqlite", "postgres"] as const) {
      const row = await atSizes(bench, { trial: "reads", store }, sizes);
      rows.push(row(`One run ${STORES[store]}`, "runMs", "ms", 2));
      rows.push(row(`A page of \`listRuns\` ${STORES[store]}`, "pageMs", "ms", 2));
    }
    return table(["", ...sizes.map((size) => `${number(size)} events`), "growth", "bar"], rows);
  },
};

const memory: Workload = {
  name: "memory",
  title: "Memory",
  async run(bench) {
    const [count, width] = [bench.scaled(10_000), bench.scaled(100_000)];
    const rows: string[][] = [];
    for (const variant of ["completed", "waiting"]) {
      const label = `Heap growth after ${number(count)} ${variant} runs on SQLite`;
      rows.push(await limited(bench, label, { trial: "heap", store: "sqlite", variant, once: true }, count, 5, "MB"));
    }
    for (const store of ["sqlite", "memory"] as const) {
      const label = `Peak resident memory of a fan-out of ${number(width)} ${STORES[store]}`;
      rows.push(await limited(bench, label, { trial: "peak", store, once: true }, width, 512, "MB"));
    }
    return table(["", "size", "bar"], rows);
  },
};

const stalls: Workload = {
  name: "stall",
  title: "The longest stall of the event loop during a run of instant steps",
  async run(bench) {
    const size = bench.scaled(10_000);
    const rows: string[][] = [];
    for (const store of ["memory", "sqlite"] as const) {
      for (const variant of SHAPES) {
        const label = `A ${variant} of ${number(size)} ${STORES[store]}`;
        rows.push(await limited(bench, label, { trial: "stall", store, variant }, size, 50, "ms"));
      }
    }
    return table(["", "median (spread)", "bar"], rows);
  },
};

export const growth: readonly Workload[] = [runs, conversation, largeStore, memory, stalls];
