import type { StoreDriver, StoredEvent } from "@topica/core";
import { sql } from "kysely";
import { compile, type Dialect, type Statement } from "./dialect.ts";
import { tagsIn } from "./large-values.ts";
import { EVENT_COLUMNS, type EventValues } from "./tables.ts";

export type EventPage = NonNullable<Parameters<StoreDriver["readEvents"]>[2]>;

/** Selects one page of a run's events. Both databases know a text's `octet_length` without loading the text. */
export function eventPage({ db }: Dialect, runId: string, after: number, page: EventPage): Statement<EventValues> {
  const following = db.selectFrom("topica_events").where("request_id", "=", runId).where("sequence", ">", after);
  const size = sql`coalesce(octet_length(payload), 0)`;
  const offsets = following
    .where("sequence", "<=", after + page.limit)
    .select(["sequence", sql<number>`sum(${size}) over (order by sequence) - ${size}`.as("bytes_before")]);
  const last = db
    .selectFrom(offsets.as("offsets"))
    .where("bytes_before", "<", page.maxBytes)
    .select(({ fn }) => fn.max("sequence").as("last"));
  const query = following.where("sequence", "<=", last).select(EVENT_COLUMNS).orderBy("sequence");
  return { ...compile(query.$castTo<EventValues>()), arrays: true };
}

/** The database counted each large value as its tag, so a page may have to end earlier than it thought. */
export function upTo(maxBytes: number, events: StoredEvent[]): StoredEvent[] {
  let total = 0;
  const last = events.findIndex(({ payload = "" }) => {
    total += tagsIn(payload).reduce((sum, { bytes }) => sum + bytes, Buffer.byteLength(payload));
    return total >= maxBytes;
  });
  return last < 0 ? events : events.slice(0, last + 1);
}
