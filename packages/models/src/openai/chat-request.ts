import type { FunctionSpec } from "@topica/core";
import type { ChatCompletionContentPart, ChatCompletionMessageParam } from "openai/resources/chat/completions";
import { type Piece, textIn } from "../provider/answer.ts";
import { callParams } from "../provider/call-params.ts";
import { framed } from "../provider/framing.ts";
import type { Json } from "../provider/json.ts";
import { isImage, type Media, PDF, urlOf } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import { reusable } from "../provider/request-bytes.ts";
import { FOREIGN_SIGNATURE } from "../provider/signatures.ts";
import { hasMedia, say, type Turn } from "../provider/turns.ts";
import type { OpenAIOptions } from "./openai-tool.ts";
import { outputFormat } from "./output-format.ts";
import type { OpenAIProfile } from "./profiles.ts";
import { CHAT_CHOICE } from "./tool-choice.ts";

const AUDIO: Readonly<Record<string, "wav" | "mp3">> = { "audio/wav": "wav", "audio/mpeg": "mp3", "audio/mp3": "mp3" };

export function chatAccepts(media: Media, { documents }: OpenAIProfile): boolean {
  if (media.mediaType === PDF) return !media.url || documents === "document_url";
  return isImage(media) || (!media.url && Object.hasOwn(AUDIO, media.mediaType));
}

/** The body of a Chat Completions request. */
export function chatRequest(question: Question, options: OpenAIOptions, profile: OpenAIProfile): Json {
  const { functions, stream, workarounds } = question;
  const { turns, format } = outputFormat(question, profile);
  const { type, ...json_schema } = format ?? {};
  const shown = withMediaShown(turns);
  const { tools: builtIn = [], ...params } = callParams(options.params, question, CHAT_CHOICE);
  const offered = [...functions.map(toolFor), ...(builtIn as unknown[])];
  const limit = options.maxTokens ?? params.max_completion_tokens ?? params.max_tokens;
  const usualField =
    profile.maxTokensField ?? ("max_completion_tokens" in params ? "max_completion_tokens" : "max_tokens");
  const otherField = usualField === "max_tokens" ? "max_completion_tokens" : "max_tokens";
  const limitField = workarounds.has("otherLimitName") ? otherField : usualField;
  const asksForUsage = stream && profile.streamUsage && !workarounds.has("noStreamUsage");
  return {
    model: options.model,
    messages: (profile.alternateRoles ? alternating(shown) : shown).map((turn) => messageFor(turn, profile)),
    ...(type && { response_format: type === "json_schema" ? { type, json_schema } : { type } }),
    ...(asksForUsage && { stream_options: { include_usage: true } }),
    ...params,
    ...(offered.length > 0 ? { tools: offered } : { tool_choice: undefined, parallel_tool_calls: undefined }),
    ...{ max_tokens: undefined, max_completion_tokens: undefined, [limitField]: limit },
    stream,
  };
}

const tools = new WeakMap<FunctionSpec, Json>();
const messages = new WeakMap<Turn, ChatCompletionMessageParam>();

function toolFor(spec: FunctionSpec): Json {
  if (!tools.has(spec)) tools.set(spec, reusable({ type: "function", function: spec }));
  return tools.get(spec) as Json;
}

/** `toTurns` returns the same turn for a message in each round, and a turn belongs to one model, so to one profile. */
function messageFor(turn: Turn, profile: OpenAIProfile): ChatCompletionMessageParam {
  let message = messages.get(turn);
  if (message) return message;
  message = reusable(toMessage(turn, profile));
  messages.set(turn, message);
  return message;
}

/** A tool message holds only text, so the images and files of a turn's results follow them as the user's. */
function withMediaShown(turns: readonly Turn[]): readonly Turn[] {
  if (!turns.some(hasMedia)) return turns;
  const held: Piece[] = [];
  return turns.flatMap((turn, at) => {
    if (turn.role !== "tool") return turn;
    const media = turn.pieces.filter((piece) => piece.media);
    if (media.length > 0) held.push({ text: `From the result of ${turn.answers?.call.name}:` }, ...media);
    return held.length > 0 && turns[at + 1]?.role !== "tool" ? [turn, { role: "user", pieces: held.splice(0) }] : turn;
  });
}

function alternating(all: readonly Turn[]): Turn[] {
  const { system, turns } = framed(all);
  const result = system ? [say("system", system)] : [];
  for (const turn of turns) {
    const before = turn.role === "user" ? result.at(-1)?.role : undefined;
    if (before === "tool") result.push(say("assistant", "I have the results."));
    result.push(before === "user" ? { role: "user", pieces: [...(result.pop()?.pieces ?? []), ...turn.pieces] } : turn);
  }
  return result;
}

function toMessage(turn: Turn, profile: OpenAIProfile): ChatCompletionMessageParam {
  const { role, pieces } = turn;
  if (role === "assistant") return toAssistantMessage(turn, profile);
  const content = pieces.flatMap(({ text }) => text ?? []).join("\n\n");
  if (role === "tool")
    return { role, tool_call_id: turn.answers?.call.id ?? "", content: content || "(attached below)" };
  return role === "user" && pieces.some(({ media }) => media)
    ? { role, content: pieces.map((piece) => toPart(piece, profile) as ChatCompletionContentPart) }
    : { role, content };
}

function toAssistantMessage({ pieces, reasoning = "" }: Turn, profile: OpenAIProfile): ChatCompletionMessageParam {
  const { echoReasoning, thinkTags, ...kept } = pieces.find(({ call, keep }) => keep && !call)?.keep ?? {};
  const { sendReasoning, thoughtSignatures } = profile;
  const calls = pieces.filter(({ call }) => call);
  const unsigned = thoughtSignatures && !calls[0]?.keep;
  const tool_calls = calls.map(({ call, keep }, at) => ({
    id: call?.id as string,
    type: "function" as const,
    function: { name: call?.name as string, arguments: call?.arguments as string },
    ...(unsigned && at === 0 ? { extra_content: { google: { thought_signature: FOREIGN_SIGNATURE } } } : keep),
  }));
  const echoes = sendReasoning !== "never";
  // `true` stands for the usual field alone.
  const cameIn = echoReasoning === true ? ["reasoning_content"] : ((echoReasoning ?? []) as string[]);
  const fields = [...(sendReasoning === "always" ? ["reasoning_content"] : []), ...(echoes ? cameIn : [])];
  const tags = echoes ? (thinkTags as { open: string; close: string } | undefined) : undefined;
  return {
    role: "assistant",
    content: `${tags ? `${tags.open}${reasoning}${tags.close}` : ""}${textIn(pieces)}` || null,
    ...(tool_calls.length > 0 && { tool_calls }),
    ...Object.fromEntries(fields.map((field) => [field, reasoning])),
    ...kept,
  };
}

function toPart({ text = "", media }: Piece, { documents }: OpenAIProfile): ChatCompletionContentPart | Json {
  if (!media) return { type: "text", text };
  if (isImage(media)) return { type: "image_url", image_url: { url: urlOf(media) } };
  const format = AUDIO[media.mediaType];
  if (format) return { type: "input_audio", input_audio: { data: media.base64 as string, format } };
  if (documents === "document_url")
    return { type: "document_url", document_url: urlOf(media), document_name: media.filename };
  return { type: "file", file: { filename: media.filename ?? "document.pdf", file_data: urlOf(media) } };
}
