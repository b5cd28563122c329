import { desk } from "@topica/fixtures/desk";
import { Container, inspectRun } from "topica";
import { expect, onTestFinished, test, vi } from "vitest";
import { RunCache } from "./run-cache.ts";

async function cacheOfTwoRuns() {
  const container = new Container();
  const { words } = desk(container);
  const store = container.eventStore;
  const runs = [];
  for (const userId of ["a", "b"]) {
    await words.run("hello", { assistantRequestId: userId, userId });
    runs.push(await store.getRun(userId));
  }
  const cache = new RunCache(
    () => store,
    (run) => inspectRun(store, run.assistantRequestId),
  );
  return { store, cache, runs };
}

test("deleting a user drops the copy of their run at once", async () => {
  const { store, cache, runs } = await cacheOfTwoRuns();
  expect(await cache.get(runs[0])).toBe(await cache.get(runs[0]));
  await store.deleteUser("a");
  await expect(cache.get(runs[0])).rejects.toMatchObject({ code: "RUN_NOT_FOUND" });
});

test("a copy expires a minute after its last use, however busy the server is with others", async () => {
  const { cache, runs } = await cacheOfTwoRuns();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const [idle, busy] = [await cache.get(runs[0]), await cache.get(runs[1])];
  for (let count = 0; count < 2; count++) {
    vi.advanceTimersByTime(40_000);
    expect(await cache.get(runs[1])).toBe(busy);
  }
  expect(await cache.get(runs[0])).not.toBe(idle);
});
