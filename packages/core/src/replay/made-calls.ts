import { type Message, type ToolCall, textOf } from "../messages/message.ts";
import { parseJson } from "../values/parse-json.ts";
import type { RecordedCall, RecordedRun } from "./recorded-run.ts";

/** A function call that a model made. */
export interface MadeCall {
  readonly name: string;
  /** Parsed, or the model's text if that is not JSON. */
  readonly arguments: unknown;
  /** The text of its result. Absent while the call waits for an approval. */
  readonly output?: string;
  readonly isError?: true;
}

export function argumentsOf({ arguments: text }: ToolCall): unknown {
  try {
    return text.trim() === "" ? {} : parseJson(text);
  } catch {
    return text;
  }
}

/** The function calls among a step's recorded calls that have a result. */
export function madeCalls(calls: readonly RecordedCall[]): MadeCall[] {
  return calls.flatMap(({ invoked, ended }) => {
    if (!invoked.detail.call || !ended?.value) return [];
    const [call, result] = [invoked.value?.peek() as ToolCall, ended.value.peek() as Message];
    const { isError } = result;
    return { name: call.name, arguments: argumentsOf(call), output: textOf(result), ...(isError && { isError }) };
  });
}

/** A run's own function calls: those that have a result, and then those that wait for an approval. */
export function callsIn({ steps, summary }: RecordedRun): MadeCall[] {
  const waiting = summary.openWaits().filter(({ detail }) => detail.kind === "approval" && !detail.child);
  return [
    ...[...steps.values()].flatMap(({ calls }) => madeCalls(calls)),
    ...waiting.map(({ value }) => value?.copy() as MadeCall),
  ];
}

/** The ids of a run's child runs. */
export const childIdsIn = ({ steps }: RecordedRun): string[] =>
  [...steps.values()].flatMap(({ children }) => [...children.values()].map(({ id }) => id));
