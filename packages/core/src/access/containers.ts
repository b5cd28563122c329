import type { Container } from "../container/container.ts";
import type { Settings } from "../container/settings.ts";

/** The container's current settings, defaults included. */
export function settingsOf(container: Container): Readonly<Settings> {
  return container.settings;
}

/** Returns a function that passes an error to the container's `onError` observers. */
export function errorReporterOf(container: Container): (error: unknown) => void {
  return container.observers.report;
}

/** Whether this container is executing the run now. A run that sleeps until a timer is not being executed. */
export function isDrivenHere(container: Container, runId: string): boolean {
  return container.live.get(runId) !== undefined;
}

/** Stops every run, worker and reader at once and releases no lease, as if the process had crashed. */
export function abandonWork(container: Container): void {
  // A run that is told it has lost its lease aborts its steps and writes nothing more.
  for (const run of container.live.all()) run.renewed(undefined);
  for (const stop of container.shutdownHooks) void stop(0);
}

/** Makes the container's retries start without their delay. */
export function skipBackoffs(container: Container): void {
  container.skipsBackoffs = true;
}

/** Gives a container the replacements of dependencies that another has. */
export function copyReplacements(from: Container, to: Container): void {
  for (const [dependency, make] of from.replacements) to.provide(dependency, make);
}
