import { diffRuns, type ListRunsOptions, runStats } from "@topica/core";
import { skimRun, timelineOf, toMermaid } from "@topica/core/runtime";
import { EXIT, misuse } from "../exit.ts";
import type { Session } from "../session/session.ts";
import { tellWaits } from "../session/waits.ts";
import { aside, out } from "../terminal/screen.ts";
import { counted, duration, oneLine, preview, safe, timeOf, tokensOf } from "../terminal/text.ts";

/** The verbs that only read a store. */

interface Filter extends Pick<ListRunsOptions, "assistant" | "since" | "until" | "limit"> {
  readonly conversation?: string;
  readonly user?: string;
}

const filterOf = ({ assistant, conversation, user, since, until, limit }: Filter) =>
  ({ assistant, conversationId: conversation, userId: user, since, until, limit }) as const;

export async function runs(
  session: Session,
  options: Filter & Pick<ListRunsOptions, "status" | "search" | "cursor"> & { children?: boolean },
): Promise<void> {
  const { status, search, cursor, children } = options;
  const store = await session.open("read");
  const page = await store.listRuns({
    ...filterOf(options),
    status,
    search,
    cursor,
    parentId: children ? undefined : null,
  });
  if (session.options.json) return out.json(page);
  if (page.runs.length === 0) return aside.line("No runs.");
  out.table(
    ["ID", "STATUS", "ASSISTANT", "STARTED", "TIME", "TOKENS", "CONVERSATION"],
    page.runs.map((run) => [
      oneLine(run.assistantRequestId),
      out.status(run.status),
      oneLine(run.assistant),
      run.createdAt.replace(/\.\d+Z$/, "Z"),
      timeOf(run),
      String(tokensOf(run.usage)),
      oneLine(run.conversationId),
    ]),
  );
  if (page.nextCursor) aside.line(`There are more. Add --cursor ${page.nextCursor}.`);
}

export async function explain(session: Session, options: { output?: number }, id: string): Promise<void> {
  const run = await skimRun(await session.open("read"), id);
  const explanation = run.explain();
  const { outputs } = timelineOf(run);
  const causes = options.output === undefined && outputs.length === 0 ? [] : run.causes(options.output);
  if (session.options.json) return out.json({ ...explanation, causes });
  for (const reason of explanation.reasons) out.line(safe(reason));
  if (causes.length > 0) {
    out.line(`\nOutput ${options.output ?? outputs.length - 1} came about like this:`);
    out.table(
      ["FROM", "TOPIC", "VALUE"],
      causes.map(({ step, role, topic, data }) => [
        oneLine(step ? `#${step.index} ${step.node}` : `(${role ?? "outside"})`),
        oneLine(topic),
        preview(data),
      ]),
    );
  }
  tellWaits(session, id, explanation.waiting);
}

export async function stats(session: Session, options: Filter): Promise<void> {
  const found = await runStats(await session.open("read"), filterOf(options));
  if (session.options.json) return out.json(found);
  const { runs, statuses, successRate, usage, nodes, truncated } = found;
  if (runs === 0) return aside.line("No runs.");
  const counts = Object.entries(statuses).flatMap(([status, count]) =>
    count > 0 ? `${count} ${out.status(status)}` : [],
  );
  out.line(`${counted(runs, "run")}${truncated ? " (the newest; --limit takes more)" : ""}: ${counts.join(", ")}`);
  if (successRate !== undefined) out.line(`Success rate: ${Math.floor(successRate * 1000) / 10}%`);
  out.line(
    `Tokens: ${usage.inputTokens} in, ${usage.outputTokens} out${usage.costUsd > 0 ? `, $${usage.costUsd.toFixed(4)}` : ""}\n`,
  );
  const time = (ms: number | undefined) => (ms === undefined ? "-" : duration(ms));
  out.table(
    ["ASSISTANT", "NODE", "COUNT", "FAILURES", "P50", "P95", "TOKENS", "CACHE HITS"],
    nodes.map((node) =>
      [
        node.assistant,
        node.node,
        node.count,
        node.failures,
        time(node.p50Ms),
        time(node.p95Ms),
        node.tokens,
        node.cacheHits,
      ].map((cell) => oneLine(String(cell))),
    ),
  );
}

const MAX_DIFFERENCES = 50;

export async function diff(session: Session, _options: unknown, idA: string, idB: string): Promise<number> {
  const found = await diffRuns(await session.open("read"), idA, idB);
  const code = found.same ? EXIT.ok : EXIT.failed;
  if (session.options.json) {
    out.json(found);
    return code;
  }
  const sides = [
    ["-", found.a],
    ["+", found.b],
  ] as const;
  out.table(
    ["", "RUN", "STATUS", "STEPS", "TIME", "TOKENS"],
    sides.map(([mark, run]) => [
      mark,
      oneLine(run.assistantRequestId),
      out.status(run.status),
      String(run.steps),
      duration(run.durationMs),
      String(tokensOf(run.usage)),
    ]),
  );
  const told = (step: (typeof found.steps)[number]["a"]) =>
    step && `${preview(step.input, 60)} → ${step.status === "done" ? preview(step.output, 60) : step.status}`;
  const differences = [
    ...found.outputs.map((output) => [
      `output on ${output.topic}`,
      "a" in output && preview(output.a, 300),
      "b" in output && preview(output.b, 300),
    ]),
    ...found.steps.map(({ node, a, b }) => [`step ${node}`, told(a), told(b)]),
  ];
  for (const [title, a, b] of differences.slice(0, MAX_DIFFERENCES)) {
    out.line(`\n${out.paint("bold", oneLine(String(title)))}`);
    if (typeof a === "string") out.line(out.paint("red", `- ${a}`));
    if (typeof b === "string") out.line(out.paint("green", `+ ${b}`));
  }
  if (differences.length > MAX_DIFFERENCES)
    out.line(`\n… and ${differences.length - MAX_DIFFERENCES} more. --json has them all.`);
  if (found.same) out.line("\nThe outputs and steps are the same.");
  return code;
}

export async function graph(session: Session, _options: unknown, source: string): Promise<void> {
  const isModule = /\.[cm]?[jt]sx?$/.test(source);
  if (isModule) await session.load(source, "read");
  const manifest = isModule
    ? session.assistant.workflow.toJSON()
    : (await skimRun(await session.open("read"), source)).manifest;
  if (!manifest) throw misuse("That run was recorded without a workflow, so it has no graph.");
  if (session.options.json) out.json(manifest);
  else out.line(safe(toMermaid(manifest)));
}
