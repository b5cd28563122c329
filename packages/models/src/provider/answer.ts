import type { ContentPart, Message, MessageSource, ModelReply, TokenLogprob, ToolCall } from "@topica/core";
import type { Json } from "./json.ts";
import type { Media } from "./media.ts";

/** One block of a message. `keep` is what its provider needs back with it, or, alone, the whole of a foreign block. */
export interface Piece {
  text?: string;
  /** What the model said on the way to its answer. */
  commentary?: string;
  media?: Media;
  call?: ToolCall;
  keep?: Json | undefined;
}

/** What a provider's response comes to. */
export interface Answer {
  pieces: Piece[];
  reasoning: string;
  refusal: string;
  truncated: boolean;
  sources: MessageSource[];
  logprobs: TokenLogprob[];
  /** What the provider wants shown with its sources, in its own form. It is never sent back. */
  grounding?: Json;
  usage: ModelReply["usage"];
}

/** A piece as `providerData` holds it: text, calls and media are in the message, so this has only a length or a place. */
interface Slot {
  readonly length?: number;
  readonly call?: number;
  readonly media?: number;
  readonly commentary?: string;
  readonly keep?: Json;
}

export const emptyAnswer = (): Answer => ({
  pieces: [],
  reasoning: "",
  refusal: "",
  truncated: false,
  sources: [],
  logprobs: [],
  usage: undefined,
});
export const textIn = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text ?? "").join("");
export const callsIn = (pieces: readonly Piece[]): ToolCall[] => pieces.flatMap(({ call }) => call ?? []);
export const commentaryIn = (pieces: readonly Piece[]): string =>
  pieces.flatMap(({ commentary }) => commentary || []).join("\n\n");

/** An answer as a message. What must go back to the provider is kept, in its order, under `key`. */
export function toMessage(answer: Answer, key: string): Message {
  const { reasoning, refusal, truncated, logprobs, grounding } = answer;
  // The calls of a refused turn may be half made.
  const pieces = refusal ? answer.pieces.filter(({ call }) => !call) : answer.pieces;
  const toolCalls = callsIn(pieces);
  const commentary = commentaryIn(pieces);
  const sources = distinct(answer.sources);
  const slots = slotsOf(pieces);
  const providerData = {
    ...(!refusal && slots.some(({ keep }) => keep) && { [key]: slots }),
    ...(grounding && { [`${key}.grounding`]: grounding }),
  };
  const text = textIn(pieces) || (toolCalls.length > 0 || refusal ? null : "");
  return {
    role: "assistant",
    content: pieces.some(({ media }) => media) ? pieces.flatMap(toPart) : text,
    ...(toolCalls.length > 0 && { toolCalls }),
    ...(reasoning && { reasoning }),
    ...(commentary && { commentary }),
    ...(refusal && { refusal }),
    ...(truncated && { truncated }),
    ...(sources.length > 0 && { sources }),
    ...(logprobs.length > 0 && { logprobs }),
    ...(Object.keys(providerData).length > 0 && { providerData }),
  };
}

function slotsOf(pieces: readonly Piece[]): Slot[] {
  let [calls, files] = [0, 0];
  return pieces.flatMap(({ text, commentary, call, media, keep }): Slot[] => {
    const kept = keep && { keep };
    if (call) return [{ call: calls++, ...kept }];
    if (media) return [{ media: files++, ...kept }];
    if (commentary !== undefined) return [{ commentary, ...kept }];
    if (text !== undefined) return [{ length: text.length, ...kept }];
    return kept ? [kept] : [];
  });
}

/** Sources without repeats and without empty fields. Streams repeat them, and providers send `null` for "none". */
function distinct(sources: readonly MessageSource[]): MessageSource[] {
  const filled = sources.map((source) => Object.entries(source).filter(([, value]) => (value ?? "") !== ""));
  return [...new Map(filled.map((fields) => [JSON.stringify(fields), Object.fromEntries(fields)])).values()];
}

function toPart({ text, media }: Piece): ContentPart[] {
  if (!media) return text ? [{ type: "text", text }] : [];
  const { mediaType, base64: data, url } = media;
  return [{ type: mediaType.startsWith("image/") ? "image" : "file", mediaType, ...(url ? { url } : { data }) }];
}

/** The way back from `toMessage`. If the message was edited since, the foreign blocks come first. */
export function piecesOf(text: string, calls: readonly ToolCall[], files: readonly Piece[], kept: unknown): Piece[] {
  const slots = (Array.isArray(kept) ? kept : []) as Slot[];
  const callSlots = slots.filter(({ call }) => call !== undefined);
  const fileSlots = slots.filter(({ media }) => media !== undefined);
  const fileAt = (at: number): Piece => {
    const piece = files[at] ?? {};
    return piece.media && fileSlots.length === files.length ? { ...piece, keep: fileSlots[at]?.keep } : piece;
  };
  if (slots.reduce((sum, { length = 0 }) => sum + length, 0) !== text.length || callSlots.length !== calls.length) {
    const foreign = slots.filter(({ length, call, media }) => (length ?? call ?? media) === undefined);
    return [
      ...foreign.map(({ commentary, keep }) => ({ commentary, keep })),
      ...(text ? [{ text }] : []),
      ...files.map((_, at) => fileAt(at)),
      ...calls.map((call, at) => ({ call, keep: callSlots.length === calls.length ? callSlots[at]?.keep : undefined })),
    ];
  }
  let end = 0;
  const placed = slots.flatMap(({ length, call, media, commentary, keep }): Piece[] => {
    if (call !== undefined) return [{ call: calls[call], keep }];
    if (media !== undefined) return media < files.length ? [fileAt(media)] : [];
    if (length === undefined) return [{ commentary, keep }];
    end += length;
    return [{ text: text.slice(end - length, end), keep }];
  });
  return [...placed, ...files.slice(fileSlots.length)];
}
