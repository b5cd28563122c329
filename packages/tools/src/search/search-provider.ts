import { z } from "zod";

/** One page that a web search found. */
export interface SearchResult {
  title: string;
  url: string;
  snippet: string;
  /** The publication date in the service's own format, if it has one. */
  published?: string | undefined;
}

/** For a topic that carries what a `WebSearchTool` finds: `searchResultSchema.array()`. */
export const searchResultSchema: z.ZodType<SearchResult, SearchResult> = z.object({
  title: z.string(),
  url: z.string(),
  snippet: z.string(),
  published: z.string().optional(),
});

export const TIME_RANGES = ["day", "week", "month", "year"] as const;

/** One search, in terms that are the same for every service. */
export interface SearchRequest {
  readonly query: string;
  /** The most results to return. */
  readonly limit: number;
  /** Only pages from the last day, week, month or year. */
  readonly timeRange?: (typeof TIME_RANGES)[number] | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** A web search service. */
export interface SearchProvider {
  readonly name: string;
  /** Searches once, with no retry. Throw a `TopicaError` that says whether it is `retryable`. */
  search(request: SearchRequest): Promise<SearchResult[]>;
}
