import type { InvokeContext, TopicaEvent } from "../events/event.ts";
import type { StoredRun } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import { invokeContextOf, type LogReader } from "../store/log-reader.ts";
import { SeenTurns } from "./seen-turns.ts";

const ROWS_PER_READ = 1000;
const BYTES_PER_READ = 4 * 1024 * 1024;
/** About what an event takes in memory beside its payload. */
export const BYTES_PER_EVENT = 500;

/**
 * Gives a run's events from any sequence on. An event may refer to the value of any earlier one, so the pager reads
 * the log from its start, only as far as it is asked, and keeps what it has read. Each row is read once.
 */
export class EventPager {
  /** About how much of the log is held, in bytes. */
  size = 0;
  seenTurns: SeenTurns | undefined;
  /** An event is built when it is asked for, since all of a run's prompts together take quadratic memory. */
  private readonly builders: (() => TopicaEvent)[] = [];
  private readonly context: InvokeContext;
  private readonly reader: LogReader;
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: EventStore,
    private readonly run: StoredRun,
  ) {
    this.context = invokeContextOf(run);
    this.reader = store.readerFor(run);
  }

  /** The event with this sequence, or `undefined` if the log ends before it. */
  async event(sequence: number): Promise<TopicaEvent | undefined> {
    if (sequence > this.builders.length) {
      const read = this.reading.then(() => this.readThrough(sequence));
      this.reading = read.catch(() => {});
      await read;
    }
    return this.builders[sequence - 1]?.();
  }

  private async readThrough(sequence: number): Promise<void> {
    const { store, run, builders } = this;
    while (builders.length < sequence) {
      const page = { limit: ROWS_PER_READ, maxBytes: BYTES_PER_READ };
      const rows = await store.driver.readEvents(run.assistantRequestId, builders.length, page);
      // After a deletion, the same id may name another user's run.
      const current = await store.driver.getRun(run.assistantRequestId);
      if (rows.length === 0 || current?.invokeId !== run.invokeId) return;
      await this.reader.prepare(rows);
      this.seenTurns = SeenTurns.of(store, run, this.reader.history);
      for (const row of rows) {
        builders.push(this.reader.deferredEvent(row, this.context));
        this.size += BYTES_PER_EVENT + (row.payload?.length ?? 0);
      }
    }
  }
}
