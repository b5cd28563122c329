import { mergeMap, type Observable } from "rxjs";
import type { Container } from "../container/container.ts";
import { checkProvided } from "../container/dependencies.ts";
import { cancelRun } from "../control/cancel.ts";
import { RunLog } from "../control/run-log.ts";
import type { RunHandle } from "../engine/run-handle.ts";
import { checkKind, checkOptions, isRecord } from "../errors/checks.ts";
import type { TopicaEvent } from "../events/event.ts";
import type { AnyUpdate, Include, RunResult } from "../messages/run-result.ts";
import { isObservable } from "../recording/observables.ts";
import { onAbort } from "../time/on-abort.ts";
import type { RunInput } from "../tool/runnable.ts";
import { type AnyTopic, type InWorkflowInputTopic, isTopic } from "../topic/topic.ts";
import type { Run, UpdateOf } from "../workflow/run.ts";
import type { DriveRunOptions, FollowOptions } from "../workflow/run-options.ts";
import { CallUpdates } from "./call-updates.ts";
import { committedEvents, type Progress } from "./committed-events.ts";
import { feedSignals } from "./feed-signals.ts";
import { LiveCalls } from "./live-calls.ts";
import { type FollowPlan, RunFollower, resultOf } from "./run-follower.ts";
import { UpdateBuilder } from "./update-builder.ts";
import { UpdateQueue } from "./update-queue.ts";

/** What a `Run` goes on from, once its request is stored. */
export interface RunStart extends Pick<FollowPlan, "drive" | "retry" | "budget"> {
  readonly start: RunHandle | RunLog;
  /** Outputs from before the request are not repeated. */
  readonly onlyNew?: boolean;
}

const FOLLOW_OPTIONS = ["signal", "deltas", "timers", "include"];
export const DRIVE_OPTIONS = [...FOLLOW_OPTIONS, "provide"];

const ignore = () => {};

function checkFollowOptions(options: DriveRunOptions<Include>): void {
  checkKind("The options", options, isRecord(options), "an object");
  const { deltas, timers, signal, include } = options;
  const isKnown = Array.isArray(include) && include.every((each) => each === "calls" || each === "partials");
  checkKind("include", include, isKnown, 'a list of "calls" and "partials"');
  checkProvided(options.provide);
  checkKind("deltas", deltas, ["output", "all", "none"].includes(deltas as string), '"output", "all" or "none"');
  checkKind("timers", timers, timers === "sleep" || timers === "return", '"sleep" or "return"');
  checkKind("signal", signal, signal === null || typeof signal?.aborted === "boolean", "an AbortSignal");
}

/** A `Run` that gets its updates from a follower. */
export class FollowedRun<Output = unknown, Included extends Include = never> implements Run<Output, Included> {
  private queue: UpdateQueue | undefined;
  private readonly takers: (() => void)[] = [];
  private readonly listeners = new Set<() => void>();
  private readonly started: Promise<RunStart>;
  private outcome: Promise<RunResult>;
  private end: { readonly error: unknown } | "ended" | undefined;
  private follower: RunFollower | undefined;
  /** Someone wants the end, even if the loop was left. */
  private awaited = false;
  private drives = true;
  /** The follower was ended because nobody listened, so `result` has to begin another. */
  private left = false;

  /** A `silent` run keeps no updates. */
  constructor(
    private readonly container: Container,
    readonly assistantRequestId: string,
    private readonly options: FollowOptions<Include>,
    begin: () => Promise<RunStart>,
    silent = false,
  ) {
    this.queue = silent ? undefined : new UpdateQueue();
    this.started = (async () => {
      checkFollowOptions(options);
      return await begin();
    })();
    this.outcome = this.follow();
    this.outcome.catch(ignore);
  }

  result(): Promise<RunResult<Output>> {
    this.awaited = true;
    if (this.left) this.outcome = this.outcome.catch(() => this.follow());
    this.left = false;
    return this.outcome as Promise<RunResult<Output>>;
  }

  accepted(): Promise<void> {
    return this.started.then(ignore);
  }

  get events$(): Observable<TopicaEvent> {
    return committedEvents(() => this.container.eventStore, this.assistantRequestId, this.progress());
  }

  topic$<T extends AnyTopic>(topic: T): Observable<T["~value"]> {
    checkKind("The argument of topic$", topic ?? null, isTopic(topic), "a topic");
    return this.events$.pipe(
      mergeMap((event) => (event.eventType === "PublishToTopic" && event.name === topic.name ? [event.data] : [])),
    );
  }

  feed<Given>(
    topic: InWorkflowInputTopic<unknown, Given>,
    source: Observable<NoInfer<RunInput<Given>>>,
  ): Promise<void> {
    checkKind("The topic of feed", topic ?? null, topic?.kind === "in-workflow-input", "an InWorkflowInputTopic");
    checkKind("The source of feed", source ?? null, isObservable(source), "an Observable");
    const fed = feedSignals(this.container, this.assistantRequestId, topic.name, source, this.progress());
    fed.catch(this.container.observers.report);
    return fed;
  }

  async next(): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>> {
    while (this.queue) {
      const value = this.queue.shift() as UpdateOf<Output, Included> | undefined;
      if (value) return { done: false, value };
      const { end } = this;
      if (end) this.queue = undefined;
      if (typeof end === "object") throw end.error;
      if (!end) await new Promise<void>((resolve) => this.takers.push(resolve));
    }
    return { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>> {
    this.queue = undefined;
    this.wakeTakers();
    this.leaveIfUnheard();
    return { done: true, value: undefined };
  }

  async throw(error: unknown): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>> {
    await this.return();
    throw error;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  private progress(): Progress {
    const accepted = this.accepted();
    const ended = this.result();
    accepted.catch(ignore);
    ended.catch(ignore);
    return { accepted, ended, listeners: this.listeners };
  }

  /** Following costs polls of the store, which nobody should pay for a reader that has gone. */
  private leaveIfUnheard(): void {
    if (this.queue || this.drives || this.awaited || this.options.signal) return;
    this.left = true;
    this.follower?.stop();
  }

  private wakeTakers(): void {
    while (this.takers.length > 0) this.takers.shift()?.();
  }

  private readonly push = (update: AnyUpdate): void => {
    this.queue?.push(update);
    this.wakeTakers();
  };

  private async follow(): Promise<RunResult> {
    const { container, assistantRequestId: id } = this;
    const { shutdowns } = container;
    let leave: (() => void) | undefined;
    let calls: LiveCalls | undefined;
    try {
      const { start, onlyNew, drive, retry, budget } = await this.started;
      const { deltas = "output", timers, signal, include } = this.options;
      const callsOf = (runId: string) => new CallUpdates(container.eventStore, runId);
      if (this.queue && include?.includes("calls"))
        calls = new LiveCalls(callsOf(id), this.push, container.observers.report);
      const changed = () => {
        for (const listener of this.listeners) listener();
      };
      const listener =
        this.queue || !this.awaited || this.listeners.size > 0
          ? new UpdateBuilder(this.push, { deltas, partials: include?.includes("partials"), calls }, changed)
          : undefined;
      if (onlyNew && start instanceof RunLog) {
        listener?.skip(start.summary);
        if (calls) await calls.skip(start.summary);
      }
      if (signal) leave = onAbort(signal, () => void cancelRun(container, id).catch(container.observers.report));
      this.drives = drive !== undefined;
      this.follower = new RunFollower(container, id, {
        drive,
        retry,
        budget,
        listener,
        sleepsThroughTimers: timers !== "return",
      });
      this.leaveIfUnheard();
      if (container.shutdowns !== shutdowns) this.follower.stop();
      let final = await this.follower.from(start);
      const { joinedRun } = final.summary;
      if (joinedRun !== undefined) {
        // The message has joined a running turn, whose answer is the answer to it.
        await calls?.switchTo(callsOf(joinedRun));
        this.follower = new RunFollower(container, joinedRun, {
          drive,
          listener,
          sleepsThroughTimers: timers !== "return",
        });
        final = await this.follower.from(undefined);
      }
      if (calls) await calls.drained();
      const result = resultOf(final);
      this.push({ type: "end", result });
      this.end = "ended";
      return result;
    } catch (error) {
      this.end = { error };
      throw error;
    } finally {
      leave?.();
      this.wakeTakers();
    }
  }
}

/** Follows a run without driving it. */
export function attachRun<Output, Included extends Include = never>(
  container: Container,
  runId: string,
  options: FollowOptions<Included> = {},
): Run<Output, Included> {
  return new FollowedRun(container, runId, options, async () => {
    checkOptions(options, FOLLOW_OPTIONS);
    await container.live.starting.get(runId);
    return { start: await RunLog.load(container.eventStore, runId) };
  });
}
