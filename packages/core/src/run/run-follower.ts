import type { Container } from "../container/container.ts";
import { isFree } from "../container/lease-token.ts";
import { incompatibility } from "../control/compatibility.ts";
import { RunLog } from "../control/run-log.ts";
import type { DriveOptions } from "../engine/drive-options.ts";
import type { FeedListener } from "../engine/feed.ts";
import { interrupted } from "../engine/launch.ts";
import { claimAndResume, type ResumeRequest } from "../engine/resume.ts";
import { type FinalState, localHandle, type RunHandle } from "../engine/run-handle.ts";
import { fromErrorRecord } from "../errors/error-record.ts";
import { type ErrorCode, TopicaError } from "../errors/topica-error.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { RunResult } from "../messages/run-result.ts";
import type { Budget } from "../messages/usage.ts";
import { forkSourceOf } from "../replay/fork-source.ts";
import { isFinal } from "../store/contract.ts";
import { Alarm } from "../time/alarm.ts";
import type { Program } from "../workflow/program.ts";
import { listenAsOwner } from "./relay.ts";
import { Receiver } from "./relay-receiver.ts";
import { TurnQueue } from "./turn-queue.ts";
import { UpdateBuilder } from "./update-builder.ts";

export interface FollowPlan {
  /** Without this, the run is only followed. */
  readonly drive?: { readonly program: Program; readonly options: DriveOptions } | undefined;
  /** A run that had failed is tried again, once. */
  readonly retry?: boolean;
  readonly budget?: Budget | undefined;
  readonly sleepsThroughTimers: boolean;
  readonly listener?: FeedListener | undefined;
  readonly onHandle?: (driver: RunHandle) => void;
}

const FIRST_POLL_MS = 5;

/** Resumes a run with this code. A fork gets the run that it came from as its source. */
export async function resumeHere(
  container: Container,
  program: Program,
  log: RunLog,
  options: DriveOptions,
  request?: ResumeRequest,
): Promise<RunHandle | undefined> {
  listenAsOwner(container);
  const replay = options.replay ?? (log.summary.opening.fork && (await forkSourceOf(log, program)));
  return claimAndResume(container, program, log, { ...options, replay }, request);
}

/** Stays with a run until it ends or waits: driving it where it is free, and following it where it is not. */
export class RunFollower {
  private retry: boolean;
  private budget: Budget | undefined;
  private slow:
    | { readonly alarm: Alarm; readonly leave: () => void; readonly receiver: Receiver | undefined }
    | undefined;
  private pollMs = FIRST_POLL_MS;
  private claiming: Promise<unknown> | undefined;
  private queue: TurnQueue | undefined;
  private isStopped = false;

  constructor(
    private readonly container: Container,
    private readonly runId: string,
    private readonly plan: FollowPlan,
  ) {
    this.retry = plan.retry ?? false;
    this.budget = plan.budget;
  }

  async from(start: RunHandle | RunLog | undefined): Promise<FinalState> {
    const { container, runId, plan } = this;
    let driver = start instanceof RunLog ? undefined : start;
    let log = start instanceof RunLog ? start : undefined;
    try {
      for (; ; driver = undefined) {
        driver ??= localHandle(container, runId);
        if (!driver) {
          this.checkStopped();
          container.shutdownHooks.add(this.shutDown);
          if (log) await log.refresh();
          else log = await RunLog.load(container.eventStore, runId, plan.drive?.program.workflow.usesHistory);
          plan.listener?.committed(log.summary);
          const due = this.needsDriver(log);
          if (!due && this.isOver(log.summary)) return log;
          driver = due && plan.drive ? await this.claim(log, plan.drive) : undefined;
          if (!driver) await this.sleep(log);
        }
        if (!driver) continue;
        log = undefined;
        if (await this.follow(driver))
          return { invokeContext: driver.invokeContext, summary: driver.committed, cause: driver.cause };
      }
    } finally {
      this.slow?.leave();
      container.shutdownHooks.delete(this.shutDown);
    }
  }

  /** Stops following at its next look at the store. The run goes on. */
  stop(): void {
    this.isStopped = true;
    this.slow?.alarm.ring();
  }

  /** The store must stay open until a lease that is being taken has been given back. */
  private readonly shutDown = (): Promise<unknown> | undefined => {
    this.stop();
    return this.claiming?.catch(() => {});
  };

  private checkStopped(): void {
    const parent = this.plan.drive?.options.parent?.run;
    if (this.isStopped || this.container.stopping || parent?.draining || parent?.stopped) throw interrupted(this.runId);
  }

  private async follow(driver: RunHandle): Promise<boolean> {
    const { listener, onHandle } = this.plan;
    this.retry = false;
    this.pollMs = FIRST_POLL_MS;
    onHandle?.(driver);
    // Until its first commit, a driver's summary tells of the stop before.
    if (listener && driver.committed.status === "running") listener.committed(driver.committed);
    const leave = listener && driver.feed.listen(listener);
    const stop = await driver.done;
    leave?.();
    if (typeof stop === "object") throw stop.error;
    if (stop === "closed") listener?.committed(driver.committed);
    if (stop === "closed" && this.isOver(driver.committed)) return true;
    if (driver.draining && this.container.stopping) throw interrupted(this.runId);
    return false;
  }

  private isOver(summary: RunSummary): boolean {
    const { status } = summary;
    if (status !== "waiting") return status !== "running" && status !== "queued";
    return !summary.awaitsWorkers() && !(this.plan.sleepsThroughTimers && summary.dueAt("timer") !== undefined);
  }

  private needsDriver({ summary }: RunLog): boolean {
    const { status } = summary;
    if (status === "running") this.retry = false;
    if (!this.plan.drive || isFinal(status)) return false;
    if (status === "failed" || status === "stalled") return this.retry;
    const isFed = this.container.live.fedTopics(this.runId) !== undefined;
    if (status !== "waiting" || isFed || this.budget || summary.awaitsWorkers()) return true;
    return (summary.dueAt() ?? Infinity) <= this.container.settings.clock.now();
  }

  private async claim(
    log: RunLog,
    { program, options }: NonNullable<FollowPlan["drive"]>,
  ): Promise<RunHandle | undefined> {
    if (!isFree(log.run)) return undefined;
    const refusal = await incompatibility(log, program);
    if (refusal) throw refusal;
    if (log.summary.awaitsAdmission) {
      this.queue ??= turnQueueFor(this.container, program, options);
      if (await this.queue.mustWait(log)) return undefined;
    }
    this.checkStopped();
    const claiming = resumeHere(this.container, program, log, options, { budget: this.budget, retry: this.retry });
    this.claiming = claiming;
    const driver = await claiming;
    if (driver) this.budget = undefined;
    return driver;
  }

  private async sleep(log: RunLog): Promise<void> {
    const { summary } = log;
    const { container, runId, plan } = this;
    if (this.isStopped || localHandle(container, runId)) return;
    this.slow ??= this.watch();
    this.slow.receiver?.greet(log);
    const { clock, pollMs } = container.settings;
    const at = plan.drive && summary.status === "waiting" ? summary.dueAt() : undefined;
    await this.slow.alarm.sleep(
      Math.min(this.pollMs, pollMs),
      at !== undefined && at > clock.now() ? { clock, at } : undefined,
    );
    this.pollMs = Math.min(this.pollMs * 2, pollMs);
  }

  private watch(): NonNullable<RunFollower["slow"]> {
    const { container, runId } = this;
    const { listener } = this.plan;
    const alarm = new Alarm();
    const unwatch = container.live.watch(runId, alarm.ring);
    const receiver =
      listener instanceof UpdateBuilder ? new Receiver(container, runId, listener, alarm.ring) : undefined;
    const leave = () => {
      unwatch();
      receiver?.close();
    };
    return { alarm, leave, receiver };
  }
}

export function turnQueueFor(container: Container, program: Program, options: DriveOptions): TurnQueue {
  // The turn ahead may be another user's, so it does not get this caller's values.
  const plan = { drive: { program, options: { ...options, provide: undefined } }, sleepsThroughTimers: false };
  return new TurnQueue(container, (other) =>
    new RunFollower(container, other.run.assistantRequestId, plan).from(other),
  );
}

/** The result of a run that completed or waits. Any other end is thrown. */
export function resultOf({ invokeContext, summary, cause }: FinalState): RunResult {
  const result = summary.result(invokeContext);
  const { error } = summary;
  if (!error) return result;
  const code = (error.name === "TopicaError" ? error.code : "NODE_FAILED") as ErrorCode;
  throw new TopicaError(code, error.message, {
    cause: cause ?? (error.cause && fromErrorRecord(error.cause)),
    reason: error.reason,
    result,
  });
}
