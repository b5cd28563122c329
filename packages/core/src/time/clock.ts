/** The source of time for timers, deadlines, timeouts and retries. Leases always use real time. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once after the delay, unless the function it returns is called first. */
  schedule(delayMs: number, callback: () => void): () => void;
}

/** `setTimeout` fires at once when given more than this, about 25 days. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  schedule(delayMs, callback) {
    let timer: NodeJS.Timeout;
    const arm = (left: number) => {
      const rest = left - LONGEST_TIMEOUT;
      timer = rest > 0 ? setTimeout(arm, LONGEST_TIMEOUT, rest) : setTimeout(callback, Math.max(0, left));
    };
    arm(delayMs);
    return () => clearTimeout(timer);
  },
};

/** A delay as a timer takes it. A longer one would fire at once. */
export const timerMs = (ms: number): number => Math.min(Math.ceil(ms), LONGEST_TIMEOUT);
