import type { Job } from "../job.ts";
import { figure, spreadOf, table, times, type Workload } from "../table.ts";

const ENTRANTS: readonly (readonly [Omit<Job, "trial">, label: string])[] = [
  [{ side: "bare-loop" }, "A bare loop on the `openai` SDK, which stores nothing"],
  [{ side: "topica", store: "sqlite" }, "Topica, on an existing SQLite file"],
  [{ side: "topica", store: "sqlite", variant: "new file" }, "Topica, on a new SQLite file"],
  [{ side: "ai-sdk" }, "AI SDK `streamText`, not durable"],
];

export const coldStart: Workload = {
  name: "cold-start",
  title: "From spawning a process to the first token of an agent with 20 functions",
  async run(bench) {
    const all = await bench.compare(ENTRANTS.map(([job]) => ({ ...job, trial: "coldStart" })));
    const floor = spreadOf(all[0] ?? [], "ms").median;
    const rows = ENTRANTS.map(([, label], at) => {
      const spread = spreadOf(all[at] ?? [], "ms");
      return [label, figure(spread, "ms"), times(spread.median / floor)];
    });
    return table(["side", "median (spread)", "times the bare loop"], rows);
  },
};
