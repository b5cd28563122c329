import { execFile } from "node:child_process";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { data, named } from "./servers/model-server.fixture.ts";
import { chunk } from "./servers/openai-wires.fixture.ts";

const words = "wörd ".repeat(2000);
const geminiCall = () =>
  data({ candidates: [{ content: { parts: [{ functionCall: { name: "f", args: { words } } }] } }] });
const block = (index) =>
  named({ type: "content_block_start", index, content_block: { type: "redacted_thinking", data: words } });

/** What each server repeats, and the limit that stops it. */
const ENDLESS = {
  "chat-text": [() => chunk({ content: words }), "maxValueBytes"],
  "chat-arguments": [() => chunk({ tool_calls: [{ index: 0, function: { arguments: words } }] }), "64 MiB"],
  "chat-calls": [(index) => chunk({ tool_calls: [{ index, id: `c${index}`, function: { name: "f" } }] }), "4096 calls"],
  "chat-line": [() => words, "64 MiB"],
  "anthropic-blocks": [block, "64 MiB"],
  "gemini-calls": [geminiCall, "64 MiB"],
  "openaiClient-items": [() => named({ type: "response.output_item.done", item: { words } }), "64 MiB"],
  "anthropicClient-blocks": [block, "64 MiB"],
  "geminiClient-line": [() => words, "64 MiB"],
};

it("stops every kind of endless response, in a process with a heap of 256 MB", async () => {
  let requests = 0;
  const server = createServer((request, response) => {
    requests++;
    const [frame] = ENDLESS[request.url.split("/")[1]];
    function* frames() {
      for (let index = 0; ; index++) yield frame(index);
    }
    // It ends only when the client hangs up.
    pipeline(Readable.from(frames()), response.writeHead(200, { "content-type": "text/event-stream" })).catch(() => {});
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const main = fileURLToPath(new URL("endless-response.fixture.ts", import.meta.url));
  const url = `http://127.0.0.1:${server.address().port}`;
  const args = ["--max-old-space-size=256", "--import", "tsx", main, url, ...Object.keys(ENDLESS)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 170_000 });
  expect(stdout.trim().split("\n")).toEqual(
    Object.entries(ENDLESS).map(([name, [, limit]]) => expect.stringMatching(`^${name} LIMIT_EXCEEDED .*${limit}`)),
  );
  expect(requests).toBe(Object.keys(ENDLESS).length);
}, 180_000);
