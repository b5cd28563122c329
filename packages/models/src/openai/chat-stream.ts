import type { APIPromise } from "openai";
import type { Answer } from "../provider/answer.ts";
import { reportedError } from "../provider/failure.ts";
import type { Question } from "../provider/provider-tool.ts";
import { ChatReply, type Chunk } from "./chat-reply.ts";
import { EventSplitter, textOf } from "./event-stream.ts";

/** Reads the response to a Chat Completions call, streamed or not. */
export async function readChat(call: APIPromise<unknown>, question: Question): Promise<Answer> {
  const reply = new ChatReply(question.emit, question.reportUsage);
  if (!question.stream) reply.add((await call) as Chunk);
  else if (typeof call.asResponse === "function") await readEvents(await call.asResponse(), question, reply);
  // A wrapper around a client may give a plain promise.
  else for await (const chunk of (await call) as AsyncIterable<Chunk>) reply.add(chunk);
  return reply.end();
}

/** The events of a Responses stream, within the limit on size even if the client is the user's own. */
export async function* eventsOf<Event>(call: APIPromise<unknown>, question: Question): AsyncIterable<Event> {
  if (typeof call.asResponse !== "function") return yield* (await call) as AsyncIterable<Event>;
  const splitter = new EventSplitter();
  for await (const text of textOf(await call.asResponse(), question.maxBytes)) {
    for (const { data } of splitter.add(text)) {
      if (data.trim() === "" || data.startsWith("[DONE]")) continue;
      const event = JSON.parse(data);
      if (event?.error) throw reportedError(event.error);
      yield event;
    }
  }
}

/** The SDK's own stream hides `[DONE]`, which is all that some servers end with, and fails on an empty event. */
async function readEvents(response: Response, question: Question, reply: ChatReply): Promise<void> {
  // Some servers ignore `stream` and send a whole completion. Others stream, and label that as JSON.
  let form = response.headers.get("content-type")?.includes("json") ? "unknown" : "events";
  const splitter = new EventSplitter();
  let [whole, chunks, done] = ["", 0, false];
  for await (const text of textOf(response, question.maxBytes)) {
    if (form === "unknown" && text.trim() !== "") form = text.trimStart().startsWith("{") ? "whole" : "events";
    if (form === "whole") whole += text;
    if (form !== "events") continue;
    for (const { event, data } of splitter.add(text)) {
      if (done || data.trim() === "") continue;
      done = data.startsWith("[DONE]");
      if (done) reply.finished ||= chunks > 0;
      else reply.add(event === "error" ? { object: "error", ...JSON.parse(data) } : JSON.parse(data));
      chunks++;
    }
  }
  if (form !== "events") reply.add(JSON.parse(whole));
}
