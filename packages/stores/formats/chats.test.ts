// What format 2 added opens whole in this release: branches, summaries, notes, ratings, forks and large values.
import { readFileSync } from "node:fs";
import { Container, type EventStore, InMemoryEventStore, readExport, textOf } from "topica";
import { replay } from "topica/testing";
import { describe, expect, it } from "vitest";
import { CONTRACT, fingerprint, guideIn, reviewIn } from "./chats.fixture.ts";
import { frozenFile, VERSIONS } from "./folders.fixture.ts";
import { formsOf } from "./opening.fixture.ts";
import { readWhole } from "./reading.fixture.ts";
import { CHATS } from "./scenes.fixture.ts";

const REPORT = Array(3).fill(fingerprint(CONTRACT));
const TRIP = { conversationId: "trip", userId: "ann" };
const turns = (...tags: (string | number)[]) => tags.flatMap((tag) => [`#${tag}`, `Answer ${tag}.`]);

function programOn(store: EventStore) {
  const container = new Container();
  container.registerEventStore(store);
  const effects: [name: string, key: string][] = [];
  const { guide, model, summarizer } = guideIn(container);
  const lastPrompt = () => model.requests.at(-1).messages.map((message) => textOf([message]));
  return { guide, summarizer, lastPrompt, effects, review: reviewIn(container, (...effect) => effects.push(effect)) };
}

/** The user's messages and the answers on one branch, without the calls. */
async function said(store: EventStore, branch?: string) {
  const { messages } = await store.getMessages("trip", { branch });
  return messages.filter(({ role, content }) => role !== "tool" && content).map(({ content }) => content);
}

/** The input of a run and of each of its children, as the log has them. */
async function inputsUnder(store: EventStore, id: string) {
  const { runs } = await store.listRuns({ parentId: id });
  const logs = [id, ...runs.map((run) => run.assistantRequestId)].map((each) => store.getAgentEvents(each));
  const isInput = ({ eventType, name }) => eventType === "PublishToTopic" && name === "contract";
  return (await Promise.all(logs)).map((events) => events.find(isInput).data);
}

describe.each(VERSIONS.filter((version) => version !== "1"))("format %s", (version) => {
  describe.each(formsOf(version, CHATS))("$name", ({ open, frozen, isImport }) => {
    it("gives every run and event as its writer read them", async () => {
      // An export has no notes and no ratings.
      const kept = Object.entries(frozen.runs).filter(([, { assistant }]) => !isImport || !/^topica\./.test(assistant));
      const runs = await readWhole(await open());
      expect(Object.keys(runs).sort()).toEqual(kept.map(([id]) => id).sort());
      expect(runs).toMatchObject(Object.fromEntries(kept));
    });

    it("reads the current branch, and those that an edit and a regeneration left", async () => {
      const store = await open();
      const first = ["#1 I like trains.", "Noted."];
      expect(await said(store)).toEqual([...first, ...turns(2, 3, 4, 5, 6), "#7 Where am I?"]);
      expect(await said(store, "typo")).toEqual([...first, ...turns("typo")]);
      expect(await said(store, "edit")).toEqual([...first, ...turns(2)]);
      const { messages } = await store.getMessages("trip");
      expect(messages.find(({ content }) => content === "#2")).toMatchObject({
        assistantRequestId: "again",
        siblings: ["typo", "edit", "again"],
      });
      expect((await store.listConversations({ userId: "ann" })).conversations).toMatchObject([
        { conversationId: "trip", title: "#1 I like trains.", assistantRequestId: "locating", status: "waiting" },
      ]);
    });

    it("takes the client's answer, and shows the model the stored summary in place of the old turns", async () => {
      const { guide, summarizer, lastPrompt } = programOn(await open());
      const { waiting } = await guide.resume("locating").result();
      expect(waiting).toMatchObject([{ kind: "client", data: { name: "locate" } }]);
      expect((await guide.answer("locating", waiting[0].id, "Oslo").result()).text).toBe("You are in Oslo.");
      const summary = expect.stringMatching(/Covered #1 #2 #3$/);
      const history = [summary, ...turns(4, 5, 6), "#7 Where am I?", "", "Oslo"];
      const notes = isImport ? [] : [expect.stringMatching(/Likes trains.*Lives in Bergen/s)];
      expect(lastPrompt()).toEqual([...notes, ...history]);

      await guide.run("#8", TRIP);
      expect(lastPrompt()).toEqual([...notes, ...history, "You are in Oslo.", "#8"]);
      expect(summarizer.requests).toEqual([]);
    });

    it("continues an older branch", async () => {
      const store = await open();
      const { guide, lastPrompt } = programOn(store);
      await guide.run("#other", { follows: "typo" });
      expect(lastPrompt().slice(-4)).toEqual(["Noted.", ...turns("typo"), "#other"]);
      expect((await said(store)).slice(2)).toEqual(turns("typo", "other"));
    });

    it("deletes the summary and the note with the turn that they came from", async () => {
      const store = await open();
      const { guide, lastPrompt } = programOn(store);
      await store.deleteRun("first");
      await guide.run("#8", TRIP);
      expect(lastPrompt().join("\n")).toContain("Covered #2 #3");
      expect(lastPrompt().join("\n")).not.toMatch(/#1|trains/);
    });

    if (!isImport) {
      it("has the user's notes and the rating", async () => {
        const store = await open();
        expect(await store.notes.list("ann")).toMatchObject([
          { text: "Likes trains.", turn: { conversationId: "trip", assistantRequestId: "first" } },
          { text: "Lives in Bergen." },
        ]);
        expect(await store.ratings.get("again")).toMatchObject({ score: 1, comment: "Better." });
        expect((await store.listRuns({ minRating: 1 })).runs).toMatchObject([{ assistantRequestId: "again" }]);
      });
    }

    it("has the large value whole in the run, its children and its fork, also once the run is deleted", async () => {
      const store = await open();
      const { review, effects } = programOn(store);
      expect(await inputsUnder(store, "reviewed")).toEqual([CONTRACT, CONTRACT, CONTRACT]);
      expect((await review.resume("reviewed").result()).outputs).toEqual([REPORT]);
      await store.deleteRun("reviewed");
      expect(await inputsUnder(store, "forked")).toEqual([CONTRACT, CONTRACT]);
      expect((await review.resume("forked").result()).outputs).toEqual([REPORT]);
      expect(effects).toEqual([]);
    });

    it("resumes the failed fork in its child run, with that step's key", async () => {
      const { review, effects } = programOn(await open());
      expect((await review.resume("open-fork").result()).outputs).toEqual([REPORT]);
      expect(effects).toEqual([["money", frozen.keys["open-fork"]]]);
    });

    it("forks the fork", async () => {
      const { review, effects } = programOn(await open());
      expect((await review.fork("forked", { from: "money.1" }).result()).outputs).toEqual([REPORT]);
      expect(effects.map(([name]) => name)).toEqual(["money"]);
    });
  });

  it.each(["chats-log.sqlite", "chats-log.sql"])("%s has the large value once", (name) => {
    expect(readFileSync(frozenFile(version, name), "utf8").match(/§7: the tenant/g)).toHaveLength(1);
  });

  it("replays the export of the run with two children", async () => {
    const events = await readExport(frozenFile(version, "chats-reviewed.jsonl"));
    expect(await replay(programOn(new InMemoryEventStore()).review, events)).toMatchObject({ matches: true });
  });
});
