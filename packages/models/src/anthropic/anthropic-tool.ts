import type { LLMInput, LLMOutput, Message } from "@topica/core";
import { ProviderBuilder } from "../provider/provider-builder.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import { ProviderTool } from "../provider/provider-tool.ts";
import { anthropicService } from "./anthropic-service.ts";

/** An `Anthropic`, `AnthropicBedrock` or `AnthropicVertex` client. */
interface AnthropicClient {
  readonly messages: { create(...args: never[]): unknown };
}

/** The settings of an `AnthropicTool`. Its builder documents each. */
export interface AnthropicOptions extends ProviderOptions<AnthropicClient> {
  readonly thinking?: "adaptive" | { readonly budgetTokens: number };
  readonly promptCaching?: false | "5m" | "1h";
  readonly nativeOutput?: boolean;
}

/**
 * A Claude model, from Anthropic or, with `.client(…)`, through Bedrock or Vertex. Needs `@anthropic-ai/sdk`.
 *
 * @example
 * import { AnthropicTool } from "topica/anthropic";
 *
 * const model = AnthropicTool.builder().model("claude-sonnet-4-5").maxTokens(2_000).build();
 */
export class AnthropicTool<in Input = unknown, out Output = Message[]> extends ProviderTool<Input, Output> {
  constructor(options: AnthropicOptions) {
    super(options, ["thinking", "promptCaching", "nativeOutput"], () => anthropicService(options));
  }

  static builder(): AnthropicToolBuilder {
    return new AnthropicToolBuilder();
  }
}

/** The builder that `AnthropicTool.builder()` returns. */
export class AnthropicToolBuilder extends ProviderBuilder<AnthropicOptions> {
  /** Lets the model think first: as much as it sees fit, or, on older models, within a budget. */
  thinking(thinking: "adaptive" | { readonly budgetTokens: number } = "adaptive"): this {
    return this.with({ thinking });
  }

  /** Has the provider cache the prompt for this long, so that the next call reads it at a lower price. */
  promptCaching(lifetime: boolean | "5m" | "1h" = "5m"): this {
    return this.with({ promptCaching: lifetime === true ? "5m" : lifetime });
  }

  /** `false` asks for `.output(schema)` in the system message, for models that have no structured outputs. */
  nativeOutput(nativeOutput: boolean): this {
    return this.with({ nativeOutput });
  }

  build(): AnthropicTool<LLMInput<this>, LLMOutput<this>> {
    return new AnthropicTool(this.options);
  }
}
