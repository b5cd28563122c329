import type { Run } from "@topica/core";
import { from, mergeMap } from "rxjs";

/** A `Run` that stands for one which is yet to be chosen. If the choice fails, so does every way of reading it. */
export function deferredRun<Output>(assistantRequestId: string, choose: () => Promise<Run<Output>>): Run<Output> {
  const chosen = choose();
  chosen.catch(() => {});
  const run: Run<Output> = {
    assistantRequestId,
    result: async () => (await chosen).result(),
    accepted: async () => (await chosen).accepted(),
    get events$() {
      return from(chosen).pipe(mergeMap(({ events$ }) => events$));
    },
    topic$: (topic) => from(chosen).pipe(mergeMap((each) => each.topic$(topic))),
    feed(topic, source) {
      const fed = chosen.then((each) => each.feed(topic, source));
      fed.catch(() => {});
      return fed;
    },
    next: async () => (await chosen).next(),
    return: async () => (await chosen).return(),
    throw: async (error) => (await chosen).throw(error),
    [Symbol.asyncIterator]: () => run,
    [Symbol.asyncDispose]: async () => (await chosen)[Symbol.asyncDispose](),
  };
  return run;
}
