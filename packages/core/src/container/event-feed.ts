import { Subject } from "rxjs";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext, TopicaEvent } from "../events/event.ts";
import { eventIdOf } from "../events/ids.ts";
import { LogReader } from "../store/log-reader.ts";
import { Payload } from "../values/payload.ts";

/** The events that one container commits. They are put together only while someone subscribes. */
export class EventFeed {
  readonly subject = new Subject<TopicaEvent>();

  /** Announces events of one run that were stored after this sequence. */
  committed(invokeContext: InvokeContext, after: number, entries: readonly Entry[]): void {
    if (!this.subject.observed) return;
    const reader = new LogReader();
    for (const [at, event] of entries.entries()) {
      const sequence = after + at + 1;
      const { type: eventType, name, timestamp, detail, eventId = eventIdOf(invokeContext.invokeId, sequence) } = event;
      const row = {
        eventId,
        sequence,
        eventType,
        name,
        timestamp,
        detail: detail as object,
        payload: undefined,
        ref: undefined,
      };
      // A subscriber may change what it gets, so it gets a copy.
      const value = event.value && Payload.fromText(event.value.text);
      this.subject.next(reader.deferredEvent(row, invokeContext, { ...event, value })());
    }
  }
}
