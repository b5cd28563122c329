import { once } from "node:events";
import { get } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { Container, Topic } from "topica";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { gate, Listener, serve } from "../server.fixture.ts";

const SSE = { accept: "text/event-stream" };

/** An assistant whose one node is `tool`. */
const talker = (tool) => ({
  extra: ({ assistant, node, input, output }) => [
    assistant("talker", node("talk/er", input, tool, output).retry({ maxAttempts: 2, backoffMs: 1 })),
  ],
});

test("a POST can answer with the run's updates, and a client that has heard the end is told not to come back", async () => {
  const { send } = await serve();
  const heard = await new Listener().read(
    send("/runs", { assistant: "support", input: "hello you", assistantRequestId: "r" }, SSE),
  );
  expect(heard.text).toBe("Turn 1: hello you");
  expect(heard.events.slice(-2)).toMatchObject([{ type: "output" }, { type: "end", result: { status: "completed" } }]);
  expect((await send("/runs/r/updates", undefined, heard.headers)).status).toBe(204);
});

test("a failed run's stream ends with its error", async () => {
  const { send } = await serve();
  const { events } = await new Listener().read(send("/runs", { assistant: "support", input: "fail" }, SSE));
  expect(events).toMatchObject([
    { type: "end", result: { status: "failed" }, error: { message: expect.stringContaining("model is down") } },
  ]);
});

test.each(["in flight", "ended", "ended, on another server"])(
  "a client that reconnects to a step %s gets just the rest",
  async (when) => {
    const rest = gate();
    const { send, container, json } = await serve(
      talker(async (_, { emit }) => {
        emit("one 😀");
        await rest;
        emit(" two");
        return "one 😀 two";
      }),
    );
    const start = { assistant: "talker", input: "x", assistantRequestId: "r" };
    const heard = await new Listener().read(send("/runs", start, SSE), () => true);
    if (when !== "in flight") {
      rest.open();
      await json("/runs", { ...start, wait: true });
    }
    const elsewhere = new Container();
    elsewhere.registerEventStore(container.eventStore);
    const server = when.endsWith("server") ? await serve({ container: elsewhere, assistants: [] }) : { send };
    const again = await server.send("/runs/r/updates", undefined, heard.headers);
    rest.open();
    await heard.read(again);
    expect(heard.events.map(({ type, text }) => text ?? type)).toEqual(["one 😀", " two", "output", "end"]);
  },
);

test("a retry that the client missed resets its text", async () => {
  const fail = gate();
  const { send, json } = await serve(
    talker(async (_, { emit, attempt }) => {
      emit(attempt === 1 ? "wrong" : "right answer");
      return attempt === 1 ? fail.then(() => Promise.reject(new Error("cut off"))) : "right answer";
    }),
  );
  const start = { assistant: "talker", input: "x", assistantRequestId: "r" };
  const heard = await new Listener().read(send("/runs", start, SSE), () => true);
  fail.open();
  await json("/runs", { ...start, wait: true });
  await heard.read(send("/runs/r/updates", undefined, heard.headers));
  expect(heard.events.map(({ type, text }) => text ?? type)).toEqual([
    "wrong",
    "reset",
    "right answer",
    "output",
    "end",
  ]);
});

test("a stream goes on across an approval in a child run, and after a cut in the child's text", async () => {
  const { send } = await serve();
  const heard = await new Listener().read(
    send("/runs", { assistant: "front", input: "refund 7", assistantRequestId: "r" }, SSE),
  );
  const answer = { waitId: heard.of("waiting")[0].wait.id, value: { approved: true } };
  await heard.read(send("/runs/r/answer", answer, { ...SSE, ...heard.headers }), ({ type }) => type === "delta");
  await vi.waitFor(async () => expect((await (await send("/runs/r")).json()).status).toBe("completed"), 20_000);
  await heard.read(send("/runs/r/updates", undefined, heard.headers));
  expect([heard.text, heard.of("output").length, heard.of("reset")]).toEqual(["Turn 1: paid back 7", 1, []]);
});

test("wherever streams of parallel and retried steps are cut, each text and output arrives once", async () => {
  const word = new Topic({ name: "word", schema: z.string() });
  const spell = async (text, { emit, attempt }) => {
    const fails = attempt === 1 && text.startsWith("!");
    for (const letter of fails ? "oops" : text) {
      emit(letter);
      for (let turn = 0; turn < 4; turn++) await nextTurn();
    }
    if (fails) throw new Error("cut off");
    return text;
  };
  const { send } = await serve({
    extra: ({ assistant, node, input, output }) => [
      assistant(
        "speller",
        node("split", input, (text) => text.split(" ").values(), word),
        node("spell", word, spell, output).retry({ maxAttempts: 2, backoffMs: 1 }),
      ),
    ],
  });
  let id = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.stringMatching(/^!?[a-z]{1,9}$/), { minLength: 1, maxLength: 4 }),
      fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 5 }),
      async (words, cuts) => {
        const heard = new Listener();
        const start = { assistant: "speller", input: words.join(" "), assistantRequestId: `r${++id}` };
        for (let left of [...cuts, Infinity]) {
          if (heard.of("end").length > 0) break;
          await heard.read(
            heard.lastId ? send(`/runs/r${id}/updates`, undefined, heard.headers) : send("/runs", start, SSE),
            () => --left === 0,
          );
        }
        expect([...heard.texts.values()].sort()).toEqual(words.toSorted());
        expect(
          heard
            .of("output")
            .map(({ data }) => data)
            .sort(),
        ).toEqual(words.toSorted());
      },
    ),
    { seed: 8, numRuns: 60, endOnFailure: true },
  );
});

test("500 streams at once, some stalled and some dropped, all end correctly, and the heap stays flat", {
  timeout: 240_000,
}, async () => {
  setFlagsFromString("--expose-gc");
  const gc = runInNewContext("gc");
  let [begun, go] = [0, gate()];
  // One stalled reader gets more than a socket's buffers hold.
  const piecesOf = (n) => Array.from({ length: 20 }, (_, at) => `${n}:${at} `.repeat(n === 0 ? 60_000 : 1));
  const { url, send, container, errors } = await serve(
    talker(async (n, { emit }) => {
      emit("> ");
      begun++;
      await go;
      for (const piece of piecesOf(Number(n))) await nextTurn(emit(piece));
      return `> ${piecesOf(Number(n)).join("")}`;
    }),
  );
  const wave = async () => {
    [begun, go] = [0, gate()];
    const [ended, opened] = [gate(), new Set()];
    const clients = Array.from({ length: 500 }, async (_, n) => {
      const heard = new Listener();
      const start = { assistant: "talker", input: String(n), assistantRequestId: `r${n}` };
      const updates = `/runs/r${n}/updates`;
      if (n % 5 === 0) {
        await (await send("/runs", start)).text();
        const [response] = await once(get(`${url}/api${updates}`), "response");
        opened.add(n);
        await ended;
        await heard.read({ body: ReadableStream.from(response) });
      } else {
        const drops = n % 5 === 1;
        await heard.read(send("/runs", start, SSE), ({ text }) => opened.add(n) && drops && text !== "> ");
        if (drops && heard.of("end").length === 0) await heard.read(send(updates, undefined, heard.headers));
      }
      const right = heard.text === `> ${piecesOf(n).join("")}` && heard.of("output").length === 1;
      return right && heard.events.at(-1).result.status === "completed";
    });
    await vi.waitFor(() => expect([begun, opened.size]).toEqual([500, 500]), 60_000);
    go.open();
    // No run waits for a stalled reader.
    await vi.waitFor(() => expect(container.live.all()).toEqual([]), 60_000);
    ended.open();
    expect((await Promise.all(clients)).filter(Boolean)).toHaveLength(500);
    await container.eventStore.clearEvents();
    for (let round = 0; round < 3; round++) await nextTurn(gc());
    return process.memoryUsage().heapUsed;
  };
  const [warm, after] = [await wave(), await wave()];
  expect(after - warm).toBeLessThan(4_000_000);
  expect([errors, container.shutdownHooks.size]).toEqual([[], 0]);
});

test("a stream that is dropped stops following its run", async () => {
  const { url, words, container } = await serve();
  const request = get(`${url}/api/runs/${await words.start("a")}/updates`);
  await once(request, "response");
  await vi.waitFor(() => expect(container.shutdownHooks.size).toBe(1), 20_000);
  request.destroy();
  await vi.waitFor(() => expect(container.shutdownHooks.size).toBe(0), 20_000);
});

test("a HEAD of a stream follows no run", async () => {
  const { url, words, container } = await serve();
  const id = await words.start("a");
  expect((await fetch(`${url}/api/runs/${id}/updates`, { method: "HEAD" })).status).toBe(200);
  await vi.waitFor(() => expect(container.shutdownHooks.size).toBe(0), 20_000);
});
