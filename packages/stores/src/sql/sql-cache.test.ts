import { cacheContract } from "@topica/fixtures/cache-contract";
import { STORES } from "@topica/fixtures/stores";
import { describe, expect, test } from "vitest";

describe.each(STORES.slice(1))("the cache on $name", ({ open }) => {
  cacheContract(async () => (await open()).store.cache);

  test("entries are shared between connections, and hit counts are not", async () => {
    const { store, reopen } = await open();
    await store.cache.set("n", "k", 1);
    expect(await reopen().cache.get("n", "k")).toBe(1);
    expect(await store.cache.stats()).toEqual({ hits: 0, misses: 0, entries: 1 });
  });
});
