import type { Container } from "../container/container.ts";
import type { ProvidedValue } from "../container/dependency.ts";
import type { WhenBusy } from "../events/event.ts";
import type { Include } from "../messages/run-result.ts";
import type { Budget } from "../messages/usage.ts";

/** Whose deltas a reader gets: those of nodes that publish to an output topic, of all nodes, or none. */
export type Deltas = "output" | "all" | "none";

/** Options for reading a run's updates. */
export interface FollowOptions<Included extends Include = never> {
  /** More kinds of update: `"calls"` adds `call` and `result`, and `"partials"` adds `partial`. */
  readonly include?: readonly Included[] | undefined;
  /** Which nodes' deltas to stream. Default `"output"`: the nodes that publish to an output topic. */
  readonly deltas?: Deltas | undefined;
  /**
   * With `"return"`, the call ends as `waiting` while a timer is pending. Default `"sleep"`, which waits for the timer.
   */
  readonly timers?: "sleep" | "return" | undefined;
  /** Cancels the run when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** The options of the calls that may execute a run in this process. */
export interface DriveRunOptions<Included extends Include = never> extends FollowOptions<Included> {
  /** Existing values for dependencies, each made by `dependency.of(value)`. Other processes create their own. */
  readonly provide?: readonly ProvidedValue[] | undefined;
}

/** The options of `resume`. */
export interface ResumeOptions<Included extends Include = never> extends DriveRunOptions<Included> {
  /** Limits on the run and its child runs. On `resume` it replaces the earlier one. */
  readonly budget?: Budget | undefined;
}

/** The options of `invoke` and `run`. */
export interface InvokeOptions<Included extends Include = never> extends ResumeOptions<Included> {
  /** Runs of one conversation see its earlier turns. Default: a new one. */
  readonly conversationId?: string | undefined;
  /** The run's id. Invoking again with the same id resumes that run. Default: a new id. */
  readonly assistantRequestId?: string | undefined;
  readonly userId?: string | undefined;
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
  /** What happens if another turn of the conversation is queued or running. Default: the assistant's, or `"overlap"`. */
  readonly whenBusy?: WhenBusy | undefined;
  /** Edits a message: the id of the turn that this one replaces. That turn is kept as a sibling. */
  readonly replaces?: string | undefined;
  /** The id of the turn to continue from, instead of the conversation's current one. */
  readonly follows?: string | undefined;
}

/** The options for running a workflow, a node or a tool on its own. */
export interface DirectOptions<Included extends Include = never> extends InvokeOptions<Included> {
  /** Default: the process's container. */
  readonly container?: Container | undefined;
}

/**
 * The options of `regenerate`. The conversation and the user come from the original turn, and by default so does the
 * metadata.
 */
export type RegenerateOptions<Included extends Include = never> = Omit<
  InvokeOptions<Included>,
  "conversationId" | "userId" | "replaces" | "follows"
>;
