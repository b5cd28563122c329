import { consumerOn } from "@topica/fixtures/bus-contract";
import { makeCertificate } from "@topica/fixtures/certificate";
import { refusal, until } from "@topica/fixtures/parts";
import { startPgBouncer } from "@topica/fixtures/pgbouncer";
import { queryPostgres } from "@topica/fixtures/postgres";
import { holdBackup, newRole, ownPostgres } from "@topica/fixtures/postgres-admin";
import { startProxy } from "@topica/fixtures/proxy";
import { sharedPostgres } from "@topica/fixtures/stores";
import { expect, onTestFinished, test } from "vitest";
import { BullMqEventBus } from "./bullmq-event-bus.ts";
import { assertCarries } from "./traffic.fixture.ts";

const newDatabase = async () => (await sharedPostgres()).createDatabase();

function open(url) {
  const bus = new BullMqEventBus({ url });
  onTestFinished(() => bus.close());
  return bus;
}

async function setUp(url) {
  const bus = open(url);
  await bus.publish("first", "connects");
  await bus.close();
}

test("a bus starts and works while pg_dump runs", async () => {
  const url = await newDatabase();
  await setUp(url);
  await holdBackup(url);
  await assertCarries(open(url));
});

test("a role with only row rights is told what it needs, and then serves an assistant that is new to the bus", async () => {
  const url = await newDatabase();
  expect((await refusal(consumerOn(open(await newRole(url)), ["a"]))).message).toMatch(/role that owns its schema/);
  await setUp(url);
  const role = await newRole(url, { rowRightsIn: "topica_bus" });
  await queryPostgres(url, `grant usage on all sequences in schema topica_bus to ${new URL(role).username}`);
  await assertCarries(open(role));
});

test("a schema that is behind is migrated", async () => {
  const url = await newDatabase();
  await setUp(url);
  const versions = () => queryPostgres(url, "select version from topica_bus.migration order by version");
  const all = await versions();
  await queryPostgres(url, "drop schema topica_bus cascade; create schema topica_bus");
  await queryPostgres(url, "create table topica_bus.migration (version integer primary key, name text not null)");
  await setUp(url);
  expect(await versions()).toEqual(all);
});

test("a bus is set up and works under a publication for all tables", async () => {
  const url = await newDatabase();
  await queryPostgres(url, "create publication everything for all tables");
  await assertCarries(open(url));
});

test("a bus leaves a standby when the address moves to the primary, and follows the standby's promotion", async () => {
  const primary = await ownPostgres();
  await setUp(primary.url);
  const standby = await primary.startStandby();
  const address = await startProxy(standby.url);
  onTestFinished(async () => void (await Promise.all([address.stop(), standby.stop()])));
  const bus = open(address.url);
  expect((await refusal(bus.subscribe("news", () => {}))).message).toMatch(/address of the primary/);
  address.moveTo(primary.url);
  await until(() => bus.publish("news", "reconnects"));
  const carriesAgain = await assertCarries(bus);

  await primary.stop();
  address.moveTo(standby.url);
  await standby.promote();
  await carriesAgain();
});

test("behind PgBouncer the bus asks for a direct url", async () => {
  const bus = open(await startPgBouncer(await newDatabase()));
  expect((await refusal(consumerOn(bus, ["a"]))).message).toMatch(/behind a pooler. Give it a direct url/);
});

test("a private certificate names its fix, which works", async () => {
  const { cert, key, certFile } = makeCertificate();
  const server = await ownPostgres({ files: { "server.crt": cert, "server.key": key } });
  const url = `${server.url.replace("127.0.0.1", "localhost")}?sslmode=verify-full`;
  expect((await refusal(consumerOn(open(url), ["a"]))).message).toMatch(/private authority. Add sslrootcert=/);
  await assertCarries(open(`${url}&sslrootcert=${certFile}`));
});
