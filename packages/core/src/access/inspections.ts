import type { ErrorRecord } from "../errors/error-record.ts";
import { eventIdOf } from "../events/ids.ts";
import { toWait } from "../events/run-summary.ts";
import type { EventPager } from "../inspect/event-pager.ts";
import type { RunInspection } from "../inspect/run-inspection.ts";
import type { SeenTurns } from "../inspect/seen-turns.ts";
import type { StepRecord, ValueRecord } from "../inspect/step-fold.ts";
import type { Wait } from "../messages/run-result.ts";
import type { Budget } from "../messages/usage.ts";

/** A run's steps and values with their positions in the log. It grows when its inspection is refreshed. */
export interface Timeline {
  /** The sequence of the last event that was read. */
  readonly sequence: number;
  readonly byId: ReadonlyMap<string, StepRecord>;
  /** The steps that are over, in the order that they ended. */
  readonly ended: readonly StepRecord[];
  readonly topics: ReadonlyMap<string, readonly ValueRecord[]>;
  readonly outputs: readonly ValueRecord[];
}

export function timelineOf(run: RunInspection): Timeline {
  return run.fold;
}

/** The error that ended the run, if one did. */
export function errorOf(run: RunInspection): ErrorRecord | undefined {
  return run.summary.error;
}

/** The budget that the run has now. */
export function budgetOf(run: RunInspection): Budget | undefined {
  return run.summary.budget;
}

/** Whether a turn has yet to start, whether it may join another instead, and the run that its message joined. */
export function admissionOf({ summary }: RunInspection): {
  isPending: boolean;
  mayJoin: boolean;
  joinedRun: string | undefined;
} {
  const { awaitsAdmission: isPending, opening, joinedRun } = summary;
  return { isPending, mayJoin: isPending && opening.whenBusy === "steer", joinedRun };
}

/**
 * The messages that joined a run as they were sent, by the id of the event that has them as a model's `prompt` rendered
 * them. A fork has only the rendered form, so there the value is `undefined`. A run without a `prompt` or hooks has none.
 */
export function steeringAsSent({ summary, entries, info }: RunInspection): Map<string, unknown> {
  const [sent, joined] = [new Map<string, unknown>(), new Map<string, unknown>()];
  if (!summary.opening.screens) return joined;
  for (const [index, { type, detail, value }] of entries.entries()) {
    if (type === "MessageSent") sent.set(detail.from, value?.peek());
    if (type === "MessageJoined") joined.set(eventIdOf(info.invokeId, index + 1), sent.get(detail.from));
  }
  return joined;
}

/** The open wait with this id, `"closed"` if it has had an answer or has closed, or `undefined` if there is none. */
export function waitOf({ summary }: RunInspection, waitId: string): Wait | "closed" | undefined {
  if (summary.isAnswered(waitId)) return "closed";
  const opened = summary.waits.get(waitId);
  return opened && opened.detail.kind !== "child" ? toWait(opened) : undefined;
}

/** What a reader of a log keeps in memory. */
export interface Holdings {
  /** About how much of the log, in characters. */
  readonly size: number;
  readonly seenTurns: SeenTurns | undefined;
}

export function holdingsOf(reader: RunInspection | EventPager): Holdings {
  return reader;
}
