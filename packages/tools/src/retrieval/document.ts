import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { z } from "zod";

/** Your own facts about a document. They come back with its passages, and a search can filter on them. */
export type Metadata = Record<string, string | number | boolean | null>;

/** A text to index. Markdown's headings guide where it is cut, and a form feed (`\f`) ends a page. */
export interface Document {
  readonly id: string;
  readonly text: string;
  readonly metadata?: Metadata | undefined;
}

/** A part of a document that a search found. */
export interface Passage {
  documentId: string;
  text: string;
  /** The headings above the passage, outermost first, joined by " > ". */
  heading: string;
  /** From 1, and inclusive. */
  startLine: number;
  endLine: number;
  /** From 1. Only a document with pages, such as a PDF, has it. A passage never spans two pages. */
  page?: number | undefined;
  /** Higher is better. Scores compare only within one search. */
  score: number;
  metadata: Metadata;
}

const metadata = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));

/** For a topic that carries what a `RetrievalTool` finds: `passageSchema.array()`. */
export const passageSchema: z.ZodType<Passage, Passage> = z.object({
  documentId: z.string(),
  text: z.string(),
  heading: z.string(),
  startLine: z.number(),
  endLine: z.number(),
  page: z.number().optional(),
  score: z.number(),
  metadata,
});

export const MAX_DOCUMENT_SIZE = 16 * 1024 * 1024;
const documentSchema = z.object({
  id: z
    .string()
    .min(1)
    .max(4096)
    .regex(/^\P{Surrogate}*$/u, "must not hold half of a surrogate pair"),
  text: z.string().max(MAX_DOCUMENT_SIZE),
  metadata: metadata.optional(),
});

export function checkDocuments(documents: readonly Document[]): void {
  const seen = new Set<string>();
  for (const [at, document] of documents.entries()) {
    const issue = documentSchema.safeParse(document).error?.issues[0];
    const name = `Document ${typeof document?.id === "string" ? quote(document.id.slice(0, 200)) : at}`;
    if (issue) {
      const shape = "A document is { id, text, metadata? }, with strings, numbers, booleans or null as metadata.";
      const code = issue.code === "too_big" ? "LIMIT_EXCEEDED" : "INVALID_ARGUMENT";
      throw new TopicaError(
        code,
        `${name} cannot be indexed: at ${issue.path.join(".") || "the top"}: ${issue.message}. ${shape}`,
      );
    }
    if (seen.has(document.id))
      throw new TopicaError("INVALID_ARGUMENT", `${name} is given twice. Give each its own id.`);
    seen.add(document.id);
  }
}

export function checkFilter(filter: unknown): void {
  if (metadata.optional().safeParse(filter).success) return;
  throw new TopicaError("INVALID_ARGUMENT", "A filter maps metadata keys to a string, number, boolean or null.");
}
