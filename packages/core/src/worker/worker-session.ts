import type { BusConsumer, BusHandle, WakeUp } from "../bus/event-bus.ts";
import type { Container } from "../container/container.ts";
import { isFree } from "../container/lease-token.ts";
import { turnsToWaitFor } from "../control/admission.ts";
import { cancelRun } from "../control/cancel.ts";
import { notifyOwner, wakeWorkers } from "../control/notify.ts";
import { RunLog } from "../control/run-log.ts";
import { localHandle, type RunHandle } from "../engine/run-handle.ts";
import { childLauncher } from "../run/child-launcher.ts";
import { relayOf } from "../run/relay.ts";
import { resumeHere } from "../run/run-follower.ts";
import type { StoredRun } from "../store/contract.ts";
import { withoutContext } from "../time/async-context.ts";
import { Slots } from "../time/slots.ts";
import type { AssistantRegistry } from "./assistant-registry.ts";
import type { CrashLoopGuard } from "./crash-loop-guard.ts";
import type { Timetable } from "./schedule.ts";
import { ScheduleRunner } from "./schedule-runner.ts";
import { Sweep } from "./sweep.ts";

/** Where a worker names a run whose code it lacks. Back in the queue, that wake-up could go round for ever. */
const PASSED_ON = "passed-on";
/** How long a wake-up waits for a slot here, before it goes back for a worker that may be idle. */
const PATIENCE_MS = 100;

/** A worker's time between one `start` and its `stop`. */
export class WorkerSession implements BusConsumer {
  readonly assistants: readonly string[];
  readonly onError: (error: unknown) => void;
  readonly started: Promise<void>;
  private readonly slots: Slots;
  private readonly sweep: Sweep;
  private readonly schedules: readonly ScheduleRunner[];
  private readonly handles: BusHandle[] = [];
  private readonly serving = new Set<Promise<void>>();
  private readonly drivers = new Set<RunHandle>();
  private stopped = false;

  constructor(
    private readonly container: Container,
    private readonly registry: AssistantRegistry,
    private readonly crashLoopGuard: CrashLoopGuard,
    concurrency: number,
    timetables: readonly Timetable[],
  ) {
    this.assistants = registry.names;
    this.onError = container.observers.report;
    this.slots = new Slots(concurrency);
    this.sweep = new Sweep(container, registry, this.slots, (runId) => this.serve(runId, false));
    this.schedules = timetables.map((timetable) => new ScheduleRunner(container, timetable));
    this.started = withoutContext(() => this.start());
  }

  room(): Promise<void> {
    return this.slots.room();
  }

  async offer({ runId }: WakeUp): Promise<boolean> {
    if (!(await this.slots.take(PATIENCE_MS))) return false;
    this.serve(runId, true);
    return true;
  }

  async stop(timeoutMs: number): Promise<void> {
    this.stopped = true;
    this.slots.close();
    for (const driver of this.drivers) driver.drain(timeoutMs);
    const loops = [this.sweep, ...this.schedules].map((loop) => loop.stop());
    await this.started.catch(() => {});
    await Promise.all([...loops, ...this.handles.map((handle) => handle.close().catch(this.onError))]);
    await Promise.all(this.serving);
  }

  private async start(): Promise<void> {
    const { container, assistants, handles } = this;
    const hear = (message: string) => {
      const { assistant, runId } = JSON.parse(message) as WakeUp;
      if (assistants.includes(assistant)) this.sweep.add(runId);
    };
    handles.push(await container.eventBus.subscribe(PASSED_ON, hear));
    await relayOf(container).listen();
    if (!this.stopped) handles.push(await container.eventBus.consume(this));
    await this.sweep.start();
    for (const schedule of this.schedules) await schedule.start();
  }

  private serve(runId: string, fromBus: boolean): void {
    // A bus may deliver a wake-up in the context of whoever sent it, or of an earlier sender.
    const served = withoutContext(() => this.drive(runId, fromBus))
      .catch(this.onError)
      .finally(() => {
        this.serving.delete(served);
        this.slots.giveBack();
      });
    this.serving.add(served);
  }

  private async drive(runId: string, fromBus: boolean): Promise<void> {
    const { container } = this;
    if (localHandle(container, runId)) return notifyOwner(container, runId);
    const run = await container.eventStore.storedRun(runId);
    if (!run || !this.isDue(run)) return;
    const driver = this.stopped || this.registry.lacks(run) ? undefined : await this.take(runId);
    if (!driver) return fromBus ? this.passOn(run) : undefined;
    relayOf(container).add(driver);
    this.drivers.add(driver);
    if (this.stopped) driver.drain(0);
    const stop = await driver.done;
    this.drivers.delete(driver);
    if (typeof stop === "object") throw stop.error;
  }

  private async take(runId: string): Promise<RunHandle | undefined> {
    const { container, registry } = this;
    const log = await RunLog.find(container.eventStore, runId, registry.usesHistory);
    if (!log || !this.isDue(log.run) || !(await this.isOurs(log))) return undefined;
    if ((await turnsToWaitFor(log)).length > 0) return undefined;
    const program = await registry.programFor(log);
    if (!program || this.stopped) return undefined;
    const options = { childLauncher, distributes: registry.knows };
    return this.crashLoopGuard.admit(log, () => resumeHere(container, program, log, options));
  }

  private async passOn(run: StoredRun): Promise<void> {
    const { container } = this;
    const { assistant, assistantRequestId: runId } = run;
    if (this.stopped) await wakeWorkers(container, assistant, runId);
    else if (this.registry.lacks(run))
      await container.eventBus.publish(PASSED_ON, JSON.stringify({ assistant, runId }));
  }

  private isDue(run: StoredRun): boolean {
    const { status, wakeAt = Infinity } = run;
    if (!isFree(run)) return false;
    if (status !== "waiting") return status === "queued" || status === "running";
    const { clock, leaseMs } = this.container.settings;
    const earlyMs = wakeAt - clock.now();
    // The bus has a clock of its own, and may be a little ahead.
    if (earlyMs > 0 && earlyMs < leaseMs)
      void wakeWorkers(this.container, run.assistant, run.assistantRequestId, wakeAt);
    return earlyMs <= 0;
  }

  /** A child run is its parent's to drive, unless it was handed to the fleet. */
  private async isOurs({ run, summary, store }: RunLog): Promise<boolean> {
    if (run.parentId === undefined) return true;
    const parent = await store.driver.getRun(run.parentId);
    if (parent && parent.status !== "cancelled") return summary.opening.notify !== undefined;
    await cancelRun(this.container, run.assistantRequestId, true);
    return false;
  }
}
