import { Assistant, type Container, type EventBus, type NodeBase, Worker, type WorkerOptions } from "@topica/core";
import { workflowOf } from "@topica/fixtures/parts";
import { InProcessEventBus } from "../bus/in-process-event-bus.ts";

/** So long that no sweep can be what moves a test on. */
export const NO_SWEEP = { leaseMs: 3_600_000 };

let assistants = 0;

/** A name that no other test's worker serves, since the tests of a store share one database. */
export const newName = () => `assistant-${++assistants}`;

export const named = (name: string, container: Container, ...nodes: NodeBase[]) =>
  Assistant.builder()
    .name(name)
    .workflow(workflowOf("flow", ...nodes))
    .container(container)
    .build();

/** Puts containers on one bus, as if they were the processes of a fleet. */
export function onOneBus(containers: Container[], bus: EventBus = new InProcessEventBus()): Container[] {
  for (const container of containers) container.registerEventBus(bus);
  return containers;
}

/** The container's shutdown stops it. */
export async function startWorker(assistants: Assistant | Assistant[], options: Partial<WorkerOptions> = {}) {
  const worker = new Worker({ assistants: [assistants].flat(), ...options });
  await worker.start();
  return worker;
}
