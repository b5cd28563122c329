import type { GetMessagesOptions, RunInfo, RunStatus, Wait } from "@topica/core";
import { cursorBeforeTurn, type Transcript, TranscriptReader, unfinishedTurnsOf } from "@topica/core/runtime";
import { readMessages } from "../rights/messages.ts";
import { READ } from "../rights/rights.ts";
import type { View } from "../rights/views.ts";
import type { Reader } from "../streams/narrate.ts";
import { type ClientMessage, clientIdsOf } from "./client-turns.ts";

/** A turn of a conversation's history, for a caller who may read it. */
export interface StoredTurn {
  readonly run: RunInfo;
  readonly view: View;
  readonly transcript: Transcript;
  /** The user's messages that started it, under the ids that their client gave them. */
  readonly input: readonly ClientMessage[];
  readonly siblings: readonly string[];
}

/** A page of history as whole turns, oldest first. It has at least the `limit` newest messages. */
export async function readTurns(
  reader: Reader,
  conversationId: string,
  options: GetMessagesOptions,
): Promise<{ turns: StoredTurn[]; nextCursor: string | undefined }> {
  const { service, rights } = reader;
  const page = await readMessages(reader, conversationId, options);
  const turns: StoredTurn[] = [];
  for (const [id, siblings] of new Map(page.messages.map((each) => [each.assistantRequestId, each.siblings]))) {
    const run = await service.find(rights, id);
    const view = await rights.viewOf(run);
    const transcript = await new TranscriptReader(service.store, run).read();
    const clientIds = clientIdsOf(run);
    const input = transcript.entries
      .filter(({ kind, message }) => kind === "input" && message.role === "user")
      .map((entry, at) => ({ id: String(clientIds[at] ?? entry.id), content: entry.message.content }));
    turns.push({ run, view, transcript, input, siblings });
  }
  const oldest = turns[0]?.run;
  return { turns, nextCursor: page.nextCursor && oldest ? cursorBeforeTurn(oldest) : page.nextCursor };
}

const UNFINISHED: readonly RunStatus[] = ["queued", "running", "waiting"];

/** The current turn, and before it the recent turns of its branch that are unfinished. */
export async function newestTurns(reader: Reader, conversationId: string, limit = 50): Promise<RunInfo[]> {
  const { messages } = await readMessages(reader, conversationId, { limit });
  const newest = messages.at(-1)?.assistantRequestId;
  const wanted = messages.filter((each) => UNFINISHED.includes(each.status) || each.assistantRequestId === newest);
  const ids = new Set(wanted.map(({ assistantRequestId }) => assistantRequestId));
  return Promise.all([...ids].map((id) => reader.service.find(reader.rights, id)));
}

/** The caller's turns that are queued, running or waiting, on any branch, oldest first. */
export async function unfinishedTurns({ service, rights }: Reader, conversationId: string): Promise<RunInfo[]> {
  const own: RunInfo[] = [];
  for (const run of await unfinishedTurnsOf(service.store, conversationId))
    if (await rights.allows(READ, { run })) own.push(run);
  return own;
}

/** Whether a turn goes on without a person: it runs, or waits only for its turn, a timer, a worker or the client's code. */
export async function isUnderWay({ service }: Reader, run: RunInfo): Promise<boolean> {
  if (run.status !== "waiting") return UNFINISHED.includes(run.status);
  const kinds = (await service.skim(run)).result().waiting.map(({ kind }) => kind);
  return kinds.includes("client") || kinds.every((kind) => kind === "timer");
}

/** The call that an open wait is the approval of, or that the client is to run. */
export function callWaitingFor({ id, kind }: Wait, { callWaits }: Transcript): string | undefined {
  return ["approval", "client"].includes(kind) ? callWaits.get(id)?.callId : undefined;
}

/** The caller's newest turn. Unlike `newestTurns`, this works with every `StoreDriver`. */
export async function newestRun({ service, rights }: Reader, conversationId: string): Promise<RunInfo | undefined> {
  const [run] = (await service.store.listRuns({ conversationId, userId: rights.userId, parentId: null, limit: 1 }))
    .runs;
  return run && (await rights.allows(READ, { run })) ? run : undefined;
}
