// Writes the folder of a new format version: each scene of scenes.fixture.ts, on each SQL store.
// Usage: npm run freeze -- VERSION
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { queryPostgres, startPostgres } from "@topica/fixtures/postgres";
import Database from "better-sqlite3";
import pg from "pg";
import { Container, type EventStore, exportRun } from "topica";
import { PostgresEventStore } from "topica/postgres";
import { SqliteEventStore } from "topica/sqlite";
import { CHECKSUMS, CHECKSUMS_FILE, checksumOf, frozenFile } from "./folders.fixture.ts";
import { readWhole } from "./reading.fixture.ts";
import { CHATS, RUNS, type Scene } from "./scenes.fixture.ts";

const version = process.argv[2] ?? "";
assert.match(version, /^\d+$/, "Usage: npm run freeze -- VERSION");
const release: string = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")).version;
const writer = CHECKSUMS[version]?.release ?? release;
assert.ok(writer === release, `Format ${version} was frozen by ${writer}, and is never written again.`);
const folder = frozenFile(version, "");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
// A stack would hold the paths of whoever runs this.
Error.stackTraceLimit = 0;

const fileOf = ({ prefix }: Scene, name: string) => join(folder, prefix + name);

async function fill(scene: Scene, store: EventStore, name: string): Promise<void> {
  const container = new Container();
  container.registerEventStore(store);
  container.configure({ leaseMs: 1000 });
  const keys = await scene.play(container);
  const runs = Object.entries(await readWhole(store)).map(([id, run]) => `"${id}":${JSON.stringify(run)}`);
  writeFileSync(fileOf(scene, `${name}.json`), `{"keys":${JSON.stringify(keys)},"runs":{\n${runs.join(",\n")}\n}}\n`);
}

async function freezeSqlite(scene: Scene): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "topica-freeze-"));
  const path = join(scratch, "log.db");
  const store = new SqliteEventStore({ path });
  await fill(scene, store, "sqlite");
  new Database(path).prepare("vacuum into ?").run(fileOf(scene, "log.sqlite"));
  for (const id of scene.exports) {
    writeFileSync(fileOf(scene, `${id}.jsonl`), await exportRun(store, id));
  }
  rmSync(scratch, { recursive: true });
}

/** The dump is plain SQL that needs no psql: the schema's statements as they were sent, the rows, and the triggers. */
async function freezePostgres(scene: Scene): Promise<void> {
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
  await fill(scene, new PostgresEventStore({ pool }), "postgres");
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
  writeFileSync(fileOf(scene, "log.sql"), `${[...dump, ...triggers].join(";\n")};\n`);
  await server.stop();
}

for (const scene of [RUNS, CHATS]) {
  await freezeSqlite(scene);
  await freezePostgres(scene);
}
const checksums = { ...CHECKSUMS, [version]: { release, sha256: checksumOf(version) } };
writeFileSync(CHECKSUMS_FILE, `${JSON.stringify(checksums, null, 2)}\n`);
// The half-run runs never end.
process.exit(0);
