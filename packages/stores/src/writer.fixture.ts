/** A process that writes runs to a store: `writer <location> <name> <runs>`. It starts on a line of input. */
import { once } from "node:events";
import { commitAll, next, opening, range, request } from "@topica/testing/store-samples";
import { PostgresEventStore } from "./postgres.ts";
import { SqliteEventStore } from "./sqlite.ts";

const [location = "", name, runs] = process.argv.slice(2);
const store = location.startsWith("postgres:")
  ? new PostgresEventStore({ connectionString: location })
  : new SqliteEventStore({ path: location });
const { driver } = store;

console.log("ready");
await once(process.stdin, "data");
process.stdin.destroy();

await driver.commit(opening("shared", { conversationId: "shared" }));
if ((await driver.post("shared", request("answer"))) !== "duplicate") console.log("answered");
for (const index of range(Number(runs))) {
  const id = `${name}-${index}`;
  await commitAll(driver, opening(id), next(id, 1), next(id, 2, { status: "completed" }));
  await driver.post("shared", request(id));
  await store.cache.set("shared", id, index, { maxEntries: 5 });
  console.log(id);
}
// The store is left open: idle connections must not keep a process alive.
