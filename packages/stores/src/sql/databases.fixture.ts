import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { queryPostgres } from "@topica/fixtures/postgres";
import { closedLater, STORES, sharedPostgres, tempFolder } from "@topica/fixtures/stores";
import Database from "better-sqlite3";
import { PostgresEventStore } from "../postgres.ts";
import { SqliteEventStore } from "../sqlite.ts";

const FORMAT_1 = new URL("../../formats/1/", import.meta.url);

async function querySqlite(path: string, sql: string) {
  const database = new Database(path);
  try {
    const statement = database.prepare(sql);
    return statement.reader ? statement.all() : statement.run() && [];
  } finally {
    database.close();
  }
}

/** The SQL stores. `query` runs plain SQL, `make` opens a store, and `format1` returns a copy of the frozen log. */
export const DATABASES = [
  {
    ...STORES[1],
    query: querySqlite,
    make: (path: string, options = {}) => closedLater(new SqliteEventStore({ path, ...options })),
    async format1() {
      const path = join(tempFolder(), "log.db");
      copyFileSync(new URL("log.sqlite", FORMAT_1), path);
      await querySqlite(path, "pragma journal_mode = wal");
      return path;
    },
  },
  {
    ...STORES[2],
    query: queryPostgres,
    make: (connectionString: string, options = {}) =>
      closedLater(new PostgresEventStore({ connectionString, ...options })),
    async format1() {
      const url = await (await sharedPostgres()).createDatabase();
      await queryPostgres(url, readFileSync(new URL("log.sql", FORMAT_1), "utf8"));
      return url;
    },
  },
];
