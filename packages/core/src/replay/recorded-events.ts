import type { History } from "../conversation/history.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { type InvokeContext, type TopicaEvent, VALUE_FIELDS } from "../events/event.ts";
import { NOTES, RATINGS, REFUSALS } from "../store/side-records.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { replayedHistory } from "./replayed-history.ts";

/** Events as a store gives them, sorted into the run to replay and the others. */
export interface RecordedEvents {
  readonly invokeContext: InvokeContext;
  readonly entries: readonly Entry[];
  readonly runs: ReadonlyMap<string, readonly Entry[]>;
  /** The earlier turns that the run saw. */
  readonly history: History;
}

/** Without `runId`, the run is the last that is nobody's child. */
export function sortEvents(events: readonly TopicaEvent[], runId: string | undefined): RecordedEvents {
  const refuse = (text: string) => new TopicaError("INVALID_ARGUMENT", `There is nothing to replay: ${text}.`);
  if (!Array.isArray(events) || !events.every((event) => event?.invokeContext))
    throw refuse("pass a list of events, as getAgentEvents(id) gives them");
  const runs = new Map<string, Entry[]>();
  const payloads = new Map<unknown, Payload>();
  for (const event of events) {
    const { assistantRequestId } = event.invokeContext;
    if (!runs.has(assistantRequestId)) runs.set(assistantRequestId, []);
    runs.get(assistantRequestId)?.push(toEntry(event, payloads));
  }
  const children = new Set(events.flatMap((event) => (event.eventType === "ChildRunStarted" ? event.childId : [])));
  const isSideRecord = ([first]: readonly Entry[]) =>
    first?.type === "AssistantInvoke" && (first.detail.summary || [NOTES, RATINGS, REFUSALS].includes(first.name));
  const turns = [...runs].filter(([id, log]) => !children.has(id) && !isSideRecord(log)).map(([id]) => id);
  // A message that steered another turn was answered there, so that turn is the one to replay.
  const hostOf = (id = "") => runs.get(id)?.find((event) => event.type === "TurnJoined")?.detail.runId ?? id;
  const id = hostOf(runId ?? turns.at(-1));
  const entries = runs.get(id);
  if (entries?.[0]?.type !== "AssistantInvoke")
    throw refuse(`the events lack the beginning of ${id ? `run ${quote(id)}` : "a run"}`);
  const { invokeContext } = events.find((event) => event.invokeContext.assistantRequestId === id) as TopicaEvent;
  return { invokeContext, entries, runs, history: replayedHistory(id, turns, runs) };
}

function toEntry(event: TopicaEvent, payloads: Map<unknown, Payload>): Entry {
  const { eventType: type, eventId, name, timestamp } = event;
  const field: string = VALUE_FIELDS[type as keyof typeof VALUE_FIELDS] ?? "";
  const { [field]: data, ...detail } = event as unknown as Record<string, unknown>;
  const value = field in event ? (payloads.get(data) ?? Payload.of(data, NO_VALUE_LIMITS)) : undefined;
  if (value && typeof data === "object") payloads.set(data, value);
  return { type, eventId, name, timestamp: Date.parse(timestamp), detail, value } as Entry;
}
