import { STORES } from "@topica/fixtures/stores";
import { crashTest, MockLLM } from "topica/testing";
import { describe, expect, test } from "vitest";
import { isolated } from "../patterns.fixture.ts";
import { agentOn, expectReplay, processOn, promptOf } from "./agents.fixture.ts";

function remembering(container, options = {}) {
  const model = MockLLM.builder()
    .call(/^note (.+)/s, ([, note]) => ({ name: "remember", arguments: { note } }))
    .call(/^forget (.+)/, ([, id]) => ({ name: "forget", arguments: { id } }))
    .reply(/.*/s, ([text]) => text)
    .build();
  const agent = agentOn(model, container).systemMessage("Help.").memory(options).build();
  const { notes } = container.eventStore;
  const texts = async (userId = "ann") => (await notes.list(userId)).map(({ text }) => text);
  const say = (text, conversationId, userId = "ann") => agent.run(text, { userId, conversationId });
  return { agent, model, notes, texts, say };
}

describe.each(STORES)("on $name", ({ open }) => {
  test("notes reach their user's other conversations and processes as data, and the app can correct them", async () => {
    const { store, reopen } = await open();
    const { assistantRequestId } = await remembering(processOn(store)).say("note likes tea", "a");
    const { agent, model, notes, say, texts } = remembering(processOn(reopen()));
    const [note] = await notes.list("ann");
    expect(note).toMatchObject({ text: "likes tea", turn: { conversationId: "a", assistantRequestId } });
    const greeted = await say("hello", "b");
    expect(model.requests[0].messages).toMatchObject([
      { role: "system", content: "Help." },
      { role: "user", content: expect.stringContaining(`[{"id":"${note.id}","note":"likes tea"}]`) },
      { content: "hello" },
    ]);
    await say(`forget ${note.id}`, "c", "bo");
    expect(promptOf(model).join()).not.toContain("tea");

    await notes.update("ann", note.id, "likes coffee");
    expect(await notes.list("ann")).toEqual([{ ...note, text: "likes coffee" }]);
    await say("again", "b");
    expect(promptOf(model).join()).toMatch(/^Help.,.*coffee"}],hello,hello,again$/s);
    await expectReplay(agent, greeted);
    await say(`forget ${note.id}`, "b");
    expect(await texts()).toEqual([]);
    expect(
      (await store.listConversations({ userId: "ann" })).conversations.map(({ conversationId }) => conversationId),
    ).toEqual(["b", "a"]);
  });

  test("a note goes with its turn, conversation or user, and outlives pruning", async () => {
    const { store } = await open();
    const { notes, say, texts } = remembering(processOn(store));
    const first = await say("note one", "a");
    await say("note two", "a");
    await say("note three", "b");
    await say("note other", "c", "bo");
    await notes.add("ann", "from the app");
    await store.deleteRun(first.assistantRequestId);
    await store.prune({ olderThanMs: 0 });
    expect(await texts()).toEqual(["two", "three", "from the app"]);
    await store.deleteConversation("a");
    expect(await texts()).toEqual(["three", "from the app"]);
    await store.deleteUser("ann");
    expect([await texts(), await texts("bo")]).toEqual([[], ["other"]]);
  });
});

test("the notes are bounded in number and length, and one text is one note", async () => {
  const { say, texts } = remembering(isolated(), { maxNotes: 2, maxNoteCharacters: 10 });
  for (const text of ["one", "two", "two"]) expect((await say(`note ${text}`)).text).toBe("Saved.");
  expect((await say("note three")).text).toBe("Saved. The oldest note was deleted to make room.");
  expect((await say("note far too long a note")).text).toContain("The arguments are invalid");
  expect(await texts()).toEqual(["two", "three"]);
});

test("a run without a user has no memory", async () => {
  const { agent, model } = remembering(isolated());
  expect((await agent.run("note one")).text).toBe('There is no function named "remember".');
  expect(model.requests[0].functions).toEqual([]);
});

test("no crash loses or doubles a note, and a replay writes none", async () => {
  const { agent, notes, say, texts } = remembering(isolated());
  const { passed, store } = await crashTest(agent, "note one", { userId: "ann" });
  expect([passed, await store.notes.list("ann")]).toMatchObject([true, [{ text: "one" }]]);
  const result = await say("note two");
  await notes.delete("ann", (await notes.list("ann"))[0].id);
  await expectReplay(agent, result);
  expect(await texts()).toEqual([]);
});
