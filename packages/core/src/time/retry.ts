import { optionProblems, rangeProblems } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";

/** The `retry` options of a node or a function. */
export interface RetryPolicy {
  /** The total number of attempts, including the first. */
  readonly maxAttempts: number;
  /** The first delay, which doubles with each attempt and is jittered down by up to half. Default 500. */
  readonly backoffMs?: number;
  /** Default 30,000. A service's `Retry-After` is honoured even if it is longer. */
  readonly maxBackoffMs?: number;
  /** Default: every error that is not marked `retryable: false`. */
  readonly when?: (error: unknown) => boolean;
}

export function retryProblems(retry: RetryPolicy | undefined): string[] {
  return [
    ...optionProblems(retry, ["maxAttempts", "backoffMs", "maxBackoffMs", "when"], "retry option"),
    ...rangeProblems(1, { maxAttempts: retry && (retry.maxAttempts ?? Number.NaN) }),
    ...rangeProblems(0, { backoffMs: retry?.backoffMs, maxBackoffMs: retry?.maxBackoffMs }),
  ];
}

/** The pause before the next attempt, or nothing if there is to be none. */
export function retryDelay(policy: RetryPolicy | undefined, error: unknown, attempts: number): number | undefined {
  if (!policy || attempts >= policy.maxAttempts) return undefined;
  const { retryable, retryAfterMs = 0 } = error instanceof TopicaError ? error : ({} as Partial<TopicaError>);
  if (!(policy.when ? policy.when(error) : retryable !== false)) return undefined;
  const { backoffMs = 500, maxBackoffMs = Math.max(30_000, backoffMs) } = policy;
  const pause = Math.min(backoffMs * 2 ** Math.min(attempts - 1, 40), maxBackoffMs);
  return Math.max(retryAfterMs, Math.ceil(pause * (0.5 + Math.random() / 2)));
}
