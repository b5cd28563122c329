import type { Usage } from "./usage.ts";

/** A run's status. `queued` means that it has work to do and no process is running it. */
export type RunStatus = "queued" | "running" | "waiting" | "completed" | "stalled" | "failed" | "cancelled";

/** Something that a run waits for. Its `id` is stable across processes. */
export interface Wait {
  readonly id: string;
  readonly kind: "question" | "approval" | "client" | "signal" | "timer";
  readonly node: string;
  /** The question, `{ name, arguments }` of an approval or a client's function, `{ topic }` of a signal, or the timer's value. */
  readonly data: unknown;
  /** The function call that waits, if it is one. */
  readonly callId?: string;
  /** The topic that takes the answer, the signal or the timer's value. */
  readonly topic?: string;
  /** When the timer fires or the deadline passes, as ISO 8601. */
  readonly dueAt?: string;
  /** The JSON Schema of an answer, where its topic has a schema. */
  readonly schema?: Record<string, unknown>;
}

/** The answer to an approval. `arguments` replaces the model's arguments, and `reason` is shown to the model. */
export interface Approval {
  readonly approved: boolean;
  readonly reason?: string;
  readonly arguments?: unknown;
}

/** How a run ended, or where it waits. */
export interface RunResult<Output = unknown> {
  readonly assistantRequestId: string;
  readonly conversationId: string;
  readonly status: RunStatus;
  /** Every value published to an output topic, in the order of the log. */
  readonly outputs: Output[];
  /** The outputs that are strings or messages, joined by line breaks, and any partial text from before a cancel. */
  readonly text: string;
  readonly waiting: Wait[];
  readonly usage: Usage;
}

/** A piece of streamed text, or a notice to discard the text that an invocation has streamed so far. */
type StreamUpdate =
  | { type: "delta"; node: string; invocationId: string; kind: "text" | "reasoning"; text: string }
  | { type: "reset"; node: string; invocationId: string };

/** One item of a run's stream: a delta, an output, a wait or the end. */
export type Update<Output = unknown> =
  | StreamUpdate
  | { type: "output"; topic: string; data: Output }
  | { type: "waiting"; wait: Wait }
  | { type: "end"; result: RunResult<Output> };

/** A value that is still being written: any part of it may be missing, and a string may be cut short. */
type DeepPartial<T> = T extends string | Date
  ? string
  : T extends readonly (infer Item)[]
    ? DeepPartial<Item>[]
    : T extends object
      ? { [Key in keyof T]?: DeepPartial<T[Key]> }
      : T;

/** The updates that a reader gets only by naming them in `include`. */
export interface IncludedUpdates<Output = unknown> {
  calls:
    | { type: "call"; callId: string; name: string; arguments: unknown; node: string }
    | { type: "result"; callId: string; name: string; output: unknown; isError: boolean };
  partials: { type: "partial"; node: string; invocationId: string; data: DeepPartial<Output> };
}

export type Include = keyof IncludedUpdates;

export type AnyUpdate = Update | IncludedUpdates[Include];
