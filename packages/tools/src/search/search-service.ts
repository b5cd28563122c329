import { TopicaError } from "@topica/core";
import {
  addressOf,
  check,
  checkRange,
  isHttpUrl,
  isRetryableStatus,
  messageOf,
  parseJson,
  proxyAdvice,
  retryAfterMs,
  scrub,
  timerMs,
} from "@topica/core/internal";
import type { ZodType } from "zod";
import { fetchViaProxy } from "../proxy.ts";
import type { SearchResult } from "./search-provider.ts";

const MAX_ANSWER_BYTES = 16 * 1024 * 1024;

interface ServiceOptions {
  readonly name: string;
  readonly baseUrl: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly timeoutMs: number | undefined;
  /** What to do about each status that has a known cause. */
  readonly fixes: Readonly<Record<number, string>>;
}

interface ServiceRequest {
  readonly query?: Record<string, string | undefined>;
  /** With one, the request is a POST of JSON. */
  readonly body?: object;
  readonly headers?: Record<string, string>;
  readonly signal: AbortSignal | undefined;
}

/** The `/search` endpoint of a service, with every way to fail turned into a `TopicaError`. */
export class SearchService {
  readonly #options: ServiceOptions;
  readonly #address: ReturnType<typeof addressOf>;

  constructor(options: ServiceOptions) {
    const { name, baseUrl, timeoutMs } = options;
    if (!isHttpUrl(baseUrl)) {
      throw new TopicaError("INVALID_ARGUMENT", `${name} needs a baseUrl that starts with http:// or https://.`);
    }
    checkRange(1, { timeoutMs });
    this.#options = options;
    this.#address = addressOf(baseUrl, options.headers);
    const { url } = this.#address;
    url.pathname = url.pathname.replace(/(\/search)?\/*$/, "/search");
  }

  async ask<Answer>(schema: ZodType<Answer>, request: ServiceRequest): Promise<Answer> {
    const { query = {}, signal } = request;
    const { timeoutMs = 30_000, fixes } = this.#options;
    const url = new URL(this.#address.url);
    for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, value);
    const timeout = AbortSignal.timeout(timerMs(timeoutMs));
    let response: Response;
    let body: string;
    try {
      response = await fetchViaProxy(url, {
        ...(request.body && { method: "POST", body: JSON.stringify(request.body) }),
        headers: lowerCased({
          ...this.#address.headers,
          ...(request.body && { "content-type": "application/json" }),
          ...request.headers,
        }),
        signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
      });
      body = await this.read(response);
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof TopicaError) throw error;
      if (timeout.aborted)
        throw this.failure(`did not answer in ${timeoutMs} ms. If it is only slow, raise timeoutMs.`, true);
      const reason = `cannot be reached at ${url.origin}: ${messageOf((error as Error).cause ?? error)}.`;
      throw this.failure(`${reason} ${proxyAdvice(url) ?? ""}`.trim(), true);
    }
    const json = parse(body);
    const { status, headers } = response;
    if (!response.ok) {
      const said = json?.detail?.error ?? json?.error ?? JSON.stringify(json?.detail);
      const message = [`answered with status ${status}.`, said && String(said).slice(0, 500), fixes[status]]
        .filter(Boolean)
        .join(" ");
      throw this.failure(message, isRetryableStatus(status), retryAfterMs(headers));
    }
    const answer = check(schema, json);
    if (answer.problem === undefined) return answer.value;
    throw this.failure(
      `gave no search results, but ${json ? `other JSON (${answer.problem})` : "text"}. Check its baseUrl.`,
      false,
    );
  }

  failure(what: string, retryable: boolean, retryAfterMs?: number): TopicaError {
    return new TopicaError("SEARCH_FAILED", scrub(`${this.#options.name} ${what}`), { retryable, retryAfterMs });
  }

  private async read({ body }: Response): Promise<string> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      size += chunk.length;
      if (size > MAX_ANSWER_BYTES) throw this.failure("sent more than 16 MiB. Check its baseUrl.", false);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks).toString();
  }
}

type Text = string | null | undefined;

/** A page as both services give it, as a result. */
export function resultOf(
  url: string,
  { title, content }: { title?: Text; content?: Text },
  published: Text,
): SearchResult {
  return { title: title || url, url, snippet: content ?? "", ...(published && { published }) };
}

function parse(body: string): { detail?: { error?: unknown }; error?: unknown } | undefined {
  try {
    return parseJson(body) as ReturnType<typeof parse>;
  } catch {
    return undefined;
  }
}

/** Of two names that differ in case alone the later wins. `fetch` would send both values. */
const lowerCased = (headers: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
