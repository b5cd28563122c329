import type { Container } from "../container/container.ts";
import type { Launch } from "../engine/new-run.ts";
import { checkId, checkKind, checkOptions, checkRange, isRecord } from "../errors/checks.ts";
import type { Budget } from "../messages/usage.ts";
import { FOLLOW_OPTIONS, type FollowOptions } from "../run/run.ts";
import { encode } from "../values/codec.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { toInput } from "../workflow/run-input.ts";

/** What `resume` takes. */
export interface ResumeOptions extends FollowOptions {
  /** Limits on the run and its child runs. On `resume` it replaces the earlier one. */
  readonly budget?: Budget | undefined;
}

/** What `invoke` and `run` take. */
export interface InvokeOptions extends ResumeOptions {
  /** Runs of one conversation see its earlier turns. Default: a new one. */
  readonly conversationId?: string | undefined;
  /** The run's id. Invoking again with it continues that run. Default: a new one. */
  readonly assistantRequestId?: string | undefined;
  readonly userId?: string | undefined;
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
}

const OPTIONS = ["assistantRequestId", "conversationId", "userId", "metadata", "budget", ...FOLLOW_OPTIONS];

export function checkedBudget(budget: Budget | undefined): Budget | undefined {
  if (budget === undefined) return undefined;
  checkKind("budget", budget, isRecord(budget), "an object, such as { tokens: 100_000 }");
  checkOptions(budget, ["tokens", "modelCalls", "costUsd"], "budget limit");
  checkRange(0, { ...budget });
  return Object.fromEntries(Object.entries(budget).filter(([, limit]) => Number.isFinite(limit)));
}

/** Checks what a caller gave, before anything is stored. */
export function launchOf(
  { workflow, container }: { readonly workflow: EventDrivenWorkflow; readonly container: Container },
  runId: string,
  input: unknown,
  options: InvokeOptions,
): Launch {
  checkKind("The options", options, isRecord(options), "an object, such as { conversationId }");
  checkOptions(options, OPTIONS);
  const { assistantRequestId, conversationId, userId, metadata, budget, signal } = options;
  if (assistantRequestId !== undefined) checkId("assistantRequestId", assistantRequestId);
  if (conversationId !== undefined) checkId("conversationId", conversationId);
  if (userId !== undefined) checkId("userId", userId);
  checkKind("metadata", metadata, isRecord(metadata), "an object");
  return {
    runId,
    fresh: assistantRequestId === undefined,
    input: toInput(workflow, input, container),
    conversationId,
    userId,
    metadata: metadata === undefined ? undefined : encode(metadata, container.settings, "The metadata"),
    opening: budget === undefined ? undefined : { budget: checkedBudget(budget) },
    signal,
  };
}
