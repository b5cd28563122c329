import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { SIDES } from "./job.ts";
import { Bench } from "./measure.ts";
import { watchSteal } from "./steal.ts";
import { studio } from "./studio.ts";
import { agents } from "./workloads/agent.ts";
import { besidePeers } from "./workloads/beside-peers.ts";
import { coldStart } from "./workloads/cold-start.ts";
import { conversations } from "./workloads/conversations.ts";
import { fleet } from "./workloads/fleet.ts";
import { growth } from "./workloads/growth.ts";
import { manyChats } from "./workloads/many-chats.ts";

const WORKLOADS = [...agents, manyChats, coldStart, ...besidePeers, ...growth, ...conversations, ...fleet, studio];

const USAGE = `Usage: npm run bench -- [workload…] [--side a,b] [--quick] [--profile]

  workload   a name below, or its beginning, such as "chain". Default: all
  --side     any of ${SIDES.join(", ")}. Default: all
  --quick    two short samples, and a tenth of the large sizes. It shows that all works, and is no measurement
  --profile  writes a CPU profile of each of Topica's jobs to packages/bench/profiles

${WORKLOADS.map(({ name, title }) => `  ${name.padEnd(21)}${title}`).join("\n")}`;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function parse() {
  const flag = { type: "boolean", default: false } as const;
  const side = { type: "string", multiple: true } as const;
  try {
    return parseArgs({ allowPositionals: true, options: { side, quick: flag, profile: flag, help: flag } });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { values, positionals } = parse();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const sides = values.side?.flatMap((list) => list.split(",")) ?? SIDES;
for (const side of sides) if (!SIDES.some((known) => known === side)) refuse(`There is no side "${side}".`);
for (const start of positionals) {
  if (!WORKLOADS.some(({ name }) => name.startsWith(start))) refuse(`There is no workload "${start}".`);
}
const chosen = WORKLOADS.filter(({ name }) => positionals.length === 0 || positionals.some((s) => name.startsWith(s)));

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.versions.node} on ${machine}. Load at the start: ${loadavg()[0]?.toFixed(1)}.`);
if (values.quick) console.log("This is a quick run: its figures are no measurement.");

const bench = new Bench({ quick: values.quick, profile: values.profile, sides });
try {
  for (const { title, run } of chosen) {
    const warning = watchSteal();
    const markdown = await run(bench);
    if (markdown) console.log(`\n### ${title}\n\n${markdown}${warning()}\n`);
  }
} finally {
  await bench.close();
}
for (const lack of bench.lacks) console.log(`**Sides were left out:** ${lack}.\n`);
for (const failure of bench.failures) console.log(`**Failed:** ${failure}\n`);
console.error(`Done in ${Math.round(process.uptime())} s.`);
process.exitCode = bench.failures.length > 0 ? 1 : 0;
