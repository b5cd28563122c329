import { setImmediate as nextTurn } from "node:timers/promises";
import type { NewRun } from "@topica/core";
import { eventIdOf } from "@topica/core/internal";
import { type EncodedCommit, EVENT_COLUMNS, toJson, whole } from "../sql/tables.ts";
import type { Database, Prepared } from "./database.ts";

export const NOW = "cast(round(unixepoch('subsec') * 1000) as integer)";

/** One statement is prepared for each number of rows up to this. */
const ROWS_AT_ONCE = 16;
const STAGED_AT_ONCE = 125 * ROWS_AT_ONCE;

// Any error rolls the transaction back anyway, and saying so spares SQLite a journal for the statement.
const INSERT = `insert or fail into topica_events (request_id, conversation_id, custom_id, ${EVENT_COLUMNS.join(", ")})`;
const INSERT_STAGED = `${INSERT}
  select ?, ?, event_id <> ? || '-' || char(96 + length(cast(sequence as integer))) || cast(sequence as integer), *
  from temp.topica_staged`;

const tuples = (rows: number, columns: number) =>
  Array(rows)
    .fill(`(${Array(columns).fill("?")})`)
    .join(", ");

type Head = [position: number, sequence: number, owner: string | null, invokeId: string, conversationId: string];

/** The hot path: applies a commit inside a write transaction, with statements that are prepared once. */
export class SqliteCommits {
  private readonly head: Prepared;
  private readonly create: Prepared;
  private readonly advance: Prepared;
  private readonly annotate: Prepared;
  private readonly settle: Prepared;
  private readonly inserts: Prepared[] = [];
  private staged: EncodedCommit | undefined;

  constructor(private readonly database: Database) {
    const head = "select position, sequence, owner, invoke_id, conversation_id from topica_runs where request_id = ?";
    this.head = database.prepare(head).raw(true);
    this.create = database.prepare(`
      insert into topica_runs (request_id, invoke_id, conversation_id, assistant, user_id, parent_id, metadata, status,
        wake_at, sequence, usage, manifest_id, created_at, updated_at, owner, lease_until, turn)
      values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ${NOW} + ?,
        case when ? is null then 1 + coalesce((select turn from topica_runs
          where conversation_id = ? and turn is not null order by position desc limit 1), 0) end)`);
    // SQLite rewrites every index on a column that an update names, so a step's update names none.
    const update = (columns: string) => database.prepare(`update topica_runs set ${columns} where position = ?`);
    this.advance = update("sequence = ?, updated_at = ?");
    this.annotate = update("usage = coalesce(?, usage), manifest_id = coalesce(?, manifest_id)");
    this.settle = update("status = ?, wake_at = ?, owner = ?");
  }

  /**
   * Copies a wide commit's events to a temporary table, with turns of the event loop in between. That takes no lock on
   * the file, and its transaction then only has to move them, which blocks for half as long.
   */
  async stage(commit: EncodedCommit): Promise<void> {
    const { database } = this;
    database.pragma("temp_store = memory");
    database.prepare("drop table if exists temp.topica_staged").run([]);
    database.prepare(`create temp table topica_staged (${EVENT_COLUMNS.join(", ")})`).run([]);
    const inserts: Prepared[] = [];
    let sequence = commit.after;
    for (let start = 0; start < commit.events.length; start += ROWS_AT_ONCE) {
      if (start % STAGED_AT_ONCE === 0) await nextTurn();
      const rows = commit.events.slice(start, start + ROWS_AT_ONCE);
      const values: unknown[] = [];
      for (const { eventId, eventType, name, timestamp, detail, ref, payload } of rows)
        values.push(++sequence, eventId, eventType, name, timestamp, detail, ref, payload);
      inserts[rows.length] ??= database.prepare(`insert into temp.topica_staged values ${tuples(rows.length, 8)}`);
      inserts[rows.length]?.run(values);
    }
    this.staged = commit;
  }

  /** Changing this setting drops the temporary tables, and frees their memory. */
  unstage(): void {
    this.staged = undefined;
    this.database.pragma("temp_store = default");
  }

  apply(commit: EncodedCommit): boolean {
    const { runId, token = null, after, events, time, create, status, usage, manifestId = null } = commit;
    const head = this.head.get([runId]) as Head | undefined;
    if (create) {
      if (head || after !== 0) return false;
      this.append(commit, this.start(commit, create));
      return true;
    }
    if (!head || head[1] !== after || head[2] !== token) return false;
    const [position] = head;
    this.append(commit, head);
    if (time !== undefined) this.advance.run([after + events.length, time, position]);
    if (usage || manifestId !== null) this.annotate.run([toJson(usage), manifestId, position]);
    if (status) this.settle.run([status, commit.wakeAt ?? null, status === "running" ? token : null, position]);
    return true;
  }

  /** Inserts the run's row as its first commit leaves it. */
  private start(commit: EncodedCommit, run: NewRun): Head {
    const { runId, token = null, leaseMs = 0, events, status = "running", usage, manifestId = null } = commit;
    const { invokeId, conversationId, assistant, userId = null, parentId = null, metadata = null } = run;
    const createdAt = whole(run.createdAt);
    const { lastInsertRowid } = this.create.run([
      ...[runId, invokeId, conversationId, assistant, userId, parentId, metadata],
      ...[status, commit.status ? (commit.wakeAt ?? null) : null, events.length, toJson(usage), manifestId],
      ...[createdAt, commit.time ?? createdAt, status === "running" ? token : null, whole(leaseMs)],
      ...[parentId, conversationId],
    ]);
    return [Number(lastInsertRowid), 0, token, invokeId, conversationId];
  }

  private append(commit: EncodedCommit, [, , , invokeId, conversationId]: Head): void {
    const { runId, after, events } = commit;
    if (commit === this.staged) {
      this.database.prepare(INSERT_STAGED).run([runId, conversationId, invokeId]);
      return;
    }
    let sequence = after;
    for (let start = 0; start < events.length; start += ROWS_AT_ONCE) {
      const rows = events.slice(start, start + ROWS_AT_ONCE);
      const values: unknown[] = [];
      for (const { eventId, eventType, name, timestamp, detail, ref, payload } of rows) {
        const custom = eventId === eventIdOf(invokeId, ++sequence) ? 0 : 1;
        values.push(runId, conversationId, custom, sequence, eventId, eventType, name, timestamp, detail, ref, payload);
      }
      this.insert(rows.length).run(values);
    }
  }

  private insert(rows: number): Prepared {
    this.inserts[rows] ??= this.database.prepare(`${INSERT} values ${tuples(rows, 11)}`);
    return this.inserts[rows];
  }
}
