import type { Observable } from "rxjs";
import type { TopicaEvent } from "../events/event.ts";
import type { Include, IncludedUpdates, RunResult, Update } from "../messages/run-result.ts";
import type { RunInput } from "../tool/runnable.ts";
import type { AnyTopic, InWorkflowInputTopic } from "../topic/topic.ts";

export type UpdateOf<Output, Included extends Include> = Update<Output> | IncludedUpdates<Output>[Included];

/** A run in progress, as an async generator of its updates. Breaking out of the loop does not cancel the run. */
export interface Run<Output = unknown, Included extends Include = never> {
  readonly assistantRequestId: string;
  /**
   * Resolves when the run is `completed` or `waiting`. Otherwise it rejects with a `TopicaError` that carries `result`.
   */
  result(): Promise<RunResult<Output>>;
  /** Resolves once the run, answer or signal is stored, and rejects if it is refused. */
  accepted(): Promise<void>;
  /** The run's committed events, from its first. It completes when the run ends or waits. */
  readonly events$: Observable<TopicaEvent>;
  /**
   * A topic's committed values, from its first. It completes when the run ends or waits.
   *
   * @example
   * import { bufferTime } from "rxjs";
   * import type { Run, Topic } from "topica";
   *
   * declare const run: Run;
   * declare const prices: Topic<number>;
   *
   * run.topic$(prices).pipe(bufferTime(500)).subscribe((batch) => console.log(batch));
   */
  topic$<T extends AnyTopic>(topic: T): Observable<T["~value"]>;
  /**
   * Sends each value of an Observable to a topic as a signal, and keeps the run open until it completes. Call it right
   * after the call that made this run. It rejects if the Observable fails, a value is refused, or the run stops first.
   */
  feed<Given>(topic: InWorkflowInputTopic<unknown, Given>, source: Observable<NoInfer<RunInput<Given>>>): Promise<void>;
  next(): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>>;
  /** Detaches this reader. */
  return(): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>>;
  throw(error: unknown): Promise<IteratorResult<UpdateOf<Output, Included>, undefined>>;
  [Symbol.asyncIterator](): this;
  /** Detaches this reader, at the end of an `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
