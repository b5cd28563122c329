import type { ZodType } from "zod";
import { Builder } from "../definition/builder.ts";
import { checkOptions } from "../errors/checks.ts";
import type { Message } from "../messages/message.ts";
import type { Schema } from "../values/schema.ts";
import {
  type AnyLLM,
  type HistoryLimit,
  type Instructions,
  type LLMOptions,
  type Prices,
  systemOptions,
} from "./llm.ts";
import type { Prepare } from "./prepare.ts";

type Render<Input> = (input: Input) => string | Message | readonly Message[];

/** The input type of a builder's model, as set by `prompt`. */
export type LLMInput<B> = B extends { readonly "~prompt": (input: infer Input) => void } ? Input | Message[] : unknown;
/** The output type of a builder's model: that of its `output` schema, or messages. */
export type LLMOutput<B> = B extends { readonly "~answer": infer Output } ? Output : Message[];

/** The base class of all models' builders. A provider's `build` returns `Tool<LLMInput<this>, LLMOutput<this>>`. */
export abstract class LLMBuilder<Options extends LLMOptions = LLMOptions> extends Builder<Options> {
  /** Default: the model's name. */
  name(name: string): this {
    return this.share({ name });
  }

  /** The provider's name for the model, such as `"gpt-4o"`. */
  model(model: string): this {
    return this.share({ model });
  }

  /**
   * A string, or a function that returns one for each call. A function's text is recorded with the call, and not in the
   * manifest.
   */
  systemMessage(systemMessage: string | Instructions): this {
    return this.share(systemOptions(systemMessage));
  }

  /**
   * Chooses the system message, messages, model, functions or tool choice for each call. Several run in order.
   *
   * @example
   * import type { Dependency } from "topica";
   * import { OpenAITool } from "topica/openai";
   *
   * declare const user: Dependency<{ name: string }>;
   *
   * OpenAITool.builder()
   *   .model("gpt-4o")
   *   .prepare(async (_call, ctx) => ({ systemMessage: `You help ${(await ctx.get(user)).name}.` }));
   */
  prepare(prepare: Prepare): this {
    return this.share({ prepare: [...(this.settings.prepare ?? []), prepare] });
  }

  /** Renders each input, other than tool results, as messages. Give the topic first to have `input` typed by it. */
  prompt<Input>(render: Render<Input>): this & { readonly "~prompt": (input: Input) => void };
  prompt<Input>(
    source: { readonly "~value": Input },
    render: Render<Input>,
  ): this & { readonly "~prompt": (input: Input) => void };
  prompt(first: unknown, second?: unknown): this {
    return this.share({ prompt: (second ?? first) as Render<never> });
  }

  /**
   * Structured output: makes the answer a validated value. An invalid one is sent back for repair up to `maxRepairs`
   * times (default 2).
   *
   * @example
   * import { invoke } from "topica";
   * import { OpenAITool } from "topica/openai";
   * import { z } from "zod";
   *
   * const model = OpenAITool.builder().model("gpt-4o").output(z.object({ city: z.string() })).build();
   * const { outputs } = await invoke(model, "What is the capital of France?").result();
   * console.log(outputs[0]?.city);
   */
  output<Output>(
    schema: Schema<Output>,
    options: { readonly maxRepairs?: number } = {},
  ): this & { readonly "~answer": Output } {
    checkOptions(options, ["maxRepairs"]);
    return this.share({ output: schema as ZodType, maxRepairs: options.maxRepairs }) as this & {
      readonly "~answer": Output;
    };
  }

  /**
   * `false` leaves the conversation's earlier turns out of the prompt, and a limit bounds them.
   *
   * @example
   * import { OpenAITool } from "topica/openai";
   *
   * OpenAITool.builder().model("gpt-4o").history({ tokens: 50_000, summarize: true });
   */
  history(history: boolean | HistoryLimit): this {
    return this.share({ history });
  }

  /** `false` leaves out the messages that led to this node's input. Its own calls and their results stay. */
  upstream(upstream: boolean): this {
    return this.share({ upstream });
  }

  /** A model that gets the same prompt when this one fails. */
  fallback(fallback: AnyLLM): this {
    return this.share({ fallback });
  }

  /** Fails a call that makes no progress for this many milliseconds. Default 300,000. */
  idleTimeout(idleTimeoutMs: number): this {
    return this.share({ idleTimeoutMs });
  }

  /** What tokens cost, for `usage.costUsd` and a budget on cost. */
  prices(prices: Prices): this {
    return this.share({ prices });
  }

  private share(changes: Partial<LLMOptions>): this {
    return this.with(changes as Partial<Options>);
  }
}
