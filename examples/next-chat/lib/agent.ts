import { llmFunction } from "topica";
import { OpenAITool } from "topica/openai";
import { ReActAgent } from "topica/patterns";
import { z } from "zod";
import { ScriptedModel } from "./scripted-model";
import { askShop } from "./shop";

const parameters = z.object({ order: z.string().describe("The order's number.") });

// The user comes from the run, and never from the model's arguments.
const find = llmFunction({
  name: "find_order",
  description: "Says where one of the user's orders is.",
  parameters,
  execute: ({ order }, { invokeContext: { userId }, idempotencyKey, signal }) =>
    askShop("find", { userId, order, idempotencyKey }, signal),
});

const cancel = llmFunction({
  name: "cancel_order",
  description: "Cancels one of the user's orders.",
  parameters,
  needsApproval: true,
  execute: ({ order }, { invokeContext: { userId }, idempotencyKey, signal }) =>
    askShop("cancel", { userId, order, idempotencyKey }, signal),
});

// It has no `execute`: the page answers it.
const time = llmFunction({ name: "local_time", description: "The time where the user is.", client: true });

export const isScripted = !process.env.OPENAI_API_KEY && !process.env.OPENAI_BASE_URL;

const model = isScripted
  ? new ScriptedModel()
  : OpenAITool.builder()
      .model(process.env.OPENAI_MODEL || "gpt-4o-mini")
      .history({ tokens: 20_000 })
      .build();

export const support = ReActAgent.builder()
  .name("support")
  .systemMessage("You help the customers of a shop with their orders. Be brief.")
  .llm(model)
  .function(find, cancel, time)
  .build();
