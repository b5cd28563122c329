import { figure, number, spreadOf, table, type Workload } from "../table.ts";
import { atSizes, STORES } from "./growth.ts";

const BOUNDED = { turns: "`{ turns: 20 }`", summary: "`{ tokens: 10_000, summarize: true }`" };
const HISTORIES = { ...BOUNDED, unbounded: "no bound" };

const turns: Workload = {
  name: "chat-turns",
  title: "A turn with a bounded history: processor time on SQLite, elapsed time on Postgres",
  async run(bench) {
    const sizes = [bench.scaled(200), bench.scaled(2000)];
    const rows: string[][] = [];
    for (const store of ["sqlite", "postgres"] as const) {
      for (const [variant, history] of Object.entries(BOUNDED)) {
        const row = await atSizes(bench, { trial: "turnCost", store, variant }, sizes);
        rows.push(row(`${history} ${STORES[store]}, in a warm process`, "warmMs", "ms", 1.3));
        rows.push(row(`${history} ${STORES[store]}, in a new process`, "newMs", "ms", 1.3));
      }
    }
    return table(["", ...sizes.map((size) => `turn ${number(size)}`), "growth", "bar"], rows);
  },
};

const whole: Workload = {
  name: "chat-whole",
  title: "Importing and reading a conversation of ten times the turns: processor time on SQLite",
  async run(bench) {
    const sizes = [bench.scaled(200), bench.scaled(2000)];
    const rows: string[][] = [];
    for (const [variant, history] of Object.entries(HISTORIES)) {
      const row = await atSizes(bench, { trial: "wholeConversation", store: "sqlite", variant }, sizes);
      rows.push(row(`\`importRun\`, with ${history}`, "importMs", "ms", 12));
      rows.push(row(`\`getConversationEvents\`, with ${history}`, "eventsMs", "ms", 12));
      rows.push(row(`Every page of \`getMessages\`, with ${history}`, "messagesMs", "ms", 12));
    }
    return table(["", ...sizes.map((size) => `${number(size)} turns`), "growth", "bar"], rows);
  },
};

const migration: Workload = {
  name: "migration",
  title: "Migrating a store of format 1",
  async run(bench) {
    const size = bench.scaled(1_000_000);
    const rows: string[][] = [];
    for (const store of ["sqlite", "postgres"] as const) {
      const samples = await bench.measure({ side: "topica", trial: "migration", store, size, once: true });
      rows.push([`${number(size)} events ${STORES[store]}`, figure(spreadOf(samples, "ms"), "ms")]);
    }
    return table(["", "time"], rows);
  },
};

export const conversations: readonly Workload[] = [turns, whole, migration];
