import type { CompletionUsage } from "openai/resources/completions";
import { type Answer, emptyAnswer, type Piece } from "../provider/answer.ts";
import { BrokenReply, rejectedAnswer, reportedError, unfinished } from "../provider/failure.ts";
import type { Json } from "../provider/json.ts";
import { readPart } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import { type Annotation, type Logprob, logprobOf, sourceOf } from "./annotations.ts";
import { CallFragments, type Fragment } from "./call-fragments.ts";
import { ThinkTags } from "./think-tags.ts";

type Content =
  string | null | readonly { type?: string; text?: string; thinking?: Content; reference_ids?: unknown[] }[];
type Usage = Partial<CompletionUsage> & { prompt_cache_hit_tokens?: number };

interface Delta {
  readonly content?: Content;
  readonly refusal?: string | null;
  readonly reasoning?: unknown;
  readonly reasoning_content?: unknown;
  readonly reasoning_details?: readonly Json[] | null;
  readonly tool_calls?: readonly Fragment[] | null;
  readonly annotations?: readonly Annotation[] | null;
  /** OpenRouter's generated images. */
  readonly images?: readonly { image_url?: { url?: string } }[] | null;
  readonly audio?: { readonly data?: string; readonly transcript?: string } | null;
}

interface Choice {
  readonly index?: number;
  readonly delta?: Delta;
  readonly message?: Delta;
  readonly logprobs?: { readonly content?: readonly Logprob[] | null } | null;
  readonly finish_reason?: string | null;
  /** OpenRouter's: the provider's own word, and its error. */
  readonly native_finish_reason?: string | null;
  readonly error?: unknown;
}

/** A chunk of a stream or a whole completion, as loosely as servers really send them. */
export interface Chunk {
  readonly object?: string;
  readonly choices?: readonly Choice[] | null;
  /** Perplexity's and xAI's sources, which every chunk repeats. */
  readonly citations?: readonly unknown[] | null;
  readonly search_results?: readonly Annotation[] | null;
  readonly usage?: Usage | null;
  readonly x_groq?: { readonly usage?: Usage };
  readonly error?: { readonly message?: string; readonly code?: unknown; readonly type?: unknown } | null;
}

const CUT_OFF = ["length", "model_length", "max_tokens"];
const FAILED = ["error", "abort", "insufficient_system_resource", "network_error"];
const REJECTED = /malformed_function_call|unexpected_tool_call|schema_enforcement_failed/i;

/** Folds Chat Completions chunks into an answer. */
export class ChatReply {
  /** Whether the server has said that the answer is whole. */
  finished = false;
  private readonly answer = emptyAnswer();
  private readonly calls = new CallFragments();
  private readonly details: Json[] = [];
  private readonly images: Piece[] = [];
  private readonly audio: Buffer[] = [];
  private readonly reasoningFields = new Set<string>();
  private readonly content = new ThinkTags((text, kind) => this.write(text, kind));
  private searched: readonly Annotation[] = [];
  private text = "";
  private hasContent = false;
  private failure: Error | undefined;

  constructor(
    private readonly emit: Question["emit"],
    private readonly reportUsage?: Question["reportUsage"],
  ) {}

  add(chunk: Chunk | null): void {
    this.emit("");
    this.count(chunk?.usage ?? chunk?.x_groq?.usage);
    // vLLM sends an error as the chunk itself.
    const { error = chunk?.object === "error" ? (chunk as Chunk["error"]) : undefined, choices } = chunk ?? {};
    const choice = choices?.find((each) => !each?.index);
    if (error || choice?.error) throw reportedError(error || choice?.error);
    const cited = chunk?.search_results ?? chunk?.citations?.flatMap((url) => (typeof url === "string" ? { url } : []));
    if (cited?.length) this.searched = cited;
    if (choice?.delta) this.read(choice.delta);
    else if (choice?.message && !this.hasContent && this.calls.pieces.length === 0) {
      const tool_calls = choice.message.tool_calls?.map((call, index) => ({ ...call, index }));
      this.read({ ...choice.message, tool_calls });
      this.finished = true;
    }
    for (const token of choice?.logprobs?.content ?? []) this.answer.logprobs.push(logprobOf(token));
    if (choice?.finish_reason) this.finish(choice.finish_reason, choice.native_finish_reason ?? "");
  }

  end(): Answer {
    if (this.failure) throw this.failure;
    if (!this.finished) throw unfinished();
    this.content.flush();
    const { answer, text, calls, images } = this;
    const sources = [...answer.sources, ...this.searched.flatMap((each) => sourceOf(each))];
    return { ...answer, sources, pieces: [...this.kept(), { text }, ...images, ...this.speech(), ...calls.pieces] };
  }

  /** A failure is thrown only at the end, because the usage comes after the reason. */
  private finish(reason: string, native: string): void {
    const rejection = [reason, native].find((each) => REJECTED.test(each));
    if (rejection) this.failure = rejectedAnswer(`the model wrote a call that the server rejected (${rejection})`);
    else if (FAILED.includes(reason))
      this.failure = new BrokenReply(`the server gave up on the answer (${native || reason})`);
    if (reason === "content_filter") this.answer.refusal ||= "The provider's content filter stopped this answer.";
    this.answer.truncated ||= CUT_OFF.includes(reason);
    this.finished = true;
  }

  /** What the server needs back. A model that is in a loop of calls reads its own reasoning again. */
  private kept(): Piece[] {
    const { details, reasoningFields, content } = this;
    const inLoop = this.calls.pieces.length > 0;
    // OpenRouter's details say all that its `reasoning` does.
    if (details.length > 0) reasoningFields.delete("reasoning");
    const keep = {
      ...(details.length > 0 && { reasoning_details: details }),
      ...(inLoop && reasoningFields.size > 0 && { echoReasoning: [...reasoningFields] }),
      ...(inLoop && content.tags && { thinkTags: { ...content.tags } }),
    };
    return Object.keys(keep).length > 0 ? [{ keep }] : [];
  }

  private speech(): Piece[] {
    if (this.audio.length === 0) return [];
    // A stream is always raw samples. A whole file in another format says what it is in its first bytes.
    return [readPart({ type: "file", data: Buffer.concat(this.audio), mediaType: "audio/pcm" })];
  }

  private read(delta: Delta): void {
    const { content, refusal, reasoning, reasoning_content, reasoning_details, tool_calls, audio } = delta;
    // A server that fills both fields says the same in each.
    const thought = reasoning_content || reasoning;
    if (typeof thought === "string") this.write(thought, "reasoning");
    if (reasoning_content) this.reasoningFields.add("reasoning_content");
    if (reasoning && typeof reasoning === "string") this.reasoningFields.add("reasoning");
    this.readContent(content || audio?.transcript, "text");
    this.answer.refusal += refusal ?? "";
    if (refusal) this.emit(refusal);
    if (audio?.data) this.audio.push(Buffer.from(audio.data, "base64"));
    for (const detail of reasoning_details ?? []) this.addDetail(detail);
    for (const fragment of tool_calls ?? []) this.calls.add(fragment ?? {});
    for (const annotation of delta.annotations ?? []) this.answer.sources.push(...sourceOf(annotation));
    for (const { image_url: image } of delta.images ?? []) {
      if (image?.url) this.images.push(readPart({ type: "image", url: image.url }));
    }
  }

  private readContent(content: Content | undefined, kind: "text" | "reasoning"): void {
    if (typeof content !== "string") {
      for (const { type, text, thinking, reference_ids: ids = [] } of content ?? []) {
        this.readContent(thinking ?? text, type === "thinking" || type === "reasoning" ? "reasoning" : kind);
        for (const id of ids) this.answer.sources.push({ id: String(id) });
      }
    } else if (kind === "reasoning") this.write(content, kind);
    else {
      this.hasContent ||= content !== "";
      this.content.add(content);
    }
  }

  private write(text: string, kind: "text" | "reasoning"): void {
    if (kind === "text") this.text += text;
    else this.answer.reasoning += text;
    this.emit(text, kind);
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
    this.reportUsage?.(this.answer.usage);
  }
}
