import type { BusHandle } from "../bus/event-bus.ts";
import type { Container } from "../container/container.ts";
import { OWNERS_CHANNEL } from "../control/notify.ts";
import type { RunLog } from "../control/run-log.ts";
import { HELLO_MS, type Hello } from "./relay.ts";
import { type Batch, channelOf } from "./relay-sender.ts";
import type { UpdateBuilder } from "./update-builder.ts";

/** A reader's end of the relay: it asks the run's owners for their deltas, and hears when they commit. */
export class Receiver {
  private heardFrom: string | undefined;
  private greetedAt: number | undefined;
  private readonly terms = new Map<string, number>();
  private handle: Promise<BusHandle> | undefined;

  constructor(
    private readonly container: Container,
    private readonly runId: string,
    private readonly reader: UpdateBuilder,
    private readonly changed: () => void,
  ) {}

  /** Does not wait for the bus: with the bus down, polling the store still ends the run for its reader. */
  greet({ run: { owner }, summary }: RunLog): void {
    const { container, reader, greetedAt } = this;
    // Without a fleet, only the child runs on this process's own worker are out of a reader's hearing.
    if (!container.hasFleet && !summary.opening.queued && !summary.awaitsWorkers()) return;
    const isDeaf = container.hasFleet && owner !== undefined && owner !== this.heardFrom;
    if (greetedAt === undefined || isDeaf || reader.hasGap) this.say("repeat");
    else if (performance.now() - greetedAt > HELLO_MS) this.say("follow");
  }

  close(): void {
    // A subscription that failed was reported then.
    const closed = this.handle?.then(
      (handle) => handle.close(),
      () => {},
    );
    closed?.catch(this.container.observers.report);
  }

  private say(hello: Hello): void {
    const { container, runId, reader } = this;
    const { eventBus, observers } = container;
    reader.relayed = true;
    reader.hasGap = false;
    this.greetedAt = performance.now();
    this.handle ??= eventBus.subscribe(channelOf(runId), this.hear).catch((error) => {
      this.handle = undefined;
      throw error;
    });
    this.handle
      .then(() => eventBus.publish(OWNERS_CHANNEL, JSON.stringify({ runId, hello })))
      .catch((error) => {
        this.greetedAt = undefined;
        if (!container.stopping) observers.report(error);
      });
  }

  private readonly hear = (message: string): void => {
    const { from, owner, term, pieces, changed } = JSON.parse(message) as Batch;
    // An owner that was frozen goes on talking until it learns that the run has moved.
    if (term < (this.terms.get(from) ?? 0)) return;
    this.terms.set(from, term);
    if (from === this.runId) this.heardFrom = owner;
    for (const piece of pieces) this.reader.piece(...piece);
    if (changed || this.reader.hasGap) this.changed();
  };
}
