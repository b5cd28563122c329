import type { AnyUpdate } from "../messages/run-result.ts";

type Delta = Extract<AnyUpdate, { type: "delta" }>;

/** The updates that a reader has yet to take. Deltas of one invocation merge while they wait, so none pile up. */
export class UpdateQueue {
  private updates: AnyUpdate[] = [];
  private head = 0;
  /** By invocation: its last delta, while that is still in the queue and only deltas have followed. */
  private readonly mergeable = new Map<string, Delta>();

  push(update: AnyUpdate): void {
    if (update.type !== "delta") {
      if (this.mergeable.size > 0) this.mergeable.clear();
    } else {
      const last = this.mergeable.get(update.invocationId);
      if (last?.kind === update.kind) {
        last.text += update.text;
        return;
      }
      this.mergeable.set(update.invocationId, update);
    }
    this.updates.push(update);
  }

  shift(): AnyUpdate | undefined {
    const update = this.updates[this.head];
    if (!update) return undefined;
    if (++this.head === this.updates.length || this.head > 1024 + this.updates.length / 2) {
      this.updates = this.updates.slice(this.head);
      this.head = 0;
    }
    if (update.type === "delta" && this.mergeable.get(update.invocationId) === update)
      this.mergeable.delete(update.invocationId);
    return update;
  }
}
