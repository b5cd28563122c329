import { TopicaError } from "@topica/core";
import {
  fromErrorRecord,
  hasAuthorization,
  isRetryableStatus,
  messageOf,
  proxyAdvice,
  quote,
  retryAfterMs,
  scrub,
  toErrorRecord,
  USED_UP,
} from "@topica/core/internal";
import type { Endpoint } from "./endpoint.ts";
import { reasonOf } from "./failure-reason.ts";
import { ResponseTooLarge } from "./response-limit.ts";
import { explanationIn, parseBody } from "./server-words.ts";

/** The fields that the vendors' errors have between them. */
interface VendorError {
  readonly status?: unknown;
  readonly code?: unknown;
  readonly type?: unknown;
  readonly errorCode?: unknown;
  readonly error?: unknown;
  readonly headers?: Partial<Headers>;
  readonly cause?: unknown;
}

const MAX_DETAIL = 1000;
const HOPELESS =
  /invalid|validation|authentication|permission|denied|not_found|quota|billing|context_length|too_large|content_filter|policy|BadRequest|image_|mismatch/i;
const NO_CONNECTION = /^(Connection error|Connection to \S+ failed|fetch failed)/;
const NO_CREDENTIALS = /^(Failed to|Could not load) .*(credentials|token endpoint)/;
const GARBLED = /^(terminated|Premature close|Truncated event)|JSON|checksum/;
const TIMED_OUT = /timed out|(Headers|Body) Timeout/;

/** A fault that a server reported, or showed, after it had answered with status 200. */
export class BrokenReply extends Error {
  constructor(
    message: string,
    readonly code?: unknown,
    readonly type?: unknown,
  ) {
    super(message);
  }
}

/** The error that a server put into a response or a stream, in whatever form. */
export function reportedError(error: unknown): BrokenReply {
  const { code, type } = Object(error) as VendorError;
  return Object.assign(new BrokenReply(explanationIn(error) || JSON.stringify(error), code, type), { error });
}

/** The server finished the response, but disowned what the model wrote. */
export const rejectedAnswer = (why: string): BrokenReply => new BrokenReply(why, "rejected_answer");

export const unfinished = (): BrokenReply =>
  new BrokenReply("the response ended before the model had finished. If this persists, check the base URL");

export function missingKey(model: string, { url, keyVariable }: Endpoint): TopicaError {
  const text = `Model ${quote(model)} has no API key for ${url}. Set ${keyVariable}, or add .apiKey(…).`;
  return new TopicaError("MISSING_API_KEY", scrub(text), { retryable: false });
}

/** A response that has no text, call, file or refusal. */
export function noAnswer(model: string, { url }: Endpoint, truncated: boolean): TopicaError {
  const subject = scrub(subjectOf(model, url));
  if (!truncated) {
    return new TopicaError("MODEL_FAILED", `${subject} finished without an answer.`, {
      reason: "empty_answer",
      retryable: true,
    });
  }
  const text = `${subject} reached its limit on output tokens before it began its answer. Raise .maxTokens(n), or let it think less.`;
  return new TopicaError("MODEL_TRUNCATED", text, { retryable: false });
}

/** What a server said in refusing a request as it was written, before the model began. */
export function refusalIn(error: unknown): string | undefined {
  const { status } = Object(error) as VendorError;
  // llama.cpp answers a schema that it cannot compile with status 500.
  return status === 400 || status === 422 || status === 500 ? explanationOf(error) : undefined;
}

function explanationOf(error: unknown): string {
  const said = messageOf(error);
  const found = explanationIn((Object(error) as VendorError).error) || explanationIn(parseBody(said));
  return scrub(found) || said.replace(/^\d{3} /, "").trim();
}

/** Any error of any SDK as a `TopicaError` that says whether another attempt can help. */
export function modelFailure(error: unknown, model: string, endpoint: Endpoint, promptHasMedia: boolean): TopicaError {
  const vendor = Object(error) as VendorError;
  const origin = rootOf(vendor);
  const subject = subjectOf(model, endpoint.url);
  if (origin instanceof ResponseTooLarge) {
    const text = `${subject} ${origin.message} Check the base URL, or set .maxTokens(n).`;
    return new TopicaError(origin.code, scrub(text), { retryable: false });
  }
  if (error instanceof TopicaError) return error;
  const status = [vendor.status, Number(vendor.code)].find(isStatus);
  if (status === 401 && !endpoint.apiKey && !hasAuthorization(endpoint.headers)) return missingKey(model, endpoint);
  // The SDK's own error may hold the request, or a key that the server repeated.
  const cause = Object.assign(fromErrorRecord(toErrorRecord(error)), status && { status });
  const said = messageOf(error);
  const root = messageOf(origin);
  const fail = (code: TopicaError["code"], text: string, retryable: boolean, reason?: string) =>
    new TopicaError(code, scrub(`${subject} ${text}`), {
      cause,
      reason,
      retryable,
      retryAfterMs: retryable ? (retryAfterMs(vendor.headers) ?? googlesPauseMs(said)) : undefined,
    });
  const kind = `${vendor.type} ${vendor.code} ${vendor.errorCode}`;
  const explanation = explanationOf(error);
  const reason = reasonOf({ status, kind, explanation, promptHasMedia });
  // The cause's message is what the model is told, so it has the server's words and no URL.
  if (reason === "rejected_answer") cause.message = sentence(explanation);

  if (status) {
    // As in the SDKs, a server that says whether to try again overrules its status.
    const told = vendor.headers?.get?.("x-should-retry");
    const mayPass = told === "true" || (told !== "false" && (status === 409 || isRetryableStatus(status)));
    const text = `failed with status ${status}: ${sentence(explanation)}${reason ? "" : adviceOn(status, endpoint)}`;
    return fail("MODEL_FAILED", text, mayPass && !reason && !USED_UP.test(kind), reason);
  }
  if (error instanceof BrokenReply || vendor.error) {
    const mayPass = !reason && !HOPELESS.test(kind) && !USED_UP.test(kind);
    return fail("MODEL_FAILED", `failed: ${sentence(explanation)}`, mayPass, reason);
  }
  if (NO_CREDENTIALS.test(said)) {
    // A cloud's credentials come over the network, so the trouble may pass.
    return fail(
      "MISSING_API_KEY",
      `has no credentials: ${sentence(said)}${root === said ? "" : ` ${sentence(root)}`}`,
      true,
    );
  }
  if (TIMED_OUT.test(`${said} ${root}`))
    return fail("MODEL_TIMEOUT", `did not answer in time: ${sentence(root)}`, true);
  if (NO_CONNECTION.test(said)) {
    const advice = proxyAdvice(endpoint.url) ?? "Check the base URL, and that the server is running.";
    return fail("MODEL_UNREACHABLE", `cannot be reached: ${sentence(root)} ${advice}`, true);
  }
  const garbled = error instanceof SyntaxError || GARBLED.test(said);
  const detail = sentence(root === said ? said : `${said.replace(/\.$/, "")}: ${root}`);
  return fail("MODEL_FAILED", garbled ? `sent a broken response: ${detail}` : `failed: ${detail}`, garbled);
}

/** A client may not reveal its URL. */
const subjectOf = (model: string, url: string) => `Model ${quote(model)}${url ? ` at ${url}` : ""}`;

const isStatus = (value: unknown): value is number => typeof value === "number" && value >= 400 && value < 600;

function rootOf(error: VendorError, depth = 0): unknown {
  return error.cause && depth < 5 ? rootOf(Object(error.cause), depth + 1) : error;
}

function sentence(text: string): string {
  if (text.length > MAX_DETAIL) return `${text.slice(0, MAX_DETAIL)}…`;
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

function adviceOn(status: number, { keyVariable }: Endpoint): string {
  if (status === 401 || status === 403) return ` Check the API key (${keyVariable}).`;
  return status === 404 ? " Check the model's name and the base URL." : "";
}

/** Google gives the pause in the body. */
function googlesPauseMs(said: string): number | undefined {
  const seconds = Number(/"retryDelay":\s*"([\d.]+)s"/.exec(said)?.[1]);
  return Number.isNaN(seconds) ? undefined : Math.ceil(seconds * 1000);
}
