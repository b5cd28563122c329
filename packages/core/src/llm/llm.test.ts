import { assistantOf, Model, node, question, reply } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

test("a model written for 0.1 may have fields with everyday names", async () => {
  class Hosted extends Model {
    origin = "https://models.test";
    historyLimit = { turns: 0 };
    preparers = ["trim"];
  }
  const model = new Hosted(() => "Hello.");
  const assistant = assistantOf(inMemory(), node("think", question, model, reply));
  for (const text of ["One", "Two"]) await assistant.run(text, { conversationId: "c" });
  expect(model.prompts.at(-1)).toEqual(["user: One", "assistant: Hello.", "user: Two"]);
});
