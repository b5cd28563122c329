// Writes the folder of a new format version: a finished, a failed, a waiting and a half-run run, on each SQL store.
// Usage: npm run freeze -- VERSION
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { queryPostgres, startPostgres } from "@topica/fixtures/postgres";
import Database from "better-sqlite3";
import pg from "pg";
import { Container, type EventStore, exportRun } from "topica";
import { PostgresEventStore } from "topica/postgres";
import { SqliteEventStore } from "topica/sqlite";
import { assistantsIn, NOTE } from "./assistants.fixture.ts";
import { readWhole } from "./reading.fixture.ts";

const version = process.argv[2] ?? "";
assert.match(version, /^\d+$/, "Usage: npm run freeze -- VERSION");
const folder = fileURLToPath(new URL(version, import.meta.url));
// This fails if the folder exists: a frozen format is never written again.
mkdirSync(folder);
// A stack would hold the paths of whoever runs this.
Error.stackTraceLimit = 0;

async function fill(store: EventStore, name: string): Promise<void> {
  const container = new Container();
  container.registerEventStore(store);
  container.configure({ leaseMs: 1000 });
  const keys: Record<string, string> = {};
  const packUntilSeal = (id: string, atSeal: () => unknown) =>
    assistantsIn(container, (effect, key) => {
      keys[id] = key;
      return effect === "seal" ? atSeal() : undefined;
    }).packing.run({ items: ["tea", "coffee"], note: NOTE }, { assistantRequestId: id });

  const { support } = assistantsIn(container, () => {});
  const chat = { conversationId: "chat", userId: "user-1", metadata: { plan: "free" } };
  await support.run("Refund the lamp.", { ...chat, assistantRequestId: "first-turn" });
  await support.run("Refund the rest.", { ...chat, assistantRequestId: "waiting" });
  await packUntilSeal("finished", () => {});
  await assert.rejects(packUntilSeal("failed", () => Promise.reject(new Error("Out of tape."))));
  await new Promise<void>((reached) => packUntilSeal("half-run", () => new Promise(() => reached())));

  // The keys are those of the last side effect that each run began.
  const runs = Object.entries(await readWhole(store)).map(([id, run]) => `"${id}":${JSON.stringify(run)}`);
  writeFileSync(join(folder, `${name}.json`), `{"keys":${JSON.stringify(keys)},"runs":{\n${runs.join(",\n")}\n}}\n`);
}

async function freezeSqlite(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "topica-freeze-"));
  const path = join(scratch, "log.db");
  const store = new SqliteEventStore({ path });
  await fill(store, "sqlite");
  new Database(path).prepare("vacuum into ?").run(join(folder, "log.sqlite"));
  for (const id of ["finished", "failed", "waiting", "half-run"]) {
    writeFileSync(join(folder, `${id}.jsonl`), await exportRun(store, id));
  }
  rmSync(scratch, { recursive: true });
}

/** The dump is plain SQL that needs no psql: the schema's statements as they were sent, the rows, and the triggers. */
async function freezePostgres(): Promise<void> {
  const server = await startPostgres();
  const dump: string[] = [];
  // They would add rows of their own while the dump is loaded.
  const triggers: string[] = [];
  const pool = new pg.Pool({ connectionString: server.url }).on("error", () => {});
  pool.on("connect", (client) => {
    const query = client.query.bind(client) as (...args: unknown[]) => unknown;
    const listening = (first: string | { text: string }, ...rest: unknown[]) => {
      const text = typeof first === "string" ? first : first.text;
      if (/^\s*create trigger /.test(text)) triggers.push(text.trim());
      else if (/^\s*(create|alter|drop) /.test(text)) dump.push(text.trim());
      return query(first, ...rest);
    };
    Object.assign(client, { query: listening });
  });
  await fill(new PostgresEventStore({ pool }), "postgres");
  const ask = (sql: string) => queryPostgres(server.url, sql);
  for (const { tablename } of await ask("select tablename from pg_tables where schemaname = 'public' order by 1")) {
    const rows = (await ask(`select * from ${tablename}`)).map(Object.values);
    const literal = (value: unknown) => (value === null ? "null" : pg.escapeLiteral(String(value)));
    const values = rows.map((row) => `(${row.map(literal).join(", ")})`).join(",\n");
    if (values) dump.push(`insert into ${tablename} overriding system value values\n${values}`);
  }
  for (const { sequencename, last_value } of await ask("select * from pg_sequences where last_value is not null")) {
    dump.push(`select setval('${sequencename}', ${last_value})`);
  }
  writeFileSync(join(folder, "log.sql"), `${[...dump, ...triggers].join(";\n")};\n`);
  await server.stop();
}

await freezeSqlite();
await freezePostgres();
// The half-run runs never end.
process.exit(0);
