import type { Attributes } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import { hasToolCalls, type Message, textOf } from "../messages/message.ts";
import type { Usage } from "../messages/usage.ts";
import { shownText } from "../recording/spans.ts";
import type { LLMOptions, ModelRequest } from "./llm.ts";

/** The SDK keeps 128 attributes on a span and drops later ones, such as the output. These caps leave room for those. */
const MAX_CALLS = 6;
const MAX_FUNCTIONS = 16;
const MAX_PROMPT_ATTRIBUTES = 50;

/** Where the conventions have their own name for a provider: OpenInference's, then OpenTelemetry's. */
const PROVIDERS = new Map([
  ["azure", ["azure", "azure.ai.openai"]],
  ["bedrock", ["aws", "aws.bedrock"]],
  ["gemini", ["google", "gcp.gemini"]],
  ["vertex", ["google", "gcp.vertex_ai"]],
  ["mistral", ["mistralai", "mistral_ai"]],
]);

/** OpenInference's `llm.system` names the maker's product, where `llm.provider` names who hosts it. */
const SYSTEMS = new Map([
  ["azure", "openai"],
  ["openai-compatible", "openai"],
  ["bedrock", "anthropic"],
  ["gemini", "vertexai"],
  ["vertex", "vertexai"],
  ["mistral", "mistralai"],
]);

/** A model call in the terms of OpenInference and of OpenTelemetry's GenAI conventions. */
export function modelAttributes(
  container: Container,
  { model, provider, type }: LLMOptions,
  { messages, functions }: Pick<ModelRequest, "messages" | "functions">,
  reply: Message | undefined,
  usage: Partial<Usage> = {},
): Attributes {
  const { inputTokens, outputTokens = 0 } = usage;
  const [host = provider, genAiProvider = provider] = PROVIDERS.get(provider ?? "") ?? [];
  const offered = functions
    .slice(0, MAX_FUNCTIONS)
    .map((spec, at) => [
      `llm.tools.${at}.tool.json_schema`,
      shownText(container, () => JSON.stringify({ type: "function", function: spec })),
    ]);
  return {
    "llm.model_name": model,
    "llm.provider": host,
    "llm.system": type === "AnthropicTool" ? "anthropic" : (SYSTEMS.get(provider ?? "") ?? provider),
    "llm.token_count.prompt": inputTokens,
    "llm.token_count.completion": usage.outputTokens,
    "llm.token_count.total": inputTokens === undefined ? undefined : inputTokens + outputTokens,
    "llm.token_count.prompt_details.cache_read": usage.cachedInputTokens,
    "llm.token_count.completion_details.reasoning": usage.reasoningTokens,
    "llm.cost.total": usage.costUsd,
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": genAiProvider,
    "gen_ai.request.model": model,
    "gen_ai.response.finish_reasons": reply && [finishReason(reply)],
    "gen_ai.usage.input_tokens": inputTokens,
    "gen_ai.usage.output_tokens": usage.outputTokens,
    "gen_ai.usage.cache_read.input_tokens": usage.cachedInputTokens,
    "gen_ai.usage.reasoning.output_tokens": usage.reasoningTokens,
    ...Object.fromEntries(offered),
    ...listed("llm.output_messages", reply ? [fieldsOf(container, reply)] : []),
    ...listed("llm.input_messages", latest(container, messages)),
  };
}

function finishReason(reply: Message): string {
  if (reply.truncated) return "length";
  if (reply.refusal) return "content_filter";
  return hasToolCalls([reply]) ? "tool_call" : "stop";
}

type Fields = (readonly [name: string, value: string | undefined])[];

function fieldsOf(container: Container, message: Message): Fields {
  const calls = (message.toolCalls ?? []).slice(0, MAX_CALLS).flatMap(
    (call, at): Fields => [
      [`tool_calls.${at}.tool_call.id`, call.id],
      [`tool_calls.${at}.tool_call.function.name`, call.name],
      [`tool_calls.${at}.tool_call.function.arguments`, shownText(container, () => call.arguments)],
    ],
  );
  const own: Fields = [
    ["role", message.role],
    ["content", shownText(container, () => textOf(message))],
    ["tool_call_id", message.toolCallId],
  ];
  return [...own, ...calls].filter(([, value]) => value);
}

/** The system message, and as many of the latest messages as there is room for. */
function latest(container: Container, messages: readonly Message[]): Fields[] {
  const system = messages[0]?.role === "system" ? [fieldsOf(container, messages[0])] : [];
  const kept: Fields[] = [];
  for (let at = messages.length - 1, room = MAX_PROMPT_ATTRIBUTES; at >= system.length; at--) {
    const fields = fieldsOf(container, messages[at] as Message);
    room -= fields.length;
    if (room < 0) break;
    kept.unshift(fields);
  }
  return [...system, ...kept];
}

function listed(prefix: string, messages: readonly Fields[]): Attributes {
  return Object.fromEntries(
    messages.flatMap((fields, at) => fields.map(([name, value]) => [`${prefix}.${at}.message.${name}`, value])),
  );
}
