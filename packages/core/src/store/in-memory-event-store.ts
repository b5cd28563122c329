import { isRequest, type StoredEvent } from "../events/entry.ts";
import { eventIdOf } from "../events/ids.ts";
import {
  type Commit,
  isFinal,
  type Lease,
  type NewRun,
  type PostResult,
  type RunQuery,
  type StoreDriver,
  type StoredRun,
  type StoredTurn,
} from "./contract.ts";
import type { ConversationDriver } from "./conversation-driver.ts";
import { EventStore } from "./event-store.ts";
import { InMemoryConversations } from "./in-memory-conversations.ts";

type Row = { -readonly [Key in Exclude<keyof StoredRun, "leased">]: StoredRun[Key] };

interface Kept {
  readonly row: Row;
  readonly events: StoredEvent[];
  leaseUntil: number;
}

class MemoryDriver implements StoreDriver {
  private readonly runs = new Map<string, Kept>();
  private readonly byConversation = new Map<string, Kept[]>();
  /** Most event ids spell out their run and sequence; only the others need an entry of their own. */
  private readonly byInvokeId = new Map<string, Kept>();
  private readonly otherIds = new Map<string, { runId: string; sequence: number }>();
  private readonly manifests = new Map<string, string>();
  private created = 0;
  private readonly trees = new InMemoryConversations({
    byInvokeId: (invokeId) => {
      const kept = this.byInvokeId.get(invokeId);
      return kept && snapshot(kept);
    },
    turnsOf: (conversationId) => turnsAmong(this.byConversation.get(conversationId) ?? []),
    find: (query) => this.find(query).map(snapshot),
    delete: (runIds) => this.delete(runIds),
  });

  conversationDriver(): ConversationDriver {
    return this.trees;
  }

  async commit(commit: Commit): Promise<boolean> {
    if (commit.create && this.runs.has(commit.runId)) return false;
    const kept = commit.create ? this.create(commit.create, commit) : this.runs.get(commit.runId);
    if (!kept || kept.row.owner !== commit.token || kept.row.sequence !== commit.after) return false;
    const { row } = kept;
    for (const event of commit.events) this.append(kept, event, commit.token !== undefined);
    row.usage = commit.usage ?? row.usage;
    row.manifestId = commit.manifestId ?? row.manifestId;
    if (commit.status) {
      row.status = commit.status;
      row.wakeAt = commit.wakeAt;
      if (commit.status !== "running") row.owner = undefined;
      if (isFinal(commit.status)) this.trees.closed(row);
    }
    return true;
  }

  async post(runId: string, event: Omit<StoredEvent, "sequence">): Promise<PostResult> {
    const kept = this.runs.get(runId);
    if (!kept || isFinal(kept.row.status)) return "closed";
    if (this.otherIds.has(event.eventId)) return "duplicate";
    this.append(kept, { ...event, sequence: kept.row.sequence + 1 }, false);
    if (kept.row.status !== "running") kept.row.status = "queued";
    return { sequence: kept.row.sequence };
  }

  async claim({ runId, token }: Lease, leaseMs: number, from?: string): Promise<boolean> {
    const kept = this.runs.get(runId);
    if (!kept || isFinal(kept.row.status)) return false;
    if (isLeased(kept) && from !== "anyone" && from !== kept.row.owner) return false;
    kept.row.owner = token;
    kept.leaseUntil = Date.now() + leaseMs;
    return true;
  }

  async renew(leases: readonly Lease[], leaseMs: number): Promise<Map<string, number>> {
    const held = new Map<string, number>();
    for (const { runId, token } of leases) {
      const kept = this.runs.get(runId);
      if (kept?.row.owner !== token) continue;
      kept.leaseUntil = Date.now() + leaseMs;
      held.set(token, kept.row.sequence);
    }
    return held;
  }

  async release({ runId, token }: Lease): Promise<void> {
    const row = this.runs.get(runId)?.row;
    if (row?.owner !== token) return;
    row.owner = undefined;
    if (row.status === "running") row.status = "queued";
  }

  async getRun(runId: string): Promise<StoredRun | undefined> {
    const kept = this.runs.get(runId);
    return kept && snapshot(kept);
  }

  async findRuns(query: RunQuery): Promise<StoredRun[]> {
    return this.find(query).map(snapshot);
  }

  async listTurns(conversationId: string): Promise<StoredTurn[]> {
    const turns: StoredTurn[] = [];
    for (const { row } of this.byConversation.get(conversationId) ?? []) {
      const { assistantRequestId, invokeId, status, sequence, turn } = row;
      if (turn !== undefined) turns.push({ assistantRequestId, invokeId, status, sequence, turn });
    }
    return turns;
  }

  async deleteRuns(query: RunQuery): Promise<number> {
    return this.delete(this.find(query).map(({ row }) => row.assistantRequestId));
  }

  async readEvents(runId: string, after: number, page?: { readonly limit: number }): Promise<StoredEvent[]> {
    return this.runs.get(runId)?.events.slice(after, page && after + page.limit) ?? [];
  }

  async locateEvent(eventId: string): Promise<{ runId: string; sequence: number } | undefined> {
    const [, invokeId = "", digits] = /^(.*)-[a-z](\d+)$/s.exec(eventId) ?? [];
    const kept = this.byInvokeId.get(invokeId);
    const sequence = Number(digits);
    if (kept?.events[sequence - 1]?.eventId === eventId) return { runId: kept.row.assistantRequestId, sequence };
    return this.otherIds.get(eventId);
  }

  async saveManifest(manifestId: string, json: string): Promise<void> {
    if (!this.manifests.has(manifestId)) this.manifests.set(manifestId, json);
  }

  async getManifest(manifestId: string): Promise<string | undefined> {
    return this.manifests.get(manifestId);
  }

  async disconnect(): Promise<void> {}

  async close(): Promise<void> {}

  private delete(runIds: readonly string[]): number {
    const invokeIds = runIds.flatMap((id) => this.runs.get(id)?.row.invokeId ?? []);
    const doomed = new Set([...runIds, ...this.trees.summariesOf(invokeIds)]);
    const conversations = new Set<string>();
    // A parent is always created before its children, so one pass in that order finds all descendants.
    for (const [id, { row }] of this.runs) {
      if (!doomed.has(id) && !doomed.has(row.parentId ?? "")) continue;
      doomed.add(id);
      this.runs.delete(id);
      this.byInvokeId.delete(row.invokeId);
      this.trees.closed(row);
      invokeIds.push(row.invokeId);
      conversations.add(row.conversationId);
    }
    for (const id of conversations) {
      const left = this.byConversation.get(id)?.filter(({ row }) => !doomed.has(row.assistantRequestId)) ?? [];
      if (left.length > 0) this.byConversation.set(id, left);
      else this.byConversation.delete(id);
    }
    for (const [eventId, { runId }] of this.otherIds) if (doomed.has(runId)) this.otherIds.delete(eventId);
    this.trees.deleted(invokeIds);
    return doomed.size;
  }

  private create(run: NewRun, { token, leaseMs = 0 }: Commit): Kept {
    const siblings = this.byConversation.get(run.conversationId) ?? [];
    const lastTurn = siblings.findLast(({ row }) => row.turn !== undefined)?.row.turn ?? 0;
    if (run.parentId === undefined) this.trees.creating(run);
    // Written out: after a spread, Node 20 gives each row a hidden class of its own, which slows every commit.
    const row: Row = {
      assistantRequestId: run.assistantRequestId,
      invokeId: run.invokeId,
      conversationId: run.conversationId,
      assistant: run.assistant,
      userId: run.userId,
      metadata: run.metadata,
      parentId: run.parentId,
      createdAt: run.createdAt,
      turn: run.parentId === undefined ? lastTurn + 1 : undefined,
      position: ++this.created,
      manifestId: undefined,
      status: "running",
      sequence: 0,
      updatedAt: run.createdAt,
      wakeAt: undefined,
      usage: undefined,
      owner: token,
    };
    const kept = { row, events: [], leaseUntil: Date.now() + leaseMs };
    siblings.push(kept);
    this.byConversation.set(run.conversationId, siblings);
    this.runs.set(run.assistantRequestId, kept);
    if (!this.byInvokeId.has(run.invokeId)) this.byInvokeId.set(run.invokeId, kept);
    return kept;
  }

  private append(kept: Kept, event: StoredEvent, byOwner: boolean): void {
    const { row } = kept;
    row.sequence = kept.events.push(event);
    row.updatedAt = event.timestamp;
    // Comparing every id would cost more than the append; an owner numbers all but requests the same way.
    if (byOwner && row.manifestId !== undefined && !isRequest(event.eventType)) return;
    if (event.eventId === eventIdOf(row.invokeId, event.sequence) && this.byInvokeId.get(row.invokeId) === kept) return;
    this.otherIds.set(event.eventId, { runId: row.assistantRequestId, sequence: event.sequence });
  }

  private find(query: RunQuery): Kept[] {
    const { conversationId, limit = Infinity } = query;
    const pool =
      conversationId === undefined ? [...this.runs.values()] : (this.byConversation.get(conversationId) ?? []);
    const found: Kept[] = [];
    for (let index = pool.length - 1; index >= 0 && found.length < limit; index--) {
      if (matches(pool[index] as Kept, query)) found.push(pool[index] as Kept);
    }
    return found;
  }
}

function* turnsAmong(runs: readonly Kept[]): Generator<StoredRun> {
  for (let index = runs.length - 1; index >= 0; index--) {
    const kept = runs[index];
    if (kept?.row.turn !== undefined) yield snapshot(kept);
  }
}

const isLeased = ({ row, leaseUntil }: Kept): boolean => row.owner !== undefined && leaseUntil > Date.now();

const snapshot = (kept: Kept): StoredRun => ({ ...kept.row, leased: isLeased(kept) });

function matches(kept: Kept, query: RunQuery): boolean {
  const { row } = kept;
  const { search, dueAt } = query;
  return (
    (query.statuses?.includes(row.status) ?? true) &&
    (query.assistants?.includes(row.assistant) ?? true) &&
    (query.userId === undefined || row.userId === query.userId) &&
    (query.parentId === undefined || row.parentId === (query.parentId ?? undefined)) &&
    (search === undefined || row.assistantRequestId.includes(search) || row.conversationId.includes(search)) &&
    row.createdAt >= (query.createdFrom ?? -Infinity) &&
    row.createdAt < (query.createdBefore ?? Infinity) &&
    row.updatedAt < (query.updatedBefore ?? Infinity) &&
    row.position < (query.before ?? Infinity) &&
    (dueAt === undefined || (!isLeased(kept) && isDue(row, dueAt)))
  );
}

const isDue = ({ status, wakeAt = Infinity }: Row, now: number): boolean =>
  status === "queued" || status === "running" || (status === "waiting" && wakeAt <= now);

/** Keeps the log in this process. Nothing survives a restart. */
export class InMemoryEventStore extends EventStore {
  constructor() {
    super(new MemoryDriver());
  }
}
