import type { Database } from "better-sqlite3";
import type { Chunk } from "./chunks.ts";
import type { Document } from "./document.ts";
import { searchable } from "./keywords.ts";

/** A document that is ready to be stored. */
export interface Prepared {
  readonly document: Document;
  readonly digest: string;
  readonly chunks: readonly Chunk[];
  readonly embedder: string | undefined;
  readonly vectors: readonly (Buffer | undefined)[];
}

/** What an embedder is given for a chunk: a passage often makes sense only under its headings. */
export const embeddedText = ({ heading, text }: Pick<Chunk, "heading" | "text">): string =>
  heading ? `${heading}\n\n${text}` : text;

export function isCurrent(database: Database, id: string, digest: string, embedder: string | undefined): boolean {
  const sql =
    "select 1 from retrieval_documents where id = ? and digest = ? and (@embedder is null or embedder = @embedder)";
  return database.prepare(sql).get(id, digest, { embedder: embedder ?? null }) !== undefined;
}

/** The vectors that this embedder has already made for a document, by their text. */
export function knownVectors(database: Database, id: string, embedder: string): [string, Buffer][] {
  const sql = `select c.heading, c.text, v.vector from retrieval_documents d
    join retrieval_chunks c on c.document_id = d.id join retrieval_vectors v on v.id = c.id
    where d.id = ? and d.embedder = ?`;
  const rows = database.prepare<string[], { heading: string; text: string; vector: Buffer }>(sql).all(id, embedder);
  return rows.map((row) => [embeddedText(row), row.vector]);
}

export function deleteDocuments(database: Database, ids: readonly string[]): number {
  const remove = database.prepare("delete from retrieval_documents where id = ?");
  return database.transaction(() => ids.reduce((count, id) => count + remove.run(id).changes, 0)).immediate();
}

export function replaceDocuments(database: Database, batch: readonly Prepared[]): void {
  const addDocument = database.prepare("insert into retrieval_documents values (?, ?, ?, ?, ?)");
  const addChunk = database.prepare("insert into retrieval_chunks values (null, ?, ?, ?, ?, ?, ?)");
  const addWords = database.prepare("insert into retrieval_words (rowid, heading, text) values (?, ?, ?)");
  const addVector = database.prepare("insert into retrieval_vectors values (?, ?)");
  const write = () => {
    deleteDocuments(
      database,
      batch.map(({ document }) => document.id),
    );
    for (const { document, digest, chunks, embedder, vectors } of batch) {
      addDocument.run(document.id, document.text, JSON.stringify(document.metadata ?? {}), digest, embedder ?? null);
      for (const [at, { heading, text, startLine, endLine, page }] of chunks.entries()) {
        const id = addChunk.run(document.id, heading, text, startLine, endLine, page ?? null).lastInsertRowid;
        addWords.run(id, searchable(heading), searchable(text));
        if (vectors[at]) addVector.run(id, vectors[at]);
      }
    }
  };
  database.transaction(write).immediate();
}
