// Three worker processes share twelve orders. One is killed in the middle of an order, and the others finish it.
// Usage: main.ts [POSTGRES_URL [REDIS_URL]]. With no URL it starts an installed Postgres, and deletes its data afterwards.
import { fork } from "node:child_process";
import { once } from "node:events";
import { container } from "topica";
import { startPostgres } from "../../packages/stores/src/postgres.fixture.ts";
import { joinFleet, shipping } from "./shipping.ts";

const [givenStore, givenBus] = process.argv.slice(2);
const postgres = givenStore === undefined ? await startPostgres() : undefined;
const storeUrl = postgres?.url ?? givenStore ?? "";
const busUrl = givenBus ?? storeUrl;

const workers = ["A", "B", "C"].map((name) => {
  const env = { STORE_URL: storeUrl, BUS_URL: busUrl, WORKER_NAME: `worker ${name}`, CRASH: name === "A" ? "1" : "" };
  const child = fork(new URL("worker.ts", import.meta.url), { env: { ...process.env, ...env } });
  const ended = once(child, "exit").then(
    ([, signal]) => signal === "SIGKILL" && console.log(`Worker ${name} was killed.`),
  );
  const failed = ended.then(() => Promise.reject(new Error(`Worker ${name} did not start.`)));
  return { child, ended, started: Promise.race([once(child, "message"), failed]) };
});

try {
  await Promise.all(workers.map(({ started }) => started));
  console.log("Three workers are up.");

  // This process runs nothing: it queues the runs, and follows them.
  joinFleet(storeUrl, busUrl);
  const orders = Array.from({ length: 12 }, (_, at) => `Order ${at + 1}`);
  await Promise.all(
    orders.map(async (order) => {
      const id = await shipping.start(order);
      console.log((await shipping.attach(id).result()).text);
    }),
  );
  console.log("Every order was shipped.");
} finally {
  for (const { child } of workers) child.kill("SIGTERM");
  await Promise.all([container.shutdown(), ...workers.map(({ ended }) => ended)]);
  await postgres?.stop();
}
