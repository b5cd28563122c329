import fc from "fast-check";
import { expect, it } from "vitest";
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
    for await (const text of textOf(new Response(ReadableStream.from(pieces)), bytes.length))
      read.push(...splitter.add(text));
    expect(read).toEqual(events.map(({ event, lines }) => ({ event, data: lines.join("\n") })));
  };
  const [ending, start] = [fc.constantFrom("\n", "\r", "\r\n"), fc.constantFrom("", "\ufeff")];
  const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  await fc.assert(fc.asyncProperty(fc.array(event), ending, start, sizes, reads), { seed: 1, numRuns: 200 });
});
