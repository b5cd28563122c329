import { TopicaError } from "@topica/core";
import { messageOf } from "@topica/core/internal";
import { piecesOf } from "./chunks.ts";
import { type Embedder, vectorsOf } from "./embedder.ts";

const MAX_PIECES = 16;
const MIN_PIECE_LENGTH = 100;

/**
 * A query's vector. An embedder does not say how much text it takes, so a long query that it refuses is embedded in
 * pieces: first of the size of a passage, which it has taken before, and then smaller while it says "too long".
 */
export async function queryVector(
  embedder: Embedder,
  query: string,
  { chunkSize, signal }: { readonly chunkSize: number; readonly signal: AbortSignal | undefined },
): Promise<Buffer> {
  for (let size = query.length; ; size = Math.min(chunkSize, Math.ceil(size / 2))) {
    const pieces = piecesOf(query, size).filter((piece) => piece.trim() !== "");
    // The question is at the start or at the end of a long text.
    pieces.splice(MAX_PIECES / 2, Math.max(0, pieces.length - MAX_PIECES));
    try {
      return meanOf(await vectorsOf(embedder, pieces, { purpose: "query", signal }));
    } catch (error) {
      signal?.throwIfAborted();
      const mayBeTooLong = saysTooLong(error) || (size > chunkSize && !isTransient(error));
      if (!mayBeTooLong || size <= MIN_PIECE_LENGTH) throw error;
    }
  }
}

const isTransient = (error: unknown): boolean => error instanceof TopicaError && error.retryable === true;

function saysTooLong(error: unknown): boolean {
  const message = messageOf(error);
  return /too (long|large)|context (length|size|window)|\btokens\b/i.test(message) && !/rate.?limit/i.test(message);
}

/** The mean direction of some vectors. Cosine similarity ignores its length. */
function meanOf(vectors: readonly Buffer[]): Buffer {
  const [first] = vectors;
  if (first && vectors.length === 1) return first;
  const sum = new Float32Array((first?.length ?? 0) / Float32Array.BYTES_PER_ELEMENT);
  for (const { buffer } of vectors) {
    const vector = new Float32Array(buffer);
    const length = Math.hypot(...vector) || 1;
    for (const [at, value] of vector.entries()) sum[at] = (sum[at] ?? 0) + value / length;
  }
  return Buffer.from(sum.buffer);
}
