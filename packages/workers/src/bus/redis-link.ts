import type { Address } from "../address.ts";
import { OnDemand } from "../on-demand.ts";
import { RedisConnection } from "../redis/redis-connection.ts";
import type { Hear, Link } from "./link.ts";

export async function openRedisLink(address: Address, hear: Hear): Promise<Link> {
  const keyPrefix = `${address.prefix}:bus`;
  // BullMQ refuses a client that gives up on a command.
  const main = await RedisConnection.open(address, { keyPrefix, maxRetriesPerRequest: null });
  // Redis shares its channels among all its numbered databases.
  const scope = `${address.prefix}:${main.database}:`;
  const subscriber = new OnDemand(async () => {
    const connection = await main.openSubscriber();
    connection.client.on("message", (name: string, text: string) => hear(name.slice(scope.length), text));
    return connection;
  });
  return {
    options: { connection: main.client, prefix: keyPrefix },
    backend: undefined,
    needsHashTags: main.needsHashTags,
    check: () => main.check(),
    get isDown() {
      return !main.isUp;
    },
    // A cluster's client would send each message through a random node, and they would overtake each other.
    publish: (channel, message) => (main.primaries[0] ?? main.client).publish(scope + channel, message),
    listen: async (channel) => (await subscriber.get()).client.subscribe(scope + channel),
    unlisten: async (channel) => (await subscriber.get()).client.unsubscribe(scope + channel),
    close: async () => void (await Promise.all([main.close(), subscriber.close()])),
  };
}
