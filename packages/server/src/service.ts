import {
  type Assistant,
  type Container,
  container,
  type EventStore,
  inspectRun,
  type RunInfo,
  type RunInspection,
  TopicaError,
} from "@topica/core";
import { quote, rememberSecret } from "@topica/core/internal";
import { EventPager, skimRun } from "@topica/core/runtime";
import { NewIds } from "./new-ids.ts";
import { checkServerOptions, refuse, type ServerOptions } from "./options.ts";
import { READ, type Rights } from "./rights/rights.ts";
import type { View } from "./rights/views.ts";
import { RunCache } from "./run-cache.ts";
import { RunSlots } from "./run-slots.ts";

/** What the routes share: the assistants, the store, and the ways to find and read a run. */
export class Service {
  readonly container: Container;
  readonly assistants: ReadonlyMap<string, Assistant>;
  readonly slots: RunSlots;
  readonly newIds = new NewIds(() => this.store);
  readonly maxBodyBytes: number;
  private readonly inspections = new RunCache(
    () => this.store,
    async (run) => sameRun(run, await inspectRun(this.store, run.assistantRequestId)),
  );
  private readonly pagers = new RunCache(
    () => this.store,
    async ({ assistantRequestId, invokeId }) => {
      const stored = await this.store.driver.getRun(assistantRequestId);
      if (stored?.invokeId !== invokeId) throw noRun(assistantRequestId);
      return new EventPager(this.store, stored);
    },
  );

  constructor(options: ServerOptions) {
    checkServerOptions(options);
    const { assistants = [], token, maxRuns = 1000, maxBodyBytes = 16 * 1024 * 1024 } = options;
    const { maxRunsPerUser = Math.min(100, Math.ceil(maxRuns / 2)) } = options;
    if (token) rememberSecret(token);
    this.container = options.container ?? assistants[0]?.container ?? container;
    if (!options.container && assistants.some((each) => each.container !== this.container)) {
      throw refuse("A server has one store, but these assistants have different containers. Pass { container }.");
    }
    const placed = (each: Assistant) => (each.container === this.container ? each : each.withContainer(this.container));
    this.assistants = new Map(assistants.map((each) => [each.name, placed(each)]));
    if (this.assistants.size < new Set(assistants).size) throw refuse("Two assistants have the same name. Rename one.");
    this.slots = new RunSlots(this.container, maxRuns, maxRunsPerUser);
    this.maxBodyBytes = maxBodyBytes;
  }

  get store(): EventStore {
    return this.container.eventStore;
  }

  /** Another user's run is one that does not exist. */
  async find(rights: Rights, id: string): Promise<RunInfo> {
    const run = await this.store.getRun(id);
    if (run && rights.owns(run)) return run;
    throw noRun(id);
  }

  /** How much of a run the caller is shown. Throws if they may not read it. */
  async viewOf(rights: Rights, id: string): Promise<View> {
    const run = await this.find(rights, id);
    await rights.require(READ, { run });
    return rights.viewOf(run);
  }

  /** Reads a run without its earlier turns, which only prompts need. */
  async skim(run: RunInfo): Promise<RunInspection> {
    return sameRun(run, await skimRun(this.store, run.assistantRequestId));
  }

  /** Reads a run with its prompts, and keeps it for the next request. */
  async inspect(run: RunInfo): Promise<RunInspection> {
    return (await this.inspections.get(run)).refresh();
  }

  eventsOf(run: RunInfo): Promise<EventPager> {
    return this.pagers.get(run);
  }

  /** A child run is driven by its parent. */
  codeFor({ assistant, parentId }: RunInfo): Assistant | undefined {
    return parentId === undefined ? this.assistants.get(assistant) : undefined;
  }

  requireCode(run: RunInfo): Assistant {
    const assistant = this.codeFor(run);
    if (assistant) return assistant;
    const problem =
      run.parentId === undefined
        ? `needs the code of assistant ${quote(run.assistant)}, which this server lacks`
        : `is a child run. Act on its parent, ${quote(run.parentId)}`;
    throw new TopicaError("RUN_INCOMPATIBLE", `Run ${quote(run.assistantRequestId)} ${problem}.`);
  }

  named(name: string | undefined): Assistant {
    const [first, second] = this.assistants.values();
    const assistant = name === undefined ? (second ? undefined : first) : this.assistants.get(name);
    if (assistant) return assistant;
    const known = `This server has ${[...this.assistants.keys()].map(quote).join(", ") || "no assistants"}.`;
    if (name === undefined && second) throw new TopicaError("INVALID_ARGUMENT", `Say which assistant to run. ${known}`);
    throw new TopicaError(
      "ASSISTANT_NOT_FOUND",
      name === undefined ? known : `There is no assistant ${quote(name)}. ${known}`,
    );
  }
}

const noRun = (id: string) => new TopicaError("RUN_NOT_FOUND", `There is no run ${quote(id)}.`);

/** A run may be deleted, and its id given to another user, between the check of a caller's rights and the read. */
function sameRun({ assistantRequestId, invokeId }: RunInfo, read: RunInspection): RunInspection {
  if (read.info.invokeId !== invokeId) throw noRun(assistantRequestId);
  return read;
}
