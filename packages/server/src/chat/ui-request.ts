import { type ContentPart, TopicaError, textOf } from "@topica/core";
import { quote } from "@topica/core/internal";
import { z } from "zod";
import { id, list, newId, whenBusy } from "../routes/fields.ts";
import { partOf } from "./attachments.ts";
import type { ClientMessage } from "./client-turns.ts";
import type { IsKnown } from "./teller.ts";

/** What `useChat` posts. Of its list, only the user's last messages and the answers to open waits are ever used. */

const text = z.string().optional();
const part = z.looseObject({
  type: z.string(),
  text,
  url: text,
  mediaType: text,
  filename: text,
  toolCallId: text,
  state: text,
  output: z.unknown().optional(),
  errorText: text,
  approval: z.looseObject({ id: z.string(), approved: z.boolean().optional(), reason: text }).optional(),
});
const message = z.looseObject({ id, role: z.enum(["system", "user", "assistant"]), parts: list(part, 10_000) });

export const chatRequest = z.object({
  id: newId.describe("The conversation."),
  messages: list(message, 10_000),
  trigger: z.enum(["submit-message", "regenerate-message"]).optional(),
  messageId: id.nullish(),
  input: z.unknown().optional().describe("The input of an assistant that has an input schema."),
  follows: id.optional().describe("The run of the turn to continue from, in place of the current one."),
  whenBusy,
});

export type PostedMessage = z.infer<typeof message>;

/** The user's messages at the end of the list. */
export function trailingMessages(messages: readonly PostedMessage[]): ClientMessage[] {
  const trailing = messages.slice(messages.findLastIndex(({ role }) => role !== "user") + 1);
  return trailing.map(({ id, parts }, at) => {
    const content = parts.flatMap(({ type, text = "", url = "", mediaType = "", filename }): ContentPart[] => {
      if (type === "text") return [{ type, text }];
      const attached = type === "file" ? partOf({ url, mediaType, filename }) : undefined;
      // A message that was refused stays in the client's list, and must not stop those after it.
      if (attached || type !== "file" || at < trailing.length - 1) return attached ? [attached] : [];
      const problem = `The attachment ${quote(filename ?? url.slice(0, 100))} needs an http(s) URL, or a data: URL in base64.`;
      throw new TopicaError("INVALID_ARGUMENT", problem);
    });
    const [only] = content;
    return { id, content: content.length > 1 ? content : only?.type === "text" ? only.text : only ? content : "" };
  });
}

const hasResult = ({ state = "" }: PostedMessage["parts"][number]): boolean => state.startsWith("output-");

/** A call without a result in the client's message, and whether the client has been told to run it. */
export interface PendingCall {
  readonly id: string;
  readonly isClients: boolean;
}

export const pendingCallsIn = ({ parts }: PostedMessage): PendingCall[] =>
  parts.flatMap((each) => {
    const { toolCallId: id, providerExecuted, state } = each;
    return id === undefined || hasResult(each)
      ? []
      : { id, isClients: providerExecuted === false && state === "input-available" };
  });

/** A response to answers continues the client's message, so it leaves out what that has. */
export function knownIn({ parts }: PostedMessage): IsKnown {
  const calls = new Map(parts.map((each) => [each.toolCallId, each]));
  const ids = new Set(parts.map((each) => each.id));
  const texts = parts.flatMap((each) => (each.type === "text" ? (each.text ?? "").trim() : []));
  return ({ id, kind, message }) => {
    if (kind === "result") return hasResult(calls.get(message.toolCallId) ?? { type: "" });
    if (message.toolCalls?.length) return message.toolCalls.every((call) => calls.has(call.id));
    const at = texts.indexOf(textOf(message).trim());
    return ids.has(id) || (at >= 0 && texts.splice(at, 1).length > 0);
  };
}
