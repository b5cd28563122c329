import { desk } from "@topica/fixtures/desk";
import { Container, runStats } from "topica";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.useRealTimers());

test("counts runs, failures and tokens, with a child's tokens on its own nodes", async () => {
  const container = new Container();
  const { words, front, support } = desk(container);
  await words.run("flaky a");
  await words.run("never").catch(() => {});
  const { usage } = await front.run("hello");
  await support.run("refund 1", { userId: "u" });
  const stats = await runStats(container.eventStore);
  expect(stats).toMatchObject({ runs: 4, successRate: 2 / 3, statuses: { completed: 2, failed: 1, waiting: 1 } });
  const byNode = Object.fromEntries(stats.nodes.map((each) => [each.node, each]));
  expect(byNode.shout).toMatchObject({ assistant: "words", count: 3, failures: 3 });
  expect(byNode.delegate.tokens).toBe(0);
  expect(byNode.think).toMatchObject({ count: 2, tokens: stats.usage.inputTokens + stats.usage.outputTokens });
  expect((await runStats(container.eventStore, { assistant: "front" })).usage).toEqual(usage);
  expect(await runStats(container.eventStore, { userId: "u" })).toMatchObject({ runs: 1, truncated: false });
  expect(await runStats(container.eventStore, { limit: 3 })).toMatchObject({ runs: 3, truncated: true });
});

test("percentiles leave out cache hits, and runs fall into buckets without gaps", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse("2026-01-01T00:00:00Z") });
  const container = new Container();
  const { assistant, node, input, output } = desk(container);
  const slow = assistant(
    "slow",
    node("work", input, (ms) => vi.setSystemTime(Date.now() + Number(ms)) && ms, output).cache({}),
  );
  for (let ms = 1; ms <= 20; ms++) await slow.run(String(ms));
  vi.setSystemTime(Date.parse("2026-01-01T00:02:30Z"));
  for (let hit = 0; hit < 30; hit++) await slow.run("1");
  const { nodes, bucketMs, overTime } = await runStats(container.eventStore);
  expect(nodes).toMatchObject([{ count: 50, cacheHits: 30, p50Ms: 10, p95Ms: 19 }]);
  expect([bucketMs, overTime.map(({ runs }) => runs)]).toEqual([60_000, [20, 0, 30]]);
});

test("an empty store has no success rate", async () => {
  const stats = await runStats(new Container().eventStore);
  expect([stats.runs, stats.successRate, stats.nodes, stats.overTime]).toEqual([0, undefined, [], []]);
});
