import { commitAll, opening } from "@topica/testing/store-samples";
import Database from "better-sqlite3";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PostgresConnection } from "../postgres/postgres-connection.ts";
import { SqliteConnection } from "../sqlite/sqlite-connection.ts";
import { DATABASES } from "./databases.fixture.ts";
import { plain } from "./dialect.ts";
import { currentTurn } from "./turn-schema.ts";

/** 20,000 turns: one conversation of 2,000, whose turns are `i0` to `i1999`, and many of ten. */
const FILL = `with recursive turns (n) as (select 0 union all select n + 1 from turns where n < 19999)
  insert into topica_runs (request_id, invoke_id, conversation_id, turn, assistant, user_id, status, sequence,
    created_at, updated_at)
  select 'r' || n, 'i' || n, case when n < 2000 then 'long' else 'c' || (n / 10) end,
    1 + case when n < 2000 then n else n % 10 end, 'a' || (n / 10 % 500), 'u' || (n / 100), 'completed', 0, n, n
  from turns order by n`;

/** What the trigger that links a new turn asks. */
const LINK = `select ${currentTurn("new.conversation_id", "r.position < new.position")}
  from topica_runs new where new.request_id = 'r1999'`;

const QUERIES = [
  ["a new turn's link", (tree) => tree.session.read(plain(LINK)), "topica_runs_conversation"],
  ["current", (tree) => tree.current("long"), "topica_runs_conversation"],
  ["path", (tree) => tree.path("i1999", 32), "topica_runs_invoke"],
  ["a long path", (tree) => tree.path("i1999", 1000), "topica_runs_invoke"],
  ["followers", (tree) => tree.followers(["i5", "i6"]), "topica_turns_follows"],
  ["roots", (tree) => tree.roots("c500"), "topica_runs_conversation"],
  ["first", (tree) => tree.first("c500"), "topica_runs_conversation"],
  ["first of a long one", (tree) => tree.first("long"), "topica_runs_conversation"],
  ["unfinished", (tree) => tree.unfinished("long"), "topica_runs_unfinished"],
  ["latest", (tree) => tree.latest({ limit: 50, before: 15_000 }), "topica_runs_conversation"],
  ["latest of a user", (tree) => tree.latest({ userId: "u50", limit: 50 }), "topica_runs_user"],
  ["latest of an assistant", (tree) => tree.latest({ assistants: ["a7"], limit: 50 }), "topica_runs_assistant"],
  ["deleteRun", (tree) => tree.deleteRun("i5005"), "topica_turns_follows"],
];

/** Collects the statements that a kind of connection runs, also in transactions. */
function recordStatements({ prototype }) {
  const statements = [];
  function* recorded(steps) {
    let next = steps.next();
    for (; !next.done; next = steps.next(yield next.value)) statements.push(next.value);
    return next.value;
  }
  const { query, transact } = prototype;
  vi.spyOn(prototype, "query").mockImplementation(function (statement) {
    statements.push(statement);
    return query.call(this, statement);
  });
  vi.spyOn(prototype, "transact").mockImplementation(function (steps) {
    return transact.call(this, recorded(steps));
  });
  onTestFinished(() => vi.restoreAllMocks());
  return statements;
}

async function sqlitePlanner(path) {
  const database = new Database(path);
  onTestFinished(() => void database.close());
  return ({ sql, parameters }) => database.prepare(`explain query plan ${sql}`).all(parameters);
}

async function postgresPlanner(connectionString) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  onTestFinished(() => client.end());
  await client.query("analyze");
  return async ({ sql, parameters }) => (await client.query(`explain ${sql}`, parameters)).rows;
}

describe.each([
  // SQLite names a table by its alias. The others are the queries' own intermediate results.
  {
    ...DATABASES[0],
    connection: SqliteConnection,
    planner: sqlitePlanner,
    scan: /SCAN (?!path|below|useless|asked|CONSTANT)|AUTOMATIC/,
  },
  {
    ...DATABASES[1],
    connection: PostgresConnection,
    planner: postgresPlanner,
    scan: /Seq Scan on topica_(runs|turns)/,
  },
])("on $name", ({ open, query, connection, planner, scan }) => {
  test("the queries of conversations use their indexes, and scan no table", async () => {
    const { store, location } = await open();
    await store.listRuns();
    await query(location, FILL);
    const explain = await planner(location);
    const statements = recordStatements(connection);
    for (const [name, ask, index] of QUERIES) {
      await ask(store.driver.conversationDriver());
      const plan = [];
      for (const statement of statements.splice(0)) plan.push(...(await explain(statement)));
      const text = plan.map((line) => Object.values(line).at(-1)).join("\n");
      expect.soft(text, name).toContain(index);
      expect.soft(text, name).not.toMatch(scan);
      // These need one turn, however long the conversation is.
      if (/link|current|first of/.test(name)) expect.soft(text, name).not.toMatch(/Sort|TEMP B-TREE/);
    }
  }, 60_000);

  test.each([
    ["deleteConversation", (store) => store.deleteConversation("chat")],
    ["deleteUser", (store) => store.deleteUser("u")],
    ["a full prune", (store) => store.prune({ olderThan: new Date("2100-01-01") })],
  ])("%s leaves no row in topica_turns", async (_, deleteAll) => {
    const { store, location } = await open();
    const tree = store.driver.conversationDriver();
    await tree.link({ invokeId: "invoke-edit", follows: "invoke-a" });
    for (const id of ["a", "b", "c", "edit"]) {
      await commitAll(store.driver, opening(id, { userId: "u" }, { status: "completed" }));
    }
    // A process died between storing this link and creating its run.
    await tree.link({ invokeId: "never-created", follows: "invoke-c" });
    await store.deleteRun("b");
    expect(await query(location, "select * from topica_turns")).toHaveLength(4);
    await deleteAll(store);
    expect(await query(location, "select * from topica_turns")).toEqual([]);
  });
});
