import { setImmediate } from "node:timers";
import type { Commit, TopicaError } from "@topica/core";
import { defer, withoutContext } from "@topica/core/internal";
import { newRetryState, type RetryState, type Session } from "./session.ts";
import { storeValuesOf } from "./shared-values.ts";
import { type EncodedCommit, encodeCommit } from "./tables.ts";

interface Queued {
  readonly commit: EncodedCommit;
  readonly since: number;
  resolve(done: boolean | Promise<boolean>): void;
  reject(error: unknown): void;
}

/** These bound the time for which one transaction holds locks, and on SQLite the event loop. */
const MAX_COMMITS = 128;
const MAX_EVENTS = 2000;
const MAX_TEXT = 8 * 1024 * 1024;
/** Up to this many commits, one round trip costs less than two that overlap. */
const UNSPLIT = 16;

/** Lets commits that arrive in one turn of the event loop, or while others are in flight, share a transaction. */
export class CommitQueue {
  private readonly queue: Queued[] = [];
  private readonly inFlight = new Set<readonly Queued[]>();
  private scheduled = false;
  /** A batch has been written in this turn of the event loop. */
  private followsBatch = false;
  /** With two, the server works on one batch while this process prepares the next. */
  private readonly lanes: number;

  /** `wasCommitted` looks in the log for a commit that was refused after an attempt whose outcome is unknown. */
  constructor(
    private readonly session: Session,
    private readonly wasCommitted: (commit: EncodedCommit) => Promise<boolean>,
  ) {
    this.lanes = session.dialect.concurrent ? 2 : 1;
  }

  add(commit: Commit): Promise<boolean> {
    return new Promise((resolve, reject) => {
      // Encoded a turn ahead, so that a wide commit holds the lock and the event loop for less long.
      this.queue.push({ commit: encodeCommit(commit), since: performance.now(), resolve, reject });
      // A batch holds many users' commits, so it must not appear in the trace of the first.
      withoutContext(() => this.schedule());
    });
  }

  private schedule(): void {
    if (this.scheduled || this.queue.length === 0 || this.inFlight.size >= this.lanes) return;
    this.scheduled = true;
    // Commits that I/O causes arrive one by one, so they wait for the end of this turn of the event loop. Those that
    // follow from the last batch all arrive together, and waiting for more would only cost time.
    if (this.followsBatch) defer(this.flush);
    else setImmediate(this.flush);
  }

  private readonly flush = (): void => {
    this.scheduled = false;
    while (this.inFlight.size < this.lanes) {
      const batch = this.take();
      if (!batch[0]) return;
      this.inFlight.add(batch);
      void this.write(batch, newRetryState(batch[0].since)).then(() => this.finish(batch));
    }
  };

  private finish(batch: readonly Queued[]): void {
    this.inFlight.delete(batch);
    if (!this.followsBatch) setImmediate(() => (this.followsBatch = false));
    this.followsBatch = true;
    this.schedule();
  }

  private take(): Queued[] {
    const share = Math.ceil(this.queue.length / (this.lanes - this.inFlight.size));
    const most = Math.min(Math.max(share, UNSPLIT), MAX_COMMITS);
    let [count, events, text] = [0, 0, 0];
    for (const { commit } of this.queue) {
      if (count === most || events >= MAX_EVENTS || text >= MAX_TEXT || this.mustWait(commit)) break;
      count++;
      events += commit.events.length;
      for (const { payload } of commit.events) text += payload?.length ?? 0;
      for (const value of commit.values?.values() ?? []) text += value.length;
    }
    return this.queue.splice(0, count);
  }

  /** A run's commits, and the runs of a conversation, reach the database in the order in which they were made. */
  private mustWait({ runId, create }: EncodedCommit): boolean {
    const precedes = ({ commit }: Queued) =>
      commit.runId === runId || (create !== undefined && commit.create?.conversationId === create.conversationId);
    for (const batch of this.inFlight) if (batch.some(precedes)) return true;
    return false;
  }

  private async write(batch: readonly Queued[], retryState: RetryState): Promise<void> {
    const commits = batch.map(({ commit }) => commit);
    const alongside = commits.some(({ values }) => values)
      ? (applied: readonly boolean[]) => storeValuesOf(this.session.dialect, commits, applied)
      : undefined;
    const settle = ({ commit, resolve }: Queued, done = false) =>
      resolve(done || (retryState.inDoubt && this.wasCommitted(commit)));
    try {
      const results = await this.session.attempt((connection) => connection.commit(commits, alongside), retryState);
      for (const [index, queued] of batch.entries()) settle(queued, results[index]);
    } catch (error) {
      if (batch.length > 1 && (error as TopicaError).code === "STORE_FAILED") {
        // One commit's fault must not fail the others.
        for (const queued of batch) await this.write([queued], retryState);
      } else if (this.session.isDuplicate(error)) settle(batch[0] as Queued);
      else for (const { reject } of batch) reject(error);
    }
  }
}
