/** A process that opens a store, and is killed just before a statement that starts with some text: `<location> <text>`. */
import { PostgresConnection } from "../postgres/postgres-connection.ts";
import { PostgresEventStore } from "../postgres.ts";
import { SqliteConnection } from "../sqlite/sqlite-connection.ts";
import { SqliteEventStore } from "../sqlite.ts";

const [location = "", fatal = ""] = process.argv.slice(2);

function* killedDuring(steps) {
  for (let next = steps.next(); !next.done; next = steps.next(yield next.value)) {
    if (next.value.sql.startsWith(fatal)) process.kill(process.pid, "SIGKILL");
  }
}

for (const { prototype } of [SqliteConnection, PostgresConnection]) {
  const { transact } = prototype;
  prototype.transact = function (steps) {
    return transact.call(this, killedDuring(steps));
  };
}

const store = location.startsWith("postgres:")
  ? new PostgresEventStore({ connectionString: location })
  : new SqliteEventStore({ path: location });
await store.listRuns();
