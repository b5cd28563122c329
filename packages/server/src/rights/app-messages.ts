import { TopicaError } from "@topica/core";

/**
 * Refuses a value that speaks for the app or its model: a system message would join the system prompt, and a call or
 * a result would pass for one that happened. Messages are found at any depth, since a node may pass on a field of its
 * input as the prompt. A fork may edit the kinds of message that its step's `original` input has.
 */
export function refuseAppMessages(value: unknown, original?: unknown): void {
  const allowed = appMessagesIn(original);
  for (const kind of appMessagesIn(value)) {
    if (!allowed.has(kind)) throw new TopicaError("FORBIDDEN", `Only the app may send ${kind}. Send a user message.`);
  }
}

function appMessagesIn(value: unknown): Set<string> {
  const kinds = new Set<string>();
  const pending = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null || ArrayBuffer.isView(next)) continue;
    const { role, content, toolCallId, toolCalls, providerData } = next as Record<string, unknown>;
    if (role === "system" && content !== undefined) kinds.add("a system message");
    if (role === "tool" && (content !== undefined || toolCallId !== undefined)) kinds.add("a tool message");
    if (role !== undefined && Array.isArray(toolCalls) && toolCalls.length > 0) kinds.add("tool calls");
    // It is sent to the provider unchanged, so it can hold any of the above.
    if (role !== undefined && providerData !== undefined) kinds.add("a message's providerData");
    for (const item of Array.isArray(next) ? next : Object.values(next))
      if (typeof item === "object") pending.push(item);
  }
  return kinds;
}
