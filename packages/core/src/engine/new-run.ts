import type { History } from "../conversation/history.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { Payload } from "../values/payload.ts";

/** What a new run is made from. */
export interface Launch {
  readonly runId: string;
  /** The id was just made, so no run has it. */
  readonly fresh?: boolean;
  /** Default: a new one. */
  readonly invokeId?: string;
  readonly input: Payload;
  /** The input comes from a log, and has passed the workflow's middleware. */
  readonly passed?: boolean;
  readonly conversationId?: string | undefined;
  readonly userId?: string | undefined;
  /** Encoded. */
  readonly metadata?: string | undefined;
  readonly parentId?: string;
  /** The run of the turn that this one replaces or follows. Default: it follows the conversation's current turn. */
  readonly place?: { readonly option: "replaces" | "follows"; readonly runId: string } | undefined;
  /** Default: the turns that it follows. */
  readonly history?: History;
  readonly opening?: EventDetails["AssistantInvoke"];
  /** Events that follow the opening ones. */
  readonly extra?: readonly Entry[];
  readonly signal?: AbortSignal | undefined;
  /** Throws if whoever asked for the run has ended while it was being prepared. */
  readonly check?: () => void;
}

/** A run that is not the parent's child has the id that the parent chose for one. */
export class ChildIdTaken extends TopicaError {
  constructor(readonly runId: string) {
    super("RUN_CONFLICT", `Run ${quote(runId)} exists, and is not a child of this run.`);
  }
}
