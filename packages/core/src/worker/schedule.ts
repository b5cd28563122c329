import { Cron } from "croner";
import type { Assistant } from "../assistant/assistant.ts";
import { launchOf } from "../assistant/invoke-options.ts";
import { isRecord, nameProblem, optionProblems } from "../errors/checks.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import type { RunInput } from "../tool/runnable.ts";
import type { InvokeOptions } from "../workflow/run-options.ts";

const RUN_OPTIONS = ["conversationId", "userId", "metadata", "budget", "whenBusy"] as const;
const CHOICES = { missed: ["latest", "skip", "all"], overlap: ["allow", "skip"] };

/** Starts a run at each instant of a cron pattern. The run's id is `<name>@<instant>`, so it is started only once. */
export interface Schedule<Input = unknown> extends Pick<InvokeOptions, (typeof RUN_OPTIONS)[number]> {
  readonly name: string;
  readonly assistant: Assistant<Input>;
  /** Five fields such as `"0 9 * * MON-FRI"`, six with seconds first, or a name such as `"@daily"`. */
  readonly cron: string;
  /** An IANA name such as `"Europe/Berlin"`. Default `"UTC"`, whatever zone the machine is in. */
  readonly timeZone?: string | undefined;
  /** The run's input, or a function that makes it from the instant. Each worker may call the function. */
  readonly input: NoInfer<RunInput<Input> | ((instant: Date) => RunInput<Input> | Promise<RunInput<Input>>)>;
  /** Which of the instants that passed while no worker was up get a run. Default `"latest"`. */
  readonly missed?: "latest" | "skip" | "all" | undefined;
  /** `"skip"` starts no run while an earlier one is queued, running or waiting. Default `"allow"`. */
  readonly overlap?: "allow" | "skip" | undefined;
}

/** A schedule that has been checked, with its instants and their run ids. Times are milliseconds since 1970. */
export class Timetable {
  /** What the ids of its runs begin with. */
  readonly prefix: string;
  readonly runOptions: Pick<InvokeOptions, (typeof RUN_OPTIONS)[number]>;
  private readonly cron: Cron;

  constructor(readonly schedule: Schedule) {
    const subject = schedule?.name === undefined ? "A schedule" : `Schedule ${quote(schedule.name)}`;
    refuseDefinition(subject, isRecord(schedule) ? problemsOf(schedule) : ["Pass { name, assistant, cron, input }."]);
    const { name, assistant, cron, timeZone, input } = schedule;
    this.prefix = `${name}@`;
    this.runOptions = Object.fromEntries(RUN_OPTIONS.map((option) => [option, schedule[option]]));
    this.cron = parseCron(cron, timeZone);
    try {
      // A mistake would otherwise show only at the first instant, which may be weeks away.
      const options = { ...this.runOptions, assistantRequestId: this.idOf(0) };
      launchOf(assistant, this.idOf(0), typeof input === "function" ? undefined : input, options);
    } catch (error) {
      refuseDefinition(subject, [messageOf(error)]);
    }
  }

  idOf(instant: number): string {
    return this.prefix + new Date(instant).toISOString().replace(".000", "");
  }

  /** The instant of one of this schedule's run ids. */
  instantOf(runId: string): number | undefined {
    const instant = Date.parse(runId.slice(this.prefix.length));
    return !Number.isNaN(instant) && this.idOf(instant) === runId ? instant : undefined;
  }

  /** The first instant after `time`, or infinity if the pattern has run out. */
  next(time: number): number {
    return this.cron.nextRun(new Date(time))?.getTime() ?? Infinity;
  }

  /**
   * The last `most` instants after `from` and up to `to`, oldest first. It looks back over a span that doubles, so a
   * schedule that fires each second costs no more after a month's outage than after an hour's.
   */
  between(from: number, to: number, most: number): number[] {
    for (let span = 60_000; ; span *= 2) {
      const start = Math.max(from, to - span);
      const instants: number[] = [];
      for (let at = this.next(start); at <= to; at = this.next(at)) instants.push(at);
      if (start === from || instants.length >= most) return instants.slice(-most);
    }
  }
}

const parseCron = (pattern: string, timezone = "UTC") => new Cron(pattern, { timezone });

function problemsOf(schedule: Schedule): string[] {
  const { name, assistant, cron, timeZone } = schedule;
  const problems = optionProblems(schedule, [
    ...["name", "assistant", "cron", "timeZone", "input", "missed", "overlap"],
    ...RUN_OPTIONS,
  ]);
  if (nameProblem(name)) problems.push(`Its name ${nameProblem(name)}.`);
  if (!assistant?.container) problems.push("Its assistant must be a built assistant.");
  if (!("input" in schedule)) problems.push("It has no input. Give a value, or a function of the instant.");
  for (const option of ["missed", "overlap"] as const) {
    const [given, choices] = [schedule[option], CHOICES[option]];
    if (given !== undefined && !choices.includes(given))
      problems.push(
        `${option} must be one of ${choices.map((each) => quote(each)).join(", ")}, but is ${quote(given)}.`,
      );
  }
  return [...problems, ...timingProblems(cron, timeZone)];
}

function timingProblems(cron: string, timeZone: string | undefined): string[] {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    return [`There is no time zone ${quote(timeZone)}. Use an IANA name such as "Europe/Berlin".`];
  }
  if (typeof cron !== "string") return ['It has no cron pattern. Give one such as "0 9 * * MON-FRI".'];
  try {
    // From 1970, so that a pattern whose last year has passed does not keep a worker from starting.
    return parseCron(cron, timeZone).nextRun(new Date(0)) ? [] : [`The pattern ${quote(cron)} matches no date.`];
  } catch (error) {
    return [`The pattern ${quote(cron)} cannot be read: ${messageOf(error).replace(/^CronPattern: |\.$/g, "")}.`];
  }
}
