import { once } from "node:events";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { busContract } from "@topica/fixtures/bus-contract";
import { cacheContract } from "@topica/fixtures/cache-contract";
import { makeCertificate } from "@topica/fixtures/certificate";
import { refusal, until } from "@topica/fixtures/parts";
import { hasRedis, NO_REDIS, startRedis, startRedisCluster } from "@topica/fixtures/redis-server";
import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { BullMqEventBus } from "../bus/bullmq-event-bus.ts";
import { assertCarries } from "../bus/traffic.fixture.ts";
import { RedisCache } from "./redis-cache.ts";

beforeEach(({ skip }) => skip(!hasRedis, NO_REDIS));

let prefixes = 0;
const newPrefix = () => `app_${++prefixes}`;
const NAMESPACES = Array.from({ length: 20 }, (_, at) => `namespace ${at}`);

function closedLater(part) {
  onTestFinished(() => part.close());
  return part;
}
const busOn = (options) => closedLater(new BullMqEventBus(options));
const cacheOn = (options) => closedLater(new RedisCache(options));

async function stoppedLater(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

async function assertCaches(cache) {
  for (const namespace of NAMESPACES) await cache.set(namespace, "k", namespace);
  expect(await Promise.all(NAMESPACES.map((namespace) => cache.get(namespace, "k")))).toEqual(NAMESPACES);
  expect(await cache.stats()).toMatchObject({ entries: NAMESPACES.length });
  await cache.clear();
  expect(await Promise.all(NAMESPACES.map((name) => cache.get(name, "k")))).toEqual(NAMESPACES.map(() => undefined));
}

describe("in cluster mode", () => {
  let cluster: Awaited<ReturnType<typeof startRedisCluster>>;
  beforeAll(async () => {
    if (hasRedis) cluster = await startRedisCluster();
    return () => cluster?.stop();
  });

  busContract(() => {
    const options = { url: cluster.url, prefix: newPrefix() };
    return [busOn(options), busOn(options)];
  });
  cacheContract(() => cacheOn({ url: cluster.url, prefix: newPrefix() }));

  test("stats and clear reach every node", () => assertCaches(cacheOn({ url: cluster.url })));

  test("a database other than 0 is refused", async () => {
    expect((await refusal(cacheOn({ url: `${cluster.url}/1` }).get("n", "k"))).message).toMatch(/cluster mode/);
  });

  test("queues spread over the nodes, and the bus and the cache go on after a restart and the loss of the URL's node", async () => {
    const options = { url: cluster.url, prefix: newPrefix() };
    const [bus, cache] = [busOn(options), cacheOn(options)];
    const carriesAgain = await assertCarries(bus);
    for (const node of cluster.nodes) expect(await node.call("keys", `${options.prefix}:bus:*`)).not.toEqual([]);
    await assertCaches(cache);
    await cluster.restart(async () => {
      expect((await refusal(cache.get("n", "k"))).code).toBe("CACHE_UNAVAILABLE");
    });
    await carriesAgain();
    await cluster.failOver(cluster.nodes[0]);
    await carriesAgain();
    await until(() => assertCaches(cache));
  });
});

test("one address that has slots but hides its nodes, as a proxy does, works", async () => {
  const { url, nodes } = await stoppedLater(startRedisCluster({ primaries: 1 }));
  await nodes[0].call("acl", "setuser", "default", "-cluster");
  await assertCarries(busOn({ url }));
  await assertCaches(cacheOn({ url }));
});

test("a user who is confined to the prefix can do everything", async () => {
  const redis = await stoppedLater(startRedis());
  await redis.call("acl", "setuser", "app", "on", ">its-password", "~topica:*", "&topica:*", "+@all", "-@admin");
  const url = `redis://app:its-password@127.0.0.1:${redis.port}`;
  await assertCarries(busOn({ url }));
  await assertCaches(cacheOn({ url }));
});

describe("with TLS", () => {
  test("every connection sends the host's name, which a shared front needs", async () => {
    const { cert, key } = makeCertificate();
    const redis = await stoppedLater(startRedis());
    const names = new Set();
    const front = createServer({ cert, key }, (socket) => {
      names.add(socket.servername);
      pipeline(socket, connect(redis.port, "127.0.0.1"), socket, () => {});
    });
    await once(front.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void front.close());
    const url = redis.url.replace("redis:", "rediss:").replace(/@.*/, `@localhost:${front.address().port}`);
    await assertCarries(busOn({ url, tls: { ca: cert } }));
    await assertCaches(cacheOn({ url, tls: { ca: cert } }));
    expect([...names]).toEqual(["localhost"]);
  });

  test("a private certificate and a wrong host name each name their fix", async () => {
    const certificate = makeCertificate();
    const { url } = await stoppedLater(startRedis({ certificate }));
    await expect(cacheOn({ url }).get("n", "k")).rejects.toThrow(/private authority.*tls: \{ ca \}/);
    const byAddress = cacheOn({ url: url.replace("localhost", "127.0.0.1"), tls: { ca: certificate.cert } });
    await expect(byAddress.get("n", "k")).rejects.toThrow(/host name that the server's certificate lists/);
  });

  test("a cluster works whose nodes are announced by addresses that its certificate does not list", async () => {
    const certificate = makeCertificate();
    const { url } = await stoppedLater(startRedisCluster({ certificate, primaries: 2 }));
    await assertCarries(busOn({ url, tls: { ca: certificate.cert } }));
    await assertCaches(cacheOn({ url, tls: { ca: certificate.cert } }));
  });
});
