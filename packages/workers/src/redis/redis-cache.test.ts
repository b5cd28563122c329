import { once } from "node:events";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { inspect } from "node:util";
import { Container } from "@topica/core";
import { cacheContract } from "@topica/fixtures/cache-contract";
import { assistantOf, draft, input, output } from "@topica/fixtures/parts";
import { hasRedis, NO_REDIS, startRedis } from "@topica/fixtures/redis-server";
import { Redis } from "ioredis";
import { beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { RedisCache } from "./redis-cache.ts";

let redis: Awaited<ReturnType<typeof startRedis>>;
let caches = 0;
const POLL = { timeout: 20_000 };

beforeEach(({ skip }) => skip(!hasRedis, NO_REDIS));
beforeAll(async () => {
  if (hasRedis) redis = await startRedis();
  return () => redis?.stop();
});

function open(prefix = `cache_${++caches}`, url = redis.url) {
  const cache = new RedisCache({ url, prefix });
  onTestFinished(() => cache.close());
  return cache;
}

function plainClient() {
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  return client;
}

cacheContract(open);

test("caches with one prefix share entries, and clear spares every other key", async () => {
  const [one, two, other, client] = [open("shared"), open("shared"), open("shared_2"), plainClient()];
  await Promise.all([one.set("n", "k", 1), other.set("n", "k", 2), client.set("shared:mine", "kept")]);
  expect(await two.get("n", "k")).toBe(1);
  await two.clear();
  expect([await one.get("n", "k"), await other.get("n", "k"), await client.get("shared:mine")]).toEqual([
    undefined,
    2,
    "kept",
  ]);
});

test("a namespace whose entries have all expired leaves no key behind", async () => {
  const [cache, client] = [open("brief"), plainClient()];
  await cache.set("n", "endless", 1);
  await cache.set("n", "short", 2, { ttlMs: 50 });
  expect(await client.keys("brief:*")).toHaveLength(3);
  await cache.delete("n", "endless");
  await expect.poll(() => client.keys("brief:*"), POLL).toEqual([]);
});

test("an entry whose time to live was evicted by the server is not kept for ever", async () => {
  const [cache, client] = [open("evicted"), plainClient()];
  await cache.set("n", "k", 1, { ttlMs: 60_000 });
  await client.del(await client.keys("evicted:*:expiry"));
  expect(await cache.get("n", "k")).toBeUndefined();
});

test("while Redis is away a cached node runs without it, and afterwards the cache works again", async () => {
  const container = new Container();
  const errors = [];
  let calls = 0;
  container.registerCache(open());
  container.observe({ onError: (error) => errors.push(error.code) });
  const assistant = assistantOf(
    container,
    draft("count", input, () => ++calls, output)
      .cache({})
      .build(),
  );
  const ask = async () => (await assistant.run("same")).outputs[0];
  expect([await ask(), await ask()]).toEqual([1, 1]);
  await redis.restart(async () => expect(await ask()).toBe(2));
  expect(errors).toContain("CACHE_UNAVAILABLE");
  await expect.poll(() => container.cache.stats().then(({ entries }) => entries), POLL).toBe(0);
  expect([await ask(), await ask()]).toEqual([3, 3]);
});

test("a wrong password is named as the cause, and not shown", async () => {
  const error = await open("any", redis.url.replace("made-up", "not-the"))
    .get("n", "k")
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "CACHE_UNAVAILABLE", message: expect.stringContaining("WRONGPASS") });
  expect(inspect(error, { depth: 9 })).not.toContain("not-the");
});

test("a misspelt option of set is refused", async () => {
  await expect(open().set("n", "k", 1, { ttl: 5 })).rejects.toThrow('There is no option "ttl"');
});

test("a database that the server lacks is refused, and one that it has is used", async () => {
  await expect(open("numbered", `${redis.url}/99`).set("n", "k", 1)).rejects.toThrow("DB index is out of range");
  await open("numbered", `${redis.url}/3`).set("n", "k", 1);
  const client = plainClient();
  expect(await client.keys("numbered:*")).toEqual([]);
  await client.select(3);
  expect(await client.keys("numbered:*")).toHaveLength(3);
});

test("REDISS:// in capitals asks for TLS too", async () => {
  const firstBytes = [];
  const server = createServer((socket) =>
    socket.once("data", (data) => {
      firstBytes.push(data[0]);
      socket.destroy();
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const cache = open("secure", `REDISS://:made-up-secret@127.0.0.1:${server.address().port}`);
  await expect(cache.get("n", "k")).rejects.toMatchObject({ code: "CACHE_UNAVAILABLE" });
  const TLS_HANDSHAKE = 0x16;
  expect(firstBytes[0]).toBe(TLS_HANDSHAKE);
});

test("after a failover the cache leaves the server that became a replica", async () => {
  const [old, next] = [await startRedis(), await startRedis()];
  let primary = old;
  // Stands for the name that a provider points at its primary.
  const name = createServer((socket) => {
    const onward = connect(new URL(primary.url).port, "127.0.0.1");
    pipeline(socket, onward, socket, () => {});
  });
  await once(name.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => Promise.all([name.close(), old.stop(), next.stop()]).then(() => {}));
  const cache = open("moved", old.url.replace(/\d+$/, name.address().port));
  await cache.set("n", "k", 1);
  primary = next;
  const admin = new Redis(old.url);
  await admin.replicaof("127.0.0.1", new URL(next.url).port).finally(() => admin.disconnect());
  await vi.waitFor(() => cache.set("n", "k", 2), POLL);
  expect(await open("moved", next.url).get("n", "k")).toBe(2);
});

test.each([
  undefined,
  {},
  { url: "localhost:6379" },
  { url: "postgres://host/db" },
  { url: "redis://host", prefix: "a*" },
  { url: "redis://host", keyPrefix: "a" },
  { url: "redis://host?keyPrefix=a" },
  { url: "redis://host/cache" },
  { url: "redis://user@/0" },
  { url: "redis://:100%@host" },
  { url: "redis://host", tls: {} },
  { url: "rediss://host", tls: true },
])("the options %j are refused", (options) => {
  expect(() => new RedisCache(options)).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
});
