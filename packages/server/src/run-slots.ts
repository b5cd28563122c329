import { type Container, TopicaError } from "@topica/core";
import { isDrivenHere } from "@topica/core/runtime";
import type { AnyRun } from "./streams/narrate.ts";

/** A run that is being started, or that this server has begun to drive. */
interface Slot {
  readonly userId: string | undefined;
  runId?: string;
  /** The run is known not to be a turn that is queued behind another. */
  hasStarted?: boolean;
}

/**
 * Limits how many runs a server drives at once, in all and for one user. A run that sleeps until a timer does not
 * count. A turn that is queued behind another does, since it polls the store and then starts without asking again.
 */
export class RunSlots {
  private readonly slots = new Set<Slot>();

  constructor(
    private readonly container: Container,
    private readonly max: number,
    private readonly maxPerUser: number,
  ) {}

  /** Begins a run for a caller if there is room, and resolves once the store has accepted it. */
  async drive(userId: string | undefined, begin: () => AnyRun): Promise<AnyRun> {
    const tooMany = (text: string) => new TopicaError("TOO_MANY_RUNS", `${text} Try again shortly.`);
    const { slots, max, maxPerUser } = this;
    const isUserFull = () => userId !== undefined && this.isFull(maxPerUser, (slot) => slot.userId === userId);
    if (isUserFull() || this.isFull(max, () => true)) await this.findStarted();
    if (isUserFull()) throw tooMany(`You have ${maxPerUser} runs under way, the limit for one user (maxRunsPerUser).`);
    if (this.isFull(max, () => true)) throw tooMany(`The server is driving ${max} runs, its limit (maxRuns).`);
    const slot: Slot = { userId };
    const release = () => slots.delete(slot);
    slots.add(slot);
    try {
      const run = begin();
      await run.accepted();
      slot.runId = run.assistantRequestId;
      // How it ends is in the log, for whoever asks.
      run.result().then(release, release);
      return run;
    } catch (error) {
      release();
      throw error;
    }
  }

  private async findStarted(): Promise<void> {
    const { container } = this;
    for (const slot of [...this.slots]) {
      if (slot.hasStarted || slot.runId === undefined || isDrivenHere(container, slot.runId)) continue;
      slot.hasStarted = (await container.eventStore.getRun(slot.runId))?.status !== "queued";
    }
  }

  private isFull(limit: number, counts: (slot: Slot) => boolean): boolean {
    if (this.slots.size < limit) return false;
    const awake = [...this.slots].filter(
      (slot) =>
        counts(slot) && (slot.runId === undefined || !slot.hasStarted || isDrivenHere(this.container, slot.runId)),
    );
    // Several requests may follow one run.
    return new Set(awake.map((slot) => slot.runId ?? slot)).size >= limit;
  }
}
