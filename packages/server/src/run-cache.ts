import type { EventStore, RunInfo, RunInspection } from "@topica/core";
import { deletionListenersOf, type EventPager, holdingsOf } from "@topica/core/runtime";

const MAX_SIZE = 64 * 1024 * 1024;
const MAX_RUNS = 16;
const IDLE_MS = 60_000;

interface Kept<T> {
  readonly opening: Promise<T>;
  readonly expiry: NodeJS.Timeout;
  reader?: T;
}

/**
 * The readers of the runs that were looked at last, so that a look at one part of a long run does not read its whole
 * log again. A deletion in this process empties it. What another process deletes is never served, and expires.
 */
export class RunCache<T extends RunInspection | EventPager> {
  /** By invoke id, least recently used first. */
  private readonly kept = new Map<string, Kept<T>>();

  constructor(
    private readonly store: () => EventStore,
    private readonly open: (run: RunInfo) => Promise<T>,
  ) {}

  async get(run: RunInfo): Promise<T> {
    const key = run.invokeId;
    const known = this.kept.get(key)?.reader;
    if (known && (await holdingsOf(known).seenTurns?.anyDeleted())) this.drop(key);
    const entry = this.kept.get(key) ?? {
      opening: this.open(run),
      expiry: setTimeout(() => this.drop(key), IDLE_MS).unref(),
    };
    entry.expiry.refresh();
    this.kept.delete(key);
    this.kept.set(key, entry);
    deletionListenersOf(this.store()).add(this.clear);
    try {
      entry.reader = await entry.opening;
      this.trim();
      return entry.reader;
    } catch (error) {
      this.drop(key);
      throw error;
    }
  }

  private readonly clear = (): void => {
    for (const key of this.kept.keys()) this.drop(key);
  };

  private drop(key: string): void {
    clearTimeout(this.kept.get(key)?.expiry);
    // The store must not keep a server alive that nobody uses any more.
    if (this.kept.delete(key) && this.kept.size === 0) deletionListenersOf(this.store()).delete(this.clear);
  }

  private trim(): void {
    const sizeOf = (reader: T | undefined) => (reader ? holdingsOf(reader).size : 0);
    let total = [...this.kept.values()].reduce((sum, { reader }) => sum + sizeOf(reader), 0);
    for (const [key, { reader }] of this.kept) {
      if (this.kept.size === 1 || (total <= MAX_SIZE && this.kept.size <= MAX_RUNS)) return;
      this.drop(key);
      total -= sizeOf(reader);
    }
  }
}
