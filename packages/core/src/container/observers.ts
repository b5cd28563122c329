import type { ErrorRecord } from "../errors/error-record.ts";
import type { InvokeContext } from "../events/event.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { Usage } from "../messages/usage.ts";
import { metricsObserver } from "./metrics.ts";

interface OfRun {
  readonly assistant: string;
  readonly invokeContext: InvokeContext;
}

/** Hooks for what this process commits. Each is called after the commit, and one that throws affects no run. */
export interface Observer {
  /** A run changed its status. */
  onRun?(
    change: OfRun & {
      readonly status: RunStatus;
      readonly error?: ErrorRecord;
      /** How long it had been queued, or its timer due, when this process took it up. */
      readonly queuedMs?: number;
      /** The process that had it before died. */
      readonly takeover?: true;
    },
  ): void;
  /** An attempt at a node ended, with an `error` if it failed. */
  onStep?(
    step: OfRun & {
      readonly node: string;
      readonly invocationId: string;
      readonly durationMs: number;
      readonly error?: ErrorRecord;
    },
  ): void;
  onModelCall?(call: OfRun & { readonly model: string; readonly usage: Partial<Usage> }): void;
  /**
   * Receives background errors, which have no caller: from a lease renewal, the bus, the cache, a worker's run or a
   * hook.
   */
  onError?(error: unknown): void;
}

export class Observers {
  private readonly all = new Set<Observer>();

  get any(): boolean {
    return this.all.size > 0 || metricsObserver() !== undefined;
  }

  add(observer: Observer): () => void {
    this.all.add(observer);
    return () => void this.all.delete(observer);
  }

  tell(call: (observer: Observer) => unknown): void {
    for (const observer of [...this.all, metricsObserver()]) {
      if (observer) new Promise((resolve) => resolve(call(observer))).catch(this.report);
    }
  }

  readonly report = (error: unknown): void => {
    for (const observer of this.all) new Promise((resolve) => resolve(observer.onError?.(error))).catch(() => {});
  };
}
