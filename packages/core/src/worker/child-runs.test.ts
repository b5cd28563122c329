import { setTimeout as sleep } from "node:timers/promises";
import { collect, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import {
  draft,
  each,
  eventsOf,
  gate,
  input,
  node,
  output,
  refusal,
  same,
  statusOf,
  topic,
  until,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";
import { NO_SWEEP, named, newName, onOneBus, startWorker } from "./workers.fixture.ts";

const [items, results] = [topic("items"), topic("results")];

onEveryStore((newProcess) => {
  /** A parent that hands each item to a child, on two workers with one slot each. */
  async function fanOut(childNodes, policy = (builder) => builder) {
    const [client, ...hosts] = onOneBus([1, 2, 3].map(() => newProcess(NO_SWEEP)));
    const errors = [];
    const child = named(newName(), client, ...childNodes);
    const app = named(
      newName(),
      client,
      node("spread", input, each, items),
      policy(draft("child", items, child, results)).build(),
      node("gather", collect(results), same, output),
    );
    for (const host of hosts) {
      host.observe({ onError: (error) => errors.push(error) });
      await startWorker(app.withContainer(host), { concurrency: 1 });
    }
    const childrenOf = async (parentId) =>
      (await client.eventStore.driver.findRuns({ parentId })).map(({ status }) => status).sort();
    return { app, errors, childrenOf };
  }

  test("a fan-out wider than the node's concurrency runs each child once, and keeps its order", async () => {
    const ran = [];
    const { app, errors } = await fanOut([node("double", input, (n) => ran.push(n) && n * 2, output)], (child) =>
      child.concurrency(10),
    );
    const numbers = Array.from({ length: 40 }, (_, n) => n);
    expect((await app.attach(await app.start(numbers)).result()).outputs).toEqual([numbers.map((n) => n * 2)]);
    expect([ran.sort((a, b) => a - b), errors]).toEqual([numbers, []]);
  });

  test("the questions of children on workers are answered through the parent", async () => {
    const answer = new InWorkflowInputTopic({ name: "answer", schema: z.any() });
    const ask = node("ask", input, same, new InWorkflowOutputTopic({ name: "ask", schema: z.any(), answerOn: answer }));
    const { app } = await fanOut([ask, node("reply", answer, same, output)]);
    const id = await app.start(["a", "b", "c"]);
    const { waiting } = await app.attach(id).result();
    expect(waiting.map(({ data }) => data).sort()).toEqual(["a", "b", "c"]);
    await Promise.all(waiting.map((wait) => app.answer(id, wait.id, wait.data.toUpperCase()).accepted()));
    expect((await app.attach(id).result()).outputs).toEqual([["A", "B", "C"]]);
  });

  test("the timer of a child on a worker fires", async () => {
    const later = node("later", input, (value) => items.of(value, { delayMs: 40 }), items);
    const { app } = await fanOut([later, node("ring", items, same, output)]);
    expect((await app.attach(await app.start([1, 2, 3])).result()).outputs).toEqual([[1, 2, 3]]);
  });

  test("a child that fails lets its siblings finish, and resume runs only that child again", async () => {
    const ran = [];
    const work = (value) => {
      ran.push(value);
      if (value === "bad" && ran.indexOf(value) === ran.length - 1) throw new Error("not yet");
      return value;
    };
    const { app, childrenOf } = await fanOut([node("work", input, work, output)]);
    const id = await app.start(["bad", "b", "c"]);
    expect((await refusal(app.attach(id).result())).message).toContain("not yet");
    expect(await childrenOf(id)).toEqual(["completed", "completed", "failed"]);
    expect((await app.resume(id).result()).outputs).toEqual([["bad", "b", "c"]]);
    expect(ran.sort()).toEqual(["b", "bad", "bad", "c"]);
  });

  test("a node's retry runs a failed child again", async () => {
    let calls = 0;
    const work = (value) => (++calls === 1 ? Promise.reject(new Error("not yet")) : value);
    const { app } = await fanOut([node("work", input, work, output)], (child) =>
      child.retry({ maxAttempts: 2, backoffMs: 1 }),
    );
    expect((await app.attach(await app.start(["a"])).result()).outputs).toEqual([["a"]]);
  });

  test("a node's timeout ends a child that hangs on a worker", async () => {
    const { app, childrenOf } = await fanOut([node("work", input, gate().pass, output)], (child) => child.timeout(300));
    const id = await app.start(["a"]);
    expect((await refusal(app.attach(id).result())).code).toBe("NODE_TIMEOUT");
    await until(async () => expect((await childrenOf(id)).filter((status) => status !== "cancelled")).toEqual([]));
  });

  test("a node's limit holds for its children", async () => {
    const busy = { now: 0, most: 0 };
    const work = async (value) => {
      busy.most = Math.max(busy.most, ++busy.now);
      await sleep(30);
      busy.now--;
      return value;
    };
    const { app } = await fanOut([node("work", input, work, output)], (child) => child.limit("api", 1));
    expect((await app.attach(await app.start([1, 2, 3, 4])).result()).outputs).toEqual([[1, 2, 3, 4]]);
    expect(busy.most).toBe(1);
  });

  test("cancelling the parent cancels its children, running or queued", async () => {
    const signals = [];
    const { app, childrenOf } = await fanOut([
      node("work", input, (_, ctx) => signals.push(ctx.signal) && gate().pass(), output),
    ]);
    const id = await app.start([1, 2, 3, 4]);
    await until(() => expect(signals).toHaveLength(2));
    await app.cancel(id);
    expect(await childrenOf(id)).toEqual(Array(4).fill("cancelled"));
    await until(() => expect(signals.every(({ aborted }) => aborted)).toBe(true));
    expect([await statusOf(app, id), (await eventsOf(app, id, "AssistantFailed")).length]).toEqual(["cancelled", 1]);
  });
});
