import type { ContentBlockParam, MessageParam, TextBlockParam } from "@anthropic-ai/sdk/resources/messages";
import type { Piece } from "../provider/answer.ts";
import { type ChoiceField, callParams } from "../provider/call-params.ts";
import { asPlainText, framed, sides } from "../provider/framing.ts";
import type { Json } from "../provider/json.ts";
import { type Media, PDF } from "../provider/media.ts";
import type { Question } from "../provider/provider-tool.ts";
import { instructed, type Turn } from "../provider/turns.ts";
import { schemaInstruction, toAnthropicOutput } from "../schemas/output-schema.ts";
import type { AnthropicOptions } from "./anthropic-tool.ts";
import { continuesUnsigned, isCompaction, isThinking } from "./signed-thinking.ts";

/** The API demands a limit. A thinking budget comes on top of this one. */
const DEFAULT_MAX_TOKENS = 16_000;

export const anthropicAccepts = ({ mediaType }: Media): boolean =>
  mediaType === PDF || /^image\/(png|jpeg|gif|webp)$/.test(mediaType);

const CHOICE: ChoiceField = {
  name: "tool_choice",
  write(choice, given) {
    if (choice === "none") return { type: "none" };
    const kept = { disable_parallel_tool_use: given?.disable_parallel_tool_use };
    return typeof choice === "string"
      ? { ...kept, type: choice === "required" ? "any" : choice }
      : { ...kept, type: "tool", name: choice.name };
  },
  relax: (given) => (Object(given).type === "none" ? given : CHOICE.write("auto", Object(given))),
};

/** The body of a Messages request. */
export function messagesRequest(question: Question, options: AnthropicOptions): Json {
  const { output, functions, stream } = question;
  const {
    tools: builtIn = [],
    thinking = thinkingOf(options),
    ...params
  } = callParams(options.params, question, CHOICE);
  const own = functions.map(({ name, description, parameters }) => ({ name, description, input_schema: parameters }));
  const tools = [...own, ...(builtIn as Json[])];
  const native = output && options.nativeOutput !== false && !question.workarounds.has("outputByInstruction");
  const schema = native ? toAnthropicOutput(output) : undefined;
  const told = output && !schema ? instructed(question.turns, schemaInstruction(output)) : question.turns;
  const { system, turns } = framed(tools.length > 0 ? told : told.map(retold));
  const messages = sides(turns).map((side) => ({
    role: side.assistant ? "assistant" : "user",
    content: side.turns.flatMap(toBlocks),
  })) satisfies MessageParam[];
  const systemBlocks: TextBlockParam[] = system ? [{ type: "text", text: system }] : [];
  if (options.promptCaching) {
    const cache_control = { type: "ephemeral", ...(options.promptCaching === "1h" && { ttl: "1h" }) };
    // One mark for what all conversations share, one where the previous call's prompt ended, and one at the end.
    const ends = [systemBlocks[0] ?? own.at(-1), messages.at(-3)?.content.at(-1), messages.at(-1)?.content.at(-1)];
    for (const block of ends) if (block) Object.assign(block, { cache_control });
  }
  const { budget_tokens: budget = 0 } = Object(thinking) as { budget_tokens?: number };
  // The API refuses a forced call beside thinking.
  const forcesCall = tools.length > 0 && ["any", "tool"].includes(Object(params.tool_choice).type);
  return {
    model: options.model,
    max_tokens: options.maxTokens ?? DEFAULT_MAX_TOKENS + budget,
    ...(system && { system: systemBlocks }),
    messages,
    thinking: forcesCall || (budget > 0 && continuesUnsigned(turns)) ? undefined : thinking,
    ...params,
    ...(tools.length > 0 ? { tools } : { tool_choice: undefined }),
    ...(schema && {
      output_config: { ...(params.output_config as Json | undefined), format: { type: "json_schema", schema } },
    }),
    stream,
  };
}

/** The request that takes up a paused turn, in the container where the server's tools left their files. */
export function continuation(request: Json, paused: readonly Piece[], id: string | undefined): Json {
  const messages = [...(request.messages as MessageParam[]), { role: "assistant", content: paused.flatMap(toBlock) }];
  const container = typeof request.container === "object" ? { ...request.container, id } : id;
  return { ...request, messages, ...(id && { container }) };
}

function thinkingOf({ thinking }: AnthropicOptions): Json | undefined {
  // Newer models send only a signature unless they are asked for a summary.
  if (thinking === "adaptive") return { type: "adaptive", display: "summarized" };
  return thinking && { type: "enabled", budget_tokens: thinking.budgetTokens };
}

/** Calls and results as plain text, since a request that defines no tools may hold no tool blocks. */
function retold(turn: Turn): Turn {
  const mayStay = (piece: Piece) => !piece.call && (!piece.keep || isThinking(piece) || isCompaction(piece));
  if (!turn.answers && turn.pieces.every(mayStay)) return turn;
  const { role, pieces } = asPlainText(turn);
  return { role, pieces: [...turn.pieces.filter(isCompaction), ...pieces] };
}

function toBlocks({ pieces, answers, isError }: Turn): ContentBlockParam[] {
  const blocks = pieces.flatMap(toBlock);
  if (!answers) return blocks;
  const content = blocks as TextBlockParam[];
  return [{ type: "tool_result", tool_use_id: answers.call.id, content, ...(isError && { is_error: true }) }];
}

function toBlock({ text, media, call, keep }: Piece, at: number, all: readonly Piece[]): ContentBlockParam[] {
  if (call) return [{ type: "tool_use", id: call.id, name: call.name, input: JSON.parse(call.arguments), ...keep }];
  if (text?.trim()) return [{ type: "text", text, ...keep }];
  if (text !== undefined) {
    // The API refuses blank text, except that signatures cover the place of a block between two thoughts.
    const separates = all.slice(0, at).some(isThinking) && all.slice(at).some(isThinking);
    return separates ? [{ type: "text", text: text || " " }] : [];
  }
  if (!media) return [{ ...keep } as unknown as ContentBlockParam];
  const { url, base64: data, mediaType, filename } = media;
  const source = url ? { type: "url", url } : { type: "base64", media_type: mediaType, data };
  return [
    (mediaType === PDF
      ? { type: "document", source, title: filename }
      : { type: "image", source }) as ContentBlockParam,
  ];
}
