import type { Usage } from "@topica/core";
import type { BacktestReport, EvalReport } from "@topica/testing";
import { out } from "./screen.ts";
import { counted, oneLine, preview, tokensOf } from "./text.ts";

type CaseResult = Pick<EvalReport["cases"][number], "output" | "scores" | "reasons" | "error" | "calls">;
type Summary = Omit<EvalReport["summary"], "outcomes"> & { readonly outcomes: Readonly<Record<string, number>> };

/** How many cases are shown in full. `--json` has them all. */
const SHOWN = 10;
const WIDTH = 200;

const rounded = (score: number) => String(Number(score.toFixed(3)));
const sumOf = ({ scores }: CaseResult) => Object.values(scores).reduce((sum, each) => sum + each, 0);

const usageLine = (usage: Usage) =>
  `${counted(usage.modelCalls, "model call")}, ${counted(tokensOf(usage), "token")}, $${usage.costUsd.toFixed(4)}`;

/** The cases that failed or scored below 1, the worst first, and then the totals. */
export function printEval({ cases, summary }: EvalReport): void {
  const rank = (each: (typeof cases)[number]) => (each.outcome === "failed" ? -Number.MAX_VALUE : sumOf(each));
  const poor = cases.filter(
    ({ outcome, scores }) => outcome === "failed" || Object.values(scores).some((score) => score < 1),
  );
  printCases(
    poor.toSorted((a, b) => rank(a) - rank(b)),
    (each) => {
      out.line(`${out.status(each.outcome)} ${oneLine(each.name)}`);
      field("input", preview(each.input, WIDTH));
      if (each.expected !== undefined) field("expected", preview(each.expected, WIDTH));
      printResult("output", each);
    },
  );
  printSummary(summary);
}

/** The cases that are not the same, with failures and then the largest fall in score first, and then the totals. */
export function printBacktest({ cases, summary }: BacktestReport): void {
  const rank = (each: (typeof cases)[number]) =>
    each.outcome === "changed"
      ? sumOf(each) - sumOf(each.old)
      : -Number.MAX_VALUE / (each.outcome === "failed" ? 1 : 2);
  const different = cases.filter(({ outcome }) => outcome !== "same" && outcome !== "skipped");
  printCases(
    different.toSorted((a, b) => rank(a) - rank(b)),
    (each) => {
      out.line(
        `${out.paint(each.outcome === "changed" ? "yellow" : "red", each.outcome)} ${oneLine(each.assistantRequestId)}`,
      );
      field("input", preview(each.input, WIDTH));
      printResult("old", each.old);
      printResult("new", each);
    },
  );
  printSummary(summary, summary.old);
}

function printCases<Case>(cases: readonly Case[], print: (each: Case) => void): void {
  for (const each of cases.slice(0, SHOWN)) {
    print(each);
    out.line();
  }
  if (cases.length > SHOWN) out.line(`… and ${cases.length - SHOWN} more. --output and --json have every case.\n`);
}

const field = (label: string, text: string) => out.line(`  ${out.paint("dim", label.padEnd(8))}  ${text}`);

function printResult(label: string, { output, calls, scores, reasons, error }: CaseResult): void {
  if (output !== undefined || !error) field(label, preview(output, WIDTH));
  for (const call of calls) field("", `→ ${oneLine(call.name)}(${preview(call.arguments, WIDTH)})`);
  for (const [name, score] of Object.entries(scores)) {
    const why = reasons && Object.hasOwn(reasons, name) ? `: ${reasons[name]}` : "";
    field("", oneLine(`${name} ${rounded(score)}${why}`, WIDTH));
  }
  if (error) field("error", oneLine(error, 2 * WIDTH));
}

function printSummary(
  { cases, outcomes, scores, usage, spent, problems }: Summary,
  old?: BacktestReport["summary"]["old"],
): void {
  const counts = Object.entries(outcomes).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
  out.line(`${counted(cases, "case")}${cases > 0 ? `: ${counts.join(", ")}` : ""}`);
  for (const [name, mean] of Object.entries(scores)) {
    const before = old?.scores[name];
    field(oneLine(name), `${typeof before === "number" ? `${rounded(before)} → ` : ""}${rounded(mean)}`);
  }
  if (old) {
    field("old", usageLine(old.usage));
    field("new", usageLine(usage));
  }
  field("spent", usageLine(spent));
  for (const problem of problems) out.line(out.paint("red", oneLine(problem)));
}
