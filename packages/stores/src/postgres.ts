import { unescape as percentDecode } from "node:querystring";
import { type Cache, EventStore, TopicaError } from "@topica/core";
import { checkOptions, importPeer, quote, rememberSecret, timerMs } from "@topica/core/internal";
import { Clients, OwnClients, type PostgresPool } from "./postgres/clients.ts";
import { postgresDialect } from "./postgres/postgres-dialect.ts";
import { checkSchemaName } from "./postgres/postgres-setup.ts";
import type { Dialect } from "./sql/dialect.ts";
import { DEFAULT_RETRY_MS, Session, type SqlStoreOptions } from "./sql/session.ts";
import { SqlCache } from "./sql/sql-cache.ts";
import { SqlDriver } from "./sql/sql-driver.ts";

/** Where a `PostgresEventStore` keeps its log, and how. */
export type PostgresEventStoreOptions = SqlStoreOptions & {
  /**
   * The schema that holds the log. It is created if need be, and no other schema is searched. By default the store uses
   * the first log in the `search_path`, or creates one in that path's first schema.
   */
  readonly schema?: string | undefined;
} & (
    | {
        /** A `postgres://` URL. Topica opens a pool of its own, and ends it on `close`. */
        readonly connectionString: string;
        readonly pool?: undefined;
      }
    | {
        /** Your own `pg.Pool`. Topica never ends it. */
        readonly pool: PostgresPool;
        readonly connectionString?: undefined;
      }
  );

const CONNECT_TIMEOUT_MS = 10_000;

/**
 * Keeps the log in Postgres 13 or later, which any number of processes can share. It connects on first use.
 *
 * @example
 * import { container } from "topica";
 * import { PostgresEventStore } from "topica/postgres";
 *
 * container.registerEventStore(new PostgresEventStore({ connectionString: "postgres://app@localhost/app" }));
 */
export class PostgresEventStore extends EventStore {
  /** A cache in the same database, for `container.registerCache`. */
  readonly cache: Cache;

  constructor(options: PostgresEventStoreOptions) {
    const dialect = dialectFor(Object(options));
    checkOptions(options, ["connectionString", "pool", "schema", "readOnly", "create", "retryForMs"]);
    const session = new Session(dialect, options);
    super(new SqlDriver(session));
    this.cache = new SqlCache(session);
  }
}

function dialectFor(options: PostgresEventStoreOptions): Dialect {
  const { connectionString, pool, schema, readOnly = false, retryForMs = 0 } = options;
  checkSchemaName(schema);
  const timeoutMs = timerMs(Math.max(retryForMs, DEFAULT_RETRY_MS));
  const settingsFor = (database: string) => {
    const location = schema === undefined ? database : `schema ${quote(schema)} of the ${database}`;
    return { location, schema, readOnly, timeoutMs };
  };
  if (typeof pool?.connect === "function" && connectionString === undefined) {
    rememberSecrets((pool as { options?: object }).options);
    return postgresDialect(settingsFor("Postgres database"), async () => new Clients(pool, timeoutMs));
  }
  if (typeof connectionString !== "string" || pool !== undefined) {
    throw new TopicaError("INVALID_ARGUMENT", "PostgresEventStore needs either { connectionString } or { pool }.");
  }
  const url = parse(connectionString);
  if (!url) {
    // The string is not repeated: where it is malformed, nothing tells which part is the password.
    const form = "postgres://user:password@host:5432/database, with special characters percent-encoded";
    throw new TopicaError("INVALID_ARGUMENT", `connectionString must be a URL such as ${form}.`);
  }
  rememberSecrets({ connectionString });
  return postgresDialect(settingsFor(`Postgres database ${quote(url.host + url.pathname)}`), async () => {
    const { default: pg } = await importPeer("pg", () => import("pg"));
    const own = new pg.Pool({
      connectionString: connectionString.trim(),
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      fallback_application_name: "topica",
      keepAlive: true,
      allowExitOnIdle: true,
    });
    return new OwnClients(own, timeoutMs, schema);
  });
}

function parse(connectionString: string): URL | undefined {
  // A URL for a Unix socket has a user and no host, which `URL` refuses.
  const url = [connectionString, connectionString.replace("@/", "@localhost/")].find((text) => URL.canParse(text));
  return url !== undefined && /^\s*(postgres(ql)?|pg|socket):/i.test(url) ? new URL(url) : undefined;
}

function rememberSecrets({
  connectionString,
  password,
}: {
  connectionString?: unknown;
  password?: unknown;
} = {}): void {
  const url = typeof connectionString === "string" ? parse(connectionString) : undefined;
  const secrets = [password, url?.password, url && percentDecode(url.password), url?.searchParams.get("password")];
  for (const secret of secrets) if (typeof secret === "string") rememberSecret(secret);
}
