import { inspect } from "node:util";
import { isInputRefusal } from "./refusal.ts";
import { scrub } from "./secrets.ts";
import { type ErrorCode, TopicaError } from "./topica-error.ts";

/** An error as the log keeps it. */
export interface ErrorRecord {
  readonly name: string;
  readonly message: string;
  readonly code?: string;
  /** A `TopicaError`'s `reason`. */
  readonly reason?: string;
  readonly stack?: string;
  readonly cause?: ErrorRecord;
}

const MAX_TEXT = 16_384;
const MAX_CAUSES = 4;

function clip(text: string): string {
  // Masked before it is cut, since half a secret would no longer be recognised.
  const clean = scrub(text);
  return clean.length > MAX_TEXT ? `${clean.slice(0, MAX_TEXT)}…` : clean;
}

/** The message of anything that can be thrown, without secrets. */
export function messageOf(error: unknown): string {
  if (typeof error === "string") return clip(error);
  const message = (error as { message?: unknown } | null | undefined)?.message;
  if (typeof message === "string" && message) return clip(message);
  // Node reports a refused connection to a name with several addresses as an AggregateError with no message.
  if (error instanceof AggregateError && error.errors.length > 0) return messageOf(error.errors[0]);
  return clip(error instanceof Error ? error.name : inspect(error));
}

export function toErrorRecord(error: unknown, depth = 0): ErrorRecord {
  const { name, code, stack, cause } = Object(error) as Record<string, unknown>;
  return {
    name: typeof name === "string" ? name : "Error",
    message: messageOf(error),
    ...(typeof code === "string" && { code }),
    ...(error instanceof TopicaError && typeof error.reason === "string" && { reason: error.reason }),
    ...(isInputRefusal(error) && { reason: "refused" }),
    ...(typeof stack === "string" && !(error instanceof TopicaError) && { stack: clip(stack) }),
    ...(cause !== undefined && depth < MAX_CAUSES && { cause: toErrorRecord(cause, depth + 1) }),
  };
}

export function fromErrorRecord(record: ErrorRecord): Error {
  const cause = record.cause && fromErrorRecord(record.cause);
  if (record.name === "TopicaError") {
    return new TopicaError(record.code as ErrorCode, record.message, { cause, reason: record.reason });
  }
  return Object.assign(new Error(record.message, cause && { cause }), {
    name: record.name,
    ...(record.code && { code: record.code }),
    ...(record.stack && { stack: record.stack }),
  });
}
