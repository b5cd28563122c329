import assert from "node:assert/strict";
import { type EventStore, textOf } from "topica";
import { timeProgram } from "../../agent/cold-start.ts";
import { ANSWER, PACED_ANSWER, QUESTION } from "../../agent/script.ts";
import { supportAgent } from "../../agent/topica-agent.ts";
import { agentTrial, startModelServer } from "../../agent/trial.ts";
import { chatsSampler } from "../../chats/trial.ts";
import type { Trial } from "../../job.ts";
import { newFile } from "../work.ts";
import { open } from "./open.ts";

export const agent = agentTrial(async (setup) => {
  const support = supportAgent(setup, await open(setup));
  return async () => {
    let text = "";
    for await (const update of support.invoke(QUESTION)) if (update.type === "delta") text += update.text;
    return text;
  };
});

/** Throws unless the conversation is one completed turn, with the question and this answer. */
async function checkStored(store: EventStore, conversationId: string, answer: string): Promise<void> {
  const { messages } = await store.getMessages(conversationId);
  const stored = messages.map((message) => [message.status, textOf(message)]);
  assert.deepEqual(stored, [
    ["completed", QUESTION],
    ["completed", answer],
  ]);
}

export const manyChats: Trial = async (setup) => {
  const { eventStore } = await open(setup);
  return chatsSampler("topica-server", setup, (id) => checkStored(eventStore, id, PACED_ANSWER));
};

/** With the variant "new file", each process creates its database. Otherwise it opens that of the ones before it. */
export const coldStart: Trial = async (setup) => {
  const { baseUrl } = await startModelServer();
  const existing = newFile(setup);
  let starts = 0;
  return async () => {
    const path = setup.variant === "new file" ? newFile(setup) : existing;
    const conversationId = `start-${++starts}`;
    const figures = await timeProgram("topica-once", baseUrl, path, conversationId);
    const container = await open(setup, path);
    await checkStored(container.eventStore, conversationId, ANSWER);
    await container.shutdown();
    return figures;
  };
};
