import { clearTimeout, setTimeout } from "node:timers";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { Lease } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import { withoutContext } from "../time/async-context.ts";
import type { Settings } from "./settings.ts";

/** A run that this process drives, as its container sees it. */
export interface LiveRun {
  readonly store: EventStore;
  readonly lease: Lease;
  readonly invokeContext: InvokeContext;
  /** Whether the store knows of the lease yet. */
  readonly leased: boolean;
  /** Settles, without rejecting, when this process has let go of the run. */
  readonly done: Promise<unknown>;
  /** The fold of the run's committed events. */
  readonly committed: RunSummary;
  /** Adds an event that belongs to no step, and resolves when it is committed. */
  write(event: Entry): Promise<void>;
  /** Ends the run now, whatever is running. */
  end(status: "failed" | "cancelled", error: unknown): void;
  /** Gives the run's last sequence in the store, or nothing if the lease is lost. */
  renewed(sequence: number | undefined): void;
  /** Starts nothing new, and lets go when running steps have committed or the time is up. */
  drain(timeoutMs: number): void;
}

/** The runs that a container drives. One timer renews all their leases, and runs only while there are any. */
export class LiveRuns {
  private readonly runs = new Map<string, LiveRun>();
  /** Runs that are being created, so that a cancel or a signal right behind an invoke finds its run. */
  readonly starting = new Map<string, Promise<void>>();
  /** By conversation: settles when the newest message with a `whenBusy` policy has been stored. */
  readonly arriving = new Map<string, Promise<void>>();
  /** By run: the topics that Observables are feeding, once for each. */
  private readonly feeds = new Map<string, string[]>();
  private readonly watchers = new Map<string, Set<() => void>>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: () => Settings,
    private readonly report: (error: unknown) => void,
  ) {}

  get(runId: string): LiveRun | undefined {
    return this.runs.get(runId);
  }

  all(): LiveRun[] {
    return [...this.runs.values()];
  }

  add(run: LiveRun): void {
    this.runs.set(run.lease.runId, run);
    if (this.timer) this.timer.ref();
    else withoutContext(() => this.arm());
    for (const watcher of this.watchers.get(run.lease.runId) ?? []) watcher();
  }

  /** Calls back when this process takes a run up or hears that it has changed, until the returned function is called. */
  watch(runId: string, watcher: () => void): () => void {
    const watchers = this.watchers.get(runId) ?? new Set();
    this.watchers.set(runId, watchers.add(watcher));
    return () => void (watchers.delete(watcher) && watchers.size === 0 && this.watchers.delete(runId));
  }

  /** Keeps a run from ending or waiting in this process, until the returned function is called. */
  holdOpen(runId: string, topic: string): () => void {
    const topics = this.feeds.get(runId) ?? [];
    this.feeds.set(runId, topics);
    topics.push(topic);
    return () => {
      topics.splice(topics.indexOf(topic), 1);
      if (topics.length === 0) this.feeds.delete(runId);
      this.notify(runId);
    };
  }

  /** The topics of a run that may still get values from an Observable. */
  fedTopics(runId: string): readonly string[] | undefined {
    return this.feeds.size > 0 ? this.feeds.get(runId) : undefined;
  }

  /** A run's log has grown. */
  notify(runId: string): void {
    this.runs.get(runId)?.renewed(Infinity);
    for (const watcher of this.watchers.get(runId) ?? []) watcher();
  }

  remove(run: LiveRun): void {
    if (this.runs.get(run.lease.runId) === run) this.runs.delete(run.lease.runId);
    if (this.runs.size === 0) this.timer?.unref();
  }

  /** Applies changed settings to the beat that is already scheduled. */
  reset(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.runs.size > 0) withoutContext(() => this.arm());
  }

  private arm(): void {
    const { leaseMs, pollMs } = this.settings();
    const timer = setTimeout(
      async () => {
        await this.renew();
        if (this.timer === timer) this.reset();
      },
      Math.min(leaseMs / 3, pollMs),
    );
    this.timer = timer;
  }

  private async renew(): Promise<void> {
    const leased = this.all().filter((run) => run.leased);
    for (const store of new Set(leased.map((run) => run.store))) {
      const runs = leased.filter((run) => run.store === store);
      try {
        const held = await store.driver.renew(
          runs.map(({ lease }) => lease),
          this.settings().leaseMs,
        );
        for (const run of runs) run.renewed(held.get(run.lease.token));
      } catch (error) {
        this.report(error);
      }
    }
  }
}
