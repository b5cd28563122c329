import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { desk } from "@topica/fixtures/desk";
import {
  anyOf,
  Container,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  llmFunction,
  OutputTopic,
  Topic,
} from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";
import { expect, onTestFinished, test } from "vitest";
import { client } from "./server.fixture.ts";

const main = fileURLToPath(new URL("small-heap.fixture.ts", import.meta.url));

/** A server in a process with a heap of 256 MB, and a container in this process on the same store. */
async function smallServer() {
  const folder = mkdtempSync(join(tmpdir(), "topica-small-heap-"));
  const path = join(folder, "log.db");
  const container = new Container();
  container.registerEventStore(new SqliteEventStore({ path }));
  const args = ["--max-old-space-size=256", "--import", "tsx", main, path];
  const server = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(async () => {
    server.kill("SIGKILL");
    await container.shutdown();
    rmSync(folder, { recursive: true, force: true });
  });
  const [url] = await once(server.stdout, "data");
  return { ...client(String(url).trim()), container };
}

/** An agent that calls a function in each of 24 model turns, and answers in the 25th. */
function longAgent(container) {
  const { assistant, node } = desk(container);
  const step = llmFunction({
    name: "step",
    description: "One more.",
    execute: () => (++calls < 24 ? "again" : "enough"),
  });
  let calls = 0;
  const model = MockLLM.builder()
    .call(/again/, { name: "step", arguments: {} })
    .reply(/enough/, "Done.")
    .build();
  const [question, results] = [new InputTopic({ name: "question" }), new Topic({ name: "results" })];
  const asked = new Topic({ name: "calls", condition: hasToolCalls });
  return assistant(
    "long",
    node(
      "think",
      anyOf(question, results),
      model,
      asked,
      new OutputTopic({ name: "reply", condition: hasNoToolCalls }),
    ),
    node("act", asked, FunctionCallTool.builder().function(step).build(), results),
  );
}

test.each([
  ["a 10 MB attachment", [{ type: "file", mediaType: "application/pdf", data: "A".repeat(10e6) }], {}],
  ["1 MB of metadata", [], { note: "x".repeat(1e6) }],
])(
  "the events of a 25-turn run with %s are served in pages",
  async (_, parts, metadata) => {
    const { json, container } = await smallServer();
    const input = [{ role: "user", content: [{ type: "text", text: "again" }, ...parts] }];
    const { usage } = await longAgent(container).run(input, { assistantRequestId: "r", metadata });
    expect(usage.modelCalls).toBe(25);
    const sequences = [];
    for (let after = 0; after !== undefined; ) {
      const page = await json(`/runs/r/events?after=${after}`);
      sequences.push(...page.events.map(({ sequence }) => sequence));
      after = page.nextAfter;
    }
    const { eventCount } = await container.eventStore.getRun("r");
    expect(sequences).toEqual(Array.from({ length: eventCount }, (_, at) => at + 1));
  },
  180_000,
);

test("the largest JSON that the limits let in is run", async () => {
  const { json } = await smallServer();
  for (const [count, item] of [
    [249_990, () => "{}"],
    [249_990, (at) => `{"a":${at},"b":"${at}","c":0.5,"d":null}`],
    [249_990, (at) => `{"key${at}":${at}}`],
    [1_999_990, (at) => `"${at.toString(36)}"`],
  ]) {
    const items = Array.from({ length: count }, (_, at) => item(at));
    expect((await json("/runs", `{"wait":true,"input":[${items}]}`)).text).toBe(String(count));
  }
}, 180_000);
