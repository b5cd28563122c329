import type { LLMInput, LLMOutput, Message } from "@topica/core";
import { quote, refuseDefinition } from "@topica/core/internal";
import { ProviderBuilder } from "../provider/provider-builder.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import { ProviderTool } from "../provider/provider-tool.ts";
import { aiModelService } from "./ai-model-service.ts";
import type { AiModel } from "./specification.ts";

/** A model that is called through a provider of the AI SDK. Made by `fromAiModel`. */
export class AiModelTool<in Input = unknown, out Output = Message[]> extends ProviderTool<Input, Output> {
  /** @internal */
  constructor(options: ProviderOptions<AiModel>) {
    super(options, [], () => aiModelService(options));
  }
}

/** What `fromAiModel` returns. The AI SDK's model is its client, and so decides the URL and the credentials. */
export class AiModelBuilder extends ProviderBuilder<ProviderOptions<AiModel>> {
  build(): AiModelTool<LLMInput<this>, LLMOutput<this>> {
    return new AiModelTool(this.options);
  }
}

/**
 * A builder for any language model of the AI SDK 6 or 7. Its `params` are the settings of `streamText`.
 *
 * @example
 * import type { LanguageModel } from "ai";
 * import { fromAiModel } from "topica/ai-sdk";
 *
 * declare const mistral: Exclude<LanguageModel, string | { specificationVersion: "v2" }>;
 *
 * const model = fromAiModel(mistral).params({ temperature: 0 }).build();
 */
export function fromAiModel(model: AiModel): AiModelBuilder {
  refuseDefinition("The model given to fromAiModel", modelProblems(model));
  return new AiModelBuilder().client(model).model(model.modelId);
}

function modelProblems(model: unknown): string[] {
  if (typeof model === "string") return [`It is a name. Pass gateway(${quote(model)}), with gateway from "ai".`];
  const { specificationVersion: version, doGenerate, doStream } = Object(model) as Partial<AiModel>;
  if (typeof doGenerate !== "function" || typeof doStream !== "function") {
    return ['It is not a language model. Call the provider with a model\'s name, as in openai("gpt-5").'];
  }
  if (version === "v3" || version === "v4") return [];
  return [`It has specification ${quote(version)}, not "v3" or "v4". Install its provider for the AI SDK 6 or 7.`];
}
