import { type EventStore, inspectRun, type RunInfo, type RunInspection } from "@topica/core";
import { sizeOf } from "@topica/core/runtime";

const MAX_SIZE = 64 * 1024 * 1024;
const MAX_RUNS = 16;
const IDLE_MS = 60_000;

/** The runs that were looked at last, so that a look at one step of a long run does not read its whole log again. */
export class Inspections {
  private readonly kept = new Map<string, { readonly run: Promise<RunInspection>; size: number }>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly store: () => EventStore) {}

  async get({ assistantRequestId, invokeId }: RunInfo): Promise<RunInspection> {
    const known = this.kept.get(invokeId);
    const entry = known ?? { run: inspectRun(this.store(), assistantRequestId), size: 0 };
    this.kept.delete(invokeId);
    this.kept.set(invokeId, entry);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.kept.clear(), IDLE_MS).unref();
    try {
      const run = await (known ? (await entry.run).refresh() : entry.run);
      entry.size = sizeOf(run);
      this.trim();
      return run;
    } catch (error) {
      this.kept.delete(invokeId);
      throw error;
    }
  }

  private trim(): void {
    let total = [...this.kept.values()].reduce((sum, { size }) => sum + size, 0);
    for (const [key, { size }] of this.kept) {
      if (this.kept.size === 1 || (total <= MAX_SIZE && this.kept.size <= MAX_RUNS)) return;
      this.kept.delete(key);
      total -= size;
    }
  }
}
