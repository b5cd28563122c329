import { anthropic } from "@ai-sdk/anthropic";
import { FunctionCallTool, type LLM } from "@topica/core";
import * as ai6 from "ai";
import * as ai7 from "ai-7";
import { anthropic as anthropic7 } from "ai-7-anthropic";
import { z } from "zod";
import { fromAiModel, fromAiTools } from "../ai-sdk.ts";

const inputSchema = z.object({ city: z.string() });

fromAiModel(anthropic("claude")).output(inputSchema).build() satisfies LLM<unknown, { city: string }>;
fromAiModel(anthropic7("claude"));
// @ts-expect-error A name is not a model.
fromAiModel("anthropic/claude");

FunctionCallTool.builder().function(
  fromAiTools({
    six: ai6.tool({ inputSchema, needsApproval: ({ city }) => city === "Oslo", execute: ({ city }) => city }),
    seven: ai7.tool({ inputSchema, execute: async ({ city }) => city }),
    client: ai7.tool({ inputSchema, outputSchema: z.string() }),
  }),
  fromAiTools({} as ai6.ToolSet),
  fromAiTools({} as ai7.ToolSet),
);
