import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { stepCountIs, tool } from "ai";
import { type AgentOptions, API_KEY, FUNCTIONS, parameters, SYSTEM_MESSAGE } from "./script.ts";

/** What `streamText` needs besides the prompt. */
export function supportSettings({ baseUrl, model, rounds, execute }: AgentOptions) {
  const provider = createOpenAICompatible({ name: "local", baseURL: baseUrl, apiKey: API_KEY });
  const tools = Object.fromEntries(
    FUNCTIONS.map(({ name, description }) => [name, tool({ description, inputSchema: parameters, execute })]),
  );
  return { model: provider(model), system: SYSTEM_MESSAGE, tools, stopWhen: stepCountIs(rounds + 1) };
}
