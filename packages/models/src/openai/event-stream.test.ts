import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { until } from "@topica/fixtures/parts";
import fc from "fast-check";
import { expect, it } from "vitest";
import { chunk } from "../servers/openai-wires.fixture.ts";
import { openai, replyOf, serve } from "../servers/providers.fixture.ts";
import { EventSplitter, textOf } from "./event-stream.ts";

const line = fc.string({ unit: "grapheme" }).filter((text) => !/[\r\n]/.test(text));
const event = fc.record({ event: fc.constantFrom(undefined, "error"), lines: fc.array(line, { minLength: 1 }) });

it("reads the same events whatever ends their lines, and wherever the bytes are cut", async () => {
  const reads = async (events, ending, start, sizes) => {
    const frames = events.map(({ event, lines }) => [
      ": a comment",
      ...(event ? [`event: ${event}`] : []),
      ...lines.map((text) => `data: ${text}`),
      "",
    ]);
    const bytes = Buffer.from(start + frames.flat().reduce((text, each) => text + each + ending, ""));
    const pieces = [];
    for (let at = 0; at < bytes.length; at += pieces.at(-1).length)
      pieces.push(bytes.subarray(at, at + sizes[pieces.length % sizes.length]));
    const [splitter, read] = [new EventSplitter(), []];
    const limits = { maxBytes: bytes.length, signal: new AbortController().signal };
    for await (const text of textOf(new Response(ReadableStream.from(pieces)), limits))
      read.push(...splitter.add(text));
    expect(read).toEqual(events.map(({ event, lines }) => ({ event, data: lines.join("\n") })));
  };
  const [ending, start] = [fc.constantFrom("\n", "\r", "\r\n"), fc.constantFrom("", "\ufeff")];
  const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  await fc.assert(fc.asyncProperty(fc.array(event), ending, start, sizes, reads), { seed: 1, numRuns: 200 });
});

it("follows redirects, and repeats only the first request that met one", async () => {
  const redirect = (response, { url }) => response.writeHead(307, { location: `${url}?moved` }).end();
  const { model, requests } = await serve(openai, redirect, redirect, { text: "One." }, redirect, { text: "Two." });
  const built = model.build();
  for (const answer of ["One.", "Two."]) expect((await replyOf({ build: () => built })).message.content).toBe(answer);
  expect(requests.map(({ url }) => url.endsWith("?moved"))).toEqual([false, false, true, false, true]);
});

it.each([200, 400])("an abort closes a response of status %i, also after a garbage collection", async (status) => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  let sent = false;
  const endless = (response) => {
    response.writeHead(status, { "content-type": "text/event-stream" });
    response.write(chunk({ content: "Hel" }), () => (sent = true));
  };
  const { model, requests } = await serve(openai, endless);
  const controller = new AbortController();
  const messages = [{ role: "user", content: "Hello" }];
  const reply = model.build().send({ messages, functions: [], signal: controller.signal, emit() {} });
  await until(() => expect(sent).toBe(true));
  for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 10)).then(() => collect());
  controller.abort(new Error("stopped"));
  await expect(reply).rejects.toThrow("stopped");
  await until(() => expect(requests[0].closed).toBe(true));
});
