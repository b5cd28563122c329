import { textOf, type Wait } from "@topica/core";
import { toPlainJson } from "@topica/core/internal";
import { isDeclined } from "../rights/views.ts";
import type { TurnEvent } from "./follow-turn.ts";
import { callWaitingFor } from "./stored-turns.ts";
import { inputOf, metadataOf, missingResult, outputOf, waitPart, wholePart } from "./ui-messages.ts";
import type { PendingCall } from "./ui-request.ts";

type Chunk = { readonly type: string } & Record<string, unknown>;
type Of<Type> = Extract<TurnEvent, { type: Type }>;

const RETRACTED = { topica: { retracted: true } };

/** Turns the events of one turn into chunks of the AI SDK's UI message stream. */
export class UiChunks {
  /** The text or reasoning part that each step is writing. */
  private readonly open = new Map<string, { readonly id: string; readonly kind: string }>();
  /** The calls without a result. The client finds a call to update only in its last step, so no new one begins. */
  private readonly pending: Set<string>;
  /** The calls that `onToolCall` has had, and must not get again. */
  private readonly handedOver: Set<string>;
  /** The step that began the client's last one, and whether that holds only its text. */
  private current: { readonly step: string; isTextOnly: boolean } | undefined;
  private runId = "";
  private parts = 0;

  /** `pendingCalls` are in the message that the stream continues, and `takesReset` is true from version 7 on. */
  constructor(
    private readonly takesReset: boolean,
    pendingCalls: readonly PendingCall[] = [],
  ) {
    this.pending = new Set(pendingCalls.map(({ id }) => id));
    this.handedOver = new Set(pendingCalls.flatMap(({ id, isClients }) => (isClients ? id : [])));
  }

  *next(event: TurnEvent): Generator<Chunk> {
    switch (event.type) {
      case "start":
        this.runId = event.runId;
        return yield { type: "start", messageId: event.runId, messageMetadata: metadataOf(event.runId, "running") };
      case "text":
        return yield* this.text(event);
      case "reset":
        return yield* this.reset(event.step);
      case "close":
        return yield* this.close(event.step);
      case "output":
        return;
      case "end":
        return yield* this.end(event);
      case "call":
        yield* this.enter(event.step);
        this.pending.add(event.call.id);
        yield callChunk(event.call.id, event.call.name, inputOf(event.call), true);
        break;
      case "result":
        this.pending.delete(event.callId);
        yield resultChunk(event);
        break;
      default:
        yield wholePart(event);
    }
    if (this.current) this.current.isTextOnly = false;
  }

  private *enter(step: string): Generator<Chunk> {
    if (this.current?.step === step) return;
    if (this.pending.size === 0) {
      this.current = { step, isTextOnly: true };
      yield { type: "start-step" };
    } else if (this.current) this.current.isTextOnly = false;
  }

  private *text({ step, kind, text }: Of<"text">): Generator<Chunk> {
    let part = this.open.get(step);
    if (part?.kind !== kind) {
      yield* this.close(step);
      yield* this.enter(step);
      part = { id: String(++this.parts), kind };
      this.open.set(step, part);
      yield { type: `${kind}-start`, id: part.id };
    }
    yield { type: `${kind}-delta`, id: part.id, delta: text };
  }

  private *close(step: string, providerMetadata?: object): Generator<Chunk> {
    const part = this.open.get(step);
    this.open.delete(step);
    if (part) yield { type: `${part.kind}-end`, id: part.id, providerMetadata };
  }

  /** `reset-step` drops all of the client's last step and ends every open part. Where that is too much, the part is marked. */
  private *reset(step: string): Generator<Chunk> {
    yield* this.close(step, RETRACTED);
    const isAlone = this.current?.step === step && this.current.isTextOnly && this.open.size === 0;
    if (this.takesReset && isAlone) yield { type: "reset-step" };
  }

  private *end({ result, error, transcript }: Of<"end">): Generator<Chunk> {
    const messageMetadata = metadataOf(this.runId, result.status, error);
    const errorText = missingResult(result.status);
    if (errorText) for (const toolCallId of this.pending) yield { type: "tool-output-error", toolCallId, errorText };
    if (error && result.status !== "cancelled") {
      yield { type: "message-metadata", messageMetadata };
      return yield { type: "error", errorText: error.message };
    }
    for (const wait of transcript.waiting) yield* this.ask(wait, callWaitingFor(wait, transcript));
    const asksClient = transcript.waiting.some((wait) => callWaitingFor(wait, transcript) !== undefined);
    // `sendAutomaticallyWhen` looks at the last step, and would send the answers in it again for ever.
    if (!asksClient && !this.current?.isTextOnly) yield { type: "start-step" };
    const finishReason = asksClient ? "tool-calls" : result.status === "completed" ? "stop" : "other";
    yield { type: "finish", finishReason, messageMetadata };
  }

  /**
   * The SDK waits only for calls that are not `providerExecuted`, and passes each such call to `onToolCall` when its
   * input becomes available. So a call that needs approval gets its input, as hooks left it, in a delta instead.
   */
  private *ask(wait: Wait, toolCallId: string | undefined): Generator<Chunk> {
    if (toolCallId === undefined) return yield waitPart(wait);
    const { name: toolName, arguments: input } = Object(wait.data);
    if (wait.kind === "approval") {
      yield { type: "tool-input-start", toolCallId, toolName, providerExecuted: false };
      yield { type: "tool-input-delta", toolCallId, inputTextDelta: toPlainJson(input) };
      yield { type: "tool-approval-request", approvalId: wait.id, toolCallId };
    } else if (!this.handedOver.has(toolCallId)) yield callChunk(toolCallId, toolName, input, false);
  }
}

function callChunk(toolCallId: string, toolName: string, input: unknown, providerExecuted: boolean): Chunk {
  return { type: "tool-input-available", toolCallId, toolName, input, providerExecuted };
}

function resultChunk({ callId: toolCallId, message }: Of<"result">): Chunk {
  if (isDeclined(message)) return { type: "tool-output-denied", toolCallId };
  if (message.isError) return { type: "tool-output-error", toolCallId, errorText: textOf(message) };
  return { type: "tool-output-available", toolCallId, output: outputOf(message) };
}
