import { type Assistant, type Message, type RunInfo, textOf } from "@topica/core";
import { inputTopicsOf } from "@topica/core/runtime";
import type { Reader } from "../streams/narrate.ts";

/**
 * A front end sends its whole list of messages with every request, and the log decides what is new in it. For that, a
 * turn's metadata holds the ids that the client gave to the messages of its input.
 */

/** A user's message in a client's list. */
export interface ClientMessage {
  readonly id: string;
  readonly content: Message["content"];
}

const RECENT_TURNS = 50;

export const metadataOf = (messages: readonly ClientMessage[]) => ({ clientMessageIds: messages.map(({ id }) => id) });

export function clientIdsOf({ metadata }: RunInfo): readonly unknown[] {
  return Array.isArray(metadata?.clientMessageIds) ? metadata.clientMessageIds : [];
}

/** The messages of a turn that no front end started have the ids of the log, which begin with the run's `invokeId`. */
const holds = (run: RunInfo, id: string): boolean => clientIdsOf(run).includes(id) || id.startsWith(`${run.invokeId}-`);

/** The caller's newest turn that has one of these messages as its input, among all turns or only the recent ones. */
export async function findTurn(
  { service, rights }: Reader,
  conversationId: string,
  messageIds: readonly string[],
  among: "all" | "recent",
): Promise<RunInfo | undefined> {
  const ids = new Set<unknown>(messageIds);
  const invokeIds = new Set(messageIds.map((id) => id.replace(/-[a-z]\d+-\d+$/, "")));
  const query = { conversationId, userId: rights.userId, parentId: null };
  let cursor: string | undefined;
  do {
    const page = await service.store.listRuns({ ...query, cursor, limit: cursor ? 1000 : RECENT_TURNS });
    const found = page.runs.find((run) => invokeIds.has(run.invokeId) || clientIdsOf(run).some((id) => ids.has(id)));
    if (found) return found;
    cursor = page.nextCursor;
  } while (cursor !== undefined && among === "all");
  return undefined;
}

/**
 * Of the user's messages at the end of a list, the input of the next turn. A turn that failed or was stopped may have
 * left no answer behind its message, so some of them can be old. If the last is, its turn is being sent again.
 */
export function splitInput(
  trailing: readonly ClientMessage[],
  newest: RunInfo | undefined,
): { messages: ClientMessage[]; again: RunInfo | undefined } {
  const isOld = ({ id }: ClientMessage) => newest !== undefined && holds(newest, id);
  const messages = trailing.slice(trailing.findLastIndex(isOld) + 1);
  return messages.length > 0 ? { messages, again: undefined } : { messages: trailing.filter(isOld), again: newest };
}

/** An assistant with an input schema gets the text of the last message. */
export function inputFor(assistant: Assistant, messages: readonly ClientMessage[]): unknown {
  const said = messages.map(({ content }): Message => ({ role: "user", content }));
  return inputTopicsOf(assistant)[0]?.schema ? textOf(said.at(-1)) : said;
}
