import { type Message, textOf } from "@topica/core";
import type { Passage } from "./document.ts";

/** A passage that the model was shown. The answer cites it as `[number]`, if `cited`. */
export interface RagSource extends Passage {
  number: number;
  cited: boolean;
}

/** Returns the passages that a `RagTool`'s answer is based on. They are stored in its message's `metadata.sources`. */
export function sourcesOf(answer: Message | readonly Message[]): RagSource[] {
  return [answer].flat().flatMap(({ metadata }) => (metadata?.sources as RagSource[] | undefined) ?? []);
}

/** An answer with the passages that its model was shown, numbered from 1. */
export function withSources(answer: Message, passages: readonly Passage[]): Message {
  const cited = citations(textOf(answer));
  const sources = passages.map((passage, at) => ({ ...passage, number: at + 1, cited: cited(at + 1) }));
  return { ...answer, metadata: { ...answer.metadata, sources } };
}

/** Reads `[1]`, `[1, 3]` and `[2-4]`, but not an index in code such as `list[1]`. */
function citations(answer: string): (number: number) => boolean {
  const prose = answer.replace(/```[\s\S]*?```|`[^`\n]*`/g, "");
  const ranges = [...prose.matchAll(/\[([\d\s,;–-]{1,100})\]/g)].flatMap(([, list = ""]) =>
    [...list.matchAll(/(\d+)(?:\s*[–-]\s*(\d+))?/g)].map(([, from, to = from]) => ({
      from: Number(from),
      to: Number(to),
    })),
  );
  return (number) => ranges.some(({ from, to }) => from <= number && number <= to);
}
