import type { Usage } from "@anthropic-ai/sdk/resources/messages";
import type { Answer } from "../provider/answer.ts";

type Counts = Partial<Usage> & { readonly type?: string };
type Reported = Counts & { readonly iterations?: readonly Counts[] | null };

/** All that is billed for the responses of one turn. */
export function usageOf(replies: readonly { readonly usage?: Reported }[]): Answer["usage"] {
  const reported = replies.flatMap(({ usage }) => usage ?? []);
  if (reported.length === 0) return undefined;
  const billed = reported.flatMap(billedIn);
  const sum = (count: (counts: Counts) => number | null | undefined, all: readonly Counts[] = billed) =>
    all.reduce((total, counts) => total + (count(counts) ?? 0), 0);
  const cachedInputTokens = sum((counts) => counts.cache_read_input_tokens);
  const cacheWriteTokens = sum((counts) => counts.cache_creation_input_tokens);
  return {
    inputTokens: sum((counts) => counts.input_tokens) + cachedInputTokens + cacheWriteTokens,
    outputTokens: sum((counts) => counts.output_tokens),
    cachedInputTokens,
    cacheWriteTokens,
    reasoningTokens: sum((counts) => counts.output_tokens_details?.thinking_tokens, reported),
  };
}

/** The counts at the top leave out compactions, advisors and models that declined. `iterations` lists everything. */
function billedIn(usage: Reported): readonly Counts[] {
  const iterations = usage.iterations ?? [];
  const listsTheAnswer = iterations.some(({ type }) => type === "message" || type === "fallback_message");
  return listsTheAnswer ? iterations : [usage, ...iterations];
}
