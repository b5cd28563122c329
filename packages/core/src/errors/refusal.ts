import { TopicaError } from "./topica-error.ts";

export const isRefused = (error: unknown): error is TopicaError =>
  error instanceof TopicaError && error.code === "REFUSED";

/** The caller in this process gets the very error that an input hook threw, so it is remembered and not wrapped. */
const fromInputHooks = new WeakSet<object>();

/** Only a plain `Error` is thrown on purpose. A `TypeError`, or a library's error with a code or a cause, is a failure. */
export function noteInputRefusal(error: unknown): void {
  if (!(error instanceof Error) || Object.getPrototypeOf(error) !== Error.prototype) return;
  if (!["code", "status", "statusCode", "cause"].some((field) => field in error)) fromInputHooks.add(error);
}

export const isInputRefusal = (error: unknown): error is Error => fromInputHooks.has(Object(error));

/** The refusal that an error stands for, if it is one. Its message is meant for the user. */
export function refusalIn(error: unknown): TopicaError | undefined {
  if (isRefused(error)) return error;
  if (isInputRefusal(error)) return new TopicaError("REFUSED", error.message);
  if (!(error instanceof TopicaError) || error.reason !== "refused") return undefined;
  let thrown: Error = error;
  while (thrown.cause instanceof Error) thrown = thrown.cause;
  return new TopicaError("REFUSED", thrown.message);
}
