import { type Container, llmFunction } from "topica";
import { OpenAITool } from "topica/openai";
import { ReActAgent } from "topica/patterns";
import { type AgentOptions, API_KEY, FUNCTIONS, parameters, SYSTEM_MESSAGE } from "./script.ts";

export const supportAgent = ({ baseUrl, model, rounds, execute }: AgentOptions, container: Container) =>
  ReActAgent.builder()
    .name("support")
    .systemMessage(SYSTEM_MESSAGE)
    .llm(OpenAITool.builder().model(model).baseUrl(baseUrl).apiKey(API_KEY).build())
    .function(...FUNCTIONS.map((spec) => llmFunction({ ...spec, parameters, execute })))
    .maxTurns(rounds + 1)
    .container(container)
    .build();
