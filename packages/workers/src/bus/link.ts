import type { BackendFactory, IQueueBackend, QueueBaseOptions } from "bullmq";

/** What the bus needs of its server: a place for BullMQ's queues, and channels. */
export interface Link {
  /** The options and the backend of each BullMQ queue and worker. */
  readonly options: QueueBaseOptions & { readonly prefix?: string };
  readonly backend: BackendFactory<IQueueBackend> | undefined;
  /** Whether a queue's name must be in braces, which keeps its keys on one node of a Redis cluster. */
  readonly needsHashTags: boolean;
  /** Throws if the server is known to be away. */
  check(): void;
  /** Whether a BullMQ worker has to be closed by force, since it would wait for the server. */
  readonly isDown: boolean;
  publish(channel: string, message: string): Promise<unknown>;
  /** From now on the channel's messages go to the link's `Hear`, also after a lost connection. */
  listen(channel: string): Promise<unknown>;
  unlisten(channel: string): Promise<unknown>;
  close(): Promise<void>;
}

export type Hear = (channel: string, message: string) => void;
