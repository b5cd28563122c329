import type { Lease, PostResult, StoredEvent } from "@topica/core";
import { expressionBuilder, sql } from "kysely";
import { type Dialect, type Steps, step } from "./dialect.ts";
import { lockRuns } from "./run-queries.ts";
import { type Tables, toJson, whole } from "./tables.ts";

const eb = expressionBuilder<Tables, "topica_runs">();
const isOpen = sql<boolean>`status not in ('completed', 'cancelled')`;
const after = ({ now }: Dialect, ms: number) => sql<number>`${now} + ${whole(ms)}`;

export function* post({ db }: Dialect, runId: string, event: Omit<StoredEvent, "sequence">): Steps<PostResult> {
  const timestamp = whole(event.timestamp);
  const [run] = yield* step(
    db
      .updateTable("topica_runs")
      .set({
        sequence: sql`sequence + 1`,
        updated_at: timestamp,
        status: sql`case status when 'running' then 'running' else 'queued' end`,
      })
      .where("request_id", "=", runId)
      .where(isOpen)
      .returning(["sequence", "conversation_id"]),
  );
  if (!run) return "closed";
  yield* step(
    db.insertInto("topica_events").values({
      ...run,
      request_id: runId,
      event_id: event.eventId,
      custom_id: 1,
      event_type: event.eventType,
      name: event.name,
      timestamp,
      detail: toJson(event.detail),
      ref: toJson(event.ref),
      payload: event.payload ?? null,
    }),
  );
  return { sequence: run.sequence };
}

export function claim(dialect: Dialect, { runId, token }: Lease, leaseMs: number, from: string | undefined) {
  const taken = dialect.db
    .updateTable("topica_runs")
    .set({ owner: token, lease_until: after(dialect, leaseMs), claims: sql`claims + 1` })
    .where("request_id", "=", runId)
    .where(isOpen)
    .returning("sequence");
  if (from === "anyone") return taken;
  const free = [eb("owner", "is", null), eb("lease_until", "<=", dialect.now)];
  return taken.where(eb.or(from === undefined ? free : [...free, eb("owner", "=", from)]));
}

/** A lease is written again once less than this share of it is left. */
const FRESH_SHARE = 0.9;

/** Returns the runs whose leases are held. Owners call this far more often than a lease lasts, so most calls only read. */
export function* renew(dialect: Dialect, leases: readonly Lease[], leaseMs: number) {
  const wanted = new Set(leases.map(({ runId, token }) => `${token} ${runId}`));
  const rows = yield* step(
    dialect.db
      .selectFrom("topica_runs")
      .select(["request_id", "owner", "sequence", sql<number | string>`lease_until - ${dialect.now}`.as("left_ms")])
      .where(
        "request_id",
        "in",
        leases.map(({ runId }) => runId),
      ),
  );
  const held = rows.filter(({ request_id, owner }) => wanted.has(`${owner} ${request_id}`));
  const isFresh = ({ left_ms }: (typeof rows)[number]) =>
    Number(left_ms) > FRESH_SHARE * leaseMs && Number(left_ms) <= leaseMs;
  return held.every(isFresh) ? held : yield* extend(dialect, leases, leaseMs);
}

function* extend(dialect: Dialect, leases: readonly Lease[], leaseMs: number) {
  const ids = leases.map(({ runId }) => runId);
  const pairs = sql.join(leases.map(({ runId, token }) => sql`(${runId}, ${token})`));
  const held = eb.and([eb("request_id", "in", ids), sql<boolean>`(request_id, owner) in (values ${pairs})`]);
  yield* lockRuns(dialect, held);
  const renewed = dialect.db.updateTable("topica_runs").set({ lease_until: after(dialect, leaseMs) });
  return yield* step(renewed.where(held).returning(["owner", "sequence"]));
}

export function release({ db }: Dialect, { runId, token }: Lease) {
  return db
    .updateTable("topica_runs")
    .set({ owner: null, status: sql`case status when 'running' then 'queued' else status end` })
    .where("request_id", "=", runId)
    .where("owner", "=", token);
}
