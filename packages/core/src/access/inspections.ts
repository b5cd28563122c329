import type { ErrorRecord } from "../errors/error-record.ts";
import type { RunInspection } from "../inspect/run-inspection.ts";
import type { StepRecord, ValueRecord } from "../inspect/step-fold.ts";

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

/** About how much of the log the inspection holds in memory, in characters. */
export function sizeOf(run: RunInspection): number {
  return run.size;
}
