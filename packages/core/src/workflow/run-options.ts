import type { Container } from "../container/container.ts";
import type { ProvidedValue } from "../container/dependency.ts";
import type { WhenBusy } from "../events/event.ts";
import type { Include } from "../messages/run-result.ts";
import type { Budget } from "../messages/usage.ts";

/** Whose deltas a reader gets: those of nodes that publish to an output topic, of all nodes, or none. */
export type Deltas = "output" | "all" | "none";

/** How a caller follows a run. */
export interface FollowOptions<Included extends Include = never> {
  /** More kinds of update: `"calls"` adds `call` and `result`, and `"partials"` adds `partial`. */
  readonly include?: readonly Included[] | undefined;
  /** Whose deltas to get. Default `"output"`: those of nodes that publish to an output topic. */
  readonly deltas?: Deltas | undefined;
  /** `"return"` ends as `waiting` when a timer is open. Default `"sleep"`. */
  readonly timers?: "sleep" | "return" | undefined;
  /** Cancels the run when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** What the calls take that may drive a run in this process. */
export interface DriveRunOptions<Included extends Include = never> extends FollowOptions<Included> {
  /** Ready values for dependencies, each made by `dependency.of(value)`. Another process makes its own. */
  readonly provide?: readonly ProvidedValue[] | undefined;
}

/** What `resume` takes. */
export interface ResumeOptions<Included extends Include = never> extends DriveRunOptions<Included> {
  /** Limits on the run and its child runs. On `resume` it replaces the earlier one. */
  readonly budget?: Budget | undefined;
}

/** What `invoke` and `run` take. */
export interface InvokeOptions<Included extends Include = never> extends ResumeOptions<Included> {
  /** Runs of one conversation see its earlier turns. Default: a new one. */
  readonly conversationId?: string | undefined;
  /** The run's id. Invoking again with it continues that run. Default: a new one. */
  readonly assistantRequestId?: string | undefined;
  readonly userId?: string | undefined;
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
  /** What happens if another turn of the conversation is queued or running. Default: the assistant's, or `"overlap"`. */
  readonly whenBusy?: WhenBusy | undefined;
  /** An edit: the run of the turn that this one stands in place of. That turn stays, as a sibling. */
  readonly replaces?: string | undefined;
  /** The run of the turn to continue from, in place of the conversation's current one. */
  readonly follows?: string | undefined;
}

/** What it takes to run a workflow, a node or a tool on its own. */
export interface DirectOptions<Included extends Include = never> extends InvokeOptions<Included> {
  /** Default: the process's container. */
  readonly container?: Container | undefined;
}

/** What `regenerate` takes. The conversation and the user are those of the turn, and by default so is the metadata. */
export type RegenerateOptions<Included extends Include = never> = Omit<
  InvokeOptions<Included>,
  "conversationId" | "userId" | "replaces" | "follows"
>;
