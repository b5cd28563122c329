import type { ConnectionOptions } from "node:tls";
import type { Cache, CacheSetOptions, CacheStats } from "@topica/core";
import { decode, digest, encode, HitCounter, limitsOf, NO_VALUE_LIMITS } from "@topica/core/internal";
import { type Address, addressOf } from "../address.ts";
import { inTime } from "../in-time.ts";
import { OnDemand } from "../on-demand.ts";
import { unavailable } from "../unavailable.ts";
import { SCRIPTS } from "./cache-scripts.ts";
import { RedisConnection } from "./redis-connection.ts";

/** Where a `RedisCache` keeps its entries. */
export interface RedisCacheOptions {
  /** A `redis://` or `rediss://` URL. A cluster is recognized from any of its nodes. */
  readonly url: string;
  /** The prefix of every key, so that applications can share a server. Default `"topica"`. */
  readonly prefix?: string | undefined;
  /** Options for Node's `tls.connect` on a `rediss://` URL, such as the `ca` of a private certificate. */
  readonly tls?: ConnectionOptions | undefined;
}

type Script = keyof typeof SCRIPTS;
type Scripted = Record<`topica_${Script}`, (...args: unknown[]) => Promise<unknown>>;

/** A script blocks the server, so a long list of keys is read in parts. */
const KEYS_PER_CALL = 500;

/** As JSON, half of a surrogate pair stays distinct on its way through UTF-8. */
const fieldOf = (key: string) => JSON.stringify(key);
const whole = (count: number) => Math.min(Math.floor(count), Number.MAX_SAFE_INTEGER);

/**
 * A cache on Redis 6.2 or later, shared by every process that uses it. It connects on first use.
 *
 * @example
 * import { container } from "topica";
 * import { RedisCache } from "topica/redis";
 *
 * container.registerCache(new RedisCache({ url: "redis://localhost:6379" }));
 */
export class RedisCache implements Cache {
  private readonly address: Address;
  private readonly counter = new HitCounter();
  private readonly connection = new OnDemand(async () => {
    const keyPrefix = `${this.address.prefix}:cache`;
    const connection = await RedisConnection.open(this.address, { keyPrefix, maxRetriesPerRequest: 0 });
    for (const [name, lua] of Object.entries(SCRIPTS)) {
      connection.client.defineCommand(`topica_${name}`, { numberOfKeys: 3, lua });
    }
    return connection;
  });

  constructor(options: RedisCacheOptions) {
    this.address = addressOf("RedisCache", ["redis"], options);
  }

  async get(namespace: string, key: string): Promise<unknown> {
    return (await this.getMany(namespace, [key]))[0];
  }

  async getMany(namespace: string, keys: readonly string[]): Promise<unknown[]> {
    const texts: (string | null)[] = [];
    for (let at = 0; at < keys.length; at += KEYS_PER_CALL) {
      const fields = keys.slice(at, at + KEYS_PER_CALL).map(fieldOf);
      texts.push(...((await this.run("get", this.spaceOf(namespace), fields)) as typeof texts));
    }
    return texts.map((text) => this.counter.count(namespace, text === null ? undefined : decode(text)));
  }

  async set(namespace: string, key: string, value: unknown, options: CacheSetOptions = {}): Promise<void> {
    const { ttlMs, maxEntries, maxBytes } = limitsOf(options);
    const text = encode(value, NO_VALUE_LIMITS, "The cached value");
    if (Buffer.byteLength(text) > maxBytes) return this.delete(namespace, key);
    const limits = [ttlMs, maxEntries, ...(maxBytes < Infinity ? [maxBytes] : [])].map(whole);
    await this.run("set", this.spaceOf(namespace), [fieldOf(key), text, ...limits]);
  }

  async delete(namespace: string, key: string): Promise<void> {
    await this.run("delete", this.spaceOf(namespace), [fieldOf(key)]);
  }

  async clear(namespace?: string): Promise<void> {
    for (const space of await this.spaces(namespace)) await this.call(({ client }) => client.unlink(keysOf(space)));
  }

  async stats(namespace?: string): Promise<CacheStats> {
    let entries = 0;
    for (const space of await this.spaces(namespace)) entries += (await this.run("count", space, [])) as number;
    return { ...this.counter.of(namespace), entries };
  }

  async listKeys(namespace: string): Promise<string[]> {
    const fields = (await this.run("keys", this.spaceOf(namespace), [])) as string[];
    return fields.map((field) => JSON.parse(field));
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private spaceOf(namespace: string): string {
    return `${this.address.prefix}:cache:{${digest(fieldOf(namespace))}}`;
  }

  private async spaces(namespace: string | undefined): Promise<Iterable<string>> {
    if (namespace !== undefined) return [this.spaceOf(namespace)];
    const spaces = new Set<string>();
    const pattern = `${this.address.prefix}:cache:{*}:*`;
    for (const server of await this.call(async ({ primaries }) => primaries)) {
      let cursor = "0";
      do {
        const [next, keys] = await this.call(() => server.scan(cursor, "MATCH", pattern, "COUNT", 1000));
        for (const key of keys) spaces.add(key.slice(0, key.lastIndexOf(":")));
        cursor = next;
      } while (cursor !== "0");
    }
    return spaces;
  }

  private run(script: Script, space: string, args: readonly (string | number)[]): Promise<unknown> {
    return this.call(({ client }) => (client as unknown as Scripted)[`topica_${script}`](...keysOf(space), ...args));
  }

  private async call<T>(command: (connection: RedisConnection) => Promise<T>): Promise<T> {
    try {
      const connection = await this.connection.get();
      connection.check();
      return await inTime(command(connection));
    } catch (error) {
      throw unavailable("CACHE_UNAVAILABLE", this.address, error);
    }
  }
}

const keysOf = (space: string) => ["values", "used", "expiry"].map((part) => `${space}:${part}`);
