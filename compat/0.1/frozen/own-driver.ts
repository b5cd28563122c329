// A store of a user's own, which has the members that `StoreDriver` had in 0.1 and no others.
import type {
  Commit,
  Lease,
  NewRun,
  PostResult,
  RunQuery,
  RunStatus,
  StoreDriver,
  StoredEvent,
  StoredRun,
  StoredTurn,
} from "topica";

const isFinal = (status: RunStatus): boolean => status === "completed" || status === "cancelled";

type Row = { -readonly [Key in Exclude<keyof StoredRun, "leased">]: StoredRun[Key] };

interface Kept {
  readonly row: Row;
  readonly events: StoredEvent[];
  leaseUntil: number;
}

export class OwnDriver implements StoreDriver {
  private readonly runs = new Map<string, Kept>();
  private readonly conversations = new Map<string, Kept[]>();
  private readonly eventIds = new Map<string, { runId: string; sequence: number }>();
  private readonly manifests = new Map<string, string>();
  private created = 0;

  async commit(commit: Commit): Promise<boolean> {
    if (commit.create && this.runs.has(commit.runId)) return false;
    const kept = commit.create ? this.create(commit.create, commit) : this.runs.get(commit.runId);
    if (!kept || kept.row.owner !== commit.token || kept.row.sequence !== commit.after) return false;
    const { row } = kept;
    for (const event of commit.events) this.append(kept, event);
    row.usage = commit.usage ?? row.usage;
    row.manifestId = commit.manifestId ?? row.manifestId;
    if (commit.status) {
      row.status = commit.status;
      row.wakeAt = commit.wakeAt;
      if (commit.status !== "running") row.owner = undefined;
    }
    return true;
  }

  async post(runId: string, event: Omit<StoredEvent, "sequence">): Promise<PostResult> {
    const kept = this.runs.get(runId);
    if (!kept || isFinal(kept.row.status)) return "closed";
    if (this.eventIds.has(event.eventId)) return "duplicate";
    this.append(kept, { ...event, sequence: kept.row.sequence + 1 });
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
    for (const { row } of this.conversations.get(conversationId) ?? []) {
      const { assistantRequestId, invokeId, status, sequence, turn } = row;
      if (turn !== undefined) turns.push({ assistantRequestId, invokeId, status, sequence, turn });
    }
    return turns;
  }

  async deleteRuns(query: RunQuery): Promise<number> {
    const doomed = new Set(this.find(query).map(({ row }) => row.assistantRequestId));
    const conversations = new Set<string>();
    // A parent is always created before its children, so one pass in that order finds all descendants.
    for (const [id, { row }] of this.runs) {
      if (!doomed.has(id) && !doomed.has(row.parentId ?? "")) continue;
      doomed.add(id);
      this.runs.delete(id);
      conversations.add(row.conversationId);
    }
    for (const id of conversations) {
      const left = this.conversations.get(id)?.filter(({ row }) => !doomed.has(row.assistantRequestId)) ?? [];
      if (left.length > 0) this.conversations.set(id, left);
      else this.conversations.delete(id);
    }
    for (const [eventId, { runId }] of this.eventIds) if (doomed.has(runId)) this.eventIds.delete(eventId);
    return doomed.size;
  }

  async readEvents(runId: string, after: number): Promise<StoredEvent[]> {
    return this.runs.get(runId)?.events.slice(after) ?? [];
  }

  async locateEvent(eventId: string): Promise<{ runId: string; sequence: number } | undefined> {
    return this.eventIds.get(eventId);
  }

  async saveManifest(manifestId: string, json: string): Promise<void> {
    if (!this.manifests.has(manifestId)) this.manifests.set(manifestId, json);
  }

  async getManifest(manifestId: string): Promise<string | undefined> {
    return this.manifests.get(manifestId);
  }

  async disconnect(): Promise<void> {}

  async close(): Promise<void> {}

  private create(run: NewRun, { token, leaseMs = 0 }: Commit): Kept {
    const siblings = this.conversations.get(run.conversationId) ?? [];
    const lastTurn = siblings.findLast(({ row }) => row.turn !== undefined)?.row.turn ?? 0;
    const row: Row = {
      ...run,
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
    this.conversations.set(run.conversationId, siblings);
    this.runs.set(run.assistantRequestId, kept);
    return kept;
  }

  private append(kept: Kept, event: StoredEvent): void {
    const { row } = kept;
    row.sequence = kept.events.push(event);
    row.updatedAt = event.timestamp;
    this.eventIds.set(event.eventId, { runId: row.assistantRequestId, sequence: event.sequence });
  }

  private find(query: RunQuery): Kept[] {
    const { conversationId, limit = Infinity } = query;
    const pool =
      conversationId === undefined ? [...this.runs.values()] : (this.conversations.get(conversationId) ?? []);
    const found: Kept[] = [];
    for (let index = pool.length - 1; index >= 0 && found.length < limit; index--) {
      if (matches(pool[index] as Kept, query)) found.push(pool[index] as Kept);
    }
    return found;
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
