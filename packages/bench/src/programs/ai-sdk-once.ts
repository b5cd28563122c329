import { streamText } from "ai";
import { supportSettings } from "../agent/ai-sdk-agent.ts";
import { QUESTION, withoutCalls } from "../agent/script.ts";

const settings = supportSettings(withoutCalls(process.argv[2] as string));
for await (const delta of streamText({ ...settings, prompt: QUESTION }).textStream) process.stdout.write(delta);
