import { TopicaError } from "@topica/core";
import { checkOptions, checkRange, quote } from "@topica/core/internal";
import type { Database } from "better-sqlite3";
import { limitProblems } from "../query.ts";
import { checkDocuments, checkFilter, type Document, type Metadata, type Passage } from "./document.ts";
import type { Embedder } from "./embedder.ts";
import { indexError, openIndexFile } from "./index-file.ts";
import { fuse, keywordHits, passagesOf, vectorHits } from "./index-searches.ts";
import { deleteDocuments } from "./index-writes.ts";
import { indexDocuments } from "./indexing.ts";
import { matchExpression } from "./keywords.ts";
import { queryVector } from "./query-vector.ts";

/** Where a `DocumentIndex` is kept, and how it splits and embeds documents. */
export interface DocumentIndexOptions {
  /** The SQLite file, which is created with its folder if need be, or `":memory:"`. */
  readonly path: string;
  /** Without one, the index searches by keywords alone. With one, it needs the package `sqlite-vec`. */
  readonly embedder?: Embedder | undefined;
  /** The most characters in a passage. Default 1,200. */
  readonly chunkSize?: number | undefined;
}

/** The options of `DocumentIndex.search`. */
export interface SearchOptions {
  /** The most passages to return. Default 5. */
  readonly limit?: number | undefined;
  /** Default: `hybrid` if the index has an embedder, else `keyword`. */
  readonly mode?: "keyword" | "vector" | "hybrid" | undefined;
  /** Searches only documents whose metadata has all these values. */
  readonly filter?: Metadata | undefined;
  readonly signal?: AbortSignal | undefined;
}

const MAX_LIMIT = 1000;
/** How deep into each ranking a hybrid search looks, at least. */
const FUSION_DEPTH = 50;

/**
 * A search index in one SQLite file. It splits documents into passages, and searches them by keywords, vectors or both.
 * The file is opened on first use.
 *
 * @example
 * import { DocumentIndex } from "topica/retrieval";
 *
 * const index = new DocumentIndex({ path: "handbook.db" });
 * await index.upsert([{ id: "returns", text: "Returns are free for 30 days." }]);
 * const passages = await index.search("returns");
 */
export class DocumentIndex {
  readonly #options: DocumentIndexOptions & { readonly chunkSize: number };
  #database: Promise<Database> | undefined;
  #writes: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(options: DocumentIndexOptions) {
    checkOptions(options, ["path", "embedder", "chunkSize"]);
    const { path, embedder, chunkSize = 1200 } = Object(options) as DocumentIndexOptions;
    if (typeof path !== "string" || path.trim() === "") {
      throw new TopicaError("INVALID_ARGUMENT", 'DocumentIndex needs a file\'s path, as in { path: "index.db" }.');
    }
    if (embedder && !(embedder.name && typeof embedder.embed === "function")) {
      throw new TopicaError("INVALID_ARGUMENT", "An embedder must have a name and an embed method.");
    }
    checkRange(50, { chunkSize });
    this.#options = { path, embedder, chunkSize: Math.floor(chunkSize) };
  }

  /** Adds documents, or replaces those with the same ids, each atomically. Returns how many were new or changed. */
  async upsert(
    documents: Document | readonly Document[],
    options: { readonly signal?: AbortSignal } = {},
  ): Promise<number> {
    checkOptions(options, ["signal"]);
    const all = [documents].flat();
    checkDocuments(all);
    return this.inTurn(() => this.write(all, options.signal));
  }

  /** Deletes documents by id, and returns how many existed. */
  delete(ids: string | readonly string[]): Promise<number> {
    return this.inTurn(() => this.use((database) => deleteDocuments(database, [ids].flat())));
  }

  /** Splits and embeds the stored documents again, if the embedder or the chunk size has changed. */
  async reindex(options: { readonly signal?: AbortSignal } = {}): Promise<number> {
    checkOptions(options, ["signal"]);
    return this.inTurn(() => this.write(this.stored(), options.signal));
  }

  /** A document as it was stored. */
  get(id: string): Promise<Document | undefined> {
    return this.use((database) => {
      const sql = "select text, metadata from retrieval_documents where id = ?";
      const row = database.prepare<[string], { text: string; metadata: string }>(sql).get(id);
      return row && { id, text: row.text, metadata: JSON.parse(row.metadata) };
    });
  }

  /** The ids of all documents, sorted. */
  ids(): Promise<string[]> {
    return this.use((database) =>
      database.prepare<[], string>("select id from retrieval_documents order by id").pluck().all(),
    );
  }

  /** Returns the passages that match a query, best first. The query is plain text, with no syntax. */
  async search(query: string, options: SearchOptions = {}): Promise<Passage[]> {
    checkOptions(options, ["limit", "mode", "filter", "signal"]);
    const { embedder, chunkSize } = this.#options;
    const { limit = 5, mode = embedder ? "hybrid" : "keyword", filter, signal } = options;
    const problems = [
      ...(typeof query === "string" ? [] : ["A query must be a string."]),
      ...this.problemsWith(options),
    ];
    if (problems.length > 0) throw new TopicaError("INVALID_ARGUMENT", problems.join(" "), { retryable: false });
    checkFilter(filter);
    if (query.trim() === "") return [];
    const model = mode === "keyword" ? undefined : embedder;
    const vector = model && (await queryVector(model, query, { chunkSize, signal }));
    const bounds = { limit: mode === "hybrid" ? Math.max(limit, FUSION_DEPTH) : limit, filter };
    const find = (database: Database) => {
      const byWords = mode === "vector" ? [] : keywordHits(database, matchExpression(query), bounds);
      const byMeaning = model && vector ? vectorHits(database, model.name, vector, bounds) : [];
      const ranked = mode === "hybrid" ? fuse(byWords, byMeaning) : [...byWords, ...byMeaning];
      return passagesOf(database, ranked.slice(0, limit));
    };
    return this.use((database) => database.transaction(find)(database));
  }

  /** Closes the file once the writes that were started are done. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      this.#closed = true;
      (await this.#database?.catch(() => undefined))?.close();
    });
  }

  /** What decides a search's results, for manifests. */
  toJSON(): { embedder: string | undefined; chunkSize: number } {
    return { embedder: this.#options.embedder?.name, chunkSize: this.#options.chunkSize };
  }

  /** @internal */
  problemsWith({ limit, mode = "keyword" }: SearchOptions): string[] {
    const problems = limitProblems(limit, MAX_LIMIT);
    if (!["keyword", "vector", "hybrid"].includes(mode)) problems.push('mode must be "keyword", "vector" or "hybrid".');
    else if (mode !== "keyword" && !this.#options.embedder)
      problems.push(`A ${mode} search needs an index with an embedder.`);
    return problems;
  }

  private async *stored(): AsyncGenerator<Document> {
    for (const id of await this.ids()) {
      const document = await this.get(id);
      if (document) yield document;
    }
  }

  private write(documents: Iterable<Document> | AsyncIterable<Document>, signal?: AbortSignal): Promise<number> {
    const { embedder, chunkSize } = this.#options;
    return indexDocuments(documents, { embedder, chunkSize, signal, use: (work) => this.use(work) });
  }

  /** Writes take effect in the order they were asked for, however long their embeddings take. */
  private inTurn<T>(write: () => Promise<T>): Promise<T> {
    const done = this.#writes.then(write);
    this.#writes = done.catch(() => {});
    return done;
  }

  private async use<T>(work: (database: Database) => T): Promise<T> {
    const { path, embedder } = this.#options;
    if (this.#closed)
      throw new TopicaError("INDEX_FAILED", `The index ${quote(path)} is closed.`, { retryable: false });
    this.#database ??= openIndexFile(path, embedder !== undefined).catch((error: unknown) => {
      this.#database = undefined;
      throw error;
    });
    try {
      return work(await this.#database);
    } catch (error) {
      throw indexError(path, error);
    }
  }
}
