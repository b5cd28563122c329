import type { Container } from "../container/container.ts";
import { answerIdOf } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import type { EventStore } from "../store/event-store.ts";

/** The channel on which processes tell a run's owner to look at the store, or ask it for deltas. */
export const OWNERS_CHANNEL = "owners";

/** Tells whoever drives or follows a run that its log has grown. Without this they find out at their next poll. */
export function notifyOwner(container: Container, runId: string): void {
  container.live.notify(runId);
  if (!container.hasFleet || container.live.get(runId)) return;
  container.eventBus.publish(OWNERS_CHANNEL, JSON.stringify({ runId })).catch(container.observers.report);
}

/** Tells workers that a run needs one, now or at a time. */
export function wakeWorkers(container: Container, assistant: string, runId: string, at?: number): Promise<void> {
  const delayMs = at === undefined ? 0 : Math.max(0, at - container.settings.clock.now());
  return container.eventBus.wake({ assistant, runId }, delayMs).catch(container.observers.report);
}

/** Answers the wait of a parent whose child went to a worker. It comes before the child's last commit, so no crash loses it. */
export async function reportToParent(container: Container, parentId: string, waitId: string): Promise<void> {
  const { driver } = container.eventStore;
  const parent = await driver.getRun(parentId);
  // An answer would make a failed parent try again.
  if (!parent || parent.status === "failed" || parent.status === "stalled") return;
  const eventId = answerIdOf(parent.invokeId, waitId);
  const event = { eventId, eventType: "WaitAnswered", name: parent.assistant, timestamp: Date.now() } as const;
  await driver.post(parentId, { ...event, detail: { waitId }, payload: undefined, ref: undefined });
}

/** Makes sure that some process acts on a request that was just appended to a run. */
export async function notifyOwnerOrWorkers(container: Container, runId: string): Promise<void> {
  const run = await container.eventStore.driver.getRun(runId);
  notifyOwner(container, runId);
  if (run?.status === "queued") await wakeWorkers(container, run.assistant, runId);
}

/** Tells the turns that are queued behind one that it has ended or waits. Without this they find out at their next poll. */
export async function notifyNextTurn(
  container: Container,
  store: EventStore,
  { conversationId, invokeId }: InvokeContext,
): Promise<void> {
  // Most runs that were given no conversation stay alone in theirs, and should not pay for a query.
  if (conversationId === invokeId) return;
  try {
    const next = (await store.conversations.unfinished(conversationId)).find(({ status }) => status === "queued");
    if (!next) return;
    notifyOwner(container, next.assistantRequestId);
    await wakeWorkers(container, next.assistant, next.assistantRequestId);
  } catch (error) {
    if (!container.stopping) container.observers.report(error);
  }
}
