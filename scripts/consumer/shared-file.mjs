// One of several processes on the file `shared.db`. It has no top-level await, so that it can be bundled as CommonJS.
import assert from "node:assert/strict";
import { container, llmFunction } from "topica";
import { ReActAgent } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";

const store = new SqliteEventStore({ path: "shared.db" });
container.registerEventStore(store);

const pay = llmFunction({ name: "pay", description: "Pays.", needsApproval: true, execute: () => "Paid €5 🧾" });
const llm = MockLLM.builder().call(/^Pay/, { name: "pay", arguments: {} }).reply(/./, "Done.").build();
const agent = ReActAgent.builder().name("till").llm(llm).function(pay).build();

/** Approves the call that the last process left waiting, and leaves one of its own. */
async function relay() {
  for (const { assistantRequestId } of (await store.listRuns({ status: "waiting" })).runs) {
    const { waiting } = await agent.resume(assistantRequestId).result();
    assert.equal((await agent.answer(assistantRequestId, waiting[0].id, { approved: true }).result()).text, "Done.");
  }
  assert.equal((await agent.run("Pay.", { conversationId: "relay" })).status, "waiting");
  const { messages } = await store.getMessages("relay");
  return { approved: messages.filter(({ content }) => content === "Paid €5 🧾").length };
}

/** Adds turns to a conversation that other processes are adding to. */
async function crowd() {
  for (let turn = 0; turn < 25; turn++) await agent.run("Hello.", { conversationId: "crowd" });
  return { turns: (await store.listRuns({ conversationId: "crowd", status: "completed", limit: 1000 })).runs.length };
}

({ relay, crowd })[process.argv[2]]().then(async (result) => {
  console.log(JSON.stringify(result));
  await container.shutdown();
});
