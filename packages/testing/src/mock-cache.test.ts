import { InputTopic, OutputTopic, Topic } from "@topica/core";
import { expect, test } from "vitest";
import { z } from "zod";
import { FakeClock } from "./fake-clock.ts";
import { MockCache } from "./mock-cache.ts";
import { assistantOf, node } from "./workflows.fixture.ts";

const schema = z.number();
const [start, end] = [new InputTopic({ name: "start", schema }), new OutputTopic({ name: "end", schema })];

function nested(cache) {
  const ran = [];
  const cached = (name, from, to) => node(name, from, (n) => ran.push(name) && n, to).cache({ ttlMs: 1000 });
  const middle = new Topic({ name: "middle", schema });
  const assistant = assistantOf(
    cached("outer", start, middle),
    node("child", middle, assistantOf(cached("inner", start, end)), end),
  );
  assistant.container.registerCache(cache);
  return { ran, run: () => assistant.run(1) };
}

test("it counts the uses of a workflow and its children, and expires by its clock", async () => {
  const clock = new FakeClock();
  const cache = new MockCache({ clock });
  const { ran, run } = nested(cache);
  await run();
  await run();
  expect(ran).toEqual(["outer", "inner"]);
  expect(cache.accesses()).toEqual({ reads: 4, hits: 2, misses: 2, writes: 2 });
  expect(cache.accesses("shop/inner")).toEqual({ reads: 2, hits: 1, misses: 1, writes: 1 });
  await clock.advance(1000);
  await run();
  expect(ran).toHaveLength(4);
});

test("while it always misses, every node runs", async () => {
  const cache = new MockCache({ alwaysMiss: true });
  const { ran, run } = nested(cache);
  await run();
  await run();
  expect(await cache.stats()).toEqual({ hits: 0, misses: 4, entries: 2 });
  cache.alwaysMiss = false;
  await run();
  expect(ran).toEqual(["outer", "inner", "outer", "inner"]);
});

test("it counts the uses of each key", async () => {
  const cache = new MockCache();
  const assistant = assistantOf(node("echo", start, (n) => n, end).cache());
  assistant.container.registerCache(cache);
  for (const input of [1, 2, 2, 2]) await assistant.run(input);
  expect((await cache.listKeys("shop/echo")).map((key) => cache.accesses("shop/echo", key))).toEqual([
    { reads: 1, hits: 0, misses: 1, writes: 1 },
    { reads: 3, hits: 2, misses: 1, writes: 1 },
  ]);
});
