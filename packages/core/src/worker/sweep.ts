import type { Container } from "../container/container.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { StoredRun } from "../store/contract.ts";
import { Alarm } from "../time/alarm.ts";
import type { Slots } from "../time/slots.ts";
import type { AssistantRegistry } from "./assistant-registry.ts";

const PAGE = 1000;
const MAX_LIST = 20_000;

/** Finds in the store what the bus forgot, and serves it as slots come free. */
export class Sweep {
  /** Runs whose owner died, or that another worker passed on. */
  private urgent = new Set<string>();
  /** Runs that are queued or whose timer is due, with the oldest last. */
  private backlog: string[] = [];
  private readonly alarm = new Alarm();
  private looping: Promise<void> | undefined;
  private pumping = false;
  private stopped = false;

  constructor(
    private readonly container: Container,
    private readonly registry: AssistantRegistry,
    private readonly slots: Slots,
    /** Gives the slot back when it is done. */
    private readonly serve: (runId: string) => void,
  ) {}

  async start(): Promise<void> {
    await this.look();
    this.looping = this.loop();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.alarm.ring();
    await this.looping;
  }

  add(runId: string): void {
    if (this.urgent.size < MAX_LIST) this.urgent.add(runId);
    void this.pump();
  }

  private async loop(): Promise<void> {
    const { container } = this;
    while (!this.stopped) {
      const { leaseMs, pollMs } = container.settings;
      // Without a shared bus, this is the only way to hear of runs that other processes queue.
      await this.alarm.sleep(container.hasFleet ? leaseMs / 3 : Math.min(pollMs, leaseMs / 3));
      if (!this.stopped) await this.look().catch(container.observers.report);
    }
  }

  private async look(): Promise<void> {
    // A long queue is not read again while the last reading of it lasts.
    const refill = this.backlog.length === 0;
    const found = await this.find(refill ? undefined : ["running"]);
    const idsOf = (running: boolean) =>
      found.filter(({ status }) => (status === "running") === running).map((run) => run.assistantRequestId);
    this.urgent = new Set([...idsOf(true).reverse(), ...this.urgent]);
    if (refill) this.backlog = idsOf(false);
    void this.pump();
  }

  /** The oldest due runs that this worker may be able to drive, newest first. */
  private async find(statuses: RunStatus[] | undefined): Promise<StoredRun[]> {
    const { container, registry } = this;
    const query = { assistants: registry.names, statuses, dueAt: container.settings.clock.now(), limit: PAGE };
    let found: StoredRun[] = [];
    for (let before: number | undefined; !this.stopped; ) {
      const page = await container.eventStore.driver.findRuns({ ...query, before });
      found = found.concat(page.filter((run) => !registry.lacks(run))).slice(-MAX_LIST);
      if (page.length < PAGE) break;
      before = page.at(-1)?.position;
    }
    return found;
  }

  private async pump(): Promise<void> {
    if (this.pumping) return;
    this.pumping = true;
    while (this.urgent.size + this.backlog.length > 0 && (await this.slots.take())) {
      const [runId = this.backlog.pop() as string] = this.urgent;
      this.urgent.delete(runId);
      this.serve(runId);
    }
    this.pumping = false;
  }
}
