import type { Budget, Usage } from "@topica/core";
import { addUsage, noUsage } from "@topica/core/internal";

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

  constructor(private readonly budget: Budget = {}) {}

  add(usage: Partial<Usage>): void {
    addUsage(this.total, usage);
  }

  /** The rest of the budget. It throws if any of its limits is reached. */
  left(): Budget {
    const { inputTokens, outputTokens, modelCalls, costUsd } = this.total;
    const used = { tokens: inputTokens + outputTokens, modelCalls, costUsd };
    const left = Object.entries(this.budget).map(
      ([name, limit]) => [name, limit - used[name as keyof Budget]] as const,
    );
    if (left.some(([, rest]) => rest <= 0)) throw new BudgetUsedUp();
    return Object.fromEntries(left);
  }
}
