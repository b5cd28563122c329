import { TopicaError } from "@topica/core";
import {
  addressOf,
  checkOptions,
  checkRange,
  isHttpUrl,
  isRetryableStatus,
  messageOf,
  proxyAdvice,
  quote,
  rememberSecret,
  rememberSecretsIn,
  retryAfterMs,
  scrub,
  USED_UP,
} from "@topica/core/internal";
import type OpenAI from "openai";
import { fetchViaProxy } from "../proxy.ts";
import type { Embedder } from "./embedder.ts";

/** An `OpenAI` or `AzureOpenAI` client, from any copy of the `openai` package. */
interface EmbeddingsClient {
  readonly embeddings: { create(...args: never[]): unknown };
}

/** The server and the model of an `OpenAIEmbedder`. */
export interface OpenAIEmbedderOptions {
  /** Default: `text-embedding-3-small`. */
  readonly model?: string | undefined;
  /** Default: `OPENAI_API_KEY`. A server of your own may need none. */
  readonly apiKey?: string | undefined;
  /** Default: `OPENAI_BASE_URL`, or else OpenAI's. */
  readonly baseUrl?: string | undefined;
  /** A client of your own, such as `AzureOpenAI`, instead of `apiKey` and `baseUrl`. */
  readonly client?: EmbeddingsClient | undefined;
  /** Shortens the vectors, for models that can. */
  readonly dimensions?: number | undefined;
  /** Texts per request. Default 64. */
  readonly batchSize?: number | undefined;
}

const OPTIONS = ["model", "apiKey", "baseUrl", "client", "dimensions", "batchSize"];
const TIMEOUT_MS = 120_000;

/** Creates embeddings through OpenAI's API, or any compatible server. */
export class OpenAIEmbedder implements Embedder {
  readonly name: string;
  readonly #options: OpenAIEmbedderOptions & { readonly model: string };
  #client: OpenAI | undefined;

  constructor(options: OpenAIEmbedderOptions = {}) {
    checkOptions(options, OPTIONS);
    const { model = "text-embedding-3-small", dimensions, batchSize, client } = options;
    const clash = (["apiKey", "baseUrl"] as const).find((name) => client && options[name]);
    if (clash) {
      const message = `An OpenAIEmbedder has a client, so ${clash} would have no effect. Set that on the client.`;
      throw new TopicaError("INVALID_ARGUMENT", message);
    }
    checkRange(1, { dimensions, batchSize });
    this.name = dimensions ? `${model}/${dimensions}` : model;
    this.#options = { ...options, model };
    this.#client = client as OpenAI | undefined;
  }

  async embed(texts: readonly string[], options: Parameters<Embedder["embed"]>[1]): Promise<number[][]> {
    const { model, dimensions, batchSize = 64 } = this.#options;
    this.#client ??= await this.connect();
    // A query is asked inside a node, whose own retries are the one layer.
    const request = { signal: options.signal, ...(options.purpose === "query" && { maxRetries: 0 }) };
    const vectors: number[][] = [];
    for (let at = 0; at < texts.length; at += batchSize) {
      // Left alone the SDK asks for base64, and misreads the numbers that some compatible servers send anyway.
      const body = { model, dimensions, input: texts.slice(at, at + batchSize), encoding_format: "float" as const };
      try {
        const { data } = await this.#client.embeddings.create(body, request);
        vectors.push(...(data ?? []).toSorted((a, b) => a.index - b.index).map(({ embedding }) => embedding));
      } catch (error) {
        options.signal?.throwIfAborted();
        throw this.explain(error);
      }
    }
    return vectors;
  }

  private async connect(): Promise<OpenAI> {
    const apiKey = (this.#options.apiKey || process.env.OPENAI_API_KEY)?.trim();
    const baseUrl = (this.#options.baseUrl || process.env.OPENAI_BASE_URL)?.trim();
    const refuse = (code: TopicaError["code"], what: string) =>
      new TopicaError(code, `Embedder ${quote(this.name)} ${what}`, { retryable: false });
    if (!apiKey && !baseUrl)
      throw refuse("MISSING_API_KEY", "has no API key. Set OPENAI_API_KEY, or pass apiKey or baseUrl.");
    if (baseUrl && !isHttpUrl(baseUrl))
      throw refuse("INVALID_ARGUMENT", "needs a base URL that starts with http:// or https://.");
    rememberSecret(apiKey);
    const address = baseUrl ? addressOf(baseUrl) : undefined;
    // The SDK appends its path to the base URL as text, so the query is passed apart.
    const defaultQuery = Object.fromEntries(address?.url.searchParams ?? []);
    rememberSecretsIn(defaultQuery);
    const { OpenAI } = await import("openai");
    return new OpenAI({
      baseURL: address ? address.url.origin + address.url.pathname : null,
      defaultQuery,
      fetch: fetchViaProxy,
      // The SDK demands a key, but a server of one's own may refuse any that it does not know.
      apiKey: apiKey || "none",
      defaultHeaders: { ...(!apiKey && { authorization: null }), ...address?.headers },
      timeout: TIMEOUT_MS,
    });
  }

  private explain(error: unknown): TopicaError {
    const { status, headers, type, code } = error as {
      status?: number;
      headers?: Headers;
      type?: string;
      code?: string;
    };
    const subject = `Embedder ${quote(this.name)}`;
    if (status === undefined) {
      const viaProxy = this.#options.client ? undefined : proxyAdvice(this.#client?.baseURL);
      const advice = viaProxy ?? "Check its base URL, and that the server is running.";
      const message = `${subject} got no answer: ${messageOf(error)} ${advice}`;
      return new TopicaError("MODEL_UNREACHABLE", scrub(message), { retryable: true });
    }
    return new TopicaError("MODEL_FAILED", scrub(`${subject} was refused: ${messageOf(error)}`), {
      retryable: isRetryableStatus(status) && !USED_UP.test(`${type} ${code}`),
      retryAfterMs: retryAfterMs(headers),
    });
  }
}
