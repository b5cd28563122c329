import { isDeepStrictEqual } from "node:util";
import type { Candidate, GenerateContentResponse, GroundingMetadata, Part } from "@google/genai";
import { type Answer, emptyAnswer, textIn } from "../provider/answer.ts";
import { BrokenReply, rejectedAnswer, unfinished } from "../provider/failure.ts";
import type { Question } from "../provider/provider-tool.ts";
import { citedSources, groundingSources, logprobsOf } from "./candidate-details.ts";

const CUT_OFF = /^(MAX_TOKENS|CONTINUATION)$/;
const REJECTED = /^(MALFORMED_FUNCTION_CALL|UNEXPECTED_TOOL_CALL|TOO_MANY_TOOL_CALLS)$/;
const FAILED = /MALFORMED|MISSING|OTHER|NO_IMAGE/;
const BLOCKED = /SAFETY|RECITATION|BLOCKLIST|PROHIBITED_CONTENT|SPII|LANGUAGE|MODEL_ARMOR/;

/** Folds the chunks of a stream, or one whole response, into an answer. */
export async function readContent(
  chunks: AsyncIterable<GenerateContentResponse> | readonly GenerateContentResponse[],
  { emit, reportUsage }: Question,
): Promise<Answer> {
  const answer = emptyAnswer();
  const citing: Candidate[] = [];
  let grounding: GroundingMetadata = {};
  let ending: Candidate = {};
  for await (const { candidates, promptFeedback, usageMetadata: usage } of chunks) {
    emit("");
    const candidate = candidates?.find(({ index }) => !index) ?? {};
    for (const part of candidate.content?.parts ?? []) addPart(answer, part, emit);
    for (const token of logprobsOf(candidate.logprobsResult)) answer.logprobs.push(token);
    if (candidate.citationMetadata || candidate.urlContextMetadata) citing.push(candidate);
    if (candidate.groundingMetadata) grounding = mergeGrounding(grounding, candidate.groundingMetadata);
    if (candidate.finishReason && candidate.finishReason !== "FINISH_REASON_UNSPECIFIED") ending = candidate;
    if (promptFeedback?.blockReason)
      answer.refusal = `The provider blocked the prompt (${promptFeedback.blockReason}).`;
    if (usage?.promptTokenCount === undefined) continue;
    answer.usage = {
      inputTokens: usage.promptTokenCount + (usage.toolUsePromptTokenCount ?? 0),
      outputTokens: (usage.candidatesTokenCount ?? 0) + (usage.thoughtsTokenCount ?? 0),
      cachedInputTokens: usage.cachedContentTokenCount,
      reasoningTokens: usage.thoughtsTokenCount,
    };
    reportUsage(answer.usage);
  }
  const text = textIn(answer.pieces);
  answer.sources = [...groundingSources(grounding, text), ...citing.flatMap((each) => citedSources(each, text))];
  const { groundingChunks: _, groundingSupports: __, ...toShow } = grounding;
  if (Object.keys(toShow).length > 0) answer.grounding = toShow;
  return ended(answer, ending);
}

/** A stream sends only the sources that are new, and its supports count through all of them. */
function mergeGrounding(before: GroundingMetadata, next: GroundingMetadata): GroundingMetadata {
  const [known, added] = [before.groundingChunks ?? [], next.groundingChunks ?? []];
  // Vertex repeats the whole list instead.
  const repeats = isDeepStrictEqual(known, added.slice(0, known.length));
  const groundingSupports = [...(before.groundingSupports ?? []), ...(next.groundingSupports ?? [])];
  return { ...before, ...next, groundingChunks: repeats ? added : [...known, ...added], groundingSupports };
}

function ended(answer: Answer, { finishReason: reason, finishMessage }: Candidate): Answer {
  if (answer.refusal || reason === "STOP") return answer;
  if (!reason) throw unfinished();
  const why = finishMessage ? `${reason}: ${finishMessage}` : reason;
  if (CUT_OFF.test(reason)) return { ...answer, truncated: true };
  if (BLOCKED.test(reason)) return { ...answer, refusal: `The provider stopped this answer (${why}).` };
  if (REJECTED.test(reason)) throw rejectedAnswer(`the model wrote a call that the server rejected (${why})`);
  // Gateways have their own words for a turn that ends in calls.
  if (!FAILED.test(reason) && answer.pieces.some(({ call }) => call)) return answer;
  throw new BrokenReply(`the server gave up on the answer (${why})`);
}

function addPart(answer: Answer, part: Part, emit: Question["emit"]): void {
  const { text, thought, thoughtSignature, functionCall, inlineData } = part;
  const signed = thoughtSignature ? { thoughtSignature } : undefined;
  const last = answer.pieces.at(-1);
  if (text) emit(text, thought ? "reasoning" : "text");
  if (thought) {
    answer.reasoning += text ?? "";
    if (signed) answer.pieces.push({ keep: { ...part } });
  } else if (functionCall) {
    const { id = "", name = "", args = {} } = functionCall;
    answer.pieces.push({ call: { id, name, arguments: JSON.stringify(args) }, keep: id ? { id, ...signed } : signed });
  } else if (inlineData?.data) {
    answer.pieces.push({
      media: { base64: inlineData.data, mediaType: inlineData.mimeType ?? "image/png", filename: undefined },
      // Even without a signature, this marks the image as one that goes back in the model's own turn.
      keep: signed ?? {},
    });
  } else if (text === undefined) {
    if (Object.keys(part).length > 0) answer.pieces.push({ keep: { ...part } });
  } else if (!signed && last?.text !== undefined && !last.keep) last.text += text;
  // A signature belongs to its own part, which must not be merged with another.
  else if (text || signed) answer.pieces.push({ text, keep: signed });
}
