import { type Container, type Run, TopicaError } from "@topica/core";
import { isDrivenHere } from "@topica/core/runtime";

/** Limits how many runs a server drives at once. A run that sleeps until a timer takes no slot. */
export class RunSlots {
  private starting = 0;
  private readonly started = new Set<Run>();

  constructor(
    private readonly container: Container,
    private readonly max: number,
  ) {}

  /** Begins a run if there is room, and resolves once the store has accepted it. */
  async drive(begin: () => Run): Promise<Run> {
    if (this.starting + this.started.size >= this.max && this.starting + this.awake() >= this.max) {
      throw new TopicaError(
        "TOO_MANY_RUNS",
        `The server is driving ${this.max} runs, its limit (maxRuns). Try again shortly.`,
      );
    }
    this.starting++;
    try {
      const run = begin();
      await run.accepted();
      this.started.add(run);
      // How it ends is in the log, for whoever asks.
      const release = () => this.started.delete(run);
      run.result().then(release, release);
      return run;
    } finally {
      this.starting--;
    }
  }

  private awake(): number {
    const ids = new Set([...this.started].map(({ assistantRequestId }) => assistantRequestId));
    return [...ids].filter((id) => isDrivenHere(this.container, id)).length;
  }
}
