import { ChatOpenAI } from "@langchain/openai";
import { createAgent, tool } from "langchain";
import { API_KEY, FUNCTIONS, parameters, QUESTION, SYSTEM_MESSAGE } from "../agent/script.ts";
import { agentTrial, search } from "../agent/trial.ts";
import { config, sqliteSaver } from "./langgraph.ts";
import { newFile } from "./work.ts";

export const agent = agentTrial(async (setup) => {
  const support = createAgent({
    model: new ChatOpenAI({ model: setup.model, apiKey: API_KEY, configuration: { baseURL: setup.baseUrl } }),
    systemPrompt: SYSTEM_MESSAGE,
    tools: FUNCTIONS.map((spec) => tool(search, { ...spec, schema: parameters })),
    checkpointer: await sqliteSaver(newFile(setup)),
  });
  return async () => {
    const options = { ...config(), streamMode: "messages", recursionLimit: 2 * setup.size + 10 } as const;
    let text = "";
    for await (const [message] of await support.stream({ messages: [{ role: "user", content: QUESTION }] }, options))
      if (message.type === "ai") text += message.text;
    return text;
  };
});
