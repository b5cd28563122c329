import type { TopicaEvent } from "@topica/core";
import { resultTopicOf } from "./pipeline-nodes.ts";
import type { TaskResult } from "./task.ts";

type Standing<Result> = (Result | { readonly status: "pending"; readonly data?: undefined }) & {
  /** From its first start to its last end, with retries and waits. Absent until it has ended. */
  readonly durationMs?: number;
};

/** The outcome of a pipeline's run, read from its log. */
export interface PipelineReport<Results = Record<string, TaskResult>> {
  /** `partial`: it ran to its end, and a task failed or is partial. `error`: it stopped, or failures left no data. */
  readonly status: "success" | "partial" | "error" | "pending";
  readonly counts: Record<TaskResult["status"] | "pending", number>;
  readonly tasks: { readonly [Name in keyof Results]: Standing<Results[Name]> };
  readonly durationMs: number;
  /** All of this as lines of text for a person. */
  readonly summary: string;
}

type Tasks = ReadonlyMap<string, Standing<TaskResult>>;

const between = (first: TopicaEvent | undefined, last: TopicaEvent | undefined) =>
  first && last ? Math.max(0, Date.parse(last.timestamp) - Date.parse(first.timestamp)) : 0;

export function reportOn(
  name: string,
  phases: readonly (readonly string[])[],
  events: readonly TopicaEvent[],
): PipelineReport {
  const named = new Map<string, TopicaEvent[]>();
  for (const event of events) named.get(event.name)?.push(event) ?? named.set(event.name, [event]);
  const end = events.findLast(({ eventType }) =>
    ["AssistantRespond", "AssistantFailed", "RunResumed"].includes(eventType),
  )?.eventType;
  const stopped = end === "AssistantFailed";
  const tasks: Tasks = new Map(phases.flat().map((task) => [task, standingOf(task, named, stopped)]));
  const counts = { success: 0, partial: 0, error: 0, skipped: 0, pending: 0 };
  for (const { status } of tasks.values()) counts[status]++;
  const ended =
    counts.error + counts.partial === 0 ? "success" : counts.success + counts.partial > 0 ? "partial" : "error";
  const status = stopped ? "error" : end === "AssistantRespond" ? ended : "pending";
  const durationMs = between(events[0], events.at(-1));
  const tallies = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : []));
  const heading = `${plain(name)}: ${status} in ${durationMs} ms (${tallies.join(", ")})`;
  return {
    status,
    counts,
    tasks: Object.fromEntries(tasks),
    durationMs,
    summary: [heading, ...linesOf(phases, tasks)].join("\n"),
  };
}

function standingOf(task: string, named: ReadonlyMap<string, TopicaEvent[]>, stopped: boolean): Standing<TaskResult> {
  const own = (named.get(task) ?? []).filter(({ eventType }) => eventType.startsWith("Node"));
  const last = own.at(-1);
  const durationMs = between(own[0], last);
  const published = named.get(resultTopicOf(task))?.find((event) => event.eventType === "PublishToTopic");
  if (published) return { ...(published.data as TaskResult), durationMs };
  if (last?.eventType === "NodeFailed" && last.retryAt === undefined)
    return { status: "error", error: last.error.message, durationMs };
  return stopped ? { status: "skipped", reason: "The pipeline stopped." } : { status: "pending" };
}

/** Text that cannot break a line or steer the terminal. */
const plain = (text: string) => text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]+/gu, " ");

function linesOf(phases: readonly (readonly string[])[], tasks: Tasks): string[] {
  const width = Math.max(...phases.flat().map((task) => plain(task).length));
  return phases.flatMap((phase, at) =>
    phase.map((name) => {
      const task = tasks.get(name) as Standing<TaskResult>;
      const time = task.durationMs === undefined ? "" : `${task.durationMs} ms`;
      const note = task.status === "pending" ? "" : String(task.error ?? task.reason ?? "");
      return `  ${at + 1}  ${plain(name).padEnd(width)}  ${task.status.padEnd(7)}  ${time.padStart(9)}  ${plain(note)}`.trimEnd();
    }),
  );
}
