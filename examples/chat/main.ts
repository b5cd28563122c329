// A chat as a front end would drive it: steer, edit, stop, summarize and delete. The model is scripted.
import { container, textOf } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { agent } from "./booking-agent.ts";

const store = new SqliteEventStore({ path: "chat.db" });
container.registerEventStore(store);
const chat = { conversationId: crypto.randomUUID(), userId: "guest" };

async function show(title: string): Promise<void> {
  console.log(`\n${title}`);
  for (const message of (await store.getMessages(chat.conversationId)).messages) {
    const { role, toolCalls, stopped, siblings } = message;
    const text = toolCalls?.map((call) => `${call.name}(${call.arguments})`).join(" ") ?? textOf(message).slice(0, 40);
    const versions = role === "user" && siblings.length > 1 ? ` [${siblings.length} versions]` : "";
    console.log(`  ${role}: ${text}${stopped ? " [stopped]" : ""}${versions}`);
  }
}

const booking = agent.invoke("A table for 2, please", chat);
await booking.accepted();
await agent.run("By the window", { ...chat, whenBusy: "steer" });
await show("A second message joins the turn that is running:");

await agent.run("A table for 4, please", { ...chat, replaces: booking.assistantRequestId });
await show("An edit takes the first turn's place:");

const menu = agent.invoke("Read me the menu", chat);
for await (const update of menu) if (update.type === "delta") break;
await agent.cancel(menu.assistantRequestId);
await show("A stop keeps what was said:");

await store.deleteRun(menu.assistantRequestId);
await show("A deleted turn leaves no gap:");

await Promise.all(["One", "Two", "Three", "Four"].map((text) => agent.run(text, chat)));
console.log(`\nOld turns become a summary:\n  ${(await agent.run("What do you remember?", chat)).text}`);

const { conversations } = await store.listConversations({ userId: "guest", limit: 1 });
console.log(`\nThe newest conversation: ${conversations[0]?.title}`);
await container.shutdown();
