import { Observable } from "rxjs";
import type { TopicaEvent } from "../events/event.ts";
import type { EventStore } from "../store/event-store.ts";
import { invokeContextOf } from "../store/log-reader.ts";
import { Alarm } from "../time/alarm.ts";

/** How a run tells that its log has grown, and that it will grow no more for this caller. */
export interface Progress {
  readonly accepted: Promise<void>;
  readonly ended: Promise<unknown>;
  readonly listeners: Set<() => void>;
}

/** A run's events from the first on, read from the store as they are committed. */
export function committedEvents(
  store: () => EventStore,
  runId: string,
  { accepted, ended, listeners }: Progress,
): Observable<TopicaEvent> {
  return new Observable((subscriber) => {
    const alarm = new Alarm();
    let over = false;
    const end = () => {
      over = true;
      alarm.ring();
    };
    const read = async () => {
      await accepted;
      const run = await store().storedRun(runId);
      if (!run) return;
      const invokeContext = invokeContextOf(run);
      const reader = store().readerFor(run, true);
      for (let sequence = 0; !subscriber.closed; await alarm.sleep(undefined)) {
        const last = over;
        const rows = await store().driver.readEvents(runId, sequence);
        await reader.prepare(rows);
        for (const row of rows) subscriber.next(reader.event(row, invokeContext));
        sequence += rows.length;
        if (last) return;
      }
    };
    listeners.add(alarm.ring);
    ended.then(end, end);
    read().then(
      () => subscriber.complete(),
      (error) => subscriber.error(error),
    );
    return () => {
      listeners.delete(alarm.ring);
      alarm.ring();
    };
  });
}
