import { type Clock, systemClock } from "../time/clock.ts";
import { DEFAULT_VALUE_LIMITS } from "../values/codec.ts";

/** The options of `container.configure`. */
export interface Settings {
  /** How long a run stays with a process that has stopped renewing its lease. Default 15,000. */
  readonly leaseMs: number;
  /** How often a process checks the store for answers, signals, cancels and others' progress. Default 500. */
  readonly pollMs: number;
  /** Default 16 MiB. */
  readonly maxValueBytes: number;
  /** Default 200. */
  readonly maxValueDepth: number;
  /**
   * Limits the total size of what one attempt at a node returns or yields, and separately of its deltas. Default 128
   * MiB.
   */
  readonly maxStepBytes?: number;
  /** Default 1,000,000. */
  readonly maxEventsPerRun: number;
  /** How deep child runs may nest. Default 50. */
  readonly maxChildDepth: number;
  readonly clock: Clock;
}

export const DEFAULT_SETTINGS: Required<Settings> = {
  ...DEFAULT_VALUE_LIMITS,
  leaseMs: 15_000,
  pollMs: 500,
  maxStepBytes: 128 * 1024 * 1024,
  maxEventsPerRun: 1_000_000,
  maxChildDepth: 50,
  clock: systemClock,
};
