import { systemClock } from "./clock.ts";

/** A fixed number of places, such as a worker's for its runs. They are given in the order they were asked for. */
export class Slots {
  private readonly takers = new Set<(given: boolean) => void>();
  private readonly watchers: (() => void)[] = [];
  private closed = false;

  constructor(private free: number) {}

  /** Resolves when a slot is free, without taking it. */
  async room(): Promise<void> {
    if (this.free < 1 && !this.closed) await new Promise<void>((resolve) => this.watchers.push(resolve));
  }

  /** Says whether it got a slot, before its patience ran out or the slots were closed. */
  async take(patienceMs?: number): Promise<boolean> {
    if (this.closed) return false;
    if (this.free >= 1) return this.free-- > 0;
    return new Promise((resolve) => {
      const answer = (given: boolean) => {
        this.takers.delete(answer);
        cancel?.();
        resolve(given);
      };
      const cancel = patienceMs === undefined ? undefined : systemClock.schedule(patienceMs, () => answer(false));
      this.takers.add(answer);
    });
  }

  giveBack(): void {
    const [next] = this.takers;
    if (next) next(true);
    else this.free++;
    // Also when a taker got it, or a long sweep would shut the bus out. The last to watch lost the last race for a slot.
    for (const watcher of this.watchers.splice(0).reverse()) watcher();
  }

  close(): void {
    this.closed = true;
    for (const answer of [...this.takers]) answer(false);
    for (const watcher of this.watchers.splice(0)) watcher();
  }
}
