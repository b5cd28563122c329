import { type Budget, TopicaError } from "@topica/core";
import { checkRange, isRecord } from "@topica/core/internal";
import type { Thresholds } from "./report.ts";
import type { Scorer } from "./scorers.ts";

/** The options that `evaluate` and `backtest` share. */
export interface ReportOptions<Input, Output, Expected> extends Thresholds {
  readonly scorers?: readonly Scorer<Input, Output, Expected>[] | undefined;
  /** A limit on the model calls of all cases together. Cases that it leaves no room for are `skipped`. */
  readonly budget?: Budget | undefined;
  /** How many cases run at once. Default 4. */
  readonly concurrency?: number | undefined;
  /** Called at the start, and as each case ends. */
  readonly onProgress?: ((progress: { readonly done: number; readonly total: number }) => void) | undefined;
}

export const REPORT_OPTIONS = ["scorers", "thresholds", "maxFailed", "budget", "concurrency", "onProgress"];

type AnyOptions = ReportOptions<never, never, never>;

export function checkReportOptions({ scorers = [], thresholds = {}, maxFailed, concurrency }: AnyOptions): void {
  checkRange(0, { maxFailed });
  checkRange(1, { concurrency });
  if (!Array.isArray(scorers) || !scorers.every((scorer) => typeof scorer === "function"))
    throw new TopicaError("INVALID_ARGUMENT", "scorers must be a list of functions.");
  if (!isRecord(thresholds) || !Object.values(thresholds).every(Number.isFinite))
    throw new TopicaError("INVALID_ARGUMENT", "thresholds must have a number for each scorer, such as { judge: 0.8 }.");
}

/** Runs the cases, a few at a time, and returns their results in the same order. After an error no case is started. */
export async function runCases<Case, Result>(
  cases: readonly Case[],
  { concurrency = 4, onProgress }: AnyOptions,
  run: (each: Case, at: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const errors: unknown[] = [];
  const queue = cases.entries();
  let done = 0;
  const work = async () => {
    for (const [at, each] of queue) {
      if (errors.length > 0) return;
      results[at] = await run(each, at);
      done++;
      onProgress?.({ done, total: cases.length });
    }
  };
  onProgress?.({ done, total: cases.length });
  const lanes = Math.min(concurrency, cases.length);
  await Promise.all(Array.from({ length: lanes }, () => work().catch((error) => errors.push(error))));
  if (errors.length > 0) throw errors[0];
  return results;
}
