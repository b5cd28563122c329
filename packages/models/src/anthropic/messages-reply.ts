import type { ContentBlock, Message, RawMessageStreamEvent, TextCitation } from "@anthropic-ai/sdk/resources/messages";
import type { MessageSource } from "@topica/core";
import { isHttpUrl } from "@topica/core/internal";
import type { Answer, Piece } from "../provider/answer.ts";
import { rejectedAnswer, unfinished } from "../provider/failure.ts";
import type { Question } from "../provider/provider-tool.ts";
import { usageOf } from "./messages-usage.ts";

/** A block, with its input as the text that was streamed. That text may be cut off, or no JSON at all. */
type Block = ContentBlock & { json?: string };
export type Reply = Partial<Pick<Message, "stop_reason" | "stop_details" | "usage" | "container">> & {
  content: Block[];
};

const PAUSED = ["pause_turn", "compaction"];
/** A turn ends as paused only if that happened more often than it may be continued. */
const CUT_OFF = ["max_tokens", "model_context_window_exceeded", ...PAUSED];
/** Such as `schema_enforcement_failed`, which comes with the call that did not fit. */
const REJECTED = /fail|invalid|error/;

export const isPaused = (reply: Reply | undefined): boolean => PAUSED.includes(reply?.stop_reason ?? "");

/** Passes on the deltas of a Messages stream, and puts its message together. */
export async function readMessageStream(
  events: AsyncIterable<RawMessageStreamEvent>,
  emit: Question["emit"],
  onUsage: (soFar: Reply) => void,
): Promise<Reply> {
  const reply: Reply = { content: [] };
  const blocks = new Map<number, Block>();
  for await (const event of events) {
    emit("");
    if (event.type === "message_start") {
      reply.usage = event.message.usage;
      reply.container = event.message.container;
      // A message that resumes a server's own tool can be whole from its start.
      reply.content.push(...(event.message.content ?? []));
      reply.stop_reason = event.message.stop_reason;
      onUsage(reply);
    }
    if (event.type === "content_block_start") {
      const block = { ...event.content_block };
      blocks.set(event.index, block);
      reply.content.push(block);
      if (block.type === "text") emit(block.text);
    }
    if (event.type === "content_block_delta") {
      const [block, { delta }] = [blocks.get(event.index), event];
      if (delta.type === "text_delta" && block?.type === "text") {
        block.text += delta.text;
        emit(delta.text);
      } else if (delta.type === "citations_delta" && block?.type === "text") {
        block.citations = [...(block.citations ?? []), delta.citation];
      } else if (delta.type === "thinking_delta" && block?.type === "thinking") {
        block.thinking += delta.thinking;
        emit(delta.thinking, "reasoning");
      } else if (delta.type === "signature_delta" && block?.type === "thinking") {
        block.signature = (block.signature ?? "") + delta.signature;
      } else if (delta.type === "input_json_delta" && block) block.json = (block.json ?? "") + delta.partial_json;
      else if (String(delta.type) === "compaction_delta" && block) {
        // It carries the block's final values, and not a piece of them.
        Object.assign(block, delta, { type: block.type });
      }
    }
    if (event.type === "message_delta") {
      const counts = Object.entries(event.usage ?? {}).filter(([, count]) => count !== null);
      if (counts.length > 0) reply.usage = { ...reply.usage, ...Object.fromEntries(counts) } as Message["usage"];
      reply.stop_reason = event.delta.stop_reason ?? reply.stop_reason;
      reply.stop_details = event.delta.stop_details ?? reply.stop_details;
      reply.container = event.delta.container ?? reply.container;
      onUsage(reply);
    }
  }
  return reply;
}

/** The messages of one turn as an answer. There are several if the server paused it. */
export function readMessages(replies: readonly Reply[]): Answer {
  const { stop_reason: reason, stop_details } = replies.at(-1) ?? {};
  if (!reason) throw unfinished();
  if (REJECTED.test(reason)) throw rejectedAnswer(`the model wrote an answer that the server rejected (${reason})`);
  const all = replies.flatMap(({ content }) => content);
  // Where the server fell back to another model, the calls before that block are of a turn that was declined.
  const handover = all.findLastIndex(({ type }) => String(type) === "fallback");
  const blocks = all.filter(({ type }, at) => at > handover || type !== "tool_use");
  const truncated = CUT_OFF.includes(reason);
  return {
    pieces: piecesIn(truncated ? withoutOpenCalls(blocks) : blocks),
    reasoning: blocks.map((block) => (block.type === "thinking" ? block.thinking : "")).join(""),
    refusal: reason === "refusal" ? stop_details?.explanation || "The model declined to answer." : "",
    truncated,
    sources: sourcesIn(blocks),
    logprobs: [],
    usage: usageOf(replies),
  };
}

export function piecesIn(blocks: readonly Block[]): Piece[] {
  return blocks.flatMap(({ json, ...block }): Piece[] => {
    if (block.type === "text") {
      const { text, citations } = block;
      return [{ text, keep: citations?.length ? { citations } : undefined }];
    }
    if (block.type === "tool_use") {
      const { id, name, input, caller } = block;
      const call = { id: id ?? "", name, arguments: json || JSON.stringify(input ?? {}) };
      return [{ call, keep: caller && caller.type !== "direct" ? { caller } : undefined }];
    }
    if (block.type === "thinking" && !block.signature) return [];
    return [{ keep: json ? { ...block, input: JSON.parse(json) } : block }];
  });
}

/** A call of a server's own tool is refused later unless its result goes back with it. */
function withoutOpenCalls(blocks: readonly Block[]): Block[] {
  const answered = new Set(blocks.flatMap((block) => ("tool_use_id" in block ? block.tool_use_id : [])));
  return blocks.filter((block) => !(block.type.endsWith("_tool_use") && "id" in block) || answered.has(block.id));
}

/** Citations belong to a whole text block, and the text of an answer is that of its blocks in order. */
function sourcesIn(blocks: readonly Block[]): MessageSource[] {
  let end = 0;
  return blocks.flatMap((block) => {
    if (block.type !== "text") return [];
    const start = end;
    end += block.text.length;
    return (block.citations ?? []).map((citation) => ({
      ...originOf(citation),
      quote: citation.cited_text,
      start,
      end,
    }));
  });
}

function originOf(citation: TextCitation): MessageSource {
  if ("url" in citation) return { url: citation.url, title: citation.title ?? undefined };
  if ("source" in citation) {
    return { [isHttpUrl(citation.source) ? "url" : "id"]: citation.source, title: citation.title ?? undefined };
  }
  const page = "start_page_number" in citation ? citation.start_page_number : undefined;
  return { id: citation.file_id ?? String(citation.document_index), title: citation.document_title ?? undefined, page };
}
