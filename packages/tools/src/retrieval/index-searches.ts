import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import type { Database } from "better-sqlite3";
import type { Metadata, Passage } from "./document.ts";

/** A chunk's row and how well it matches. */
export interface Hit {
  readonly id: number;
  readonly score: number;
}

export interface Bounds {
  readonly limit: number;
  readonly filter: Metadata | undefined;
}

/** Reciprocal rank fusion's usual constant: it keeps the first rank of one list from deciding alone. */
const FUSION = 60;

/** A condition on a chunk's id: its document has every value of the filter. */
function passes(chunkId: string, filter: Metadata | undefined): string {
  if (!filter) return "true";
  return `exists (select 1 from retrieval_chunks c join retrieval_documents d on d.id = c.document_id
    where c.id = ${chunkId} and not exists (
      select key, type, value from json_each(@filter) except select key, type, value from json_each(d.metadata)))`;
}

function hits(database: Database, sql: string, query: string | Buffer, { limit, filter }: Bounds): Hit[] {
  const ranked = database.prepare<object, Hit>(`${sql} order by score desc, id limit @limit`);
  return ranked.all({ query, limit, filter: JSON.stringify(filter ?? {}) });
}

export function keywordHits(database: Database, expression: string | undefined, bounds: Bounds): Hit[] {
  const sql = `select rowid as id, -bm25(retrieval_words) as score from retrieval_words
    where retrieval_words match @query and ${passes("retrieval_words.rowid", bounds.filter)}`;
  return expression ? hits(database, sql, expression, bounds) : [];
}

export function vectorHits(database: Database, embedder: string, vector: Buffer, bounds: Bounds): Hit[] {
  const other =
    "select id from retrieval_documents where embedder is null or embedder < @embedder or embedder > @embedder";
  const stale = database.prepare<object, string>(other).pluck().get({ embedder });
  if (stale !== undefined) {
    const message = `Document ${quote(stale)} was not embedded by ${quote(embedder)}. Call reindex() on the index.`;
    throw new TopicaError("INDEX_FAILED", message, { retryable: false });
  }
  const size = database.prepare<[], number>("select length(vector) from retrieval_vectors").pluck().get();
  if (size !== undefined && size !== vector.length) {
    const problem = `Embedder ${quote(embedder)} gives ${vector.length / 4} dimensions, but the index has ${size / 4}.`;
    throw new TopicaError("INDEX_FAILED", `${problem} Give it another name, and call reindex().`, { retryable: false });
  }
  const sql = `select id, coalesce(1 - vec_distance_cosine(vector, @query), 0) as score from retrieval_vectors
    where ${passes("retrieval_vectors.id", bounds.filter)}`;
  return hits(database, sql, vector, bounds);
}

/** One ranking from several, by rank alone, since their scores are on different scales. */
export function fuse(...rankings: (readonly Hit[])[]): Hit[] {
  const scores = new Map<number, number>();
  for (const ranking of rankings) {
    for (const [rank, { id }] of ranking.entries()) scores.set(id, (scores.get(id) ?? 0) + 1 / (FUSION + rank + 1));
  }
  return Array.from(scores, ([id, score]) => ({ id, score })).sort((a, b) => b.score - a.score);
}

export function passagesOf(database: Database, found: readonly Hit[]): Passage[] {
  type Row = Omit<Passage, "score" | "metadata" | "page"> & { metadata: string; page: number | null };
  const read = database.prepare<[number], Row>(`
    select d.id as documentId, c.text, c.heading, c.start_line as startLine, c.end_line as endLine, c.page, d.metadata
    from retrieval_chunks c join retrieval_documents d on d.id = c.document_id where c.id = ?`);
  return found.map(({ id, score }) => {
    const { page, ...row } = read.get(id) as Row;
    return { ...row, ...(page !== null && { page }), score, metadata: JSON.parse(row.metadata) };
  });
}
