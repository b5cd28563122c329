import type { Container } from "../container/container.ts";
import type { Dependencies } from "../container/dependencies.ts";
import type { InvokeContext } from "../events/event.ts";
import type { Lease } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import type { InContext } from "../time/async-context.ts";
import type { Program } from "../workflow/program.ts";
import type { ReplaySource } from "./replay-source.ts";

/** What every part of the engine may read about its run. None of it changes while this process drives the run. */
export interface RunEnv extends Program {
  readonly container: Container;
  readonly store: EventStore;
  readonly lease: Lease;
  readonly invokeContext: InvokeContext;
  readonly parentId: string | undefined;
  /** Shared with the parent, if the parent drives this run. */
  readonly dependencies: Dependencies;
  /** Enters the async context of the call that drives the run. */
  readonly inContext: InContext;
  /** Set in a replay or a fork. */
  readonly replay: ReplaySource | undefined;
}

/** All that a part of the engine may ask of the run's main loop. */
export interface Loop {
  /** Whether this process has released or lost the run. */
  readonly stopped: boolean;
  /** Starts all that can start. A step calls it as it ends, so that its successors share its commit. */
  advance(): void;
  /** Keeps the run from ending until some work on the store is done. If that work fails, the run is released. */
  keepOpenUntil(work: Promise<unknown>): void;
}
