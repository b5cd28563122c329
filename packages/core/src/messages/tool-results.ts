import type { Message, ToolCall } from "./message.ts";

/** Stands in for a call's result, and says why there is none. */
export const noteFor = (call: ToolCall, why = "This call has no result."): Message => ({
  role: "tool",
  toolCallId: call.id,
  name: call.name,
  content: why,
  isError: true,
});

/** The message with its calls as they ran. If none was changed, it is the same object. */
export function withArguments(
  message: Message,
  argumentsOf: (call: ToolCall, at: number) => string | undefined,
): Message {
  const ran = message.toolCalls?.map((call, at) => {
    const changed = argumentsOf(call, at) ?? call.arguments;
    return changed === call.arguments ? call : { ...call, arguments: changed };
  });
  return ran?.some((call, at) => call !== message.toolCalls?.[at]) ? { ...message, toolCalls: ran } : message;
}

/** Shows each call with the arguments that its result says it ran with. The results must follow their calls in order. */
export const asTheyRan = (paired: readonly Message[]): Message[] =>
  paired.map((message, index) => withArguments(message, (_, at) => paired[index + 1 + at]?.ranWith));

/** Whether each call has its result right behind it and ran unchanged, as in nearly every prompt. Such a prompt needs no repair. */
export function isPairedAsRun(messages: readonly Message[]): boolean {
  let calls: readonly ToolCall[] | undefined;
  let answered = 0;
  for (const message of messages) {
    const open = calls?.[answered];
    if (message.role === "tool") {
      if (!open || open.id !== message.toolCallId || message.ranWith !== undefined || message.toolCalls) return false;
      answered++;
    } else {
      if (open) return false;
      calls = message.toolCalls;
      answered = 0;
    }
  }
  return calls?.[answered] === undefined;
}

/**
 * Puts exactly one result behind every tool call, as providers demand. A result belongs to the latest
 * unanswered call with its id; one with no call is left out. Kept messages are the same objects.
 */
export function pairToolResults(messages: readonly Message[]): Message[] {
  const slots: (Message | ToolCall)[] = [];
  const unanswered = new Map<string, number[]>();
  for (const message of messages) {
    if (message.role === "tool") {
      const slot = unanswered.get(message.toolCallId ?? "")?.shift();
      if (slot !== undefined) slots[slot] = message;
      continue;
    }
    slots.push(message);
    for (const call of message.toolCalls ?? []) unanswered.set(call.id, []);
    for (const call of message.toolCalls ?? []) unanswered.get(call.id)?.push(slots.push(call) - 1);
  }
  return slots.map((slot) => ("role" in slot ? slot : noteFor(slot)));
}
