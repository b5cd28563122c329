// What any release stored opens whole in this one. The numbered folders never change, and no test here is weakened.
import { Container, type EventStore, InMemoryEventStore, inspectRun, readExport } from "topica";
import { replay } from "topica/testing";
import { describe, expect, it } from "vitest";
import { assistantsIn, NOTE } from "./assistants.fixture.ts";
import { CHECKSUMS, checksumOf, frozenFile, VERSIONS } from "./folders.fixture.ts";
import { formsOf } from "./opening.fixture.ts";
import { readWhole } from "./reading.fixture.ts";
import { RUNS } from "./scenes.fixture.ts";

const LABEL = { grams: 900, note: NOTE };

function programOn(store: EventStore) {
  const container = new Container();
  container.registerEventStore(store);
  const effects: string[] = [];
  const keys: string[] = [];
  const act = (effect: string, key: string) => void (effects.push(effect) && keys.push(key));
  return { ...assistantsIn(container, act), effects, keys };
}

it("no frozen folder was edited or removed", () => {
  const recorded = Object.entries(CHECKSUMS).map(([version, { sha256 }]) => [version, sha256]);
  expect(Object.fromEntries(VERSIONS.map((version) => [version, checksumOf(version)]))).toEqual(
    Object.fromEntries(recorded),
  );
});

describe.each(VERSIONS)("format %s", (version) => {
  describe.each(formsOf(version, RUNS))("$name", ({ open, frozen, isImport }) => {
    it("gives every run and event as its writer read them", async () => {
      const store = await open();
      const runs = await readWhole(store);
      const expected = structuredClone(frozen.runs);
      // An import has no owner.
      if (isImport) expected["half-run"].status = "queued";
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

    it("lists its conversation, reads it as messages, and branches it", async () => {
      const store = await open();
      const { conversations } = await store.listConversations({ userId: "user-1" });
      expect(conversations).toMatchObject([{ conversationId: "chat", title: "Refund the lamp.", status: "waiting" }]);
      const texts = async (branch?: string) =>
        (await store.getMessages("chat", { branch })).messages.map(({ content }) => content).filter(Boolean);
      const firstTurn = ["Refund the lamp.", "Paid €20.", "Done, after 3 messages."];
      const before = await texts();
      expect(before).toEqual([...firstTurn, "Refund the rest.", "Paid €5."]);

      await programOn(store).support.run("Refund the lamp.", { replaces: "waiting" });
      expect(await texts()).toEqual([...firstTurn, "Refund the lamp.", "Paid €20.", "Done, after 7 messages."]);
      expect(await texts("waiting")).toEqual(before);
    });
  });

  it("replays the finished run's export", async () => {
    const { packing } = programOn(new InMemoryEventStore());
    expect(await replay(packing, await readExport(frozenFile(version, "finished.jsonl")))).toMatchObject({
      matches: true,
    });
  });
});
