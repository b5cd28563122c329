import { GAPS_MS } from "../chats/trial.ts";
import { figure, number, spreadOf, table, type Workload } from "../table.ts";

const CHATS = 1000;

const COLUMNS = [
  ["added to the first token: median", "median", "ms"],
  ["99th percentile", "p99", "ms"],
  ["heap per open stream", "heap", "KB"],
  ["RSS per open stream", "rss", "KB"],
  ["server's processor time per turn", "cpuMs", "ms"],
  ["SQL per turn", "statements", "statements"],
] as const;

export const manyChats: Workload = {
  name: "many-chats",
  title: `${number(CHATS)} streaming conversations at once, through the chat route over HTTP`,
  async run(bench) {
    const size = bench.scaled(CHATS);
    const all = await bench.compare([
      { side: "topica", trial: "manyChats", store: "postgres", size },
      { side: "ai-sdk", trial: "manyChats", size },
    ]);
    const rows = GAPS_MS.flatMap((gapMs, sample) =>
      ["Topica, with every event on Postgres", "AI SDK, with no store"].map((side, at) => {
        const samples = all[at]?.slice(sample, sample + 1) ?? [];
        const arrivals = gapMs > 0 ? `over ${number((size * gapMs) / 1000)} s` : "all at once";
        const cells = COLUMNS.map(([, key, unit]) => figure(spreadOf(samples, key, unit === "KB" ? 1000 : 1), unit));
        return [`${side}: ${arrivals}`, ...cells];
      }),
    );
    return table(["side and arrivals", ...COLUMNS.map(([head]) => head)], rows);
  },
};
