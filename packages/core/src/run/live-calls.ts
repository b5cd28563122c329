import type { RunSummary } from "../events/run-summary.ts";
import type { AnyUpdate } from "../messages/run-result.ts";
import type { CallUpdates } from "./call-updates.ts";

/**
 * Puts calls and results among a reader's other updates, in order. A child's calls have to be read from the store, so
 * while that goes on, all later updates wait.
 */
export class LiveCalls {
  private pending: Promise<void> | undefined;
  /** The look at the log that is last in line and has not begun, which another commit can share. */
  private waiting: { summary: RunSummary | undefined } | undefined;

  constructor(
    private calls: CallUpdates,
    private readonly deliver: (update: AnyUpdate) => void,
    private readonly report: (error: unknown) => void,
  ) {}

  get hasChildren(): boolean {
    return this.calls.hasChildren;
  }

  /** Leaves out the calls that the run has already. */
  async skip(summary: RunSummary): Promise<void> {
    await this.calls.take(summary, () => {});
  }

  /** Continues with another run. */
  async switchTo(calls: CallUpdates): Promise<void> {
    await this.drained();
    this.calls = calls;
  }

  push(update: AnyUpdate): void {
    this.waiting = undefined;
    this.enqueue(() => void this.deliver(update));
  }

  /** Delivers the calls that are new in a summary, or without one in the store. */
  look(summary?: RunSummary): void {
    if (this.waiting) {
      this.waiting.summary &&= summary;
      return;
    }
    const look = { summary };
    this.waiting = look;
    this.enqueue(() => {
      if (this.waiting === look) this.waiting = undefined;
      return look.summary ? this.calls.take(look.summary, this.deliver) : this.calls.takeStored(this.deliver);
    });
  }

  async drained(): Promise<void> {
    while (this.pending) await this.pending;
  }

  private enqueue(task: () => Promise<void> | undefined): void {
    const work = this.pending ? this.pending.then(task) : task();
    if (!work) return;
    const pending = work.catch(this.report).then(() => {
      if (this.pending === pending) this.pending = undefined;
    });
    this.pending = pending;
  }
}
