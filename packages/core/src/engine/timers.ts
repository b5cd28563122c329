import type { Invocation } from "../state/invocation.ts";
import type { Clock } from "../time/clock.ts";
import type { RunEnv } from "./run-env.ts";

interface TimerCallbacks {
  /** A timer or a deadline may be due. */
  onDue(): void;
  /** The pause before an invocation's next attempt is over. */
  onRetry(invocation: Invocation): void;
}

/** The clock's part in a live run: one timer for the wait that is due next, and the pauses before retries. */
export class Timers {
  private nextDue = Infinity;
  private cancelNext: (() => void) | undefined;
  private readonly backoffs = new Map<Invocation, () => void>();

  constructor(
    private readonly env: Pick<RunEnv, "container" | "replay">,
    private readonly callbacks: TimerCallbacks,
  ) {}

  get hasBackoffs(): boolean {
    return this.backoffs.size > 0;
  }

  now(): number {
    return this.clock.now();
  }

  /** The time that lies this far ahead. */
  after(delayMs: number | undefined): number | undefined {
    return delayMs === undefined ? undefined : Math.ceil(this.clock.now() + delayMs);
  }

  /** Makes sure that `onDue` is called at this time, or before it. */
  expect(dueAt: number | undefined): void {
    if (dueAt === undefined || dueAt >= this.nextDue || this.env.replay?.keepsTime) return;
    this.nextDue = dueAt;
    this.cancelNext?.();
    this.cancelNext = this.clock.schedule(dueAt - this.clock.now(), () => {
      // A timer may fire a moment early. Counting it as due makes the waits set it again.
      this.nextDue = -Infinity;
      this.callbacks.onDue();
    });
  }

  /** Returns whether the expected time has come. If so, the caller must `expect` the next one. */
  takeDue(): boolean {
    if (this.nextDue === Infinity || this.nextDue > this.clock.now()) return false;
    this.nextDue = Infinity;
    return true;
  }

  retryAt(invocation: Invocation, at: number): void {
    const { replay, container } = this.env;
    const delayMs = replay?.keepsTime || container.skipsBackoffs ? 0 : at - this.clock.now();
    const retry = () => {
      this.backoffs.delete(invocation);
      this.callbacks.onRetry(invocation);
    };
    if (delayMs > 0) this.backoffs.set(invocation, this.clock.schedule(delayMs, retry));
    else retry();
  }

  cancelRetry(invocation: Invocation): void {
    this.backoffs.get(invocation)?.();
    this.backoffs.delete(invocation);
  }

  stop(): void {
    this.cancelNext?.();
    for (const cancel of this.backoffs.values()) cancel();
  }

  private get clock(): Clock {
    return this.env.container.settings.clock;
  }
}
