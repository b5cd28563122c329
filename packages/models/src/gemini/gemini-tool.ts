import type { LLMInput, LLMOutput, Message } from "@topica/core";
import { ProviderBuilder } from "../provider/provider-builder.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import { ProviderTool } from "../provider/provider-tool.ts";
import { geminiService } from "./gemini-service.ts";

/** A `GoogleGenAI` client. */
interface GeminiClient {
  readonly vertexai?: boolean;
  readonly models: { generateContentStream(...args: never[]): unknown };
}

/** The settings of a `GeminiTool`. Its builder documents each. */
export interface GeminiOptions extends ProviderOptions<GeminiClient> {
  readonly vertex?: { readonly project?: string; readonly location?: string };
  readonly thinking?: { readonly level?: "minimal" | "low" | "medium" | "high"; readonly budgetTokens?: number };
}

/**
 * A Gemini model, from the Gemini API or from Vertex AI. Needs `@google/genai`.
 *
 * @example
 * import { GeminiTool } from "topica/gemini";
 *
 * const model = GeminiTool.builder().model("gemini-2.5-flash").build();
 */
export class GeminiTool<in Input = unknown, out Output = Message[]> extends ProviderTool<Input, Output> {
  constructor(options: GeminiOptions) {
    super(options, ["vertex", "thinking"], () => geminiService(options));
  }

  static builder(): GeminiToolBuilder {
    return new GeminiToolBuilder();
  }
}

/** The builder that `GeminiTool.builder()` returns. */
export class GeminiToolBuilder extends ProviderBuilder<GeminiOptions> {
  /** Uses Vertex AI, with Google Cloud's default credentials unless there is an `apiKey`. */
  vertex(vertex: GeminiOptions["vertex"] = {}): this {
    return this.with({ vertex });
  }

  /** Asks for summaries of the model's thoughts, and sets how much it thinks: by level, or before Gemini 3 by budget. */
  thinking(thinking: GeminiOptions["thinking"] = {}): this {
    return this.with({ thinking });
  }

  build(): GeminiTool<LLMInput<this>, LLMOutput<this>> {
    return new GeminiTool(this.options);
  }
}
