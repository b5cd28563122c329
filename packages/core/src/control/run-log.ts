import { quote, TopicaError } from "../errors/topica-error.ts";
import { type Entry, entryOf, type StoredEvent } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { RunSummary } from "../events/run-summary.ts";
import type { StoredRun } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import { invokeContextOf, LogReader } from "../store/log-reader.ts";
import { inSlices } from "../time/defer.ts";
import type { Payload } from "../values/payload.ts";
import type { Manifest } from "../workflow/manifest.ts";

export const runNotFound = (runId: string): TopicaError =>
  new TopicaError(
    "RUN_NOT_FOUND",
    `The store has no run ${quote(runId)}. Check the id, and which store is registered.`,
  );

/** A stored run as far as it has been read. */
export class RunLog {
  readonly summary = new RunSummary();
  readonly invokeContext: InvokeContext;
  private readonly made: Entry[] = [];
  /** The events after those, as rows with their values. */
  private rows: readonly StoredEvent[] = [];
  private values: (Payload | undefined)[] = [];

  private constructor(
    readonly store: EventStore,
    public run: StoredRun,
    readonly reader: LogReader,
  ) {
    this.invokeContext = invokeContextOf(run);
  }

  /** Earlier turns are read only `withHistory`, which it takes to go on with a model's prompts. */
  static async find(store: EventStore, runId: string, withHistory = false): Promise<RunLog | undefined> {
    const run = await store.storedRun(runId);
    if (!run) return undefined;
    const rows = await store.driver.readEvents(runId, 0);
    const log = new RunLog(store, run, withHistory ? store.readerFor(run) : new LogReader());
    await log.add(rows);
    return log;
  }

  static async load(store: EventStore, runId: string, withHistory = false): Promise<RunLog> {
    const log = await RunLog.find(store, runId, withHistory);
    if (!log) throw runNotFound(runId);
    return log;
  }

  /** The number of events that have been read. */
  get length(): number {
    return this.made.length + this.values.length;
  }

  /** The entries are made on first use, since a resume needs each only once, and a long run has very many. */
  get entries(): readonly Entry[] {
    const { rows, values } = this;
    if (values.length === 0) return this.made;
    for (const [at, value] of values.entries()) this.made.push(entryOf(rows[at] as StoredEvent, value));
    [this.rows, this.values] = [rows.slice(values.length), []];
    return this.made;
  }

  /** The entry at an index, which is not kept. */
  at(index: number): Entry {
    const at = index - this.made.length;
    return this.made[index] ?? entryOf(this.rows[at] as StoredEvent, this.values[at]);
  }

  /** Reads what is new. The events are never older than the row. */
  async refresh(): Promise<void> {
    const { assistantRequestId, invokeId } = this.run;
    const run = await this.store.driver.getRun(assistantRequestId);
    if (run?.invokeId !== invokeId) throw runNotFound(assistantRequestId);
    this.run = run;
    if (run.sequence > this.length) await this.add(await this.store.driver.readEvents(assistantRequestId, this.length));
  }

  async manifest(): Promise<Manifest | undefined> {
    const json = this.run.manifestId && (await this.store.driver.getManifest(this.run.manifestId));
    return json ? JSON.parse(json) : undefined;
  }

  private async add(rows: readonly StoredEvent[]): Promise<void> {
    await this.reader.prepare(rows);
    this.rows = this.rows.length === 0 ? rows : this.rows.concat(rows);
    return inSlices(rows, (row) => {
      const event = this.reader.entry(row);
      this.values.push(event.value);
      this.summary.apply(event);
    });
  }
}
