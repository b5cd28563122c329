import type { MessageSource } from "@topica/core";
import { type Answer, emptyAnswer, type Piece, textIn } from "../provider/answer.ts";
import { BrokenReply, rejectedAnswer, reportedError, unfinished } from "../provider/failure.ts";
import { isJsonObject, type Json } from "../provider/json.ts";
import type { Media } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import { tooManyBytes } from "../provider/response-limit.ts";
import type { Citation, Ending, FileData, GenerateResult, Part, Source, Warning } from "./specification.ts";

const REJECTED = /^(MALFORMED_FUNCTION_CALL|UNEXPECTED_TOOL_CALL|TOO_MANY_TOOL_CALLS|schema_enforcement_failed)$/;
/** What a part counts towards the limit on a response's size beside its content, as an event's frame would. */
const PART_BYTES = 64;

type PartOf<Type> = Extract<Part, { type: Type }>;

/** A whole answer as the parts that a stream would have had. */
export function* partsOf({ content, warnings, finishReason, usage }: GenerateResult): Iterable<Part> {
  yield { type: "stream-start", warnings };
  for (const [at, part] of content.entries()) {
    if (part.type === "text" || part.type === "reasoning") {
      yield { ...part, type: `${part.type}-end`, id: String(at), delta: part.text };
    } else yield part;
  }
  yield { type: "finish", finishReason, usage };
}

/** Folds a model's parts into an answer. */
export async function readParts(
  parts: AsyncIterable<Part> | Iterable<Part>,
  question: Question,
  warn: (warning: Warning) => void,
): Promise<Answer> {
  const reply = new Reply(question);
  let size = 0;
  for await (const part of parts) {
    size += PART_BYTES + ("delta" in part ? (part.delta?.length ?? 0) : 0);
    if (size > question.maxBytes) throw tooManyBytes(question.maxBytes);
    if (part.type === "stream-start") for (const warning of part.warnings ?? []) warn(warning);
    else if (part.type !== "ping") reply.add(part);
  }
  return reply.end();
}

class Reply {
  private readonly answer = emptyAnswer();
  /** The blocks of text and reasoning that are open. Each kind has ids of its own. */
  private readonly blocks = new Map<string, Piece>();
  /** The names of calls that have begun and not arrived whole, by id. */
  private readonly begun = new Map<string, string>();
  private finishReason: Ending["finishReason"];

  constructor(private readonly question: Question) {}

  add(part: Part): void {
    const { pieces, sources } = this.answer;
    this.question.emit("");
    switch (part.type) {
      case "text-start":
      case "text-delta":
      case "text-end":
        this.addText(this.block("text", part), part);
        break;
      case "reasoning-start":
      case "reasoning-delta":
      case "reasoning-end":
        this.addReasoning(this.block("reasoning", part), part.delta ?? "");
        break;
      case "tool-input-start":
        this.begun.set(part.id, part.toolName);
        break;
      case "tool-call":
        this.begun.delete(part.toolCallId);
        pieces.push(callPiece(part));
        break;
      case "tool-result":
        if (!part.preliminary) pieces.push(resultPiece(part));
        break;
      case "file":
        // Only Gemini wants its own image back in its own turn, and it signs those.
        pieces.push({ media: toMedia(part), keep: optionsOf(part) });
        break;
      case "reasoning-file":
        pieces.push({ keep: { type: part.type, media: toMedia(part), ...optionsOf(part) } });
        break;
      case "custom":
        pieces.push({ keep: { type: part.type, kind: part.kind, ...optionsOf(part) } });
        break;
      case "source":
        sources.push(toSource(part));
        break;
      case "tool-approval-request":
        throw new BrokenReply("a tool of the provider waits for an approval. Turn that off in its settings", "invalid");
      case "error":
        throw part.error instanceof Error ? part.error : reportedError(part.error);
      case "finish":
        this.finish(part);
    }
  }

  end(): Answer {
    const { answer } = this;
    const { unified, raw } = this.finishReason ?? {};
    if (REJECTED.test(raw ?? "")) throw rejectedAnswer(`the model wrote a call that the server rejected (${raw})`);
    // A provider whose stream was cut still reports an ending, but has no word of the server's for it.
    if (!unified || (unified === "other" && !raw)) throw unfinished();
    const why = raw ?? unified;
    if (unified === "error" || unified === "interrupted") {
      throw new BrokenReply(`the server gave up on the answer (${why})`);
    }
    if (unified === "content-filter") return { ...answer, refusal: `The provider stopped this answer (${why}).` };
    if (unified !== "length") return answer;
    const cutOff = [...this.begun].map(([id, name]) => ({ call: { id, name, arguments: "" } }));
    return { ...answer, pieces: [...answer.pieces, ...cutOff], truncated: true };
  }

  /** The piece that a part belongs to, with the part's metadata merged in. A signature often comes last. */
  private block(kind: "text" | "reasoning", part: Part & { readonly id: string }): Piece {
    const key = `${kind} ${part.id}`;
    let piece = this.blocks.get(key);
    if (!piece) {
      piece = kind === "text" ? { text: "" } : { keep: { type: kind, text: "" } };
      this.answer.pieces.push(piece);
      this.blocks.set(key, piece);
    }
    if (part.type.endsWith("-end")) this.blocks.delete(key);
    if (!part.providerMetadata) return piece;
    const providerOptions = { ...(piece.keep?.providerOptions as Record<string, Json>) };
    for (const [name, fields] of Object.entries(part.providerMetadata)) {
      providerOptions[name] = { ...providerOptions[name], ...asJson(fields) };
    }
    piece.keep = { ...piece.keep, providerOptions };
    return piece;
  }

  private addText(piece: Piece, { delta = "", citations = [] }: { delta?: string; citations?: readonly Citation[] }) {
    const { pieces, sources } = this.answer;
    piece.text += delta;
    this.question.emit(delta);
    if (citations.length === 0) return;
    const offset = textIn(pieces.slice(0, pieces.indexOf(piece))).length;
    for (const { source, citedText, startIndex = 0, endIndex = piece.text?.length ?? 0 } of citations) {
      sources.push({ ...toSource(source), quote: citedText, start: offset + startIndex, end: offset + endIndex });
    }
  }

  private addReasoning({ keep = {} }: Piece, delta: string): void {
    keep.text += delta;
    this.answer.reasoning += delta;
    this.question.emit(delta, "reasoning");
  }

  private finish({ finishReason, usage }: Ending): void {
    this.finishReason = finishReason;
    const { inputTokens: input, outputTokens: output } = usage ?? {};
    if (input?.total === undefined && output?.total === undefined) return;
    this.answer.usage = {
      inputTokens: input?.total ?? 0,
      outputTokens: output?.total ?? 0,
      cachedInputTokens: input?.cacheRead,
      cacheWriteTokens: input?.cacheWrite,
      reasoningTokens: output?.reasoning,
    };
    this.question.reportUsage(this.answer.usage);
  }
}

/** Metadata is stored, and some providers put instances of classes into it. */
const asJson = <T>(value: T): T => JSON.parse(JSON.stringify(value ?? null));

/** What a provider gave as metadata, it takes back as options. */
const optionsOf = ({ providerMetadata }: Part): Json | undefined =>
  providerMetadata && { providerOptions: asJson(providerMetadata) };

function callPiece(part: PartOf<"tool-call">): Piece {
  const { type, toolCallId, toolName, input, providerExecuted } = part;
  if (!providerExecuted) return { call: { id: toolCallId, name: toolName, arguments: input }, keep: optionsOf(part) };
  const parsed = isJsonObject(input) ? JSON.parse(input) : {};
  return { keep: { type, toolCallId, toolName, input: parsed, providerExecuted, ...optionsOf(part) } };
}

/** The result of a tool that the provider ran itself. */
function resultPiece(part: PartOf<"tool-result">): Piece {
  const { type, toolCallId, toolName, result, isError } = part;
  const output = { type: isError ? "error-json" : "json", value: asJson(result) };
  return { keep: { type, toolCallId, toolName, output, ...optionsOf(part) } };
}

function toMedia({ mediaType, data }: { readonly mediaType: string; readonly data: FileData }): Media {
  const file = { mediaType, filename: undefined };
  if (typeof data === "string") return { ...file, base64: data };
  if (data instanceof Uint8Array) return { ...file, base64: Buffer.from(data).toString("base64") };
  return "url" in data ? { ...file, url: String(data.url) } : toMedia({ mediaType, data: data.data });
}

/** The id of a page is random, and would keep its repeats apart. */
const toSource = ({ id, url, title }: Source): MessageSource => (url ? { url, title } : { id, title });
