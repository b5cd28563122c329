import { messageOf } from "@topica/core/internal";
import type { Piece } from "../provider/answer.ts";
import type { Turn } from "../provider/turns.ts";

/**
 * Newer models bind a thinking block to the system message, tools and messages before it, and refuse it after any
 * other. A bound on history, a second node and a new deploy all change those.
 */
export const isStaleThinking = (error: unknown): boolean =>
  (error as { status?: unknown }).status === 400 &&
  /signature.*thinking|thinking.*cannot be modified/i.test(messageOf(error));

/** Marks an answer that was made without the thinking before it. Its own thinking is valid only if that stays out. */
export const FRESH_START: Piece = { keep: { freshStart: true } };

export const isThinking = (piece: Piece | undefined): boolean => /thinking$/.test(String(piece?.keep?.type));
export const isCompaction = ({ keep }: Piece): boolean => keep?.type === "compaction";
const isFreshStart = ({ keep }: Piece) => keep?.freshStart === true;

/** The turns without the thinking from before the last fresh start, or, for a new one, without any. */
export function withValidThinking(turns: readonly Turn[], startAfresh: boolean): Turn[] {
  const start = startAfresh ? turns.length : turns.findLastIndex(({ pieces }) => pieces.some(isFreshStart));
  return turns.map((turn, at) => ({
    ...turn,
    pieces: turn.pieces.filter((piece) => !isFreshStart(piece) && (at >= start || !isThinking(piece))),
  }));
}

/** Whether this request goes on with calls that began without signed thinking. A thinking budget is then refused. */
export function continuesUnsigned(turns: readonly Turn[]): boolean {
  const opening = turns[turns.findLastIndex(({ role }) => role === "user") + 1];
  return opening !== undefined && !isThinking(opening.pieces.find((piece) => !isCompaction(piece)));
}
