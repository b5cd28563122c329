import { allOf, collect, FunctionTool, InWorkflowInputTopic, Node } from "@topica/core";
import {
  all,
  assistantOf,
  draft,
  each,
  eventsOf,
  gate,
  input,
  node,
  output,
  refusal,
  same,
  topic,
  turns,
  until,
  workflowOf,
} from "@topica/fixtures/parts";
import { concat, firstValueFrom, interval, NEVER, Observable, of, range, Subject, throwError, toArray } from "rxjs";
import { expect, test } from "vitest";
import { z } from "zod";
import { abandonWork } from "../access/containers.ts";
import { Assistant } from "../assistant/assistant.ts";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { replay } from "../assistant/replay.ts";

const [items, results] = [topic("items"), topic("results")];
const streaming = (tool, ...topics) => draft("stream", input, tool, ...topics).publishEach();
const numbers = (count) => Array.from({ length: count }, (_, at) => at);
const replays = async (app, id, by = app) => (await replay(by, await eventsOf(app, id))).matches;

test("each value reaches subscribers and readers while the generator goes on, and collect waits for its end", async () => {
  const held = gate();
  async function* two() {
    yield 1;
    yield await held.pass(2);
  }
  const app = assistantOf(
    inMemory(),
    streaming(two, items).build(),
    node("double", items, (n) => n * 2, output),
    node("all", collect(items), same, output),
  );
  const outputs = [];
  for await (const { type, data } of app.invoke(null)) if (type === "output" && outputs.push(data) === 1) held.open();
  expect(outputs).toEqual([2, 4, [1, 2]]);
});

onEveryStore((newProcess) => {
  test.each([false, true])("after a crash no value is published twice (the generator skips: %s)", async (skips) => {
    const made = [];
    const open = (container, held?) => {
      async function* tool(_, ctx) {
        for (let at = skips ? ctx.skipPublished() : 0; at < 4; at++) {
          if (at === 2) await held?.pass();
          made.push(at);
          yield at;
        }
      }
      return assistantOf(container, streaming(tool, items).build(), node("all", collect(items), same, output));
    };
    const held = gate();
    const dying = open(newProcess({ intercept: () => ({ claim: async () => false }) }), held);
    const run = dying.invoke(null);
    await held.reached;
    abandonWork(dying.container);
    const app = open(newProcess());
    expect((await app.resume(run.assistantRequestId).result()).outputs).toEqual([[0, 1, 2, 3]]);
    expect(made).toEqual(skips ? [0, 1, 2, 3] : [0, 1, 0, 1, 2, 3]);
    expect(await replays(app, run.assistantRequestId)).toBe(true);
  });
});

test("a retry continues, values pair by number across topics, and hooks see each once", async () => {
  const [left, right] = [topic("left"), topic("right")];
  const hooked = [];
  function* pairs(_, { attempt }) {
    for (const at of numbers(3)) {
      yield left.of(at);
      if (at === 1 && attempt === 1) throw new Error("once");
      yield right.of(at * 10);
    }
  }
  const stream = streaming(pairs, left, right)
    .retry({ maxAttempts: 2, backoffMs: 0 })
    .use({ output: (n) => hooked.push(n) && n + 1 });
  const app = assistantOf(inMemory(), stream.build(), node("join", allOf(left, right), same, output));
  expect((await app.run(null)).outputs).toEqual([
    [1, 1],
    [2, 11],
    [3, 21],
  ]);
  expect(hooked).toEqual([0, 0, 1, 10, 2, 20]);
});

test("a generator pauses while a later node is behind, and does not deadlock on a shared limit", async () => {
  const held = gate();
  let made = 0;
  function* tool() {
    for (; made < 100; made++) yield made;
  }
  const slow = draft("slow", results, (n) => held.pass(n), output).concurrency(1);
  const run = assistantOf(
    inMemory(),
    streaming(tool, items).build(),
    node("pass", items, same, results),
    slow.build(),
  ).run(null);
  await held.reached;
  await turns(200);
  expect(made).toBeLessThan(25);
  held.open();
  expect((await run).outputs).toEqual(numbers(100));

  const [source, sink] = [streaming(() => each(numbers(40)), items), draft("sink", items, same, output).concurrency(1)];
  const limited = assistantOf(inMemory(), source.limit("one", 1).build(), sink.limit("one", 1).build());
  const workflow = workflowOf("flow", source.build(), sink.build());
  const serial = new Assistant({
    name: "a",
    container: inMemory(),
    workflow: Object.create(workflow, { concurrency: { value: 1 } }),
  });
  for (const app of [limited, serial]) expect((await app.run(null)).outputs).toEqual(numbers(40));
});

test("a failure further on stops the stream, and a resume continues it", async () => {
  let [made, broken] = [0, true];
  function* tool(_, ctx) {
    for (made = ctx.skipPublished(); made < 50; made++) yield made;
  }
  const check = (n) => (broken && n === 3 ? Promise.reject(new Error("three")) : n);
  const app = assistantOf(
    inMemory(),
    streaming(tool, items).build(),
    node("check", items, check, results),
    node("all", collect(results), same, output),
  );
  await refusal(app.run(null, { assistantRequestId: "r" }));
  expect(made).toBeLessThan(10);
  broken = false;
  expect((await app.resume("r").result()).outputs).toEqual([numbers(50)]);
});

test("a fork and a replay take the values from the log, and a replay sees a changed one", async () => {
  let calls = 0;
  const appWith = (values, external) => {
    const tool = new FunctionTool({ function: () => ++calls && each(values), external });
    return assistantOf(inMemory(), streaming(tool, items).build(), node("show", items, same, output));
  };
  const app = appWith(["a", "b"], true);
  await app.run(null, { assistantRequestId: "r" });
  expect((await app.fork("r", { from: "show.2", input: "c" }).result()).outputs).toEqual(["a", "c"]);
  expect([await replays(app, "r"), calls]).toEqual([true, 1]);
  expect(await replays(app, "r", appWith(["a", "x"], false))).toBe(false);
  expect(() => streaming(each, items).cache().build()).toThrow("no whole output to cache");
});

test("collect with a size gives batches as they fill, and then the rest", async () => {
  for (const [count, batches] of [
    [5, [[0, 1], [2, 3], [4]]],
    [
      4,
      [
        [0, 1],
        [2, 3],
      ],
    ],
    [0, []],
  ]) {
    const app = assistantOf(
      inMemory(),
      node("split", input, () => each(numbers(count)), items),
      node("batch", collect(items, { size: 2, per: "split" }), same, results),
      node("all", collect(results), same, output),
    );
    expect((await app.run(null)).outputs).toEqual([batches]);
  }
});

test("an Observable's values are published as they come, and it is unsubscribed from on a cancel", async () => {
  let unsubscribed = false;
  const source = concat(
    of(1, 2),
    new Observable(() => () => {
      unsubscribed = true;
    }),
  );
  const app = assistantOf(
    inMemory(),
    node("watch", input, () => source, output),
  );
  const run = app.invoke(null);
  for await (const { data } of run) if (data === 2) break;
  await app.cancel(run.assistantRequestId);
  expect(unsubscribed).toBe(true);

  const appOn = (observable) =>
    assistantOf(
      inMemory(),
      node("watch", input, () => observable, items),
      node("all", collect(items), same, output),
    );
  expect((await appOn(range(0, 3)).run(null)).outputs).toEqual([[0, 1, 2]]);
  expect(
    (
      await refusal(
        appOn(
          concat(
            of(1),
            throwError(() => new Error("lost")),
          ),
        ).run(null),
      )
    ).message,
  ).toContain("lost");
});

const ticks = new InWorkflowInputTopic({ name: "ticks", schema: z.number() });
const ticker = (container) =>
  assistantOf(
    container,
    node("start", input, () => undefined, output),
    node("each", ticks, (n) => n * 10, results),
    node("all", collect(results), same, output),
  );

test("an Observable feeds a topic and keeps the run open, and topic$ gives a topic's values", async () => {
  const app = ticker(inMemory());
  const source = new Subject();
  const run = app.invoke(null);
  const fed = run.feed(ticks, source);
  const seen = firstValueFrom(run.topic$(results).pipe(toArray()));
  await until(() => expect(source.observed).toBe(true));
  source.next(1);
  await turns(50);
  source.next(2);
  source.complete();
  await fed;
  expect([(await run.result()).outputs, await seen]).toEqual([[[10, 20]], [10, 20]]);
  expect(await replays(app, run.assistantRequestId)).toBe(true);
});

test("a feed ends with its run, and a refused value ends the feed", async () => {
  const app = ticker(inMemory());
  const run = app.invoke(null);
  const fed = run.feed(ticks, interval(1));
  await firstValueFrom(run.topic$(results));
  await app.cancel(run.assistantRequestId);
  expect((await refusal(fed)).code).toBe("RUN_CONFLICT");

  const other = app.invoke(null);
  expect((await refusal(other.feed(ticks, concat(of(1, "two"), NEVER)))).code).toBe("INVALID_VALUE");
  expect((await other.result()).outputs).toEqual([[10]]);
  expect((await refusal(other.feed(ticks, of(3)))).code).toBe("RUN_CONFLICT");
});

test("container.events$ gives each event as the store has it", async () => {
  const container = inMemory();
  const events = [];
  container.events$.subscribe((event) => events.push(event));
  const asking = Node.builder()
    .name("ask")
    .subscribe(input)
    .tool((_, ctx) => ctx.ask("Why?"))
    .publishTo(output);
  const app = assistantOf(container, asking.build());
  const { assistantRequestId: id, waiting } = await app.run("hello");
  await all(app.answer(id, waiting[0].id, "Because."));
  expect(events).toEqual(await eventsOf(app, id));
});

test("after skipPublished, parts of one name belong to their values", async () => {
  const fetched = [];
  async function* pages(count, ctx) {
    for (let at = ctx.skipPublished(); at < count; at++) {
      const page = await ctx.step("fetch", () => fetched.push(at) && `page ${at}`);
      if (at === 2 && ctx.attempt === 1) throw new Error("Lost the connection.");
      yield page;
    }
  }
  const app = assistantOf(inMemory(), streaming(pages, output).retry({ maxAttempts: 2, backoffMs: 0 }).build());
  const { outputs, assistantRequestId } = await app.run(5);
  expect(outputs).toEqual(numbers(5).map((at) => `page ${at}`));
  expect(fetched).toEqual(numbers(5));
  expect(await replays(app, assistantRequestId)).toBe(true);
});
