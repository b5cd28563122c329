import type { CompletionUsage } from "openai/resources/completions";
import { type Answer, emptyAnswer } from "../provider/answer.ts";
import { BrokenReply, reportedError, unfinished } from "../provider/failure.ts";
import type { Json } from "../provider/json.ts";
import type { Question } from "../provider/provider-tool.ts";
import { CallFragments, type Fragment } from "./call-fragments.ts";

type Content = string | null | readonly { type?: string; text?: string; thinking?: Content }[];
type Usage = Partial<CompletionUsage> & { prompt_cache_hit_tokens?: number };

interface Delta {
  readonly content?: Content;
  readonly refusal?: string | null;
  readonly reasoning?: unknown;
  readonly reasoning_content?: unknown;
  readonly reasoning_details?: readonly Json[] | null;
  readonly tool_calls?: readonly Fragment[] | null;
}

/** A chunk of a stream or a whole completion, as loosely as servers really send them. */
export interface Chunk {
  readonly object?: string;
  readonly choices?:
    | readonly { index?: number; delta?: Delta; message?: Delta; finish_reason?: string | null }[]
    | null;
  readonly usage?: Usage | null;
  readonly x_groq?: { readonly usage?: Usage };
  readonly error?: { readonly message?: string; readonly code?: unknown; readonly type?: unknown } | null;
}

const CUT_OFF = ["length", "model_length", "max_tokens"];
const FAILED = ["error", "abort", "insufficient_system_resource"];

/** Folds Chat Completions chunks into an answer. */
export class ChatReply {
  /** Whether the server has said that the answer is whole. */
  finished = false;
  private readonly answer = emptyAnswer();
  private readonly calls = new CallFragments();
  private readonly details: Json[] = [];
  private text = "";
  private echoReasoning = false;

  constructor(private readonly emit: Question["emit"]) {}

  add(chunk: Chunk | null): void {
    this.emit("");
    // vLLM sends an error as the chunk itself.
    const { error = chunk?.object === "error" ? (chunk as Chunk["error"]) : undefined, choices } = chunk ?? {};
    if (error) throw reportedError(error);
    this.count(chunk?.usage ?? chunk?.x_groq?.usage);
    const choice = choices?.find((each) => !each?.index);
    if (choice?.delta) this.read(choice.delta);
    else if (choice?.message && !this.text && this.calls.pieces.length === 0) {
      const tool_calls = choice.message.tool_calls?.map((call, index) => ({ ...call, index }));
      this.read({ ...choice.message, tool_calls });
      this.finished = true;
    }
    const reason = choice?.finish_reason;
    if (!reason) return;
    if (FAILED.includes(reason)) throw new BrokenReply(`the server gave up on the answer (${reason})`);
    if (reason === "content_filter") this.answer.refusal ||= "The provider's content filter stopped this answer.";
    this.answer.truncated ||= CUT_OFF.includes(reason);
    this.finished = true;
  }

  end(): Answer {
    if (!this.finished) throw unfinished();
    const { text, details, calls } = this;
    const keep = {
      ...(details.length > 0 && { reasoning_details: details }),
      ...(this.echoReasoning && calls.pieces.length > 0 && { echoReasoning: true }),
    };
    return { ...this.answer, pieces: [...(Object.keys(keep).length > 0 ? [{ keep }] : []), { text }, ...calls.pieces] };
  }

  private read({ content, refusal, reasoning, reasoning_content, reasoning_details, tool_calls }: Delta): void {
    // A server that fills both fields says the same in each.
    const thought = reasoning_content || reasoning;
    if (typeof thought === "string") this.write(thought, "reasoning");
    this.echoReasoning ||= Boolean(reasoning_content);
    this.write(content, "text");
    this.answer.refusal += refusal ?? "";
    if (refusal) this.emit(refusal);
    for (const detail of reasoning_details ?? []) this.addDetail(detail);
    for (const fragment of tool_calls ?? []) this.calls.add(fragment ?? {});
  }

  private write(content: Content | undefined, kind: "text" | "reasoning"): void {
    if (typeof content !== "string") {
      for (const { type, text, thinking } of content ?? []) {
        this.write(thinking ?? text, type === "thinking" || type === "reasoning" ? "reasoning" : kind);
      }
      return;
    }
    if (kind === "text") this.text += content;
    else this.answer.reasoning += content;
    this.emit(content, kind);
  }

  /** OpenRouter streams a signed block in fragments, and needs it back whole. */
  private addDetail(detail: Json): void {
    const last = this.details.at(-1);
    const field =
      detail.type === "reasoning.text" ? "text" : detail.type === "reasoning.summary" ? "summary" : undefined;
    if (!field || !last || last.type !== detail.type || last.index !== detail.index || last.signature) {
      this.details.push({ ...detail });
      return;
    }
    const filled = Object.fromEntries(Object.entries(detail).filter(([, value]) => value));
    Object.assign(last, filled, { [field]: `${last[field] ?? ""}${detail[field] ?? ""}` });
  }

  private count(usage: Usage | null | undefined): void {
    const {
      prompt_tokens: inputTokens = 0,
      completion_tokens: outputTokens = 0,
      total_tokens: total = 0,
    } = usage ?? {};
    // Zeros are a placeholder, as no call is free.
    if (!usage || !(inputTokens || outputTokens)) return;
    this.answer.usage = {
      inputTokens,
      // Gemini and xAI count reasoning only in the total.
      outputTokens: Math.max(outputTokens, total - inputTokens),
      cachedInputTokens: usage.prompt_tokens_details?.cached_tokens ?? usage.prompt_cache_hit_tokens,
      cacheWriteTokens: usage.prompt_tokens_details?.cache_write_tokens,
      reasoningTokens: usage.completion_tokens_details?.reasoning_tokens,
    };
  }
}
