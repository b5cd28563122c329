import { Container, EventStore, InMemoryEventStore, type Settings, type StoreDriver } from "@topica/core";
import { hasPostgres, NO_POSTGRES } from "@topica/fixtures/postgres";
import { type OpenedStore, STORES } from "@topica/fixtures/stores";
import { beforeAll, beforeEach, describe, onTestFinished } from "vitest";

interface ProcessOptions extends Partial<Settings> {
  /** Replaces some calls of the store, to count, slow or withhold them. */
  readonly intercept?: (real: StoreDriver) => Partial<StoreDriver>;
}

/** Gives what one process has: a container and a connection of its own. */
export type NewProcess = (options?: ProcessOptions) => Container;

function processOn({ driver }: EventStore, { intercept, ...settings }: ProcessOptions = {}): Container {
  const own = new Proxy(intercept?.(driver) ?? {}, {
    get: (replaced, name) => replaced[name] ?? driver[name].bind(driver),
  });
  const container = new Container();
  container.registerEventStore(new EventStore(own as StoreDriver));
  container.configure({ pollMs: 20, ...settings });
  onTestFinished(() => container.shutdown({ timeoutMs: 0 }));
  return container;
}

/** A process with an empty store in memory, for behaviour that no store has a part in. */
export const inMemory: NewProcess = (options) => processOn(new InMemoryEventStore(), options);

/** Runs a suite on each store. Its tests share one database, so each needs ids of its own. */
export function onEveryStore(suite: (newProcess: NewProcess) => void): void {
  describe.each(STORES)("on $name", ({ name, open }) => {
    const missing = name === "postgres" && !hasPostgres;
    beforeEach(({ skip }) => skip(missing, NO_POSTGRES));
    let database: OpenedStore;
    beforeAll(async () => {
      if (!missing) database = await open();
    });
    suite((options) => processOn(database.reopen(), options));
  });
}
