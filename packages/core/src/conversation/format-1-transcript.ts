import type { Entry } from "../events/entry.ts";
import { isMessages, type Message, toPromptText } from "../messages/message.ts";
import { pairToolResults } from "../messages/tool-results.ts";
import type { Payload } from "../values/payload.ts";
import { CallIds } from "./call-ids.ts";

const isToolTraffic = (message: Message): boolean => message.role === "tool" || (message.toolCalls?.length ?? 0) > 0;

/**
 * A run as the prompts of format 1 have it: its input, its calls with their results, and its output. Those prompts
 * refer to this function's result and do not store it, so it must never change.
 */
export function format1TranscriptOf(events: readonly Entry[]): Message[] {
  const messages: Message[] = [];
  const ids = new CallIds();
  const seen = new Set<Payload>();
  for (const event of events) {
    if (event.type === "NodeInvoke") ids.invoked(event);
    if (!event.value) continue;
    // A result counts as soon as its call ends, even while a sibling call still waits for approval.
    if ((event.type === "ToolRespond" || event.type === "ToolFailed") && event.detail.call) {
      messages.push(ids.result(event.detail.invocationId, event.value.peek() as Message));
    }
    if (event.type !== "PublishToTopic") continue;
    const { role } = event.detail;
    const value = event.value.peek();
    const spoken = isMessages(value) ? value : [];
    const traffic = spoken.some(isToolTraffic);
    const kept = ids.published(event, spoken);
    if (spoken.length === 0) {
      const speaker = role === "output" || role === "question" ? "assistant" : "user";
      if (role && role !== "signal") messages.push({ role: speaker, content: toPromptText(value) });
    } else if (!seen.has(event.value) && (role || traffic)) {
      seen.add(event.value);
      for (const message of kept) if (role || isToolTraffic(message)) messages.push(message);
    }
  }
  return pairToolResults(messages);
}
