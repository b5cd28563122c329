import type { Dependencies } from "../container/dependencies.ts";
import { cancelRun } from "../control/cancel.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { UnitState } from "../state/invocation.ts";
import type { UnitScope } from "../step/scope.ts";
import type { ChildResult } from "../step/step-host.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { Payload } from "../values/payload.ts";
import { programOf } from "../workflow/program.ts";
import type { Attempt } from "./attempt.ts";
import { ChildRun, type ChildRunParts } from "./child-run.ts";
import type { ParentRun } from "./drive-options.ts";
import type { Loop } from "./run-env.ts";
import type { RunHandle } from "./run-handle.ts";
import type { UsageMeter } from "./usage-meter.ts";

/** These errors come from the process and not from the child, so the parent must not record them as a failure. */
const PROCESS_ERRORS = new Set(["RUN_INTERRUPTED", "STORE_FAILED", "STORE_UNAVAILABLE", "STORE_CLOSED"]);

interface ChildRunsParts extends Omit<ChildRunParts, "parent"> {
  readonly loop: Loop & Pick<RunHandle, "draining" | "drain" | "halt">;
}

/** The child runs of one run. Those that this process drives end, drain and halt along with their parent. */
export class ChildRuns implements ParentRun {
  private readonly live = new Set<RunHandle>();

  constructor(private readonly parts: ChildRunsParts) {}

  get stopped(): boolean {
    return this.parts.loop.stopped;
  }

  get draining(): boolean {
    return this.parts.loop.draining;
  }

  get meter(): UsageMeter {
    return this.parts.meter;
  }

  get dependencies(): Dependencies {
    return this.parts.env.dependencies;
  }

  attach(child: RunHandle): void {
    this.live.add(child);
    // Tracked from the start, because a child's first model call begins before its parent hears of its first commit.
    this.meter.trackChild(child.lease.runId, child);
  }

  detach(child: RunHandle): void {
    this.live.delete(child);
  }

  /** The children that this process drives now. */
  all(): RunHandle[] {
    return [...this.live];
  }

  /** Runs a child to its end, as one unit of an attempt. */
  async run(
    attempt: Attempt,
    scope: UnitScope,
    child: Runnable,
    input: Payload,
    asTool: boolean,
  ): Promise<ChildResult> {
    const { options, writer, loop } = this.parts;
    attempt.throwIfEnded();
    try {
      // A budget, a timeout, a named limit and a hook's say over streamed text would not hold for a child elsewhere.
      const isBounded = attempt.limits !== undefined || this.meter.isBudgeted || attempt.deltas.areScreened;
      const distributed = !isBounded && (options.distributes?.(child) ?? false);
      const parts = { ...this.parts, parent: this };
      return await new ChildRun(parts, attempt, scope, programOf(child), input, asTool).run(distributed);
    } catch (error) {
      if (attempt.ended || !(error instanceof TopicaError && PROCESS_ERRORS.has(error.code))) throw error;
      if (error.code === "RUN_INTERRUPTED") loop.drain(0);
      else loop.halt(error);
      if (!attempt.ended) attempt.suspend(error);
      writer.scheduleCommit();
      // The node's code must not see an error that it could catch and turn into a result.
      return new Promise<never>(() => {});
    }
  }

  /** Cancels a unit's child run, if it has one that has not completed. */
  cancelUnfinished({ child, result }: UnitState): void {
    const { env, loop } = this.parts;
    if (child && !result) loop.keepOpenUntil(cancelRun(env.container, child.id, true));
  }
}
