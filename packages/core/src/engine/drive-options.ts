import type { Context } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Dependencies } from "../container/dependencies.ts";
import type { ProvidedValue } from "../container/dependency.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { Program } from "../workflow/program.ts";
import type { FeedListener } from "./feed.ts";
import type { Launch } from "./new-run.ts";
import type { ReplaySource } from "./replay-source.ts";
import type { FinalState, RunHandle } from "./run-handle.ts";
import type { UsageMeter } from "./usage-meter.ts";

/** How one process drives a run. */
export interface DriveOptions {
  /** Passed in, because following a child run needs the code that is built on top of the engine. */
  readonly childLauncher: ChildLauncher;
  /** Set by a worker: whether other workers know a child's code, so that it can be queued for them. */
  readonly distributes?: ((child: Runnable) => boolean) | undefined;
  /** Set for a child run that its parent drives. */
  readonly parent?: { readonly run: ParentRun; readonly traceContext: Context | undefined } | undefined;
  readonly replay?: ReplaySource | undefined;
  /** The caller's own values for dependencies. */
  readonly provide?: readonly ProvidedValue[] | undefined;
  /** The run is only stored, for workers. */
  readonly queue?: boolean | undefined;
}

/** What a child run sees of the parent that drives it. */
export interface ParentRun {
  readonly stopped: boolean;
  readonly draining: boolean;
  readonly meter: UsageMeter;
  readonly dependencies: Dependencies;
  /** From now on the child ends, drains and halts with its parent, and its usage counts there. */
  attach(child: RunHandle): void;
  detach(child: RunHandle): void;
}

/** One child run, as its parent asks for it. */
export interface ChildLaunch {
  readonly program: Program;
  readonly run: Launch;
  readonly options: DriveOptions;
}

/** How a parent follows a child run. */
interface ChildWatch {
  /** Whether a child that had failed is tried again. */
  readonly retry: boolean;
  readonly listener: FeedListener;
  /** Ends the following. The child goes on. */
  readonly signal: AbortSignal;
  /** Called whenever this process drives the child. */
  onHandle(child: RunHandle): void;
}

export interface ChildLauncher {
  /** Stores the child for workers, unless it exists. */
  queue(container: Container, child: ChildLaunch): Promise<unknown>;
  /** Creates or finds the child, and drives or follows it until it ends or waits. */
  follow(container: Container, child: ChildLaunch, watch: ChildWatch): Promise<FinalState>;
}
