import type { ZodType } from "zod";
import { optionProblems, rangeProblems } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import type { Message } from "../messages/message.ts";
import { scopeOf } from "../step/scoped-context.ts";
import type { NodeContext } from "../tool/node-context.ts";
import { type FunctionSpec, Tool } from "../tool/tool.ts";
import { isSchema, type JsonSchema, toJsonSchema, ZOD } from "../values/schema.ts";
import { askModel } from "./ask-model.ts";
import { limitOf } from "./history-view.ts";
import { directPrompt } from "./prompt.ts";

/** One call of a model, in terms that are the same for every provider. */
export interface ModelRequest {
  /** The system message, if any, comes first. Every tool call is followed by its one result. Do not change them. */
  readonly messages: readonly Message[];
  readonly functions: readonly FunctionSpec[];
  /** The JSON Schema that the answer's text must fit. */
  readonly output: JsonSchema | undefined;
  /** Aborts on a cancel, a node's timeout, or the idle timeout. */
  readonly signal: AbortSignal;
  /** Sends a piece of the answer to readers. Call it, with `""` if need be, for each sign of progress. */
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

/** A bound on earlier turns. Whole turns are dropped, oldest first, so a call always keeps its result. */
export interface HistoryLimit {
  readonly turns?: number;
  readonly messages?: number;
  readonly characters?: number;
  /** A bound on the whole prompt, estimated without a tokenizer. It also holds within one long loop of calls. */
  readonly tokens?: number;
  /** What passes a bound is summarized instead of dropped: with `true` by this model, or else by the given one. */
  readonly summarize?: boolean | AnyLLM;
}

/** What every model tool can be given. `LLMBuilder` documents each. */
export interface LLMOptions {
  readonly model: string;
  readonly name?: string;
  readonly type?: string;
  /** The provider's name in spans. */
  readonly provider?: string;
  readonly systemMessage?: string;
  readonly prompt?: (input: never) => string | Message | readonly Message[];
  readonly output?: ZodType;
  readonly maxRepairs?: number;
  readonly history?: boolean | HistoryLimit;
  readonly upstream?: boolean;
  readonly fallback?: AnyLLM;
  readonly idleTimeoutMs?: number;
  readonly prices?: Prices;
}

/** A model, whatever it takes and gives. */
export type AnyLLM = LLM<never, unknown>;

/** The base of model tools. A provider implements `complete`; prompts, repair, fallback and recording are here. */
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
      ...(output === undefined || isSchema(output) ? [] : [`Its output schema must come from ${ZOD}.`]),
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
    const { provider, systemMessage, prompt, upstream, fallback } = options;
    const shared = { provider, systemMessage, prompt, output, maxRepairs, history, upstream, fallback, idleTimeoutMs };
    // Only what is known to hold no secret, since an inspected tool shows its fields.
    this.options = { model, name, type, prices, ...shared };
    this.outputSchema = output && toJsonSchema(output);
  }

  /** Calls the provider once, with no retry. Throw a `TopicaError` that says whether it is `retryable`. */
  protected abstract complete(request: ModelRequest): Promise<ModelReply>;

  /** Asks the model from inside a node's own code. The prompt is the system message and this input alone. */
  async invoke(input: Input, ctx: NodeContext): Promise<Output> {
    const scope = scopeOf(ctx);
    const prompt = directPrompt(this.options, scope.host.toPayload(input, "The model's input"), scope.host);
    return (await askModel(this, prompt, [], scope)).copy() as Output;
  }

  /** A copy of this model with other settings, such as another system message or output schema. */
  derive(
    changes: Pick<LLMOptions, "name" | "systemMessage" | "prompt" | "output" | "history" | "upstream">,
  ): LLM<unknown, unknown> {
    const options = { ...this.options, ...changes };
    const outputSchema = options.output && toJsonSchema(options.output);
    return Object.create(this, {
      name: { value: options.name },
      options: { value: options },
      outputSchema: { value: outputSchema },
      // The original does the calls, so its private fields, client and counters stay its own.
      send: { value: (request: ModelRequest) => this.send(request) },
      describe: { value: () => this.describe() },
    });
  }

  /** @internal */
  send(request: ModelRequest): Promise<ModelReply> {
    return this.complete(request);
  }

  /** @internal */
  override get usesHistory(): boolean {
    return this.options.history !== false;
  }

  /** @internal */
  override get historyLimit(): Tool["historyLimit"] {
    const { summarize, ...bounds } = limitOf(this.options);
    return { ...bounds, summarizes: Boolean(summarize) };
  }

  override toJSON(): ReturnType<Tool["toJSON"]> {
    const { model, systemMessage, history, upstream, prices, fallback } = this.options;
    const settings = { model, systemMessage, history, upstream, prices, output: this.outputSchema, fallback };
    return { ...super.toJSON(), ...JSON.parse(JSON.stringify(settings)) };
  }
}

export const isLLM = (tool: unknown): tool is AnyLLM => typeof (tool as AnyLLM | null)?.derive === "function";
