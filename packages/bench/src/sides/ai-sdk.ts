import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { stepCountIs, streamText, tool } from "ai";
import { API_KEY, FUNCTIONS, parameters, QUESTION, SYSTEM_MESSAGE } from "../agent/script.ts";
import { agentTrial, search } from "../agent/trial.ts";

export const agent = agentTrial(async ({ baseUrl, model, size }) => {
  const provider = createOpenAICompatible({ name: "local", baseURL: baseUrl, apiKey: API_KEY });
  const tools = Object.fromEntries(
    FUNCTIONS.map(({ name, description }) => [name, tool({ description, inputSchema: parameters, execute: search })]),
  );
  const settings = { model: provider(model), system: SYSTEM_MESSAGE, tools, stopWhen: stepCountIs(size + 1) };
  return async () => {
    let text = "";
    for await (const delta of streamText({ ...settings, prompt: QUESTION }).textStream) text += delta;
    return text;
  };
});
