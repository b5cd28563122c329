// Streams a long file through three nodes, and shows results while it is still being read.
// Usage: main.ts [FILE]. With no file it writes a server log of its own.
import { createReadStream, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { scan } from "rxjs";
import { collect, container, EventDrivenWorkflow, InputTopic, Node, OutputTopic, Topic } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

container.registerEventStore(new SqliteEventStore({ path: "log-stream.db" }));

const file = new InputTopic({ name: "file", schema: z.string() });
const lines = new Topic({ name: "lines", schema: z.string() });
const counts = new Topic({ name: "counts", schema: z.object({ lines: z.number(), errors: z.number() }) });
const alerts = new OutputTopic({ name: "alerts", schema: z.string() });

let linesRead = 0;

const read = Node.builder()
  .name("read")
  .subscribe(file)
  .tool(async function* (path, ctx) {
    // After a crash, these lines are in the log already.
    const done = ctx.skipPublished();
    linesRead = 0;
    for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity }))
      if (++linesRead > done) yield line;
  })
  .publishEach()
  .publishTo(lines)
  .build();
const count = Node.builder()
  .name("count")
  .subscribe(collect(lines, { size: 500 }))
  .tool((batch) => ({ lines: batch.length, errors: batch.filter((line) => line.includes("ERROR")).length }))
  .publishTo(counts)
  .build();
const alert = Node.builder()
  .name("alert")
  .subscribe(counts)
  .tool((batch) => (batch.errors > 0 ? `${batch.errors} errors in ${batch.lines} lines` : undefined))
  .publishTo(alerts)
  .build();

const [path = "server.log"] = process.argv.slice(2);
if (process.argv.length < 3) {
  const sample = Array.from({ length: 3000 }, (_, at) => `${at % 1000 < 3 ? "ERROR" : "INFO"} request ${at}`);
  writeFileSync(path, sample.join("\n"));
}

const run = EventDrivenWorkflow.builder().name("log-stream").node(read, count, alert).build().invoke(path);
const totals = run.topic$(counts).pipe(scan((sum, { errors }) => sum + errors, 0));
let total = 0;
const summed = totals.forEach((sum) => {
  total = sum;
});
for await (const update of run) if (update.type === "output") console.log(`After ${linesRead} lines: ${update.data}`);
await summed;
console.log(`${total} errors in all ${linesRead} lines.`);
await container.shutdown();
