import { streamText } from "ai";
import { supportSettings } from "../agent/ai-sdk-agent.ts";
import { timeProgram } from "../agent/cold-start.ts";
import { QUESTION } from "../agent/script.ts";
import { agentTrial, startModelServer } from "../agent/trial.ts";
import { chatsSampler } from "../chats/trial.ts";
import type { Trial } from "../job.ts";

export const agent = agentTrial(async (setup) => {
  const settings = supportSettings(setup);
  return async () => {
    let text = "";
    for await (const delta of streamText({ ...settings, prompt: QUESTION }).textStream) text += delta;
    return text;
  };
});

export const manyChats: Trial = (setup) => chatsSampler("ai-sdk-server", setup);

export const coldStart: Trial = async () => {
  const { baseUrl } = await startModelServer();
  return () => timeProgram("ai-sdk-once", baseUrl);
};
