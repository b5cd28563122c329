import type { ToolChoice } from "@topica/core";
import type { Json } from "./json.ts";
import type { Question } from "./provider-tool.ts";

/** How one API says whether, and which, function the model must call. */
export interface ChoiceField {
  readonly name: string;
  write(choice: ToolChoice, given: Json | undefined): unknown;
  /** The field's value without its demand for a call, or the same value if it makes none. */
  relax(given: unknown): unknown;
}

/**
 * The extra fields of one request: the model's own `params`, and what `prepare` chose for this call. Where the model's
 * own force a call, that holds until a function has answered. Otherwise the model could never give its answer.
 */
export function callParams(own: Readonly<Json> | undefined, question: Question, field: ChoiceField): Json {
  const { turns, toolChoice, params: chosen } = question;
  const params = { ...own };
  if (params[field.name] !== undefined && turns.at(-1)?.role === "tool")
    params[field.name] = field.relax(params[field.name]);
  Object.assign(params, chosen);
  if (toolChoice) params[field.name] = field.write(toolChoice, params[field.name] as Json | undefined);
  return params;
}
