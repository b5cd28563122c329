import type { EncodedCommit } from "../sql/tables.ts";
import type { Database } from "./database.ts";
import { WalSync } from "./wal-sync.ts";

/** SQLite's default: a commit that leaves this many pages in the WAL file checkpoints it, and waits for the disk. */
const CHECKPOINT_PAGES = 1000;
/** The same, while a `WalSync` keeps the file on the disk. */
const SYNCED_CHECKPOINT_PAGES = 8000;
/**
 * Small commits rewrite the same few pages, so even many of them make a short checkpoint. New rows do not, so this many
 * bytes of them are checkpointed early, in a turn of the event loop of their own.
 */
const CHECKPOINT_BYTES = 3 * 1024 * 1024;
/** Generous estimates of the pages that a transaction and a new run rewrite, and of a row beside its payload. */
const BYTES = { transaction: 4 * 4096, run: 12 * 4096, row: 300 };
const WIDE_EVENTS = 4000;

export const isWide = ({ events }: EncodedCommit): boolean => events.length >= WIDE_EVENTS;

/** Decides when one connection's writes are flushed and checkpointed. It is told of each before it is made. */
export class Checkpoints {
  private walSync: WalSync | undefined;
  private isOwed = false;
  /** Of the transaction under way: the bytes of new rows, and of the pages that it rewrites. */
  private added = 0;
  private rewritten = 0;
  private addedSinceCheckpoint = 0;

  constructor(private readonly database: Database) {}

  /** For `synchronous = normal`, where SQLite itself would flush only at a checkpoint. */
  flushInBackground(file: string): void {
    const listener = { flushed: () => this.checkpointIfDue(), failed: () => this.use(undefined) };
    this.use(new WalSync(`${file}-wal`, listener));
  }

  willCommit(commits: readonly EncodedCommit[]): void {
    // A wide commit blocks the event loop long enough by itself, so it leaves the checkpoint to the next one.
    const defers = !this.isOwed && commits.some(isWide);
    if (defers !== this.isOwed) this.checkpointAt(defers ? 0 : this.pages);
    this.isOwed = defers;
    for (const { create, events } of commits) {
      if (create) this.rewritten += BYTES.run;
      this.added += BYTES.row * (1 + events.length);
      for (const { payload } of events) if (payload) this.added += Buffer.byteLength(payload);
    }
  }

  /** Any other statement that writes. */
  willWrite(parameters: readonly unknown[]): void {
    this.added += BYTES.row;
    for (const value of parameters) if (typeof value === "string") this.added += Buffer.byteLength(value);
  }

  transactionEnded(): void {
    if (this.added > 0) this.walSync?.wrote(BYTES.transaction + this.rewritten + this.added);
    this.addedSinceCheckpoint += this.added;
    this.added = this.rewritten = 0;
  }

  /** Closing the database checkpoints it. */
  stop(): void {
    this.walSync?.stop();
    this.walSync = undefined;
  }

  private get pages(): number {
    return this.walSync ? SYNCED_CHECKPOINT_PAGES : CHECKPOINT_PAGES;
  }

  private use(walSync: WalSync | undefined): void {
    // A flush may fail because the connection was closed meanwhile.
    if (walSync === this.walSync) return;
    this.walSync = walSync;
    this.checkpointAt(this.pages);
  }

  private checkpointAt(pages: number): void {
    this.database.pragma(`wal_autocheckpoint = ${pages}`);
  }

  private checkpointIfDue(): void {
    if (!this.walSync || this.addedSinceCheckpoint < CHECKPOINT_BYTES) return;
    this.addedSinceCheckpoint = 0;
    this.database.pragma("wal_checkpoint(passive)");
  }
}
