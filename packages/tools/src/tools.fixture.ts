import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import {
  Assistant,
  Container,
  EventDrivenWorkflow,
  InMemoryEventStore,
  InputTopic,
  Node,
  OutputTopic,
} from "@topica/core";
import { onTestFinished } from "vitest";

/** An assistant of one node with this tool, in a container of its own. */
export function assistantOf(tool, schema, store = new InMemoryEventStore()) {
  const container = new Container();
  container.registerEventStore(store);
  const node = Node.builder()
    .name("node")
    .subscribe(new InputTopic({ name: "in" }))
    .tool(tool)
    .publishTo(new OutputTopic({ name: "out", schema }))
    .build();
  const workflow = EventDrivenWorkflow.builder().name("test").node(node).build();
  return { assistant: Assistant.builder().name("test").workflow(workflow).container(container).build(), container };
}

/** A model's turn with these `[name, arguments]` calls. */
export const turn = (...calls) => [
  {
    role: "assistant",
    content: null,
    toolCalls: calls.map(([name, args = {}], at) => ({ id: `call-${at}`, name, arguments: JSON.stringify(args) })),
  },
];

/** The results that a function-call tool gives for these calls. */
export const resultsOf = async (tool, ...calls) => (await assistantOf(tool).assistant.run(turn(...calls))).outputs[0];

export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "topica-tools-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A server on loopback for one test. `answer` gives `{ status?, headers?, body }`, or nothing to stay silent. */
export async function serve(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const text = Buffer.concat(await incoming.toArray()).toString();
    const { pathname, searchParams } = new URL(incoming.url, "http://127.0.0.1");
    const isForm = incoming.headers["content-type"]?.includes("urlencoded");
    const request = {
      method: incoming.method,
      path: pathname,
      query: Object.fromEntries(searchParams),
      headers: incoming.headers,
      body: text && (isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text)),
    };
    requests.push(request);
    const reply = await answer(request, response);
    if (!reply) return;
    const { status = 200, headers, body } = reply;
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => new Promise((done) => server.close(done).closeAllConnections());
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}
