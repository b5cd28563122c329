import type { ZodType } from "zod";
import { formerNameProblems, formerNames, isRecord, optionProblems, rangeProblems } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import { type RetryPolicy, retryProblems } from "../time/retry.ts";
import {
  asZod,
  type Checked,
  checkJson,
  fromJsonSchema,
  isFromSchemaLibrary,
  type JsonSchema,
  type Schema,
  schemaProblems,
  toJsonInputSchema,
} from "../values/schema.ts";
import type { NodeContext } from "./node-context.ts";
import type { Runnable } from "./runnable.ts";
import type { FunctionSpec } from "./tool.ts";

export interface ApprovalOptions<Args> {
  /** Whether a person must approve a call before it runs. */
  readonly needsApproval?: boolean | ((args: Args) => boolean | Promise<boolean>) | undefined;
  /** An approval that is not answered in this time is declined. */
  readonly approvalDeadlineMs?: number | undefined;
}

interface FunctionOptions<Args> extends ApprovalOptions<NoInfer<Args>> {
  /** Letters, digits, `_` and `-`, at most 64. */
  readonly name: string;
  readonly description: string;
  /** The schema of an object: from zod, any Standard Schema, or plain JSON Schema. Default: no parameters. */
  readonly parameters?: Schema<Args> | JsonSchema;
  /** The function's former name or names, so that unfinished runs can resume. A model is offered only the new one. */
  readonly renamedFrom?: string | readonly string[];
  /** Ends an attempt that takes longer, and aborts its `ctx.signal`. For a client's function it is the wait's deadline. */
  readonly timeoutMs?: number;
  /** A model is shown at most this much of a result, and can read the rest on demand. The log keeps all of it. */
  readonly maxResultCharacters?: number;
}

export interface LlmFunctionOptions<Args> extends FunctionOptions<Args> {
  /** The model gets a string as it is, a list with image or file parts as content, and anything else as JSON. */
  readonly execute: (args: NoInfer<Args>, ctx: NodeContext) => unknown;
  /** Retries a failed call before the model is told of the error. */
  readonly retry?: RetryPolicy;
  /** @internal */
  readonly child?: Runnable;
}

interface ClientFunctionOptions<Args> extends FunctionOptions<Args> {
  /** A call becomes a wait of kind `"client"`, and the answer to that wait is its result. */
  readonly client: true;
  /** What that answer must fit. Default: any value. */
  readonly result?: Schema | JsonSchema;
}

type AnyOptions = FunctionOptions<unknown> & Partial<LlmFunctionOptions<unknown> & ClientFunctionOptions<unknown>>;

/** A model's call, as a `call` hook sees it. Its arguments are the model's JSON, and fit the function's schema. */
export interface FunctionCall {
  readonly id: string;
  readonly name: string;
  readonly arguments: unknown;
}

export type CallHook = (call: FunctionCall, ctx: NodeContext) => unknown;

const OPTIONS = [
  "name",
  "description",
  "parameters",
  "needsApproval",
  "approvalDeadlineMs",
  "timeoutMs",
  "renamedFrom",
  "maxResultCharacters",
];

/** A schema that is given in either form: as JSON for a model or a client, and as the check of what they send. */
class JsonContract {
  readonly json: JsonSchema;
  private schema: ZodType | undefined;

  constructor(given: Schema | JsonSchema, defaults: JsonSchema = {}) {
    this.schema = isFromSchemaLibrary(given) ? asZod(given as Schema) : undefined;
    this.json = JSON.parse(JSON.stringify({ ...defaults, ...(this.schema ? toJsonInputSchema(this.schema) : given) }));
  }

  static problems(subject: string, given: unknown): string[] {
    return isRecord(given) && !isFromSchemaLibrary(given) ? [] : schemaProblems(subject, given);
  }

  async parse(value: unknown): Promise<Checked> {
    this.schema ??= await fromJsonSchema(this.json);
    return checkJson(this.schema, value);
  }
}

function parameterProblems(parameters: Schema | JsonSchema): string[] {
  const isLibrary = isFromSchemaLibrary(parameters);
  const problems = isLibrary ? schemaProblems("Its parameters", parameters) : [];
  if (problems.length > 0) return problems;
  const json = isLibrary ? toJsonInputSchema(asZod(parameters as Schema)) : (parameters as JsonSchema);
  // A bare shape, as in { city: z.string() }, would pass for a JSON Schema that allows anything.
  const isShape = !isLibrary && Object.values(Object(json)).some((each) => "~standard" in Object(each));
  const fits = isRecord(json) && (json.type ?? "object") === "object" && !isShape;
  return fits ? [] : ["Its parameters must be an object: z.object({ … })."];
}

/** A function that a model can call. Made by `llmFunction`. */
export class LlmFunction {
  readonly spec: FunctionSpec;
  /** @internal */
  readonly options: AnyOptions;
  /** @internal For a client's function. */
  readonly result: Pick<JsonContract, "json" | "parse"> | undefined;
  private readonly parameters: JsonContract;

  /** @internal */
  constructor(options: AnyOptions) {
    const { name, description = "", parameters = { type: "object", properties: {} }, client, result } = options;
    const { approvalDeadlineMs, timeoutMs, maxResultCharacters } = options;
    const { child: _, ...given } = options;
    refuseDefinition(`Function ${quote(name)}`, [
      ...(/^[\w-]{1,64}$/.test(name ?? "")
        ? []
        : ["Its name must be 1 to 64 letters, digits, underscores or hyphens."]),
      ...(client || typeof options.execute === "function" ? [] : ["Its execute must be a function."]),
      ...optionProblems(given, [...OPTIONS, "client", ...(client ? ["result"] : ["execute", "retry"])]),
      ...parameterProblems(parameters),
      ...JsonContract.problems("Its result", result),
      ...formerNameProblems(options.renamedFrom),
      ...retryProblems(options.retry),
      ...rangeProblems(0, { approvalDeadlineMs }),
      ...rangeProblems(1, { timeoutMs, maxResultCharacters }),
    ]);
    this.parameters = new JsonContract(parameters, { type: "object" });
    this.result = client ? new JsonContract(result ?? {}) : undefined;
    this.spec = { name, description, parameters: this.parameters.json };
    this.options = options;
  }

  get name(): string {
    return this.spec.name;
  }

  /** @internal */
  parse(args: unknown): Promise<Checked> {
    return this.parameters.parse(args);
  }

  toJSON(): FunctionSpec {
    return this.spec;
  }
}

/**
 * Declares a function that a model can call, which other SDKs name a tool. Its arguments are validated, and each call's
 * result is committed separately.
 *
 * @example
 * import { llmFunction } from "topica";
 * import { z } from "zod";
 *
 * declare function forecast(city: string, signal: AbortSignal): Promise<string>;
 *
 * const weather = llmFunction({
 *   name: "weather",
 *   description: "The weather in a city.",
 *   parameters: z.object({ city: z.string() }),
 *   timeoutMs: 10_000,
 *   execute: ({ city }, ctx) => forecast(city, ctx.signal),
 * });
 */
export function llmFunction<Args = Record<string, unknown>>(options: ClientFunctionOptions<Args>): LlmFunction;
export function llmFunction<Args = Record<string, unknown>>(options: LlmFunctionOptions<Args>): LlmFunction;
export function llmFunction(options: AnyOptions): LlmFunction {
  return new LlmFunction(options);
}

/** The function with this name, or else the one that had it. */
export const functionNamed = (functions: readonly LlmFunction[], name: string): LlmFunction | undefined =>
  functions.find((each) => each.name === name) ??
  functions.find(({ options }) => formerNames(options.renamedFrom).includes(name));
