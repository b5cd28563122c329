import { Container } from "../container/container.ts";
import { RunLog } from "../control/run-log.ts";
import { callsIn, childIdsIn, type MadeCall } from "../replay/made-calls.ts";
import { RecordedRun } from "../replay/recorded-run.ts";
import type { EventStore } from "../store/event-store.ts";
import { InMemoryEventStore } from "../store/in-memory-event-store.ts";
import { copyReplacements } from "./containers.ts";

/** A container with another's settings and replaced dependencies, and with a store, a cache and a bus of its own. */
export function sandboxOf(original: Container, store: EventStore = new InMemoryEventStore()): Container {
  const container = new Container();
  container.configure(original.settings);
  container.registerEventStore(store);
  copyReplacements(original, container);
  return container;
}

/** Disposes of the dependencies that a sandbox made. Unlike a shutdown, it leaves the store open. */
export async function closeSandbox(sandbox: Container): Promise<void> {
  await sandbox.dependencies.dispose();
}

/** The function calls of a stored run, followed by those of its child runs. */
export async function callsOf(store: EventStore, runId: string): Promise<MadeCall[]> {
  const run = new RecordedRun((await RunLog.find(store, runId))?.entries ?? []);
  const calls = callsIn(run);
  for (const childId of childIdsIn(run)) calls.push(...(await callsOf(store, childId)));
  return calls;
}
