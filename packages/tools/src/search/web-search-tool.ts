import { Builder, type LlmFunction, llmFunction, type NodeContext, Tool } from "@topica/core";
import { checkOptions, quote, refuseDefinition } from "@topica/core/internal";
import { traceRetrieval } from "@topica/core/runtime";
import { z } from "zod";
import { limitProblems, type Query, queryOf } from "../query.ts";
import { type SearchProvider, type SearchRequest, type SearchResult, TIME_RANGES } from "./search-provider.ts";

interface WebSearchSettings extends Pick<SearchRequest, "timeRange"> {
  readonly name?: string;
  readonly provider: SearchProvider;
  readonly limit?: number;
}

const MAX_LIMIT = 100;

/**
 * Searches the web for its input, and returns the results.
 *
 * @example
 * import type { LLM } from "topica";
 * import { ReActAgent } from "topica/patterns";
 * import { TavilySearch, WebSearchTool } from "topica/search";
 *
 * declare const model: LLM;
 *
 * const search = WebSearchTool.builder().provider(new TavilySearch()).limit(3).build();
 * const agent = ReActAgent.builder().name("researcher").llm(model).function(search.asFunction()).build();
 */
export class WebSearchTool extends Tool<Query, SearchResult[]> {
  readonly #settings: WebSearchSettings;

  constructor(settings: WebSearchSettings) {
    checkOptions(settings, ["name", "provider", "limit", "timeRange"]);
    const { name = "web-search", provider, limit, timeRange } = settings;
    super({ name, type: "WebSearchTool", oiSpanType: "RETRIEVER", external: true });
    refuseDefinition(`Tool ${quote(name)}`, [
      ...(typeof provider?.search === "function" ? [] : ["It has no provider. Add .provider(…)."]),
      ...limitProblems(limit, MAX_LIMIT),
      ...(timeRange === undefined || TIME_RANGES.includes(timeRange)
        ? []
        : [`timeRange must be one of ${TIME_RANGES.join(", ")}, but is ${quote(timeRange)}.`]),
    ]);
    this.#settings = settings;
  }

  static builder(): WebSearchToolBuilder {
    return new WebSearchToolBuilder();
  }

  invoke(input: Query, ctx: NodeContext): Promise<SearchResult[]> {
    return this.search(queryOf(input), undefined, ctx);
  }

  /** This search as a function that a model can call. Its default name is `web_search`. */
  asFunction(
    options: { readonly name?: string; readonly description?: string; readonly needsApproval?: boolean } = {},
  ): LlmFunction {
    checkOptions(options, ["name", "description", "needsApproval"]);
    return llmFunction({
      name: options.name ?? "web_search",
      description: options.description ?? "Search the web. Gives each page's title, URL and a snippet.",
      parameters: z.object({
        query: z.string().describe("A few words to search for."),
        timeRange: z.enum(TIME_RANGES).optional().describe("Only pages this recent."),
      }),
      needsApproval: options.needsApproval,
      execute: ({ query, timeRange }, ctx) => this.search(query, timeRange, ctx),
    });
  }

  protected override describe(): Record<string, unknown> {
    const { provider, limit, timeRange } = this.#settings;
    // The fields of a provider of your own may hold a key under any name.
    return { provider: "toJSON" in provider ? provider : { name: provider.name }, limit, timeRange };
  }

  private search(query: string, asked: SearchRequest["timeRange"], ctx: NodeContext): Promise<SearchResult[]> {
    const { provider, limit = 5, timeRange } = this.#settings;
    const request = { query: query.trim(), limit, timeRange: asked ?? timeRange, signal: ctx.signal };
    return traceRetrieval(ctx, {
      retriever: this,
      query,
      search: async () => (request.query === "" ? [] : provider.search(request)),
      toDocument: ({ url, snippet, title, published }) => ({
        id: url,
        content: snippet,
        metadata: { title, published },
      }),
    });
  }
}

/** The builder that `WebSearchTool.builder()` returns. */
export class WebSearchToolBuilder extends Builder<WebSearchSettings> {
  /** Default: `web-search`. */
  name(name: string): this {
    return this.with({ name });
  }

  /** The service that searches. */
  provider(provider: SearchProvider): this {
    return this.with({ provider });
  }

  /** The most results to return. Default 5. */
  limit(limit: number): this {
    return this.with({ limit });
  }

  /** Only pages this recent, unless a model's call asks for another range. */
  timeRange(timeRange: SearchRequest["timeRange"]): this {
    return this.with({ timeRange });
  }

  build(): WebSearchTool {
    return new WebSearchTool(this.settings as WebSearchSettings);
  }
}
