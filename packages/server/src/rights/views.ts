import { type ErrorRecord, type Message, type RunInfo, type RunResult, textOf, type Wait } from "@topica/core";
import { fromErrorRecord, isMessages } from "@topica/core/internal";
import { refusalIn } from "@topica/core/runtime";
import type { ApiError, Include, StreamEvent, Turn } from "../api-types.ts";

/** How much of a run a caller is shown. Whatever a route that needs only `chat` sends goes through one of these. */
export interface View {
  /** An input, an output, or the messages of a step. */
  value(value: unknown): unknown;
  info(run: RunInfo): RunInfo;
  wait(wait: Wait): Wait;
  /** Why a run failed, as the log has it. */
  error(error: ErrorRecord): ApiError;
  turn(turn: Turn): Turn;
  result(result: RunResult): RunResult;
  event<Event extends StreamEvent<Include>>(event: Event): Event;
}

function fromRecord(record: ErrorRecord): ApiError {
  const { name, code, message } = refusalIn(fromErrorRecord(record)) ?? record;
  return { code: (name === "TopicaError" ? code : undefined) ?? "NODE_FAILED", message };
}

const same = <T>(value: T): T => value;

/** For a caller who may inspect the run. */
export const FULL_VIEW: View = {
  value: same,
  info: same,
  wait: same,
  error: fromRecord,
  turn: same,
  result: same,
  event: same,
};

/** For any other caller: messages and calls, but no system message, metadata or provider's data, and only the code of an error. */
export const CHAT_VIEW: View = {
  value(value) {
    if (isMessages(value))
      return value
        .filter(({ role }) => role !== "system")
        .map(withoutProviderData)
        .map(withoutErrorText);
    return value;
  },

  info({ assistantRequestId, conversationId, invokeId, userId, assistant, status, ...rest }) {
    const { createdAt, updatedAt, eventCount, usage } = rest;
    const ids = { assistantRequestId, conversationId, invokeId, userId };
    return { ...ids, assistant, status, createdAt, updatedAt, eventCount, usage };
  },

  // A timer's value is on its way from one node to another.
  wait: (wait) => (wait.kind === "timer" ? { ...wait, data: null } : wait),

  error: (error) => withoutDetails(fromRecord(error)),

  turn(turn) {
    const { outputs, text, waiting } = this.result({ ...turn, outputs: [...turn.outputs], waiting: [...turn.waiting] });
    const error = turn.error && { name: "TopicaError", ...this.error(turn.error) };
    return { ...this.info(turn), input: this.value(turn.input), outputs, text, waiting, error };
  },

  result({ assistantRequestId, conversationId, status, usage, ...rest }) {
    const outputs = rest.outputs.map(this.value);
    // What a stopped run had streamed follows the text of its outputs.
    const stopped = rest.text.slice(textOfAll(rest.outputs).length).replace(/^\n/, "");
    const text = textOfAll([...outputs, stopped]);
    return { assistantRequestId, conversationId, status, outputs, text, waiting: rest.waiting.map(this.wait), usage };
  },

  event(event) {
    if (event.type === "output") return { ...event, data: this.value(event.data) };
    if (event.type === "waiting") return { ...event, wait: this.wait(event.wait) };
    if (event.type === "result" && event.isError) return { ...event, output: errorTextFor(textOf(event.output)) };
    if (event.type !== "end") return event;
    return { ...event, result: this.result(event.result), error: event.error && withoutDetails(event.error) };
  },
};

export const textOfAll = (values: readonly unknown[]): string => values.map(textOf).filter(Boolean).join("\n");

/** A provider's data may hold reasoning that it does not show, and the results of its own tools. */
const withoutProviderData = ({ providerData: _, ...message }: Message): Message => message;

/** A hook's refusal is meant for the user. */
function withoutDetails({ code, message }: ApiError): ApiError {
  if (code === "REFUSED") return { code, message };
  return { code, message: code === "RUN_CANCELLED" ? "The run was cancelled." : "The run failed." };
}

const DECLINED = "The call was declined";

export const isDeclined = (result: Message): boolean => result.isError === true && textOf(result).startsWith(DECLINED);

/** The result of a call that failed holds the error's message. That of a declined call holds only a person's reason. */
const errorTextFor = (text: string): string => (text.startsWith(DECLINED) ? text : "The call failed.");

const withoutErrorText = (message: Message): Message =>
  message.isError ? { ...message, content: errorTextFor(textOf(message)) } : message;
