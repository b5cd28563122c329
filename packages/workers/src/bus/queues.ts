import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { BusConsumer, BusHandle, WakeUp } from "@topica/core";
import { digest } from "@topica/core/internal";
import type * as BullMq from "bullmq";
import { CONNECT_MS, inTime } from "../in-time.ts";
import type { Link } from "./link.ts";

type Queue = BullMq.Queue<WakeUp, void, string, WakeUp, void, string, BullMq.IQueueBackend>;

/** Timers further off than this are merged. Their job cannot be active yet, so its id hides no new wake-up. */
const DISTANT_MS = 60_000;
const RETRY_MS = 250;
const LEAVE_NOTHING = { removeOnComplete: true, removeOnFail: true };

/** BullMQ refuses some characters that an assistant's name may have. */
function queueOf(assistant: string, { needsHashTags }: Link): string {
  const name = `${assistant.replace(/[^\w-]/g, "_").slice(0, 40)}-${digest(assistant).slice(0, 12)}`;
  return needsHashTags ? `{${name}}` : name;
}

/** To number jobs itself on Postgres, BullMQ would create a sequence per queue, which a restricted role may not do. */
const newJobId = () => `wake-${randomUUID()}`;

/** A BullMQ queue for each assistant. A job is one wake-up, and is gone once a worker has it: the lease does the rest. */
export class Queues {
  private readonly queues = new Map<string, Queue>();
  private readonly consumers = new Set<BusHandle>();

  constructor(
    private readonly bullmq: typeof BullMq,
    readonly link: Link,
  ) {}

  /** A job for now has a new id, because BullMQ drops a job whose id it has, also while that one is active. */
  async wake({ assistant, runId }: WakeUp, delayMs: number): Promise<void> {
    const delay = Math.ceil(delayMs);
    // A run that stops many times before one deadline asks for it each time.
    const jobId = delay > DISTANT_MS ? `timer-${digest(runId)}-${Math.round((Date.now() + delay) / 1000)}` : newJobId();
    await this.queue(assistant).add("wake", { assistant, runId }, { ...LEAVE_NOTHING, delay, jobId });
  }

  async consume(consumer: BusConsumer, onError: (error: unknown) => void): Promise<BusHandle> {
    const { bullmq, link } = this;
    const waiting = new Set<() => void>();
    const process = async ({ data }: BullMq.Job<WakeUp>) => {
      const taken = this.consumers.has(handle) && (await consumer.offer(data));
      if (!taken)
        await this.queue(data.assistant).add("wake", data, { ...LEAVE_NOTHING, lifo: true, jobId: newJobId() });
      // BullMQ fetches the next job when this one ends.
      await room();
    };
    const room = () =>
      new Promise<void>((resolve) => {
        if (!this.consumers.has(handle)) return resolve();
        waiting.add(resolve);
        consumer.room().finally(() => waiting.delete(resolve) && resolve());
      });
    const options = { ...link.options, runRetryDelay: RETRY_MS };
    const Worker = patientWorker(bullmq);
    const workers = consumer.assistants.map((assistant) =>
      new Worker(queueOf(assistant, link), process, options, link.backend as never).on("error", onError),
    );
    const handle = {
      close: async () => {
        if (!this.consumers.delete(handle)) return;
        const closed = Promise.all(workers.map((worker) => worker.close(link.isDown)));
        for (const resolve of waiting) resolve();
        await inTime(closed).catch(onError);
      },
    };
    this.consumers.add(handle);
    try {
      await inTime(Promise.all(workers.map((worker) => worker.waitUntilReady())), CONNECT_MS);
    } catch (error) {
      await handle.close();
      throw error;
    }
    return handle;
  }

  async close(): Promise<void> {
    await Promise.all([...this.consumers].map((consumer) => consumer.close()));
    await inTime(Promise.all([...this.queues.values()].map((queue) => queue.close()))).catch(() => {});
    await inTime(this.link.close()).catch(() => {});
  }

  private queue(assistant: string): Queue {
    let queue = this.queues.get(assistant);
    if (!queue) {
      const options = { ...this.link.options, streams: { events: { maxLen: 100 } } };
      queue = new this.bullmq.Queue(queueOf(assistant, this.link), options, this.link.backend as never) as Queue;
      // The call that an error concerns fails by itself.
      queue.on("error", () => {});
      this.queues.set(assistant, queue);
      // BullMQ asks the server for its version once, and a queue whose question failed refuses every job.
      const opened = queue;
      opened.waitUntilReady().catch(() => {
        this.queues.delete(assistant);
        opened.close().catch(() => {});
      });
    }
    return queue;
  }
}

/** BullMQ pauses only after a refused connection. It would ask a server that is still recovering without a break. */
function patientWorker(bullmq: typeof BullMq): typeof BullMq.Worker<WakeUp> {
  return class extends bullmq.Worker<WakeUp> {
    protected override moveToActive(token: string, name?: string) {
      return super.moveToActive(token, name).catch(async (error) => {
        await sleep(RETRY_MS);
        throw error;
      });
    }
  };
}
