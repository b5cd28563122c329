// One worker of the fleet. In production each would have a machine or a container of its own.
import { container, Worker } from "topica";
import { joinFleet, shipping } from "./shipping.ts";

const { STORE_URL = "", BUS_URL = STORE_URL, WORKER_NAME, CRASH } = process.env;
joinFleet(STORE_URL, BUS_URL);
container.observe({ onError: (error) => console.error(`${WORKER_NAME}: ${error}`) });

// For the demonstration, it dies between the two steps of its first order.
if (CRASH) container.observe({ onStep: () => process.kill(process.pid, "SIGKILL") });

// It stops when it is told to, or when main.ts is gone.
for (const event of ["SIGTERM", "SIGINT", "disconnect"]) {
  process.on(event, () => container.shutdown().finally(() => process.exit()));
}

await new Worker({ assistants: [shipping], concurrency: 2 }).start();
process.send?.("started");
