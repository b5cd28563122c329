import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry, StoredEvent } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { RunSummary } from "../events/run-summary.ts";
import type { StoredRun } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import { invokeContextOf, LogReader } from "../store/log-reader.ts";
import { inSlices } from "../time/defer.ts";
import type { Manifest } from "../workflow/manifest.ts";

export const runNotFound = (runId: string): TopicaError =>
  new TopicaError(
    "RUN_NOT_FOUND",
    `The store has no run ${quote(runId)}. Check the id, and which store is registered.`,
  );

/** A stored run as far as it has been read. */
export class RunLog {
  readonly entries: Entry[] = [];
  readonly summary = new RunSummary();
  readonly invokeContext: InvokeContext;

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

  /** Reads what is new. The events are never older than the row. */
  async refresh(): Promise<void> {
    const { assistantRequestId, invokeId } = this.run;
    const run = await this.store.driver.getRun(assistantRequestId);
    if (run?.invokeId !== invokeId) throw runNotFound(assistantRequestId);
    this.run = run;
    if (run.sequence > this.entries.length)
      await this.add(await this.store.driver.readEvents(assistantRequestId, this.entries.length));
  }

  async manifest(): Promise<Manifest | undefined> {
    const json = this.run.manifestId && (await this.store.driver.getManifest(this.run.manifestId));
    return json ? JSON.parse(json) : undefined;
  }

  private async add(rows: readonly StoredEvent[]): Promise<void> {
    await this.reader.prepare(rows);
    return inSlices(rows, (row) => {
      const event = this.reader.entry(row);
      this.entries.push(event);
      this.summary.apply(event);
    });
  }
}
