import type { EventStore, RunInfo } from "../store/event-store.ts";

/** The functions that the store calls after each deletion in this process. A cache adds one to drop its copies of runs. */
export function deletionListenersOf(store: EventStore): Set<() => void> {
  return store.deletionListeners;
}

/** The cursor of the `listRuns` page that begins with this run, or `undefined` if the run has been deleted. */
export async function cursorAt(store: EventStore, run: RunInfo): Promise<string | undefined> {
  const stored = await store.storedRun(run.assistantRequestId);
  return stored?.invokeId === run.invokeId ? String(stored.position + 1) : undefined;
}
