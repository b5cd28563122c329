import { type CacheSetOptions, type Clock, InMemoryCache } from "@topica/core";
import { checkOptions } from "@topica/core/internal";

/** How often a `MockCache` was used. `reads` is `hits` and `misses` together. */
interface CacheAccesses {
  readonly reads: number;
  readonly hits: number;
  readonly misses: number;
  readonly writes: number;
}

/** A cache in memory that counts its uses. Register it on a container, and child runs use it too. */
export class MockCache extends InMemoryCache {
  /** While this is set, every read misses. Writes are still kept. */
  alwaysMiss: boolean;
  private readonly uses: {
    readonly namespace: string;
    readonly key: string;
    readonly use: "hit" | "miss" | "write";
  }[] = [];

  constructor(options: { readonly alwaysMiss?: boolean; readonly clock?: Clock } = {}) {
    checkOptions(options, ["alwaysMiss", "clock"]);
    super({ clock: options.clock });
    this.alwaysMiss = options.alwaysMiss ?? false;
  }

  /** The uses of one key, of one namespace, or of all. A node's namespace is `<workflow>/<node>`. */
  accesses(namespace?: string, key?: string): CacheAccesses {
    const uses = this.uses.filter(
      (each) => each.namespace === (namespace ?? each.namespace) && each.key === (key ?? each.key),
    );
    const count = (kind: string) => uses.filter(({ use }) => use === kind).length;
    const [hits, misses] = [count("hit"), count("miss")];
    return { reads: hits + misses, hits, misses, writes: count("write") };
  }

  override async get(namespace: string, key: string): Promise<unknown> {
    const value = this.alwaysMiss ? undefined : await super.get(namespace, key);
    this.uses.push({ namespace, key, use: value === undefined ? "miss" : "hit" });
    return value;
  }

  override async set(namespace: string, key: string, value: unknown, options?: CacheSetOptions): Promise<void> {
    await super.set(namespace, key, value, options);
    this.uses.push({ namespace, key, use: "write" });
  }

  override async stats(namespace?: string): ReturnType<InMemoryCache["stats"]> {
    const { hits, misses } = this.accesses(namespace);
    return { ...(await super.stats(namespace)), hits, misses };
  }
}
