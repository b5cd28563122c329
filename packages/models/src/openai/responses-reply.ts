import type { Response, ResponseOutputItem, ResponseStreamEvent } from "openai/resources/responses/responses";
import { type Answer, emptyAnswer } from "../provider/answer.ts";
import { BrokenReply, reportedError, unfinished } from "../provider/failure.ts";
import type { Question } from "../provider/provider-tool.ts";

/** Passes on the deltas of a Responses stream, and gives the response that ends it. */
export async function readResponseStream(
  events: AsyncIterable<ResponseStreamEvent>,
  emit: Question["emit"],
): Promise<Response> {
  const done: ResponseOutputItem[] = [];
  let last: Response | undefined;
  for await (const event of events) {
    emit("");
    switch (event.type) {
      case "response.output_text.delta":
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
export function readResponse({ output, status, error, incomplete_details, usage }: Response): Answer {
  if (error || status === "failed") throw new BrokenReply(error?.message ?? "the response failed", error?.code);
  if (!Array.isArray(output) || (status && status !== "completed" && status !== "incomplete")) throw unfinished();
  const answer = emptyAnswer();
  // An item's id ties it to the reasoning before it, so ids go back only together with that reasoning.
  const linked = output.some((item) => item.type === "reasoning" && item.encrypted_content);
  for (const item of output) {
    const id = linked ? { id: item.id } : undefined;
    if (item.type === "message") {
      const text = item.content.map((part) => (part.type === "output_text" ? part.text : "")).join("");
      answer.refusal += item.content.map((part) => (part.type === "refusal" ? part.refusal : "")).join("");
      answer.pieces.push({ text, keep: item.phase ? { ...id, phase: item.phase } : id });
    } else if (item.type === "function_call") {
      answer.pieces.push({
        call: { id: item.call_id ?? "", name: item.name, arguments: item.arguments ?? "" },
        keep: id,
      });
    } else if (item.type === "reasoning") {
      const { type, summary = [], content, encrypted_content } = item;
      answer.reasoning += [...summary, ...(content ?? [])].map(({ text }) => text).join("");
      if (encrypted_content) answer.pieces.push({ keep: { type, ...id, summary, encrypted_content } });
    } else if (linked) answer.pieces.push({ keep: { ...item } });
  }
  if (incomplete_details?.reason === "content_filter")
    answer.refusal ||= "The provider's content filter stopped this answer.";
  else answer.truncated = status === "incomplete";
  if (!usage) return answer;
  answer.usage = {
    inputTokens: usage.input_tokens,
    outputTokens: usage.output_tokens,
    cachedInputTokens: usage.input_tokens_details?.cached_tokens,
    cacheWriteTokens: usage.input_tokens_details?.cache_write_tokens,
    reasoningTokens: usage.output_tokens_details?.reasoning_tokens,
  };
  return answer;
}
