import { Agent, OpenAIProvider, Runner, setTracingDisabled, tool } from "@openai/agents";
import { API_KEY, FUNCTIONS, parameters, QUESTION, SYSTEM_MESSAGE } from "../agent/script.ts";
import { agentTrial, search } from "../agent/trial.ts";

export const agent = agentTrial(async ({ baseUrl, model, size }) => {
  // Its traces would go to OpenAI.
  setTracingDisabled(true);
  const modelProvider = new OpenAIProvider({ baseURL: baseUrl, apiKey: API_KEY, useResponses: false });
  const runner = new Runner({ modelProvider, tracingDisabled: true });
  const tools = FUNCTIONS.map((spec) => tool({ ...spec, parameters, execute: search }));
  const support = new Agent({ name: "support", instructions: SYSTEM_MESSAGE, model, tools });
  return async () => {
    const result = await runner.run(support, QUESTION, { stream: true, maxTurns: size + 1 });
    let text = "";
    for await (const delta of result.toTextStream()) text += delta;
    await result.completed;
    return text;
  };
});
