import type { Budget, Usage } from "@topica/core";
import { addUsage, noUsage } from "@topica/core/internal";
import type { PaidCalls } from "@topica/core/runtime";
import type { Checkpoint } from "./checkpoint.ts";

/** The key under which a scorer's arguments hold the report's `Spending`. It survives `{ ...args }`. */
export const SPENDING = Symbol.for("topica.spending");

/** Ends a case as `skipped`. */
export class BudgetUsedUp extends Error {
  constructor() {
    super("The budget was used up.");
  }
}

/** What a report has paid for model calls, over all of its cases. */
export class Spending {
  readonly total = noUsage();

  private unsaved: unknown;
  private hasWarned = false;

  constructor(
    private readonly budget: Budget = {},
    readonly checkpoint?: Checkpoint,
  ) {}

  add(usage: Partial<Usage>): void {
    addUsage(this.total, usage);
    if (this.hasWarned || this.budget.costUsd === undefined || !usage.inputTokens || usage.costUsd) return;
    this.hasWarned = true;
    const text = "A model reported no cost, so the budget's limit in dollars does not count its calls.";
    process.emitWarning(`${text} Add .prices(…) to the model, or limit tokens or calls.`, "TopicaWarning");
  }

  /** The rest of the budget. It throws if any of its limits is reached. */
  left(): Budget {
    if (!this.hasRoom()) throw new BudgetUsedUp();
    return Object.fromEntries(this.rests());
  }

  /** Counts and keeps the model calls of one backtested run. */
  callsOf(runId: string): PaidCalls {
    return {
      recall: (key) => this.checkpoint?.take(`${runId} ${key}`),
      begin: () => {
        const mayCall = this.hasRoom();
        if (mayCall) this.total.modelCalls++;
        return mayCall;
      },
      end: (key, usage, text) => {
        this.add({ ...usage, modelCalls: 0 });
        try {
          if (text !== undefined) this.checkpoint?.add(`${runId} ${key}`, { text, usage });
        } catch (error) {
          // This is called from inside the run, where an error would count as the new code's.
          this.unsaved ??= error;
        }
      },
    };
  }

  /** Throws if an answer could not be written to the checkpoint. */
  throwIfUnsaved(): void {
    if (this.unsaved) throw this.unsaved;
  }

  private hasRoom(): boolean {
    return this.rests().every(([, rest]) => rest > 0);
  }

  private rests(): [string, number][] {
    const { inputTokens, outputTokens, modelCalls, costUsd } = this.total;
    // Usage has no count of steps, so that limit holds for each case.
    const used = { tokens: inputTokens + outputTokens, modelCalls, costUsd, steps: 0 };
    return Object.entries(this.budget).map(([name, limit]) => [name, limit - used[name as keyof Budget]]);
  }
}
