import { entryOf } from "../events/entry.ts";
import type { StoreDriver } from "../store/contract.ts";

/** A steering turn sends its message to the running turn under this event id, so the store accepts it only once. */
export const steeringIdOf = (invokeId: string): string => `${invokeId}-steer`;

/** The run that a steering turn's message was sent to, and whether that run has taken it. */
export async function steeredInto(
  driver: StoreDriver,
  invokeId: string,
): Promise<{ readonly runId: string; readonly joined: boolean } | undefined> {
  const sent = await driver.locateEvent(steeringIdOf(invokeId));
  if (!sent) return undefined;
  const later = await driver.readEvents(sent.runId, sent.sequence);
  const joined = later
    .map((row) => entryOf(row))
    .some(({ type, detail }) => type === "MessageJoined" && detail.from === invokeId);
  return { runId: sent.runId, joined };
}

/** Keeps a running turn from taking a steering turn's message. If it is taking it just now, the log's order decides. */
export async function withdrawMessage(driver: StoreDriver, invokeId: string): Promise<void> {
  const steered = await steeredInto(driver, invokeId);
  const target = steered && !steered.joined ? await driver.getRun(steered.runId) : undefined;
  if (target?.status !== "running" && target?.status !== "queued") return;
  await driver.post(target.assistantRequestId, {
    eventId: `${steeringIdOf(invokeId)}-withdrawn`,
    eventType: "MessageWithdrawn",
    name: target.assistant,
    timestamp: Date.now(),
    detail: { from: invokeId },
    payload: undefined,
    ref: undefined,
  });
}
