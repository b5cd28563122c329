import { hasPostgres, NO_POSTGRES, startPostgres, type TestPostgres } from "@topica/fixtures/postgres";
import { hasRedis, NO_REDIS, startRedis } from "@topica/fixtures/redis-server";
import { afterAll, beforeAll, beforeEach, describe } from "vitest";

export interface Servers {
  readonly backend: "Postgres" | "Redis";
  postgres: TestPostgres;
  /** The server of the bus. On Postgres it is the store's. */
  bus: Pick<TestPostgres, "url" | "restart">;
}

/** Runs a suite with the bus on Postgres, and again with the bus on Redis. */
export function onEachBackend(suite: (servers: Servers) => void): void {
  let postgres: TestPostgres;
  beforeAll(async () => {
    if (hasPostgres) postgres = await startPostgres();
  });
  beforeEach(({ skip }) => skip(!hasPostgres, NO_POSTGRES));
  afterAll(() => postgres?.stop());

  describe.each(["Postgres", "Redis"] as const)("with the bus on %s", (backend) => {
    const servers = { backend } as Servers;
    beforeEach(({ skip }) => skip(backend === "Redis" && !hasRedis, NO_REDIS));
    beforeAll(async () => {
      const redis = backend === "Redis" && hasRedis ? await startRedis() : undefined;
      Object.assign(servers, { postgres, bus: redis ?? postgres });
      return () => redis?.stop();
    });
    suite(servers);
  });
}
