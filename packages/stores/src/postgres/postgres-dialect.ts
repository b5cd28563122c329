import { messageOf } from "@topica/core/internal";
import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from "kysely";
import { compilerFor, type Dialect, type Fault } from "../sql/dialect.ts";
import { COMMIT_FUNCTIONS, LOCKS, NOW } from "./commit-functions.ts";

/** A serialization failure, a deadlock, too many connections, a lock timeout. */
const BUSY = /^(40001|40P01|53300|55P03)$/;
/** The connection failed or was ended, or a failover left it on a server that no longer takes writes. */
const LOST =
  /^(08...|57P0[1235]|25P03|25006|E(CONN[A-Z]+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|NOENT|ADDRNOTAVAIL|(HOST|NET)[A-Z]+))$/;
/** The driver's own errors have no code. */
const LOST_MESSAGE = /connection terminated|not queryable|query read timeout|timeout (expired|exceeded)/i;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^28/, "Check the user name and the password."],
  [/^3D000$/, "Create the database, or correct its name."],
  [/^42501$/, "Grant this role the right, or let a role that may create tables open the store once."],
  [/^53100$/, "Nothing that was committed is lost. Free some space, then resume the run."],
  [/^22P05$/, "Topica needs a database whose encoding is UTF8."],
  [/^25006$/, "Connect to the primary server, or open the store with readOnly."],
];

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

function classifyError(error: unknown): Fault {
  const code = codeOf(error);
  if (code === "23505") return "duplicate";
  if (BUSY.test(code)) return "busy";
  return LOST.test(code) || (error instanceof Error && LOST_MESSAGE.test(messageOf(error))) ? "lost" : "fatal";
}

export function postgresDialect(location: string, connect: Dialect["connect"]): Dialect {
  return {
    location,
    db: compilerFor({
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    }),
    now: sql.raw(NOW),
    findText: "strpos",
    concurrent: true,
    hasStatistics: true,
    volatile: false,
    types: {
      position: "bigint generated always as identity primary key",
      // Ids are compared as bytes: that is faster, and no upgrade of the system's locales can reorder an index.
      id: 'text collate "C"',
      whole: "bigint",
      real: "double precision",
    },
    findSchema: "select 1 from pg_class where relname = 'topica_schema' and pg_table_is_visible(oid)",
    lockSchema: [`select pg_advisory_xact_lock(${LOCKS}::bigint)`],
    routines: COMMIT_FUNCTIONS,
    connect,
    classifyError,
    advise: (error) =>
      ADVICE.find(([code]) => code.test(codeOf(error)))?.[1] ??
      (classifyError(error) === "lost" ? "Check that the server is running and that the address is right." : undefined),
  };
}
