import type { EventBus } from "../bus/event-bus.ts";
import type { Container } from "../container/container.ts";
import { OWNERS_CHANNEL } from "../control/notify.ts";
import { localHandle, type RunHandle } from "../engine/run-handle.ts";
import { Sender } from "./relay-sender.ts";

/** What a reader asks of all owners: deltas from now on, or with `repeat` the text in flight too. */
export type Hello = "follow" | "repeat";

/** How often a reader says that it is still there. */
export const HELLO_MS = 5000;
const FORGET_MS = 3 * HELLO_MS;

const relays = new WeakMap<Container, Relay>();

/** The relay of a container's present bus. */
export function relayOf(container: Container): Relay {
  let relay = relays.get(container);
  if (relay?.bus !== container.eventBus) {
    relay = new Relay(container, container.eventBus);
    relays.set(container, relay);
  }
  return relay;
}

/** Makes this container's drivers receive notifications and readers' greetings from other processes. */
export function listenAsOwner(container: Container): void {
  if (container.hasFleet) relayOf(container).listen().catch(container.observers.report);
}

/** The owners' end: it sends deltas over the bus, and only for runs that someone has asked about. */
class Relay {
  private listening: Promise<unknown> | undefined;
  /** When each run was last asked about, oldest first. A worker that takes one up later sends from its first delta. */
  private readonly asked = new Map<string, number>();
  /** Child runs that were handed to this worker, by the run whose readers hear them. */
  private readonly children = new Map<string, Set<RunHandle>>();
  private readonly senders = new WeakMap<RunHandle, Map<string, Sender>>();

  constructor(
    private readonly container: Container,
    readonly bus: EventBus,
  ) {}

  /** The subscription ends with the bus. */
  listen(): Promise<unknown> {
    this.listening ??= this.bus.subscribe(OWNERS_CHANNEL, this.hear).catch((error) => {
      this.listening = undefined;
      throw error;
    });
    return this.listening;
  }

  /** A worker has taken a run up. */
  add(driver: RunHandle): void {
    const root = driver.summary.opening.audience?.runId;
    for (const runId of [driver.lease.runId, root])
      if (runId && this.isAsked(runId)) this.send(driver, runId, "follow");
    if (root === undefined) return;
    const drivers = this.children.get(root) ?? new Set();
    this.children.set(root, drivers.add(driver));
    void driver.done.then(() => drivers.delete(driver) && drivers.size === 0 && this.children.delete(root));
  }

  private readonly hear = (message: string): void => {
    const { runId, hello } = JSON.parse(message) as { runId: string; hello?: Hello };
    if (hello) this.greeted(runId, hello);
    else this.container.live.notify(runId);
  };

  private greeted(runId: string, hello: Hello): void {
    const { asked } = this;
    asked.delete(runId);
    asked.set(runId, performance.now());
    for (const old of asked.keys()) if (this.isAsked(old) || !asked.delete(old)) break;
    for (const driver of [localHandle(this.container, runId), ...(this.children.get(runId) ?? [])]) {
      if (driver) this.send(driver, runId, hello);
    }
  }

  private isAsked(runId: string): boolean {
    return performance.now() - (this.asked.get(runId) ?? -Infinity) < FORGET_MS;
  }

  private send(driver: RunHandle, runId: string, hello: Hello): void {
    const senders = this.senders.get(driver) ?? new Map<string, Sender>();
    this.senders.set(driver, senders);
    const known = senders.get(runId);
    if (known && hello === "follow") return;
    const sender = known ?? new Sender(this.container, driver, runId, () => this.isAsked(runId));
    senders.set(runId, sender);
    if (known) driver.feed.repeat(sender);
    else driver.feed.listen(sender);
    sender.committed();
  }
}
