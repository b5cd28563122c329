import { type ErrorCode, TopicaError } from "@topica/core";
import { messageOf, toPlainJson } from "@topica/core/internal";
import { refusalIn } from "@topica/core/runtime";
import type { ApiError } from "../api-types.ts";

const STATUSES: Partial<Record<ErrorCode, number>> = {
  INVALID_JSON: 400,
  INVALID_ARGUMENT: 400,
  INVALID_VALUE: 400,
  UNSTORABLE_VALUE: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  ROUTE_NOT_FOUND: 404,
  ASSISTANT_NOT_FOUND: 404,
  RUN_NOT_FOUND: 404,
  STEP_NOT_FOUND: 404,
  WAIT_NOT_FOUND: 404,
  RUN_CONFLICT: 409,
  RUN_CANCELLED: 409,
  RUN_INCOMPATIBLE: 409,
  WAIT_CONFLICT: 409,
  CONVERSATION_BUSY: 409,
  LIMIT_EXCEEDED: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  REFUSED: 422,
  TOO_MANY_RUNS: 429,
  RUN_INTERRUPTED: 503,
  STORE_CLOSED: 503,
  STORE_UNAVAILABLE: 503,
};

const HEADERS: Record<number, Record<string, string>> = {
  401: { "www-authenticate": "Bearer" },
  429: { "retry-after": "1" },
  503: { "retry-after": "1" },
};

const FAILED = "The server failed. Its log says why.";

export function json(body: unknown, status = 200): Response {
  const headers = { "content-type": "application/json", ...HEADERS[status] };
  return new Response(toPlainJson(body), { status, headers });
}

/** What a caller may know of an error. That of someone else's code may hold anything, so it goes to the log alone. */
export function toApiError(thrown: unknown): ApiError {
  const error = refusalIn(thrown) ?? thrown;
  if (error instanceof TopicaError) return { code: error.code, message: messageOf(error) };
  return { code: "SERVER_FAILED" satisfies ErrorCode, message: FAILED };
}

/** For a stream that has begun and cannot go on. It ends with this, so that the client does not take it for complete. */
export function streamError(error: unknown, report: (error: unknown) => void): ApiError {
  const { code } = toApiError(error);
  if (code === "RUN_INTERRUPTED") return { code, message: "The server is shutting down. Reconnect to get the rest." };
  if (code === "RUN_NOT_FOUND") return { code, message: "The run was deleted." };
  report(error);
  return { code, message: FAILED };
}

/** The message of a 4xx is about the request. Any other may name a database, a model or a node, and is a detail. */
export function errorResponse(error: unknown, report: (error: unknown) => void, mayInspect: boolean): Response {
  const { code, message } = toApiError(error);
  const status = STATUSES[code as ErrorCode] ?? 500;
  const isHidden = !mayInspect && (status >= 500 || code === "RUN_INCOMPATIBLE");
  if (status === 500 || isHidden) report(error);
  return json({ code, message: isHidden ? FAILED : message }, status);
}
