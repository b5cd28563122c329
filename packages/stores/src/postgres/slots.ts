import { answeredWithin } from "./deadline.ts";

/** Lets a limited number of calls run at once, and the others wait in order. */
export class Slots {
  private readonly waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly timeoutMs: number,
  ) {}

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await this.wait();
    try {
      return await work();
    } finally {
      this.release();
    }
  }

  private async wait(): Promise<void> {
    let admit = () => {};
    const admitted = new Promise<void>((resolve) => {
      admit = resolve;
    });
    this.waiting.add(admit);
    try {
      await answeredWithin(this.timeoutMs, admitted);
    } catch (error) {
      // A slot that was handed over just as the time ran out goes to the next call.
      if (!this.waiting.delete(admit)) this.release();
      throw error;
    }
  }

  private release(): void {
    const [next] = this.waiting;
    if (next) this.waiting.delete(next);
    else this.free++;
    next?.();
  }
}
