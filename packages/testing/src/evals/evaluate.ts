import { type Assistant, type EventStore, type RunInput, type RunResult, TopicaError, type Wait } from "@topica/core";
import { checkOptions, isRecord, messageOf, newId, noUsage, scrub } from "@topica/core/internal";
import { callsOf, checkedBudget, closeSandbox, sandboxOf } from "@topica/core/runtime";
import { type CaseResult, type Summary, summarize } from "./report.ts";
import { checkReportOptions, REPORT_OPTIONS, type ReportOptions, runCases } from "./run-cases.ts";
import { exact, outputOf, type Plain, plain, scoreCase } from "./scorers.ts";
import { BudgetUsedUp, Spending } from "./spending.ts";

const OUTCOMES = ["completed", "waiting", "failed", "skipped"] as const;

/** One case of an eval: an input, and optionally its expected output. */
export interface EvalCase<Input = unknown, Expected = unknown> {
  readonly input: Input;
  readonly expected?: Expected;
  /** Default: its number, from 1. */
  readonly name?: string | undefined;
  readonly userId?: string | undefined;
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
}

/** The options of `evaluate`. */
export interface EvalOptions<Input = unknown, Output = unknown, Expected = unknown>
  extends ReportOptions<Input, Output, Expected> {
  /** Answers a question or an approval. With `undefined` it stays open, and the case ends as `waiting`. */
  readonly answer?: ((wait: Wait) => unknown) | undefined;
  /** Keeps the runs, to look at later. Default: they are discarded. */
  readonly store?: EventStore | undefined;
}

/** Each case of an eval, in the given order, and their totals. */
export interface EvalReport<Output = unknown> {
  readonly cases: readonly (CaseResult<Output> & {
    readonly name: string;
    readonly assistantRequestId: string;
    readonly outcome: (typeof OUTCOMES)[number];
    readonly input: unknown;
    readonly expected?: unknown;
  })[];
  readonly summary: Summary<(typeof OUTCOMES)[number]>;
}

/**
 * Runs an assistant on each case, in a conversation of its own, and scores the outputs. Its models and functions are
 * really called. A case that fails does not throw: see `summary.passed`.
 *
 * @example
 * import assert from "node:assert/strict";
 * import type { ReActAgent } from "topica/patterns";
 * import { evaluate } from "topica/testing";
 *
 * declare const agent: ReActAgent;
 *
 * const { summary } = await evaluate(agent, [{ input: "2 + 2?", expected: "4" }], { thresholds: { exact: 1 } });
 * assert.deepEqual(summary.problems, []);
 */
export async function evaluate<Input, Output, Expected = undefined>(
  assistant: Assistant<Input, Output>,
  cases: readonly EvalCase<NoInfer<RunInput<Input>>, Expected>[],
  options: NoInfer<EvalOptions<Plain<Input>, Plain<Output>, Expected>> = {},
): Promise<EvalReport<Plain<Output>>> {
  checkOptions(options, [...REPORT_OPTIONS, "answer", "store"]);
  checkReportOptions(options);
  checkCases(cases);
  const { scorers = [exact], store, answer } = options;
  const spending = new Spending(checkedBudget(options.budget));

  const results = await runCases(cases, options, async (each, at): Promise<EvalReport["cases"][number]> => {
    const { name = String(at + 1), expected } = each;
    const given = {
      name,
      assistantRequestId: newId(),
      input: plain(each.input),
      ...(expected !== undefined && { expected }),
    };
    const sandbox = sandboxOf(assistant.container, store);
    let result: CaseResult = { calls: [], usage: noUsage(), scores: {} };
    try {
      const ended = await runCase(assistant.withContainer(sandbox), each, given.assistantRequestId, spending, answer);
      const calls = await callsOf(sandbox.eventStore, given.assistantRequestId);
      result = { ...outputOf(ended.outputs), calls, usage: ended.usage, scores: {} };
      if (ended.error) throw ended.error;
      const scored = await scoreCase(scorers, { ...given, ...result }, spending);
      const outcome = scored.error ? "failed" : ended.status === "waiting" ? "waiting" : "completed";
      return { ...given, outcome, ...result, ...scored };
    } catch (error) {
      if (error instanceof TopicaError && error.code.startsWith("STORE_")) throw error;
      const outcome = error instanceof BudgetUsedUp ? "skipped" : "failed";
      return { ...given, outcome, ...result, error: scrub(messageOf(error)) };
    } finally {
      await closeSandbox(sandbox);
    }
  });
  const report = { cases: results, summary: summarize(results, OUTCOMES, spending.total, options) };
  return report as EvalReport<Plain<Output>>;
}

async function runCase(
  assistant: Assistant,
  { input, userId, metadata }: EvalCase,
  assistantRequestId: string,
  spending: Spending,
  answer: EvalOptions["answer"],
): Promise<RunResult & { readonly error?: unknown }> {
  const follow = { timers: "return" } as const;
  const budget = spending.left();
  let result: RunResult | undefined;
  try {
    result = await assistant.run(input, { assistantRequestId, userId, metadata, budget, ...follow });
    for (let next = await nextAnswer(result, answer); next; next = await nextAnswer(result, answer))
      result = await assistant.answer(assistantRequestId, next.waitId, next.value, follow).result();
    return result;
  } catch (error) {
    const known = error instanceof TopicaError ? error : undefined;
    result = known?.result ?? result;
    if (!result) throw error;
    return { ...result, error: known?.code === "BUDGET_EXCEEDED" ? new BudgetUsedUp() : error };
  } finally {
    if (result) spending.add(result.usage);
  }
}

async function nextAnswer({ waiting }: RunResult, answer: EvalOptions["answer"]) {
  for (const wait of waiting.filter(({ kind }) => kind !== "timer")) {
    const value = await answer?.(wait);
    if (value !== undefined) return { waitId: wait.id, value };
  }
  return undefined;
}

function checkCases(cases: unknown): void {
  if (!Array.isArray(cases))
    throw new TopicaError("INVALID_ARGUMENT", "The cases must be a list of { input, expected }.");
  const at = cases.findIndex((each) => !isRecord(each) || !("input" in each));
  if (at >= 0) throw new TopicaError("INVALID_ARGUMENT", `Case ${at + 1} has no input. A case is { input, expected }.`);
}
