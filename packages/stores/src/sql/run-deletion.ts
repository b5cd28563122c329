import { type Expression, expressionBuilder, type SqlBool, sql } from "kysely";
import { chunks, type Dialect, raw, type Steps, step } from "./dialect.ts";
import { lockRuns } from "./run-queries.ts";
import { releaseValues } from "./shared-values.ts";
import type { Tables } from "./tables.ts";
import { DOOMED } from "./turn-schema.ts";

const eb = expressionBuilder<Tables, "topica_runs">();

/** Deletes some runs with their events, their child runs and the summaries that cover them, and counts them. */
export function* deleteRuns(dialect: Dialect, matching: Expression<SqlBool>): Steps<number> {
  const { db } = dialect;
  const doomed = [matching];
  const runIds: string[] = [];
  for (const which of doomed) {
    yield* lockRuns(dialect, which);
    // The run goes first: that waits for a commit in flight and refuses later ones, so no event is left behind.
    const marking = db.updateTable("topica_runs").set({ claims: DOOMED }).where(which);
    const deleted = yield* step(marking.returning(["request_id", "invoke_id"]));
    for (const runs of chunks(deleted)) {
      const ids = runs.map((run) => run.request_id);
      const invokeIds = runs.map((run) => run.invoke_id);
      yield* step(db.deleteFrom("topica_runs").where("request_id", "in", ids));
      yield* step(db.deleteFrom("topica_events").where("request_id", "in", ids));
      runIds.push(...ids);
      doomed.push(eb("parent_id", "in", ids));
      for (const summaries of chunks(yield* summariesOf(dialect, invokeIds)))
        doomed.push(eb("invoke_id", "in", summaries));
      yield* dropUselessLinks(dialect, invokeIds);
    }
  }
  yield* releaseValues(dialect, runIds);
  return runIds.length;
}

/** The summaries below these turns in their trees. */
function* summariesOf(dialect: Dialect, invokeIds: readonly string[]): Steps<string[]> {
  const rows = yield raw(
    dialect,
    sql`with recursive below (invoke_id, kind) as (
      select invoke_id, kind from topica_turns where follows in (${sql.join(invokeIds)})
      union select t.invoke_id, t.kind from below join topica_turns t on t.follows = below.invoke_id)
    select invoke_id from below where kind = 'summary'`,
  );
  return (rows as { invoke_id: string }[]).map((row) => row.invoke_id);
}

/** A deleted turn keeps its link only while that leads to an ancestor. This also drops the deleted turns below it. */
function* dropUselessLinks(dialect: Dialect, invokeIds: readonly string[]): Steps<void> {
  const ids = sql.join(invokeIds);
  const isDeleted = sql`not exists (select 1 from topica_runs r where r.invoke_id = t.invoke_id)`;
  const leadsNowhere = sql`not exists (select 1 from topica_runs r where r.invoke_id = t.follows)
    and not exists (select 1 from topica_turns above where above.invoke_id = t.follows)`;
  yield raw(
    dialect,
    sql`with recursive useless (invoke_id) as (
      select invoke_id from topica_turns t
      where (invoke_id in (${ids}) or follows in (${ids})) and ${isDeleted}
        and (${leadsNowhere} or (kind = 'summary' and invoke_id in (${ids})))
      union select t.invoke_id from useless join topica_turns t on t.follows = useless.invoke_id where ${isDeleted})
    delete from topica_turns where invoke_id in (select invoke_id from useless)`,
  );
}
