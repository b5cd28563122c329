/** A worker in a process of its own: `scheduled-worker <path> <start>`. Each message moves its clock on. */
import { Assistant, container, EventDrivenWorkflow, InputTopic, Node, OutputTopic, Worker } from "@topica/core";
import { SqliteEventStore } from "topica/sqlite";
import { FakeClock } from "topica/testing";
import { z } from "zod";

const [path, start] = process.argv.slice(2);
const clock = new FakeClock(start);
container.configure({ clock, leaseMs: 1000, pollMs: 20 });
container.registerEventStore(new SqliteEventStore({ path }));
container.observe({ onError: (error) => process.send({ error: String(error) }) });

const echo = Node.builder()
  .name("echo")
  .subscribe(new InputTopic({ name: "pid", schema: z.number() }))
  .tool((pid) => pid)
  .publishTo(new OutputTopic({ name: "starter", schema: z.number() }))
  .build();
const workflow = EventDrivenWorkflow.builder().name("echo").node(echo).build();
const assistant = Assistant.builder().name("echo").workflow(workflow).build();
const common = { assistant, timeZone: "Europe/Berlin", input: () => process.pid, missed: "all" };
const schedules = [
  { ...common, name: "hourly", cron: "30 * * * *" },
  { ...common, name: "nightly", cron: "30 2 * * *" },
];
await new Worker({ schedules }).start();

process.on("disconnect", () => process.exit());
process.on("message", (ms) => clock.advance(ms));
process.send("started");
