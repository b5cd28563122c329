import { messageOf } from "../errors/error-record.ts";
import { isRefused } from "../errors/refusal.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { type ToolCall, toPromptText } from "../messages/message.ts";
import type { Approval } from "../messages/run-result.ts";
import type { FunctionCall, LlmFunction } from "../tool/llm-function.ts";
import { parseInputJson } from "../values/parse-json.ts";
import type { Payload } from "../values/payload.ts";
import type { UnitScope } from "./scope.ts";
import { contextFor } from "./scoped-context.ts";

/** One call of a model's turn, and where the log holds it. */
export interface Call {
  readonly call: ToolCall;
  readonly source: Payload;
  readonly target: LlmFunction | undefined;
}

interface Accepted {
  /** The arguments as JSON, and as the function's schema parsed them. */
  readonly json: unknown;
  readonly args: unknown;
}

type Refusal = { readonly refusal: string };

/** Either the call runs, perhaps with other arguments than the model gave, or the model is told why not. */
export type Decision = (Accepted & { readonly source: Payload; readonly target: LlmFunction }) | Refusal;

/** These errors end the run. The model is told of any other. */
const FATAL = new Set(["BUDGET_EXCEEDED", "RUN_INTERRUPTED", "RUN_INCOMPATIBLE", "STORE_FAILED", "STORE_UNAVAILABLE"]);

export const isFatal = (error: unknown): boolean => error instanceof TopicaError && FATAL.has(error.code);

/** Checks a call's arguments, passes it through the `call` hooks, and has it approved. */
export async function decide(scope: UnitScope, { call, source, target }: Call): Promise<Decision> {
  if (!target || call.notOffered) return { refusal: `There is no function named ${quote(call.name)}.` };
  let given: unknown;
  try {
    given = call.arguments.trim() === "" ? {} : parseInputJson(call.arguments);
  } catch (error) {
    if (error instanceof TopicaError) return { refusal: `The arguments are invalid: ${error.message}` };
    return { refusal: `The arguments are not valid JSON: ${messageOf(error)}` };
  }
  let outcome = await screen(scope, call, target, given, "The arguments");
  if (!("refusal" in outcome)) outcome = await approve(scope, call, target, outcome);
  if ("refusal" in outcome) return outcome;
  if (outcome.json === given) return { ...outcome, source, target };
  const edited = { ...call, arguments: toPromptText(outcome.json) };
  return { ...outcome, source: scope.host.toPayload(edited, "The edited call"), target };
}

async function screen(
  scope: UnitScope,
  { id }: ToolCall,
  target: LlmFunction,
  json: unknown,
  subject: string,
): Promise<Accepted | Refusal> {
  const { host } = scope;
  const { callHooks } = host.wiring;
  let parsed = await target.parse(json);
  let current = json;
  if (callHooks.length > 0) await host.committed();
  for (const hook of callHooks) {
    if (parsed.problem !== undefined) break;
    host.throwIfEnded();
    let changed: Partial<FunctionCall>;
    try {
      const verdict = await hook(
        { id, name: target.name, arguments: structuredClone(current) },
        contextFor(scope.forHook()),
      );
      // The types forbid it, but a guard that says no must never let the call through.
      if (verdict === false) return { refusal: "The call was refused." };
      changed = Object(verdict);
    } catch (error) {
      if (isFatal(error) || isRefused(error)) throw error;
      return { refusal: `The call was refused: ${messageOf(error)}` };
    }
    if (changed.arguments === undefined || toPromptText(changed.arguments) === toPromptText(current)) continue;
    current = changed.arguments;
    parsed = await target.parse(current);
  }
  if (parsed.problem !== undefined) return { refusal: `${subject} are invalid: ${parsed.problem}` };
  return { json: current, args: parsed.value };
}

async function approve(
  scope: UnitScope,
  call: ToolCall,
  target: LlmFunction,
  accepted: Accepted,
): Promise<Accepted | Refusal> {
  const { host } = scope;
  const { needsApproval, approvalDeadlineMs } = target.options;
  // An approval that was asked for counts even if today's code would not ask.
  const ask =
    host.hasAsked(scope.place.unit) ||
    (typeof needsApproval === "function" ? await needsApproval(accepted.args) : needsApproval);
  if (!ask) return accepted;

  const data = host.toPayload({ name: target.name, arguments: accepted.json }, `The call of ${quote(call.name)}`);
  const schema = approvalSchema(target);
  const answer = await host.ask(scope, { kind: "approval", data, schema, deadlineMs: approvalDeadlineMs });
  if (!answer) return { refusal: "The call was declined, because nobody approved it in time." };
  const { approved, reason, arguments: edited } = answer.copy() as Approval;
  if (!approved) return { refusal: `The call was declined${reason ? `: ${reason}` : "."}` };
  return edited === undefined ? accepted : screen(scope, call, target, edited, "The approved arguments");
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
