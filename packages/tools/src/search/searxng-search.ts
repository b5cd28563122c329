import { checkOptions, isHttpUrl } from "@topica/core/internal";
import { z } from "zod";
import { checkLists } from "../lists.ts";
import type { SearchProvider, SearchRequest, SearchResult } from "./search-provider.ts";
import { resultOf, SearchService } from "./search-service.ts";

/** Which SearXNG instance to ask, and how. */
export interface SearxngSearchOptions {
  /** The instance. It may hold a user and password for basic authentication. */
  readonly baseUrl: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly categories?: readonly string[] | undefined;
  readonly engines?: readonly string[] | undefined;
  readonly language?: string | undefined;
  /** 0 is off, 1 moderate and 2 strict. Default: the instance's. */
  readonly safeSearch?: 0 | 1 | 2 | undefined;
  /** For each page of results. Default 30,000. */
  readonly timeoutMs?: number | undefined;
}

const OPTIONS = ["baseUrl", "headers", "categories", "engines", "language", "safeSearch", "timeoutMs"];
const MAX_PAGES = 5;
const fixes = {
  401: "Put the user and password in the baseUrl, or pass headers.",
  403: "Add json to search.formats in the instance's settings.yml. Most public instances have it turned off.",
  429: "The instance's limiter blocks programs: turn it off, or add this machine to its pass_ip list.",
};
const text = z.string().nullish();
/** A calculation, conversion or translation. Older instances send a bare string. */
const directAnswer = z.union([
  z.string(),
  z.object({ answer: text, url: text, translations: z.array(z.object({ text })).nullish() }),
]);
/** The summary beside the results. By default Wikipedia and Wikidata answer with this alone. */
const infobox = z.object({
  infobox: text,
  id: text,
  content: text,
  urls: z.array(z.object({ url: text })).nullish(),
  attributes: z.array(z.object({ label: text, value: z.unknown().optional() })).nullish(),
});
const answer = z.object({
  results: z.array(z.object({ url: text, title: text, content: text, publishedDate: text })),
  // An entry in a form that is not known here must not cost the other results.
  answers: z.array(directAnswer.catch("")).catch([]),
  infoboxes: z.array(infobox.catch({})).catch([]),
  unresponsive_engines: z.array(z.array(z.unknown())).default([]),
});

/** Searches through a SearXNG instance. */
export class SearxngSearch implements SearchProvider {
  readonly name = "SearXNG";
  readonly #options: SearxngSearchOptions;
  readonly #service: SearchService;

  constructor(options: SearxngSearchOptions) {
    checkOptions(options, OPTIONS);
    const { baseUrl, headers, timeoutMs, categories, engines } = Object(options) as SearxngSearchOptions;
    checkLists({ categories, engines });
    this.#options = options;
    this.#service = new SearchService({ name: this.name, baseUrl, headers, timeoutMs, fixes });
  }

  async search({ query, limit, timeRange, signal }: SearchRequest): Promise<SearchResult[]> {
    const { categories, engines, language, safeSearch } = this.#options;
    const parameters = {
      q: asText(query),
      format: "json",
      time_range: timeRange,
      categories: categories?.join(","),
      engines: engines?.join(","),
      language,
      safesearch: safeSearch?.toString(),
    };
    // An instance takes no number of results, so pages are read until there are enough.
    const found = new Map<string, SearchResult>();
    for (let page = 1; page <= MAX_PAGES && found.size < limit; page++) {
      const before = found.size;
      const {
        results,
        unresponsive_engines: down,
        ...summaries
      } = await this.#service
        .ask(answer, { signal, query: { ...parameters, pageno: String(page) } })
        .catch((error: unknown): z.infer<typeof answer> => {
          // An instance's limiter counts each page, and what the earlier ones gave is still an answer.
          if (page === 1 || signal?.aborted) throw error;
          return { results: [], answers: [], infoboxes: [], unresponsive_engines: [] };
        });
      for (const summary of page === 1 ? summariesOf(summaries, query) : []) {
        const key = summary.url && !found.has(summary.url) ? summary.url : summary.snippet;
        found.set(key, summary);
      }
      for (const { url, publishedDate, ...rest } of results) {
        if (url && !found.has(url)) found.set(url, resultOf(url, rest, publishedDate));
      }
      if (found.size === 0 && down.length > 0) {
        throw this.#service.failure(
          `found nothing, and these engines failed: ${down.map((engine) => engine.join(": ")).join(", ")}.`,
          true,
        );
      }
      if (found.size === before) break;
    }
    return [...found.values()].slice(0, limit);
  }

  toJSON(): object {
    const { categories, engines, language, safeSearch } = this.#options;
    return { name: this.name, categories, engines, language, safeSearch };
  }
}

/** Direct answers and infoboxes as results. One that names no page has an empty `url`. */
function summariesOf(
  { answers, infoboxes }: Pick<z.infer<typeof answer>, "answers" | "infoboxes">,
  query: string,
): SearchResult[] {
  const direct = answers.map((each) => {
    if (typeof each === "string") return { title: query, url: "", snippet: each };
    const snippet = each.answer ?? each.translations?.map(({ text }) => text).join("; ") ?? "";
    return { title: query, url: each.url ?? "", snippet };
  });
  const boxes = infoboxes.map(({ infobox, id, content, urls, attributes }) => {
    const facts = (attributes ?? []).flatMap(({ label, value }) =>
      typeof value === "string" || typeof value === "number" ? `${label}: ${value}` : [],
    );
    const url = [id, ...(urls ?? []).map(({ url }) => url)].find(isHttpUrl) ?? "";
    return { title: infobox || query, url, snippet: [content, ...facts].filter(Boolean).join("\n") };
  });
  return [...direct, ...boxes].filter(({ url, snippet }) => url || snippet);
}

/** A word that starts with `!`, `:` or `<` can pick an engine, a language or a timeout, or redirect to another site. */
function asText(query: string): string {
  // The instance also splits words at some control characters.
  return query.replace(/\p{Cc}/gu, " ").replace(/(?<=^|\s)(?:[!:]|<(?=\p{N}))\S*/gu, (word) => `"${word}"`);
}
