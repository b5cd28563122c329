import { Container, exportRun } from "@topica/core";
import { assistantOf, input, node, output, same } from "@topica/fixtures/parts";
import { STORES } from "@topica/fixtures/stores";
import { describe, expect, test, vi } from "vitest";

describe.each(STORES)("on $name", ({ open }) => {
  /** A store with the runs `a` and `b` of Ann, and `c` of Bob. */
  async function setUp() {
    const { store, reopen } = await open();
    const container = new Container();
    container.registerEventStore(store);
    const app = assistantOf(container, node("echo", input, same, output));
    const run = (id, userId = "ann") => app.run(id, { assistantRequestId: id, conversationId: `of ${userId}`, userId });
    await run("a");
    await run("b");
    await run("c", "bob");
    const ids = async (options) => (await store.listRuns(options)).runs.map((each) => each.assistantRequestId);
    const records = () => ids({ assistant: "topica.ratings" });
    return { store, ratings: store.ratings, reopen, run, ids, records };
  }

  test("a rating is read by another process, replaced and deleted, and its run does not change", async () => {
    const { store, ratings, reopen, records } = await setUp();
    const seen = async () => [await exportRun(store, "b"), await store.getMessages("of ann")];
    const before = await seen();
    const comment = "<b>No</b>\u0000 👎";
    await ratings.set("a", { score: 0, comment });
    expect(await reopen().ratings.get("a")).toEqual({ score: 0, comment, createdAt: expect.any(String) });
    await reopen().ratings.set("a", { score: 1 });
    expect(await ratings.get("a")).toEqual({ score: 1, createdAt: expect.any(String) });
    expect(await records()).toHaveLength(1);
    expect(await seen()).toEqual(before);
    expect([await ratings.delete("a"), await ratings.delete("a")]).toEqual([true, false]);
    expect([await ratings.get("a"), await records()]).toEqual([undefined, []]);
    expect(await seen()).toEqual(before);
  });

  test("of ratings that are set at once, one stays", async () => {
    const { ratings, reopen } = await setUp();
    await Promise.all([1, 2, 3].map((score) => reopen().ratings.set("a", { score })));
    expect([1, 2, 3]).toContain((await ratings.get("a")).score);
  });

  test("runs are listed by their rating, with other filters and in pages", async () => {
    const { store, ratings, run, ids } = await setUp();
    await run("unrated");
    for (const [id, score] of Object.entries({ c: -1, a: 0, b: 1 })) await ratings.set(id, { score });
    expect(await ids({ maxRating: 0 })).toEqual(["c", "a"]);
    expect(await ids({ minRating: 0 })).toEqual(["b", "a"]);
    expect(await ids({ minRating: 0, maxRating: 0 })).toEqual(["a"]);
    expect(await ids({ maxRating: 0, userId: "bob" })).toEqual(["c"]);
    expect(await ids({ maxRating: 0, status: "failed" })).toEqual([]);
    const { runs, nextCursor: cursor } = await store.listRuns({ minRating: -1, limit: 2 });
    expect([runs.length, await ids({ minRating: -1, limit: 2, cursor })]).toEqual([2, ["a"]]);
  });

  test.each([
    ["deleteRun", (store) => store.deleteRun("a"), 1],
    ["deleteConversation", (store) => store.deleteConversation("of ann"), 1],
    ["deleteUser", (store) => store.deleteUser("ann"), 1],
    ["prune", (store) => store.prune({ olderThan: "2999-01-01" }), 0],
  ])("%s deletes the rating, and a run that reuses the id has none", async (_, remove, left) => {
    const { store, ratings, run, records } = await setUp();
    for (const id of ["a", "c"]) await ratings.set(id, { score: 1 });
    await remove(store);
    expect(await records()).toHaveLength(left);
    await run("a");
    expect(await ratings.get("a")).toBeUndefined();
  });

  test("a rating whose run is replaced while it is saved is refused, and is at no time the new run's", async () => {
    const { store, ratings, run, ids, records } = await setUp();
    const commit = store.driver.commit.bind(store.driver);
    let meanwhile: unknown;
    vi.spyOn(store.driver, "commit").mockImplementationOnce(async (late) => {
      await store.deleteRun("a");
      await run("a", "bob");
      await ratings.set("a", { score: 5 });
      const saved = await commit(late);
      // This is also what a crash here would leave.
      meanwhile = [(await ratings.get("a")).score, await ids({ maxRating: 1 })];
      return saved;
    });
    await expect(ratings.set("a", { score: 1 })).rejects.toMatchObject({ code: "RUN_NOT_FOUND" });
    expect(meanwhile).toEqual([5, []]);
    expect([(await ratings.get("a")).score, (await records()).length]).toEqual([5, 1]);
  });

  test("after a crash between saving a rating and deleting the old one, only the new one counts", async () => {
    const { store, ratings, ids } = await setUp();
    await ratings.set("a", { score: 1 });
    vi.spyOn(store.driver, "deleteRuns").mockRejectedValueOnce(new Error("crash"));
    await expect(ratings.set("a", { score: 5 })).rejects.toThrow("crash");
    expect([(await ratings.get("a")).score, await ids({ maxRating: 1 })]).toEqual([5, []]);
  });

  test("bad input is refused with its cause", async () => {
    const { store, ratings, records } = await setUp();
    await expect(ratings.set("x", { score: 1 })).rejects.toThrow('There is no run "x"');
    await expect(ratings.set("a")).rejects.toThrow("must be an object, such as { score }");
    await expect(ratings.set("a", { stars: 1 })).rejects.toThrow('no rating field "stars"');
    for (const score of [undefined, "1", Number.NaN])
      await expect(ratings.set("a", { score })).rejects.toThrow("score must be a finite number");
    await expect(ratings.set("a", { score: 1, comment: "x".repeat(10_001) })).rejects.toThrow("at most 10000");
    await expect(store.listRuns({ minRating: "1" })).rejects.toThrow("minRating must be a finite number");
    await ratings.set("a", { score: 1 });
    await expect(ratings.set((await records())[0], { score: 1 })).rejects.toThrow('is a child of run "a"');
  });
});
