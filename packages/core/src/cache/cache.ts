import { checkOptions, checkRange } from "../errors/checks.ts";

/** How long an entry lives, and how much its namespace may hold. */
export interface CacheSetOptions {
  /** Default: no expiry. */
  readonly ttlMs?: number | undefined;
  /** Above this many entries in the namespace, the least recently used are evicted. Default 10,000. */
  readonly maxEntries?: number | undefined;
  /** The same limit on the stored size of the namespace's values. A single value that is larger is not cached. */
  readonly maxBytes?: number | undefined;
}

/** `hits` and `misses` count the reads made through this object. `entries` counts what is stored and not expired. */
export interface CacheStats {
  readonly hits: number;
  readonly misses: number;
  readonly entries: number;
}

/**
 * Stores values by namespace and key. It accepts the same values as the log, and returns copies. `undefined` is a miss.
 */
export interface Cache {
  get(namespace: string, key: string): Promise<unknown>;
  /** The values in the order of the keys. */
  getMany(namespace: string, keys: readonly string[]): Promise<unknown[]>;
  set(namespace: string, key: string, value: unknown, options?: CacheSetOptions): Promise<void>;
  delete(namespace: string, key: string): Promise<void>;
  /** Empties one namespace, or all of them. */
  clear(namespace?: string): Promise<void>;
  stats(namespace?: string): Promise<CacheStats>;
  /** A namespace's unexpired keys, least recently used first. Listing them does not count as a use. */
  listKeys?(namespace: string): Promise<string[]>;
  close?(): Promise<void>;
}

const DEFAULT_MAX_ENTRIES = 10_000;

/** The options of a `set`, checked and with their defaults. */
export function limitsOf(options: CacheSetOptions = {}): Record<keyof CacheSetOptions, number> {
  checkOptions(options, ["ttlMs", "maxEntries", "maxBytes"]);
  const { ttlMs = Infinity, maxEntries = DEFAULT_MAX_ENTRIES, maxBytes = Infinity } = options;
  checkRange(0, { ttlMs, maxEntries, maxBytes });
  return { ttlMs, maxEntries, maxBytes };
}

/** The hit and miss counts that every cache keeps. */
export class HitCounter {
  private readonly counts = new Map<string, { hits: number; misses: number }>();

  count<T>(namespace: string, value: T): T {
    const counts = this.counts.get(namespace) ?? { hits: 0, misses: 0 };
    this.counts.set(namespace, counts);
    counts[value === undefined ? "misses" : "hits"]++;
    return value;
  }

  of(namespace?: string): { hits: number; misses: number } {
    const total = { hits: 0, misses: 0 };
    for (const [name, { hits, misses }] of this.counts) {
      if (namespace !== undefined && name !== namespace) continue;
      total.hits += hits;
      total.misses += misses;
    }
    return total;
  }
}
