import { setTimeout as sleep } from "node:timers/promises";
import { Assistant, container, EventDrivenWorkflow, InputTopic, Node, OutputTopic, Topic } from "topica";
import { BullMqEventBus } from "topica/bullmq";
import { PostgresEventStore } from "topica/postgres";
import { z } from "zod";

/** All that a fleet needs and one process does not. */
export function joinFleet(storeUrl: string, busUrl: string): void {
  container.registerEventStore(new PostgresEventStore({ connectionString: storeUrl }));
  container.registerEventBus(new BullMqEventBus({ url: busUrl }));
  // Shorter than the default, so that a dead worker's runs move while you watch.
  container.configure({ leaseMs: 3000 });
}

const orders = new InputTopic({ name: "orders", schema: z.string() });
const packed = new Topic({ name: "packed", schema: z.string() });
const shipped = new OutputTopic({ name: "shipped", schema: z.string() });

const { WORKER_NAME: worker } = process.env;

// The work is simulated. Each step signs its result, to show where it ran.
const pack = Node.builder()
  .name("pack")
  .subscribe(orders)
  .tool((order) => sleep(100, `${order}: packed by ${worker}`))
  .publishTo(packed)
  .build();
const ship = Node.builder()
  .name("ship")
  .subscribe(packed)
  .tool((parcel) => sleep(400, `${parcel}, shipped by ${worker}`))
  .publishTo(shipped)
  .build();

const workflow = EventDrivenWorkflow.builder().name("shipping").node(pack, ship).build();
export const shipping = Assistant.builder().name("shipping").workflow(workflow).build();
