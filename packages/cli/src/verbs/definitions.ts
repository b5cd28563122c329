import type { Option } from "commander";
import {
  assistant,
  concurrency,
  decimal,
  filters,
  following,
  hosting,
  json,
  listening,
  noWorker,
  option,
  paging,
  repeated,
  reporting,
  statuses,
  time,
  whenBusy,
  whole,
  withModule,
} from "../options.ts";
import type { Session } from "../session/session.ts";

/** A verb gets its options and then its arguments. It gives an exit code, or nothing for 0. */
export type Verb = (session: Session, options: never, ...args: never[]) => Promise<unknown>;

interface Definition {
  readonly usage: string;
  readonly summary: string;
  readonly options?: Option[];
  readonly example: string;
  /** A verb's code is loaded when it is called, so that none pays for another's dependencies. */
  readonly load: () => Promise<Verb>;
}

const driving = () => import("./driving.ts");
const answering = () => import("./answering.ts");
const reading = () => import("./reading.ts");
const conversations = () => import("./conversations.ts");
const keeping = () => import("./keeping.ts");
const checking = () => import("./checking.ts");
const evaluating = () => import("./evaluating.ts");
const serving = () => import("./serving.ts");

/** Every verb, under its heading in the help. */
export const GROUPS: Record<string, Definition[]> = {
  "Start:": [
    {
      usage: "init [folder]",
      summary: "add an agent and its test to a new or existing project",
      options: [option("--name <name>", "the agent's name, and its file's (default: agent)"), json()],
      example: "init --name support",
      load: async () => (await import("../init/init.ts")).init,
    },
  ],
  "Run:": [
    {
      usage: "run <module> [input]",
      summary: "run an assistant; without an input, chat with it",
      options: [
        assistant(),
        option("-c, --conversation <id>", "the conversation to continue"),
        option("--id <id>", "the run's id; the same id again continues that run"),
        option("--user <id>", "the user whose run it is"),
        option("--replaces <id>", "edit: stand in the place of this turn").conflicts("follows"),
        option("--follows <id>", "continue from this turn, not from the current one"),
        whenBusy(),
        ...following(),
      ],
      example: 'run support.ts "Where is order 1042?"',
      load: async () => (await driving()).run,
    },
    {
      usage: "regenerate <module> <id>",
      summary: "answer a turn's input again, in that turn's place",
      options: [option("--id <id>", "the new run's id"), whenBusy(), ...following()],
      example: "regenerate support.ts order-1042",
      load: async () => (await driving()).regenerate,
    },
    {
      usage: "resume <module> <id>",
      summary: "continue a run that failed, waits or was interrupted",
      options: following(),
      example: "resume support.ts order-1042",
      load: async () => (await driving()).resume,
    },
    {
      usage: "answer <id> [wait] [value]",
      summary: "answer a question or an approval",
      options: [
        option("--approve", "approve the call").conflicts("decline"),
        option("--decline", "decline the call"),
        option("--reason <text>", "what the model is told with --decline"),
        withModule(),
        ...following(),
      ],
      example: "answer order-1042 --approve --module support.ts",
      load: async () => (await answering()).answer,
    },
    {
      usage: "signal <id> <topic> <value>",
      summary: "send a value to a run",
      options: [withModule(), ...following()],
      example: "signal order-1042 paid true",
      load: async () => (await answering()).signal,
    },
    {
      usage: "fork <module> <id>",
      summary: "start a new run from a step of an old one",
      options: [
        option("--from <step>", "a step's number or id, or a node that ran once").makeOptionMandatory(),
        option("--input <value>", "another input for that step"),
        option("--rerun <node>", "run this node again, though nothing changed for it; may be repeated", repeated),
        option("--id <id>", "the new run's id"),
        option("-c, --conversation <id>", "the new run's conversation"),
        ...following(),
      ],
      example: 'fork support.ts order-1042 --from 0 --input "Where is order 1043?"',
      load: async () => (await driving()).fork,
    },
    {
      usage: "cancel <id>",
      summary: "cancel a run",
      options: [json()],
      example: "cancel order-1042",
      load: async () => (await keeping()).cancel,
    },
  ],
  "Read:": [
    {
      usage: "runs",
      summary: "list runs, newest first",
      options: [
        option("--status <statuses>", "only these, with commas between", statuses),
        option("--search <text>", "only those whose id or conversation has this text"),
        option("--children", "child runs too"),
        ...paging(),
        ...filters(),
      ],
      example: "runs --status waiting,failed --since 12h",
      load: async () => (await reading()).runs,
    },
    {
      usage: "conversations",
      summary: "list conversations, latest first",
      options: [
        option("-a, --assistant <name>", "only those with a turn of this assistant"),
        option("--user <id>", "only this user's"),
        ...paging(),
        json(),
      ],
      example: "conversations --user ada",
      load: async () => (await conversations()).list,
    },
    {
      usage: "messages <conversation>",
      summary: "show a conversation's latest messages, with their calls",
      options: [option("--branch <id>", "the branch through this turn, not the current one"), ...paging(), json()],
      example: "messages ticket-7 --limit 20",
      load: async () => (await conversations()).messages,
    },
    {
      usage: "show <id> [step]",
      summary: "show a run as a tree, or one step with its values and prompt",
      options: [
        option("--all", "every step, not only the first 200"),
        option("--events", "the events instead"),
        json(),
      ],
      example: "show order-1042 2",
      load: async () => (await import("./show.ts")).show,
    },
    {
      usage: "explain <id>",
      summary: "say why a run is stuck, and what caused its output",
      options: [option("--output <index>", "which output, from 0 (default: the last)", whole(0)), json()],
      example: "explain order-1042",
      load: async () => (await reading()).explain,
    },
    {
      usage: "stats",
      summary: "success rate, and time and tokens per node",
      options: [
        option("-n, --limit <number>", "of how many of the newest runs (default: 1000)", whole(1)),
        ...filters(),
      ],
      example: "stats --assistant support --since 7d",
      load: async () => (await reading()).stats,
    },
    {
      usage: "diff <id> <other>",
      summary: "compare two runs; exit with 1 if they differ",
      options: [json()],
      example: "diff order-1042 order-1043",
      load: async () => (await reading()).diff,
    },
    {
      usage: "graph <module-or-id>",
      summary: "draw a workflow as a Mermaid flowchart",
      options: [assistant(), json()],
      example: "graph support.ts",
      load: async () => (await reading()).graph,
    },
  ],
  "Test:": [
    {
      usage: "replay <module> <files-or-ids...>",
      summary: "run today's code against recorded runs, offline",
      options: [
        option("--recorded <node>", "take this node's results from the log; may be repeated", repeated),
        json(),
      ],
      example: "replay support.ts runs/*.jsonl",
      load: async () => (await checking()).replay,
    },
    {
      usage: "eval <module> <cases>",
      summary: "run and score the cases of a JSON Lines, JSON or CSV file",
      options: [...reporting(), option("--keep", "keep the runs in the store")],
      example: "eval support.ts cases.csv --min exact=0.9",
      load: async () => (await evaluating()).evaluate,
    },
    {
      usage: "backtest <module> [exports...]",
      summary: "run new code on recorded runs, calling no function, and report what changes",
      options: [
        ...reporting(),
        ...filters().filter(({ long }) => long !== "--assistant" && long !== "--json"),
        option("--status <statuses>", "only runs with these statuses (default: completed)", statuses),
        option("--search <text>", "only those whose id or conversation has this text"),
        option("--min-rating <score>", "only rated runs, with at least this score", decimal),
        option("--max-rating <score>", "only rated runs, with at most this score", decimal),
        option("-n, --limit <number>", "only so many, the newest first", whole(1)),
        option("--safe <name>", "let this function, tool, step or dependency really run; may be repeated", repeated),
        option("--recorded <node>", "take this node's results from the log; may be repeated", repeated),
        option("--max-changed <number>", "how many cases may change (default: any number)", whole(0)),
        option("--checkpoint <file>", "keep paid answers in this file, and continue from it"),
      ],
      example: "backtest support.ts --since 7d --max-cost 5 --checkpoint paid.jsonl",
      load: async () => (await evaluating()).backtest,
    },
    {
      usage: "check <module>",
      summary: "list the unfinished runs that this code could not resume",
      options: [
        option("-a, --assistant <name>", "only this assistant's runs"),
        option("--deep", "also check stored values, and replay each run up to where it stands"),
        option("--recorded <node>", "with --deep, take this node's results from the log; may be repeated", repeated),
        json(),
      ],
      example: "check support.ts",
      load: async () => (await checking()).check,
    },
  ],
  "Keep:": [
    {
      usage: "export <id>",
      summary: "write a run as JSON Lines",
      options: [option("-o, --output <file>", "the file (default: standard output)")],
      example: "export order-1042 -o order-1042.jsonl",
      load: async () => (await keeping()).exportTo,
    },
    {
      usage: "import <file>",
      summary: "add an exported run to a store",
      options: [json()],
      example: "import order-1042.jsonl --store debug.db",
      load: async () => (await keeping()).importFrom,
    },
    {
      usage: "delete <id>",
      summary: "delete one turn with its child runs",
      options: [json()],
      example: "delete order-1042",
      load: async () => (await keeping()).deleteTurn,
    },
    {
      usage: "prune",
      summary: "delete old runs that have ended",
      options: [
        option("--older-than <time>", "an age (30d) or a date (2026-01-31)", time).makeOptionMandatory(),
        json(),
      ],
      example: "prune --older-than 30d",
      load: async () => (await keeping()).prune,
    },
  ],
  "Serve:": [
    {
      usage: "studio [id]",
      summary: "look at a store, or at one run, in the browser",
      options: listening(),
      example: "studio --store support.db",
      load: async () => (await serving()).studio,
    },
    {
      usage: "dev <module> [id]",
      summary: "the studio, with chatting, answering and forking",
      options: [...hosting(), option("--no-reload", "do not restart when the module's files change")],
      example: "dev support.ts",
      load: async () => (await import("./dev.ts")).dev,
    },
    {
      usage: "serve [module]",
      summary: "serve the HTTP API",
      options: hosting(),
      example: "serve support.ts --port 8080",
      load: async () => (await serving()).serve,
    },
    {
      usage: "mcp <module>",
      summary: "offer the assistants as tools to an MCP client, over stdio",
      options: [assistant(), option("--user <id>", "whose runs the calls start"), noWorker(), concurrency()],
      example: "mcp support.ts --store /var/lib/support.db",
      load: async () => (await import("./mcp.ts")).mcp,
    },
    {
      usage: "worker <module>",
      summary: "drive queued, due and abandoned runs",
      options: [assistant(), concurrency()],
      example: "worker support.ts --concurrency 20",
      load: async () => (await serving()).worker,
    },
  ],
};
