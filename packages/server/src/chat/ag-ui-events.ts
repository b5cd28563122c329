import { randomUUID } from "node:crypto";
import { type Message, textOf, type Wait } from "@topica/core";
import { toPlainJson } from "@topica/core/internal";
import { attachmentOf } from "./attachments.ts";
import type { TurnEvent } from "./follow-turn.ts";
import type { StoredTurn } from "./stored-turns.ts";
import { Teller } from "./teller.ts";

type Of<Type> = Extract<TurnEvent, { type: Type }>;
type AgUiEvent = { readonly type: string } & Record<string, unknown>;

interface Said {
  readonly id: string;
  readonly role: "assistant" | "reasoning" | "tool";
  content: string;
  toolCallId?: string;
  toolCalls?: { id: string; type: "function"; function: { name: string; arguments: string } }[];
}

/** An answer comes in a request of its own, so an interrupt's id names the run too. */
export const interruptId = (runId: string, waitId: string) => `${encodeURIComponent(runId)}/${waitId}`;

export function parseInterruptId(id: string): { runId: string; waitId: string } {
  const [runId = "", ...rest] = id.split("/");
  return { runId: new URLSearchParams(`id=${runId}`).get("id") ?? "", waitId: rest.join("/") };
}

/** A timer needs no answer, and a client's function is a call that has no result. */
export const isInterrupt = ({ kind }: Wait): boolean => !["timer", "client"].includes(kind);

/** Turns the events of one turn into the events of one AG-UI run. */
export class AgUiEvents {
  readonly said = new Set<Said>();
  /** By step and kind. */
  private readonly open = new Map<string, Said>();
  private readonly spoke = new Map<string, Said>();

  constructor(
    private readonly ids: { readonly threadId: string; readonly runId: string },
    private readonly earlier: readonly object[],
  ) {}

  started(): AgUiEvent {
    return { type: "RUN_STARTED", ...this.ids, protocolVersion: "1.0" };
  }

  cancelled(): AgUiEvent {
    return { type: "RUN_FINISHED", ...this.ids, outcome: { type: "cancelled" } };
  }

  snapshot(): AgUiEvent {
    return { type: "MESSAGES_SNAPSHOT", messages: [...this.earlier, ...structuredClone(this.said)] };
  }

  *next(event: TurnEvent): Generator<AgUiEvent> {
    switch (event.type) {
      case "text":
        return yield* this.text(event);
      case "reset":
        return yield* this.reset(event.step);
      case "close":
        return void (yield* this.close(event.step));
      case "call":
        return yield* this.call(event);
      case "result": {
        const [{ id, callId: toolCallId }, content] = [event, textOf(event.message)];
        this.said.add({ id, role: "tool", content, toolCallId });
        return yield { type: "TOOL_CALL_RESULT", messageId: id, toolCallId, content };
      }
      case "source":
        return yield { type: "CUSTOM", name: "source", value: event.source };
      case "output":
        return yield { type: "CUSTOM", name: "output", value: { topic: event.topic, data: event.data } };
      case "end":
        return yield this.end(event);
      default:
    }
  }

  /** The protocol cannot take text back, but it can declare the list of messages. */
  private *reset(step: string): Generator<AgUiEvent> {
    const voided = yield* this.close(step);
    // Clients keep reasoning whatever a snapshot says.
    for (const message of voided) if (message.role !== "reasoning") this.said.delete(message);
    this.spoke.delete(step);
    if (voided.length > 0) yield this.snapshot();
  }

  private *text({ step, kind, text }: Of<"text">): Generator<AgUiEvent> {
    const key = `${kind} ${step}`;
    const prefix = kind === "text" ? "TEXT" : "REASONING";
    let message = this.open.get(key);
    if (!message) {
      message = { id: randomUUID(), role: kind === "text" ? "assistant" : "reasoning", content: "" };
      this.open.set(key, message);
      this.said.add(message);
      if (kind === "text") this.spoke.set(step, message);
      else yield { type: "REASONING_START", messageId: message.id };
      yield { type: `${prefix}_MESSAGE_START`, messageId: message.id, role: message.role };
    }
    message.content += text;
    yield { type: `${prefix}_MESSAGE_CONTENT`, messageId: message.id, delta: text };
  }

  private *close(step: string): Generator<AgUiEvent, Said[]> {
    const closed: Said[] = [];
    for (const key of [`reasoning ${step}`, `text ${step}`]) {
      const message = this.open.get(key);
      if (!message) continue;
      this.open.delete(key);
      closed.push(message);
      const types = message.role === "reasoning" ? ["REASONING_MESSAGE_END", "REASONING_END"] : ["TEXT_MESSAGE_END"];
      for (const type of types) yield { type, messageId: message.id };
    }
    return closed;
  }

  private *call({ step, call: { id: toolCallId, name, arguments: delta } }: Of<"call">): Generator<AgUiEvent> {
    const parent = this.spoke.get(step) ?? { id: randomUUID(), role: "assistant", content: "" };
    parent.toolCalls ??= [];
    parent.toolCalls.push({ id: toolCallId, type: "function", function: { name, arguments: delta } });
    this.spoke.set(step, parent);
    this.said.add(parent);
    yield { type: "TOOL_CALL_START", toolCallId, toolCallName: name, parentMessageId: parent.id };
    yield { type: "TOOL_CALL_ARGS", toolCallId, delta };
    yield { type: "TOOL_CALL_END", toolCallId };
  }

  private end({ result, error, transcript }: Of<"end">): AgUiEvent {
    const finished = { type: "RUN_FINISHED", ...this.ids };
    if (result.status === "cancelled") return this.cancelled();
    if (error) return { type: "RUN_ERROR", ...error };
    const interrupts = result.waiting
      .filter((wait) => isInterrupt(wait) || (wait.kind === "client" && !transcript.callWaits.has(wait.id)))
      .map((wait) => toInterrupt(result.assistantRequestId, wait, transcript.callWaits.get(wait.id)?.callId));
    if (interrupts.length > 0) return { ...finished, outcome: { type: "interrupt", interrupts } };
    return { ...finished, result: result.outputs.at(-1) ?? undefined };
  }
}

function toInterrupt(
  runId: string,
  { id, kind, node, data, schema, dueAt }: Wait,
  toolCallId: string | undefined,
): object {
  const { name, arguments: args } = Object(data);
  return {
    id: interruptId(runId, id),
    reason: kind,
    toolCallId,
    message: kind === "approval" ? `Call ${name} with ${toPlainJson(args)}?` : textOf(data) || toPlainJson(data),
    responseSchema: schema,
    expiresAt: dueAt,
    metadata: { node, data },
  };
}

/** A stored turn as the protocol's messages: the user's, and with `withAnswer` those that its events would have made. */
export function storedMessages({ run, view, transcript, input }: StoredTurn, withAnswer: boolean): object[] {
  const asked = input.map(({ id, content }) => ({ id, role: "user", content: userContent(content) }));
  if (!withAnswer) return asked;
  const events = new AgUiEvents({ threadId: run.conversationId, runId: run.assistantRequestId }, []);
  const teller = new Teller(view, ({ kind }) => kind === "question");
  for (const piece of teller.committed(transcript)) Array.from(events.next(piece));
  return [...asked, ...events.said];
}

function userContent(content: Message["content"]): unknown {
  if (!Array.isArray(content)) return content ?? "";
  return content.map((part) => {
    if (part.type === "text") return part;
    const { url, mediaType: mimeType } = attachmentOf(part);
    const source = part.url ? { type: "url", value: url } : { type: "data", value: url.slice(url.indexOf(",") + 1) };
    return { type: part.type === "image" ? "image" : "document", source: { ...source, mimeType } };
  });
}
