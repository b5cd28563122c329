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

/** Returns a builder for the model that a string such as `"ollama/gemma3:4b"` names, so that you can add settings. */
export function modelBuilder(text: string): ProviderBuilder {
  const [, provider = "", model = ""] = /^([^/]+)\/(.+)$/.exec(String(text).trim()) ?? [];
  const builder = PROVIDERS.get(provider.toLowerCase());
  if (builder) return builder().model(model);
  const advice = `Write "provider/model", where the provider is one of ${[...PROVIDERS.keys()].join(", ")}.`;
  throw new TopicaError("INVALID_ARGUMENT", `${quote(text)} names no model. ${advice}`);
}

/**
 * Returns the model that a string such as `"ollama/gemma3:4b"` names. Its key and base URL come from the environment.
 *
 * @example
 * import { modelFrom } from "topica/models";
 *
 * const model = modelFrom(process.env.MODEL ?? "openai/gpt-4o");
 */
export function modelFrom(text: string): LLM {
  return modelBuilder(text).build();
}
