import { type LLM, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { AnthropicTool } from "./anthropic/anthropic-tool.ts";
import { GeminiTool } from "./gemini/gemini-tool.ts";
import { OpenAITool } from "./openai/openai-tool.ts";
import type { ProviderBuilder } from "./provider/provider-builder.ts";

/** @internal `loadAssistant` imports it from this entry point at run time. */
export { modelBuilderFromJSON } from "./recorded-model.ts";

const BY_PROFILE = ["azure", "ollama", "vllm", "llamacpp", "deepseek", "openrouter", "groq", "mistral"] as const;

const PROVIDERS = new Map<string, () => ProviderBuilder>([
  ["openai", () => OpenAITool.builder()],
  ["anthropic", () => AnthropicTool.builder()],
  ["gemini", () => GeminiTool.builder()],
  ["vertex", () => GeminiTool.builder().vertex()],
  ...BY_PROFILE.map((name) => [name, () => OpenAITool.builder().profile(name)] as const),
]);

/** The builder of the model that a text such as `"ollama/gemma3:4b"` names, for more settings. */
export function modelBuilder(text: string): ProviderBuilder {
  const [, provider = "", model = ""] = /^([^/]+)\/(.+)$/.exec(String(text).trim()) ?? [];
  const builder = PROVIDERS.get(provider.toLowerCase());
  if (builder) return builder().model(model);
  const advice = `Write "provider/model", where the provider is one of ${[...PROVIDERS.keys()].join(", ")}.`;
  throw new TopicaError("INVALID_ARGUMENT", `${quote(text)} names no model. ${advice}`);
}

/** The model that a text such as `"ollama/gemma3:4b"` names. Its key and base URL come from the environment. */
export function modelFrom(text: string): LLM {
  return modelBuilder(text).build();
}
