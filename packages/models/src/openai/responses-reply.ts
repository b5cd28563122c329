import type {
  Response,
  ResponseOutputItem,
  ResponseOutputMessage,
  ResponseStreamEvent,
} from "openai/resources/responses/responses";
import { type Answer, emptyAnswer, textIn } from "../provider/answer.ts";
import { BrokenReply, reportedError, unfinished } from "../provider/failure.ts";
import type { Json } from "../provider/json.ts";
import { readPart } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import { logprobOf, sourceOf } from "./annotations.ts";

/** Items that ask the client to act. They are answered only if the server sends an output with the same call id. */
const FOR_THE_CLIENT = /^(mcp_approval_request|(computer|local_shell|shell|apply_patch|custom_tool)_call)$/;

/** Passes on the deltas of a Responses stream, and gives the response that ends it. */
export async function readResponseStream(
  events: AsyncIterable<ResponseStreamEvent>,
  emit: Question["emit"],
): Promise<Response> {
  const done: ResponseOutputItem[] = [];
  let last: Response | undefined;
  let inCommentary = false;
  for await (const event of events) {
    emit("");
    switch (event.type) {
      case "response.output_item.added":
        inCommentary = event.item?.type === "message" && event.item.phase === "commentary";
        break;
      case "response.output_text.delta":
        // Readers put text deltas together as the answer, which commentary is not.
        emit(event.delta, inCommentary ? "reasoning" : "text");
        break;
      case "response.refusal.delta":
        emit(event.delta);
        break;
      case "response.reasoning_summary_text.delta":
      case "response.reasoning_text.delta":
        emit(event.delta, "reasoning");
        break;
      case "response.output_item.done":
        done.push(event.item);
        break;
      case "error":
        throw reportedError(event);
      case "response.completed":
      case "response.incomplete":
      case "response.failed":
        last = event.response;
    }
  }
  if (!last) throw unfinished();
  // Some servers leave the items out of the last event.
  return last.output?.length ? last : { ...last, output: done };
}

/** A whole response as an answer. */
export function readResponse(response: Response, { reportUsage }: Question): Answer {
  const { output, status, error, incomplete_details } = response;
  const answer = { ...emptyAnswer(), usage: usageOf(response) };
  reportUsage(answer.usage);
  if (error || status === "failed") throw new BrokenReply(error?.message ?? "the response failed", error?.code);
  if (!Array.isArray(output) || (status && status !== "completed" && status !== "incomplete")) throw unfinished();
  if (status !== "incomplete") refuseOpenRequests(output);
  // An item's id ties it to the reasoning before it, so ids go back only together with that reasoning. An image's
  // item is refused unless the server stored it, so the reasoning that leads to one cannot go back either.
  const linked =
    output.some((item) => item.type === "reasoning" && item.encrypted_content) &&
    !output.some((item) => item.type === "image_generation_call");
  const inLoop = output.some((item) => item.type === "function_call");
  for (const item of output) {
    const id = linked ? { id: item.id } : undefined;
    if (item.type === "message") addMessage(answer, item, id);
    else if (item.type === "function_call") {
      const call = { id: item.call_id ?? "", name: item.name, arguments: item.arguments ?? "" };
      answer.pieces.push({ call, keep: item.namespace ? { ...id, namespace: item.namespace } : id });
    } else if (item.type === "reasoning") {
      const { type, summary = [], content, encrypted_content } = item;
      answer.reasoning += [...summary, ...(content ?? [])].map(({ text }) => text).join("");
      if (encrypted_content && linked) answer.pieces.push({ keep: { type, ...id, summary, encrypted_content } });
      // Servers of open models send their reasoning as plain text.
      else if (content?.length && inLoop) answer.pieces.push({ keep: { type, id: item.id, summary, content } });
    } else if (item.type === "image_generation_call") {
      if (item.result) answer.pieces.push(readPart({ type: "image", data: item.result, mediaType: "image/png" }));
    } else if (linked || item.type === "compaction") answer.pieces.push({ keep: { ...item } });
  }
  if (incomplete_details?.reason === "content_filter")
    answer.refusal ||= "The provider's content filter stopped this answer.";
  else answer.truncated = status === "incomplete";
  return answer;
}

function addMessage(answer: Answer, { content, phase }: ResponseOutputMessage, id: Json | undefined): void {
  const isCommentary = phase === "commentary";
  const start = textIn(answer.pieces).length;
  let text = "";
  for (const part of content) {
    if (part.type === "refusal") answer.refusal += part.refusal;
    if (part.type !== "output_text") continue;
    const sources = (part.annotations ?? []).flatMap((annotation) => sourceOf(annotation, start + text.length));
    for (const source of sources)
      answer.sources.push(isCommentary ? { ...source, start: undefined, end: undefined } : source);
    for (const token of isCommentary ? [] : (part.logprobs ?? [])) answer.logprobs.push(logprobOf(token));
    text += part.text;
  }
  answer.pieces.push({ ...(isCommentary ? { commentary: text } : { text }), keep: phase ? { ...id, phase } : id });
}

function refuseOpenRequests(output: readonly ResponseOutputItem[]): void {
  const answered = new Set(
    output.flatMap((item) => (item.type.endsWith("_output") && "call_id" in item ? item.call_id : [])),
  );
  const open = output.find(
    (item) =>
      (FOR_THE_CLIENT.test(item.type) || (item.type === "tool_search_call" && item.execution === "client")) &&
      !("call_id" in item && answered.has(item.call_id)),
  );
  if (!open) return;
  const advice =
    open.type === "mcp_approval_request"
      ? `Set require_approval: "never" on that tool, or connect the server through topica/mcp, where needsApproval makes a wait`
      : "Take that tool out of params, and offer a function in its place";
  throw new BrokenReply(
    `it waits for the client to answer its ${open.type}, which Topica cannot do. ${advice}`,
    "invalid_tool",
  );
}

function usageOf({ usage }: Response): Answer["usage"] {
  if (!usage) return undefined;
  return {
    inputTokens: usage.input_tokens,
    outputTokens: usage.output_tokens,
    cachedInputTokens: usage.input_tokens_details?.cached_tokens,
    cacheWriteTokens: usage.input_tokens_details?.cache_write_tokens,
    reasoningTokens: usage.output_tokens_details?.reasoning_tokens,
  };
}
