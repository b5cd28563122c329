// What any release stored opens whole in this one. Neither these tests nor the numbered folders may change.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { queryPostgres } from "@topica/fixtures/postgres";
import { closedLater, sharedPostgres, tempFolder } from "@topica/fixtures/stores";
import { Container, type EventStore, InMemoryEventStore, importRun, inspectRun, readExport } from "topica";
import { PostgresEventStore } from "topica/postgres";
import { SqliteEventStore } from "topica/sqlite";
import { replay } from "topica/testing";
import { describe, expect, it } from "vitest";
import { assistantsIn, NOTE } from "./assistants.fixture.ts";
import { readWhole } from "./reading.fixture.ts";

const VERSIONS = readdirSync(import.meta.dirname).filter((name) => /^\d+$/.test(name));
const LABEL = { grams: 900, note: NOTE };

function programOn(store: EventStore) {
  const container = new Container();
  container.registerEventStore(store);
  const effects: string[] = [];
  const keys: string[] = [];
  const act = (effect: string, key: string) => void (effects.push(effect) && keys.push(key));
  return { ...assistantsIn(container, act), effects, keys };
}

describe.each(VERSIONS)("format %s", (version) => {
  const file = (name: string) => join(import.meta.dirname, version, name);

  async function sqlite() {
    const path = join(tempFolder(), "log.db");
    copyFileSync(file("log.sqlite"), path);
    return closedLater(new SqliteEventStore({ path }));
  }

  async function postgres() {
    const connectionString = await (await sharedPostgres()).createDatabase();
    await queryPostgres(connectionString, readFileSync(file("log.sql"), "utf8"));
    return closedLater(new PostgresEventStore({ connectionString }));
  }

  async function imported() {
    const store = new InMemoryEventStore();
    for (const id of ["finished", "failed", "waiting", "half-run"]) {
      await importRun(store, readFileSync(file(`${id}.jsonl`)));
    }
    return store;
  }

  describe.each([
    { name: "the SQLite file", open: sqlite, writer: "sqlite" },
    { name: "the Postgres dump", open: postgres, writer: "postgres" },
    { name: "the exports", open: imported, writer: "sqlite" },
  ])("$name", ({ open, writer }) => {
    const frozen = JSON.parse(readFileSync(file(`${writer}.json`), "utf8"));

    it("gives every run and event as its writer read them", async () => {
      const store = await open();
      const runs = await readWhole(store);
      const expected = structuredClone(frozen.runs);
      // An import has no owner.
      if (open === imported) expected["half-run"].status = "queued";
      expect(Object.keys(runs).sort()).toEqual(Object.keys(expected).sort());
      expect(runs).toMatchObject(expected);
      const { manifest } = await inspectRun(store, "finished");
      expect(manifest?.nodes.map(({ name }) => name)).toEqual(["split", "weigh", "pack", "print"]);
    });

    it("gives the finished run's result, and runs nothing", async () => {
      const { packing, effects } = programOn(await open());
      const { outputs } = await packing.run(
        { items: ["tea", "coffee"], note: NOTE },
        { assistantRequestId: "finished" },
      );
      expect(outputs).toStrictEqual([LABEL]);
      expect(effects).toEqual([]);
    });

    it.each(["failed", "half-run"])("resumes the %s run at its open step, with that step's key", async (id) => {
      const { packing, effects, keys } = programOn(await open());
      expect((await packing.resume(id).result()).outputs).toStrictEqual([LABEL]);
      expect(effects).toEqual(["seal"]);
      expect(keys).toEqual([frozen.keys[id]]);
    });

    it("takes the waiting run's approval, and goes on with its conversation", async () => {
      const { support, effects } = programOn(await open());
      const { waiting } = await support.resume("waiting").result();
      expect(waiting).toMatchObject([{ kind: "approval", data: { name: "refund", arguments: { euros: 80 } } }]);
      const answered = await support.answer("waiting", waiting[0].id, { approved: true }).result();
      expect(answered.text).toBe("Done, after 8 messages.");
      expect(effects).toEqual(["refund 80"]);
      expect((await support.run("Refund the lamp.", { conversationId: "chat" })).text).toBe("Done, after 12 messages.");
    });
  });

  it("replays the finished run's export", async () => {
    const { packing } = programOn(new InMemoryEventStore());
    expect(await replay(packing, await readExport(file("finished.jsonl")))).toMatchObject({ matches: true });
  });
});
