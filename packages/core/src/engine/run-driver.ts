import type { Context } from "@opentelemetry/api";
import { dropToken } from "../container/lease-token.ts";
import { cancelled, endOrphans } from "../control/cancel.ts";
import { notifyNextTurn, notifyOwnerOrWorkers, wakeWorkers } from "../control/notify.ts";
import type { History } from "../conversation/history.ts";
import { type Entry, entry } from "../events/entry.ts";
import type { EventDetails, InvokeContext } from "../events/event.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { Usage } from "../messages/usage.ts";
import { Recording } from "../recording/recording.ts";
import { containersByContext } from "../recording/sinks.ts";
import { traceparentOf } from "../recording/spans.ts";
import { overdueGroup, overdueMatcher } from "../state/idle.ts";
import type { Invocation } from "../state/invocation.ts";
import type { Lease } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import type { FinalCommit, FirstCommit } from "../store/journal.ts";
import { systemClock } from "../time/clock.ts";
import { Payload } from "../values/payload.ts";
import type { PlacedInput } from "../workflow/run-input.ts";
import { ChildRuns } from "./child-runs.ts";
import { CommitObserver } from "./commit-observer.ts";
import type { DriveOptions } from "./drive-options.ts";
import { Feed } from "./feed.ts";
import { FinalCommits, type RunRecordings } from "./final-commit.ts";
import { Publisher } from "./publisher.ts";
import type { RestoredState } from "./restored-state.ts";
import type { Loop, RunEnv } from "./run-env.ts";
import type { RunHandle, Stop } from "./run-handle.ts";
import { type CommitHooks, RunWriter } from "./run-writer.ts";
import { Scheduler } from "./scheduler.ts";
import { Steps } from "./steps.ts";
import { Timers } from "./timers.ts";
import { Turn } from "./turn.ts";
import { UsageMeter } from "./usage-meter.ts";
import { Waits } from "./waits.ts";

/** What a driver is made from, beside its environment. */
export interface DriverStart {
  readonly input: Payload | undefined;
  readonly history: History;
  readonly traceContext: Context | undefined;
  readonly firstCommit: FirstCommit;
  readonly restored: RestoredState;
  /** How long the run had been ready before this process took it. */
  readonly queuedMs?: number | undefined;
}

/**
 * Drives one run in this process, from `begin` or `resume` until a final commit releases it or `halt` drops it.
 *
 * The loop goes round through the journal. Recording an event schedules a commit. Before the commit, `prepareCommit`
 * starts all that is ready and decides whether the run is over. After it, `didCommit` notifies readers, and the tools
 * that waited for the commit run. When one ends, it records its events and calls `advance`.
 */
export class RunDriver implements RunHandle, Loop, CommitHooks {
  readonly store: EventStore;
  readonly lease: Lease;
  readonly invokeContext: InvokeContext;
  readonly feed = new Feed();
  readonly done: Promise<Stop>;
  /** Resolves with the first commit, or when there will be none. */
  readonly opened: Promise<void>;
  leased: boolean;
  stopped = false;
  draining = false;

  private readonly writer: RunWriter;
  private readonly turn: Turn;
  private readonly timers: Timers;
  private readonly publisher: Publisher;
  private readonly waits: Waits;
  private readonly meter: UsageMeter;
  private readonly children: ChildRuns;
  private readonly steps: Steps;
  private readonly scheduler: Scheduler;
  private readonly recordings: RunRecordings;
  private readonly finalCommits: FinalCommits;
  private readonly observer: CommitObserver;

  private ending: { readonly status: "failed" | "cancelled"; readonly error: unknown } | undefined;
  private pendingWork = 0;
  private advancing = false;
  private disposal: Promise<void> | undefined;
  private cancelDrain: (() => void) | undefined;
  private resolveDone!: (stop: Stop) => void;
  private resolveOpened: (() => void) | undefined;

  constructor(
    private readonly env: RunEnv,
    { input, history, traceContext, firstCommit, restored, queuedMs }: DriverStart,
    private readonly options: DriveOptions,
  ) {
    const { container, invokeContext } = env;
    const { feed } = this;
    const parent = options.parent?.run;
    this.store = env.store;
    this.lease = env.lease;
    this.invokeContext = invokeContext;
    this.leased = !firstCommit.create;
    this.done = new Promise((resolve) => {
      this.resolveDone = resolve;
    });
    this.opened = new Promise((resolve) => {
      this.resolveOpened = resolve;
    });
    const assistant = new Recording("Assistant", env.assistant, { container, invokeContext, traceContext }, input, {});
    const traceParent = new Recording("Workflow", env.workflow, assistant, input, {});
    this.recordings = { assistant, workflow: traceParent };

    const writer = new RunWriter(env, restored, firstCommit, this);
    const turn = new Turn({ env, writer, loop: this }, history);
    const timers = new Timers(env, {
      onDue: () => writer.scheduleCommit(),
      onRetry: (invocation) => this.scheduler.restart(invocation),
    });
    const publisher = new Publisher(writer, (question) => this.waits.openQuestion(question));
    const wake = (invocation: Invocation, unit: string) => this.scheduler.wake(invocation, unit);
    const waits = new Waits({ env, writer, timers, publisher, loop: this, wake });
    const meter = new UsageMeter(writer.state.summary, parent?.meter);
    const children = new ChildRuns({ env, options, writer, turn, waits, meter, feed, loop: this });
    this.steps = new Steps({
      env,
      writer,
      turn,
      timers,
      publisher,
      waits,
      meter,
      feed,
      children,
      loop: this,
      traceParent,
    });
    this.scheduler = new Scheduler(env, writer, this.steps);
    this.finalCommits = new FinalCommits(env, writer.state, meter, this.recordings, parent !== undefined);
    this.observer = new CommitObserver(env, writer, options.queue ?? false, queuedMs);
    this.writer = writer;
    this.turn = turn;
    this.timers = timers;
    this.publisher = publisher;
    this.waits = waits;
    this.meter = meter;
    this.children = children;

    parent?.attach(this);
    container.live.add(this);
    containersByContext.set(invokeContext, container);
  }

  get summary(): RunSummary {
    return this.writer.state.summary;
  }

  get committed(): RunSummary {
    return this.writer.committed;
  }

  get cause(): unknown {
    return this.steps.failureCause;
  }

  admitted(): Promise<void> {
    return this.turn.admitted();
  }

  usage(): Usage {
    return this.meter.total();
  }

  stepCount(): number {
    return this.meter.steps();
  }

  signal(topic: string, value: Payload): Promise<void> {
    if (!this.stopped && !this.ending) this.waits.takeSignal(topic, value);
    return this.writer.whenCommitted();
  }

  write(event: Entry): Promise<void> {
    if (!this.stopped) this.writer.record(event);
    return this.writer.whenCommitted();
  }

  openSteps(): string[] {
    return [...this.writer.state.open].map(({ id }) => id);
  }

  /** Records the opening events of a new run. Call `advance` next. */
  begin(detail: EventDetails["AssistantInvoke"], inputs: readonly PlacedInput[], extra: readonly Entry[] = []): void {
    const { assistant, workflow } = this.recordings;
    const trace = assistant.traceContext && traceparentOf(assistant.traceContext);
    this.writer.record(
      assistant.invoked(Object.assign({}, detail, { trace, queued: this.options.queue || undefined })),
    );
    this.writer.record(workflow.invoked());
    for (const [topic, payload] of inputs) this.publisher.publish(topic, payload, { role: "input" });
    for (const event of extra) this.writer.record(event);
    this.turn.admit();
  }

  /** Continues a stored run: it restarts the steps that were open, and sets the timers again. */
  resume(detail: EventDetails["RunResumed"]): void {
    this.writer.record(entry("RunResumed", this.env.assistant.name, detail));
    for (const invocation of this.writer.state.open) {
      if (invocation.status !== "open") continue;
      if (invocation.retryAt !== undefined) this.timers.retryAt(invocation, invocation.retryAt);
      else if (invocation.sleep !== "dormant") this.scheduler.restart(invocation);
    }
    // Only a worker leaves children to other workers. Any other process drives them itself.
    this.waits.restore(this.options.distributes !== undefined);
    this.turn.admit();
  }

  advance(): void {
    if (this.advancing || this.stopped || this.ending || this.options.queue || !this.turn.mayRun) return;
    this.advancing = true;
    try {
      if (this.summary.inbox.size > 0) this.serveInbox();
      this.waits.fireDue();
      if (!this.draining) this.scheduler.startAllReady();
      this.steps.resumeStreams();
    } catch (error) {
      this.halt(error);
    } finally {
      this.advancing = false;
    }
  }

  prepareCommit(): FinalCommit | undefined {
    if (this.summary.cancelRequested) this.end("cancelled", cancelled(this.lease.runId));
    if (this.ending) return this.finalCommits.failed(this.ending.status, this.ending.error);
    if (this.turn.isBlocked) return this.finalCommits.queued();
    if (this.summary.joinedRun !== undefined) return this.finalCommits.completed();
    const { ready, open, pending } = this.writer.state;
    do {
      this.advance();
      if (this.stopped || this.isBusy()) return undefined;
      const leavesWork = this.draining && ready.size + open.size + pending.open.size > 0;
      if (this.options.queue || leavesWork) return this.finalCommits.queued();
    } while (this.actWhenIdle());
    return this.finalCommits.idle();
  }

  didCommit(entries: readonly Entry[], final: FinalCommit | undefined): void {
    this.leased = true;
    this.feed.forgetEnded(entries);
    this.open();
    // Stop first, so that whoever is notified of the end finds the run released.
    if (final) this.stop();
    this.observer.didCommit(entries, final?.status);
    this.turn.didCommit(entries);
    this.feed.committed(this.committed);
    if (final) void this.handOver(final);
  }

  keepOpenUntil(work: Promise<unknown>): void {
    this.pendingWork++;
    work.then(
      () => {
        this.pendingWork--;
        this.writer.scheduleCommit();
      },
      (error) => this.halt(error),
    );
  }

  end(status: "failed" | "cancelled", error: unknown): void {
    if (this.ending || this.stopped) return;
    this.ending = { status, error };
    for (const child of this.children.all()) child.end(status, error);
    if (status === "cancelled") this.steps.keepStreamedText();
    // This runs the steps' abort listeners, and the caller may be serving another user.
    this.env.inContext(() => this.steps.failAll(error));
    this.writer.scheduleCommit();
  }

  drain(timeoutMs: number): void {
    if (this.draining || this.stopped) return;
    this.draining = true;
    for (const child of this.children.all()) child.drain(timeoutMs);
    this.cancelDrain = systemClock.schedule(timeoutMs, () => {
      this.suspendSteps();
      this.writer.scheduleCommit();
    });
    this.writer.scheduleCommit();
  }

  renewed(sequence: number | undefined): void {
    if (sequence !== undefined) this.writer.catchUp(sequence);
    // A commit in flight may be the one that released the lease. If it is not, it fails and halts the run itself.
    else if (!this.writer.isWriting) this.halt();
  }

  halt(error?: unknown): void {
    if (this.stopped) return;
    this.stop();
    this.recordings.workflow.end(undefined);
    this.recordings.assistant.end(undefined);
    const children = this.children.all();
    for (const child of children) child.halt(error);
    const resolve = () => this.resolveDone(error === undefined ? "lost" : { error });
    const mayHaveOrphans = error === undefined && this.meter.hasChildren;
    Promise.all([this.store.driver.release(this.lease), this.disposal, ...children.map(({ done }) => done)])
      .then(() => (mayHaveOrphans ? endOrphans(this.env.container, this.store, this.lease.runId) : undefined))
      .then(resolve, resolve);
  }

  /** Acts on the answers, signals and aborts that other callers have appended. */
  private serveInbox(): void {
    for (const [requestId, request] of this.summary.inbox) {
      if (request.type === "AbortRequested") this.steps.abortBranch(request.detail.invocationId, requestId);
      else if (request.type === "WaitAnswered") this.waits.answer(request, requestId);
      else this.waits.signal(request.name, request.value ?? Payload.of(undefined), requestId);
    }
  }

  private isBusy(): boolean {
    if (this.pendingWork > 0 || this.steps.isWorking) return true;
    if (this.draining || this.writer.state.failure) return false;
    const isFed = !this.options.queue && this.env.container.live.fedTopics(this.lease.runId) !== undefined;
    return isFed || this.timers.hasBackoffs || this.scheduler.hasRestarts;
  }

  /** Makes one move that is right only when nothing runs, and returns whether there was one. */
  private actWhenIdle(): boolean {
    const { writer, waits } = this;
    const { state } = writer;
    if (state.failure) return false;
    if (state.waits.size > 0 && waits.closeMetSignalWaits()) return true;
    const matcher = overdueMatcher(state);
    if (matcher) writer.record(matcher);
    if (matcher || waits.openSignalWaits() || this.env.replay?.atIdle(waits)) return true;
    const group = overdueGroup(state);
    if (group) writer.record(group);
    return group !== undefined;
  }

  private suspendSteps(): void {
    this.env.inContext(() => this.steps.suspendAll());
    this.steps.resumeStreams();
  }

  private stop(): void {
    this.stopped = true;
    this.writer.stop();
    this.timers.stop();
    this.cancelDrain?.();
    this.suspendSteps();
    if (!this.options.parent) this.disposal = this.env.inContext(() => this.env.dependencies.dispose());
    this.env.container.live.remove(this);
    this.options.parent?.run.detach(this);
    dropToken(this.lease.token);
    this.open();
  }

  /** Resolving a promise a second time is a call into V8's runtime, which would cost a step 3%. */
  private open(): void {
    this.resolveOpened?.();
    this.resolveOpened = undefined;
  }

  /** Ends the spans, and notifies whoever has to act next: workers, or the parent of a child on a worker. */
  private async handOver({ entries, status, wakeAt, first }: FinalCommit): Promise<void> {
    const { container, assistant, parentId } = this.env;
    const { queue, parent } = this.options;
    const ended = status !== "waiting" && status !== "queued";
    this.recordings.workflow.end(ended ? entries[0] : undefined);
    this.recordings.assistant.end(ended ? entries[1] : undefined);
    const forWorkers = (status === "queued" && (queue || !parent)) || wakeAt !== undefined;
    if (forWorkers) await wakeWorkers(container, assistant.name, this.lease.runId, wakeAt);
    if (first && parentId) await notifyOwnerOrWorkers(container, parentId).catch(container.observers.report);
    if (status !== "queued" && parentId === undefined) await notifyNextTurn(container, this.store, this.invokeContext);
    if (this.disposal) await this.disposal;
    this.resolveDone("closed");
  }
}
