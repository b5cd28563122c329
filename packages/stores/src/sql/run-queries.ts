import type { RunQuery } from "@topica/core";
import { type Expression, expressionBuilder, type SqlBool, sql } from "kysely";
import { compile, type Dialect, LIST_LENGTH, type Steps, step } from "./dialect.ts";
import type { Session } from "./session.ts";
import { type Tables, whole } from "./tables.ts";

const eb = expressionBuilder<Tables, "topica_runs">();

/** A column in a form that no index serves. SQLite has no statistics, so the choice of index is made here. */
const unindexed = (column: "status" | "assistant") => sql<string>`(${sql.ref(column)} || '')`;

const oneOf = (column: Expression<string>, values: readonly string[]) =>
  values.length === 0 ? sql<SqlBool>`1 = 0` : eb(column, "in", values);

function within(time: Expression<unknown>, { createdFrom, createdBefore }: RunQuery): Expression<SqlBool>[] {
  return [
    ...(createdFrom === undefined ? [] : [eb(time, ">=", whole(createdFrom))]),
    ...(createdBefore === undefined ? [] : [eb(time, "<", whole(createdBefore))]),
  ];
}

function due({ db, now }: Dialect, dueAt: number): Expression<SqlBool>[] {
  const positions = db.selectFrom("topica_runs").select("position");
  const awake = positions.where("wake_at", "<=", dueAt).where(unindexed("status"), "=", "waiting");
  return [
    eb("position", "in", positions.where("status", "in", ["queued", "running"]).unionAll(awake)),
    eb.or([eb("owner", "is", null), eb("lease_until", "<=", now)]),
  ];
}

const isNarrow = ({ conversationId, userId, parentId, dueAt }: RunQuery): boolean =>
  (conversationId ?? userId ?? parentId ?? dueAt) !== undefined;

/** The conditions of a query. `among` narrows it to runs at those positions. */
export function conditions(dialect: Dialect, query: RunQuery, among?: readonly number[]): Expression<SqlBool> {
  const { statuses, assistants, conversationId, userId, parentId, search, updatedBefore, dueAt, before } = query;
  const narrow = among !== undefined || isNarrow(query);
  // Most runs are completed, so any other status says more than an assistant's name does.
  const byStatus = !narrow && statuses !== undefined && !(assistants && statuses.includes("completed"));
  const holds = (column: string) => sql<SqlBool>`${sql.raw(dialect.findText)}(${sql.ref(column)}, ${search}) > 0`;
  // Without statistics the index on the time would be used for a long span too, and all its runs sorted.
  const all = within(dialect.hasStatistics ? eb.ref("created_at") : sql`(created_at + 0)`, query);
  if (among) all.push(among.length === 0 ? sql<SqlBool>`1 = 0` : eb("position", "in", among));
  if (statuses) all.push(oneOf(byStatus ? eb.ref("status") : unindexed("status"), statuses));
  if (assistants) all.push(oneOf(narrow || byStatus ? unindexed("assistant") : eb.ref("assistant"), assistants));
  if (conversationId !== undefined) all.push(eb("conversation_id", "=", conversationId));
  if (userId !== undefined) all.push(eb("user_id", "=", userId));
  if (parentId !== undefined) all.push(eb("parent_id", parentId === null ? "is" : "=", parentId));
  if (search !== undefined) all.push(eb.or([holds("request_id"), holds("conversation_id")]));
  if (updatedBefore !== undefined) all.push(eb("updated_at", "<", whole(updatedBefore)));
  if (before !== undefined) all.push(eb("position", "<", whole(before)));
  if (dueAt !== undefined) all.push(...due(dialect, dueAt));
  return eb.and(all);
}

/** Selects the runs that match, newest first, with the database's time. */
export function selectRuns(dialect: Dialect, query: RunQuery, among?: readonly number[]) {
  const found = dialect.db
    .selectFrom("topica_runs")
    .selectAll()
    .select(dialect.now.as("now"))
    .where(conditions(dialect, query, among))
    .orderBy("position", "desc");
  return query.limit === undefined ? found : found.limit(whole(query.limit));
}

/** The runs of a query's time span, if they are few. Walking back from the newest run would never fill their page. */
export async function fewCreated(session: Session, query: RunQuery): Promise<number[] | undefined> {
  const span = within(eb.ref("created_at"), query);
  if (span.length === 0 || isNarrow(query)) return undefined;
  const positions = session.dialect.db.selectFrom("topica_runs").select("position").where(eb.and(span));
  const rows = await session.read(compile(positions.orderBy("created_at").limit(LIST_LENGTH)));
  return rows.length < LIST_LENGTH ? rows.map(({ position }) => Number(position)) : undefined;
}

/** Whoever changes several runs locks them in this one order, so that no two wait for each other. */
export function* lockRuns({ db, concurrent }: Dialect, which: Expression<SqlBool>): Steps<void> {
  if (!concurrent) return;
  yield* step(db.selectFrom("topica_runs").select("position").where(which).orderBy("request_id").forUpdate());
}
