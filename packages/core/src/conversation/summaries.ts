import { entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { eventIdOf, newId } from "../events/ids.ts";
import { isMessages, type Message } from "../messages/message.ts";
import type { StoreDriver } from "../store/contract.ts";
import { requireConversations } from "../store/conversation-driver.ts";
import { saveSideRecord } from "../store/side-records.ts";
import { decode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";

/**
 * A summary repeats what earlier turns said, so it must go when any of them is deleted, and the log of the run that
 * made it cannot be changed. Its text is therefore kept in a small child run of its own, which prompts refer to.
 */

/** Stores a summary of the turn `covers` and its ancestors, and returns the summary's `invokeId`. */
export async function saveSummary(
  driver: StoreDriver,
  { conversationId, assistantRequestId: parentId, userId }: InvokeContext,
  covers: string,
  messages: readonly Message[],
): Promise<string> {
  const invokeId = newId();
  const name = "summary";
  await requireConversations(driver, "A summary").link({ invokeId, follows: covers, kind: "summary" });
  const entries = [
    entry("AssistantInvoke", name, { summary: true }),
    entry("AssistantRespond", name, {}, Payload.of(messages, NO_VALUE_LIMITS)),
  ];
  await saveSideRecord(driver, { invokeId, conversationId, assistant: name, userId, parentId }, entries);
  return invokeId;
}

/** A summary's messages, unless it has been deleted. */
export async function readSummary(driver: StoreDriver, invokeId: string): Promise<Message[] | undefined> {
  const [, respond] = await driver.readEvents(invokeId, 0);
  // A caller can start a run under the id of a deleted summary, but cannot choose that run's invokeId.
  if (respond?.eventId !== eventIdOf(invokeId, 2) || respond.payload === undefined) return undefined;
  const messages = decode(respond.payload);
  return isMessages(messages) ? messages : undefined;
}
