// A conversation with a model in the process, for the trials that measure long ones.
import assert from "node:assert/strict";
import {
  type Container,
  InputTopic,
  LLM,
  type Message,
  type ModelReply,
  type ModelRequest,
  Node,
  OutputTopic,
  textOf,
} from "topica";
import type { Setup } from "../../job.ts";
import * as work from "../work.ts";
import { assistantOf } from "./assistants.ts";

export const CONVERSATION = "chat";

const HISTORIES = { turns: { turns: 20 }, summary: { tokens: 10_000, summarize: true }, unbounded: undefined };

class ReversingModel extends LLM {
  promptLength = 0;

  protected async complete({ messages }: ModelRequest): Promise<ModelReply> {
    this.promptLength = messages.length;
    return { message: { role: "assistant", content: work.replyTo(textOf(messages.at(-1)).slice(0, work.TURN_BYTES)) } };
  }
}

/** Returns a function that adds turns, and returns their runs' ids. The job's variant names the history. */
export function talkIn(container: Container, { variant }: Setup): (turns: number) => Promise<string[]> {
  const history = HISTORIES[variant as keyof typeof HISTORIES];
  const model = new ReversingModel({ model: "local", ...(history && { history }) });
  const node = Node.builder()
    .name("answer")
    .subscribe(new InputTopic({ name: "question" }))
    .tool(model)
    .publishTo(new OutputTopic({ name: "reply" }));
  const assistant = assistantOf<Message[], Message[]>(container, node.build());
  return async (turns) => {
    const ids: string[] = [];
    while (ids.length < turns) {
      const question = work.textOf(work.TURN_BYTES);
      const { text, assistantRequestId } = await assistant.run(question, { conversationId: CONVERSATION });
      assert.equal(text, work.replyTo(question));
      ids.push(assistantRequestId);
    }
    assert.ok(model.promptLength > 1, "The model was shown no history.");
    assert.ok(!history || model.promptLength < 100, "The history was not bounded.");
    return ids;
  };
}

/** Processor time, which other programs disturb less. It would leave out a Postgres server, so there it is elapsed time. */
export async function costOf<T>({ store }: Setup, action: () => Promise<T>): Promise<[ms: number, result: T]> {
  if (store === "postgres") return work.timed(action);
  const before = process.cpuUsage();
  const result = await action();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}
