import type { EventStore } from "@topica/core";
import { checkOptions } from "@topica/core/internal";
import { commitCases } from "./commit-cases.ts";
import { conversationCases } from "./conversation-cases.ts";
import { deleteCases } from "./delete-cases.ts";
import { leaseCases } from "./lease-cases.ts";
import { logCases } from "./log-cases.ts";
import { postCases } from "./post-cases.ts";
import { queryCases } from "./query-cases.ts";
import { turnDeletionCases } from "./turn-deletion-cases.ts";

/** How `eventStoreSuite` reaches a store and a test runner. */
interface EventStoreSuiteOptions {
  /** Returns an empty store. It is called once for each test, and the suite closes the store. */
  readonly create: () => EventStore | Promise<EventStore>;
  /** Your runner's `test` or `it`. */
  readonly test: (name: string, body: () => Promise<void>) => unknown;
}

/**
 * Declares the tests that every event store must pass, in any test runner.
 *
 * @example
 * import { test } from "node:test";
 * import { SqliteEventStore } from "topica/sqlite";
 * import { eventStoreSuite } from "topica/testing";
 *
 * eventStoreSuite({ test, create: () => new SqliteEventStore({ path: ":memory:" }) });
 */
export function eventStoreSuite(options: EventStoreSuiteOptions): void {
  checkOptions(options, ["create", "test"]);
  const { create, test } = options;
  const cases = [
    commitCases,
    postCases,
    leaseCases,
    queryCases,
    deleteCases,
    logCases,
    conversationCases,
    turnDeletionCases,
  ].flatMap(Object.entries);
  for (const [name, check] of cases) {
    test(name, async () => {
      const store = await create();
      try {
        await check(store);
      } finally {
        await store.close();
      }
    });
  }
}
