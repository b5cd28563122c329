import type {
  Budget,
  ConversationInfo,
  ConversationMessage,
  ErrorRecord,
  Explanation,
  IncludedUpdates,
  Manifest,
  RunDiff,
  RunInfo,
  RunResult,
  RunStats,
  Step,
  StepDetail,
  TopicaEvent,
  TopicValue,
  Update,
  Wait,
  WhenBusy,
} from "@topica/core";

/**
 * The HTTP API as types. Values travel as plain JSON: a Date as ISO 8601, a BigInt as digits, a Set as a list, a Map
 * as an object and bytes as base64. A POST needs `content-type: application/json`. Ids in paths are percent-encoded.
 */

export type { Explanation, Manifest, RunDiff, RunInfo, RunResult, RunStats, Step, StepDetail, TopicValue, Wait };

/** The body of every 4xx and 5xx. */
export interface ApiError {
  readonly code: string;
  readonly message: string;
}

/** An assistant whose code the server has. */
export interface AssistantInfo {
  readonly name: string;
  readonly description?: string;
  readonly manifest: Manifest;
  /** Without one, the assistant takes a string or a list of messages. */
  readonly inputSchema?: Record<string, unknown>;
}

/** A run with what went in and what has come out. */
export interface Turn extends RunInfo {
  readonly input: unknown;
  readonly outputs: readonly unknown[];
  readonly text: string;
  readonly waiting: readonly Wait[];
  readonly error?: ErrorRecord;
}

export interface RunDetail extends Turn {
  /** A run that was recorded without a workflow has none. */
  readonly manifest?: Manifest;
  readonly explanation: Explanation;
  /** Oldest first, at most 1,000. */
  readonly children: readonly RunInfo[];
  readonly forkedFrom?: { readonly runId: string; readonly invocationId: string };
  /** Whether this server has the run's code, and so can resume and fork it. */
  readonly hasCode: boolean;
}

export interface RunSteps {
  /** The run's last event. Pass it as `after` to get only what has changed since, and merge steps by `index`. */
  readonly sequence: number;
  readonly steps: readonly Step[];
  /** The sequences at which each topic got a value. */
  readonly topics: readonly { readonly name: string; readonly sequences: readonly number[] }[];
}

/** The response to a POST that starts or resumes a run: 202, or with `wait: true` 200 once the run ends or waits. */
export interface Accepted extends Partial<RunResult> {
  readonly assistantRequestId: string;
  readonly conversationId: string;
  readonly status: RunResult["status"];
  readonly error?: ApiError;
}

export type Include = keyof IncludedUpdates;

/**
 * The `data` of each server-sent event. The last is `end`, also for a run that failed or waits. A step that this stream
 * did not receive live, or that streams nothing, sends its text as one delta before its output.
 */
export type StreamEvent<Included extends Include = never> =
  Exclude<Update, { type: "end" }> | IncludedUpdates[Included] | { type: "end"; result: RunResult; error?: ApiError };

/** The `metadata` of an assistant's message in `useChat`. */
export interface UiMetadata {
  readonly runId: string;
  /** `"running"` until the stream reports how the turn ended. */
  readonly status: RunResult["status"];
  readonly error?: ApiError;
  /** In stored history: the ids of this turn's edits and regenerations and its own, for the `branch` parameter. */
  readonly siblings?: readonly string[];
}

export type UiPart = { readonly type: string } & Record<string, unknown>;

/** A `UIMessage` of the AI SDK. */
export interface UiMessage {
  readonly id: string;
  readonly role: "user" | "assistant";
  readonly metadata?: UiMetadata;
  readonly parts: readonly UiPart[];
}

interface Page {
  limit?: number;
  cursor?: string;
}

interface Filter {
  assistant?: string;
  conversationId?: string;
  userId?: string;
  /** ISO 8601. */
  since?: string;
  until?: string;
}

interface Post<Body> {
  /** With `accept: text/event-stream` the answer is the run's updates instead. */
  body: Body & { wait?: boolean; include?: Include[] };
  response: Accepted;
}

/** Each route with its query or body, and its response. */
export interface Api {
  /** Empty on a server that has only a store. */
  "GET /api/assistants": { response: { assistants: AssistantInfo[] } };
  /** Newest first. `status` may be several, with commas. Child runs come only with `parentId` or `children`. */
  "GET /api/runs": {
    query: Filter & Page & { status?: string; search?: string; parentId?: string; children?: boolean };
    response: { runs: RunInfo[]; nextCursor?: string };
  };
  "POST /api/runs": Post<{
    /** May be left out when the server has only one. */
    assistant?: string;
    input: unknown;
    conversationId?: string;
    assistantRequestId?: string;
    userId?: string;
    metadata?: Record<string, unknown>;
    budget?: Budget;
    /** With `"reject"`, a busy conversation is 409 `CONVERSATION_BUSY`. */
    whenBusy?: WhenBusy;
    /** An edit: the run of the turn that this one stands in place of. */
    replaces?: string;
    /** The run of the turn to continue from. */
    follows?: string;
  }>;
  /** The response names the new run, which replaces this turn. */
  "POST /api/runs/:id/regenerate": Post<{ assistantRequestId?: string; budget?: Budget; whenBusy?: WhenBusy }>;
  /** Deletes one turn. `deleted` counts its child runs too. */
  "POST /api/runs/:id/delete": { response: { deleted: number } };
  "GET /api/runs/:id": { response: RunDetail };
  /** One line each, of at most 200 characters. The `output` of a run that failed is its error. */
  "GET /api/runs/:id/preview": { response: { input: string; output: string } };
  "GET /api/runs/:id/steps": { query: { after?: number }; response: RunSteps };
  /** `step` is a step's id or index. */
  "GET /api/runs/:id/steps/:step": { response: StepDetail };
  /** The values that an output descends from, oldest first, then itself. `output` is an index; default the last. */
  "GET /api/runs/:id/causes": { query: { output?: number }; response: { causes: TopicValue[]; steps: number[] } };
  /** A page of large events has fewer than `limit`. While there are more, pass `nextAfter` as `after`. */
  "GET /api/runs/:id/events": {
    query: { after?: number; limit?: number };
    response: { events: TopicaEvent[]; nextAfter?: number };
  };
  /** Server-sent events, from the run's start or from `Last-Event-ID`. `include` may be several, with commas. */
  "GET /api/runs/:id/updates": { query?: { include?: string }; response: StreamEvent };
  /** JSON Lines, as an attachment. */
  "GET /api/runs/:id/export": { response: string };
  "GET /api/runs/:id/diff/:other": { response: RunDiff };
  /** Without the run's code, an answer or a signal is stored and the run is `queued` for whoever has it. */
  "POST /api/runs/:id/answer": Post<{ waitId: string; value: unknown }>;
  "POST /api/runs/:id/signal": Post<{ topic: string; value: unknown }>;
  "POST /api/runs/:id/cancel": { response: Accepted };
  /** Resuming and forking need the run's code: 409 `RUN_INCOMPATIBLE` without. */
  "POST /api/runs/:id/resume": Post<{ budget?: Budget }>;
  /** `from` is a step's id or index, and `input` replaces that step's input. The answer names the new run. */
  "POST /api/runs/:id/fork": Post<{
    from: string | number;
    input?: unknown;
    rerun?: string[];
    assistantRequestId?: string;
    conversationId?: string;
  }>;
  /** Open waits, newest run first. A page is one of runs, so it may be empty and still have a `nextCursor`. */
  "GET /api/waits": { query: Filter & Page; response: { waits: { run: RunInfo; wait: Wait }[]; nextCursor?: string } };
  /** The one with the newest turn first. */
  "GET /api/conversations": {
    query: Pick<Filter, "assistant" | "userId"> & Page;
    response: { conversations: ConversationInfo[]; nextCursor?: string };
  };
  /** The newest messages of the current branch, or of the one through `branch`. `nextCursor` leads to earlier ones. */
  "GET /api/conversations/:id/messages": {
    query: Page & { branch?: string };
    response: { messages: ConversationMessage[]; nextCursor?: string };
  };
  /** Whole turns for `useChat`, paged like the conversation's messages. */
  "GET /api/chat/:assistant/:conversationId/messages": {
    query: Page & { branch?: string };
    response: { messages: UiMessage[]; nextCursor?: string };
  };
  /** `stopped` are the runs that were cancelled. */
  "POST /api/chat/:assistant/:conversationId/stop": { response: { stopped: string[] } };
  /** A conversation's latest turns, oldest first. `nextCursor` leads to earlier ones. */
  "GET /api/conversations/:id": { query: Page; response: { turns: Turn[]; nextCursor?: string } };
  /** Of the newest `limit` runs (default 1,000). */
  "GET /api/stats": { query: Filter & { limit?: number }; response: RunStats };
}
