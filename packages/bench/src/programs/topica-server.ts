import pg from "pg";
import { container } from "topica";
import { PostgresEventStore } from "topica/postgres";
import { startServer } from "topica/server";
import { PACED_MODEL, withoutCalls } from "../agent/script.ts";
import { supportAgent } from "../agent/topica-agent.ts";
import { reportUsage } from "../chats/usage.ts";

let statements = 0;
pg.Client.prototype.query = new Proxy(pg.Client.prototype.query, {
  apply(query, client, args) {
    statements++;
    return Reflect.apply(query, client, args);
  },
});

const [baseUrl, connectionString] = process.argv.slice(2) as [string, string];
container.registerEventStore(new PostgresEventStore({ connectionString }));
const { url } = await startServer({
  assistants: [supportAgent(withoutCalls(baseUrl, PACED_MODEL), container)],
  // Each chat has a user of its own, so the server checks who owns what, as it does in production.
  authenticate(request) {
    const userId = request.headers.get("x-user");
    return userId ? { userId, may: ["chat"] } : undefined;
  },
  port: 0,
});
reportUsage(url, () => statements);
