import {
  type Assistant,
  type EventStore,
  InMemoryEventStore,
  importRun,
  type ListRunsOptions,
  TopicaError,
} from "@topica/core";
import { checkOptions, checkRange, isMessages, isRecord, quote } from "@topica/core/internal";
import {
  type Backtested,
  type BacktestRules,
  type Behaviour,
  backtestRun,
  checkedBudget,
  effectNamesOf,
  keyOf,
  nodeNamesOf,
} from "@topica/core/runtime";
import { Checkpoint } from "./checkpoint.ts";
import { type CaseResult, type Summary, summarize, type Totals, totalsOf } from "./report.ts";
import { checkReportOptions, REPORT_OPTIONS, type ReportOptions, runCases } from "./run-cases.ts";
import { outputOf, type Plain, plain, type Scorer, scoreCase } from "./scorers.ts";
import { BudgetUsedUp, Spending } from "./spending.ts";

const OUTCOMES = ["same", "changed", "diverged", "failed", "skipped"] as const;
const FILTERS = [
  "store",
  "status",
  "conversationId",
  "userId",
  "search",
  "since",
  "until",
  "minRating",
  "maxRating",
  "limit",
];
const OPTIONS = [...REPORT_OPTIONS, ...FILTERS, "exports", "safe", "standIns", "recorded", "maxChanged", "checkpoint"];

type Outcome = (typeof OUTCOMES)[number];
type Named = string | { readonly name: string };

/** Which runs to backtest, and what the new code may do where the log has no result. */
export interface BacktestOptions<Input = unknown, Output = unknown>
  extends ReportOptions<Input, Output, Output>,
    Pick<ListRunsOptions, "conversationId" | "userId" | "search" | "since" | "until" | "minRating" | "maxRating"> {
  /** It is only read. Default: the assistant's. */
  readonly store?: EventStore | undefined;
  /** Default `"completed"`. */
  readonly status?: ListRunsOptions["status"];
  /** The most runs to take, newest first. Default: all. */
  readonly limit?: number | undefined;
  /** Exported runs in place of a store's: paths, file URLs or contents. */
  readonly exports?: readonly (string | URL | Uint8Array)[] | undefined;
  /**
   * Functions, external tools, `ctx.step`s and dependencies that have no side effect, and so may really run. A name
   * that matches nothing is a process warning, or one of the summary's `problems` if a case has diverged.
   */
  readonly safe?: readonly Named[] | undefined;
  /** By function: returns the result of a call that the log has none for. It must not be async. */
  readonly standIns?: Readonly<Record<string, (args: Record<string, unknown>) => unknown>> | undefined;
  /** Nodes whose code must not run. Their results come from the log. */
  readonly recorded?: readonly Named[] | undefined;
  /** How many cases may change. Default: any number. */
  readonly maxChanged?: number | undefined;
  /** A file that saves each paid model answer. A later backtest with the same file reuses them. */
  readonly checkpoint?: string | undefined;
}

/** Each recorded run beside what the new code did with it, and their totals. */
export interface BacktestReport<Output = unknown> {
  readonly cases: readonly (CaseResult<Output> & {
    readonly assistantRequestId: string;
    readonly outcome: Outcome;
    readonly input: unknown;
    /** What the recorded run did. */
    readonly old: CaseResult<Output>;
  })[];
  /** Its `usage` and `scores`, and those in `old`, are of the cases that are `same` or `changed`, so they compare. */
  readonly summary: Summary<Outcome> & { readonly old: Totals };
}

type Case = BacktestReport["cases"][number];
type Source = () => Promise<{ readonly store: EventStore; readonly runId: string }>;

/**
 * Runs new code on recorded runs, and reports what it would have done differently. Only model calls whose request has
 * changed are made. Functions do not run, and their results come from the log. The code of plain nodes does run.
 *
 * @example
 * import type { Assistant } from "topica";
 * import { backtest } from "topica/testing";
 *
 * declare const agent: Assistant;
 *
 * const { summary } = await backtest(agent, { limit: 500, budget: { costUsd: 5 } });
 * console.log(summary.outcomes); // { same: 480, changed: 18, diverged: 2, failed: 0, skipped: 0 }
 */
export async function backtest<Input, Output>(
  assistant: Assistant<Input, Output>,
  options: NoInfer<BacktestOptions<Plain<Input>, Plain<Output>>> = {},
): Promise<BacktestReport<Plain<Output>>> {
  checkOptions(options, OPTIONS);
  checkReportOptions(options);
  const { scorers = [], maxChanged = Infinity, limit, checkpoint } = options;
  checkRange(0, { maxChanged });
  checkRange(1, { limit });
  const rules = rulesOf(assistant, options);
  const sources = options.exports ? exportedRuns(options) : await storedRuns(assistant, options);
  const spending = new Spending(
    checkedBudget(options.budget),
    checkpoint === undefined ? undefined : new Checkpoint(checkpoint),
  );

  const results = await runCases(sources, options, async (open) => {
    const { store, runId } = await open();
    const tested = await backtestRun(assistant, store, runId, { ...rules, paid: spending.callsOf(runId) });
    spending.throwIfUnsaved();
    return tested && caseOf(runId, tested, scorers, spending);
  });

  const cases = results.filter((each) => each !== undefined);
  const compared = cases.filter(({ outcome }) => outcome === "same" || outcome === "changed");
  const summary = summarize(cases, OUTCOMES, spending.total, options, compared);
  const { changed } = summary.outcomes;
  const tooMany =
    changed > maxChanged ? [`${changed} of ${cases.length} cases changed, and at most ${maxChanged} may.`] : [];
  const unknown = unknownNames(assistant, options, rules.reached);
  // A correct name may belong to a step that no case reaches. So it fails the report only if it may explain a divergence.
  const mayExplain = summary.outcomes.diverged > 0;
  if (!mayExplain) for (const text of unknown) process.emitWarning(text, "TopicaWarning");
  const problems = [...summary.problems, ...tooMany, ...(mayExplain ? unknown : [])];
  const old = totalsOf(compared.map((each) => each.old));
  return { cases, summary: { ...summary, old, problems, passed: problems.length === 0 } } as BacktestReport<
    Plain<Output>
  >;
}

type AnyOptions = BacktestOptions<never, never>;
const misuse = (text: string) => new TopicaError("INVALID_ARGUMENT", text);

function rulesOf(
  assistant: Assistant,
  { safe = [], recorded = [], standIns = {} }: Pick<AnyOptions, "safe" | "recorded" | "standIns">,
): Omit<BacktestRules, "paid"> {
  const isNames = (list: unknown) =>
    Array.isArray(list) && list.every((each) => typeof (each?.name ?? each) === "string");
  if (!isNames(safe) || !isNames(recorded)) throw misuse("safe and recorded must be lists of names.");
  if (!isRecord(standIns) || !Object.values(standIns).every((each) => typeof each === "function"))
    throw misuse("standIns must have a function for each name, such as { refund: () => 'Refunded.' }.");
  const namesOf = (list: readonly Named[]) =>
    new Set(list.map((each) => (typeof each === "string" ? each : each.name)));
  const nodes = nodeNamesOf(assistant);
  // A misspelt name would let the node's side effects happen.
  const unknown = [...namesOf(recorded)].find((name) => !nodes.has(name));
  if (unknown !== undefined) throw misuse(`There is no node ${quote(unknown)} to take from the log.`);
  return {
    safe: namesOf(safe),
    recorded: namesOf(recorded),
    standIns: new Map(Object.entries(standIns)) as BacktestRules["standIns"],
    reached: new Set(),
  };
}

/**
 * A sentence for each name in `safe` or `standIns` that is probably misspelt. This is known only after the cases have
 * run, because a definition does not list its steps, its dependencies or the functions that those provide.
 */
function unknownNames(
  assistant: Assistant,
  { safe = [], standIns = {} }: Pick<AnyOptions, "safe" | "standIns">,
  reached: ReadonlySet<string>,
): string[] {
  const known = new Set([...effectNamesOf(assistant), ...reached]);
  return Object.entries({ safe, standIns: Object.keys(standIns) }).flatMap(([option, names]) =>
    names
      .filter((name) => typeof name === "string" && !known.has(name))
      .map(
        (name) =>
          `${option} has ${quote(name)}, which the assistant does not define and no case reached. Check its spelling.`,
      ),
  );
}

type Selection = Omit<AnyOptions, "scorers">;

/** Only the ids are listed at first. Each run is read when its turn comes. */
async function storedRuns(assistant: Assistant, options: Selection): Promise<Source[]> {
  const { store = assistant.container.eventStore, status = "completed", limit = Infinity } = options;
  const { conversationId, userId, search, since, until, minRating, maxRating } = options;
  const filters = { status, conversationId, userId, search, since, until, minRating, maxRating };
  const ids: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await store.listRuns({
      ...filters,
      assistant: assistant.name,
      parentId: null,
      cursor,
      limit: Math.min(1000, limit - ids.length),
    } as ListRunsOptions);
    for (const run of page.runs) ids.push(run.assistantRequestId);
    cursor = page.nextCursor;
  } while (cursor !== undefined && ids.length < limit);
  return ids.map((runId) => async () => ({ store, runId }));
}

function exportedRuns(options: Selection): Source[] {
  const filter = FILTERS.find((name) => options[name as keyof Selection] !== undefined);
  if (filter) throw misuse(`${filter} chooses among a store's runs, so it cannot be given with exports.`);
  if (!Array.isArray(options.exports)) throw misuse("exports must be a list of files.");
  return options.exports.map((source) => async () => {
    const store = new InMemoryEventStore();
    return { store, runId: (await importRun(store, source)).assistantRequestId };
  });
}

async function caseOf(
  assistantRequestId: string,
  tested: Backtested,
  scorers: readonly Scorer<never, never, never>[],
  spending: Spending,
): Promise<Case> {
  const [old, now] = [resultOf(tested.old), resultOf(tested.now)];
  const input = plain(tested.input);
  const unscored = (outcome: Outcome, error: string | undefined): Case => ({
    assistantRequestId,
    outcome,
    input,
    ...now,
    ...(error && { error }),
    old,
  });
  if (tested.halted) return unscored(tested.halted.outcome, tested.halted.message);
  const outcome = fingerprintOf(tested.old) === fingerprintOf(tested.now) ? "same" : "changed";
  if (now.error) return unscored(outcome === "same" || old.error ? outcome : "failed", now.error);
  try {
    const score = (result: CaseResult) => scoreCase(scorers, { ...result, input, expected: old.output }, spending);
    const scored = await score(now);
    const scoredBefore = old.error ? {} : outcome === "same" ? scored : await score(old);
    const { error } = { ...scoredBefore, ...scored };
    return { ...unscored(error ? "failed" : outcome, error), ...scored, old: { ...old, ...scoredBefore } };
  } catch (error) {
    if (error instanceof BudgetUsedUp) return unscored("skipped", error.message);
    throw error;
  }
}

function resultOf({ outputs, calls, usage, error }: Behaviour): CaseResult {
  return { ...outputOf(outputs), calls, usage, scores: {}, ...(error !== undefined && { error }) };
}

/** What a user or another system would notice. Order does not count, since parallel branches have none. */
function fingerprintOf({ status, outputs, calls }: Behaviour): string {
  const said = (output: unknown) =>
    isMessages(output)
      ? output.map(({ content, refusal, toolCalls = [] }) => [
          content,
          refusal,
          toolCalls.map((call) => [call.name, call.arguments]),
        ])
      : output;
  const made = calls.map((call) => keyOf(call.name, call.arguments));
  return keyOf(status, outputs.map((output) => keyOf(said(output))).sort(), made.sort());
}
