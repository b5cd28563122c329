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

/** The input and output types that a builder's `prompt` and `output` calls have set. */
export type LLMInput<B> = B extends { readonly "~prompt": (input: infer Input) => void } ? Input | Message[] : unknown;
/** What the model of a builder gives: the type of its `output` schema, or messages. */
export type LLMOutput<B> = B extends { readonly "~answer": infer Output } ? Output : Message[];

/** What the builders of all model tools share. A provider's `build` gives `Tool<LLMInput<this>, LLMOutput<this>>`. */
export abstract class LLMBuilder<Options extends LLMOptions = LLMOptions> extends Builder<Options> {
  /** Default: the model's name. */
  name(name: string): this {
    return this.share({ name });
  }

  model(model: string): this {
    return this.share({ model });
  }

  /** A text, or a function that gives one for each call. That text is recorded with the call, and is in no manifest. */
  systemMessage(systemMessage: string | Instructions): this {
    return this.share(systemOptions(systemMessage));
  }

  /**
   * Chooses the instructions, messages, model, functions or forced call for each call. Several run in order.
   *
   * @example
   * model.prepare(async (_, ctx) => ({ systemMessage: `You help ${(await ctx.get(user)).name}.` }));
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

  /** Makes the answer a validated value. An invalid one is sent back up to `maxRepairs` times (default 2). */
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
   * OpenAITool.builder().history({ tokens: 50_000, summarize: true });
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

  /** Fails a call that shows no progress for this long. Default 300,000. */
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
