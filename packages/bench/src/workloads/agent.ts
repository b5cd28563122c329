import type { Side } from "../job.ts";
import { figure, spreadOf, table, times, verdict, type Workload } from "../table.ts";

const ENTRANTS: readonly (readonly [Side, label: string])[] = [
  ["bare-loop", "A bare loop on the `openai` SDK, which stores nothing"],
  ["topica", "Topica, with every event on SQLite"],
  ["ai-sdk", "AI SDK `streamText`, not durable"],
  ["openai-agents", "OpenAI Agents, not durable"],
  ["langchain", "LangChain `createAgent`, with SQLite checkpoints"],
];

const agentWith = (size: number): Workload => ({
  name: `agent-${size}`,
  title: `An agent with 20 functions makes ${size} calls and streams 200 deltas: processor time`,
  async run(bench) {
    const all = await bench.compare(ENTRANTS.map(([side]) => ({ side, trial: "agent", store: "sqlite", size })));
    const spreads = all.map((samples) => spreadOf(samples, "ms"));
    const [floor = Number.NaN, ours = Number.NaN] = spreads.map(({ median }) => median);
    const rows = ENTRANTS.map(([side, label], at) => {
      const spread = spreads[at] ?? spreadOf([], "ms");
      const [overFloor, overOurs] = [spread.median / floor, spread.median / ours];
      const bar =
        side === "topica"
          ? verdict(overFloor, { atMost: 1.25 })
          : verdict(overOurs, side === "langchain" ? { atLeast: 4 } : undefined);
      return [label, figure(spread, "ms a run"), times(overFloor), side === "topica" ? "" : times(overOurs), bar];
    });
    return table(["side", "median (spread)", "times the bare loop", "Topica's speed", "bar"], rows);
  },
});

export const agents: readonly Workload[] = [agentWith(3), agentWith(100)];
