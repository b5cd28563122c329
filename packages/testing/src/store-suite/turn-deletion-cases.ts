import assert from "node:assert/strict";
import type { EventStore } from "@topica/core";
import { found, HOUR, range, TIME } from "./samples.ts";
import { type Trees, withTrees } from "./trees.ts";

/** A link that is left shows as a path with no run. */
async function assertNoLinkAfter(trees: Trees, deleteAll: (store: EventStore) => Promise<unknown>): Promise<void> {
  const user = { userId: "u" };
  // More turns than the SQL stores delete in one transaction.
  const chain = range(120).map(String);
  for (const id of chain) await trees.create(id, user);
  await trees.addAfter("5", "edit", user);
  await trees.addAfter(undefined, "anew", user);
  await trees.addAfter("3", "summary", { ...user, parentId: "119" }, "summary");
  for (const id of ["7", "8", "118"]) await trees.delete(id);
  await deleteAll(trees.store);
  assert.deepEqual(await found(trees.store.driver), []);
  for (const id of [...chain, "edit", "anew", "summary"]) assert.deepEqual(await trees.path(id), []);
}

export const turnDeletionCases = withTrees({
  async "deleting a turn takes its child runs, and paths lead through the gap"(trees) {
    await trees.add("a", "b", "c", "d");
    await trees.create("child", { parentId: "b" });
    assert.deepEqual([await trees.delete("b"), await trees.delete("b"), await trees.delete("d")], [2, 0, 1]);
    assert.deepEqual(await trees.store.driver.readEvents("b", 0), []);
    await trees.add("e");
    assert.deepEqual(await trees.path("e"), ["e", "c", "(b)", "a"]);
    assert.deepEqual([await trees.followers("a"), await trees.roots()], [["(b)"], ["a", "c"]]);
  },

  async "a deleted turn's link goes with its last ancestor"(trees) {
    await trees.add("a", "b", "c", "d");
    for (const id of ["c", "b", "a"]) await trees.delete(id);
    assert.deepEqual([await trees.path("d"), await trees.path("c"), await trees.path("b")], [["d"], [], []]);
    assert.deepEqual([await trees.first(), await trees.roots()], ["d", ["d"]]);
  },

  async "a run that takes a deleted turn's id does not take its place"(trees) {
    await trees.add("a", "b", "c");
    await trees.delete("b");
    await trees.create("b", { invokeId: "stranger", conversationId: "other" });
    assert.deepEqual(await trees.path("c"), ["c", "(b)", "a"]);
  },

  async "a summary is not a follower, and is deleted with any turn that it covers"(trees) {
    await trees.create("a", { userId: "u" });
    await trees.add("b", "c", "d");
    await trees.addAfter("b", "of-b", { parentId: "d" }, "summary");
    await trees.addAfter("c", "of-c", { parentId: "d" }, "summary");
    assert.deepEqual([await trees.followers("b", "c"), await trees.current()], [["c", "d"], "d"]);
    assert.equal(await trees.delete("c"), 2);
    assert.deepEqual([await found(trees.store.driver), await trees.path("of-c")], [["of-b", "d", "b", "a"], []]);
    assert.equal(await trees.store.deleteUser("u"), 2);
    assert.deepEqual([await found(trees.store.driver), await trees.path("of-b")], [["d", "b"], []]);
  },

  async "a summary in a fork is deleted with the conversation that it covers"(trees) {
    await trees.add("a", "b");
    await trees.addAfter("b", "fork", { conversationId: "other" });
    await trees.addAfter("fork", "summary", { conversationId: "other", parentId: "fork" }, "summary");
    await trees.store.deleteConversation("chat");
    assert.deepEqual([await found(trees.store.driver), await trees.path("fork")], [["fork"], ["fork"]]);
  },

  "deleteConversation leaves no link": (trees) => assertNoLinkAfter(trees, (store) => store.deleteConversation("chat")),

  "deleteUser leaves no link": (trees) => assertNoLinkAfter(trees, (store) => store.deleteUser("u")),

  "pruning every turn leaves no link": (trees) =>
    assertNoLinkAfter(trees, (store) => store.prune({ olderThan: new Date(TIME + HOUR) })),
});
