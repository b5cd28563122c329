// Gives the product the input that the first argument names, and prints the refusal.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "@topica/core/internal";
import { desk } from "@topica/fixtures/desk";
import { Container, readExport } from "topica";
import { createServer } from "topica/server";

const MIB = 1024 * 1024;
const BRACKETS = "[".repeat(8e6) + "]".repeat(8e6);

function nested(depth, wrap) {
  let value = wrap(0);
  for (let level = 1; level < depth; level++) value = wrap(value);
  return value;
}

async function post(path, body) {
  const container = new Container();
  const { words, support } = desk(container);
  const request = { method: "POST", headers: { "content-type": "application/json" }, body, duplex: "half" };
  const response = await createServer({ container, assistants: [words, support] }).request(`/api${path}`, request);
  await container.shutdown();
  throw await response.json();
}

const inputs = {
  "a value that doubles at each of 80 levels": () => encode(nested(80, (inner) => [inner, inner])),
  "a value of a million levels": () => encode(nested(1e6, (inner) => [inner])),
  "a value of a gigabyte of text": () => encode(Array(1024).fill("x".repeat(MIB))),
  "a value of 300 MiB of bytes": () => encode(Buffer.alloc(300 * MIB)),
  "an export of 501 MiB": async () => {
    const folder = mkdtempSync(join(tmpdir(), "topica-oversized-"));
    const path = join(folder, "huge.jsonl");
    writeFileSync(path, "");
    truncateSync(path, 501 * MIB);
    await readExport(path).finally(() => rmSync(folder, { recursive: true }));
  },
  "an export of eight million levels": () => readExport(`{"format":${BRACKETS}}`),
  "a body without end": () =>
    post("/runs", new ReadableStream({ pull: (body) => body.enqueue(Buffer.alloc(MIB, " ")) })),
  "a body of eight million levels": () => post("/runs", `{"assistant":"words","input":${BRACKETS}}`),
  "a body of eight million messages": () =>
    post("/agui/support", `{"threadId":"t","runId":"r","messages":[${"1,".repeat(8e6)}1]}`),
};

try {
  await inputs[process.argv[2]]();
} catch ({ code, message }) {
  console.log(`${code}: ${message}`);
}
