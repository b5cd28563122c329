import { setImmediate as nextTurn } from "node:timers/promises";
import { type Clock, TopicaError } from "@topica/core";
import { checkRange, quote } from "@topica/core/internal";

interface Call {
  readonly at: number;
  readonly callback: () => void;
}

/**
 * A clock that moves only when it is told to. Pass it to `container.configure({ clock })`.
 *
 * @example
 * import { container } from "topica";
 * import { FakeClock } from "topica/testing";
 *
 * const clock = new FakeClock("2030-01-01T00:00:00Z");
 * container.configure({ clock });
 * await clock.advance(60_000);
 */
export class FakeClock implements Clock {
  #time: number;
  readonly #calls = new Set<Call>();
  readonly #waiters: (() => void)[] = [];

  /** It starts at the real time unless it is given another. */
  constructor(start: Date | string | number = Date.now()) {
    this.#time = new Date(start).getTime();
    if (Number.isNaN(this.#time))
      throw new TopicaError("INVALID_ARGUMENT", `A FakeClock starts at a date, but was given ${quote(start)}.`);
  }

  /** How many timers, deadlines, timeouts and pauses are set. */
  get pending(): number {
    return this.#calls.size;
  }

  now(): number {
    return this.#time;
  }

  schedule(delayMs: number, callback: () => void): () => void {
    if (delayMs <= 0) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    }
    const call = { at: this.#time + delayMs, callback };
    this.#calls.add(call);
    for (const waiter of this.#waiters.splice(0)) waiter();
    return () => void this.#calls.delete(call);
  }

  /** Advances the time, and fires each timer that becomes due, at its own time. */
  async advance(ms: number): Promise<void> {
    checkRange(0, { ms: ms ?? Number.NaN });
    const end = this.#time + ms;
    for (let call = this.#earliest(); call && call.at <= end; call = this.#earliest()) {
      this.#time = Math.max(this.#time, call.at);
      this.#calls.delete(call);
      call.callback();
      await nextTurn();
    }
    this.#time = Math.max(this.#time, end);
  }

  /** Waits until a timer is set, then advances to its due time. Returns the milliseconds that passed. */
  async next(): Promise<number> {
    while (this.#calls.size === 0) await new Promise<void>((resolve) => this.#waiters.push(resolve));
    const ms = Math.max(0, (this.#earliest() as Call).at - this.#time);
    await this.advance(ms);
    return ms;
  }

  #earliest(): Call | undefined {
    let earliest: Call | undefined;
    for (const call of this.#calls) if (!earliest || call.at < earliest.at) earliest = call;
    return earliest;
  }
}
