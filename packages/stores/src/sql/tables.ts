import type { Commit, RunStatus, StoredEvent, StoredRun, TurnLink } from "@topica/core";
import { LARGE, withTags } from "./large-values.ts";

/** Postgres gives a `bigint` as text. */
type Whole = number | string;

export interface RunRow {
  position: Whole;
  request_id: string;
  invoke_id: string;
  conversation_id: string;
  turn: number | null;
  assistant: string;
  user_id: string | null;
  parent_id: string | null;
  manifest_id: string | null;
  status: RunStatus;
  sequence: number;
  created_at: Whole;
  updated_at: Whole;
  wake_at: number | null;
  owner: string | null;
  lease_until: Whole | null;
  usage: string | null;
  metadata: string | null;
  /** How often the run was claimed. */
  claims: number;
}

interface EventRow {
  request_id: string;
  sequence: number;
  event_id: string;
  /** 1 where the id is not the run's invoke id and the sequence spelled out. Only such ids are in an index. */
  custom_id: 0 | 1;
  conversation_id: string;
  event_type: StoredEvent["eventType"];
  name: string;
  timestamp: Whole;
  detail: string | null;
  ref: string | null;
  payload: string | null;
}

export interface Tables {
  topica_runs: RunRow;
  topica_events: EventRow;
  topica_turns: { invoke_id: string; follows: string | null; kind: NonNullable<TurnLink["kind"]> | null };
  topica_values: { digest: string; value: string };
  topica_value_uses: { request_id: string; digest: string };
  topica_manifests: { manifest_id: string; manifest: string };
  topica_cache: { namespace: string; key: string; used: Whole; expires_at: number | null; value: string };
  topica_schema: { version: number };
}

/** JSON text escapes U+0000 and lone surrogates, which a text column cannot hold. */
export const toJson = (data: unknown): string | null => (data === undefined ? null : JSON.stringify(data));

const fromJson = <T>(text: string | null): T | undefined => (text === null ? undefined : (JSON.parse(text) as T));

const LONGEST = Number.MAX_SAFE_INTEGER;

/** Milliseconds as an integer column takes them, also when they are fractional or infinite. */
export const whole = (ms: number): number => Math.min(Math.max(Math.ceil(ms), -LONGEST), LONGEST);

export function toRun(row: RunRow & { now: Whole }): StoredRun {
  return {
    assistantRequestId: row.request_id,
    invokeId: row.invoke_id,
    conversationId: row.conversation_id,
    assistant: row.assistant,
    userId: row.user_id ?? undefined,
    metadata: row.metadata ?? undefined,
    parentId: row.parent_id ?? undefined,
    createdAt: Number(row.created_at),
    turn: row.turn ?? undefined,
    position: Number(row.position),
    manifestId: row.manifest_id ?? undefined,
    status: row.status,
    sequence: row.sequence,
    updatedAt: Number(row.updated_at),
    wakeAt: row.wake_at ?? undefined,
    usage: fromJson(row.usage),
    owner: row.owner ?? undefined,
    leased: row.owner !== null && Number(row.lease_until) > Number(row.now),
  };
}

/**
 * An event's own columns, ready to be written. Not a literal: after one wide commit, V8 would put all that the literal
 * makes into its old generation, where the garbage of every later commit then piles up.
 */
export class EncodedEvent {
  readonly eventId: string;
  readonly eventType: string;
  readonly name: string;
  readonly timestamp: number;
  readonly detail: string | null;
  readonly ref: string | null;
  readonly payload: string | null;

  constructor(event: Omit<StoredEvent, "sequence">, payload = event.payload) {
    this.eventId = event.eventId;
    this.eventType = event.eventType;
    this.name = event.name;
    this.timestamp = whole(event.timestamp);
    this.detail = toJson(event.detail);
    this.ref = typeof event.ref === "number" ? String(event.ref) : toJson(event.ref);
    this.payload = payload ?? null;
  }
}

/** A commit whose events are ready to be written. */
export interface EncodedCommit extends Omit<Commit, "events"> {
  readonly events: readonly EncodedEvent[];
  /** The large values that were taken out of its events, by digest. */
  readonly values: ReadonlyMap<string, string> | undefined;
  /** The time of the last event. */
  readonly time: number | undefined;
}

export function encodeCommit(commit: Commit): EncodedCommit {
  const { runId, token, after, create, leaseMs, status, wakeAt, usage, manifestId } = commit;
  let values: Map<string, string> | undefined;
  const events = commit.events.map((event) => {
    if (event.payload === undefined || event.payload.length < LARGE) return new EncodedEvent(event);
    values ??= new Map();
    return new EncodedEvent(event, withTags(event.payload, values));
  });
  return {
    runId,
    token,
    after,
    create,
    leaseMs,
    status,
    wakeAt,
    usage,
    manifestId,
    events,
    values,
    time: events.at(-1)?.timestamp,
  };
}

export const EVENT_COLUMNS = [
  "sequence",
  "event_id",
  "event_type",
  "name",
  "timestamp",
  "detail",
  "ref",
  "payload",
] as const;

type ValuesOf<Columns extends readonly (keyof EventRow)[]> = { [At in keyof Columns]: EventRow[Columns[At]] };
export type EventValues = ValuesOf<typeof EVENT_COLUMNS>;

export function toEvent([
  sequence,
  eventId,
  eventType,
  name,
  timestamp,
  detail,
  ref,
  payload,
]: EventValues): StoredEvent {
  return {
    eventId,
    sequence,
    eventType,
    name,
    timestamp: Number(timestamp),
    detail: fromJson(detail),
    payload: payload ?? undefined,
    ref: fromJson(ref),
  };
}
