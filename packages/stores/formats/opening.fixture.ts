import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { queryPostgres } from "@topica/fixtures/postgres";
import { closedLater, sharedPostgres, tempFolder } from "@topica/fixtures/stores";
import { InMemoryEventStore, importRun } from "topica";
import { PostgresEventStore } from "topica/postgres";
import { SqliteEventStore } from "topica/sqlite";
import { frozenFile } from "./folders.fixture.ts";
import type { Scene } from "./scenes.fixture.ts";

/** The three forms in which a scene is frozen. `open` makes a new copy, and `frozen` is what its writer read. */
export function formsOf(version: string, { prefix, exports }: Scene) {
  const file = (name: string) => frozenFile(version, prefix + name);
  const readBy = (writer: string) => JSON.parse(readFileSync(file(`${writer}.json`), "utf8"));

  async function sqlite() {
    const path = join(tempFolder(), "log.db");
    copyFileSync(file("log.sqlite"), path);
    return closedLater(new SqliteEventStore({ path }));
  }

  async function postgres() {
    const connectionString = await (await sharedPostgres()).createDatabase();
    await queryPostgres(connectionString, readFileSync(file("log.sql"), "utf8"));
    return closedLater(new PostgresEventStore({ connectionString }));
  }

  async function imported() {
    const store = new InMemoryEventStore();
    for (const id of exports) await importRun(store, readFileSync(file(`${id}.jsonl`)));
    return store;
  }

  return [
    { name: "the SQLite file", open: sqlite, frozen: readBy("sqlite"), isImport: false },
    { name: "the Postgres dump", open: postgres, frozen: readBy("postgres"), isImport: false },
    { name: "the exports", open: imported, frozen: readBy("sqlite"), isImport: true },
  ];
}
