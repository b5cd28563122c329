import type { ConversationDriver, RunQuery, StoredRun, TurnLink, TurnNode } from "@topica/core";
import { type RawBuilder, type SqlBool, sql } from "kysely";
import { chunks, compile, type Dialect, raw } from "./dialect.ts";
import { deleteRuns } from "./run-deletion.ts";
import type { Session } from "./session.ts";
import { type RunRow, type Tables, toRun, whole } from "./tables.ts";
import { currentTurn, IS_UNFINISHED_TURN, linkLacks } from "./turn-schema.ts";

type TurnRun = NonNullable<TurnNode["run"]>;
type RunColumns = Pick<
  RunRow,
  "request_id" | "conversation_id" | "user_id" | "status" | "sequence" | "position" | "created_at"
>;

/** A turn's link and its run, either of which may be missing. */
type NodeRow = Tables["topica_turns"] & { linked: string | null } & (RunColumns | Record<keyof RunColumns, null>);

const NODE = sql.raw(`t.follows, t.kind, t.invoke_id as linked,
  r.request_id, r.conversation_id, r.user_id, r.status, r.sequence, r.position, r.created_at`);

/** Stands in for `topica_turns` in a log of format 1, where each turn follows the one before it. */
const OLD_LINKS = `(select later.invoke_id, cast(null as text) as kind, (select earlier.invoke_id from topica_runs earlier
    where earlier.conversation_id = later.conversation_id and earlier.position < later.position
      and earlier.turn is not null order by earlier.position desc limit 1) as follows
  from topica_runs later where later.turn > 1)`;

/** The trees of conversations on SQL, for both dialects. */
export class SqlConversations implements ConversationDriver {
  private readonly dialect: Dialect;

  constructor(private readonly session: Session) {
    this.dialect = session.dialect;
  }

  async link({ invokeId, follows, kind }: TurnLink): Promise<void> {
    const upsert = sql`insert into topica_turns (invoke_id, follows, kind)
      values (${invokeId}, ${follows ?? null}, ${kind ?? null})
      on conflict (invoke_id) do update set kind = excluded.kind, follows = coalesce(topica_turns.follows, excluded.follows)`;
    await this.session.write(raw(this.dialect, upsert));
  }

  async current(conversationId: string): Promise<TurnRun | undefined> {
    const current = sql.raw(currentTurn("asked.id"));
    const which = sql<SqlBool>`r.invoke_id = (select ${current} from (select ${this.dialect.asId(conversationId)} as id) asked)`;
    return (await this.runs(which, sql`limit 1`))[0]?.run;
  }

  async path(invokeId: string, limit: number): Promise<TurnNode[]> {
    const query = sql<NodeRow>`with recursive path (invoke_id, depth) as (
        select ${this.dialect.asId(invokeId)}, 1
        union all select (select t.follows from topica_turns t where t.invoke_id = path.invoke_id), depth + 1
        from path where path.invoke_id is not null and depth < ${whole(limit)})
      select path.invoke_id, ${NODE} from path
      left join topica_turns t on t.invoke_id = path.invoke_id
      left join topica_runs r on r.invoke_id = path.invoke_id
      order by depth`;
    const rows = await this.read(query);
    return rows.filter((row) => row.linked !== null || row.request_id !== null).map(toNode);
  }

  async followers(invokeIds: readonly string[]): Promise<TurnNode[]> {
    const nodes: TurnNode[] = [];
    for (const some of chunks(invokeIds)) {
      const rows = await this.read(sql<NodeRow>`select t.invoke_id, ${NODE} from topica_turns t
        left join topica_runs r on r.invoke_id = t.invoke_id
        where t.follows in (${sql.join(some)}) and coalesce(t.kind, '') <> 'summary'`);
      for (const row of rows) nodes.push(toNode(row));
    }
    return nodes;
  }

  roots(conversationId: string): Promise<TurnNode[]> {
    const followsOwn = sql`select 1 from topica_runs above
      where above.invoke_id = t.follows and above.conversation_id || '' = r.conversation_id`;
    return this.runs(sql`${turnsOf(conversationId)} and not exists (${followsOwn})`, sql`order by r.position`);
  }

  async first(conversationId: string): Promise<TurnRun | undefined> {
    const oldest = async (which: RawBuilder<SqlBool>) =>
      (await this.runs(which, sql`order by r.conversation_id, r.position limit 1`))[0]?.run;
    const followsNothing = sql.raw(linkLacks("follows"));
    return (await oldest(sql`${turnsOf(conversationId)} and ${followsNothing}`)) ?? oldest(turnsOf(conversationId));
  }

  async unfinished(conversationId: string): Promise<StoredRun[]> {
    const query = this.selectRuns()
      .where("conversation_id", "=", conversationId)
      .where(sql.raw<SqlBool>(IS_UNFINISHED_TURN))
      .orderBy("position");
    return (await this.session.read(compile(query))).map(toRun);
  }

  async latest({ userId, assistants, before, limit }: RunQuery): Promise<StoredRun[]> {
    if (assistants?.length === 0) return [];
    // SQLite has no statistics, so `|| ''` keeps it from an index that is not the one meant.
    const isOfAssistant = (column: RawBuilder<unknown>) =>
      assistants ? sql`and ${column} in (${sql.join(assistants)})` : sql``;
    const isOfUser = userId === undefined ? sql`` : sql`and r.user_id || '' = ${userId}`;
    // A join, which Postgres makes of `not exists`, would read every run. See `currentTurn` for the range.
    const newest = sql`select r.position from topica_runs r
      where r.conversation_id between topica_runs.conversation_id and topica_runs.conversation_id
        and r.turn is not null ${isOfAssistant(sql`r.assistant || ''`)} ${isOfUser}
      order by r.conversation_id desc, r.position desc limit 1`;
    const ownAssistant = userId === undefined ? sql`assistant` : sql`assistant || ''`;
    let query = this.selectRuns()
      .where(sql<SqlBool>`turn is not null ${isOfAssistant(ownAssistant)} and position >= (${newest})`)
      .orderBy("position", "desc");
    if (userId !== undefined) query = query.where("user_id", "=", userId);
    if (before !== undefined) query = query.where("position", "<", whole(before));
    return (await this.session.read(compile(limit === undefined ? query : query.limit(whole(limit))))).map(toRun);
  }

  deleteRun(invokeId: string): Promise<number> {
    return this.session.transact(() => deleteRuns(this.dialect, sql<SqlBool>`invoke_id = ${invokeId}`));
  }

  private selectRuns() {
    return this.dialect.db.selectFrom("topica_runs").selectAll().select(this.dialect.now.as("now"));
  }

  /** The matching runs, as `r`, with their links, as `t`. */
  private async runs(which: RawBuilder<SqlBool>, order: RawBuilder<unknown>): Promise<TurnNode[]> {
    const rows = await this.read(sql<NodeRow>`select r.invoke_id, ${NODE} from topica_runs r
      left join topica_turns t on t.invoke_id = r.invoke_id where ${which} ${order}`);
    return rows.map(toNode);
  }

  private read(query: RawBuilder<NodeRow>): Promise<NodeRow[]> {
    const statement = raw(this.dialect, query);
    return this.session.readEither(statement, () => ({
      ...statement,
      sql: statement.sql.replaceAll("topica_turns", OLD_LINKS),
    }));
  }
}

/** See `currentTurn` for the range. */
const turnsOf = (id: string) => sql<SqlBool>`r.conversation_id between ${id} and ${id} and r.turn is not null`;

function toNode(row: NodeRow): TurnNode {
  const link = { invokeId: row.invoke_id, follows: row.follows ?? undefined, kind: row.kind ?? undefined };
  if (row.request_id === null) return { ...link, run: undefined };
  const run = {
    assistantRequestId: row.request_id,
    invokeId: row.invoke_id,
    conversationId: row.conversation_id,
    userId: row.user_id ?? undefined,
    status: row.status,
    sequence: row.sequence,
    position: Number(row.position),
    createdAt: Number(row.created_at),
  };
  return { ...link, run };
}
