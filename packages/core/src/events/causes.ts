import { quote, TopicaError } from "../errors/topica-error.ts";
import type { TopicaEvent } from "./event.ts";

type Publish = TopicaEvent<"PublishToTopic">;

/** Returns a published value's chain of causes: every value that it descends from, oldest first, and then itself. */
export function causesOf(events: readonly TopicaEvent[], publishEventId: string): Publish[] {
  const start = events.find((event) => event.eventId === publishEventId);
  if (start?.eventType !== "PublishToTopic") {
    throw new TopicaError("INVALID_ARGUMENT", `No PublishToTopic event has the id ${quote(publishEventId)}.`);
  }
  const published = new Map<string, Publish>();
  const consumed = new Map<string, string>();
  const waitedOn = new Map<string, string>();
  for (const event of events) {
    if (event.invokeContext.assistantRequestId !== start.invokeContext.assistantRequestId) continue;
    if (event.eventType === "PublishToTopic") published.set(`${event.offset} ${event.name}`, event);
    if (event.eventType === "ConsumeFromTopic") consumed.set(event.eventId, `${event.offset} ${event.name}`);
    if (event.eventType === "WaitOpened" && event.cause)
      waitedOn.set(event.waitId, `${event.cause[1]} ${event.cause[0]}`);
  }
  const chain = new Set([start]);
  for (const { consumedEventIds, waitId } of chain) {
    for (const place of [...consumedEventIds.map((id) => consumed.get(id)), waitedOn.get(waitId ?? "")]) {
      const cause = published.get(place ?? "");
      if (cause) chain.add(cause);
    }
  }
  return [...chain].sort((a, b) => a.sequence - b.sequence);
}
