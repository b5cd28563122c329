import type { Content, GenerateContentConfig, GenerateContentParameters, Part } from "@google/genai";
import type { Piece } from "../provider/answer.ts";
import { type ChoiceField, callParams } from "../provider/call-params.ts";
import { framed, sides } from "../provider/framing.ts";
import type { Question } from "../provider/provider-tool.ts";
import { FOREIGN_SIGNATURE } from "../provider/signatures.ts";
import { instructed, type Turn } from "../provider/turns.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import { schemaInstruction } from "../schemas/output-schema.ts";
import { toDialect } from "../schemas/to-dialect.ts";
import type { GeminiOptions } from "./gemini-tool.ts";

/** Gemini refuses a function whose name starts with a digit or a hyphen. */
export const geminiName = (name: string): string => (/^[\d-]/.test(name) ? `_${name}` : name);

const MODES = { auto: "AUTO", none: "NONE", required: "ANY" };

const CHOICE: ChoiceField = {
  name: "toolConfig",
  write: (choice, given) => ({
    ...given,
    functionCallingConfig:
      typeof choice === "string"
        ? { mode: MODES[choice] }
        : { mode: "ANY", allowedFunctionNames: [geminiName(choice.name)] },
  }),
  relax: (given) => (Object(given).functionCallingConfig?.mode === "ANY" ? CHOICE.write("auto", Object(given)) : given),
};

/** The parameters of a `generateContent` call. */
export function contentRequest(question: Question, options: GeminiOptions): GenerateContentParameters {
  const { turns: all, functions, output, workarounds } = question;
  const { model, maxTokens, thinking } = options;
  const {
    tools: builtIn = [],
    httpOptions,
    ...params
  } = callParams(options.params, question, CHOICE) as GenerateContentConfig;
  const functionDeclarations = functions.map(({ parameters, ...spec }) => ({
    ...spec,
    name: geminiName(spec.name),
    parametersJsonSchema: parameters,
  }));
  const tools = [...(functions.length > 0 ? [{ functionDeclarations }] : []), ...builtIn];
  // Models before Gemini 3 refuse a response schema beside tools.
  const native = output && tools.length === 0 && !workarounds.has("outputByInstruction");
  const { system, turns } = framed(output && !native ? instructed(all, schemaInstruction(output)) : all);
  const thinkingLevel = thinking?.level?.toUpperCase() as never;
  return {
    model,
    contents: sides(turns).map(toContent),
    config: {
      ...(system && { systemInstruction: system }),
      ...(native && {
        responseMimeType: "application/json",
        responseJsonSchema: toDialect(output, SCHEMA_DIALECTS.gemini),
      }),
      ...(thinking && {
        thinkingConfig: { includeThoughts: true, thinkingBudget: thinking.budgetTokens, thinkingLevel },
      }),
      maxOutputTokens: maxTokens,
      ...params,
      ...(tools.length > 0 ? { tools } : { toolConfig: undefined }),
      httpOptions: { ...httpOptions, retryOptions: { attempts: 1, httpStatusCodes: [] } },
    },
  };
}

function toContent({ assistant, turns }: { assistant: boolean; turns: readonly Turn[] }): Content {
  if (assistant) {
    const parts = turns.flatMap(({ pieces }) => pieces.flatMap(toPart));
    const firstCall = parts.find(({ functionCall }) => functionCall);
    if (firstCall) firstCall.thoughtSignature ??= FOREIGN_SIGNATURE;
    return { role: "model", parts };
  }
  // The responses to all calls come first. They hold only JSON, so their images and files follow them.
  const rest = turns.flatMap(({ pieces, answers }) => pieces.filter(({ media }) => media || !answers));
  return { role: "user", parts: [...turns.flatMap(toResponse), ...rest.flatMap(toPart)] };
}

function toResponse({ answers, pieces, isError }: Turn): Part[] {
  if (!answers) return [];
  const text = pieces.flatMap((piece) => piece.text ?? []).join("\n\n") || "(attached below)";
  const id = answers.keep?.id as string | undefined;
  return [
    {
      functionResponse: {
        id,
        name: geminiName(answers.call.name),
        response: isError ? { error: text } : { output: text },
      },
    },
  ];
}

function toPart({ text, media, call, keep }: Piece): Part[] {
  if (call) {
    // Only an id that Gemini gave goes back, since Vertex refuses any other.
    const { id, ...signed } = keep ?? {};
    return [
      {
        functionCall: { id: id as string | undefined, name: geminiName(call.name), args: JSON.parse(call.arguments) },
        ...signed,
      },
    ];
  }
  if (media?.url) return [{ fileData: { fileUri: media.url, mimeType: media.mediaType } }];
  if (media) return [{ inlineData: { data: media.base64, mimeType: media.mediaType }, ...keep }];
  return text || keep ? [{ text, ...keep }] : [];
}
