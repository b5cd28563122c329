import type { ResponseInputContent, ResponseInputItem } from "openai/resources/responses/responses";
import type { Piece } from "../provider/answer.ts";
import { callParams } from "../provider/call-params.ts";
import type { Json } from "../provider/json.ts";
import { isImage, isKnown, type Media, urlOf } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import type { Turn } from "../provider/turns.ts";
import type { OpenAIOptions } from "./openai-tool.ts";
import { outputFormat } from "./output-format.ts";
import type { OpenAIProfile } from "./profiles.ts";
import { RESPONSES_CHOICE } from "./tool-choice.ts";

/** These models refuse a request for encrypted reasoning. */
const WITHOUT_REASONING = /^(ft:)?(gpt-[34]|chatgpt)|-chat\b/;

export const responsesReads = (media: Media): boolean =>
  isKnown(media) && !/^(audio|video)\/|zip$/.test(media.mediaType);

/** The body of a Responses request. The log is the only truth, so the server is asked to store nothing. */
export function responsesRequest(question: Question, options: OpenAIOptions, profile: OpenAIProfile): Json {
  const { model, maxTokens } = options;
  const { turns, format } = outputFormat(question, profile);
  const { tools: builtIn = [], include = [], ...params } = callParams(options.params, question, RESPONSES_CHOICE);
  // Without `strict: false` this API makes every optional parameter a required one.
  const functions = question.functions.map((spec) => ({ type: "function", ...spec, strict: false }));
  const tools = [...functions, ...(builtIn as unknown[])];
  return {
    model,
    input: turns.flatMap(toItems),
    store: false,
    include: [...(WITHOUT_REASONING.test(model) ? [] : ["reasoning.encrypted_content"]), ...(include as string[])],
    max_output_tokens: maxTokens,
    ...params,
    ...(tools.length > 0 ? { tools } : { tool_choice: undefined }),
    ...(format && { text: { ...(params.text as Json | undefined), format } }),
    stream: question.stream,
  };
}

function toItems({ role, pieces, answers }: Turn): ResponseInputItem[] {
  if (role === "assistant") return pieces.flatMap(toOutputItem);
  const content = pieces.some(({ media }) => media) ? pieces.map(toPart) : pieces.map(({ text }) => text).join("\n\n");
  if (role !== "tool") return [{ role, content }];
  return [{ type: "function_call_output", call_id: answers?.call.id ?? "", output: content }];
}

function toOutputItem({ commentary, text = commentary, call, keep }: Piece): ResponseInputItem[] {
  if (call) return [{ type: "function_call", call_id: call.id, name: call.name, arguments: call.arguments, ...keep }];
  if (text === undefined) return [keep as unknown as ResponseInputItem];
  if (typeof keep?.id !== "string") return text ? [{ role: "assistant", content: text, ...keep }] : [];
  const content = [{ type: "output_text" as const, text, annotations: [] }];
  return [{ type: "message", role: "assistant", status: "completed", content, ...keep, id: keep.id }];
}

function toPart({ text = "", media }: Piece): ResponseInputContent {
  if (!media) return { type: "input_text", text };
  if (isImage(media)) return { type: "input_image", image_url: urlOf(media), detail: "auto" };
  if (media.url) return { type: "input_file", file_url: media.url };
  return { type: "input_file", filename: media.filename ?? "document.pdf", file_data: urlOf(media) };
}
