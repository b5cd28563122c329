import type { EventEmitter } from "node:events";
import { importPeer } from "@topica/core/internal";
import type * as BullMq from "bullmq";
import type { Address } from "../address.ts";
import { CONNECT_MS } from "../in-time.ts";
import type { Hear, Link } from "./link.ts";
import { PostgresChannels } from "./postgres-channels.ts";

const POOL_SIZE = 4;

/** All queues and channels share one small pool and one listening connection, however many assistants there are. */
export async function openPostgresLink(bullmq: typeof BullMq, { url, prefix }: Address, hear: Hear): Promise<Link> {
  await importPeer("pg", () => import("pg"));
  const [base, query] = url.split(/\?(.*)/s);
  // Options in the URL would replace those that point BullMQ at its schema.
  const parameters = new URLSearchParams(query);
  const own = parameters.get("options") ?? "";
  parameters.delete("options");
  const config = {
    connectionString: own ? `${base}?${parameters}` : url,
    options: own,
    schema: `${prefix}_bus`,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: CONNECT_MS,
    fallback_application_name: "topica-bus",
    keepAlive: true,
  };
  await migrateIfNeeded(bullmq, config);
  // Jobs hold no truth, so they need not wait for the disk. The schema had to, or a crash could take it away.
  const connection = sharedConnection(bullmq, { ...config, options: `${own} -c synchronous_commit=off` });
  await connection.waitUntilReady().catch(async (error) => {
    await connection.close();
    throw error;
  });

  const blocking = new Set<BullMq.PostgresQueueBackend>();
  const channels = new PostgresChannels(connection, prefix, hear);
  connection.on("listenerinvalidated", () => {
    // A backend that shares its connection is not told. This ends its wait, and it listens anew.
    for (const backend of blocking) void Promise.all([backend.disconnectBlocking(), backend.reconnectBlocking()]);
  });
  return {
    options: { connection: {} },
    backend: (name, options, { withBlockingConnection } = {}) => {
      const backend = new bullmq.PostgresQueueBackend(connection, name, { ...options, connection: config }, false);
      if (withBlockingConnection) blocking.add(backend);
      return backend;
    },
    needsHashTags: false,
    check: () => {},
    isDown: false,
    publish: (channel, message) => channels.publish(channel, message),
    listen: (channel) => channels.listen(channel),
    unlisten: (channel) => channels.unlisten(channel),
    close: () => {
      channels.stop();
      return connection.close();
    },
  };
}

/**
 * BullMQ's migration alters a table even when it has nothing to do. That needs the owner's rights, and waits for a
 * backup to end. So the version is read first.
 */
async function migrateIfNeeded(bullmq: typeof BullMq, config: BullMq.PostgresPoolConfig): Promise<void> {
  const connection = new bullmq.PostgresConnection(config);
  try {
    const version = await bullmq.assertSchemaCompatibility(connection.pool, config.schema).catch((error: unknown) => {
      if (error instanceof bullmq.SchemaMigrationRequiredError) return 0;
      throw error;
    });
    if (version >= bullmq.LATEST_SCHEMA_VERSION) return;
  } finally {
    await connection.close();
  }
  const migrating = new bullmq.PostgresConnection({ ...config, migrate: true });
  await migrating.waitUntilReady().finally(() => migrating.close());
}

/** A standby refuses `LISTEN`, and a silent server never answers. Only a new connection can reach the primary. */
const needsNewConnection = (error: Error & { code?: unknown }): boolean =>
  error.code === "25006" || /query read timeout/i.test(error.message);

/** BullMQ expects one user of a listening client, and `pg` one statement at a time. Here they take turns. */
function sharedConnection(bullmq: typeof BullMq, config: BullMq.PostgresPoolConfig): BullMq.PostgresConnection {
  const shared = new WeakSet<object>();
  return new (class extends bullmq.PostgresConnection {
    override async getListenClient() {
      const client = await super.getListenClient();
      if (shared.has(client)) return client;
      shared.add(client);
      const events = client as unknown as EventEmitter;
      events.setMaxListeners(0);
      const query = client.query.bind(client);
      let turn: Promise<unknown> = Promise.resolve();
      client.query = ((text: string, values?: unknown[]) => {
        const send = () =>
          query(text, values).catch((error: Error) => {
            // On this event BullMQ replaces the client.
            if (needsNewConnection(error)) events.emit("error", error);
            throw error;
          });
        turn = turn.then(send, send);
        return turn;
      }) as typeof client.query;
      return client;
    }
  })(config);
}
