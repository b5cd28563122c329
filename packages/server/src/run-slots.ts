import { type Container, type Run, TopicaError } from "@topica/core";
import { isDrivenHere } from "@topica/core/runtime";

/** A run that is being started, or that this server has begun to drive. */
interface Slot {
  readonly userId: string | undefined;
  runId?: string;
}

/** Limits how many runs a server drives at once, in all and for one user. A run that sleeps until a timer does not count. */
export class RunSlots {
  private readonly slots = new Set<Slot>();

  constructor(
    private readonly container: Container,
    private readonly max: number,
    private readonly maxPerUser: number,
  ) {}

  /** Begins a run for a caller if there is room, and resolves once the store has accepted it. */
  async drive(userId: string | undefined, begin: () => Run): Promise<Run> {
    const tooMany = (text: string) => new TopicaError("TOO_MANY_RUNS", `${text} Try again shortly.`);
    const { slots, max, maxPerUser } = this;
    if (userId !== undefined && this.isFull(maxPerUser, (slot) => slot.userId === userId))
      throw tooMany(`You have ${maxPerUser} runs under way, the limit for one user (maxRunsPerUser).`);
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

  private isFull(limit: number, counts: (slot: Slot) => boolean): boolean {
    if (this.slots.size < limit) return false;
    const awake = [...this.slots].filter(
      (slot) => counts(slot) && (slot.runId === undefined || isDrivenHere(this.container, slot.runId)),
    );
    // Several requests may follow one run.
    return new Set(awake.map((slot) => slot.runId ?? slot)).size >= limit;
  }
}
