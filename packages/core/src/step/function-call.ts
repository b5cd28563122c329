import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { type ContentPart, isPart, type Message, type ToolCall, toPromptText } from "../messages/message.ts";
import type { Approval } from "../messages/run-result.ts";
import { isStream } from "../recording/streams.ts";
import { ITEMS_AT_ONCE, nextTurn } from "../time/defer.ts";
import type { LlmFunction } from "../tool/llm-function.ts";
import { parseInputJson } from "../values/parse-json.ts";
import type { Payload } from "../values/payload.ts";
import { OutputMeter, PIECE_BYTES } from "./output-meter.ts";
import type { UnitScope } from "./scope.ts";
import { contextFor } from "./scoped-context.ts";
import type { StepHost } from "./step-host.ts";

/** One call of a model's turn, and where the log holds it. */
export interface Call {
  readonly call: ToolCall;
  readonly source: Payload;
  readonly target: LlmFunction | undefined;
}

type Decision = { readonly args: unknown; readonly source: Payload } | { readonly refusal: string };

/** These errors end the run. The model is told of any other. */
const FATAL = new Set(["BUDGET_EXCEEDED", "RUN_INTERRUPTED", "RUN_INCOMPATIBLE", "STORE_FAILED", "STORE_UNAVAILABLE"]);

/** Runs one call as a durable unit, and gives its result as a message. */
export async function runCall(scope: UnitScope, { call, source, target }: Call): Promise<Payload> {
  const { host } = scope;
  const { unit } = scope.place;
  const known = host.recordedResult(unit);
  if (known) return known;
  const decision = await decide(scope, { call, source, target });
  const component = { name: target?.name ?? "unknown function", type: "LlmFunction", oiSpanType: "TOOL" } as const;
  const input = "source" in decision ? decision.source : source;
  const recording = scope.begin(component, input, { call: true });
  recording.span?.setAttributes({
    "tool.name": component.name,
    "tool.id": call.id,
    "tool.description": target?.spec.description,
    "gen_ai.operation.name": "execute_tool",
    "gen_ai.tool.name": component.name,
    "gen_ai.tool.call.id": call.id,
  });
  const result = (content: Message["content"], isError?: true): Payload => {
    const message: Message = {
      role: "tool",
      toolCallId: call.id,
      name: call.name,
      content,
      ...(isError && { isError }),
      ...(input !== source && { ranWith: (input.peek() as ToolCall).arguments }),
    };
    return host.toPayload(message, `The result of function ${quote(call.name)}`);
  };
  let ended: ReturnType<typeof recording.responded>;
  try {
    if ("refusal" in decision) throw new TopicaError("TOOL_FAILED", decision.refusal);
    await host.committed();
    host.throwIfEnded();
    const played = host.playback({ kind: "call", name: call.name, unit, input });
    const execute = () => outcomeOf(target?.options.execute(decision.args, contextFor(scope.under(recording))), host);
    const output = played?.value ?? result(await recording.within(execute));
    ended = played?.error
      ? recording.failed(played.error, { call: true }, output)
      : recording.responded(output, { call: true });
  } catch (error) {
    if (error instanceof TopicaError && FATAL.has(error.code)) {
      host.record(host.close(recording, recording.failed(error)));
      throw error;
    }
    const text = "refusal" in decision ? decision.refusal : `Error: ${messageOf(error)}`;
    ended = recording.failed(error, { call: true }, result(text, true));
  }
  host.record(host.close(recording, ended));
  return ended.value as Payload;
}

async function outcomeOf(returned: unknown, host: StepHost): Promise<Message["content"]> {
  let value = await returned;
  if (isStream(value)) {
    const items: unknown[] = [];
    const meter = new OutputMeter(host, "values");
    for await (const item of value) {
      meter.add(toPromptText(item), PIECE_BYTES);
      if (items.push(item) % ITEMS_AT_ONCE === 0) await nextTurn();
      host.throwIfEnded();
    }
    value = items.every((item) => typeof item === "string") ? items.join("") : items;
  }
  const hasMedia = Array.isArray(value) && value.every(isPart) && value.some(({ type }) => type !== "text");
  return hasMedia ? (value as ContentPart[]) : toPromptText(value);
}

async function decide(scope: UnitScope, { call, source, target }: Call): Promise<Decision> {
  const { host } = scope;
  if (!target) return { refusal: `There is no function named ${quote(call.name)}.` };
  let given: unknown;
  try {
    given = call.arguments.trim() === "" ? {} : parseInputJson(call.arguments);
  } catch (error) {
    if (error instanceof TopicaError) return { refusal: `The arguments are invalid: ${error.message}` };
    return { refusal: `The arguments are not valid JSON: ${messageOf(error)}` };
  }
  const parsed = await target.parse(given);
  if (parsed.problem !== undefined) return { refusal: `The arguments are invalid: ${parsed.problem}` };
  const { needsApproval, approvalDeadlineMs } = target.options;
  // An approval that was asked for counts even if today's code would not ask.
  const ask =
    host.hasAsked(scope.place.unit) ||
    (typeof needsApproval === "function" ? await needsApproval(parsed.value) : needsApproval);
  if (!ask) return { args: parsed.value, source };

  const data = host.toPayload({ name: call.name, arguments: given }, `The call of ${quote(call.name)}`);
  const answer = await host.ask(scope, {
    kind: "approval",
    data,
    schema: approvalSchema(target),
    deadlineMs: approvalDeadlineMs,
  });
  if (!answer) return { refusal: "The call was declined, because nobody approved it in time." };
  const { approved, reason, arguments: edited } = answer.copy() as Approval;
  if (!approved) return { refusal: `The call was declined${reason ? `: ${reason}` : "."}` };
  if (edited === undefined) return { args: parsed.value, source };
  const checked = await target.parse(edited);
  if (checked.problem !== undefined) return { refusal: `The approved arguments are invalid: ${checked.problem}` };
  return {
    args: checked.value,
    source: host.toPayload({ ...call, arguments: toPromptText(edited) }, "The edited call"),
  };
}

function approvalSchema({ spec }: LlmFunction) {
  const { $defs, ...parameters } = spec.parameters;
  return {
    type: "object",
    properties: { approved: { type: "boolean" }, reason: { type: "string" }, arguments: parameters },
    required: ["approved"],
    additionalProperties: false,
    ...($defs !== undefined && { $defs }),
  };
}
