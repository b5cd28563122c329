import { once } from "node:events";
import { createServer } from "node:net";
import { startProxy } from "@topica/fixtures/proxy";
import { sharedPostgres } from "@topica/fixtures/stores";
import { assertRun, commitAll, next, opening, range } from "@topica/testing/store-samples";
import newestPg from "pg";
import oldestPg from "pg-oldest";
import { describe, expect, onTestFinished, test } from "vitest";
import { Session } from "../sql/session.ts";
import { SqlDriver } from "../sql/sql-driver.ts";
import { Clients, OwnClients } from "./clients.ts";
import { postgresDialect } from "./postgres-dialect.ts";

/** A store waits 30 seconds for an answer. */
const timeoutMs = 1500;

function driverOn(clients, options = {}) {
  const settings = { location: "database", schema: undefined, readOnly: false, timeoutMs };
  const driver = new SqlDriver(new Session(postgresDialect(settings, clients), options));
  onTestFinished(() => driver.close());
  return driver;
}

describe.each([
  ["the newest pg", newestPg],
  ["the oldest pg", oldestPg],
])("with %s", (_, pg) => {
  test("connections that fall silent are all replaced after one timeout", async () => {
    const proxy = await startProxy(await (await sharedPostgres()).createDatabase());
    onTestFinished(() => proxy.stop());
    const newPool = () => new pg.Pool({ connectionString: proxy.url });
    await commitAll(
      driverOn(async () => new OwnClients(newPool(), 30_000)),
      opening("a"),
    );
    // This allows only two attempts, so the second must not meet another of the silent connections.
    const driver = driverOn(async () => new OwnClients(newPool(), timeoutMs), { retryForMs: 0 });
    await Promise.all(range(4).map(() => driver.getRun("a")));
    proxy.silenceAll();
    await commitAll(driver, next("a", 1));
    await assertRun(driver, "a", { sequence: 2 });
  });

  test("a user's pool without timeouts does not hang on a server that never answers", async () => {
    const sockets = [];
    const server = createServer((socket) => sockets.push(socket)).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
    const pool = new pg.Pool({ host: "127.0.0.1", port: server.address().port });
    const driver = driverOn(async () => new Clients(pool, 50), { retryForMs: 0 });
    await expect(driver.getRun("a")).rejects.toMatchObject({ code: "STORE_UNAVAILABLE" });
  });
});
