import type { NodePlan } from "../workflow/graph.ts";
import type { Match } from "./lineage.ts";
import type { PendingPublisher } from "./pending-work.ts";

export interface Delivery {
  readonly match: Match;
  readonly work: PendingPublisher | undefined;
}

/** A node's deliveries that have not started, oldest first. */
export class NodeQueue {
  /** Invocations so far. */
  started = 0;
  /** Invocations that have started and not ended. */
  open = 0;
  private deliveries: Delivery[] = [];
  private head = 0;

  constructor(readonly node: NodePlan) {}

  get size(): number {
    return this.deliveries.length - this.head;
  }

  get next(): Delivery | undefined {
    return this.deliveries[this.head];
  }

  push(delivery: Delivery): void {
    this.deliveries.push(delivery);
  }

  /** Takes the delivery of these values. It is the oldest, unless the workflow has changed since it was recorded. */
  take(inputs: readonly (readonly [topic: string, offset: number])[]): Delivery | undefined {
    const same = ({ match: { values } }: Delivery) =>
      values.length === inputs.length &&
      values.every(({ topic, offset }, at) => inputs[at]?.[0] === topic && inputs[at][1] === offset);
    const { next } = this;
    if (next && same(next)) {
      if (++this.head * 2 >= this.deliveries.length) this.replace(this.deliveries.slice(this.head));
      return next;
    }
    const found = this.deliveries.slice(this.head).find(same);
    if (found) this.remove((delivery) => delivery === found);
    return found;
  }

  remove(test: (delivery: Delivery) => boolean): Delivery[] {
    const left = this.deliveries.slice(this.head);
    this.replace(left.filter((delivery) => !test(delivery)));
    return left.filter(test);
  }

  private replace(deliveries: Delivery[]): void {
    this.deliveries = deliveries;
    this.head = 0;
  }
}
