import { type EventStore, type RunInfo, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";

/** `read` and `write` refuse a store that is not there or has an older schema. Only `create` sets one up. */
export type Access = "read" | "write" | "create";

export const DEFAULT_STORE = "topica.db";

export const isPostgres = (location: string): boolean => /^\s*postgres(ql)?:\/\//i.test(location);

/** Nothing is opened or created until the store is first used. */
export async function openStore(location: string, access: Access): Promise<EventStore> {
  const options = { readOnly: access === "read", create: access === "create" };
  if (isPostgres(location)) {
    const { PostgresEventStore } = await import("@topica/stores/postgres");
    return new PostgresEventStore({ connectionString: location, ...options });
  }
  // The location is not repeated, since it may hold a password.
  if (location.trim() === "" || /^\w{2,}:\/\//.test(location))
    throw misuse("A store is a SQLite file's path or a postgres:// URL.");
  const { SqliteEventStore } = await import("@topica/stores/sqlite");
  return new SqliteEventStore({ path: location, ...options });
}

/**
 * Keeps a module's own SQL store from migrating its log, which cannot be undone. The driver is known by its shape, since
 * the module may have loaded another copy of the package.
 */
export function neverMigrate({ driver }: EventStore): void {
  (driver as { neverMigrate?(): void }).neverMigrate?.();
}

export async function findRun(store: EventStore, id: string): Promise<RunInfo> {
  const run = await store.getRun(id);
  if (run) return run;
  throw new TopicaError("RUN_NOT_FOUND", `There is no run ${quote(id)} in this store.`);
}
