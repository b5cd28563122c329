import type { Entry } from "../events/entry.ts";
import type { RunSummary } from "../events/run-summary.ts";

/** The deltas of one attempt at an invocation. A retry or a takeover begins another stream, under a new `epoch`. */
export interface DeltaStream {
  readonly node: string;
  readonly invocationId: string;
  readonly epoch: string;
  /** The node publishes to an output topic. */
  readonly output: boolean;
  /** An output hook may change the text before it is published. */
  readonly screened?: boolean;
  /** The text is a structured answer: an object, or any other value. */
  readonly json?: "object" | "value";
}

export type DeltaKind = "text" | "reasoning";

export interface FeedListener {
  /** `offset` is where the piece starts in the stream's text of that kind. */
  piece(stream: DeltaStream, kind: DeltaKind, offset: number, text: string): void;
  committed(summary: RunSummary): void;
}

/** Sends a live run's deltas and commits to its readers. It keeps the text in flight for those who join late. */
export class Feed {
  private readonly listeners = new Set<FeedListener>();
  private readonly texts = new Map<string, { stream: DeltaStream; text: string; reasoning: string }>();

  listen(listener: FeedListener): () => void {
    this.listeners.add(listener);
    this.repeat(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Sends all the text in flight. */
  repeat(listener: FeedListener): void {
    for (const { stream, text, reasoning } of this.texts.values()) {
      if (reasoning) listener.piece(stream, "reasoning", 0, reasoning);
      listener.piece(stream, "text", 0, text);
    }
  }

  emit(stream: DeltaStream, kind: DeltaKind, text: string): void {
    let sent = this.texts.get(stream.invocationId);
    if (sent?.stream.epoch !== stream.epoch) {
      sent = { stream, text: "", reasoning: "" };
      this.texts.set(stream.invocationId, sent);
    }
    sent.stream = stream;
    const offset = sent[kind].length;
    sent[kind] += text;
    for (const listener of this.listeners) listener.piece(stream, kind, offset, text);
  }

  /** The text in flight of the nodes that publish to an output topic. */
  outputTexts(): { readonly stream: DeltaStream; readonly text: string }[] {
    return [...this.texts.values()].filter(({ stream, text }) => stream.output && text !== "");
  }

  has(invocationId: string): boolean {
    return this.texts.size > 0 && this.texts.has(invocationId);
  }

  forget(invocationId: string): void {
    if (this.texts.size > 0) this.texts.delete(invocationId);
  }

  /** Drops the text of the steps that these committed events end. */
  forgetEnded(entries: readonly Entry[]): void {
    if (this.texts.size === 0) return;
    for (const { type, detail } of entries) {
      const ends = type === "NodeRespond" || (type === "NodeFailed" && detail.handled);
      if (ends && detail.invocationId !== undefined) this.texts.delete(detail.invocationId);
    }
  }

  committed(summary: RunSummary): void {
    for (const listener of this.listeners) listener.committed(summary);
  }
}
