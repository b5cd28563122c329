import { digest } from "@topica/core/internal";
import type { Database } from "better-sqlite3";
import { chunksOf, PAGE_END } from "./chunks.ts";
import type { Document } from "./document.ts";
import { type Embedder, vectorsOf } from "./embedder.ts";
import { embeddedText, isCurrent, knownVectors, type Prepared, replaceDocuments } from "./index-writes.ts";

interface Indexing {
  readonly embedder: Embedder | undefined;
  readonly chunkSize: number;
  readonly signal: AbortSignal | undefined;
  /** Runs work on the index's open file. */
  readonly use: <T>(work: (database: Database) => T) => Promise<T>;
}

const CHUNKS_PER_COMMIT = 256;

/** Cuts, embeds and stores the documents that are new or changed, and gives their number. */
export async function indexDocuments(
  documents: Iterable<Document> | AsyncIterable<Document>,
  indexing: Indexing,
): Promise<number> {
  const { embedder, chunkSize, signal, use } = indexing;
  let batch: Prepared[] = [];
  let [changed, chunksInBatch] = [0, 0];
  for await (const document of documents) {
    signal?.throwIfAborted();
    // The first version of the index file had no pages, so a document that has some must be cut again.
    const paging = document.text.includes(PAGE_END) ? ["pages"] : [];
    const version = digest(JSON.stringify([chunkSize, document.metadata ?? {}, document.text, ...paging]));
    if (await use((database) => isCurrent(database, document.id, version, embedder?.name))) continue;
    const chunks = chunksOf(document.text, chunkSize);
    batch.push({ document, digest: version, chunks, embedder: embedder?.name, vectors: [] });
    changed++;
    chunksInBatch += chunks.length;
    if (chunksInBatch < CHUNKS_PER_COMMIT) continue;
    await commit(batch, indexing);
    [batch, chunksInBatch] = [[], 0];
  }
  if (batch.length > 0) await commit(batch, indexing);
  return changed;
}

async function commit(batch: readonly Prepared[], { embedder, signal, use }: Indexing): Promise<void> {
  if (!embedder) return use((database) => replaceDocuments(database, batch));
  const known = new Map(
    await use((database) => batch.flatMap(({ document }) => knownVectors(database, document.id, embedder.name))),
  );
  const texts = [...new Set(batch.flatMap(({ chunks }) => chunks.map(embeddedText)))].filter(
    (text) => !known.has(text),
  );
  const made = await vectorsOf(embedder, texts, { purpose: "document", signal });
  for (const [at, text] of texts.entries()) known.set(text, made[at] as Buffer);
  const embedded = batch.map((each) => ({
    ...each,
    vectors: each.chunks.map((chunk) => known.get(embeddedText(chunk))),
  }));
  return use((database) => replaceDocuments(database, embedded));
}
