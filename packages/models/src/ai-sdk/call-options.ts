import type { Piece } from "../provider/answer.ts";
import { type ChoiceField, callParams } from "../provider/call-params.ts";
import { asPlainText, framed } from "../provider/framing.ts";
import type { Json } from "../provider/json.ts";
import type { Media } from "../provider/media.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import type { Question } from "../provider/provider-tool.ts";
import { instructed, type Turn } from "../provider/turns.ts";
import { schemaInstruction, toAnthropicOutput, toStrict } from "../schemas/output-schema.ts";
import type { AiModel } from "./specification.ts";

/** The makers whose APIs refuse things that their providers pass on. A cloud or a gateway names them in the model. */
export function familyOf({ provider, modelId }: AiModel): "anthropic" | "gemini" | "mistral" | "other" {
  const name = `${provider} ${modelId}`;
  if (/anthropic|claude/i.test(name)) return "anthropic";
  if (/^google|gemini/i.test(name)) return "gemini";
  return /mistral/i.test(name) ? "mistral" : "other";
}

const CHOICE: ChoiceField = {
  name: "toolChoice",
  write: (choice) => (typeof choice === "string" ? choice : { type: "tool", toolName: choice.name }),
  relax: (given) => (given === "none" || Object(given).type === "none" ? given : "auto"),
};

/** The options of `doStream` and `doGenerate`. */
export function callOptions(question: Question, model: AiModel, { maxTokens, params }: ProviderOptions): Json {
  const { functions, output, signal, workarounds } = question;
  const { tools: builtIn = {}, toolChoice, ...settings } = callParams(params, question, CHOICE);
  const tools = [
    ...functions.map(({ parameters, ...spec }) => ({ type: "function", ...spec, inputSchema: parameters })),
    ...Object.entries(builtIn as Record<string, Json>).map(([name, { type, id, args }]) => ({ type, name, id, args })),
  ];
  const isClaude = familyOf(model) === "anthropic";
  // Claude refuses tool blocks in a request that defines no tools.
  const retold = (turn: Turn) => (turn.answers || turn.role === "assistant" ? asPlainText(turn) : turn);
  const turns = isClaude && tools.length === 0 ? question.turns.map(retold) : question.turns;
  // Many servers refuse a format beside tools, and some providers drop its schema, so the instruction is always there.
  const asksFormat = output && tools.length === 0 && !workarounds.has("outputByInstruction");
  const schema = asksFormat && (isClaude ? toAnthropicOutput(output) : toStrict(output, true));
  return {
    maxOutputTokens: maxTokens,
    ...(schema && { responseFormat: { type: "json", name: "answer", schema } }),
    ...settings,
    ...(tools.length > 0 && { tools, toolChoice: typeof toolChoice === "string" ? { type: toolChoice } : toolChoice }),
    prompt: toPrompt(output ? instructed(turns, schemaInstruction(output)) : turns, model),
    abortSignal: signal,
  };
}

function toPrompt(all: readonly Turn[], model: AiModel): Json[] {
  const { system, turns } = framed(all);
  const prompt: { role: string; content: Json[] }[] = [];
  // In these APIs only the model may speak after a result.
  const alternates = ["gemini", "mistral"].includes(familyOf(model));
  const add = (role: string, content: Json[]) => {
    const last = prompt.at(-1);
    if (content.length === 0) return;
    if (alternates && role === "user" && last?.role === "tool") add("assistant", [{ type: "text", text: "Noted." }]);
    if (last?.role === role) last.content.push(...content);
    else prompt.push({ role, content });
  };
  // Several providers would send a result's image as JSON text, so images and files follow the results.
  const attached: Piece[] = [];
  for (const [at, turn] of turns.entries()) {
    const toParts = (pieces: readonly Piece[]) => pieces.flatMap((piece) => toPart(piece, model));
    if (!turn.answers) {
      add(turn.role, toParts(turn.pieces));
      continue;
    }
    add("tool", [toResult(turn, turn.answers.call)]);
    attached.push(...turn.pieces.filter(({ media }) => media));
    if (!turns[at + 1]?.answers) add("user", toParts(attached.splice(0)));
  }
  return system ? [{ role: "system", content: system }, ...prompt] : prompt;
}

function toResult({ pieces, isError }: Turn, { id, name }: NonNullable<Piece["call"]>): Json {
  const value = pieces.flatMap(({ text }) => text ?? []).join("\n\n") || "(attached below)";
  return {
    type: "tool-result",
    toolCallId: id,
    toolName: name,
    output: { type: isError ? "error-text" : "text", value },
  };
}

function toPart({ text, media, call, keep }: Piece, model: AiModel): Json[] {
  if (call) {
    return [
      { type: "tool-call", toolCallId: call.id, toolName: call.name, input: JSON.parse(call.arguments), ...keep },
    ];
  }
  if (media) return [{ type: "file", ...toFile(media, model), ...keep }];
  if (text !== undefined) return text.trim() || keep ? [{ type: "text", text, ...keep }] : [];
  if (keep?.type !== "reasoning-file") return keep ? [keep] : [];
  return [{ type: keep.type, ...toFile(keep.media as Media, model), providerOptions: keep.providerOptions }];
}

function toFile({ mediaType, filename, url, base64 }: Media, { specificationVersion }: AiModel): Json {
  if (specificationVersion === "v3") return { mediaType, filename, data: url ? new URL(url) : base64 };
  return { mediaType, filename, data: url ? { type: "url", url: new URL(url) } : { type: "data", data: base64 } };
}
