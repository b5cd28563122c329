import { z } from "zod/mini";

/** The report that `topica eval` and `topica backtest` write, as far as the studio shows it. */

const usage = z.object({
  modelCalls: z.number(),
  inputTokens: z.number(),
  outputTokens: z.number(),
  costUsd: z.number(),
});
const scores = z.record(z.string(), z.number());
const value = z.optional(z.unknown());

const totals = z.object({ usage, scores });
const result = z.extend(totals, {
  output: value,
  calls: z.array(z.object({ name: z.string(), arguments: value })),
  reasons: z.optional(z.record(z.string(), z.string())),
  error: z.optional(z.string()),
});
const reportCase = z.extend(result, {
  assistantRequestId: z.string(),
  name: z.optional(z.string()),
  outcome: z.string(),
  input: value,
  expected: value,
  old: z.optional(result),
});
const report = z.object({
  cases: z.array(reportCase),
  summary: z.extend(totals, {
    outcomes: z.record(z.string(), z.number()),
    spent: usage,
    passed: z.boolean(),
    problems: z.array(z.string()),
    old: z.optional(totals),
  }),
});

export type CaseResult = z.infer<typeof result>;
/** A backtest's case has `old`, and an eval's has `name` and may have `expected`. */
export type ReportCase = z.infer<typeof reportCase>;
export type Report = z.infer<typeof report>;

/** Reads a report, or throws an error that names the file and what is wrong with it. */
export async function readReport(file: File): Promise<Report> {
  const refuse = (cause: string) =>
    new Error(`"${file.name}" is not a report: ${cause}. Write one with --output on topica eval or topica backtest.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Windows PowerShell writes redirected output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  if (text.trim() === "") throw refuse("it is empty");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw refuse("it is not one JSON value");
  }
  const parsed = report.safeParse(json);
  if (parsed.success) return parsed.data;
  const path = parsed.error.issues[0]?.path.join(".");
  throw refuse(path ? `its field ${path} is missing or has the wrong type` : "it is not a JSON object");
}

/** Worst first. An outcome that is not listed comes before them all. */
const OUTCOMES = ["failed", "diverged", "changed", "waiting", "completed", "skipped", "same"];

const sumOf = (result: CaseResult | undefined) =>
  Object.values(result?.scores ?? {}).reduce((sum, score) => sum + score, 0);

/** By outcome, and then by the largest fall in score. An eval has no old scores, so its lowest come first. */
export function worstFirst(cases: readonly ReportCase[]): ReportCase[] {
  const gain = (each: ReportCase) => sumOf(each) - sumOf(each.old);
  return cases.toSorted((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome) || gain(a) - gain(b));
}
