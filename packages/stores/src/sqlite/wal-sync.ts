import { closeSync, fdatasyncSync, openSync } from "node:fs";
import { open } from "node:fs/promises";
import { clearTimeout, setTimeout } from "node:timers";

/** Three of these are at risk in a power cut: two that are being flushed, and one that is being written. */
const FLUSH_BYTES = 1_300_000;
const MAX_IN_FLIGHT = 2;
const FLUSH_MS = 1000;

interface WalListener {
  /** A flush in the background has finished, so a checkpoint would now have little to wait for. */
  flushed(): void;
  /** The file cannot be flushed, so that must be left to SQLite again. */
  failed(): void;
}

/**
 * Flushes the WAL file to the disk, on Node's thread pool.
 *
 * With `synchronous = normal`, SQLite flushes only at a checkpoint, and blocks while it does: that is a third of a
 * step's time. A commit is safe once the WAL is on the disk, so flushing it here lets checkpoints be rarer, with no more
 * at risk. SQLite holds no lock on the WAL file, so closing another descriptor of it releases none.
 */
export class WalSync {
  private unflushed = 0;
  private inFlight = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly file: string,
    private readonly listener: WalListener,
  ) {}

  /** A transaction has added about this much to the file. */
  wrote(bytes: number): void {
    this.unflushed += bytes;
    if (this.unflushed < FLUSH_BYTES) this.timer ??= setTimeout(() => void this.flush(), FLUSH_MS).unref();
    // A disk that falls behind holds the writer up, so that no more is at risk.
    else if (this.inFlight >= MAX_IN_FLIGHT) this.flushNow();
    else void this.flush();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.unflushed = 0;
  }

  private async flush(): Promise<void> {
    this.stop();
    this.inFlight++;
    try {
      const handle = await open(this.file, "r+");
      await handle.datasync().finally(() => handle.close());
      this.listener.flushed();
    } catch {
      this.listener.failed();
    } finally {
      this.inFlight--;
    }
  }

  private flushNow(): void {
    this.stop();
    try {
      const descriptor = openSync(this.file, "r+");
      try {
        fdatasyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    } catch {
      this.listener.failed();
    }
  }
}
