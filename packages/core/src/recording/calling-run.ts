import { AsyncLocalStorage } from "node:async_hooks";
import type { InvokeContext } from "../events/event.ts";
import { containersByContext, liveRunOf } from "./sinks.ts";

/** Made by the first decorator, since it slows every promise of the process. */
let runs: AsyncLocalStorage<InvokeContext> | undefined;

export function trackCallingRuns(): void {
  runs ??= new AsyncLocalStorage();
}

/** Calls a run's user code, so that the decorated methods which it calls find the run. */
export const calledBy = <T>(run: InvokeContext, body: () => T): T => (runs ? runs.run(run, body) : body());

/** The run whose code is calling, as long as this process drives it. */
export function callingRun(): InvokeContext | undefined {
  const run = runs?.getStore();
  return run && liveRunOf(containersByContext.get(run), run) ? run : undefined;
}
