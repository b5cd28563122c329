import type { StoredEvent } from "../events/entry.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { Usage } from "../messages/usage.ts";
import type { ConversationDriver } from "./conversation-driver.ts";

/** The fields of a run that never change. */
export interface NewRun {
  readonly assistantRequestId: string;
  readonly invokeId: string;
  readonly conversationId: string;
  readonly assistant: string;
  readonly userId: string | undefined;
  /** Encoded by the codec. */
  readonly metadata: string | undefined;
  readonly parentId: string | undefined;
  readonly createdAt: number;
}

/** A run's row. Apart from the lease it is an index: everything in it can be read from the events. */
export interface StoredRun extends NewRun {
  /** The run's place in its conversation, from 1: one more than the highest there is. A child run has none. */
  readonly turn: number | undefined;
  /** Rises with creation, and pages lists. */
  readonly position: number;
  readonly manifestId: string | undefined;
  readonly status: RunStatus;
  /** The sequence of the last event. */
  readonly sequence: number;
  readonly updatedAt: number;
  /** When the next timer or deadline of a waiting run is due. */
  readonly wakeAt: number | undefined;
  readonly usage: Usage | undefined;
  /** The token of the lease's holder. It stays after the lease lapses, and goes when it is released. */
  readonly owner: string | undefined;
  /** Whether the lease is still valid, by the store's clock. */
  readonly leased: boolean;
}

/** The exclusive right to write to one run. */
export interface Lease {
  readonly runId: string;
  readonly token: string;
}

/** One conditional append to a run's log. It is atomic. */
export interface Commit {
  readonly runId: string;
  /** Must be the run's `owner`. A commit without a token needs a run without one. */
  readonly token: string | undefined;
  /** Must be the run's `sequence`. */
  readonly after: number;
  readonly events: readonly StoredEvent[];
  /** Creates the run, leased to `token` for `leaseMs`. The commit is refused if the id is taken. */
  readonly create?: NewRun | undefined;
  readonly leaseMs?: number | undefined;
  /** Any status but `running` also releases the lease. `wakeAt` is written along with it. */
  readonly status?: RunStatus | undefined;
  readonly wakeAt?: number | undefined;
  readonly usage?: Usage | undefined;
  readonly manifestId?: string | undefined;
}

/**
 * The result of `StoreDriver.post`. `closed`: the run is completed, cancelled or deleted. `duplicate`: the event id is
 * taken.
 */
export type PostResult = { readonly sequence: number } | "closed" | "duplicate";

/** Which runs to find. Every given field must match. Times are milliseconds since 1970. */
export interface RunQuery {
  readonly statuses?: readonly RunStatus[] | undefined;
  readonly assistants?: readonly string[] | undefined;
  readonly conversationId?: string | undefined;
  readonly userId?: string | undefined;
  /** `null` finds runs that have no parent. */
  readonly parentId?: string | null | undefined;
  /** Text that the request id or the conversation id contains. */
  readonly search?: string | undefined;
  readonly createdFrom?: number | undefined;
  readonly createdBefore?: number | undefined;
  readonly updatedBefore?: number | undefined;
  /** Runs that need a process at this time: queued, waiting with `wakeAt` reached, or running with a lapsed lease. */
  readonly dueAt?: number | undefined;
  /** Only runs whose `position` is lower. */
  readonly before?: number | undefined;
  readonly limit?: number | undefined;
}

/** The fields of a run that are needed to read a conversation's history. */
export type StoredTurn = Pick<StoredRun, "assistantRequestId" | "invokeId" | "status" | "sequence"> & {
  readonly turn: number;
};

/** The interface that a database implements to be an event store. `eventStoreSuite` tests all of it. */
export interface StoreDriver {
  /** Without it, a conversation is a list of turns that cannot be edited, summarized, paged or deleted one by one. */
  conversationDriver?(): ConversationDriver;
  /** Resolves to `false`, having written nothing, when a condition does not hold. */
  commit(commit: Commit): Promise<boolean>;
  /** Appends one event whoever holds the lease. A run that is not `running` becomes `queued`. */
  post(runId: string, event: Omit<StoredEvent, "sequence">): Promise<PostResult>;
  /**
   * Takes the lease of a run that is not completed or cancelled, if it is free, has lapsed, or is held by
   * `from` (`"anyone"` for any holder). Resolves to whether it did.
   */
  claim(lease: Lease, leaseMs: number, from?: string): Promise<boolean>;
  /** Extends the leases that are still held, and returns the last sequence of those runs by token. */
  renew(leases: readonly Lease[], leaseMs: number): Promise<Map<string, number>>;
  /** Releases a lease. A `running` run becomes `queued`. */
  release(lease: Lease): Promise<void>;
  getRun(runId: string): Promise<StoredRun | undefined>;
  /** Newest first. */
  findRuns(query: RunQuery): Promise<StoredRun[]>;
  /** The runs of a conversation that have a turn, oldest first. */
  listTurns(conversationId: string): Promise<StoredTurn[]>;
  /** Deletes the matching runs with their events and all their descendants. Returns the number deleted. */
  deleteRuns(query: RunQuery): Promise<number>;
  /**
   * A run's events with a sequence above `after`, in order. With `page`, the driver may stop after `limit` events, or
   * after the event with which the payloads reach `maxBytes`. A driver that ignores `page` is still correct.
   */
  readEvents(
    runId: string,
    after: number,
    page?: { readonly limit: number; readonly maxBytes: number },
  ): Promise<StoredEvent[]>;
  locateEvent(eventId: string): Promise<{ readonly runId: string; readonly sequence: number } | undefined>;
  /** Does nothing if the id is there already. Manifests hold no user data and are never deleted. */
  saveManifest(manifestId: string, json: string): Promise<void>;
  getManifest(manifestId: string): Promise<string | undefined>;
  /** Closes the connections. The next call opens them again. */
  disconnect(): Promise<void>;
  /** Closes the connections permanently. */
  close(): Promise<void>;
}

/** No event is ever added to a run with such a status. */
export const isFinal = (status: RunStatus): boolean => status === "completed" || status === "cancelled";
