import { closedLater, STORES, sharedPostgres } from "@topica/fixtures/stores";
import pg from "pg";
import { EventStore, InMemoryEventStore } from "topica";
import { eventStoreSuite } from "topica/testing";
import { describe, onTestFinished, test } from "vitest";
import { PostgresEventStore } from "./postgres.ts";

describe.each(STORES)("the $name store", ({ open }) => {
  eventStoreSuite({ create: async () => (await open()).store, test });
});

describe("the postgres store on a pool of the user's, which keeps no prepared statement", () => {
  async function create() {
    const pool = new pg.Pool({ connectionString: await (await sharedPostgres()).createDatabase() });
    onTestFinished(() => pool.end());
    return closedLater(new PostgresEventStore({ pool }));
  }
  eventStoreSuite({ create, test });
});

describe("a driver written for version 0.1, which has no conversations and ignores pages", () => {
  function create() {
    const { driver } = new InMemoryEventStore();
    const readEvents = driver.readEvents.bind(driver);
    const older = { conversationDriver: undefined, readEvents: (runId, after) => readEvents(runId, after) };
    return new EventStore(Object.assign(driver, older));
  }
  eventStoreSuite({ create, test });
});
