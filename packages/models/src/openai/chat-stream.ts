import type { APIPromise } from "openai";
import type { Answer } from "../provider/answer.ts";
import { reportedError } from "../provider/failure.ts";
import type { Question } from "../provider/provider-tool.ts";
import { limitResponse } from "../provider/response-limit.ts";
import { ChatReply, type Chunk } from "./chat-reply.ts";

/** Reads the response to a Chat Completions call, streamed or not. */
export async function readChat(
  call: APIPromise<unknown>,
  { stream, emit, reportUsage, maxBytes }: Question,
): Promise<Answer> {
  const reply = new ChatReply(emit, reportUsage);
  if (!stream) reply.add((await call) as Chunk);
  else if (typeof call.asResponse === "function")
    await readEvents(limitResponse(await call.asResponse(), maxBytes), reply);
  // A wrapper around a client may give a plain promise.
  else for await (const chunk of (await call) as AsyncIterable<Chunk>) reply.add(chunk);
  return reply.end();
}

/** The events of a Responses stream, within the limit on size even if the client is the user's own. */
export async function* eventsOf<Event>(call: APIPromise<unknown>, { maxBytes }: Question): AsyncIterable<Event> {
  if (typeof call.asResponse !== "function") return yield* (await call) as AsyncIterable<Event>;
  const response = limitResponse(await call.asResponse(), maxBytes);
  const { _iterSSEMessages: messagesOf } = await import("openai/core/streaming");
  for await (const { data } of messagesOf(response, new AbortController())) {
    if (data.trim() === "" || data.startsWith("[DONE]")) continue;
    const event = JSON.parse(data);
    if (event?.error) throw reportedError(event.error);
    yield event;
  }
}

/** The SDK's own stream hides `[DONE]`, which is all that some servers end with, and fails on an empty event. */
async function readEvents(response: Response, reply: ChatReply): Promise<void> {
  const { _iterSSEMessages: messagesOf } = await import("openai/core/streaming");
  const body = await bodyOf(response);
  if (typeof body === "string") return reply.add(JSON.parse(body));
  let [chunks, done] = [0, false];
  for await (const { event, data } of messagesOf(body, new AbortController())) {
    if (done || data.trim() === "") continue;
    done = data.startsWith("[DONE]");
    if (done) reply.finished ||= chunks > 0;
    else reply.add(event === "error" ? { object: "error", ...JSON.parse(data) } : JSON.parse(data));
    chunks++;
  }
}

/** Some servers ignore `stream` and send a whole completion. Others stream, and label that as JSON. */
async function bodyOf(response: Response): Promise<Response | string> {
  if (!response.body || !response.headers.get("content-type")?.includes("json")) return response;
  const reader = response.body.getReader();
  const { value: first = new Uint8Array() } = await reader.read();
  const whole = new Response(
    new ReadableStream({
      start: (controller) => controller.enqueue(first),
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => reader.cancel(reason),
    }),
  );
  return /^\s*(\{|$)/.test(Buffer.from(first).toString()) ? whole.text() : whole;
}
