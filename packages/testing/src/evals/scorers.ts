import { isDeepStrictEqual } from "node:util";
import { type Message, textOf } from "@topica/core";
import { isMessages, isRecord, messageOf, quote, scrub, toPromptText } from "@topica/core/internal";
import type { MadeCall } from "@topica/core/runtime";
import type { CaseResult } from "./report.ts";
import { BudgetUsedUp, SPENDING, type Spending } from "./spending.ts";

/** A value as scorers and reports have it: messages are their text. */
export type Plain<Value> = Value extends Message | readonly Message[] ? string : Value;

/** What a scorer is given. */
export interface ScorerArgs<Input = unknown, Output = unknown, Expected = unknown> {
  readonly input: Input;
  /** `""` if the run has no output, as when it waits for an approval. */
  readonly output: Output;
  /** The case's own in an eval, and the recorded output in a backtest. */
  readonly expected: Expected;
  readonly calls: readonly MadeCall[];
}

/** Higher is better, usually from 0 to 1. `null` or `undefined` leaves the case out of that scorer's mean. */
type ScoreValue = number | boolean | null | undefined;
type Score = ScoreValue | { readonly name?: string; readonly score: ScoreValue; readonly reason?: string };

/** Scores one case. The scorers of `autoevals` have this shape. A bare score is named after the function. */
export type Scorer<Input = unknown, Output = unknown, Expected = unknown> = (
  args: ScorerArgs<Input, Output, Expected>,
) => Score | PromiseLike<Score>;

const isText = (value: unknown) =>
  typeof value === "object" && (isMessages([value]) || (isMessages(value) && value.length > 0));

export const plain = (value: unknown): unknown => (isText(value) ? textOf(value) : value);

/** A run's outputs as the one value that is scored. */
export function outputOf(outputs: readonly unknown[]): { output?: unknown } {
  if (outputs.length === 0) return {};
  return { output: outputs.every(isText) ? outputs.map(textOf).filter(Boolean).join("\n") : outputs.at(-1) };
}

/** The scorer of an eval that names none. Text is compared without the white space around it. */
export const exact: Scorer = ({ output, expected }) => {
  if (expected === undefined) return undefined;
  if (typeof output !== "string" && typeof expected !== "string") return isDeepStrictEqual(output, expected);
  const comparable = (value: unknown) => toPromptText(value).trim().normalize();
  return comparable(output) === comparable(expected);
};

/** Runs each scorer. One that fails does not keep the others from running, and is named in `error`. */
export async function scoreCase(
  scorers: readonly Scorer<never, never, never>[],
  { input, output = "", expected, calls }: Partial<ScorerArgs>,
  spending: Spending,
): Promise<Pick<CaseResult, "scores" | "reasons" | "error">> {
  const [scores, reasons, errors] = [new Map<string, number>(), new Map<string, string>(), [] as string[]];
  for (const [at, scorer] of scorers.entries()) {
    const ownName = scorer.name || `scorer ${at + 1}`;
    try {
      const given: unknown = await scorer({ input, output, expected, calls, [SPENDING]: spending } as never);
      const { name = ownName, score, reason, metadata, error } = isRecord(given) ? given : { score: given };
      if (error) throw error;
      if (isRecord(given) && !("score" in given)) throw new Error("It returned an object with no score.");
      if (score === undefined || score === null) continue;
      if (typeof score !== "boolean" && !Number.isFinite(score))
        throw new Error(`Its score is ${quote(score)}, which is no number.`);
      if (scores.has(String(name))) throw new Error(`Another scorer has the name ${quote(name)}.`);
      scores.set(String(name), Number(score));
      const why = reason ?? Object(metadata).rationale;
      if (typeof why === "string") reasons.set(String(name), why);
    } catch (error) {
      if (error instanceof BudgetUsedUp) throw error;
      errors.push(scrub(`Scorer ${quote(ownName)} failed: ${messageOf(error)}`));
    }
  }
  return {
    scores: Object.fromEntries(scores),
    ...(reasons.size > 0 && { reasons: Object.fromEntries(reasons) }),
    ...(errors.length > 0 && { error: errors.join(" ") }),
  };
}
