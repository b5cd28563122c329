import { busContract } from "@topica/fixtures/bus-contract";
import { onTestFinished } from "vitest";
import { InProcessEventBus } from "./in-process-event-bus.ts";

busContract(() => {
  const bus = new InProcessEventBus();
  onTestFinished(() => bus.close());
  return [bus, bus];
});
