import type { RunResult } from "../messages/run-result.ts";

/** Every code a `TopicaError` can carry. `docs/reference/errors.md` explains each. */
export type ErrorCode =
  | "INVALID_DEFINITION"
  | "INVALID_ARGUMENT"
  | "INVALID_VALUE"
  | "UNSTORABLE_VALUE"
  | "LIMIT_EXCEEDED"
  | "MISSING_DEPENDENCY"
  | "REFUSED"
  | "NODE_FAILED"
  | "NODE_TIMEOUT"
  | "MAX_VISITS"
  | "BUDGET_EXCEEDED"
  | "BRANCH_ABORTED"
  | "RUN_NOT_FOUND"
  | "RUN_CONFLICT"
  | "CONVERSATION_BUSY"
  | "RUN_STALLED"
  | "RUN_CANCELLED"
  | "RUN_INCOMPATIBLE"
  | "RUN_INTERRUPTED"
  | "TOO_MANY_TAKEOVERS"
  | "STEP_NOT_FOUND"
  | "INVALID_EXPORT"
  | "WAIT_NOT_FOUND"
  | "WAIT_CONFLICT"
  | "STORE_FAILED"
  | "STORE_UNAVAILABLE"
  | "STORE_CLOSED"
  | "STORE_TOO_NEW"
  | "BUS_UNAVAILABLE"
  | "CACHE_UNAVAILABLE"
  | "MISSING_API_KEY"
  | "MODEL_UNREACHABLE"
  | "MODEL_FAILED"
  | "MODEL_TIMEOUT"
  | "MODEL_TRUNCATED"
  | "MODEL_OUTPUT_INVALID"
  | "INDEX_FAILED"
  | "MCP_FAILED"
  | "SEARCH_FAILED"
  | "INVALID_JSON"
  | "UNSUPPORTED_MEDIA_TYPE"
  | "UNAUTHORIZED"
  | "FORBIDDEN"
  | "ROUTE_NOT_FOUND"
  | "ASSISTANT_NOT_FOUND"
  | "TOO_MANY_RUNS"
  | "SERVER_FAILED"
  | "TOOL_FAILED";

/** What a `TopicaError` holds beside its code and message. */
export interface TopicaErrorOptions {
  readonly cause?: unknown;
  /** Says more than the code, such as `"context_overflow"` on a `MODEL_FAILED`. `docs/reference/errors.md` lists the reasons. */
  readonly reason?: string | undefined;
  /** `true`: worth another attempt. `false`: never retried unless a node's `retry({ when })` says so. */
  readonly retryable?: boolean | undefined;
  /** The pause that a service asked for before the next attempt. */
  readonly retryAfterMs?: number | undefined;
}

const BRAND = Symbol.for("topica.error");

/**
 * The base of every error that Topica raises. Tell errors apart by `code`.
 *
 * @example
 * import { type Assistant, TopicaError } from "topica";
 *
 * declare const assistant: Assistant;
 *
 * try {
 *   await assistant.run("Write a novel.", { budget: { costUsd: 0.1 } });
 * } catch (error) {
 *   if (error instanceof TopicaError && error.code === "BUDGET_EXCEEDED") console.log(error.result?.usage);
 *   else throw error;
 * }
 */
export class TopicaError extends Error {
  override readonly name: string = "TopicaError";
  readonly code: ErrorCode;
  /** Refines `code`, such as `"context_overflow"`. It is as stable as the code. */
  declare readonly reason?: string;
  declare readonly retryable?: boolean;
  declare readonly retryAfterMs?: number;
  /** The run's result so far, if this error ended a run. */
  declare readonly result?: RunResult;

  constructor(code: ErrorCode, message: string, options: TopicaErrorOptions & { readonly result?: RunResult } = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    if (options.reason !== undefined) this.reason = options.reason;
    if (options.retryable !== undefined) this.retryable = options.retryable;
    if (options.retryAfterMs !== undefined) this.retryAfterMs = options.retryAfterMs;
    if (options.result) this.result = options.result;
  }

  // The brand keeps `instanceof` true across two loaded copies of the package.
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the ordinary test
    return this === TopicaError ? BRAND in value : Object.prototype.isPrototypeOf.call(this.prototype, value);
  }
}
Object.defineProperty(TopicaError.prototype, BRAND, { value: true });

/** Throws one error that lists every mistake in a definition. */
export function refuseDefinition(subject: string, problems: readonly string[]): void {
  if (problems.length === 0) return;
  const detail = problems.length === 1 ? ` ${problems[0]}` : problems.map((problem) => `\n- ${problem}`).join("");
  throw new TopicaError("INVALID_DEFINITION", `${subject} cannot be built.${detail}`);
}

/** A name as it appears in messages: quoted, with control characters escaped. */
export const quote = (text: unknown): string => JSON.stringify(String(text));
