import type { Usage } from "@topica/core";
import { addUsage, noUsage, quote } from "@topica/core/internal";
import type { MadeCall } from "@topica/core/runtime";

/** What one version of the code did with one case. */
export interface CaseResult<Output = unknown> {
  /** The text of the outputs if they are messages, or else the last one. Absent if the run has none. */
  readonly output?: Output;
  /** The function calls of the run and its child runs. */
  readonly calls: readonly MadeCall[];
  readonly usage: Usage;
  /** By scorer. A run that failed is not scored. */
  readonly scores: Readonly<Record<string, number>>;
  /** By scorer: why it gave that score, if it says. */
  readonly reasons?: Readonly<Record<string, string>>;
  /** Why the run has no result, or why a scorer has none. */
  readonly error?: string;
}

/** The usage of all cases, and each scorer's mean over the cases that it scored. */
export interface Totals {
  readonly usage: Usage;
  readonly scores: Readonly<Record<string, number>>;
}

/** The totals of an eval or a backtest, and whether it met its thresholds. */
export interface Summary<Outcome extends string> extends Totals {
  readonly cases: number;
  readonly outcomes: Readonly<Record<Outcome, number>>;
  /** What making this report cost, the built-in judge included. */
  readonly spent: Usage;
  readonly passed: boolean;
  /** A sentence for each reason that it did not pass. */
  readonly problems: readonly string[];
}

/** What a report must meet to pass. */
export interface Thresholds {
  /** By scorer: the lowest mean that passes. */
  readonly thresholds?: Readonly<Record<string, number>> | undefined;
  /** How many cases may fail or diverge. Default 0. */
  readonly maxFailed?: number | undefined;
}

export function totalsOf(results: readonly CaseResult[]): Totals {
  const given = new Map<string, number[]>();
  for (const [name, score] of results.flatMap(({ scores }) => Object.entries(scores))) {
    if (!given.has(name)) given.set(name, []);
    given.get(name)?.push(score);
  }
  // Rounded, so that ten scores of 0.8 meet a threshold of 0.8.
  const mean = (scores: number[]) => Number((scores.reduce((sum, each) => sum + each) / scores.length).toPrecision(12));
  return {
    usage: results.reduce((sum, { usage }) => addUsage(sum, usage), noUsage()),
    scores: Object.fromEntries([...given].map(([name, scores]) => [name, mean(scores)])),
  };
}

export function summarize<Outcome extends string>(
  cases: readonly (CaseResult & { readonly outcome: Outcome })[],
  possible: readonly Outcome[],
  spent: Usage,
  { thresholds = {}, maxFailed = 0 }: Thresholds,
  counted: readonly CaseResult[] = cases,
): Summary<Outcome> {
  const count = (...wanted: string[]) => cases.filter(({ outcome }) => wanted.includes(outcome)).length;
  const totals = totalsOf(counted);
  const [failed, skipped] = [count("failed", "diverged"), count("skipped")];
  const of = `of ${cases.length} cases`;
  const problems = [
    ...(cases.length === 0 ? ["There is no case to run."] : []),
    ...(failed > maxFailed ? [`${failed} ${of} failed or diverged, and at most ${maxFailed} may.`] : []),
    ...(skipped > 0 ? [`${skipped} ${of} were skipped, because the budget was used up.`] : []),
    ...Object.entries(thresholds).flatMap(([name, least]) => thresholdProblems(totals.scores, name, least)),
  ];
  const outcomes = Object.fromEntries(possible.map((outcome) => [outcome, count(outcome)])) as Record<Outcome, number>;
  return { cases: cases.length, outcomes, ...totals, spent, passed: problems.length === 0, problems };
}

function thresholdProblems(means: Totals["scores"], name: string, least: number): string[] {
  const mean = Object.hasOwn(means, name) ? means[name] : undefined;
  if (mean === undefined) {
    const known = Object.keys(means).map((each) => quote(each));
    return [`No case has a score named ${quote(name)}. The scores are: ${known.join(", ") || "none"}.`];
  }
  return mean < least ? [`The mean of ${quote(name)} is ${mean}, below its threshold of ${least}.`] : [];
}
