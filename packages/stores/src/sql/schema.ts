import { TopicaError } from "@topica/core";
import { type Connection, compile, type Dialect, plain, type Steps, step } from "./dialect.ts";
import {
  FENCE_OLD_DELETIONS,
  FENCE_OLD_VERSIONS,
  IS_UNFINISHED_TURN,
  LINK_NEW_TURN,
  LINK_OLD_TURNS,
} from "./turn-schema.ts";

/** A released migration never changes: a new schema is a new entry. The version is the number of entries applied. */
const MIGRATIONS: readonly ((dialect: Dialect) => string[])[] = [
  ({ types: { position, id, whole, real }, routines }) => [
    "create table topica_schema (version integer not null)",
    "insert into topica_schema (version) values (0)",
    `create table topica_runs (
      position ${position},
      request_id ${id} not null unique,
      invoke_id ${id} not null,
      conversation_id ${id} not null,
      turn integer,
      assistant ${id} not null,
      user_id ${id},
      parent_id ${id},
      manifest_id ${id},
      status ${id} not null,
      sequence integer not null,
      created_at ${whole} not null,
      updated_at ${whole} not null,
      wake_at ${real},
      owner ${id},
      lease_until ${whole},
      usage text,
      metadata text
    )`,
    // No index holds a column that a step changes, so a step rewrites the run's row and nothing else.
    "create index topica_runs_invoke on topica_runs (invoke_id)",
    "create index topica_runs_conversation on topica_runs (conversation_id, position)",
    "create index topica_runs_assistant on topica_runs (assistant, position)",
    "create index topica_runs_status on topica_runs (status, position)",
    "create index topica_runs_created on topica_runs (created_at)",
    "create index topica_runs_user on topica_runs (user_id, position) where user_id is not null",
    "create index topica_runs_parent on topica_runs (parent_id, position) where parent_id is not null",
    "create index topica_runs_wake on topica_runs (wake_at) where wake_at is not null",
    // Not WITHOUT ROWID: there SQLite gives each row of over 1 KB a whole overflow page.
    `create table topica_events (
      request_id ${id} not null,
      sequence integer not null,
      event_id ${id} not null,
      custom_id smallint not null,
      conversation_id ${id} not null,
      event_type text not null,
      name text not null,
      timestamp ${whole} not null,
      detail text,
      ref text,
      payload text,
      primary key (request_id, sequence)
    )`,
    "create unique index topica_events_custom_id on topica_events (event_id) where custom_id = 1",
    `create table topica_manifests (manifest_id ${id} not null primary key, manifest text not null)`,
    `create table topica_cache (
      namespace ${id} not null,
      key ${id} not null,
      used ${whole} not null,
      expires_at ${real},
      value text not null,
      primary key (namespace, key)
    )`,
    "create index topica_cache_used on topica_cache (namespace, used)",
    "create index topica_cache_expiry on topica_cache (expires_at) where expires_at is not null",
    ...routines,
  ],
  ({ addPrimaryKey, copyRowRights, createTrigger, types: { id } }) => [
    // Postgres refuses to update a table without a key while it is published for logical replication.
    addPrimaryKey("topica_schema", "version"),
    `create table topica_turns (invoke_id ${id} not null primary key, follows ${id}, kind text)`,
    LINK_OLD_TURNS,
    "create index topica_turns_follows on topica_turns (follows) where follows is not null",
    "alter table topica_runs add column claims integer not null default 0",
    `create index topica_runs_unfinished on topica_runs (conversation_id, position) where ${IS_UNFINISHED_TURN}`,
    `create table topica_values (digest ${id} not null primary key, value text not null)`,
    `create table topica_value_uses (request_id ${id} not null, digest ${id} not null, primary key (request_id, digest))`,
    "create index topica_value_uses_digest on topica_value_uses (digest)",
    // This cannot wait for a grant: a process of version 0.1 that is still running writes turns through a trigger.
    ...copyRowRights("topica_runs", "topica_turns, topica_values, topica_value_uses"),
    ...createTrigger(LINK_NEW_TURN),
    ...createTrigger(FENCE_OLD_VERSIONS),
    ...createTrigger(FENCE_OLD_DELETIONS),
  ],
];

/**
 * Refuses a database that cannot be used, having changed nothing, and brings any other up to date. A store that only
 * reads takes an older schema as it is. Returns whether the schema is the current one.
 */
export async function prepareSchema(
  connection: Connection,
  dialect: Dialect,
  access: "read" | "write" | "create",
): Promise<boolean> {
  const exists = (await connection.query(plain(dialect.findSchema))).length > 0;
  const version = checked(exists ? await connection.query(compile(versionQuery(dialect))) : [], dialect);
  const isCurrent = version === MIGRATIONS.length;
  if (access === "read" ? version === 0 : access === "write" && !isCurrent) {
    const problem =
      version === 0
        ? "holds no Topica event log. Check that it is the database that your assistant writes to."
        : `has the older schema ${version}. Open it once without create: false, to migrate it.`;
    throw new TopicaError("STORE_FAILED", `The ${dialect.location} ${problem}`, { retryable: false });
  }
  await connection.configure();
  if (access === "read") return isCurrent;
  if (!isCurrent) await connection.transact(migrate(dialect));
  return true;
}

/** Whether a schema that was older has been migrated by another process since. */
export async function isMigrated(connection: Connection, dialect: Dialect): Promise<boolean> {
  return checked(await connection.query(compile(versionQuery(dialect))), dialect) === MIGRATIONS.length;
}

/** Whether the database holds a log that opening it for writing would migrate. */
export async function hasOlderSchema(connection: Connection, dialect: Dialect): Promise<boolean> {
  const exists = (await connection.query(plain(dialect.findSchema))).length > 0;
  return exists && !(await isMigrated(connection, dialect));
}

function* migrate(dialect: Dialect): Steps<void> {
  yield* dialect.beginMigration();
  // Another process may have migrated while this one waited for the lock.
  const exists = (yield plain(dialect.findSchema)).length > 0;
  const version = checked(exists ? yield* step(versionQuery(dialect)) : [], dialect);
  for (const migration of MIGRATIONS.slice(version)) {
    for (const sql of migration(dialect)) yield { ...plain(sql), slow: true };
  }
  yield* step(dialect.db.updateTable("topica_schema").set({ version: MIGRATIONS.length }));
}

const versionQuery = ({ db }: Dialect) => db.selectFrom("topica_schema").select("version");

function checked(rows: readonly { version: number }[], { location }: Dialect): number {
  const version = rows[0]?.version ?? 0;
  if (version <= MIGRATIONS.length) return version;
  const versions = `has schema ${version}, and this version of Topica knows schemas up to ${MIGRATIONS.length}`;
  throw new TopicaError("STORE_TOO_NEW", `The ${location} ${versions}. Upgrade Topica.`, { retryable: false });
}
