import { container, Worker } from "topica";
import { createServer } from "topica/server";
import { SqliteEventStore } from "topica/sqlite";
import { support } from "./agent";
import { userIdOf } from "./session";

// Next.js evaluates this module once for each bundle, and again after each edit. The store must be opened once.
const shared = globalThis as { topicaStore?: SqliteEventStore };
if (!shared.topicaStore) {
  shared.topicaStore = new SqliteEventStore({ path: process.env.CHAT_DATABASE || "chat.db" });
  container.registerEventStore(shared.topicaStore);
  // After a crash, this is how long an answer pauses.
  container.configure({ leaseMs: 5000 });
}

export const api = createServer({
  assistants: [support],
  authenticate(request) {
    const userId = userIdOf(request);
    // Here an approval is the user's own confirmation. Leave "approve" out where staff must decide.
    return userId ? { userId, may: ["chat", "approve"], budget: { tokens: 100_000 } } : undefined;
  },
});

export const startWorker = () => new Worker({ assistants: [support] }).start();
