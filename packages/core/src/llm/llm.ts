import type { ZodType } from "zod";
import { optionProblems, rangeProblems } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import type { ToolChoice } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { contextFor, scopeOf } from "../step/scoped-context.ts";
import { registeredCommandFor } from "../tool/command-registry.ts";
import type { NodeContext } from "../tool/node-context.ts";
import { type FunctionSpec, Tool } from "../tool/tool.ts";
import { asZod, type JsonSchema, type Schema, schemaProblems, toJsonInputSchema } from "../values/schema.ts";
import { askWith } from "./ask-model.ts";
import { limitOf } from "./history-view.ts";
import type { Prepare } from "./prepare.ts";

/** One call of a model, in terms that are the same for every provider. */
export interface ModelRequest {
  /** The system message, if any, comes first. Every tool call is followed by its one result. Do not change them. */
  readonly messages: readonly Message[];
  readonly functions: readonly FunctionSpec[];
  /** The JSON Schema that the answer's text must fit. */
  readonly output: JsonSchema | undefined;
  /** Set where `prepare` chose it. */
  readonly toolChoice?: ToolChoice | undefined;
  /** Set where `prepare` chose any: fields of the provider's request, for this call alone. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
  /** Aborts on a cancel, a node's timeout, or the idle timeout. */
  readonly signal: AbortSignal;
  /** Streams a piece of the answer to readers. Call it on each sign of progress, with `""` if there is no text. */
  emit(text: string, kind?: "text" | "reasoning"): void;
  /** Reports what this call has used so far, so that it is counted even if the call then fails or is cancelled. */
  reportUsage?(usage: ModelReply["usage"]): void;
}

/** A model's answer. */
export interface ModelReply {
  /** Set `truncated` if the token limit cut it off. Call ids may be empty or repeat. */
  readonly message: Message;
  /** `inputTokens` includes the cached ones, and `outputTokens` the reasoning ones. Absent means unknown. */
  readonly usage?:
    | {
        inputTokens: number;
        outputTokens: number;
        cachedInputTokens?: number;
        cacheWriteTokens?: number;
        reasoningTokens?: number;
      }
    | undefined;
}

/** US dollars per million tokens. */
export interface Prices {
  readonly input: number;
  readonly output: number;
  readonly cachedInput?: number;
  /** For input that is written to a prompt cache, where that costs extra. */
  readonly cacheWrite?: number;
}

/**
 * Limits how much history a prompt includes. Whole turns are dropped, oldest first, so a call always keeps its result.
 */
export interface HistoryLimit {
  readonly turns?: number;
  readonly messages?: number;
  readonly characters?: number;
  /**
   * A limit on the whole prompt, estimated without a tokenizer. It also applies within one long loop of function calls.
   */
  readonly tokens?: number;
  /**
   * Summarizes the turns beyond a limit instead of dropping them: with `true` by this model, or else by the given one.
   */
  readonly summarize?: boolean | AnyLLM;
}

/** Returns the system message for one model call. */
export type Instructions = (ctx: NodeContext) => string | PromiseLike<string>;

/** The options that all models share. `LLMBuilder` documents each. */
export interface LLMOptions {
  readonly model: string;
  readonly name?: string;
  readonly type?: string;
  /** The provider's name in spans. */
  readonly provider?: string;
  readonly systemMessage?: string;
  /** @internal A system message that is computed for each call. */
  readonly instructions?: Instructions | undefined;
  readonly prepare?: readonly Prepare[];
  readonly prompt?: (input: never) => string | Message | readonly Message[];
  readonly output?: ZodType;
  readonly maxRepairs?: number;
  readonly history?: boolean | HistoryLimit;
  readonly upstream?: boolean;
  readonly fallback?: AnyLLM;
  readonly idleTimeoutMs?: number;
  readonly prices?: Prices;
}

/** A model with any input and output types. */
export type AnyLLM = LLM<never, unknown>;

const NO_HOOKS: readonly Prepare[] = [];

/** A system message as text or as a function. Either replaces the other. */
export const systemOptions = (
  given: string | Instructions | undefined,
): Pick<LLMOptions, "systemMessage" | "instructions"> =>
  typeof given === "function"
    ? { systemMessage: undefined, instructions: given }
    : { systemMessage: given, instructions: undefined };

/**
 * The base class of models. A provider implements `complete`, and inherits prompts, output repair, fallback and
 * recording.
 */
export abstract class LLM<in Input = unknown, out Output = Message[]> extends Tool<Input, Output> {
  readonly model: string;
  /** @internal */
  readonly options: LLMOptions;
  /** @internal */
  readonly outputSchema: JsonSchema | undefined;

  constructor(options: LLMOptions) {
    const { model, name = model || "llm", type = "LLM", output, maxRepairs, idleTimeoutMs, history, prices } = options;
    super({ name, type, oiSpanType: "LLM", external: true });
    const { summarize = false, tokens, ...bounds } = (typeof history === "object" && history) || {};
    refuseDefinition(`Model ${quote(name)}`, [
      ...(typeof model === "string" && model ? [] : ["It names no model. Add .model(…)."]),
      ...schemaProblems("Its output schema", output),
      ...((options.prepare ?? []).every((each) => typeof each === "function") ? [] : [".prepare(…) takes a function."]),
      ...(typeof history === "boolean"
        ? []
        : optionProblems(history, ["turns", "messages", "characters", "tokens", "summarize"], "history option")),
      ...optionProblems(prices, ["input", "output", "cachedInput", "cacheWrite"], "price option"),
      ...rangeProblems(0, { maxRepairs, ...bounds }),
      ...rangeProblems(1, { tokens }),
      ...(typeof summarize === "boolean" || isLLM(summarize)
        ? []
        : ["Its history's summarize must be true or a built model."]),
      ...(prices
        ? rangeProblems(0, { ...prices, input: prices.input ?? Number.NaN, output: prices.output ?? Number.NaN })
        : []),
      ...rangeProblems(1, { idleTimeoutMs }),
    ]);
    this.model = model;
    const { provider, prompt, upstream, fallback, prepare } = options;
    const shared = { provider, prompt, prepare, maxRepairs, history, upstream, fallback, idleTimeoutMs };
    // Only what is known to hold no secret, since an inspected tool shows its fields.
    this.options = {
      model,
      name,
      type,
      prices,
      output: output && asZod(output),
      ...shared,
      ...systemOptions(options.instructions ?? options.systemMessage),
    };
    this.outputSchema = this.options.output && toJsonInputSchema(this.options.output);
  }

  /** Calls the provider once, with no retry. Throw a `TopicaError` that says whether it is `retryable`. */
  protected abstract complete(request: ModelRequest): Promise<ModelReply>;

  /** Calls the model from a node's own code. The prompt is only the system message and this input. */
  async invoke(input: Input, ctx: NodeContext): Promise<Output> {
    const scope = scopeOf(ctx);
    const within = scope.overrides.model?.origin === this ? scope.overrides.model : undefined;
    const command = within || scope.recorded === this ? undefined : registeredCommandFor(this);
    if (command)
      return (await command.invoke(
        input,
        contextFor(scope.with({ model: { origin: this, llm: this, forNode: false } })),
      )) as Output;
    const given = scope.host.toPayload(input, "The model's input");
    return (await askWith((within?.llm ?? this) as AnyLLM, given, scope, within?.forNode ?? false)).copy() as Output;
  }

  /**
   * Returns a copy of this model with other settings, such as another system message. A `prepare` is added to the
   * existing ones.
   */
  derive(
    changes: Pick<LLMOptions, "name" | "prompt" | "history" | "upstream" | "prepare"> & {
      readonly systemMessage?: string | Instructions;
      readonly output?: Schema;
    },
  ): LLM<unknown, unknown> {
    const { systemMessage, output, prepare = [], ...plain } = changes;
    refuseDefinition(`Model ${quote(this.name)}`, schemaProblems("Its output schema", output));
    const options = {
      ...this.options,
      ...plain,
      ...("systemMessage" in changes && systemOptions(systemMessage)),
      ...("output" in changes && { output: output && asZod(output) }),
      prepare: [...(this.options.prepare ?? []), ...prepare],
    };
    const outputSchema = options.output && toJsonInputSchema(options.output);
    return Object.create(this, {
      name: { value: options.name },
      options: { value: options },
      outputSchema: { value: outputSchema },
      underived: { value: this.underived },
      // The original does the calls, so its private fields, client and counters stay its own.
      send: { value: (request: ModelRequest) => this.send(request) },
      describe: { value: () => this.describe() },
    });
  }

  /** @internal */
  send(request: ModelRequest): Promise<ModelReply> {
    return this.complete(request);
  }

  /** @internal The model that was built, of which this may be a derived copy. */
  get underived(): AnyLLM {
    return this;
  }

  /** @internal What chooses each call's settings, in order. */
  get prepareHooks(): readonly Prepare[] {
    const { instructions, prepare = NO_HOOKS } = this.options;
    return instructions ? [async (_, ctx) => ({ systemMessage: await instructions(ctx) }), ...prepare] : prepare;
  }

  /** @internal */
  override get usesHistory(): boolean {
    return this.options.history !== false;
  }

  /** @internal */
  override get neededHistory(): Tool["neededHistory"] {
    const { summarize, ...bounds } = limitOf(this.options);
    return { ...bounds, summarizes: Boolean(summarize) };
  }

  override toJSON(): ReturnType<Tool["toJSON"]> {
    const { model, systemMessage, history, upstream, prices, fallback } = this.options;
    const prepared = this.prepareHooks.length > 0 || undefined;
    const settings = { model, systemMessage, history, upstream, prices, output: this.outputSchema, fallback, prepared };
    return { ...super.toJSON(), ...JSON.parse(JSON.stringify(settings)) };
  }
}

export const isLLM = (tool: unknown): tool is AnyLLM => typeof (tool as AnyLLM | null)?.derive === "function";

/** Whether a subclass may change what a model is given, as an input hook may. */
export const hasOwnInvoke = (tool: unknown): boolean => isLLM(tool) && tool.invoke !== LLM.prototype.invoke;
