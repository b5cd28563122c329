import type { ErrorRecord } from "../errors/error-record.ts";
import type { CallChoice } from "../events/event.ts";
import type { RunStatus, Wait } from "../messages/run-result.ts";
import type { Usage } from "../messages/usage.ts";

/** `stopped` was cut short: its branch was aborted, its run ended, or its process died. */
export type StepStatus = "running" | "waiting" | "done" | "failed" | "stopped";

/** Times are milliseconds since the run began. */
interface Timed {
  readonly status: StepStatus;
  readonly start: number;
  readonly end?: number;
  /** Input and output tokens, those of child runs included. */
  readonly tokens?: number;
  /** The first 200 characters of the error's message. */
  readonly error?: string;
}

/** Something that happened inside a step. An `attempt` is one that failed and was followed by another. */
export interface StepCall extends Timed {
  readonly kind: "tool" | "model" | "function" | "child" | "attempt";
  /** The tool, the model, the function, the child run's id, or "attempt 1". */
  readonly name: string;
}

/** One invocation of a node, through all its attempts, without its values. */
export interface Step extends Timed {
  /** Its place among the run's steps, from 0, in the order that they began. */
  readonly index: number;
  /** The `invocationId`. */
  readonly id: string;
  readonly node: string;
  /** The sequences at which its last input was published, it began, and it ended. */
  readonly queuedAt: number;
  readonly startedAt: number;
  readonly endedAt?: number;
  /** The indexes of the steps whose values it took. */
  readonly causes: readonly number[];
  /** Present from the second attempt on. */
  readonly attempts?: number;
  /** Its result came from the cache, or from the run that this one was forked from. */
  readonly source?: "cache" | "fork";
  /** Left out when the step was one plain call of its node's tool. */
  readonly calls?: readonly StepCall[];
}

/** One value on a topic. */
export interface TopicValue {
  readonly topic: string;
  readonly sequence: number;
  readonly role?: "input" | "output" | "question" | "answer" | "signal";
  /** The step that published it. A value from outside has none. */
  readonly step?: { readonly index: number; readonly id: string; readonly node: string };
  readonly data: unknown;
}

/** A step with its values. */
export interface StepDetail extends Omit<Step, "calls"> {
  readonly input: unknown;
  /** For a step that was stopped: the text that it had streamed. */
  readonly output?: unknown;
  readonly failure?: ErrorRecord;
  /** Every call. The `input` of a `model` call is its exact prompt. */
  readonly calls: readonly (StepCall & {
    readonly input?: unknown;
    readonly output?: unknown;
    readonly failure?: ErrorRecord;
    readonly usage?: Partial<Usage>;
    /** Older messages were left out of this prompt, shortened or summarized, so that it fits the model's window. */
    readonly trimmed?: true;
    /** What was chosen for this model call at run time, beside its model and its prompt. */
    readonly prepared?: CallChoice;
    /** This model call wrote a summary of older messages. */
    readonly summary?: true;
  })[];
  readonly published: readonly TopicValue[];
  readonly logs: readonly { readonly time: number; readonly message: string; readonly data?: unknown }[];
}

/** Why a run is in its current state. */
export interface Explanation {
  readonly status: RunStatus;
  /** All of the below, as sentences. */
  readonly reasons: readonly string[];
  readonly error?: ErrorRecord;
  readonly waiting: readonly Wait[];
  /** Joins that have values on some topics and are waiting for others. */
  readonly halfMet: readonly { readonly node: string; readonly has: string[]; readonly lacks: string[] }[];
  /** Deliveries that have not started yet. */
  readonly queued: readonly { readonly node: string; readonly count: number }[];
}

/** How one node did. Times are of steps that were done and did their own work, in milliseconds. */
export interface NodeStats {
  readonly assistant: string;
  readonly node: string;
  readonly count: number;
  /** Failed attempts, including those that succeeded on a retry. */
  readonly failures: number;
  readonly p50Ms?: number;
  readonly p95Ms?: number;
  /** Of the node's own model calls. Those of a child run count for the child's nodes. */
  readonly tokens: number;
  readonly cacheHits: number;
}

/** Statistics over runs. The totals count top-level runs, and `nodes` includes their child runs. */
export interface RunStats {
  readonly runs: number;
  /** More runs matched than `limit`, and the older ones were left out. */
  readonly truncated: boolean;
  readonly statuses: Readonly<Record<RunStatus, number>>;
  /** Completed runs among those that completed, failed or stalled, from 0 to 1. */
  readonly successRate?: number;
  readonly usage: Usage;
  readonly nodes: readonly NodeStats[];
  readonly bucketMs: number;
  /** Oldest first, with no gaps. `failed` includes stalled runs. */
  readonly overTime: readonly {
    readonly start: string;
    readonly runs: number;
    readonly completed: number;
    readonly failed: number;
    readonly inputTokens: number;
    readonly outputTokens: number;
    readonly costUsd: number;
  }[];
}

interface DiffSide {
  readonly assistantRequestId: string;
  readonly status: RunStatus;
  readonly steps: number;
  readonly durationMs: number;
  readonly usage: Usage;
}

interface DiffStep {
  readonly id: string;
  readonly status: StepStatus;
  readonly input: unknown;
  readonly output?: unknown;
}

/** How two runs differ. The order in which parallel branches finished is no difference. */
export interface RunDiff {
  /** Whether status, outputs and steps are the same. Tokens and times may still differ. */
  readonly same: boolean;
  readonly a: DiffSide;
  readonly b: DiffSide;
  /** Only the outputs that differ. A side that lacks one has no field. */
  readonly outputs: readonly { readonly topic: string; readonly a?: unknown; readonly b?: unknown }[];
  /** Only the steps that differ. */
  readonly steps: readonly { readonly node: string; readonly a?: DiffStep; readonly b?: DiffStep }[];
  /** Every node that ran in either. */
  readonly nodes: readonly {
    readonly node: string;
    readonly a: { readonly steps: number; readonly tokens: number };
    readonly b: { readonly steps: number; readonly tokens: number };
  }[];
}
