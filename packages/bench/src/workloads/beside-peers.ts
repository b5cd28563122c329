import type { Job, StoreKind } from "../job.ts";
import { HOST_IS_NODE_22 } from "../measure.ts";
import { figure, MB, number, spreadOf, table, times, verdict, type Workload } from "../table.ts";

/** A side with its settings. `bar` is how many times faster Topica must be. */
interface Entrant extends Pick<Job, "side" | "variant" | "node22"> {
  readonly label: string;
  readonly bar?: number;
}

interface Race extends Pick<Workload, "name" | "title"> {
  readonly job: Pick<Job, "trial" | "store" | "size" | "afterRuns">;
  readonly figure: string;
  readonly unit: string;
  readonly entrants: readonly Entrant[];
}

/** Each peer is compared with Topica on the same version of Node, where that was measured. */
const race = ({ name, title, job, figure: key, unit, entrants }: Race): Workload => ({
  name,
  title,
  async run(bench) {
    const ours = new Map<boolean, number>();
    const rows: string[][] = [];
    const field = entrants
      .filter(({ side, node22 }) => !(HOST_IS_NODE_22 && side === "topica" && node22))
      .map((entrant) => ({ ...entrant, node22: !HOST_IS_NODE_22 && entrant.node22 === true }));
    const all = await bench.compare(field.map(({ side, variant, node22 }) => ({ ...job, side, variant, node22 })));
    for (const [at, { label, bar, node22, ...entrant }] of field.entries()) {
      const samples = all[at] ?? [];
      const spread = spreadOf(samples, key);
      if (entrant.side === "topica") ours.set(node22, spread.median);
      const slower = entrant.side === "topica" ? Number.NaN : spread.median / (ours.get(node22) ?? Number.NaN);
      const ratio = key === "perSecond" ? 1 / slower : slower;
      const heard = spreadOf(samples, "heard").median;
      rows.push([
        `${label}${node22 ? ", Node 22" : ""}${heard ? ` (its reader got ${number(heard)} updates)` : ""}`,
        figure(spread, unit),
        times(ratio),
        verdict(ratio, bar === undefined ? undefined : { atLeast: bar }),
      ]);
    }
    return table(["side", "median (spread)", "Topica's speed", "bar"], rows);
  },
});

const topica: Entrant = { label: "Topica", side: "topica" };
const floor: Entrant = { label: "The floor: the same rows through the driver", side: "floor" };
const langGraph = (bar: number): Entrant => ({ label: "LangGraph", side: "langgraph", bar });
const asyncLangGraph: Entrant = { label: 'LangGraph, "async" (less durable)', side: "langgraph", variant: "async" };
const mastra = { side: "mastra", node22: true } as const;
const tunedMastra = { ...mastra, label: "Mastra without validation and step events", variant: "tuned" };

const chain = (store: StoreKind, where: string, entrants: Entrant[]) =>
  race({
    name: `chain-${store}`,
    title: `A chain of 10 pass-through nodes with a 200-byte value, ${where}`,
    job: { trial: "chain", store },
    figure: "us",
    unit: "µs a step",
    entrants,
  });

const coldChain = (store: StoreKind, where: string, entrants: Entrant[]) =>
  race({
    name: `chain-cold-${store}`,
    title: `The same chain ${where}, in a process that has made only 200 runs`,
    job: { trial: "chain", store, afterRuns: 200 },
    figure: "us",
    unit: "µs a step",
    entrants,
  });

const TURNS = 200;
const CHATS = [
  ["Topica", "topica", undefined],
  ["Topica with `OpenAITool` and 30 functions", "topica", "openai"],
  ["LangGraph with a plain reducer", "langgraph", undefined],
  ["LangGraph with `DeltaValue`", "langgraph", "delta"],
] as const;

const chat: Workload = {
  name: "chat",
  title: `${TURNS} chat turns of 1 KB each way, in a SQLite file`,
  async run(bench) {
    const rows: string[][] = [];
    for (const [label, side, variant] of CHATS) {
      const samples = await bench.measure({ side, trial: "chat", store: "sqlite", size: TURNS, variant, once: true });
      const size = spreadOf(samples, "bytes", MB);
      const ratio = (size.median * MB) / (TURNS * 2000);
      rows.push([label, figure(size, "MB"), times(ratio), side === "topica" ? verdict(ratio, { atMost: 4 }) : ""]);
    }
    return table(["side", "file", "times the text", "bar"], rows);
  },
};

const importTime: Workload = {
  name: "import",
  title: "Importing the package",
  async run(bench) {
    const ours = spreadOf(await bench.measure({ side: "topica", trial: "import" }), "ms");
    const theirs = spreadOf(await bench.measure({ side: "langgraph", trial: "import" }), "ms");
    const ratio = ours.median / theirs.median;
    return table(
      ["side", "median (spread)", "of LangGraph's time", "bar"],
      [
        ["Topica", figure(ours, "ms"), times(ratio), verdict(ratio, { atMost: 0.6 })],
        ["LangGraph", figure(theirs, "ms"), "", ""],
      ],
    );
  },
};

export const besidePeers: readonly Workload[] = [
  chain("memory", "in memory", [
    topica,
    langGraph(10),
    asyncLangGraph,
    { ...topica, node22: true },
    { ...mastra, label: "Mastra", bar: 2 },
    { ...tunedMastra, bar: 2 },
    { ...mastra, label: "Mastra with no store (records nothing)", variant: "no store" },
  ]),
  chain("sqlite", "on SQLite", [topica, floor, langGraph(6), asyncLangGraph, { ...mastra, label: "Mastra on LibSQL" }]),
  chain("postgres", "on Postgres", [
    topica,
    floor,
    langGraph(3.5),
    asyncLangGraph,
    { label: "DBOS", side: "dbos", bar: 2 },
  ]),
  coldChain("memory", "in memory", [topica, { label: "LangGraph", side: "langgraph" }]),
  coldChain("postgres", "on Postgres", [topica, langGraph(3.5)]),
  race({
    name: "chain-concurrent",
    title: "The same chain on Postgres, 50 runs at once",
    job: { trial: "chain", store: "postgres", size: 50 },
    figure: "perSecond",
    unit: "steps/s",
    entrants: [
      topica,
      floor,
      langGraph(8),
      { ...langGraph(8), label: "LangGraph with 50 connections", variant: "pool" },
      { label: "DBOS", side: "dbos", bar: 4 },
      { label: "DBOS with 50 connections", side: "dbos", variant: "pool", bar: 4 },
    ],
  }),
  race({
    name: "fan-out",
    title: "Fan out to 1,000 and join, in memory",
    job: { trial: "fanOut", store: "memory", size: 1000 },
    figure: "ms",
    unit: "ms",
    entrants: [topica, langGraph(5)],
  }),
  race({
    name: "stream",
    title: "Stream 50,000 deltas",
    job: { trial: "stream", store: "memory", size: 50_000 },
    figure: "us",
    unit: "µs each",
    entrants: [topica, langGraph(10)],
  }),
  chat,
  importTime,
];
