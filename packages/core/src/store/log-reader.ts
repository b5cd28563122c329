import { type Entry, entryOf, type StoredEvent } from "../events/entry.ts";
import { type InvokeContext, type TopicaEvent, VALUE_FIELDS } from "../events/event.ts";
import { decode } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { PayloadReader } from "../values/payload-columns.ts";
import type { NewRun } from "./contract.ts";

export function invokeContextOf(run: NewRun): InvokeContext {
  return Object.freeze({
    conversationId: run.conversationId,
    assistantRequestId: run.assistantRequestId,
    invokeId: run.invokeId,
    ...(run.userId !== undefined && { userId: run.userId }),
    ...(run.metadata !== undefined && { metadata: decode(run.metadata) as Record<string, unknown> }),
  });
}

/** Reads one run's rows, in order, as entries or as the events that users see. */
export class LogReader {
  /** What references to the conversation's history resolve to. Set it before reading if prompts matter. */
  history: Payload | undefined;
  private readonly payloads = new PayloadReader(() => {
    this.history ??= Payload.history([]);
    return this.history;
  });
  private readonly consumed = new Map<string, string[]>();

  entry(row: StoredEvent): Entry {
    return entryOf(row, this.payloads.read(row.sequence, row));
  }

  event(row: StoredEvent, invokeContext: InvokeContext): TopicaEvent {
    return this.deferredEvent(row, invokeContext)();
  }

  /** Reads a row now, and returns a function that builds its event, with its whole value, at any later time. */
  deferredEvent(row: StoredEvent, invokeContext: InvokeContext): () => TopicaEvent {
    const read = this.entry(row);
    const { eventId, eventType, sequence, name } = row;
    if (read.type === "ConsumeFromTopic") {
      const ids = this.consumed.get(read.detail.invocationId);
      if (ids) ids.push(eventId);
      else this.consumed.set(read.detail.invocationId, [eventId]);
    }
    const consumed = read.type === "PublishToTopic" && (this.consumed.get(read.detail.invocationId ?? "") ?? []);
    return () => {
      const timestamp = new Date(row.timestamp).toISOString();
      const event: Record<string, unknown> = { eventId, eventType, sequence, timestamp, invokeContext, name };
      if (row.detail) Object.assign(event, JSON.parse(JSON.stringify(row.detail)));
      if (typeof event.invokeContext === "string") event.invokeContext = decode(event.invokeContext);
      const field = VALUE_FIELDS[eventType as keyof typeof VALUE_FIELDS];
      if (field && read.value) event[field] = read.value.peek();
      if (consumed) event.consumedEventIds ??= consumed;
      return event as unknown as TopicaEvent;
    };
  }
}
