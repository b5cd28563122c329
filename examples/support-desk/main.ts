// One agent for all users: dependencies, per-call settings, live calls, guards, a handoff and memory.
import { fork } from "node:child_process";
import { once } from "node:events";
import { container, type IncludedUpdates, type Run, Worker } from "topica";
import { desk } from "./desk.ts";

async function show(title: string, run: Run<unknown, keyof IncludedUpdates>) {
  console.log(`\n${title}`);
  for await (const update of run) {
    if (update.type === "call") console.log(`  calling ${update.name}`);
    if (update.type === "waiting") console.log(`  waiting for ${update.wait.kind}`);
    if (update.type === "end" && update.result.text) console.log(`  ${update.result.text}`);
  }
  return run.result();
}
const live = { include: ["calls"] } as const;

const runId = crypto.randomUUID();
const server = fork(new URL("crashing-server.ts", import.meta.url), [runId, "--crash"]);
const [, signal] = await once(server, "exit");
const worker = new Worker({ assistants: [desk] });
await worker.start();
await show(`Ann's server got ${signal}, and a worker finishes her turn:`, desk.attach(runId, live));

const bo = { ...live, userId: "bo", conversationId: crypto.randomUUID() };
await show("Bo gets his own prompt, model and functions:", desk.invoke("Where is order 8?", bo));

await desk.run("Call me Bobo", { userId: "bo" });
await show("A note from another conversation:", desk.invoke("Who am I?", bo));

const { assistantRequestId, waiting } = await show("A handoff:", desk.invoke("I want my money back", bo));
for (const { id } of waiting) await show("Approved:", desk.answer(assistantRequestId, id, { approved: true }, live));
await show("The specialist keeps the conversation:", desk.invoke("Thanks", bo));

await desk.run("Idiot", { userId: "bo" }).catch((error) => console.log(`\n${error.code}: ${error.message}`));
await container.shutdown();
