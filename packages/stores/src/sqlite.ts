import { type Cache, EventStore, TopicaError } from "@topica/core";
import { checkOptions, quote } from "@topica/core/internal";
import { Session, type SqlStoreOptions } from "./sql/session.ts";
import { SqlCache } from "./sql/sql-cache.ts";
import { SqlDriver } from "./sql/sql-driver.ts";
import { sqliteDialect } from "./sqlite/sqlite-dialect.ts";

/** Where a `SqliteEventStore` keeps its log, and how. */
export interface SqliteEventStoreOptions extends SqlStoreOptions {
  /** The file, which is created with its folder if need be, or `":memory:"`. */
  readonly path: string;
  /**
   * When SQLite waits for the disk. No setting loses a commit when the process dies. A power cut can cost the
   * latest commits with `"normal"` (the default), none with `"full"`, and the file with `"off"`.
   */
  readonly synchronous?: "off" | "normal" | "full" | undefined;
}

/**
 * Keeps the log in a SQLite file, which several processes on one machine can share. It is opened on first use.
 *
 * @example
 * import { container } from "topica";
 * import { SqliteEventStore } from "topica/sqlite";
 *
 * container.registerEventStore(new SqliteEventStore({ path: "data/topica.db" }));
 */
export class SqliteEventStore extends EventStore {
  /** A cache in the same file, for `container.registerCache`. */
  readonly cache: Cache;

  constructor(options: SqliteEventStoreOptions) {
    const { path, synchronous = "normal" } = Object(options) as SqliteEventStoreOptions;
    if (typeof path !== "string" || path.trim() === "" || path.includes("\0")) {
      throw new TopicaError("INVALID_ARGUMENT", 'SqliteEventStore needs a file\'s path, as in { path: "topica.db" }.');
    }
    checkOptions(options, ["path", "synchronous", "readOnly", "create", "retryForMs"]);
    if (!/^(off|normal|full)$/i.test(synchronous)) {
      const message = `synchronous must be "off", "normal" or "full", but is ${quote(synchronous)}.`;
      throw new TopicaError("INVALID_ARGUMENT", message);
    }
    const session = new Session(sqliteDialect(path, synchronous, options), options);
    super(new SqlDriver(session));
    this.cache = new SqlCache(session);
  }
}
