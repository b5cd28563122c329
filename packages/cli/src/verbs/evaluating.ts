import { writeFile } from "node:fs/promises";
import { messageOf, quote, toPlainJson } from "@topica/core/internal";
import {
  type BacktestOptions,
  backtest as backtestRuns,
  type EvalOptions,
  evaluate as evaluateCases,
} from "@topica/testing";
import { EXIT, misuse } from "../exit.ts";
import { readCases } from "../session/case-file.ts";
import type { Session } from "../session/session.ts";
import { showProgressBar } from "../terminal/progress-bar.ts";
import { printBacktest, printEval } from "../terminal/report.ts";
import { aside, out } from "../terminal/screen.ts";
import { oneLine } from "../terminal/text.ts";
import { sourceOf } from "./keeping.ts";

/** The subcommands that score many runs and report on them. */

interface ReportFlags {
  readonly min?: Record<string, number>;
  readonly maxFailed?: number;
  readonly maxCost?: number;
  readonly maxTokens?: number;
  readonly maxCalls?: number;
  readonly concurrency?: number;
  readonly output?: string;
  readonly quiet?: boolean;
}

export async function evaluate(
  session: Session,
  flags: ReportFlags & { readonly keep?: boolean },
  module: string,
  file: string,
): Promise<number> {
  await session.load(module, flags.keep ? "create" : "read");
  const { assistant } = session;
  const { topics } = assistant.workflow.toJSON();
  const schemaOf = (wanted: string) => topics.find(({ kind }) => kind === wanted)?.schema;
  const cases = await readCases(file, { input: schemaOf("input"), output: schemaOf("output") });
  await checkOutput(flags);
  const report = await evaluateCases(assistant, cases, {
    ...reportOptions(session, flags),
    answer: session.exported.answer as EvalOptions["answer"],
    store: flags.keep ? session.store : undefined,
  });
  return deliver(session, flags, report, printEval);
}

interface BacktestFlags
  extends ReportFlags,
    Pick<
      BacktestOptions,
      | "status"
      | "search"
      | "since"
      | "until"
      | "minRating"
      | "maxRating"
      | "limit"
      | "safe"
      | "recorded"
      | "maxChanged"
      | "checkpoint"
    > {
  readonly conversation?: string;
  readonly user?: string;
}

export async function backtest(
  session: Session,
  flags: BacktestFlags,
  module: string,
  files: string[],
): Promise<number> {
  await session.load(module, "read");
  await checkOutput(flags);
  const { status, search, since, until, minRating, maxRating, limit, safe, recorded, maxChanged, checkpoint } = flags;
  if (checkpoint !== undefined)
    session.whenInterrupted = () => aside.line(oneLine(`Run it again to continue from ${quote(checkpoint)}.`));
  const report = await backtestRuns(session.assistant, {
    ...reportOptions(session, flags),
    ...({
      status,
      search,
      since,
      until,
      minRating,
      maxRating,
      limit,
      conversationId: flags.conversation,
      userId: flags.user,
    } as BacktestOptions),
    exports: files.length > 0 ? await Promise.all(files.map(sourceOf)) : undefined,
    standIns: session.exported.standIns as BacktestOptions["standIns"],
    safe,
    recorded,
    maxChanged,
    checkpoint,
  });
  return deliver(session, flags, report, printBacktest);
}

function reportOptions({ exported }: Session, flags: ReportFlags) {
  return {
    scorers: exported.scorers as EvalOptions["scorers"],
    thresholds: flags.min,
    maxFailed: flags.maxFailed,
    budget: { costUsd: flags.maxCost, tokens: flags.maxTokens, modelCalls: flags.maxCalls },
    concurrency: flags.concurrency,
    onProgress: flags.quiet ? undefined : showProgressBar,
  };
}

/** A path that cannot be written must not be found out after the report has been paid for. */
const checkOutput = ({ output }: ReportFlags) => write(output, "", "a");

async function write(path: string | undefined, text: string, flag: "a" | "w"): Promise<void> {
  if (path === undefined) return;
  await writeFile(path, text, { flag }).catch((error) => {
    throw misuse(`Cannot write ${quote(path)}: ${messageOf(error)}`);
  });
}

async function deliver<Report extends { readonly summary: { readonly passed: boolean } }>(
  session: Session,
  { output }: ReportFlags,
  report: Report,
  print: (report: Report) => void,
): Promise<number> {
  if (session.options.json) out.json(report);
  else print(report);
  await write(output, `${toPlainJson(report, 2)}\n`, "w");
  return report.summary.passed ? EXIT.ok : EXIT.failed;
}
