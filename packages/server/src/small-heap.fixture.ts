// Serves an assistant that counts its input, on the SQLite file that the first argument names, and prints the URL.
import { desk } from "@topica/fixtures/desk";
import { Container, InputTopic } from "topica";
import { startServer } from "topica/server";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

const container = new Container();
container.registerEventStore(new SqliteEventStore({ path: process.argv[2] }));
const { assistant, node, output } = desk(container);
const items = new InputTopic({ name: "items", schema: z.any() });
const count = assistant(
  "count",
  node("count", items, (list) => String(list.length), output),
);
console.log((await startServer({ container, assistants: [count], port: 0 })).url);
