// Gives the product the input that the first argument names, and prints the refusal.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "@topica/core/internal";
import { desk } from "@topica/fixtures/desk";
import { Assistant, Container, EventDrivenWorkflow, InputTopic, Node, OutputTopic, readExport } from "topica";
import { createServer } from "topica/server";
import { z } from "zod";

const MIB = 1024 * 1024;
const BRACKETS = "[".repeat(8e6) + "]".repeat(8e6);
const EMPTY_OBJECTS = `[${"{},".repeat(5.5e6)}{}]`;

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

const KIB = () => `${Math.random()}`.padEnd(1024, "x");

async function runTool(tool) {
  const work = Node.builder()
    .name("work")
    .subscribe(new InputTopic({ name: "in" }))
    .tool(tool);
  const node = work.publishTo(new OutputTopic({ name: "out", schema: z.any() })).build();
  const workflow = EventDrivenWorkflow.builder().name("flow").node(node).build();
  for await (const _ of Assistant.builder()
    .name("app")
    .workflow(workflow)
    .container(new Container())
    .build()
    .invoke("go"));
}

const inputs = {
  "a step of 900,000 yields of 1 KB": () =>
    runTool(function* () {
      for (let count = 0; count < 900_000; count++) yield KIB();
    }),
  "a step of endless yields in Greek": () =>
    runTool(function* () {
      for (;;) yield `α${KIB()}`;
    }),
  "a step of endless tiny deltas": () =>
    runTool((_, ctx) => {
      for (let count = 0; ; count++) ctx.emit(`${count} `);
    }),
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
  "a body of a million messages": () =>
    post("/agui/support", `{"threadId":"t","runId":"r","messages":[${"1,".repeat(1e6)}1]}`),
  "a body of eight million numbers": () => post("/runs", `{"assistant":"words","input":[${"1,".repeat(8e6)}1]}`),
  "a body of 16 MiB of empty objects": () => post("/runs", `{"assistant":"words","input":${EMPTY_OBJECTS}}`),
  "an export of 16 MiB of empty objects": () => readExport(`{"format":${EMPTY_OBJECTS}}`),
  "an export of 40 MB of blank lines": () => readExport(Buffer.alloc(40e6, "\n")),
  "an export of 40 MB of short lines": () => readExport(Buffer.alloc(40e6, "x\n")),
};

try {
  await inputs[process.argv[2]]();
} catch ({ code, message }) {
  console.log(`${code}: ${message}`);
}
