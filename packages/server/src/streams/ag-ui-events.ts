import { randomUUID } from "node:crypto";
import { type Message, textOf, type Wait } from "@topica/core";
import { isMessages, toPlainJson } from "@topica/core/internal";
import type { StreamEvent } from "../api-types.ts";
import type { View } from "../rights/views.ts";
import type { Delta, Narrated } from "./narrate.ts";

type AgUiEvent = { readonly type: string } & Record<string, unknown>;

interface Said {
  readonly id: string;
  readonly role: "assistant" | "reasoning" | "tool";
  content: string;
  toolCallId?: string;
  toolCalls?: { id: string; type: "function"; function: { name: string; arguments: string } }[];
}

/** An answer comes in a request of its own, so an interrupt's id names the run too. */
const interruptId = (runId: string, waitId: string) => `${encodeURIComponent(runId)}/${waitId}`;

export function parseInterruptId(id: string): { runId: string; waitId: string } {
  const [runId = "", ...rest] = id.split("/");
  return { runId: new URLSearchParams(`id=${runId}`).get("id") ?? "", waitId: rest.join("/") };
}

/** Turns a run's updates into the events of one AG-UI run. */
export class AgUiEvents {
  private readonly said = new Set<Said>();
  /** By step and kind. */
  private readonly open = new Map<string, Said>();
  private readonly spoke = new Map<string, Said>();

  constructor(
    private readonly ids: { readonly threadId: string; readonly runId: string },
    private readonly earlier: readonly object[],
    private readonly view: View,
  ) {}

  started(): AgUiEvent {
    return { type: "RUN_STARTED", ...this.ids, protocolVersion: "1.0" };
  }

  cancelled(): AgUiEvent {
    return { type: "RUN_FINISHED", ...this.ids, outcome: { type: "cancelled" } };
  }

  *next({ event, step }: Narrated): Generator<AgUiEvent> {
    if (step) {
      yield* this.close(step.id);
      const output = this.view.value(step.output?.peek());
      const called = step.calls.some(({ kind }) => kind === "model" || kind === "function");
      if (called && isMessages(output)) for (const message of output) yield* this.toolTraffic(step.id, message);
    } else if (event.type === "delta") {
      yield* this.delta(event);
    } else if (event.type === "reset") {
      // The protocol cannot take text back, but it can declare the list of messages.
      const voided = yield* this.close(event.invocationId);
      // Clients keep reasoning whatever a snapshot says.
      for (const message of voided) if (message.role !== "reasoning") this.said.delete(message);
      this.spoke.delete(event.invocationId);
      if (voided.length > 0)
        yield { type: "MESSAGES_SNAPSHOT", messages: [...this.earlier, ...structuredClone(this.said)] };
    } else if (event.type === "output") {
      yield { type: "CUSTOM", name: "output", value: { topic: event.topic, data: event.data } };
    } else if (event.type === "end") {
      yield* this.close();
      yield this.end(event);
    }
  }

  private *delta({ invocationId, kind, text }: Delta): Generator<AgUiEvent> {
    const key = `${kind} ${invocationId}`;
    const prefix = kind === "text" ? "TEXT" : "REASONING";
    let message = this.open.get(key);
    if (!message) {
      message = { id: randomUUID(), role: kind === "text" ? "assistant" : "reasoning", content: "" };
      this.open.set(key, message);
      this.said.add(message);
      if (kind === "text") this.spoke.set(invocationId, message);
      else yield { type: "REASONING_START", messageId: message.id };
      yield { type: `${prefix}_MESSAGE_START`, messageId: message.id, role: message.role };
    }
    message.content += text;
    yield { type: `${prefix}_MESSAGE_CONTENT`, messageId: message.id, delta: text };
  }

  /** Ends the open messages of one step, or of all. */
  private *close(invocationId?: string): Generator<AgUiEvent, Said[]> {
    const closed: Said[] = [];
    for (const [key, message] of this.open) {
      const speaker = key.slice(key.indexOf(" ") + 1);
      if (invocationId !== undefined && !`${speaker}/`.startsWith(`${invocationId}/`)) continue;
      this.open.delete(key);
      closed.push(message);
      const types = message.role === "reasoning" ? ["REASONING_MESSAGE_END", "REASONING_END"] : ["TEXT_MESSAGE_END"];
      for (const type of types) yield { type, messageId: message.id };
    }
    return closed;
  }

  private *toolTraffic(invocationId: string, message: Message): Generator<AgUiEvent> {
    if (message.role === "tool") {
      const result: Said = { id: randomUUID(), role: "tool", content: textOf(message), toolCallId: message.toolCallId };
      this.said.add(result);
      yield { type: "TOOL_CALL_RESULT", messageId: result.id, toolCallId: result.toolCallId, content: result.content };
    }
    if (!message.toolCalls?.length) return;
    const parent = this.spoke.get(invocationId) ?? { id: randomUUID(), role: "assistant", content: "" };
    parent.toolCalls = message.toolCalls.map(({ id, ...call }) => ({ id, type: "function", function: call }));
    this.said.add(parent);
    for (const { id: toolCallId, name, arguments: delta } of message.toolCalls) {
      yield { type: "TOOL_CALL_START", toolCallId, toolCallName: name, parentMessageId: parent.id };
      yield { type: "TOOL_CALL_ARGS", toolCallId, delta };
      yield { type: "TOOL_CALL_END", toolCallId };
    }
  }

  private end({ result, error }: Extract<StreamEvent, { type: "end" }>): AgUiEvent {
    const finished = { type: "RUN_FINISHED", ...this.ids };
    if (result.status === "cancelled") return this.cancelled();
    if (error) return { type: "RUN_ERROR", ...error };
    const interrupts = result.waiting
      .filter(({ kind }) => kind !== "timer")
      .map((wait) => toInterrupt(result.assistantRequestId, wait));
    if (interrupts.length > 0) return { ...finished, outcome: { type: "interrupt", interrupts } };
    return { ...finished, result: result.outputs.at(-1) ?? undefined };
  }
}

function toInterrupt(runId: string, { id, kind, node, data, schema, dueAt }: Wait): object {
  const { name, arguments: args } = Object(data);
  return {
    id: interruptId(runId, id),
    reason: kind,
    message: kind === "approval" ? `Call ${name} with ${toPlainJson(args)}?` : textOf(data) || toPlainJson(data),
    responseSchema: schema,
    expiresAt: dueAt,
    metadata: { node, data },
  };
}
