/** The tokens and cost of model calls. `inputTokens` includes cached tokens, and `outputTokens` reasoning tokens. */
export interface Usage {
  inputTokens: number;
  outputTokens: number;
  cachedInputTokens: number;
  reasoningTokens: number;
  modelCalls: number;
  /** From the `prices` given to each model; 0 without them. */
  costUsd: number;
  /** Calls whose provider reported no usage. The totals leave their tokens out. */
  unreportedCalls: number;
}

/** Limits on a run and its child runs, checked before each model call or step. */
export interface Budget {
  readonly tokens?: number;
  readonly modelCalls?: number;
  readonly costUsd?: number;
  /** The most node invocations. Retries do not count. */
  readonly steps?: number;
}

export const noUsage = (): Usage => ({
  inputTokens: 0,
  outputTokens: 0,
  cachedInputTokens: 0,
  reasoningTokens: 0,
  modelCalls: 0,
  costUsd: 0,
  unreportedCalls: 0,
});

export function addUsage(total: Usage, more: Partial<Usage>): Usage {
  for (const key of Object.keys(total) as (keyof Usage)[]) total[key] += more[key] ?? 0;
  return total;
}
