import { Builder, type LlmFunction, llmFunction, type NodeContext, Tool } from "@topica/core";
import { checkOptions, quote, refuseDefinition } from "@topica/core/internal";
import { traceRetrieval } from "@topica/core/runtime";
import { z } from "zod";
import { type Query, queryOf } from "../query.ts";
import type { Metadata, Passage } from "./document.ts";
import type { DocumentIndex, SearchOptions } from "./document-index.ts";

export interface RetrievalSettings extends Pick<SearchOptions, "limit" | "mode"> {
  readonly name?: string;
  readonly index: DocumentIndex;
  readonly filter?: Metadata | ((ctx: NodeContext) => Metadata) | undefined;
}

export const RETRIEVAL_SETTINGS = ["name", "index", "limit", "mode", "filter"];

/** Searches a `DocumentIndex` for its input, and returns the passages. */
export class RetrievalTool extends Tool<Query, Passage[]> {
  readonly #settings: RetrievalSettings;

  constructor(settings: RetrievalSettings) {
    checkOptions(settings, RETRIEVAL_SETTINGS);
    const { name = "retrieval", index, limit, mode } = settings;
    super({ name, type: "RetrievalTool", oiSpanType: "RETRIEVER", external: true });
    refuseDefinition(
      `Tool ${quote(name)}`,
      index?.problemsWith?.({ limit, mode }) ?? ["It has no index. Add .index(…)."],
    );
    this.#settings = settings;
  }

  static builder(): RetrievalToolBuilder {
    return new RetrievalToolBuilder();
  }

  invoke(input: Query, ctx: NodeContext): Promise<Passage[]> {
    const { index, limit, mode, filter } = this.#settings;
    // A filter function that gives nothing must not open the search to every document.
    const only = typeof filter === "function" ? (filter(ctx) ?? (null as never)) : filter;
    const query = queryOf(input);
    return traceRetrieval(ctx, {
      retriever: this,
      query,
      search: () => index.search(query, { limit, mode, filter: only, signal: ctx.signal }),
      toDocument: (passage) => ({
        id: sourceOf(passage),
        content: passage.text,
        score: passage.score,
        metadata: passage.metadata,
      }),
    });
  }

  /** This search as a function that a model can call. Its default name is `search_documents`. */
  asFunction(options: { readonly name?: string; readonly description?: string } = {}): LlmFunction {
    checkOptions(options, ["name", "description"]);
    return llmFunction({
      name: options.name ?? "search_documents",
      description: options.description ?? "Search the documents. Gives the best passages, each with its source.",
      parameters: z.object({ query: z.string().describe("The words or the question to search for.") }),
      execute: async ({ query }, ctx) =>
        (await this.invoke(query, ctx)).map((passage) => ({
          source: sourceOf(passage),
          heading: passage.heading,
          text: passage.text,
        })),
    });
  }

  protected override describe(): Record<string, unknown> {
    const { index, limit, mode, filter } = this.#settings;
    return { index, limit, mode, filter };
  }
}

/** Where a reader finds a passage: `terms.pdf, page 3` or `returns.md:10-14`. */
export function sourceOf({ documentId, startLine, endLine, page }: Passage): string {
  if (page !== undefined) return `${documentId}, page ${page}`;
  return `${documentId}:${startLine}${endLine > startLine ? `-${endLine}` : ""}`;
}

/** What the builders of `RetrievalTool` and `RagTool` share. */
export abstract class RetrievingBuilder<Settings extends RetrievalSettings> extends Builder<Settings> {
  /** Default: `retrieval` or `rag`. */
  name(name: string): this {
    return this.share({ name });
  }

  /** The documents to search. */
  index(index: DocumentIndex): this {
    return this.share({ index });
  }

  /** The most passages to return. Default 5. */
  limit(limit: number): this {
    return this.share({ limit });
  }

  /** Default: `hybrid` if the index has an embedder, else `keyword`. */
  mode(mode: SearchOptions["mode"]): this {
    return this.share({ mode });
  }

  /** Searches only documents whose metadata has these values. A function can pick them per run, such as by user. */
  filter(filter: RetrievalSettings["filter"]): this {
    return this.share({ filter });
  }

  private share(changes: Partial<RetrievalSettings>): this {
    return this.with(changes as Partial<Settings>);
  }
}

/** The builder that `RetrievalTool.builder()` returns. */
export class RetrievalToolBuilder extends RetrievingBuilder<RetrievalSettings> {
  build(): RetrievalTool {
    return new RetrievalTool(this.settings as RetrievalSettings);
  }
}
