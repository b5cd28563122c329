import { cacheContract } from "@topica/fixtures/cache-contract";
import { expect, test } from "vitest";
import { InMemoryCache } from "./in-memory-cache.ts";

cacheContract(() => new InMemoryCache());

test("entries expire by an injected clock", async () => {
  let now = 0;
  const cache = new InMemoryCache({ clock: { now: () => now } });
  await cache.set("n", "k", 1, { ttlMs: 100 });
  now = 99;
  expect(await cache.get("n", "k")).toBe(1);
  now = 100;
  expect(await cache.get("n", "k")).toBeUndefined();
});
