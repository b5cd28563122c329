import type { Anthropic } from "@anthropic-ai/sdk";
import type { Middleware } from "@anthropic-ai/sdk/core/middleware";
import type { RawMessageStreamEvent } from "@anthropic-ai/sdk/resources/messages";
import type { Answer } from "../provider/answer.ts";
import { once } from "../provider/endpoint.ts";
import type { Json } from "../provider/json.ts";
import { wellFormed } from "../provider/json.ts";
import type { Question } from "../provider/provider-tool.ts";
import { limitResponse } from "../provider/response-limit.ts";
import type { AnthropicOptions } from "./anthropic-tool.ts";
import { isPaused, piecesIn, type Reply, readMessageStream, readMessages } from "./messages-reply.ts";
import { continuation, messagesRequest } from "./messages-request.ts";
import { usageOf } from "./messages-usage.ts";
import { FRESH_START, isStaleThinking, isThinking, withValidThinking } from "./signed-thinking.ts";

/** Each is a paid request, and no budget is checked between them. */
const MAX_CONTINUATIONS = 10;

/** One turn of a model. If the API refuses the prompt's earlier thinking, it is asked again without that. */
export async function askMessages(client: Anthropic, question: Question, options: AnthropicOptions): Promise<Answer> {
  const requestOf = (startAfresh: boolean) =>
    messagesRequest({ ...question, turns: withValidThinking(question.turns, startAfresh) }, options);
  const request = requestOf(false);
  const first = await send(client, request, question).catch((error: unknown) => {
    if (!isStaleThinking(error) || !question.turns.some(({ pieces }) => pieces.some(isThinking))) throw error;
  });
  if (first) return finish(client, request, first, question);

  const fresh = requestOf(true);
  const answer = await finish(client, fresh, await send(client, fresh, question), question);
  return { ...answer, pieces: [...answer.pieces, FRESH_START] };
}

/** The server pauses a long turn of its own tools, or after a compaction, and goes on when it gets that turn back as it is. */
async function finish(client: Anthropic, request: Json, first: Reply, question: Question): Promise<Answer> {
  const replies = [first];
  while (isPaused(replies.at(-1)) && replies.length <= MAX_CONTINUATIONS) {
    const pieces = piecesIn(replies.flatMap(({ content }) => content));
    const container = replies.findLast((reply) => reply.container)?.container?.id;
    replies.push(await send(client, continuation(request, pieces, container), question, replies));
  }
  return readMessages(replies);
}

async function send(
  client: Anthropic,
  request: Json,
  question: Question,
  before: readonly Reply[] = [],
): Promise<Reply> {
  const { signal, stream, emit, reportUsage, maxBytes } = question;
  const count = (reply: Reply) => reportUsage(usageOf([...before, reply]));
  // This reaches a client of the user's own, whose `fetch` is not ours.
  const limit: Middleware = async (sent, next) => limitResponse(await next(sent), maxBytes);
  const options = { ...once(signal), streamIdleTimeout: null, middleware: [limit] };
  const result: unknown = await client.messages.create(wellFormed(request) as never, options);
  emit("");
  if (stream) return readMessageStream(result as AsyncIterable<RawMessageStreamEvent>, emit, count);
  count(result as Reply);
  return result as Reply;
}
