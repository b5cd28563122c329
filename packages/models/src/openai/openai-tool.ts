import type { LLMInput, LLMOutput, Message } from "@topica/core";
import { variable } from "../provider/endpoint.ts";
import { ProviderBuilder } from "../provider/provider-builder.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import { ProviderTool } from "../provider/provider-tool.ts";
import { openAIService } from "./openai-service.ts";
import type { OpenAIProfile, OpenAIProfileName } from "./profiles.ts";

const DEFAULT_MODEL = "gpt-4o-mini";

/** An `OpenAI` or `AzureOpenAI` client, from any copy of the `openai` package. */
interface OpenAIClient {
  readonly baseURL?: string;
  readonly chat: { readonly completions: { create(...args: never[]): unknown } };
}

/** The settings of an `OpenAITool`. Its builder documents each. */
export interface OpenAIOptions extends ProviderOptions<OpenAIClient> {
  readonly api?: "chat" | "responses";
  readonly profile?: OpenAIProfileName | undefined;
  readonly profileChanges?: Partial<OpenAIProfile> | undefined;
}

/**
 * A model from OpenAI, Azure, or any OpenAI-compatible server.
 *
 * @example
 * import { OpenAITool } from "topica/openai";
 *
 * const hosted = OpenAITool.builder().model("gpt-4o").systemMessage("Answer briefly.").build();
 * const local = OpenAITool.builder().profile("ollama").model("qwen3").build();
 */
export class OpenAITool<in Input = unknown, out Output = Message[]> extends ProviderTool<Input, Output> {
  constructor(given: Partial<OpenAIOptions> = {}) {
    const isOpenAI = [undefined, "openai", "compatible"].includes(given.profile);
    const options = { ...given, model: given.model ?? (isOpenAI ? (variable("OPENAI_MODEL") ?? DEFAULT_MODEL) : "") };
    super(options, ["api", "profile", "profileChanges"], () => openAIService(options));
  }

  static builder(): OpenAIToolBuilder {
    return new OpenAIToolBuilder();
  }
}

/** The builder that `OpenAITool.builder()` returns. */
export class OpenAIToolBuilder extends ProviderBuilder<OpenAIOptions> {
  /** Chat Completions (the default) or the Responses API. */
  api(api: "chat" | "responses"): this {
    return this.with({ api });
  }

  /** The kind of server, with any changes to its profile. Default: the one that the base URL points to. */
  profile(name: OpenAIProfileName, changes?: Partial<OpenAIProfile>): this;
  profile(changes: Partial<OpenAIProfile>): this;
  profile(first: OpenAIProfileName | Partial<OpenAIProfile>, changes?: Partial<OpenAIProfile>): this {
    if (typeof first === "string") return this.with({ profile: first, profileChanges: changes });
    return this.with({ profileChanges: { ...this.settings.profileChanges, ...first } });
  }

  build(): OpenAITool<LLMInput<this>, LLMOutput<this>> {
    return new OpenAITool(this.options);
  }
}
