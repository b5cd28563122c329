import { isDeepStrictEqual } from "node:util";
import { checkId } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { StoredEvent } from "../events/entry.ts";
import { type EventDetails, type TopicaEvent, VALUE_FIELDS } from "../events/event.ts";
import { RunSummary } from "../events/run-summary.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import type { NewRun, StoreDriver, StoredRun } from "./contract.ts";
import { conversationsOf } from "./conversation-driver.ts";
import { invokeContextOf, LogReader } from "./log-reader.ts";

/** An event ready to be stored, but for its place in the run. */
interface Prepared {
  readonly event: TopicaEvent;
  readonly timestamp: number;
  readonly detail: Record<string, unknown>;
  readonly text: string | undefined;
}

/** Appends finished events to their runs. Everything is checked first, so a bad event stores nothing. */
export async function recordEvents(driver: StoreDriver, events: readonly TopicaEvent[]): Promise<void> {
  const runs = new Map<string, Map<string, Prepared>>();
  for (const prepared of events.map(prepare)) {
    const { eventId, invokeContext } = prepared.event;
    const run = runs.get(invokeContext.assistantRequestId) ?? new Map<string, Prepared>();
    runs.set(invokeContext.assistantRequestId, run.set(eventId, prepared));
  }
  for (const [runId, prepared] of runs) {
    while (!(await append(driver, runId, [...prepared.values()])));
  }
}

function prepare(event: TopicaEvent): Prepared {
  const { eventId, eventType, sequence: _, timestamp, invokeContext, name, ...rest } = Object(event) as TopicaEvent;
  const { assistantRequestId, conversationId, invokeId, userId = "none" } = Object(invokeContext) as NewRun;
  const ids = { eventId, eventType, name, assistantRequestId, conversationId, invokeId, userId };
  for (const [label, id] of Object.entries(ids)) checkId(`An event's ${label}`, id);
  const time = new Date(timestamp).getTime();
  if (Number.isNaN(time)) throw new TopicaError("INVALID_ARGUMENT", `Event ${quote(eventId)} has no valid timestamp.`);
  const field: string = VALUE_FIELDS[eventType as keyof typeof VALUE_FIELDS] ?? "";
  const { [field]: value, ...detail } = rest as Record<string, unknown>;
  const text = field in rest ? encode(value, undefined, `The ${field} of event ${quote(eventId)}`) : undefined;
  encode({ detail, invokeContext }, undefined, `Event ${quote(eventId)}`);
  return { event, timestamp: time, detail: JSON.parse(JSON.stringify(detail)), text };
}

async function append(driver: StoreDriver, runId: string, all: readonly Prepared[]): Promise<boolean> {
  const existing = await driver.getRun(runId);
  const fresh: Prepared[] = [];
  for (const prepared of all) if (!(await driver.locateEvent(prepared.event.eventId))) fresh.push(prepared);
  if (!fresh[0]) return true;
  if (existing?.owner !== undefined) {
    throw new TopicaError(
      "RUN_CONFLICT",
      `Run ${quote(runId)} is being driven, so no events can be added from outside.`,
    );
  }
  const run = existing ?? newRun(fresh[0]);
  const { follows } = fresh[0].detail as EventDetails["AssistantInvoke"];
  if (!existing && follows !== undefined)
    await conversationsOf(driver)?.link({ invokeId: run.invokeId, follows: follows ?? undefined });
  const events = toRows(fresh, run, existing?.sequence ?? 0);
  return driver.commit({
    runId,
    token: undefined,
    after: existing?.sequence ?? 0,
    events,
    create: existing ? undefined : run,
    ...standing(events, existing),
  });
}

function newRun({ event, timestamp }: Prepared): NewRun {
  const { assistantRequestId, conversationId, invokeId, userId, metadata } = event.invokeContext;
  return {
    assistantRequestId,
    conversationId,
    invokeId,
    userId,
    metadata: metadata && encode(metadata),
    assistant: event.name,
    parentId: undefined,
    createdAt: timestamp,
  };
}

function toRows(prepared: readonly Prepared[], run: NewRun, after: number): StoredEvent[] {
  const context = { ...invokeContextOf(run) };
  const places = new Map<string, number>();
  return prepared.map(({ event, timestamp, detail, text }, index) => {
    const sequence = after + index + 1;
    const ref = text === undefined ? undefined : places.get(text);
    if (text !== undefined && ref === undefined) places.set(text, sequence);
    const sameContext = isDeepStrictEqual({ ...event.invokeContext }, context);
    return {
      eventId: event.eventId,
      sequence,
      eventType: event.eventType,
      name: event.name,
      timestamp,
      detail: sameContext ? detail : { ...detail, invokeContext: encode(event.invokeContext, NO_VALUE_LIMITS) },
      payload: ref === undefined ? text : undefined,
      ref,
    };
  });
}

/** The row's status after these events. Events that a wrapper records outside a workflow leave nothing to resume. */
function standing(rows: readonly StoredEvent[], existing: StoredRun | undefined) {
  const summary = new RunSummary();
  const reader = new LogReader();
  for (const row of rows) summary.apply(reader.entry(row));
  if (summary.status !== "running") return { status: summary.status, wakeAt: summary.dueAt() };
  if (existing?.manifestId !== undefined) return {};
  const last = rows.at(-1)?.eventType ?? "";
  if (last.endsWith("Failed")) return { status: "failed" as const };
  return { status: last.endsWith("Respond") ? ("completed" as const) : ("running" as const) };
}
