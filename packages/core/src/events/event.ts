import type { ErrorRecord } from "../errors/error-record.ts";
import type { Wait } from "../messages/run-result.ts";
import type { Budget, Usage } from "../messages/usage.ts";
import type { HistoryView } from "../values/payload.ts";

/** Identifies the run, conversation and user that an event belongs to. */
export interface InvokeContext {
  readonly conversationId: string;
  /** The run's id, chosen by the caller or generated. */
  readonly assistantRequestId: string;
  /** Generated when the run is created, and never used again, even if the request id is. */
  readonly invokeId: string;
  readonly userId?: string;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** What happens to a message that is sent while another turn of its conversation is queued or running. */
export type WhenBusy = "overlap" | "queue" | "reject" | "interrupt" | "steer";

/** How far a run saw a turn that could still grow: its events up to a sequence, and those of its child runs by id. */
export type TurnCut = readonly [invokeId: string, sequence: number, children?: Readonly<Record<string, number>>];

/** The earlier turns that a run sees: the turn `last` and its ancestors, `turns` in all, deleted ones counted. */
export interface TurnsMark {
  readonly last: string;
  readonly turns: number;
  readonly cuts?: readonly TurnCut[];
  /** The summaries of older turns that it inherits. */
  readonly summaries?: readonly string[];
}

/** In format 1, the earlier turns that a run sees: those up to `through`, with unfinished ones cut at a sequence. */
export interface HistoryMark {
  readonly through: number;
  /** Where the turns are, if not in the run's own conversation: a fork sees those of the run that it came from. */
  readonly conversationId?: string;
  readonly unfinished?: readonly (readonly [turn: number, sequence: number])[];
}

/** Events inside a node carry its invocation's id. Events recorded outside a run have none. */
interface InNode {
  readonly invocationId?: string;
}

interface InTool extends InNode {
  /** The function call or `ctx.step` that this happened in. */
  readonly unit?: string;
  /** This happened in a hook or in `prepare`, and not in the node's own work. */
  readonly hook?: true;
}

/** Where a prompt has the conversation's earlier turns. */
interface WithHistory {
  /** Which messages of a model's prompt are earlier turns, as the arguments of `slice`. */
  readonly history?: readonly [from: number, to: number];
  /** How many earlier turns those messages are. */
  readonly historyTurns?: number;
  /** The run has trimmed this node's prompts to fit the window. */
  readonly trimmed?: true;
}

/** Whether a model may, must or must not call a function, or which one it must call. */
export type ToolChoice = "auto" | "none" | "required" | { readonly name: string };

/** What was chosen for one model call, beside its model and its prompt. */
export interface CallChoice {
  /** The names of the functions that were offered. */
  readonly functions: readonly string[];
  readonly toolChoice?: ToolChoice;
  readonly params?: Readonly<Record<string, unknown>>;
}

interface Failed {
  readonly error: ErrorRecord;
}

interface Transient {
  /** A model call failed for a reason that had nothing to do with its prompt. */
  readonly transient?: true;
}

interface KeptSummary {
  /** The child run that holds this output, which is a summary of earlier turns. */
  readonly summaryId?: string;
}

/** The turn that a message was sent as. `from` is its `invokeId`. */
interface FromTurn {
  readonly from: string;
  readonly runId: string;
}

interface OfInvocation {
  readonly invocationId: string;
}

/** How to read the output of a node or its tool as the values that it offered. */
export interface OutputShape {
  /** The output is the list of what a generator gave. */
  readonly stream?: true;
  /** There is no output: the values were published one by one, and each is in a `ValueYielded`. */
  readonly each?: true;
  /** The values that were addressed to one topic, by their position. */
  readonly to?: readonly {
    readonly at: number;
    readonly topic: string;
    readonly delayMs?: number;
    readonly key?: string;
  }[];
}

/** Where a value stands among several that one invocation gave. */
interface Placed {
  /** The number of the branch that this value opens. */
  readonly branch?: number;
  /** Its yield position, where that is not its branch's number. */
  readonly position?: number;
}

/** What each type of event holds beside its value and the fields that all events share. */
export interface EventDetails {
  AssistantInvoke: {
    readonly budget?: Budget;
    readonly earlier?: TurnsMark;
    readonly history?: HistoryMark;
    /** The `invokeId` of the turn that this one follows, where that was chosen. With `null` it follows none. */
    readonly follows?: string | null;
    /** The run does not start before its `TurnStarted`. */
    readonly whenBusy?: Exclude<WhenBusy, "overlap">;
    /** What may change messages before a model sees them: nodes' hooks, or only a model's `prompt`. */
    readonly screens?: "hooks" | "prompt";
    /** The run only holds a summary of earlier turns. */
    readonly summary?: true;
    /** A fingerprint of the caller's input, where a schema or middleware changed it. */
    readonly inputDigest?: string;
    /** The W3C `traceparent` of the run's first span. */
    readonly trace?: string;
    /** The run was queued for workers. */
    readonly queued?: true;
    /** The wait of the parent run that this child answers when it first stops. */
    readonly notify?: string;
    /** For a child on a worker: the run whose readers hear its deltas, their ids' prefix, and whether they are output. */
    readonly audience?: { readonly runId: string; readonly path: string; readonly output: boolean };
    /** How many parent runs are above this one. */
    readonly depth?: number;
    /** The run and the step that this run was forked from. A run's id can be used again, and its `invokeId` cannot. */
    readonly fork?: { readonly runId: string; readonly invocationId: string; readonly invokeId?: string };
  };
  AssistantRespond: { readonly usage?: Usage };
  AssistantFailed: Failed & { readonly status?: "failed" | "stalled" | "cancelled" };
  WorkflowInvoke: unknown;
  WorkflowRespond: unknown;
  WorkflowFailed: Failed;
  NodeInvoke: InNode & {
    readonly inputs?: readonly (readonly [topic: string, offset: number])[];
    /** Present from the second attempt on. */
    readonly attempt?: number;
  };
  NodeRespond: InNode & OutputShape;
  /** With `retryAt` the node is tried again then; with `handled` the error went to its `onError` topic. */
  NodeFailed: InNode & Failed & { readonly retryAt?: number; readonly handled?: true };
  /** The prompt before `prepare` changed it for one call. Later prompts and later turns build on this one. */
  PromptBuilt: InTool & WithHistory;
  ToolInvoke: InTool &
    WithHistory & {
      /** Set on a model call. */
      readonly model?: string;
      /** Stands for the settings of a model that is not its node's tool, and so is in no manifest. */
      readonly fingerprint?: string;
      /** Set on a model call whose settings were chosen for it. */
      readonly prepared?: CallChoice;
      /** The model is asked for a summary. */
      readonly summary?: true;
      /** Set on a call of an LLM function. */
      readonly call?: true;
    };
  /** With `json`, a function returned a value that is not text, and its result holds that as JSON. */
  ToolRespond: InTool &
    OutputShape &
    KeptSummary & { readonly usage?: Partial<Usage>; readonly call?: true; readonly json?: true };
  /** With `call` and an `output`, the model was told of the error. With `retried`, the call is made again. */
  ToolFailed: InTool &
    Failed &
    Transient & { readonly usage?: Partial<Usage>; readonly call?: true; readonly retried?: true };
  /** A node that publishes each value gave this one, as its number `position` from 0. With `topic`, it is for that alone. */
  ValueYielded: OfInvocation & {
    readonly position: number;
    readonly topic?: string;
    readonly delayMs?: number;
    readonly key?: string;
  };
  ConsumeFromTopic: OfInvocation & { readonly offset: number };
  PublishToTopic: InNode &
    Placed & {
      readonly offset: number;
      /** How the value entered or left the run, if it did. */
      readonly role?: "input" | "output" | "question" | "answer" | "signal";
      /** The question, signal wait or timer that this value ends. */
      readonly waitId?: string;
      /** The signal came from an Observable, which kept the run open. */
      readonly fed?: true;
      /** The `SignalReceived` event that this value came from. */
      readonly requestId?: string;
    };
  /** A `collect` was closed, or a join stopped waiting for values that can no longer come. */
  SubscriptionReleased: { readonly slot: number; readonly group?: string };
  StepCompleted: OfInvocation & { readonly unit: string };
  CacheHit: OfInvocation & { readonly key: string };
  /** A fork took this step's result from the run that it came from. */
  StepReused: OfInvocation & { readonly from: string };
  Log: InTool & { readonly message: string };
  WaitOpened: InTool &
    Placed & {
      readonly waitId: string;
      /** A `child` wait is a child run that is queued for workers. Callers never see it. */
      readonly kind: Wait["kind"] | "child";
      readonly topic?: string;
      /** A question's further topics for its answer. */
      readonly alsoOn?: readonly string[];
      readonly dueAt?: number;
      readonly schema?: Record<string, unknown>;
      /** The function call that waits. */
      readonly callId?: string;
      /** A timer's key. */
      readonly key?: string;
      /** The question that was asked, or the value that waits for a signal. */
      readonly cause?: readonly [topic: string, offset: number];
      /** The child run whose wait this stands for, and the node that waits there. */
      readonly child?: { readonly id: string; readonly node: string };
    };
  /** Written by whoever answers, from any process. `expired` is the deadline's answer. */
  WaitAnswered: { readonly waitId: string; readonly expired?: true };
  WaitClosed: {
    readonly waitId: string;
    readonly outcome: "answered" | "expired" | "fired" | "dropped";
    readonly requestId?: string;
  };
  /** Written by whoever signals, from any process. */
  SignalReceived: unknown;
  /** Written by whoever aborts a branch, from any process. */
  AbortRequested: OfInvocation;
  /** An answer or a signal was stored by a process that could not tell that its topic would refuse it. */
  RequestRefused: { readonly requestId: string; readonly reason: string };
  BranchAborted: OfInvocation & { readonly requestId?: string };
  ChildRunStarted: OfInvocation & { readonly unit: string; readonly childId: string };
  ChildRunSettled: OfInvocation & {
    readonly unit: string;
    readonly childId: string;
    readonly status: string;
    /** All that the child has used so far. */
    readonly usage: Usage;
    /** The steps that it and its own children have started. */
    readonly steps?: number;
  };
  /** The step that a fork runs again, with the input that it gets if that was changed. */
  RunForked: { readonly from: string; readonly rerun?: readonly string[] };
  /** A turn with a `whenBusy` policy may start, and sees these earlier turns. */
  TurnStarted: { readonly earlier?: TurnsMark; readonly history?: HistoryMark };
  /** The turn's message has joined another run, so it has nothing left to do. */
  TurnJoined: { readonly runId: string };
  /** Written by a steering turn, from any process. It lapses if the run stops before its next model call. */
  MessageSent: FromTurn;
  /** Written by whoever cancels or deletes a steering turn whose message no prompt has taken. */
  MessageWithdrawn: Pick<FromTurn, "from">;
  /** A step's prompt took a steering turn's message. */
  MessageJoined: OfInvocation & FromTurn;
  /** Written by whoever cancels a run that is live in another process. */
  CancelRequested: unknown;
  /** The text that a step had streamed when its run was cancelled. */
  TextStopped: OfInvocation;
  /** A prompt was made smaller. `tokens` is its estimated size before and after. */
  HistoryTrimmed: OfInvocation & {
    /** Names the model's node across runs. */
    readonly window: string;
    readonly reason: "bound" | "context_overflow" | "refused";
    readonly view: HistoryView;
    readonly tokens: readonly [before: number, after: number];
  };
  RunWaiting: unknown;
  /** A process claimed the run. `takeover` means that the previous one died while holding its lease. */
  RunResumed: {
    readonly takeover?: true;
    readonly budget?: Budget;
    readonly manifestId?: string;
    /** A failed run is resumed only to take a signal, so its failed steps do not run again. */
    readonly keepsFailure?: true;
  };
}

/** The `eventType` of an event. */
export type EventType = keyof EventDetails;

/** The field under which each type of event shows its value. */
export const VALUE_FIELDS = {
  AssistantInvoke: "input",
  WorkflowInvoke: "input",
  NodeInvoke: "input",
  PromptBuilt: "input",
  ToolInvoke: "input",
  AssistantRespond: "output",
  WorkflowRespond: "output",
  NodeRespond: "output",
  ToolRespond: "output",
  ToolFailed: "output",
  StepCompleted: "output",
  ChildRunSettled: "output",
  CacheHit: "input",
  StepReused: "input",
  RunForked: "input",
  ValueYielded: "data",
  ConsumeFromTopic: "data",
  PublishToTopic: "data",
  Log: "data",
  WaitOpened: "data",
  WaitAnswered: "data",
  WaitClosed: "data",
  SignalReceived: "data",
  MessageSent: "data",
  MessageJoined: "data",
  TextStopped: "data",
} as const satisfies Partial<Record<EventType, string>>;

interface EventBase<Type extends EventType> {
  readonly eventId: string;
  readonly eventType: Type;
  /** The event's place in its run, from 1. It alone gives the order. */
  readonly sequence: number;
  /** ISO 8601, by the clock of the process that wrote the event. */
  readonly timestamp: string;
  readonly invokeContext: InvokeContext;
  /** The component or topic. */
  readonly name: string;
}

type ValueOf<Type> = Type extends "ToolFailed" | "ChildRunSettled" | "RunForked" | "Log" | "WaitAnswered" | "WaitClosed"
  ? { readonly [Field in (typeof VALUE_FIELDS)[Type]]?: unknown }
  : Type extends keyof typeof VALUE_FIELDS
    ? { readonly [Field in (typeof VALUE_FIELDS)[Type]]: unknown }
    : unknown;

type CausesOf<Type> = Type extends "PublishToTopic"
  ? {
      /** The `ConsumeFromTopic` events of the invocation that published this. */
      readonly consumedEventIds: readonly string[];
    }
  : unknown;

/** One event of the log. Narrow it by `eventType`, or name the type: `TopicaEvent<"NodeInvoke">`. */
export type TopicaEvent<Type extends EventType = EventType> = {
  [T in Type]: EventBase<T> & EventDetails[T] & ValueOf<T> & CausesOf<T>;
}[Type];
