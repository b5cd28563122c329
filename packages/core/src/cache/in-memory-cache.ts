import { decode, encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { type Cache, type CacheSetOptions, type CacheStats, HitCounter, limitsOf } from "./cache.ts";

interface Kept {
  readonly text: string;
  readonly bytes: number;
  readonly expiresAt: number;
}

/** A cache in this process. */
export class InMemoryCache implements Cache {
  /** A map keeps insertion order, so its first entry is the least recently used. */
  private readonly namespaces = new Map<string, Map<string, Kept>>();
  private readonly counter = new HitCounter();
  private readonly now: () => number;

  constructor({ clock = Date }: { readonly clock?: { now(): number } } = {}) {
    this.now = () => clock.now();
  }

  async get(namespace: string, key: string): Promise<unknown> {
    const entries = this.namespaces.get(namespace);
    const kept = entries?.get(key);
    entries?.delete(key);
    if (!kept || kept.expiresAt <= this.now()) return this.counter.count(namespace, undefined);
    entries?.set(key, kept);
    return this.counter.count(namespace, decode(kept.text));
  }

  getMany(namespace: string, keys: readonly string[]): Promise<unknown[]> {
    return Promise.all(keys.map((key) => this.get(namespace, key)));
  }

  async set(namespace: string, key: string, value: unknown, options: CacheSetOptions = {}): Promise<void> {
    const { ttlMs, maxEntries, maxBytes } = limitsOf(options);
    const text = encode(value, NO_VALUE_LIMITS, "The cached value");
    const entries = this.namespaces.get(namespace) ?? new Map<string, Kept>();
    this.namespaces.set(namespace, entries);
    entries.delete(key);
    const bytes = Buffer.byteLength(text);
    if (bytes > maxBytes) return;
    entries.set(key, { text, bytes, expiresAt: this.now() + ttlMs });
    if (maxBytes < Infinity) this.shrink(entries, maxBytes);
    for (const oldest of entries.keys()) {
      if (entries.size <= maxEntries) break;
      entries.delete(oldest);
    }
  }

  async delete(namespace: string, key: string): Promise<void> {
    this.namespaces.get(namespace)?.delete(key);
  }

  async clear(namespace?: string): Promise<void> {
    if (namespace === undefined) this.namespaces.clear();
    else this.namespaces.delete(namespace);
  }

  async stats(namespace?: string): Promise<CacheStats> {
    const now = this.now();
    const kept = [...this.namespaces].flatMap(([name, all]) => (name === (namespace ?? name) ? [...all.values()] : []));
    return { ...this.counter.of(namespace), entries: kept.filter(({ expiresAt }) => expiresAt > now).length };
  }

  async listKeys(namespace: string): Promise<string[]> {
    const now = this.now();
    return [...(this.namespaces.get(namespace) ?? [])].flatMap(([key, { expiresAt }]) => (expiresAt > now ? key : []));
  }

  /** Drops the expired entries, and then the least recently used until the rest fit. */
  private shrink(entries: Map<string, Kept>, maxBytes: number): void {
    const now = this.now();
    let total = 0;
    for (const [key, { bytes, expiresAt }] of [...entries].reverse()) {
      if (expiresAt > now) total += bytes;
      if (expiresAt <= now || total > maxBytes) entries.delete(key);
    }
  }
}
