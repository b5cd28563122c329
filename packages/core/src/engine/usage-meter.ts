import { TopicaError } from "../errors/topica-error.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { Budget, Usage } from "../messages/usage.ts";

interface LiveChild {
  usage(): Usage;
  stepCount(): number;
}

/** What a run and its child runs have used so far, and the budgets that apply to it. */
export class UsageMeter {
  /** Children that this process drives. They have used more than the parent's log says until they settle. */
  private readonly liveChildren = new Map<string, LiveChild>();

  constructor(
    private readonly summary: RunSummary,
    private readonly parent: UsageMeter | undefined,
  ) {}

  /** Whether this run, or one above it, has a budget. */
  get isBudgeted(): boolean {
    return this.summary.budget !== undefined || (this.parent?.isBudgeted ?? false);
  }

  get hasChildren(): boolean {
    return this.liveChildren.size + this.summary.childUsage.size > 0;
  }

  trackChild(childId: string, child: LiveChild): void {
    this.liveChildren.set(childId, child);
  }

  /** The log now has the child's usage. */
  untrackChild(childId: string): void {
    this.liveChildren.delete(childId);
  }

  total(): Usage {
    if (this.liveChildren.size === 0) return this.summary.usage();
    return this.summary.usage(new Map([...this.liveChildren].map(([id, child]) => [id, child.usage()])));
  }

  steps(): number {
    return this.summary.steps(new Map([...this.liveChildren].map(([id, child]) => [id, child.stepCount()])));
  }

  /** Refuses the step that has just been recorded if it is one more than this run, or one above it, may have. */
  checkSteps(): void {
    const limit = this.summary.budget?.steps;
    if (limit !== undefined) checkLimit("steps", this.steps() - 1, limit);
    this.parent?.checkSteps();
  }

  /** Refuses another model call once the run, or one above it, has used its budget. */
  checkBudget(): void {
    const { budget } = this.summary;
    if (budget) {
      const { inputTokens, outputTokens, modelCalls, costUsd } = this.total();
      checkLimit("tokens", inputTokens + outputTokens, budget.tokens);
      checkLimit("modelCalls", modelCalls, budget.modelCalls);
      checkLimit("costUsd", costUsd, budget.costUsd);
    }
    this.parent?.checkBudget();
  }
}

function checkLimit(name: keyof Budget, used: number, limit: number | undefined): void {
  if (limit === undefined || used < limit) return;
  const text = `The run has used ${used} of its budget of ${limit} (${name}). To go on, call resume(id, { budget }) with a larger one.`;
  throw new TopicaError("BUDGET_EXCEEDED", text, { retryable: false });
}
