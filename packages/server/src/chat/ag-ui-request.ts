import type { ContentPart } from "@topica/core";
import { z } from "zod";
import { list, newId } from "../routes/fields.ts";
import { resumeEntry } from "./ag-ui-resume.ts";
import type { ClientMessage } from "./client-turns.ts";
import type { IsKnown } from "./teller.ts";

/** What an AG-UI client posts. Of its list, only the user's last messages and its own functions' results are ever used. */

const source = z.object({ type: z.enum(["data", "url", "file"]), value: z.string(), mimeType: z.string().optional() });
const part = z.union([
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({ type: z.enum(["image", "audio", "video", "document"]), source }),
]);
const userMessage = z.looseObject({ role: z.literal("user"), content: z.union([z.string(), list(part, 100)]) });
const otherMessage = z.looseObject({ role: z.string().refine((role) => role !== "user") });

export const agUiRequest = z.object({
  threadId: newId,
  runId: newId,
  messages: list(z.union([userMessage, otherMessage]), 10_000),
  tools: z.unknown().optional().describe("Ignored, unless the assistant has clientFunctions."),
  forwardedProps: z.unknown().optional().describe("Its `input` is the input of an assistant that has an input schema."),
  resume: list(resumeEntry, 1000).nullish(),
});

export type AgUiRequest = z.infer<typeof agUiRequest>;
type Posted = AgUiRequest["messages"];

const idOf = ({ id }: Posted[number]): string | undefined =>
  typeof id === "string" && id.length <= 256 ? id : undefined;

export const userMessageIds = (messages: Posted): string[] =>
  messages.flatMap((message) => (message.role === "user" && idOf(message)) || []);

/** The user's messages at the end of the list. One without an id is new. */
export function trailingMessages({ messages, runId }: AgUiRequest): ClientMessage[] {
  const trailing = messages.slice(messages.findLastIndex(({ role }) => role !== "user") + 1);
  return (trailing as z.infer<typeof userMessage>[]).map((message, at) => ({
    id: idOf(message) || `${runId}:${at}`,
    content: typeof message.content === "string" ? message.content : message.content.flatMap(toParts),
  }));
}

/** A `file` source is one provider's handle. The protocol has a peer drop a part that it cannot use. */
function toParts(given: z.infer<typeof part>): ContentPart[] {
  if (given.type === "text") return [given];
  const { type, value, mimeType } = given.source;
  if (type === "file") return [];
  return [{ type: given.type === "image" ? "image" : "file", [type]: value, ...(mimeType && { mediaType: mimeType }) }];
}

const callIdsIn = ({ toolCalls }: Posted[number]): unknown[] =>
  Array.isArray(toolCalls) ? toolCalls.map((call) => Object(call).id) : [];

/** The tool messages after the newest calls. Older ones do not count, since a provider may use a call's id again. */
export const newestResults = (messages: Posted): Posted =>
  messages
    .slice(messages.findLastIndex((each) => callIdsIn(each).length > 0) + 1)
    .filter(({ role }) => role === "tool");

/** What a client has of a run that it followed up to the sequence `after`. A question is an interrupt, and no message. */
export function knownIn(messages: Posted, after: number): IsKnown {
  const ofTurn = messages.slice(messages.findLastIndex(({ role }) => role === "user") + 1);
  const calls = new Set(after > 0 ? ofTurn.flatMap(callIdsIn) : []);
  const results = after > 0 ? ofTurn.filter(({ role }) => role === "tool") : [];
  return ({ id, kind, message, sequence = Infinity }, { callWaits }) => {
    if (kind !== "result")
      return kind === "question" || sequence <= after || (message.toolCalls ?? []).some((call) => calls.has(call.id));
    // Some clients record their answer to an approval as a tool message, which is not the call's result.
    const last = [...callWaits.values()].findLast(({ callId }) => callId === message.toolCallId);
    return results.some(
      (each) => each.toolCallId === message.toolCallId && (each.id === id || last?.kind !== "approval"),
    );
  };
}
