import { setMaxListeners } from "node:events";

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls back on abort, until the returned function is called. Any number of runs add one listener to a signal. */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  if (signal.aborted) {
    callback();
    return () => {};
  }
  const known = listeners.get(signal);
  const callbacks = known ?? new Set();
  if (!known) {
    listeners.set(signal, callbacks);
    const callAll = () => {
      for (const each of [...callbacks]) each();
    };
    signal.addEventListener("abort", callAll, { once: true });
  }
  callbacks.add(callback);
  return () => void callbacks.delete(callback);
}

/** A controller whose signal any number of parallel calls may listen to, without Node warning of a leak. */
export function sharedAbortController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(Number.POSITIVE_INFINITY, controller.signal);
  return controller;
}
