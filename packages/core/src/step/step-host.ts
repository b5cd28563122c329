import type { Container } from "../container/container.ts";
import type { Dependencies } from "../container/dependencies.ts";
import type { History } from "../conversation/history.ts";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext, OutputShape } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import type { RunResult } from "../messages/run-result.ts";
import type { Recording } from "../recording/recording.ts";
import type { EventStore } from "../store/event-store.ts";
import type { RunTimeFunctions } from "../tool/function-sources.ts";
import type { CallHook } from "../tool/llm-function.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import type { HistoryView, Payload } from "../values/payload.ts";
import type { JsonSchema } from "../values/schema.ts";
import type { UnitScope } from "./scope.ts";

/** What the graph around a node means for its tool. */
export interface Wiring {
  /** The functions of the nodes that listen to this one. */
  readonly offered: readonly FunctionSpec[];
  /** The dependencies that give more functions: of those nodes, or for a node of functions, of all that share its calls. */
  readonly runTime: readonly RunTimeFunctions[];
  /** The workflow's hooks on a function call, and then the node's. */
  readonly callHooks: readonly CallHook[];
  /** Whether any of the nodes that share its calls is defined with a function of this name. */
  isDefined(name: string): boolean;
  /** Whether one of their functions was renamed from this name. */
  wasDefined(name: string): boolean;
  /** Whether it is this node that tells the model of a function that nobody has. */
  readonly answersUnknown: boolean;
  /** Its input is a person's answer that no other node gets, so one without calls would end the run in silence. */
  readonly needsCalls?: boolean;
  /** Whether `read_result` is available. It is not where it would get past a hook, or where its name is taken. */
  readonly readsResults: boolean;
}

/** Work that reaches outside the process, and whose result a replay takes from the log. */
export interface Effect {
  readonly kind: "model" | "call" | "tool" | "step" | "child";
  readonly name: string;
  readonly unit: string | undefined;
  readonly input: Payload | undefined;
  /** For a model: the input is the prompt before `prepare`, whose choice is taken from the log. */
  readonly unprepared?: boolean | undefined;
}

/** How an effect ended in the recorded run. */
export interface Played {
  readonly value: Payload | undefined;
  readonly error?: Error | undefined;
  readonly shape?: OutputShape | undefined;
  /** For a tool whose values were published one by one: those values. */
  readonly yields?: readonly Offer[];
}

/** A value that a node offers to its topics, or to the one that it names. */
export interface Offer {
  readonly payload: Payload;
  readonly topic?: string | undefined;
  readonly delayMs?: number | undefined;
  readonly key?: string | undefined;
}

/** Where a node's values go if each is published as it is made. */
export interface ValueStream {
  /** Whether the node was built to do so with a generator's values too, and not only with an Observable's. */
  readonly takesGenerators: boolean;
  /** How many values come before the next one. */
  readonly position: number;
  /** Resolves when the value is committed, and the nodes after this one can take more. */
  publish(offer: Offer): Promise<void>;
  /** How many values earlier attempts have published. The next value counts as the one after those. */
  skipPublished(): number;
}

export interface ChildResult {
  readonly result: RunResult;
  readonly outputs: readonly Payload[];
}

/** What a unit asks of a person. */
export interface Ask {
  readonly kind: "approval" | "question" | "client";
  readonly data: Payload;
  /** The JSON Schema of the answer. */
  readonly schema: JsonSchema;
  readonly deadlineMs: number | undefined;
}

/** The text that one attempt streams to its run's readers. */
export interface Deltas {
  /** With `json`, the text is a structured answer: an object, or any other value. */
  emit(kind: "text" | "reasoning", text: string, json?: "object" | "value"): void;
  /** Tells readers that the text so far is void. */
  reset(): void;
  /** A hook has changed or refused the output. Readers drop what was streamed, and get the text that is published. */
  retract(): void;
}

/** What the engine offers to one attempt at a node. */
export interface StepHost {
  readonly container: Container;
  readonly invokeContext: InvokeContext;
  readonly workflow: string;
  readonly node: string;
  readonly invocationId: string;
  readonly attempt: number;
  /** How often the node appears in this chain of causes. */
  readonly round: number;
  readonly signal: AbortSignal;
  readonly dependencies: Dependencies;
  readonly deltas: Deltas;
  readonly stream: ValueStream;
  readonly wiring: Wiring;
  /** The conversation's earlier turns. */
  readonly history: History;
  /** Names the node across runs, for what it remembers of its window. */
  readonly window: string;
  /** The store that the run is in. */
  readonly eventStore: EventStore;
  /** Messages that were sent while the turn ran, and that this invocation's prompt has taken. */
  readonly joined: readonly Payload[];
  /** The step has waited for an answer or a signal, so its input alone does not decide its result. */
  readonly hasWaited: boolean;
  /** A replay takes trimmed prompts from the log, and trims none itself. */
  readonly isReplay: boolean;

  /** Adds an event to the next commit. */
  record(event: Entry): void;
  /** Holds an event back until the next is recorded, so that it commits together with the end of the step. */
  stage(event: Entry): void;
  /** Records an invoke event, unless this attempt goes on after a wait and the log has it already. */
  open(recording: Recording, invoked: Entry): void;
  close(recording: Recording, ended: Entry): Entry;
  /** Resolves when all that was recorded is committed. Call `throwIfEnded` after it. */
  committed(): Promise<void>;
  /** Throws if the attempt has timed out, was cancelled, or lost its run. */
  throwIfEnded(): void;
  checkBudget(): void;
  /** A value as the log will keep it. One that the step has seen already is not stored again. */
  toPayload(value: unknown, subject: string): Payload;
  /** Like `toPayload`, for a value that many steps of the run repeat. */
  toSharedPayload(value: unknown, subject: string): Payload;
  /** The result of a unit that an earlier attempt finished. */
  recordedResult(unit: string): Payload | undefined;
  /** How often a function call has failed and was to be made again. */
  retriesOf(unit: string): number;
  playback(effect: Effect): Played | undefined;

  ancestor(topic: string): Payload | undefined;
  /**
   * The messages that led to this input, without the input itself, and this node's latest prompt among them.
   * Without `upstream` they go back only as far as that prompt.
   */
  causes(upstream: boolean): { readonly segments: readonly Payload[]; readonly previous: Payload | undefined };
  /** The view of the earlier turns that this run has trimmed the node's prompts to, if it has. */
  trimmedView(): HistoryView | undefined;
  /** The result of a call that this input descends from, as its node published it. */
  resultOf(callId: string): Message | undefined;
  abortBranch(): void;

  /** Whether the unit has opened a wait, or in a replay did so in the recorded run. */
  hasAsked(unit: string, recorded?: boolean): boolean;
  /** Parks the unit until a person answers. Returns nothing if the deadline passed. */
  ask(scope: UnitScope, request: Ask): Promise<Payload | undefined>;
  runChild(scope: UnitScope, child: Runnable, input: Payload, withHistory: boolean): Promise<ChildResult>;
  parkingChanged(): void;
}
