import type { ConnectionOptions } from "node:tls";
import type { BusConsumer, BusHandle, EventBus, WakeUp } from "@topica/core";
import { importPeer, messageOf } from "@topica/core/internal";
import { type Address, addressOf } from "../address.ts";
import { CONNECT_MS, inTime } from "../in-time.ts";
import { OnDemand } from "../on-demand.ts";
import { unavailable } from "../unavailable.ts";
import type { Hear } from "./link.ts";
import { openPostgresLink } from "./postgres-link.ts";
import { Queues } from "./queues.ts";
import { openRedisLink } from "./redis-link.ts";

/** Where a `BullMqEventBus` keeps its queues. */
export interface BullMqEventBusOptions {
  /** A `postgres://`, `redis://` or `rediss://` URL. A Redis cluster is recognized from any of its nodes. */
  readonly url: string;
  /**
   * The prefix of the Redis keys, or of the Postgres schema `<prefix>_bus`. Use one for each store. Default `"topica"`.
   */
  readonly prefix?: string | undefined;
  /** Options for Node's `tls.connect` on a `rediss://` URL, such as the `ca` of a private certificate. */
  readonly tls?: ConnectionOptions | undefined;
}

const ON_POSTGRES = { feature: "A bus on Postgres", oldest: "6.7.0" };

interface Channel {
  readonly listeners: Set<(message: string) => void>;
  readonly listening: Promise<unknown>;
}

/**
 * Carries wake-ups, timers and deltas between processes, on BullMQ. It connects on first use.
 *
 * @example
 * import { container } from "topica";
 * import { BullMqEventBus } from "topica/bullmq";
 *
 * container.registerEventBus(new BullMqEventBus({ url: "redis://localhost:6379" }));
 */
export class BullMqEventBus implements EventBus {
  private readonly address: Address;
  private readonly channels = new Map<string, Channel>();
  private readonly queues = new OnDemand(() => this.open());
  /** Once the bus has warned, connected or been closed, it warns no more. */
  private isQuiet = false;

  constructor(options: BullMqEventBusOptions) {
    this.address = addressOf("BullMqEventBus", ["postgres", "redis"], options);
  }

  async wake(wakeUp: WakeUp, delayMs = 0): Promise<void> {
    await this.send((queues) => inTime(queues.wake(wakeUp, Math.max(0, delayMs))));
  }

  consume(consumer: BusConsumer): Promise<BusHandle> {
    return this.call((queues) => queues.consume(consumer, (error) => consumer.onError(this.explain(error))));
  }

  async publish(channel: string, message: string): Promise<void> {
    await this.send(({ link }) => inTime(link.publish(channel, message)));
  }

  async subscribe(name: string, listener: (message: string) => void): Promise<BusHandle> {
    const channel: Channel = this.channels.get(name) ?? {
      listeners: new Set(),
      listening: this.call(({ link }) => inTime(link.listen(name), CONNECT_MS)),
    };
    this.channels.set(name, channel);
    channel.listeners.add(listener);
    const close = async () => {
      if (!channel.listeners.delete(listener) || channel.listeners.size > 0 || !this.channels.delete(name)) return;
      // Messages that come all the same find no listener.
      void this.call(({ link }) => link.unlisten(name)).catch(() => {});
    };
    try {
      await channel.listening;
    } catch (error) {
      if (this.channels.get(name) === channel) this.channels.delete(name);
      throw error;
    }
    return { close };
  }

  close(): Promise<void> {
    this.isQuiet = true;
    this.channels.clear();
    return this.queues.close();
  }

  private async open(): Promise<Queues> {
    const { address, hear } = this;
    const bullmq = await importPeer(
      "bullmq",
      () => import("bullmq"),
      address.kind === "postgres" ? ON_POSTGRES : undefined,
    );
    const link = await (address.kind === "redis"
      ? openRedisLink(address, hear)
      : openPostgresLink(bullmq, address, hear));
    this.isQuiet = true;
    return new Queues(bullmq, link);
  }

  /**
   * Runs are stored and swept without a bus, so a process that only starts them would never notice that it has none.
   * A worker needs no warning: its start fails.
   */
  private async send(work: (queues: Queues) => Promise<unknown>): Promise<void> {
    try {
      await this.call(work);
    } catch (error) {
      if (!this.isQuiet) process.emitWarning(messageOf(error), "TopicaWarning");
      this.isQuiet = true;
      throw error;
    }
  }

  private async call<T>(work: (queues: Queues) => Promise<T>): Promise<T> {
    try {
      const queues = await this.queues.get();
      queues.link.check();
      return await work(queues);
    } catch (error) {
      throw this.explain(error);
    }
  }

  private explain(error: unknown): Error {
    return unavailable("BUS_UNAVAILABLE", this.address, error);
  }

  private readonly hear: Hear = (name, message) => {
    // A listener that throws must not do so inside the driver.
    for (const listener of this.channels.get(name)?.listeners ?? [])
      Promise.resolve(message)
        .then(listener)
        .catch(() => {});
  };
}
