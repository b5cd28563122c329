import type { ConversationMessage, GetMessagesOptions, Message, RunInfo } from "@topica/core";
import { isMessages, toPlainJson } from "@topica/core/internal";
import { steeringAsSent } from "@topica/core/runtime";
import type { Reader } from "../streams/narrate.ts";
import { READ } from "./rights.ts";
import { FULL_VIEW } from "./views.ts";

/** A page of `getMessages`, with only what the caller may read of it. */
export async function readMessages(
  reader: Reader,
  conversationId: string,
  options: GetMessagesOptions,
): Promise<{ messages: ConversationMessage[]; nextCursor?: string }> {
  const { service, rights } = reader;
  const { store } = service;
  if (!rights.isConfined) return store.getMessages(conversationId, options);
  if (options.branch !== undefined) await rights.require(READ, { run: await service.find(rights, options.branch) });
  // Another user's conversation looks like one that does not exist, so it has no cursor either.
  const own = await store.listRuns({ conversationId, userId: rights.userId, limit: 1 });
  if (own.runs.length === 0) return { messages: [] };
  const found = await store.getMessages(conversationId, options);
  const messages: ConversationMessage[][] = [];
  for (const turn of new Set(found.messages.map(({ assistantRequestId }) => assistantRequestId))) {
    const ofTurn = found.messages.filter(({ assistantRequestId }) => assistantRequestId === turn);
    messages.push(await shownOfTurn(reader, turn, ofTurn));
  }
  return { ...found, messages: messages.flat() };
}

/** The run, if it exists and the caller may read it. */
export async function readable({ service, rights }: Reader, runId: string): Promise<RunInfo | undefined> {
  const run = await service.store.getRun(runId);
  return run && (await rights.allows(READ, { run })) ? run : undefined;
}

/** Each turn is checked, since a branch may hold other users' turns, and those that a fork has inherited. */
async function shownOfTurn(
  reader: Reader,
  runId: string,
  messages: ConversationMessage[],
): Promise<ConversationMessage[]> {
  const run = await readable(reader, runId);
  if (!run || messages.some(({ userId }) => userId !== run.userId)) return [];
  const siblings: string[] = [];
  for (const sibling of messages[0]?.siblings ?? [])
    if (sibling === runId || (await readable(reader, sibling))) siblings.push(sibling);
  const view = await reader.rights.viewOf(run);
  const said = view === FULL_VIEW ? messages : asSent(messages, steeringAsSent(await reader.service.skim(run)));
  return (view.value(said) as ConversationMessage[]).map((message) => ({ ...message, siblings }));
}

/** A steering message is kept as the model's `prompt` rendered it, which may add the app's own instructions. */
function asSent(messages: ConversationMessage[], sent: ReadonlyMap<string, unknown>): ConversationMessage[] {
  return messages.flatMap((message) => {
    const { id, assistantRequestId, status, userId, createdAt, siblings } = message;
    const [, eventId = "", index] = /^(.*)-(\d+)$/s.exec(id) ?? [];
    if (!sent.has(eventId)) return [message];
    const value = sent.get(eventId);
    if (index !== "0" || value === undefined) return [];
    const originals: Message[] = isMessages(value)
      ? value
      : [{ role: "user", content: typeof value === "string" ? value : toPlainJson(value) }];
    const turn = { assistantRequestId, status, userId, createdAt, siblings };
    return originals.map((original, at) => ({ ...original, ...turn, id: `${eventId}-${at}` }));
  });
}
