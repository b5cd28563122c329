import { container } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { QUESTION, withoutCalls } from "../agent/script.ts";
import { supportAgent } from "../agent/topica-agent.ts";

const [baseUrl, path, conversationId] = process.argv.slice(2) as [string, string, string];
container.registerEventStore(new SqliteEventStore({ path }));
for await (const update of supportAgent(withoutCalls(baseUrl), container).invoke(QUESTION, { conversationId }))
  if (update.type === "delta") process.stdout.write(update.text);
