import { Container, EventStore, InMemoryEventStore } from "@topica/core";
import { input, node, output, refusal, until } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { named, startWorker } from "./workers.fixture.ts";

const never = new Promise(() => {});

/** Starts a worker, and a new one whenever `die` is called. A dead one writes nothing, and its leases lapse at once. */
async function supervised(maxTakeovers: number, tool: (value, ctx, die: () => Promise<never>) => unknown) {
  const { driver } = new InMemoryEventStore();
  const seen = { deaths: 0, stop: () => {} };
  const boot = async () => {
    let dead = false;
    const store = new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args) =>
            dead ? Promise.reject(new Error("dead")) : driver[name](...args),
      },
    );
    const container = new Container();
    container.registerEventStore(new EventStore(store));
    container.configure({ pollMs: 10, leaseMs: 60_000 });
    const kill = () => {
      dead = true;
      return container.shutdown({ timeoutMs: 0 }).catch(() => {});
    };
    const die = async () => {
      if (dead) return never;
      seen.deaths++;
      const leases = container.live.all().map(({ lease }) => lease);
      await kill();
      await driver.renew(leases, -1);
      await boot();
      return never;
    };
    seen.stop = kill;
    const work = node("work", input, (value, ctx) => tool(value, ctx, die), output);
    await startWorker(named("app", container, work), { maxTakeovers });
  };
  const client = new Container();
  client.registerEventStore(new EventStore(driver));
  client.configure({ pollMs: 10 });
  return {
    app: named(
      "app",
      client,
      node("work", input, () => {}, output),
    ),
    boot,
    seen,
    driver,
  };
}

test("the runs that die beside a poison run are not failed with it", async ({ onTestFinished }) => {
  let over = false;
  // An innocent step is slow: it ends only when the poison run is not beside it.
  const { app, boot, seen, driver } = await supervised(3, async (value, _, die) => {
    await new Promise((resolve) => setTimeout(resolve, value === "poison" ? 20 : 60));
    if (value === "poison" && !over) await die();
    return value;
  });
  onTestFinished(() => {
    over = true;
    return seen.stop();
  });
  const [before, poison, after] = [await app.start("before"), await app.start("poison"), await app.start("after")];
  await boot();
  const { code, message } = await refusal(app.attach(poison).result());
  expect([code, seen.deaths]).toEqual(["TOO_MANY_TAKEOVERS", 4]);
  expect(message).toMatch(/died 4 times.*maxTakeovers: 3.*"work\.1"/);
  for (const id of [before, after]) await until(async () => expect((await driver.getRun(id)).status).toBe("completed"));
});

test("a run that gets further each time is never failed", async ({ onTestFinished }) => {
  const { app, boot, seen } = await supervised(1, async (_, ctx, die) => {
    for (const part of [1, 2, 3, 4]) {
      let isNew = false;
      await ctx.step(`part ${part}`, () => (isNew = true));
      if (isNew) await die();
    }
    return "done";
  });
  onTestFinished(() => seen.stop());
  const id = await app.start("x");
  await boot();
  expect([(await app.attach(id).result()).outputs, seen.deaths]).toEqual([["done"], 4]);
});
