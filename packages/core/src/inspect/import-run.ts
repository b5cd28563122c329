import { quote, TopicaError } from "../errors/topica-error.ts";
import type { TopicaEvent } from "../events/event.ts";
import type { StoreDriver } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import { InMemoryEventStore } from "../store/in-memory-event-store.ts";
import { ImportedTurns } from "./imported-turns.ts";
import { type ExportedRun, type ExportSource, parseExport } from "./parse-export.ts";

/**
 * Imports an export's runs into a store, and returns which were new or had new events. The file and the store are
 * checked before anything is written. It is idempotent, so an import that failed can be repeated.
 */
export async function importRun(
  store: EventStore,
  source: ExportSource,
): Promise<{ assistantRequestId: string; imported: string[] }> {
  const { id, runs } = await parseExport(source);
  const { driver } = store;
  const known: number[] = [];
  for (const exported of runs) known.push(await eventsKnown(driver, exported));
  const imported: string[] = [];
  const turns = await ImportedTurns.of(driver, runs);
  for (const [at, exported] of runs.entries()) {
    const { run, status, manifest, rows, summary } = exported;
    const after = known[at] as number;
    if (after >= rows.length) continue;
    const events = await turns.withLocalMarks(exported, rows.slice(after));
    if (after === 0) await turns.link(exported);
    if (manifest) await driver.saveManifest(manifest.id, manifest.json);
    const runId = run.assistantRequestId;
    const standing = { status, wakeAt: summary.dueAt(), usage: summary.usage(), manifestId: manifest?.id };
    if (
      !(await driver.commit({
        runId,
        token: undefined,
        after,
        events,
        create: after === 0 ? run : undefined,
        ...standing,
      }))
    ) {
      throw new TopicaError(
        "RUN_CONFLICT",
        `Run ${quote(runId)} changed in the store during the import. Import the file again.`,
      );
    }
    imported.push(runId);
  }
  await turns.reconnect(new Set(imported));
  return { assistantRequestId: id, imported };
}

/** The events of an export file, for `replay`. */
export async function readExport(source: ExportSource): Promise<TopicaEvent[]> {
  const store = new InMemoryEventStore();
  await importRun(store, source);
  return store.getEvents();
}

/** How many of a run's events the store has. It refuses a run that took another course there. */
async function eventsKnown(driver: StoreDriver, { run, rows }: ExportedRun): Promise<number> {
  const id = run.assistantRequestId;
  const refuse = (problem: string) =>
    new TopicaError("RUN_CONFLICT", `${problem}. Nothing was imported. Import the file into another store.`);
  const stored = await driver.getRun(id);
  if (!stored) {
    const twin = rows[0] && (await driver.locateEvent(rows[0].eventId));
    if (twin) throw refuse(`The store has run ${quote(id)} under the id ${quote(twin.runId)}`);
    return 0;
  }
  const shared = Math.min(stored.sequence, rows.length);
  const [[theirs], ours] = [await driver.readEvents(id, Math.max(0, shared - 1)), rows[shared - 1]];
  const same = theirs?.timestamp === ours?.timestamp && theirs?.eventType === ours?.eventType;
  if (stored.invokeId !== run.invokeId || !same) throw refuse(`The store has a different run with the id ${quote(id)}`);
  if (stored.sequence < rows.length && stored.owner !== undefined)
    throw refuse(`Run ${quote(id)} is running in the store`);
  return stored.sequence;
}
