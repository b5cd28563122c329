import { setImmediate as yieldTurn } from "node:timers/promises";
import { checkRange } from "../errors/checks.ts";
import { addUsage, noUsage } from "../messages/usage.ts";
import type { EventStore, ListRunsOptions, RunInfo } from "../store/event-store.ts";
import { LogReader } from "../store/log-reader.ts";
import type { NodeStats, RunStats } from "./reports.ts";
import { StepFold, tokensOf } from "./step-fold.ts";

const DEFAULT_RUNS = 1000;
/** Each run comes with its metadata, which may be large. */
const RUNS_PER_READ = 25;
const MAX_BUCKETS = 60;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const BUCKETS = [MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 6 * HOUR, DAY, 7 * DAY];

type Tally = { -readonly [Key in keyof NodeStats]: NodeStats[Key] } & { times: number[] };

/** Success rate, usage, and how each node did, over the newest `limit` runs (default 1,000) and their children. */
export async function runStats(
  store: EventStore,
  options: Pick<ListRunsOptions, "assistant" | "conversationId" | "userId" | "since" | "until" | "limit"> = {},
): Promise<RunStats> {
  const { limit = DEFAULT_RUNS } = options;
  checkRange(1, { limit });
  const runs: RunInfo[] = [];
  let cursor: string | undefined;
  do {
    const page = await store.listRuns({
      ...options,
      parentId: null,
      limit: Math.min(limit - runs.length, RUNS_PER_READ),
      cursor,
    });
    for (const run of page.runs) runs.push({ ...run, metadata: undefined });
    cursor = page.nextCursor;
  } while (cursor !== undefined && runs.length + 1 <= limit);

  const statuses = { queued: 0, running: 0, waiting: 0, completed: 0, stalled: 0, failed: 0, cancelled: 0 };
  const usage = noUsage();
  for (const run of runs) {
    statuses[run.status]++;
    addUsage(usage, run.usage);
  }
  const decided = statuses.completed + statuses.failed + statuses.stalled;
  return {
    runs: runs.length,
    truncated: cursor !== undefined,
    statuses,
    ...(decided > 0 && { successRate: statuses.completed / decided }),
    usage,
    nodes: await nodeStats(store, runs),
    ...overTime(runs),
  };
}

async function nodeStats(store: EventStore, runs: readonly RunInfo[]): Promise<NodeStats[]> {
  const tallies = new Map<string, Tally>();
  const ids = new Set(runs.map(({ assistantRequestId }) => assistantRequestId));
  for (const id of ids) {
    const rows = await store.driver.readEvents(id, 0);
    const [fold, reader, assistant] = [new StepFold(), new LogReader(), rows[0]?.name ?? ""];
    for (const row of rows) fold.apply(reader.entry(row));
    for (const { node, calls, failures, source, status, attemptStart, end = attemptStart } of fold.steps) {
      const key = JSON.stringify([assistant, node]);
      const tally = tallies.get(key) ?? { assistant, node, count: 0, failures: 0, tokens: 0, cacheHits: 0, times: [] };
      tallies.set(key, tally);
      tally.count++;
      tally.failures += failures;
      tally.tokens += tokensOf(calls.filter(({ kind }) => kind !== "child"));
      if (source === "cache") tally.cacheHits++;
      if (status === "done" && !source) tally.times.push(Math.max(0, end - attemptStart));
      for (const { kind, name } of calls) if (kind === "child") ids.add(name);
    }
    // SQLite answers at once, and a server has other work.
    await yieldTurn();
  }
  return [...tallies]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { times, ...tally }]) => {
      times.sort((a, b) => a - b);
      const percentile = (share: number) => times[Math.ceil(share * times.length) - 1];
      return { ...tally, ...(times.length > 0 && { p50Ms: percentile(0.5), p95Ms: percentile(0.95) }) };
    });
}

function overTime(runs: readonly RunInfo[]): Pick<RunStats, "bucketMs" | "overTime"> {
  if (runs.length === 0) return { bucketMs: MINUTE, overTime: [] };
  const times = runs.map(({ createdAt }) => Date.parse(createdAt));
  const [first, last] = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
  const least = (last - first) / (MAX_BUCKETS - 1);
  const bucketMs = BUCKETS.find((size) => size >= least) ?? Math.ceil(least / DAY) * DAY;
  const offset = Math.floor(first / bucketMs);
  const groups = Array.from({ length: Math.floor(last / bucketMs) - offset + 1 }, (): RunInfo[] => []);
  for (const [at, run] of runs.entries()) groups[Math.floor((times[at] as number) / bucketMs) - offset]?.push(run);
  const buckets = groups.map((group, at) => {
    const { inputTokens, outputTokens, costUsd } = group.reduce((total, run) => addUsage(total, run.usage), noUsage());
    return {
      start: new Date((offset + at) * bucketMs).toISOString(),
      runs: group.length,
      completed: group.filter(({ status }) => status === "completed").length,
      failed: group.filter(({ status }) => status === "failed" || status === "stalled").length,
      inputTokens,
      outputTokens,
      costUsd,
    };
  });
  return { bucketMs, overTime: buckets };
}
