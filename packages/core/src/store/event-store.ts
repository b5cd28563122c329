import type { Cache } from "../cache/cache.ts";
import { userNamespace } from "../cache/user-entries.ts";
import {
  type ConversationInfo,
  type ListConversationsOptions,
  listConversations,
} from "../conversation/conversation-list.ts";
import { Conversations } from "../conversation/conversations.ts";
import { type ConversationMessage, type GetMessagesOptions, MessagePages } from "../conversation/message-pages.ts";
import { checkId, checkKind, checkOptions, checkRange, nameProblem } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { InvokeContext, TopicaEvent } from "../events/event.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { noUsage, type Usage } from "../messages/usage.ts";
import type { RunQuery, StoreDriver, StoredRun } from "./contract.ts";
import { invokeContextOf, LogReader } from "./log-reader.ts";
import { Notes } from "./notes.ts";
import { Ratings } from "./ratings.ts";
import { recordEvents } from "./record-events.ts";
import { REFUSALS } from "./side-records.ts";

/** One run in a list. Times are ISO 8601. */
export interface RunInfo extends InvokeContext {
  readonly assistant: string;
  readonly status: RunStatus;
  /** The run that started this one. */
  readonly parentId?: string;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly eventCount: number;
  /** As of the last time the run ended or began to wait. */
  readonly usage: Usage;
}

/** Which runs to list. Every given field must match. */
export interface ListRunsOptions {
  readonly status?: RunStatus | readonly RunStatus[];
  readonly assistant?: string;
  readonly conversationId?: string;
  readonly userId?: string;
  /** The children of one run, or with `null` only top-level runs. */
  readonly parentId?: string | null;
  /** Text that the request id or the conversation id contains. */
  readonly search?: string;
  /** Created at or after this time. */
  readonly since?: Date | string;
  /** Created before this time. */
  readonly until?: Date | string;
  /** Only runs that have a rating, with at least this score. */
  readonly minRating?: number;
  /** Only runs that have a rating, with at most this score. */
  readonly maxRating?: number;
  /** Default 50, at most 1,000. */
  readonly limit?: number;
  /** The `nextCursor` of the page before. */
  readonly cursor?: string;
}

const MAX_PAGE = 1000;
const FILTERS = ["status", "assistant", "conversationId", "userId", "parentId", "search", "since", "until"];
const ENDED: readonly RunStatus[] = ["completed", "failed", "stalled", "cancelled"];

/**
 * The event log, with queries on runs and conversations. To use another database, pass a `StoreDriver` to the
 * constructor.
 */
export class EventStore {
  /** @internal */
  readonly conversations: Conversations;
  /** What is remembered about each user, by an agent with `.memory()` or by the app. */
  readonly notes: Notes;
  /** Users' ratings of runs. `listRuns` and `backtest` can filter by them. */
  readonly ratings: Ratings;
  /** @internal The caches of the containers that use this store. */
  readonly caches = new Set<Cache>();
  /** @internal Called after each deletion, so that caches can drop their copies of runs. */
  readonly deletionListeners: Set<() => void> = new Set();
  private readonly savedManifests = new Set<string>();

  constructor(readonly driver: StoreDriver) {
    this.conversations = new Conversations(driver);
    this.notes = new Notes(driver);
    this.ratings = new Ratings(driver);
  }

  /** Appends one event. See `recordEvents`. */
  recordEvent(event: TopicaEvent): Promise<void> {
    return this.recordEvents([event]);
  }

  /** Appends events to their runs, each at the run's next sequence. An event whose id is stored is skipped. */
  recordEvents(events: readonly TopicaEvent[]): Promise<void> {
    return recordEvents(this.driver, events);
  }

  async getEvent(eventId: string): Promise<TopicaEvent | undefined> {
    const place = nameProblem(eventId) ? undefined : await this.driver.locateEvent(eventId);
    return place && (await this.getAgentEvents(place.runId))[place.sequence - 1];
  }

  /** Every event, run by run, oldest run first. */
  getEvents(): Promise<TopicaEvent[]> {
    return this.eventsOf({});
  }

  /** The events of one run, in order. */
  async getAgentEvents(assistantRequestId: string): Promise<TopicaEvent[]> {
    const run = await this.storedRun(assistantRequestId);
    return run ? this.read(run) : [];
  }

  /** The events of a conversation's runs and their child runs, oldest run first. */
  async getConversationEvents(conversationId: string): Promise<TopicaEvent[]> {
    if (nameProblem(conversationId)) return [];
    return this.eventsOf({ conversationId });
  }

  /** Returns a run's status, usage and times, or `undefined` if there is no such run. */
  async getRun(assistantRequestId: string): Promise<RunInfo | undefined> {
    const run = await this.storedRun(assistantRequestId);
    return run && toRunInfo(run);
  }

  /** One page of runs, newest first. */
  async listRuns(options: ListRunsOptions = {}): Promise<{ runs: RunInfo[]; nextCursor?: string }> {
    const { status, assistant, conversationId, userId, parentId, search, minRating, maxRating, cursor } = options;
    checkOptions(options, [...FILTERS, "minRating", "maxRating", "limit", "cursor"]);
    checkKind("minRating", minRating, Number.isFinite(minRating), "a finite number");
    checkKind("maxRating", maxRating, Number.isFinite(maxRating), "a finite number");
    checkRange(1, { limit: options.limit });
    if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) {
      throw new TopicaError("INVALID_ARGUMENT", `The cursor ${quote(cursor)} is not one that listRuns gave.`);
    }
    const texts = [assistant, conversationId, userId, parentId ?? undefined, search || undefined];
    if (texts.some((text) => text !== undefined && nameProblem(text))) return { runs: [] };
    const limit = Math.floor(Math.min(options.limit ?? 50, MAX_PAGE));
    const query: RunQuery = {
      statuses: typeof status === "string" ? [status] : status,
      assistants: assistant === undefined ? undefined : [assistant],
      conversationId,
      userId,
      parentId,
      search: search || undefined,
      createdFrom: toTime("since", options.since),
      createdBefore: toTime("until", options.until),
      before: cursor === undefined ? undefined : Number(cursor),
      limit: limit + 1,
    };
    const byRating = minRating !== undefined || maxRating !== undefined;
    const found = await (byRating ? this.ratings.findRuns(query, minRating, maxRating) : this.driver.findRuns(query));
    const runs = found.slice(0, limit).map(toRunInfo);
    return found.length > limit ? { runs, nextCursor: String(found[limit - 1]?.position) } : { runs };
  }

  /** One page of conversations, most recently updated first. */
  listConversations(
    options: ListConversationsOptions = {},
  ): Promise<{ conversations: ConversationInfo[]; nextCursor?: string }> {
    return listConversations(this.driver, this.conversations.turns, options);
  }

  /**
   * The newest messages on a conversation's current branch, oldest first, with the calls and their results.
   *
   * @example
   * import { container } from "topica";
   *
   * const store = container.eventStore;
   * const { messages, nextCursor } = await store.getMessages("ticket-7", { limit: 20 });
   * if (nextCursor) await store.getMessages("ticket-7", { limit: 20, cursor: nextCursor }); // The 20 before those.
   */
  async getMessages(
    conversationId: string,
    options: GetMessagesOptions = {},
  ): Promise<{ messages: ConversationMessage[]; nextCursor?: string }> {
    return new MessagePages(this.driver, this.conversations.turns, conversationId).read(options);
  }

  /**
   * Deletes one turn with its child runs and notes, even while it is running. Later turns then follow the one before
   * it. Returns the number of runs deleted.
   */
  async deleteRun(assistantRequestId: string): Promise<number> {
    checkId("assistantRequestId", assistantRequestId);
    const run = await this.driver.getRun(assistantRequestId);
    if (run?.parentId !== undefined) {
      const text = `Run ${quote(assistantRequestId)} is a child of run ${quote(run.parentId)}. Delete that run instead.`;
      throw new TopicaError("INVALID_ARGUMENT", text);
    }
    if (!run) return 0;
    const deleted = await this.conversations.deleteTurn(run);
    await this.notes.deleteWrittenBy(run);
    return this.afterDeleting(deleted);
  }

  /**
   * Deletes a conversation with its child runs and payloads, including live runs. Returns the number of runs deleted.
   */
  async deleteConversation(conversationId: string): Promise<number> {
    checkId("conversationId", conversationId);
    return this.delete({ conversationId });
  }

  /** Deletes a user's runs, live and child runs included, and their per-user cache entries. Returns the number of runs. */
  async deleteUser(userId: string): Promise<number> {
    checkId("userId", userId);
    const deleted = await this.delete({ userId });
    // A SQL store has a cache in its own database, which other processes may have used.
    const { cache: own } = this as { readonly cache?: Cache };
    for (const cache of new Set([...this.caches, own])) await cache?.clear(userNamespace(userId));
    return deleted;
  }

  /** Deletes runs that ended before a time, with their child runs. Notes, and runs that have not ended, stay. */
  async prune(options: { readonly olderThan: Date | string } | { readonly olderThanMs: number }): Promise<number> {
    const { olderThan, olderThanMs } = Object(options) as { olderThan?: Date | string; olderThanMs?: number };
    checkOptions(options, ["olderThan", "olderThanMs"]);
    checkRange(0, { olderThanMs });
    const updatedBefore = olderThanMs === undefined ? toTime("olderThan", olderThan) : Date.now() - olderThanMs + 1;
    if (updatedBefore === undefined) {
      throw new TopicaError("INVALID_ARGUMENT", "prune needs an age: pass { olderThan: date } or { olderThanMs }.");
    }
    await this.driver.deleteRuns({ updatedBefore, assistants: [REFUSALS] });
    return this.delete({ updatedBefore, statuses: ENDED, parentId: null });
  }

  /** Deletes every run. */
  async clearEvents(): Promise<void> {
    await this.delete({});
  }

  close(): Promise<void> {
    this.conversations.forget();
    return this.driver.close();
  }

  /** @internal An id that cannot be stored names no run. */
  async storedRun(id: string): Promise<StoredRun | undefined> {
    return nameProblem(id) ? undefined : this.driver.getRun(id);
  }

  /** @internal Returns nothing to wait for once the manifest is known to be stored. */
  ensureManifest(manifestId: string, json: string): Promise<unknown> | undefined {
    if (this.savedManifests.has(manifestId)) return undefined;
    if (this.savedManifests.size > MAX_PAGE) this.savedManifests.clear();
    return this.driver.saveManifest(manifestId, json).then(() => this.savedManifests.add(manifestId));
  }

  /** @internal A reader that resolves prompts. With `copy`, its events are for a caller, who may change them. */
  readerFor(run: StoredRun, copy = false): LogReader {
    return new LogReader({ run, source: this.conversations.recorded(copy) });
  }

  private async delete(query: RunQuery): Promise<number> {
    return this.afterDeleting(await this.driver.deleteRuns(query));
  }

  private afterDeleting(deleted: number): number {
    this.conversations.forget();
    for (const listener of this.deletionListeners) listener();
    return deleted;
  }

  private async eventsOf(query: RunQuery): Promise<TopicaEvent[]> {
    const events: TopicaEvent[][] = [];
    const source = this.conversations.recorded(true);
    for (const run of (await this.driver.findRuns(query)).reverse()) {
      events.push(await this.read(run, new LogReader({ run, source })));
    }
    return events.flat();
  }

  private async read(run: StoredRun, reader = this.readerFor(run, true)): Promise<TopicaEvent[]> {
    const rows = await this.driver.readEvents(run.assistantRequestId, 0);
    await reader.prepare(rows);
    const context = invokeContextOf(run);
    return rows.map((row) => reader.event(row, context));
  }
}

export function toRunInfo(run: StoredRun): RunInfo {
  return {
    ...invokeContextOf(run),
    assistant: run.assistant,
    status: run.status,
    ...(run.parentId !== undefined && { parentId: run.parentId }),
    createdAt: new Date(run.createdAt).toISOString(),
    updatedAt: new Date(run.updatedAt).toISOString(),
    eventCount: run.sequence,
    usage: { ...noUsage(), ...run.usage },
  };
}

function toTime(label: string, time: Date | string | undefined): number | undefined {
  if (time === undefined) return undefined;
  const value = new Date(time).getTime();
  if (Number.isNaN(value)) throw new TopicaError("INVALID_ARGUMENT", `${label} must be a date, but is ${quote(time)}.`);
  return value;
}
