// Streams `count` values of `size` characters through two nodes on SQLite: `long-stream <file> <count> <size>`.
import { assistantOf, draft, input, node, output, topic } from "@topica/fixtures/parts";
import { Container, collect } from "topica";
import { SqliteEventStore } from "topica/sqlite";

const [path, count, size] = process.argv.slice(2);
const container = new Container();
container.registerEventStore(new SqliteEventStore({ path }));
container.configure({ maxEventsPerRun: 100_000_000 });
const [chunks, sizes] = [topic("chunks"), topic("sizes")];
function* produce() {
  for (let at = 0; at < Number(count); at++) yield `${at}`.padEnd(Number(size), "x");
}
const app = assistantOf(
  container,
  draft("produce", input, produce, chunks).publishEach().build(),
  node("measure", collect(chunks, { size: 10 }), (batch) => batch.join("").length, sizes),
  node("report", sizes, (length) => (length === 10 * Number(size) ? undefined : length), output),
);
const { status, outputs } = await app.run(null);
console.log(status, outputs);
await container.shutdown();
