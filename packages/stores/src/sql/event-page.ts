import type { StoreDriver } from "@topica/core";
import { sql } from "kysely";
import { compile, type Dialect, type Statement } from "./dialect.ts";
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
