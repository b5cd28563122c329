import { llmFunction } from "topica";
import { OpenAITool } from "topica/openai";
import { ReActAgent } from "topica/patterns";
import { API_KEY, FUNCTIONS, parameters, QUESTION, SYSTEM_MESSAGE } from "../../agent/script.ts";
import { agentTrial, search } from "../../agent/trial.ts";
import { open } from "./open.ts";

export const agent = agentTrial(async (setup) => {
  const support = ReActAgent.builder()
    .name("support")
    .systemMessage(SYSTEM_MESSAGE)
    .llm(OpenAITool.builder().model(setup.model).baseUrl(setup.baseUrl).apiKey(API_KEY).build())
    .function(...FUNCTIONS.map((spec) => llmFunction({ ...spec, parameters, execute: search })))
    .maxTurns(setup.size + 1)
    .container(await open(setup))
    .build();
  return async () => {
    let text = "";
    for await (const update of support.invoke(QUESTION)) if (update.type === "delta") text += update.text;
    return text;
  };
});
