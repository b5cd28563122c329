/** Stops a subscription or a consumer. */
export interface BusHandle {
  close(): Promise<void>;
}

/** Tells workers to look at a run. */
export interface WakeUp {
  readonly assistant: string;
  readonly runId: string;
}

/** A worker, as a bus sees it. For each assistant, the bus repeatedly awaits `room` and then offers one wake-up. */
export interface BusConsumer {
  readonly assistants: readonly string[];
  /** Resolves when the worker could take a run, or has stopped. */
  room(): Promise<void>;
  /** Offers a wake-up. If it returns `false`, the wake-up goes back to the head of its queue, for any consumer. */
  offer(wakeUp: WakeUp): Promise<boolean>;
  /** Receives background errors. */
  onError(error: unknown): void;
}

/**
 * Carries wake-ups and deltas between processes. A lost, repeated or late message changes no result, because workers
 * read the store and also poll it for runs that the bus missed. A bus that is down must reject, and never hang.
 */
export interface EventBus {
  /** Hands a wake-up to one consumer of its assistant, now or after a delay. */
  wake(wakeUp: WakeUp, delayMs?: number): Promise<void>;
  consume(consumer: BusConsumer): Promise<BusHandle>;
  /** Sends text to the channel's current subscribers. */
  publish(channel: string, message: string): Promise<void>;
  subscribe(channel: string, listener: (message: string) => void): Promise<BusHandle>;
  close(): Promise<void>;
}
