// An agent that works on a folder through the MCP filesystem server, and asks before it changes anything.
// Usage: main.ts FOLDER "request". Needs OPENAI_API_KEY or OPENAI_BASE_URL, and the packages
// @modelcontextprotocol/client and @modelcontextprotocol/server-filesystem.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import {
  Assistant,
  anyOf,
  container,
  EventDrivenWorkflow,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  Node,
  OutputTopic,
  Topic,
} from "topica";
import { McpTool } from "topica/mcp";
import { OpenAITool } from "topica/openai";
import { SqliteEventStore } from "topica/sqlite";

const [folder = ".", request = "What is in this folder?"] = process.argv.slice(2);
container.registerEventStore(new SqliteEventStore({ path: "mcp-agent.db" }));

const files = await McpTool.connect({
  name: "files",
  command: process.execPath,
  args: [
    createRequire(import.meta.url).resolve("@modelcontextprotocol/server-filesystem/dist/index.js"),
    resolve(folder),
  ],
  needsApproval: ({ annotations }) => !annotations.readOnlyHint,
});

const question = new InputTopic({ name: "question" });
const calls = new Topic({ name: "calls", condition: hasToolCalls });
const results = new Topic({ name: "results" });
const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });

const model = OpenAITool.builder()
  .systemMessage(`You work on the files in ${resolve(folder)}.`)
  .build();
const think = Node.builder()
  .name("think")
  .subscribe(anyOf(question, results))
  .tool(model)
  .publishTo(calls, reply)
  .build();
const act = Node.builder().name("act").subscribe(calls).tool(files).publishTo(results).build();
const workflow = EventDrivenWorkflow.builder().name("files").node(think, act).build();
const assistant = Assistant.builder().name("files").workflow(workflow).build();

const terminal = createInterface({ input: process.stdin });
const lines = terminal[Symbol.asyncIterator]();
try {
  let result = await assistant.run(request);
  for (let wait = result.waiting[0]; wait; wait = result.waiting[0]) {
    console.log(`Allow ${JSON.stringify(wait.data)}? [y/N]`);
    const approved = /^y/i.test((await lines.next()).value ?? "");
    result = await assistant.answer(result.assistantRequestId, wait.id, { approved }).result();
  }
  console.log(result.text);
} finally {
  terminal.close();
  await files.close();
  await container.shutdown();
}
