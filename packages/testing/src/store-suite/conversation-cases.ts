import assert from "node:assert/strict";
import type { ConversationDriver } from "@topica/core";
import { AWKWARD_ID, commitAll, next, range, request, TIME } from "./samples.ts";
import { withTrees } from "./trees.ts";

export const conversationCases = withTrees({
  async "an unknown conversation or turn is empty"(trees) {
    await trees.add("a");
    assert.deepEqual([await trees.current("other"), await trees.first("other")], [undefined, undefined]);
    assert.deepEqual([await trees.roots("other"), await trees.driver.unfinished("other")], [[], []]);
    assert.deepEqual([await trees.path("b"), await trees.followers("b"), await trees.followers()], [[], [], []]);
    assert.equal(await trees.delete("b"), 0);
  },

  async "a new turn follows the current one, and a child run is not a turn"(trees) {
    await trees.add("a", "b");
    await trees.create("apart", { conversationId: "other" });
    await trees.create("child", { parentId: "b" });
    assert.equal(await trees.current(), "b");
    await trees.add("c");
    assert.deepEqual(await trees.path("c"), ["c", "b", "a"]);
    assert.deepEqual(await trees.path("c", 2), ["c", "b"]);
    assert.deepEqual(await trees.path("apart"), ["apart"]);
    assert.deepEqual(await trees.followers("b"), ["c"]);
    assert.deepEqual([await trees.current(), await trees.first(), await trees.roots()], ["c", "a", ["a"]]);
  },

  async "a turn comes with its link and its run's fields"(trees) {
    const conversationId = AWKWARD_ID;
    await trees.create("a", { conversationId });
    await trees.create(AWKWARD_ID, { conversationId, userId: "u" }, "waiting");
    const invokeId = `invoke-${AWKWARD_ID}`;
    const { position } = (await trees.store.driver.getRun(AWKWARD_ID)) ?? {};
    const names = { assistantRequestId: AWKWARD_ID, invokeId, conversationId, userId: "u" };
    const expected = { ...names, status: "waiting", sequence: 1, position, createdAt: TIME };
    const nodes = [...(await trees.driver.path(invokeId, 1)), ...(await trees.driver.followers(["invoke-a"]))];
    const link = [invokeId, "invoke-a", undefined];
    assert.deepEqual(
      nodes.map((node) => [node.invokeId, node.follows, node.kind]),
      [link, link],
    );
    for (const run of [...nodes.map((node) => node.run), await trees.driver.current(conversationId)]) {
      assert.deepEqual({ ...run }, { ...run, ...expected });
    }
  },

  async "turns that are created at once form one path"(trees) {
    await Promise.all(range(30).map((index) => trees.create(`${index}`)));
    const turns = (await trees.store.driver.listTurns("chat")).map((turn) => turn.assistantRequestId).reverse();
    assert.equal(turns.length, 30);
    assert.deepEqual(await trees.path((await trees.current()) ?? ""), turns);
  },

  async "a stored link places its turn, which becomes current"(trees) {
    await trees.add("a", "b");
    await trees.link("edit", "a");
    assert.deepEqual([await trees.current(), await trees.path("edit")], ["b", ["(edit)", "a"]]);
    await trees.add("edit", "c");
    assert.deepEqual(await trees.path("c"), ["c", "edit", "a"]);
    assert.deepEqual(await trees.followers("a", "edit"), ["b", "c", "edit"]);
    await trees.addAfter(undefined, "anew");
    assert.deepEqual([await trees.path("anew"), await trees.roots()], [["anew"], ["a", "anew"]]);
    assert.deepEqual([await trees.current(), await trees.first()], ["anew", "a"]);
  },

  async "linking again sets the kind and a missing follows, and never moves a turn"(trees) {
    await trees.add("a", "b");
    await trees.addAfter(undefined, "c");
    await trees.link("c", "a");
    await trees.link("c", "b", "restored");
    assert.deepEqual([await trees.path("c"), await trees.current()], [["c", "a"], "b"]);
    assert.equal((await trees.driver.path("invoke-c", 1))[0]?.kind, "restored");
    await trees.link("c", undefined);
    assert.deepEqual([await trees.path("c"), await trees.current()], [["c", "a"], "c"]);
  },

  async "a restored turn is current only where all are, and can become the first"(trees) {
    await trees.add("a");
    await trees.addAfter(undefined, "old", {}, "restored");
    await trees.link("a", "old");
    await trees.add("b");
    assert.deepEqual([await trees.path("b"), await trees.first()], [["b", "a", "old"], "old"]);
    for (const id of ["x", "y"]) await trees.addAfter(undefined, id, { conversationId: "other" }, "restored");
    assert.equal(await trees.current("other"), "y");
  },

  async "a turn that has joined another is not current, and is not followed by the next"(trees) {
    await trees.add("a", "b");
    await trees.link("b", undefined, "joined");
    assert.equal(await trees.current(), "a");
    await trees.add("c");
    assert.deepEqual(await trees.path("c"), ["c", "a"]);
    assert.equal((await trees.driver.path("invoke-b", 1))[0]?.kind, "joined");
  },

  async "a path leads from a fork into another conversation, and ends before an unknown id"(trees) {
    await trees.add("a", "b");
    await trees.addAfter("a", "fork", { conversationId: "other" });
    await trees.create("c", { conversationId: "other" });
    assert.deepEqual(await trees.path("c"), ["c", "fork", "a"]);
    assert.deepEqual([await trees.roots("other"), await trees.first("other")], [["fork"], "fork"]);
    assert.deepEqual([await trees.followers("a"), await trees.current()], [["b", "fork"], "b"]);
    await trees.addAfter("unknown", "stray");
    assert.deepEqual([await trees.path("stray"), await trees.roots()], [["stray"], ["a", "stray"]]);
  },

  async "the followers of a thousand turns are found at once"(trees) {
    await trees.add("0", "1");
    await trees.addAfter("999", "late");
    assert.deepEqual(await trees.followers(...range(1000).map(String)), ["1", "late"]);
  },

  async "the unfinished turns are those that are queued, running or waiting, oldest first"(trees) {
    const unfinished = async () => (await trees.driver.unfinished("chat")).map((run) => run.assistantRequestId);
    for (const status of ["failed", "waiting", "completed", "running", "stalled", "queued", "cancelled"] as const) {
      await trees.create(status, {}, status);
    }
    await trees.create("child", { parentId: "running" }, "running");
    await trees.create("apart", { conversationId: "other" }, "running");
    assert.deepEqual(await unfinished(), ["waiting", "running", "queued"]);
    assert.equal((await trees.driver.unfinished("chat"))[1]?.leased, true);
    await commitAll(trees.store.driver, next("running", 1, { status: "completed" }));
    await trees.store.driver.post("failed", request("answer"));
    await trees.delete("queued");
    assert.deepEqual(await unfinished(), ["failed", "waiting"]);
  },

  async "each conversation's newest matching turn is listed once, in pages"(trees) {
    const latest = async (query: Parameters<ConversationDriver["latest"]>[0]) =>
      (await trees.driver.latest(query)).map((run) => run.assistantRequestId);
    await trees.create("a1", { conversationId: "a", userId: "u1" });
    await trees.create("b1", { conversationId: "b", userId: "u1", assistant: "other" });
    await trees.create("c1", { conversationId: "c" });
    await trees.create("a2", { conversationId: "a", userId: "u2", assistant: "other" });
    await trees.create("child", { conversationId: "b", userId: "u1", parentId: "b1" });
    assert.deepEqual(await latest({}), ["a2", "c1", "b1"]);
    assert.deepEqual(await latest({ userId: "u1" }), ["b1", "a1"]);
    assert.deepEqual(await latest({ assistants: ["helper"] }), ["c1", "a1"]);
    assert.deepEqual(await latest({ userId: "u1", assistants: ["other", "third"] }), ["b1"]);
    assert.deepEqual(await latest({ assistants: [] }), []);
    assert.deepEqual(await latest({ limit: 2 }), ["a2", "c1"]);
    assert.deepEqual(await latest({ before: (await trees.store.driver.getRun("c1"))?.position }), ["b1"]);
  },
});
