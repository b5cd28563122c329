import { setImmediate as nextTurn } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type {
  Commit,
  Lease,
  PostResult,
  RunQuery,
  StoreDriver,
  StoredEvent,
  StoredRun,
  StoredTurn,
} from "@topica/core";
import { sql } from "kysely";
import { CommitQueue } from "./commit-queue.ts";
import { chunks, compile, type Dialect, precompile, type Statement } from "./dialect.ts";
import { type EventPage, eventPage, upTo } from "./event-page.ts";
import { hasTags, tagsIn, withValues } from "./large-values.ts";
import { deleteRuns } from "./run-deletion.ts";
import { conditions, fewCreated, selectRuns } from "./run-queries.ts";
import { claim, post, release, renew } from "./run-writes.ts";
import { newRetryState, type Session } from "./session.ts";
import { selectValues } from "./shared-values.ts";
import { SqlConversations } from "./sql-conversations.ts";
import { type EncodedCommit, EncodedEvent, EVENT_COLUMNS, type EventValues, toEvent, toRun } from "./tables.ts";

/** Runs are deleted a few at a time, so that a large prune holds up no writer for long. */
const DELETED_AT_ONCE = 100;
/** A long log is read in pages, between which the event loop has its turn. */
const READ_AT_ONCE = 2000;
const REGULAR_ID = /^(.*)-[a-z](\d{1,9})$/s;

function lookups({ db, now }: Dialect) {
  const runs = db.selectFrom("topica_runs");
  const events = db.selectFrom("topica_events");
  const places = events.select(["request_id", "sequence"]).where("event_id", "=", "");
  const page = precompile(
    events
      .select(EVENT_COLUMNS)
      .where("request_id", "=", "")
      .where("sequence", ">", 0)
      .where("sequence", "<=", 0)
      .orderBy("sequence")
      .$castTo<EventValues>(),
  );
  return {
    run: precompile(runs.selectAll().select(now.as("now")).where("request_id", "=", "")),
    turns: precompile(
      runs
        .select(["request_id as assistantRequestId", "invoke_id as invokeId", "status", "sequence", "turn"])
        .where("conversation_id", "=", "")
        .where("turn", "is not", null)
        .orderBy("position")
        .$castTo<StoredTurn>(),
    ),
    events: (runId: string, after: number, count: number) => ({ ...page(runId, after, after + count), arrays: true }),
    customId: precompile(places.where("custom_id", "=", sql.lit(1))),
    regularId: precompile(
      places.where("sequence", "=", 0).where("request_id", "in", runs.select("request_id").where("invoke_id", "=", "")),
    ),
  };
}

/** The store contract on SQL, for both dialects. */
export class SqlDriver implements StoreDriver {
  private readonly dialect: Dialect;
  private readonly select: ReturnType<typeof lookups>;
  private readonly commits: CommitQueue;

  constructor(private readonly session: Session) {
    this.dialect = session.dialect;
    this.select = lookups(this.dialect);
    this.commits = new CommitQueue(session, (commit) => this.wasCommitted(commit));
  }

  conversationDriver(): SqlConversations {
    return new SqlConversations(this.session);
  }

  /** For the `topica` command, whose read-only subcommands are handed the store that a user's module has made. */
  neverMigrate(): void {
    this.session.neverMigrate();
  }

  commit(commit: Commit): Promise<boolean> {
    return this.session.admit("write", () => this.commits.add(commit));
  }

  async post(runId: string, event: Omit<StoredEvent, "sequence">): Promise<PostResult> {
    const retryState = newRetryState();
    const result = await this.session
      .transact(() => post(this.dialect, runId, event), retryState)
      .catch((error: unknown) => (this.session.isDuplicate(error) ? ("duplicate" as const) : Promise.reject(error)));
    if (typeof result !== "string" || !retryState.inDoubt) return result;
    const place = await this.locateEvent(event.eventId);
    if (place?.runId !== runId) return result;
    const [stored] = await this.readEvents(runId, place.sequence - 1);
    return isSame(stored, new EncodedEvent(event)) ? { sequence: place.sequence } : result;
  }

  async claim(lease: Lease, leaseMs: number, from?: string): Promise<boolean> {
    const retryState = newRetryState();
    const taken = await this.session.write(compile(claim(this.dialect, lease, leaseMs, from)), retryState);
    return taken.length > 0 || (retryState.inDoubt && (await this.getRun(lease.runId))?.owner === lease.token);
  }

  async renew(leases: readonly Lease[], leaseMs: number): Promise<Map<string, number>> {
    const held = new Map<string, number>();
    for (const some of chunks(leases)) {
      const rows = await this.session.transact(() => renew(this.dialect, some, leaseMs));
      for (const { owner, sequence } of rows) held.set(owner as string, sequence);
    }
    return held;
  }

  async release(lease: Lease): Promise<void> {
    await this.session.write(compile(release(this.dialect, lease)));
  }

  async getRun(runId: string): Promise<StoredRun | undefined> {
    const [row] = await this.session.read(this.select.run(runId));
    return row && toRun(row);
  }

  async findRuns(query: RunQuery): Promise<StoredRun[]> {
    const among = await fewCreated(this.session, query);
    return (await this.session.read(compile(selectRuns(this.dialect, query, among)))).map(toRun);
  }

  listTurns(conversationId: string): Promise<StoredTurn[]> {
    return this.session.read(this.select.turns(conversationId));
  }

  async deleteRuns(query: RunQuery): Promise<number> {
    let { before, limit: left = Infinity } = query;
    let count = 0;
    for (;;) {
      const runs = await this.findRuns({ ...query, before, limit: Math.min(left, DELETED_AT_ONCE) });
      const positions = runs.map(({ position }) => position);
      count += await this.session.transact(() => deleteRuns(this.dialect, conditions(this.dialect, query, positions)));
      if (runs.length < DELETED_AT_ONCE) return count;
      before = positions.at(-1);
      left -= runs.length;
      await nextTurn();
    }
  }

  readEvents(runId: string, after: number, page?: EventPage): Promise<StoredEvent[]> {
    return this.session.admit("read", async () => {
      if (page) {
        const rows = await this.query(eventPage(this.dialect, runId, after, page));
        return this.withLargeValues(runId, upTo(page.maxBytes, rows.map(toEvent)));
      }
      const events: StoredEvent[] = [];
      for (;;) {
        const rows = await this.query(this.select.events(runId, after + events.length, READ_AT_ONCE));
        for (const row of rows) events.push(toEvent(row));
        if (rows.length < READ_AT_ONCE) return this.withLargeValues(runId, events);
        await nextTurn();
      }
    });
  }

  async locateEvent(eventId: string): Promise<{ runId: string; sequence: number } | undefined> {
    const [, invokeId, digits] = REGULAR_ID.exec(eventId) ?? [];
    const [regular] = digits ? await this.session.read(this.select.regularId(eventId, Number(digits), invokeId)) : [];
    const row = regular ?? (await this.session.read(this.select.customId(eventId)))[0];
    return row && { runId: row.request_id, sequence: row.sequence };
  }

  async saveManifest(manifestId: string, json: string): Promise<void> {
    const insert = this.dialect.db.insertInto("topica_manifests").values({ manifest_id: manifestId, manifest: json });
    await this.session.write(compile(insert.onConflict((conflict) => conflict.doNothing())));
  }

  async getManifest(manifestId: string): Promise<string | undefined> {
    const query = this.dialect.db
      .selectFrom("topica_manifests")
      .select("manifest")
      .where("manifest_id", "=", manifestId);
    return (await this.session.read(compile(query)))[0]?.manifest;
  }

  disconnect(): Promise<void> {
    return this.session.disconnect();
  }

  close(): Promise<void> {
    return this.session.close();
  }

  /** A read for a call that has been let in, and so is not refused by a `close` that came later. */
  private query<Row>(statement: Statement<Row>): Promise<Row[]> {
    return this.session.attempt((connection) => connection.query(statement));
  }

  private async withLargeValues(runId: string, events: StoredEvent[]): Promise<StoredEvent[]> {
    const tagged = events.filter(({ payload }) => hasTags(payload));
    if (!tagged[0]) return events;
    const digests = new Set(tagged.flatMap(({ payload }) => tagsIn(payload).map(({ digest }) => digest)));
    const values = new Map<string, string>();
    for (const some of chunks([...digests])) {
      for (const { digest, value } of await this.query(selectValues(this.dialect, runId, some)))
        values.set(digest, value);
    }
    if (values.size < digests.size) {
      // The run may have been deleted between the two reads.
      const [row] = await this.query(this.select.events(runId, tagged[0].sequence - 1, 1));
      if (!row || toEvent(row).eventId !== tagged[0].eventId) return [];
    }
    return events.map((event) =>
      hasTags(event.payload) ? { ...event, payload: withValues(event.payload, values) } : event,
    );
  }

  /** Ids alone prove nothing: a process that took the run over gives its events the same ones. */
  private async wasCommitted({ runId, after, events, create, status }: EncodedCommit): Promise<boolean> {
    if (events.length > 0) {
      const stored = (await this.query(this.select.events(runId, after, events.length))).map(toEvent);
      return events.every((event, index) => isSame(stored[index], event));
    }
    const [run] = await this.query(this.select.run(runId));
    return create ? run?.invoke_id === create.invokeId : run?.sequence === after && run.status === status && !run.owner;
  }
}

const isSame = (stored: StoredEvent | undefined, event: EncodedEvent): boolean =>
  stored !== undefined && isDeepStrictEqual(new EncodedEvent(stored), event);
