import type { TopicaEvent } from "topica";

/** One line for each event that tells the story of a run. */
export function timelineOf(events: readonly TopicaEvent[]): string {
  const start = Date.parse(events[0]?.timestamp ?? "");
  return events
    .filter(({ eventType }) => /^(Assistant|(Node|Tool)(Invoke|Failed)|Publish)/.test(eventType))
    .map(({ sequence, timestamp, eventType, name }) => {
      const elapsed = `+${Date.parse(timestamp) - start} ms`;
      return `${String(sequence).padStart(4)} ${elapsed.padStart(10)}  ${eventType.padEnd(17)} ${name}`;
    })
    .join("\n");
}
