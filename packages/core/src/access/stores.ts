import { conversationsOf } from "../store/conversation-driver.ts";
import { type EventStore, type RunInfo, toRunInfo } from "../store/event-store.ts";

/** The functions that the store calls after each deletion in this process. A cache adds one to drop its copies of runs. */
export function deletionListenersOf(store: EventStore): Set<() => void> {
  return store.deletionListeners;
}

/** The cursor of the `listRuns` page that begins with this run, or `undefined` if the run has been deleted. */
export async function cursorAt(store: EventStore, run: RunInfo): Promise<string | undefined> {
  const stored = await store.storedRun(run.assistantRequestId);
  return stored?.invokeId === run.invokeId ? String(stored.position + 1) : undefined;
}

/** The turn that a conversation has its title from. */
export async function firstTurnOf(store: EventStore, conversationId: string): Promise<RunInfo | undefined> {
  const first = await conversationsOf(store.driver)?.first(conversationId);
  return first && store.getRun(first.assistantRequestId);
}

/** A conversation's turns that are queued, running or waiting, oldest first. */
export async function unfinishedTurnsOf(store: EventStore, conversationId: string): Promise<RunInfo[]> {
  return (await store.conversations.unfinished(conversationId)).map(toRunInfo);
}
