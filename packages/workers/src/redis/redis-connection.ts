import { isIP } from "node:net";
import { TopicaError } from "@topica/core";
import { importPeer } from "@topica/core/internal";
import type * as IoRedis from "ioredis";
import type { Address } from "../address.ts";
import { CONNECT_MS, inTime } from "../in-time.ts";
import { findLayout, UNDIVIDED } from "./redis-layout.ts";

interface Use {
  /** What all the keys of this connection start with. A restricted user may touch no others. */
  readonly keyPrefix: string;
  readonly maxRetriesPerRequest: number | null;
}

const retryStrategy = (attempts: number) => Math.min(attempts * 50, 1000);

/** A client of a server or a cluster that was connected once, and from then on connects again by itself. */
export class RedisConnection {
  private lastError: unknown;
  private layout = UNDIVIDED;

  /** `server` is a client of the server that the URL names. Outside a cluster it is also the `client`. */
  private constructor(
    private readonly server: IoRedis.Redis,
    readonly client: IoRedis.Redis | IoRedis.Cluster = server,
  ) {
    const remember = (error: unknown) => {
      this.lastError = error;
    };
    // A cluster's own errors only say that no node could be reached. Those of its nodes say why.
    client.on(client.isCluster ? "node error" : "error", remember);
    if (client.isCluster) client.on("error", (error) => remember(this.lastError ?? error));
  }

  /** A URL does not say whether it leads to a cluster, so this connects to one server and asks it. */
  static async open(address: Address, { keyPrefix, maxRetriesPerRequest }: Use): Promise<RedisConnection> {
    const { Cluster, Redis } = await importPeer("ioredis", () => import("ioredis"));
    // A failover can leave the connection open on what is now a replica. A new one finds the primary.
    const reconnectOnError = ({ message }: Error) => /\bREADONLY\b/.test(message);
    const shared = { maxRetriesPerRequest, ...tlsOptions(address) };
    const server = new Redis(address.url, { ...shared, lazyConnect: true, retryStrategy, reconnectOnError });
    const { host, port, family, username, password, db } = server.options;
    const single = new RedisConnection(server);
    await single.connect(async () => {
      // A client whose database was refused is ready all the same, on database 0.
      if (db) await server.select(db);
      single.layout = await findLayout(server, keyPrefix);
    });
    if (single.layout.nodes.length === 0) return single;

    await single.close();
    if (db) throw new TopicaError("INVALID_ARGUMENT", `${address.label} is a cluster. Use its database 0.`);
    const nodes = new Cluster([{ host, port }, ...single.layout.nodes], {
      lazyConnect: true,
      clusterRetryStrategy: retryStrategy,
      slotsRefreshTimeout: CONNECT_MS,
      redisOptions: { ...shared, family, username, password },
      // By default a name is replaced with its first address, whatever `family` asks for.
      dnsLookup: (name, found) => found(null, name),
    });
    const cluster = new RedisConnection(server, nodes);
    cluster.layout = single.layout;
    await cluster.connect();
    return cluster;
  }

  /**
   * Opens a further connection, for subscriptions. In a cluster every node receives every message, so this connects to
   * one, and to another when that is lost. A cluster's client could do so too, but it would retry without a pause.
   */
  async openSubscriber(): Promise<RedisConnection> {
    const client = this.server.duplicate();
    let attempts = 0;
    const chooseNode = () => {
      const candidates = [...this.primaries, this.server];
      const { host, port } = (candidates[attempts++ % candidates.length] ?? this.server).options;
      Object.assign(client.options, { host, port });
    };
    chooseNode();
    client.on("reconnecting", chooseNode);
    const subscriber = new RedisConnection(client);
    await subscriber.connect();
    return subscriber;
  }

  /** The number of the database. */
  get database(): number {
    return this.server.options.db ?? 0;
  }

  /** Whether the keys of one script must share a hash tag, such as the `{a}` of `queue:{a}:jobs`. */
  get needsHashTags(): boolean {
    return this.layout.hasSlots;
  }

  /** The servers that hold keys, for a command such as `SCAN` that sees only one server's. */
  get primaries(): IoRedis.Redis[] {
    return "nodes" in this.client ? this.client.nodes("master") : [this.client];
  }

  get isUp(): boolean {
    return this.client.status === "ready";
  }

  /** Refuses at once while the server is away, since the client would keep the command until it is back. */
  check(): void {
    if (!this.isUp) throw this.lastError ?? new Error("the connection was lost");
  }

  async close(): Promise<void> {
    if (this.isUp) await inTime(this.client.quit()).catch(() => {});
    this.client.disconnect();
  }

  /** Connects and runs the first commands. If either fails, the client stops trying. */
  private async connect(first?: () => Promise<void>): Promise<void> {
    try {
      await inTime(this.client.connect().then(first), CONNECT_MS);
    } catch (error) {
      this.client.disconnect();
      throw this.lastError ?? error;
    }
  }
}

/**
 * Node sends no server name (SNI) unless it is given one, and a front that serves many databases needs it. A cluster's
 * nodes get the URL's name too: many clusters announce them by address, which their certificate does not list.
 */
function tlsOptions({ url, tls }: Address): Pick<IoRedis.RedisOptions, "tls"> {
  const { protocol, hostname } = new URL(url);
  if (protocol !== "rediss:") return {};
  const isName = !isIP(hostname) && !hostname.startsWith("[");
  return { tls: { ...(isName && { servername: hostname }), ...tls } };
}
