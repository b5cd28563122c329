import { type Message, type RunStatus, type ToolCall, textOf, type Wait } from "@topica/core";
import type { ApiError, UiMessage, UiMetadata, UiPart } from "../api-types.ts";
import { isDeclined } from "../rights/views.ts";
import { attachmentOf } from "./attachments.ts";
import type { ClientMessage } from "./client-turns.ts";
import { callWaitingFor, type StoredTurn } from "./stored-turns.ts";
import { type Piece, Teller } from "./teller.ts";

/** The AI SDK's UI messages. A turn is the user's message and one message of the assistant, whose id is the run's. */

/** The log has arguments and results as the text that the model reads. An object or a list in it is parsed again. */
function parsed(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

export const inputOf = (call: ToolCall): unknown => parsed(call.arguments.trim() || "{}");

export const outputOf = ({ content }: Message): unknown => (Array.isArray(content) ? content : parsed(content ?? ""));

export const metadataOf = (runId: string, status: RunStatus, error?: ApiError): UiMetadata => ({
  runId,
  status,
  ...(error && status !== "cancelled" && { error }),
});

/** What stands for the result of a call whose turn has ended without one, so that no page shows it as running. */
export function missingResult(status: RunStatus): string | undefined {
  if (status === "cancelled") return "The turn was stopped before this call had a result.";
  return status === "failed" ? "The turn failed before this call had a result." : undefined;
}

/** The pieces that are the same as a chunk of the stream and as a part of a message. */
export function wholePart(piece: Extract<Piece, { type: "source" | "attachment" | "value" | "reply" }>): UiPart {
  if (piece.type === "attachment")
    return { type: "file", url: piece.attachment.url, mediaType: piece.attachment.mediaType };
  const { id } = piece;
  if (piece.type === "value") return { type: "data-output", id, data: { topic: piece.topic, value: piece.data } };
  if (piece.type === "reply") return { type: "data-reply", id, data: { text: piece.text } };
  const { url, title } = piece.source;
  if (url !== undefined) return { type: "source-url", sourceId: id, url, title };
  return { type: "source-document", sourceId: id, mediaType: "text/plain", title: title ?? piece.source.id ?? "" };
}

/** A wait that is no call's is shown as it is, and answered with `POST /api/runs/:id/answer`. */
export const waitPart = (wait: Wait): UiPart => ({ type: "data-wait", id: wait.id, data: wait });

export function uiMessagesOf(turn: StoredTurn): UiMessage[] {
  const { run, view, transcript, input, siblings } = turn;
  const { assistantRequestId: id } = run;
  const error = transcript.error && view.error(transcript.error);
  const metadata = { ...metadataOf(id, transcript.status, error), siblings: [...siblings] };
  const parts = answerParts(turn);
  // A message needs a part, and one that is still empty keeps the place for its stream.
  const answer = {
    id,
    role: "assistant",
    metadata,
    parts: parts.length > 0 ? parts : [{ type: "step-start" }],
  } as const;
  return [...input.map(userMessage), answer];
}

function userMessage({ id, content }: ClientMessage): UiMessage {
  const parts = Array.isArray(content) ? content : [{ type: "text", text: content ?? "" } as const];
  const toPart = (part: (typeof parts)[number]): UiPart =>
    part.type === "text" ? { type: "text", text: part.text } : { type: "file", ...attachmentOf(part) };
  return { id, role: "user", parts: parts.map(toPart) };
}

function answerParts({ view, transcript }: StoredTurn): UiPart[] {
  const parts: UiPart[] = [];
  const calls = new Map<string, Record<string, unknown>>();
  let step: string | undefined;
  for (const piece of new Teller(view).committed(transcript)) {
    if (piece.type === "reset" || piece.type === "close") continue;
    if ("step" in piece && piece.step !== step) {
      step = piece.step;
      parts.push({ type: "step-start" });
    }
    if (piece.type === "text") parts.push({ type: piece.kind, text: piece.text, state: "done" });
    else if (piece.type === "call") {
      const { id: toolCallId, name } = piece.call;
      const state = { state: "input-available", input: inputOf(piece.call), providerExecuted: true };
      const part = { type: `tool-${name}`, toolCallId, ...state };
      calls.set(toolCallId, part);
      parts.push(part);
    } else if (piece.type === "result") Object.assign(calls.get(piece.callId) ?? {}, resultState(piece.message));
    else parts.push(wholePart(piece));
  }

  const open = new Map(transcript.waiting.map(({ id, data }) => [id, Object(data).arguments]));
  for (const [id, { callId, kind }] of transcript.callWaits) {
    const part = calls.get(callId) ?? {};
    if (kind !== "client" && kind !== "approval") continue;
    part.providerExecuted = false;
    if (open.has(id)) part.input = open.get(id);
    if (kind === "client") continue;
    if (open.has(id)) Object.assign(part, { state: "approval-requested", approval: { id } });
    else if (part.state !== "input-available") part.approval = { id, approved: part.state !== "output-denied" };
  }
  const errorText = missingResult(transcript.status);
  for (const part of calls.values())
    if (errorText && part.state === "input-available") Object.assign(part, { state: "output-error", errorText });
  const others = transcript.waiting.filter((wait) => callWaitingFor(wait, transcript) === undefined);
  return [...parts, ...others.map(view.wait).map(waitPart)];
}

function resultState(message: Message): object {
  if (isDeclined(message)) return { state: "output-denied" };
  if (message.isError) return { state: "output-error", errorText: textOf(message) };
  return { state: "output-available", output: outputOf(message) };
}
