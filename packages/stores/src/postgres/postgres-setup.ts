import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { type Connection, plain, type Steps } from "../sql/dialect.ts";
import { LOCKS } from "./commit-functions.ts";

/** Selects the schema of the first log in the `search_path`, if there is one. */
export const FIND_LOG = `
  select relnamespace::regnamespace::text as schema from pg_class
  where relname = 'topica_schema' and pg_table_is_visible(oid)`;

/** A schema's name as SQL and `search_path` take it, whatever its case and characters. */
export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function checkSchemaName(name: unknown): void {
  if (name === undefined) return;
  const fits = typeof name === "string" && name !== "" && Buffer.byteLength(name) <= 63;
  // Postgres would cut a longer name short, keeps pg_ for itself, and reads $user as the role's name.
  if (fits && !/^pg_|^\$user$|\0|\p{Surrogate}/u.test(name)) return;
  const rule = "a name of 1 to 63 bytes that is not $user and does not start with pg_";
  throw new TopicaError("INVALID_ARGUMENT", `schema must be ${rule}, but is ${quote(name)}.`);
}

/** The first steps of a migration's transaction. `schema` is the store's option. */
export function* beginMigration(schema: string | undefined): Steps<void> {
  yield plain(`select pg_advisory_xact_lock(${LOCKS}::bigint)`);
  // A statement that waits for a table, as during a backup, holds up all who come after it. So it gives way and the
  // migration is tried again. Once it has the table it may take as long as the table's size demands.
  yield plain("select set_config('lock_timeout', '250ms', true), set_config('statement_timeout', '0', true)");
  const [log] = (yield plain(FIND_LOG)) as { schema: string }[];
  if (log) {
    // New tables go beside the old ones, which need not be in the first schema of the path.
    yield { sql: "select set_config('search_path', $1, true)", parameters: [log.schema] };
  } else if (schema !== undefined) {
    // "create schema if not exists" needs the right to create schemas, even where it has nothing to do.
    const found = yield { sql: "select from pg_namespace where nspname = $1", parameters: [schema] };
    if (found.length === 0) yield plain(`create schema ${identifier(schema)}`);
  }
}

/** SQL_ASCII converts nothing, so it returns any text as it was stored. */
const HOLDS_ALL_TEXT = ["UTF8", "SQL_ASCII"];

/** Refuses to start a log where some text cannot be stored. A log that is there already opens, with a warning. */
export function checkEncoding(encoding: string, hasLog: boolean, location: string): void {
  if (HOLDS_ALL_TEXT.includes(encoding)) return;
  const problem = `The ${location} has the encoding ${encoding}, which cannot hold all text.`;
  const fix = "Use a database that was made with: create database <name> encoding 'UTF8' template template0";
  if (!hasLog) throw new TopicaError("STORE_FAILED", `${problem} ${fix}`, { retryable: false });
  process.emitWarning(`${problem} A run fails at the first character that it lacks. ${fix}`, "TopicaWarning");
}

const CATCH_UP = `
  select setval(counter, newest)
  from (select pg_get_serial_sequence('topica_runs', 'position')::regclass as counter,
    (select max(position) from topica_runs) as newest) runs
  where case when current_setting('transaction_read_only') = 'off'
      and has_sequence_privilege(counter, 'update') and has_sequence_privilege(counter, 'usage, select')
    then coalesce(pg_sequence_last_value(counter), 0) < newest end`;

/**
 * Logical replication copies rows but not sequences. After a move to the subscriber, new runs would therefore collide
 * with old ones, or be ordered before them. This advances the sequence if it is behind and the role may do so.
 */
export async function catchUpPositions(connection: Connection): Promise<void> {
  await connection.query(plain(CATCH_UP));
}
