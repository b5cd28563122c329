import { nameProblems, optionProblems, rangeProblems } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { InvokeContext } from "../events/event.ts";
import type { NodeContext } from "../tool/node-context.ts";

/** What a node's `retry` takes. */
export interface RetryPolicy {
  /** Attempts in all, the first included. */
  readonly maxAttempts: number;
  /** The first pause, which doubles with each attempt and is jittered down by up to half. Default 500. */
  readonly backoffMs?: number;
  /** Default 30,000. A service's `Retry-After` is honoured even if it is longer. */
  readonly maxBackoffMs?: number;
  /** Default: every error that is not marked `retryable: false`. */
  readonly when?: (error: unknown) => boolean;
}

/** What a node's `cache` takes. */
export interface CachePolicy<Input = unknown> {
  /** Fixed, or worked out from the node's output. Default: no expiry. */
  readonly ttlMs?: number | ((output: unknown) => number);
  /** Replaces the default key, which is the input (for a model, its prompt) and the tool's settings. */
  readonly key?: (input: Input, invokeContext: InvokeContext) => unknown;
  /** Change it when the node's code changes. */
  readonly version?: string | number;
  /** Whether an output is kept. */
  readonly when?: (output: unknown) => boolean;
  /** Default 10,000. The least recently used go first. */
  readonly maxEntries?: number;
  /** Default: `<workflow>/<node>`. */
  readonly namespace?: string;
  /** Keeps each user's entries apart, and deletes them with the user. A run without a `userId` is not cached. */
  readonly perUser?: boolean;
}

/** Hooks around a node or a workflow. Return a value to replace one, nothing to keep it, or throw to refuse it. */
export interface Middleware<Input = unknown, Context = NodeContext> {
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only observes has no return statement
  input?(input: Input, ctx: Context): Input | void | PromiseLike<Input | void>;
  /** Called for each value. */
  output?(output: unknown, ctx: Context): unknown;
  /** Only observes. */
  error?(error: unknown, ctx: Context): unknown;
}

export interface Policies {
  readonly concurrency?: number;
  readonly maxVisits?: number;
  readonly retry?: RetryPolicy;
  readonly timeoutMs?: number;
  readonly cache?: CachePolicy<never>;
  /** The most invocations at once, by the name of a limit that nodes and runs share. */
  readonly limits?: Readonly<Record<string, number>>;
  readonly middleware?: readonly Middleware<never>[] | readonly Middleware[];
}

export const DEFAULT_CONCURRENCY = 100;
export const DEFAULT_MAX_VISITS = 100;

/** A model's passing troubles are retried unless its node says otherwise. */
export const MODEL_RETRY: RetryPolicy = {
  maxAttempts: 3,
  when: (error) => error instanceof TopicaError && error.retryable === true,
};

/** What has no hook would let everything through in silence. */
export function middlewareProblems(middleware: readonly object[] = []): string[] {
  const hasHook = (hooks: Middleware) =>
    [hooks?.input, hooks?.output, hooks?.error].some((hook) => typeof hook === "function");
  return middleware.every(hasHook) ? [] : [".use(…) takes an object with an input, output or error function."];
}

export function policyProblems({
  concurrency,
  maxVisits,
  retry,
  timeoutMs,
  cache,
  limits = {},
  middleware,
}: Policies): string[] {
  const maxAttempts = retry && (retry.maxAttempts ?? Number.NaN);
  const ttlMs = typeof cache?.ttlMs === "function" ? undefined : cache?.ttlMs;
  return [
    ...optionProblems(retry, ["maxAttempts", "backoffMs", "maxBackoffMs", "when"], "retry option"),
    ...optionProblems(cache, ["ttlMs", "key", "version", "when", "maxEntries", "namespace", "perUser"], "cache option"),
    ...rangeProblems(1, { concurrency, maxVisits, maxAttempts, timeout: timeoutMs, maxEntries: cache?.maxEntries }),
    ...rangeProblems(0, { backoffMs: retry?.backoffMs, maxBackoffMs: retry?.maxBackoffMs, ttlMs }),
    ...middlewareProblems(middleware),
    ...Object.entries(limits).flatMap(([name, max]) => [
      ...nameProblems(name),
      ...rangeProblems(1, { [`The limit ${name}`]: max }),
    ]),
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
