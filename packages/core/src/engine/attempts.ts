import type { Invocation } from "../state/invocation.ts";
import type { Attempt } from "./attempt.ts";

/**
 * The attempts that are under way, by invocation. A plain Map would do, but V8 keeps the outgrown tables of a busy Map
 * until the next full collection, and with them every attempt that has ended. So it holds boxes, which are emptied.
 */
export class Attempts {
  private readonly boxes = new Map<Invocation, { attempt: Attempt | undefined }>();

  get size(): number {
    return this.boxes.size;
  }

  has(invocation: Invocation): boolean {
    return this.boxes.has(invocation);
  }

  get(invocation: Invocation): Attempt | undefined {
    return this.boxes.get(invocation)?.attempt;
  }

  set(invocation: Invocation, attempt: Attempt): void {
    this.boxes.set(invocation, { attempt });
  }

  delete(invocation: Invocation): void {
    const box = this.boxes.get(invocation);
    if (box) box.attempt = undefined;
    this.boxes.delete(invocation);
  }

  some(test: (attempt: Attempt) => boolean): boolean {
    for (const { attempt } of this.boxes.values()) if (attempt && test(attempt)) return true;
    return false;
  }

  *values(): Generator<Attempt> {
    for (const { attempt } of this.boxes.values()) if (attempt) yield attempt;
  }
}
