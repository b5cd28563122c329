import { getEventListeners } from "node:events";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { ErrorTopic } from "@topica/core";
import {
  all,
  assistantOf,
  draft,
  eventsOf,
  failing,
  gate,
  input,
  node,
  output,
  refusal,
  same,
  statusOf,
  topic,
  turns,
  until,
} from "@topica/fixtures/parts";
import { lastValueFrom, toArray } from "rxjs";
import { expect, test } from "vitest";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";

const middle = topic("middle");
const told = (updates) => updates.map(({ type, text }) => text ?? type);
const saying = (text) => (_, ctx) => {
  ctx.emit(text);
  return text;
};

const dying = (_, ctx) => (ctx.attempt > 1 ? saying("new")(_, ctx) : failing(saying("old")(_, ctx))());

onEveryStore((newProcess) => {
  test("a delta comes at once, is not stored, and downstream sees only the committed value", async () => {
    const slow = gate();
    const talk = (_, ctx) => {
      ctx.emit("a piece");
      return slow.pass("whole");
    };
    const assistant = assistantOf(
      newProcess(),
      node("talk", input, talk, output, middle),
      node("next", middle, same, output),
    );
    const run = assistant.invoke(1);

    expect((await run.next()).value).toEqual({
      type: "delta",
      node: "talk",
      invocationId: "talk.1",
      kind: "text",
      text: "a piece",
    });
    const late = assistant.attach(run.assistantRequestId);
    expect((await late.next()).value.text).toBe("a piece");
    slow.open();
    expect(await all(late)).toEqual(await all(run));
    expect((await run.result()).outputs).toEqual(["whole", "whole"]);
    expect(JSON.stringify(await eventsOf(assistant, run.assistantRequestId))).not.toContain("a piece");
  });

  test.each([
    [undefined, ["last"]],
    ["all", ["first", "last"]],
    ["none", []],
  ])("with deltas: %s a reader hears %j", async (deltas, heard) => {
    const assistant = assistantOf(
      newProcess(),
      node("a", input, saying("first"), middle),
      node("b", middle, saying("last"), output),
    );

    expect(told(await all(assistant.invoke(1, { deltas })))).toEqual([...heard, "output", "end"]);
  });

  test("a stream that dies is followed by a reset, and then only the new text", async () => {
    const talk = draft("talk", input, dying, output).retry({ maxAttempts: 2, backoffMs: 0 });

    expect(told(await all(assistantOf(newProcess(), talk.build()).invoke(1)))).toEqual([
      "old",
      "reset",
      "new",
      "output",
      "end",
    ]);
  });

  test("the text of a node that gives way to a fallback is reset too", async () => {
    const errors = new ErrorTopic({ name: "errors" });
    const nodes = [
      draft("talk", input, dying, output).onError(errors).build(),
      node("fallback", errors, saying("sorry"), output),
    ];

    expect(told(await all(assistantOf(newProcess(), ...nodes).invoke(1)))).toEqual([
      "old",
      "reset",
      "sorry",
      "output",
      "end",
    ]);
  });

  test("for a slow reader deltas are merged, and none is lost", async () => {
    const talk = (_, ctx) => {
      for (let count = 0; count < 50_000; count++) ctx.emit("x");
    };
    const run = assistantOf(newProcess(), node("talk", input, talk, output)).invoke(1);
    await run.result();

    expect(told(await all(run))).toEqual(["x".repeat(50_000), "end"]);
  });

  test("leaving the loop does not stop the run", async () => {
    const slow = gate();
    const assistant = assistantOf(
      newProcess(),
      node("fast", input, same, output),
      node("slow", input, slow.pass, output),
    );
    const run = assistant.invoke(1);
    for await (const _ of run) break;
    slow.open();

    await until(async () => expect(await statusOf(assistant, run.assistantRequestId)).toBe("completed"));
  });

  test("the generator gives the outputs so far and then throws, and a failure that nobody reads is no crash", async () => {
    const assistant = assistantOf(
      newProcess(),
      node("good", input, same, output, middle),
      node("bad", middle, failing(), output),
    );
    const unread = assistant.invoke(1);
    const run = assistant.invoke(1);

    expect((await run.next()).value.data).toBe(1);
    expect((await refusal(run.next())).result).toMatchObject({ status: "failed", outputs: [1] });
    await until(async () => expect(await statusOf(assistant, unread.assistantRequestId)).toBe("failed"));
  });

  test("events$ gives each committed event, live or afterwards", async () => {
    const slow = gate();
    const assistant = assistantOf(newProcess(), node("a", input, same, middle), node("b", middle, slow.pass, output));
    const run = assistant.invoke(1);
    const live = [];
    run.events$.subscribe((event) => live.push(event));
    await until(() => expect(live.at(-1)).toMatchObject({ eventType: "ToolInvoke", name: "b" }));
    slow.open();

    expect(await lastValueFrom(run.events$.pipe(toArray()))).toEqual(await eventsOf(assistant, run.assistantRequestId));
    await until(async () => expect(live).toEqual(await eventsOf(assistant, run.assistantRequestId)));
  });
});

test("10,000 runs on one AbortSignal add one listener, and the signal keeps none of them", async () => {
  setFlagsFromString("--expose-gc");
  const { signal } = new AbortController();
  const assistant = assistantOf(inMemory(), node("work", input, same, output));
  const kept = [];
  const once = async () => {
    const run = assistant.invoke(1, { signal });
    kept.push(new WeakRef(run));
    await run.result();
  };
  for (let batch = 0; batch < 100; batch++) await Promise.all(Array.from({ length: 100 }, once));
  await turns();
  runInNewContext("gc")();

  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  expect(kept.filter((run) => run.deref()).length).toBeLessThanOrEqual(100);
});
