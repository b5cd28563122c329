import { TopicaError } from "@topica/core";
import { isRecord, messageOf, quote, scrub } from "@topica/core/internal";
import { BrokenReply } from "../provider/failure.ts";
import { parseBody } from "../provider/server-words.ts";
import { rememberKeyOf } from "./provider-config.ts";
import type { AiModel } from "./specification.ts";

/** The fields that the AI SDK's errors have between them. */
interface AiError {
  readonly name?: string;
  readonly url?: string;
  readonly statusCode?: number;
  readonly responseHeaders?: Record<string, string>;
  readonly responseBody?: string;
  readonly isRetryable?: boolean;
  readonly type?: string;
  readonly cause?: unknown;
}

const NO_KEY = /^AI_Load(APIKey|Setting)Error$/;
const UNREADABLE = /^AI_(JSONParse|TypeValidation|InvalidResponseData|EmptyResponseBody)Error$/;
const ABOUT_FILES = /file|image|audio|video|media|pdf|url/i;

/** An error of the AI SDK in the form that the vendors' own SDKs use, which `modelFailure` sorts. */
export async function toVendorError(error: unknown, model: AiModel): Promise<unknown> {
  if (error instanceof TopicaError) return error;
  const { name = "", statusCode, isRetryable, type, cause } = Object(error) as AiError;
  const said = messageOf(error);
  const own = (code: TopicaError["code"], reason?: string) =>
    new TopicaError(code, scrub(`Model ${quote(model.modelId)} cannot be called: ${said}`), {
      reason,
      retryable: false,
    });
  if (NO_KEY.test(name)) return own("MISSING_API_KEY");
  if (name === "AI_UnsupportedFunctionalityError") {
    return own("MODEL_FAILED", ABOUT_FILES.test(said) ? "unsupported_content" : undefined);
  }
  if (UNREADABLE.test(name)) return new BrokenReply(`the response cannot be read: ${said}`);
  // The gateway wraps the error of the request.
  const request = [error, cause].map((each): AiError => Object(each)).find(({ url }) => url);
  if (!request) return error;
  const { responseHeaders, responseBody = "" } = request;
  if (statusCode === undefined) return new Error("Connection error.", { cause });
  if (statusCode < 400) return new BrokenReply(`the response cannot be read: ${said}`);
  await rememberKeyOf(model);
  const body = parseBody(responseBody);
  const fields = Object(isRecord(body) ? (body.error ?? body) : undefined);
  return Object.assign(new Error(said || responseBody), {
    status: statusCode,
    headers: new Headers({ ...(isRetryable === false && { "x-should-retry": "false" }), ...responseHeaders }),
    error: body,
    code: fields.code,
    type: fields.type ?? type,
    errorCode: fields.details?.error_code,
  });
}
