import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import Database from "better-sqlite3";
import pg from "pg";
import type { Setup, Trial } from "../../job.ts";
import * as work from "../work.ts";
import { open } from "./open.ts";

/** Relative to the bundle in `dist`. */
const FORMAT_1 = new URL("../../stores/formats/1/", import.meta.url);
const EVENTS_A_TURN = 25;
const TURNS_A_CONVERSATION = 10;

/** Copies a turn of the frozen log until there are so many events. */
const copies = (events: number) => `
  with recursive copies (n) as (select 0 union all select n + 1 from copies where n + 1 < ${events / EVENTS_A_TURN})
  insert into topica_runs (request_id, invoke_id, conversation_id, turn, assistant, user_id, manifest_id, status,
    sequence, created_at, updated_at, usage, metadata)
  select 'copy-' || n, invoke_id || n, 'chat-' || (n / ${TURNS_A_CONVERSATION}), 1 + n % ${TURNS_A_CONVERSATION},
    assistant, user_id, manifest_id, status, sequence, created_at, updated_at, usage, metadata
  from copies, topica_runs where request_id = 'first-turn' order by n;
  insert into topica_events
  select r.request_id, e.sequence, r.invoke_id || substr(e.event_id, 26), 0, r.conversation_id, e.event_type, e.name,
    e.timestamp, e.detail, e.ref, e.payload
  from topica_runs r cross join topica_events e where e.request_id = 'first-turn' and r.request_id like 'copy-%'`;

async function writeFormat1({ store, url, size }: Setup, path: string): Promise<void> {
  if (store === "sqlite") {
    copyFileSync(new URL("log.sqlite", FORMAT_1), path);
    new Database(path).exec(`${copies(size)}; pragma journal_mode = wal`).close();
    return;
  }
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query(`${readFileSync(new URL("log.sql", FORMAT_1), "utf8")} ${copies(size)}; analyze`);
  await client.query("checkpoint");
  await client.end();
}

/** The first use of a store of format 1 that holds `size` events. */
export const migration: Trial = async (setup) => async () => {
  const path = work.newFile(setup);
  await writeFormat1(setup, path);
  await import(setup.store === "sqlite" ? "topica/sqlite" : "topica/postgres");
  const [ms, container] = await work.timed(() => open(setup, path));
  const { messages } = await container.eventStore.getMessages("chat-1");
  assert.equal(new Set(messages.map((message) => message.assistantRequestId)).size, TURNS_A_CONVERSATION);
  await container.shutdown();
  return { ms };
};
