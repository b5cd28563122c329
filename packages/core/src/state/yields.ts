/** Counts what one invocation has published value by value, through all its attempts. */
export class Yields {
  count = 0;
  private forAll = 0;
  private readonly addressed = new Map<string, number>();

  add(topic: string | undefined): void {
    this.count++;
    if (topic === undefined) this.forAll++;
    else this.addressed.set(topic, (this.addressed.get(topic) ?? 0) + 1);
  }

  /** How many values a topic has been offered. The next one opens the branch with that number. */
  offeredTo(topic: string): number {
    return this.forAll + (this.addressed.get(topic) ?? 0);
  }
}
