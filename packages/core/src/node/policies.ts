import { nameProblems, optionProblems, rangeProblems } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { InvokeContext } from "../events/event.ts";
import { type RetryPolicy, retryProblems } from "../time/retry.ts";
import type { FunctionCall } from "../tool/llm-function.ts";
import type { NodeContext } from "../tool/node-context.ts";

/** The options of a node's `.cache(…)`. */
export interface CachePolicy<Input = unknown> {
  /** The time to live: fixed, or computed from the node's output and input. Default: no expiry. */
  readonly ttlMs?: number | ((output: unknown, input: Input, invokeContext: InvokeContext) => number);
  /** Replaces the default key, which is the input (for a model, its prompt) and the tool's settings. */
  readonly key?: (input: Input, invokeContext: InvokeContext) => unknown;
  /** Change it when the node's code changes. */
  readonly version?: string | number;
  /** Decides whether to cache an output. */
  readonly when?: (output: unknown, input: Input, invokeContext: InvokeContext) => boolean;
  /** Default 10,000. The least recently used entries are evicted first. */
  readonly maxEntries?: number;
  /** Bounds the stored size of the namespace's entries in the same way. Default: no bound. */
  readonly maxBytes?: number;
  /** Default: `<workflow>/<node>`. */
  readonly namespace?: string;
  /** Keeps each user's entries apart, and deletes them with the user. A run without a `userId` is not cached. */
  readonly perUser?: boolean;
}

/**
 * Hooks around a node or a workflow, for guardrails and redaction. A hook returns a value to replace the one it got,
 * returns nothing to keep it, or throws to reject it.
 *
 * @example
 * import type { Middleware } from "topica";
 *
 * const noRefunds: Middleware = {
 *   call({ name }) {
 *     if (name === "refund") throw new Error("Refunds are paused today.");
 *   },
 * };
 */
export interface Middleware<Input = unknown, Context = NodeContext> {
  /** Called with the input, before any work is done on it. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only observes has no return statement
  input?(input: Input, ctx: Context): Input | void | PromiseLike<Input | void>;
  /** Called for each value. */
  output?(output: unknown, ctx: Context): unknown;
  /** Holds back streamed deltas until `output` has accepted the text. Readers then receive it in one piece. */
  readonly holdDeltas?: boolean;
  /** Called before a function runs. If it throws, the model is told why, unless the error's code is `REFUSED`. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only observes has no return statement
  call?(call: FunctionCall, ctx: Context): FunctionCall | void | PromiseLike<FunctionCall | void>;
  /** Called on a failure. It cannot change the outcome. */
  error?(error: unknown, ctx: Context): unknown;
}

export interface Policies {
  readonly publishEach?: boolean;
  readonly traced?: boolean;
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

/** A model's transient errors are retried unless its node says otherwise. */
export const MODEL_RETRY: RetryPolicy = {
  maxAttempts: 3,
  when: (error) => error instanceof TopicaError && error.retryable === true,
};

/** Rejects middleware with no hooks, which is probably a typo. */
export function middlewareProblems(middleware: readonly object[] = []): string[] {
  return middleware.flatMap((hooks: Middleware) => {
    // A function has a `call` too.
    if (
      typeof hooks === "function" ||
      ![hooks?.input, hooks?.output, hooks?.call, hooks?.error].some((hook) => typeof hook === "function")
    )
      return ".use(…) takes an object with an input, output, call or error function.";
    return hooks.holdDeltas && !hooks.output ? "Middleware with holdDeltas needs an output hook." : [];
  });
}

const CACHE_OPTIONS = ["ttlMs", "key", "version", "when", "maxEntries", "maxBytes", "namespace", "perUser"];

export function policyProblems({
  concurrency,
  maxVisits,
  retry,
  timeoutMs,
  cache,
  limits = {},
  middleware,
  publishEach,
}: Policies): string[] {
  const ttlMs = typeof cache?.ttlMs === "function" ? undefined : cache?.ttlMs;
  return [
    ...optionProblems(cache, CACHE_OPTIONS, "cache option"),
    ...rangeProblems(1, { concurrency, maxVisits }),
    ...retryProblems(retry),
    ...rangeProblems(1, { timeout: timeoutMs, maxEntries: cache?.maxEntries, maxBytes: cache?.maxBytes }),
    ...rangeProblems(0, { ttlMs }),
    ...(publishEach && cache ? ["It publishes each value as it is made, so it has no whole output to cache."] : []),
    ...middlewareProblems(middleware),
    ...Object.entries(limits).flatMap(([name, max]) => [
      ...nameProblems(name),
      ...rangeProblems(1, { [`The limit ${name}`]: max ?? Number.NaN }),
    ]),
  ];
}
