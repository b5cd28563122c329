import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers";

const SLICE_MS = 4;
const resolved = Promise.resolve();
let sliceStart: number | undefined;

const endSlice = (): void => {
  sliceStart = undefined;
};

/**
 * Calls back once all promise work that is ready now has run, so that it can share a commit. That skips the event
 * loop, which is fast but would starve timers and I/O; so after a few milliseconds the loop gets its turn first.
 */
export function defer(callback: () => void): void {
  if (sliceStart === undefined) {
    sliceStart = performance.now();
    setImmediate(endSlice);
  }
  void resolved.then(() => process.nextTick(inThisSlice, callback));
}

function inThisSlice(callback: () => void): void {
  if (sliceStart !== undefined && performance.now() - sliceStart > SLICE_MS) setImmediate(callback);
  else callback();
}

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** So many values or events are handled between two turns of the event loop. */
export const ITEMS_AT_ONCE = 4000;

/** A list, or something that makes its items on demand. */
export interface Sequence<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

/** Goes through a list of any length, and lets timers and I/O through on the way. */
export async function inSlices<T>(items: Sequence<T>, each: (item: T) => void): Promise<void> {
  for (let at = 0; at < items.length; at++) {
    if (at > 0 && at % ITEMS_AT_ONCE === 0) await nextTurn();
    each(items.at(at) as T);
  }
}
