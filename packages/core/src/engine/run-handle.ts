import type { Container } from "../container/container.ts";
import type { LiveRun } from "../container/live-runs.ts";
import { localRun } from "../control/cancel.ts";
import type { InvokeContext } from "../events/event.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { Usage } from "../messages/usage.ts";
import type { Payload } from "../values/payload.ts";
import type { Feed } from "./feed.ts";

/** How a driver stopped: with a final commit, because the run has another owner, or with the store's error. */
export type Stop = "closed" | "lost" | { readonly error: unknown };

/** A run that this process drives, as the code outside the engine sees it. */
export interface RunHandle extends LiveRun {
  /** Includes the events of the commit in flight. Only `committed` may be shown to readers. */
  readonly summary: RunSummary;
  readonly feed: Feed;
  readonly done: Promise<Stop>;
  readonly stopped: boolean;
  readonly draining: boolean;
  /** What the failed node threw. The log holds only a record of it. */
  readonly cause: unknown;
  /** What the run and its child runs have used, including children that are still running. */
  usage(): Usage;
  /** How many steps the run and its child runs have started. */
  stepCount(): number;
  /** Publishes a checked value to a topic for signals, and resolves when that is committed. */
  signal(topic: string, value: Payload): Promise<void>;
  /** The ids of the steps that have started and not ended. */
  openSteps(): string[];
  /** Stops at once without a commit: the store failed, or with no error the run has another owner. */
  halt(error?: unknown): void;
}

/** Where a run stood when it ended or began to wait. */
export interface FinalState {
  readonly invokeContext: InvokeContext;
  readonly summary: RunSummary;
  /** What the failed node threw, if it ran in this process. */
  readonly cause?: unknown;
}

/** The run with this id, if this container drives it. */
export const localHandle = (container: Container, runId: string): RunHandle | undefined =>
  localRun(container, runId) as RunHandle | undefined;
