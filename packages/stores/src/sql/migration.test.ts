import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { newRole } from "@topica/fixtures/postgres-admin";
import { commitAll, HOUR, next, opening } from "@topica/testing/store-samples";
import { Container, exportRun, InMemoryEventStore, importRun, textOf } from "topica";
import { describe, expect, test } from "vitest";
import { assistantsIn } from "../../formats/assistants.fixture.ts";
import { readWhole } from "../../formats/reading.fixture.ts";
import { DATABASES } from "./databases.fixture.ts";

const KILLED = fileURLToPath(new URL("./killed-migration.fixture.ts", import.meta.url));
const CHAT = { conversationId: "chat", userId: "user-1" };
const FIRST_TURN = ["Refund the lamp.", "Paid €20.", "Done, after 3 messages."];

function supportOn(store) {
  const container = new Container();
  container.registerEventStore(store);
  return assistantsIn(container, () => {}).support;
}

const said = async (store, conversationId = "chat", options = {}) =>
  (await store.getMessages(conversationId, options)).messages.map(textOf).filter(Boolean);

const turnsOf = async (store, conversationId = "chat") => [
  ...new Set((await store.getMessages(conversationId)).messages.map((message) => message.assistantRequestId)),
];

describe.each(DATABASES)("a log of format 1 on $name", ({ format1, make, query }) => {
  const versionOf = async (location) => (await query(location, "select version from topica_schema"))[0].version;

  /** Creates a turn with the columns that version 0.1 sets, as a copy of the first turn. */
  async function createAsVersion01(location, id, conversationId, turn, opening = "detail") {
    await query(
      location,
      `insert into topica_runs (request_id, invoke_id, conversation_id, turn, assistant, user_id, manifest_id, status,
        sequence, created_at, updated_at)
      select '${id}', 'invoke-${id}', '${conversationId}', ${turn}, assistant, user_id, manifest_id, status, sequence,
        created_at + 1000, updated_at + 1000 from topica_runs where request_id = 'first-turn'`,
    );
    await query(
      location,
      `insert into topica_events select '${id}', sequence, 'invoke-${id}' || substr(event_id, 26), 0,
        '${conversationId}', event_type, name, timestamp, case sequence when 1 then ${opening} else detail end, ref, payload
      from topica_events where request_id = 'first-turn'`,
    );
  }

  test("is migrated on first use, and its conversation can be read, finished, continued and edited", async () => {
    const location = await format1();
    const store = make(location);
    const support = supportOn(store);
    expect((await said(store)).slice(0, 4)).toEqual([...FIRST_TURN, "Refund the rest."]);
    expect(await versionOf(location)).toBe(2);
    const { waiting } = await support.resume("waiting").result();
    await support.answer("waiting", waiting[0].id, { approved: true }).result();
    const later = await support.run("Refund the lamp.", { ...CHAT, assistantRequestId: "later" });
    expect(later.text).toBe("Done, after 12 messages.");
    expect(await turnsOf(store)).toEqual(["first-turn", "waiting", "later"]);

    await support.run("Refund the lamp again.", { ...CHAT, assistantRequestId: "edit", replaces: "waiting" });
    expect(await said(store)).toEqual([
      ...FIRST_TURN,
      "Refund the lamp again.",
      "Paid €20.",
      "Done, after 7 messages.",
    ]);
    expect((await store.getMessages("chat")).messages.at(-1).siblings).toEqual(["waiting", "edit"]);
    expect((await said(store, "chat", { branch: "waiting" })).at(-1)).toBe(later.text);
  });

  test("keeps a fork's recorded prompts, and the fork's conversation goes on as it did", async () => {
    const location = await format1();
    const fork = { runId: "waiting", from: "think.1" };
    const opening = JSON.stringify({ fork, history: { conversationId: "chat", through: 1 } });
    await createAsVersion01(location, "fork", "apart", 1, `'${opening}'`);
    const before = await readWhole(make(location, { readOnly: true }));
    const store = make(location);
    expect(await readWhole(store)).toEqual(before);
    const later = await supportOn(store).run("Refund the lamp.", { ...CHAT, conversationId: "apart" });
    expect(later.text).toBe("Done, after 7 messages.");
    expect(await turnsOf(store, "apart")).toEqual(["fork", later.assistantRequestId]);
    expect(await turnsOf(store)).toEqual(["first-turn", "waiting"]);
  });

  test("loses nothing when its migration is killed, early or just before the end", async () => {
    const location = await format1();
    const before = await readWhole(make(location, { readOnly: true }));
    for (const fatal of ["alter table topica_runs", 'update "topica_schema"']) {
      const child = spawn(process.execPath, ["--import", "tsx", KILLED, location, fatal], { stdio: "inherit" });
      expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
      expect(await versionOf(location)).toBe(1);
      await expect(query(location, "select * from topica_turns")).rejects.toThrow(/topica_turns/);
    }
    const store = make(location);
    expect(await readWhole(store)).toEqual(before);
    expect(await turnsOf(store)).toEqual(["first-turn", "waiting"]);
  }, 60_000);

  test("is read as it is with readOnly, which follows a migration by another process", async () => {
    const location = await format1();
    await createAsVersion01(location, "third", "chat", 3);
    const reader = make(location, { readOnly: true });
    const read = async (store) => ({
      messages: await store.getMessages("chat"),
      page: await store.getMessages("chat", { limit: 2, branch: "first-turn" }),
      conversations: await store.listConversations(),
      exported: await exportRun(store, "waiting"),
    });
    const before = await read(reader);
    expect(await turnsOf(reader)).toEqual(["first-turn", "waiting", "third"]);
    expect(before.conversations.conversations[0]).toMatchObject({ ...CHAT, title: "Refund the lamp." });
    const copy = new InMemoryEventStore();
    await importRun(copy, before.exported);
    expect(await turnsOf(copy)).toEqual(["first-turn", "waiting"]);
    expect(await versionOf(location)).toBe(1);

    const writer = make(location);
    expect(await read(writer)).toEqual(before);
    await supportOn(writer).run("Refund the lamp.", { ...CHAT, assistantRequestId: "edit", replaces: "waiting" });
    expect(await turnsOf(reader)).toEqual(["first-turn", "edit"]);
  });

  test("links the turns that version 0.1 creates after the migration", async () => {
    const location = await format1();
    const store = make(location);
    await supportOn(store).run("Refund the lamp.", { ...CHAT, assistantRequestId: "edit", replaces: "waiting" });
    await createAsVersion01(location, "old", "chat", 4);
    expect(await turnsOf(store)).toEqual(["first-turn", "edit", "old"]);
  });

  test("refuses the deletions of version 0.1 after the migration, which would leave summaries behind", async () => {
    const location = await format1();
    const store = make(location);
    const before = await readWhole(store);
    const deletion = query(location, "delete from topica_runs where user_id = 'user-1'");
    await expect(deletion).rejects.toThrow(/Upgrade this process/);
    expect(await readWhole(store)).toEqual(before);
    expect(await store.deleteUser("user-1")).toBe(2);
  });

  test("refuses the claims of version 0.1 after the migration, and lets it renew and release its leases", async () => {
    const location = await format1();
    const { driver } = make(location);
    await commitAll(driver, opening("new"));
    const update = (id, set) => query(location, `update topica_runs set ${set} where request_id = '${id}'`);
    for (const id of ["new", "waiting"]) {
      await expect(update(id, "owner = 'old', lease_until = 1")).rejects.toThrow(/Upgrade this process/);
    }
    await commitAll(driver, next("new", 1));
    await update("half-run", "lease_until = lease_until + 1");
    await update("half-run", "status = 'running', owner = owner");
    await update("half-run", "status = 'queued', owner = null");
    expect(await driver.claim({ runId: "half-run", token: "new" }, HOUR)).toBe(true);
  });
});

test("Postgres roles get the rights on the new tables that they had on the runs, and no more", async () => {
  const { format1, make, query } = DATABASES[1];
  const url = await format1();
  const [writer, reader] = [await newRole(url, { rowRightsIn: "public" }), await newRole(url)];
  await query(url, `grant select on all tables in schema public to ${new URL(reader).username}`);
  await make(url).listRuns();
  await supportOn(make(writer)).run("Refund the lamp.".padEnd(40_000, "."), { ...CHAT, assistantRequestId: "later" });
  expect(await turnsOf(make(reader, { readOnly: true }))).toEqual(["first-turn", "waiting", "later"]);
  await expect(query(reader, "delete from topica_turns")).rejects.toThrow(/permission denied/);
});

test.each(DATABASES)("$name: a store that must never migrate reads format 1 and leaves it so", async (database) => {
  const location = await database.format1();
  const store = database.make(location);
  store.driver.neverMigrate();
  expect(await turnsOf(store)).toEqual(["first-turn", "waiting"]);
  await expect(store.deleteConversation("chat")).rejects.toThrow(/readOnly/);
  expect(await database.query(location, "select version from topica_schema")).toEqual([{ version: 1 }]);
});

test("a Postgres role with only row rights is told what it lacks, before and after the migration", async () => {
  const { format1, make, query } = DATABASES[1];
  const url = await format1();
  const role = await newRole(url, { rowRightsIn: "public" });
  const store = make(role);
  await expect(store.listRuns()).rejects.toThrow(/let the role that owns the tables open the store once/);
  await make(url).listRuns();
  await query(url, `revoke all on topica_turns from ${new URL(role).username}`);
  const error = await supportOn(store)
    .run("Refund the lamp.", CHAT)
    .catch((thrown) => thrown);
  expect(error).toMatchObject({
    code: "STORE_FAILED",
    message: expect.stringContaining("on topica_turns, topica_values"),
  });
  await query(url, error.message.split("run: ")[1].replace("<role>", new URL(role).username));
  await supportOn(store).run("Refund the lamp.", { ...CHAT, assistantRequestId: "later" });
  expect(await turnsOf(store)).toEqual(["first-turn", "waiting", "later"]);
});
