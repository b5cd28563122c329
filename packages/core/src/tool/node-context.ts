import type { Dependency } from "../container/dependency.ts";
import type { InvokeContext } from "../events/event.ts";
import type { RunResult } from "../messages/run-result.ts";
import type { AnyTopic } from "../topic/topic.ts";
import type { Schema } from "../values/schema.ts";
import type { RunInput, Runnable } from "./runnable.ts";

/** The `ctx` that a tool or an LLM function receives after its input. */
export interface NodeContext {
  readonly invokeContext: InvokeContext;
  /** Names this invocation of the node, in events and deltas. */
  readonly invocationId: string;
  /** Aborts on a cancel, on a timeout, and when this process loses the run's lease. */
  readonly signal: AbortSignal;
  /** From 1. A crash does not count as an attempt. */
  readonly attempt: number;
  /** The same on every attempt and after every crash, and unique to this step or call. */
  readonly idempotencyKey: string;
  /**
   * Returns a dependency's value. It is created on first use, and shared by the run and its children in this process.
   */
  get<T>(dependency: Dependency<T>): Promise<T>;
  /** Streams a delta to the run's readers. */
  emit(text: string, kind?: "text" | "reasoning"): void;
  /**
   * Runs `body` as a durable step. Once it is committed, a retry or a resumed run takes its result from the log.
   *
   * @example
   * import type { NodeContext } from "topica";
   *
   * declare function charge(amount: number, idempotencyKey: string): Promise<string>;
   *
   * async function pay(amount: number, ctx: NodeContext) {
   *   return ctx.step("charge", () => charge(amount, ctx.idempotencyKey));
   * }
   */
  step<T>(name: string, body: (ctx: NodeContext) => T | PromiseLike<T>): Promise<T>;
  /** The nearest value of a topic that this input descends from. */
  ancestor<T extends AnyTopic>(topic: T): T["~value"] | undefined;
  /** The last value that this workflow published to a topic in the 50 turns before this one, on the same branch. */
  earlier<T extends AnyTopic>(topic: T): Promise<T["~value"] | undefined>;
  /**
   * With `publishEach`: returns how many values earlier attempts committed, and declares that you skip them, so that
   * your next value counts as the one after them. If you do not call it, yield them all again: they are not published
   * twice.
   */
  skipPublished(): number;
  /**
   * Asks a person, as a wait of kind `"question"`. The run may be released meanwhile. The step then runs again from its
   * start, and each question gets its answer from the log. Resolves to `undefined` if the deadline passes.
   */
  ask<Answer = unknown>(question: unknown, options?: { readonly schema?: Schema<Answer> }): Promise<Answer>;
  ask<Answer = unknown>(
    question: unknown,
    options: { readonly schema?: Schema<Answer>; readonly deadlineMs: number | undefined },
  ): Promise<Answer | undefined>;
  /** Adds a `Log` event. */
  log(message: string, ...data: unknown[]): void;
  /** Runs an assistant or workflow as a durable child run. Its waits become this run's waits. */
  run<Input, Output>(child: Runnable<Input, Output>, input: NoInfer<RunInput<Input>>): Promise<RunResult<Output>>;
  /** Aborts this invocation and all other work in its branch. The other branches continue. */
  abortBranch(): void;
}
