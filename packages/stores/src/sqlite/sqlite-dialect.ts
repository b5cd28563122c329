import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from "kysely";
import { compilerFor, type Dialect } from "../sql/dialect.ts";
import { mayCreate, type SqlStoreOptions } from "../sql/session.ts";
import { loadDriver } from "./load-driver.ts";
import { NOW } from "./sqlite-commits.ts";
import { SqliteConnection } from "./sqlite-connection.ts";

/** SQLite's own wait for a lock blocks the event loop, so it is short, and the session does the long waiting. */
const BLOCKING_WAIT_MS = 5;

const ADVICE: Record<string, string> = {
  BUSY: "Another process holds its write lock. End that transaction, or raise retryForMs.",
  NOTADB: "Choose the path of a SQLite file, or one where there is no file yet.",
  CORRUPT: "Restore the file from a backup.",
  FULL: "Nothing that was committed is lost. Free some space, then resume the run.",
  IOERR: "Check that the disk has space and is a local one, then resume the run.",
  CANTOPEN: "Check that the path names a file, in a folder that this process may write to.",
  READONLY: "Check that this process may write to the file and its folder.",
};

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);
/** The `BUSY` of `SQLITE_BUSY_RECOVERY`. */
const kindOf = (error: unknown): string => /^SQLITE_([A-Z]+)/.exec(codeOf(error))?.[1] ?? "";

export function sqliteDialect(path: string, synchronous: string, options: SqlStoreOptions): Dialect {
  const volatile = path === ":memory:";
  // Resolved now, so that reconnecting after a change of directory finds the same file.
  const file = volatile ? path : resolve(path);
  const location = `SQLite database ${quote(file)}`;
  return {
    location,
    db: compilerFor({
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    }),
    now: sql.raw(NOW),
    findText: "instr",
    concurrent: false,
    hasStatistics: false,
    volatile,
    types: { position: "integer primary key", id: "text", whole: "integer", real: "real" },
    findSchema: "select 1 from sqlite_master where name = 'topica_schema'",
    createTrigger: ({ name, on, when, action }) => [
      `create trigger ${name} ${on} on topica_runs when ${when}
      begin ${"run" in action ? action.run : `select raise(abort, '${action.refuse}')`}; end`,
    ],
    asId: (value) => sql`${value}`,
    routines: [],
    // Every transaction holds the file's write lock already.
    *beginMigration() {},
    addPrimaryKey: (table, column) => `create unique index ${table}_key on ${table} (${column})`,
    copyRowRights: () => [],

    async connect() {
      const open = await loadDriver();
      const create = mayCreate(options);
      const refuse = (text: string) => new TopicaError("STORE_FAILED", `The ${location} ${text}`, { retryable: false });
      const exists = !volatile && existsSync(file);
      if (exists && statSync(file).isDirectory()) throw refuse(`is a folder. ${ADVICE.CANTOPEN}`);
      if (!exists && !create) throw refuse("does not exist. Check the path.");
      if (create && !volatile) mkdirSync(dirname(file), { recursive: true });
      const settings = { readonly: options.readOnly ?? false, fileMustExist: !create, timeout: BLOCKING_WAIT_MS };
      return new SqliteConnection(open(file, settings), synchronous);
    },

    classifyError(error) {
      if (codeOf(error) === "SQLITE_CONSTRAINT_UNIQUE") return "duplicate";
      return kindOf(error) === "BUSY" || kindOf(error) === "PROTOCOL" ? "busy" : "fatal";
    },

    advise(error) {
      return ADVICE[(error as NodeJS.ErrnoException).syscall === "mkdir" ? "CANTOPEN" : kindOf(error)];
    },
  };
}
