import { inspect } from "node:util";
import { busContract, consumerOn } from "@topica/fixtures/bus-contract";
import { isolationContract } from "@topica/fixtures/isolation-contract";
import { refusal, until } from "@topica/fixtures/parts";
import { queryPostgres } from "@topica/fixtures/postgres";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { onEachBackend } from "../fleet/servers.fixture.ts";
import { BullMqEventBus } from "./bullmq-event-bus.ts";

let buses = 0;

function open(url: string, prefix = `bus_${++buses}`) {
  const bus = new BullMqEventBus({ url, prefix });
  onTestFinished(() => bus.close());
  return bus;
}

function warnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

onEachBackend((servers) => {
  const pair = () => [open(servers.bus.url), open(servers.bus.url, `bus_${buses}`)];
  busContract(pair);
  isolationContract(pair);

  test("a wake-up waits for a consumer, and buses with other prefixes hear nothing", async () => {
    const [[here, there], other] = [pair(), open(servers.bus.url)];
    const heard = [];
    await other.subscribe("news", (message) => heard.push(message));
    const stranger = await consumerOn(other, ["a"]);
    await here.wake({ assistant: "a", runId: "early" });
    await here.publish("news", "ours");
    await other.publish("news", "theirs");
    const { taken } = await consumerOn(there, ["a"]);
    await until(() => expect({ taken, heard }).toEqual({ taken: ["early"], heard: ["theirs"] }));
    expect(stranger.taken).toEqual([]);
  });

  test("asking for a distant timer many times leaves one job", async () => {
    const bus = open(servers.bus.url, "distant");
    const dueAt = Math.round(Date.now() / 1000) * 1000 + 3_600_000;
    await bus.publish("first", "connects");
    for (let time = 0; time < 5; time++) await bus.wake({ assistant: "a", runId: "run" }, dueAt - Date.now());
    if (servers.backend === "Postgres") {
      expect(await queryPostgres(servers.bus.url, "select id from distant_bus.job")).toHaveLength(1);
    } else {
      const client = new Redis(servers.bus.url);
      onTestFinished(() => client.disconnect());
      expect(await client.keys("distant:bus:*:timer-*")).toHaveLength(1);
    }
  });

  test("while the server is away calls are refused, and afterwards consumers and listeners go on", async () => {
    const [here, there] = pair();
    const heard = [];
    const { taken } = await consumerOn(there, ["a", "b"]);
    await there.subscribe("news", (message) => heard.push(message));
    await here.wake({ assistant: "a", runId: "before" });
    await until(() => expect(taken).toContain("before"));
    await servers.bus.restart(async () => {
      expect((await refusal(here.wake({ assistant: "a", runId: "during" }))).code).toBe("BUS_UNAVAILABLE");
    });
    await until(async () => {
      await here.publish("news", "after");
      expect(heard).toContain("after");
    });
    for (const assistant of ["a", "b"]) await here.wake({ assistant, runId: assistant });
    await until(() => expect(taken).toEqual(expect.arrayContaining(["a", "b"])));
  });

  test("a bus whose server was away at first use warns once, and connects later", async () => {
    const [bus, warned] = [open(servers.bus.url), warnings()];
    await servers.bus.restart(async () => {
      for (const _ of [1, 2]) expect((await refusal(bus.publish("news", ""))).message).toContain("ECONNREFUSED");
    });
    expect(warned).toHaveBeenCalledTimes(1);
    await bus.publish("news", "");
  });

  test("a wrong password is named as the cause, and not shown", async () => {
    const error = await refusal(consumerOn(open(servers.bus.url.replace("made-up", "not-the")), ["a"]));
    expect(error.message).toMatch(/WRONGPASS|password authentication failed/);
    expect(inspect(error, { depth: 9 })).not.toContain("not-the");
  });

  test("a timer at the end of time holds up no other", async () => {
    const [here, there] = pair();
    const { taken } = await consumerOn(there, ["a"]);
    await here.wake({ assistant: "a", runId: "never" }, 8.64e15 - Date.now());
    await here.wake({ assistant: "a", runId: "soon" }, 50);
    await until(() => expect(taken).toEqual(["soon"]));
    await here.wake({ assistant: "a", runId: "later" }, 50);
    await until(() => expect(taken).toEqual(["soon", "later"]));
  });

  if (servers.backend === "Redis") {
    test("a queue that could not be opened is opened again for the next wake-up", async () => {
      const [[here, there], admin] = [pair(), new Redis(servers.bus.url)];
      onTestFinished(() => admin.disconnect());
      await here.publish("first", "connects");
      await admin.acl("SETUSER", "default", "-info");
      const refused = await refusal(here.wake({ assistant: "a", runId: "refused" }));
      await admin.acl("SETUSER", "default", "+info");
      expect(refused.message).toContain("NOPERM");
      await here.wake({ assistant: "a", runId: "taken" });
      const { taken } = await consumerOn(there, ["a"]);
      await until(() => expect(taken).toEqual(["taken"]));
    });
  }

  if (servers.backend === "Postgres") {
    test("twenty assistants need five connections, also where the URL has options of its own", async () => {
      const url = await servers.postgres.createDatabase();
      const [bus, warned] = [open(`${url}?options=-c%20search_path%3Dapp`), warnings()];
      const names = Array.from({ length: 20 }, (_, at) => `assistant ${at}`);
      const { taken } = await consumerOn(bus, names);
      await Promise.all(names.map((name) => bus.wake({ assistant: name, runId: name })));
      await until(() => expect(taken).toHaveLength(20));
      const sql = "select pid from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";
      expect((await queryPostgres(url, sql)).length).toBeLessThanOrEqual(5);
      expect(warned.mock.calls).toEqual([]);
    });
  }
});

test.each([
  undefined,
  "redis://user:a-secret@host",
  { url: "" },
  { url: "amqp://user:a-secret@host" },
  { url: "redis://host", prefix: "My App" },
  { url: "redis://host", queue: "a" },
])("the options %j are refused", (options) => {
  const refused = { code: "INVALID_ARGUMENT", message: expect.not.stringContaining("a-secret") };
  expect(() => new BullMqEventBus(options)).toThrow(expect.objectContaining(refused));
});
