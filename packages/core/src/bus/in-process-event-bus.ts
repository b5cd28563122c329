import { withoutContext } from "../time/async-context.ts";
import { type Clock, systemClock } from "../time/clock.ts";
import type { BusConsumer, BusHandle, EventBus, WakeUp } from "./event-bus.ts";

/** The default bus. It keeps nothing while no worker listens, since a worker sweeps the store when it starts. */
export class InProcessEventBus implements EventBus {
  private readonly consumers = new Set<BusConsumer>();
  private readonly feeding = new Set<BusConsumer>();
  private ready = new Map<string, WakeUp>();
  /** By run, which has only one next timer. */
  private readonly timers = new Map<string, () => void>();
  private readonly channels = new Map<string, Set<(message: string) => void>>();

  constructor(private readonly clock: () => Clock = () => systemClock) {}

  async wake(wakeUp: WakeUp, delayMs = 0): Promise<void> {
    const { assistant, runId } = wakeUp;
    if (![...this.consumers].some(({ assistants }) => assistants.includes(assistant))) return;
    if (delayMs <= 0) {
      this.ready.set(runId, wakeUp);
      return this.dispatch();
    }
    this.timers.get(runId)?.();
    const due = () => {
      this.timers.delete(runId);
      void this.wake(wakeUp);
    };
    this.timers.set(runId, this.clock().schedule(delayMs, due));
  }

  async consume(consumer: BusConsumer): Promise<BusHandle> {
    this.consumers.add(consumer);
    this.dispatch();
    return {
      close: async () => {
        this.consumers.delete(consumer);
        if (this.consumers.size === 0) this.forget();
      },
    };
  }

  async publish(channel: string, message: string): Promise<void> {
    for (const listener of [...(this.channels.get(channel) ?? [])]) listener(message);
  }

  async subscribe(channel: string, listener: (message: string) => void): Promise<BusHandle> {
    const listeners = this.channels.get(channel) ?? new Set();
    this.channels.set(channel, listeners.add(listener));
    return {
      close: async () => {
        if (listeners.delete(listener) && listeners.size === 0) this.channels.delete(channel);
      },
    };
  }

  async close(): Promise<void> {
    this.consumers.clear();
    this.channels.clear();
    this.forget();
  }

  private forget(): void {
    for (const cancel of this.timers.values()) cancel();
    this.timers.clear();
    this.ready.clear();
  }

  private dispatch(): void {
    for (const consumer of this.consumers) {
      if (!this.feeding.has(consumer)) withoutContext(() => this.feed(consumer)).catch(consumer.onError);
    }
  }

  private async feed(consumer: BusConsumer): Promise<void> {
    this.feeding.add(consumer);
    try {
      for (;;) {
        await consumer.room();
        const wakeUp = this.consumers.has(consumer) && this.takeFor(consumer);
        if (!wakeUp) return;
        if ((await consumer.offer(wakeUp)) || this.consumers.size === 0) continue;
        this.ready = new Map([[wakeUp.runId, wakeUp], ...this.ready]);
        this.dispatch();
      }
    } finally {
      this.feeding.delete(consumer);
    }
  }

  private takeFor({ assistants }: BusConsumer): WakeUp | undefined {
    for (const wakeUp of this.ready.values()) {
      if (assistants.includes(wakeUp.assistant) && this.ready.delete(wakeUp.runId)) return wakeUp;
    }
    return undefined;
  }
}
