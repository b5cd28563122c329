import type { Container } from "../container/container.ts";
import { RunLog } from "../control/run-log.ts";
import type { Launch } from "../engine/new-run.ts";
import { checkId, checkKind, checkOptions, checkRange, isRecord } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { WhenBusy } from "../events/event.ts";
import { isMessages } from "../messages/message.ts";
import type { Include } from "../messages/run-result.ts";
import type { Budget } from "../messages/usage.ts";
import { DRIVE_OPTIONS } from "../run/run.ts";
import { encode } from "../values/codec.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { toInput } from "../workflow/run-input.ts";
import type { InvokeOptions, RegenerateOptions } from "../workflow/run-options.ts";

export const WHEN_BUSY: readonly WhenBusy[] = ["overlap", "queue", "reject", "interrupt", "steer"];
export const ONE_OF_WHEN_BUSY = '"overlap", "queue", "reject", "interrupt" or "steer"';

const OPTIONS = [
  "assistantRequestId",
  "conversationId",
  "userId",
  "metadata",
  "budget",
  "whenBusy",
  "replaces",
  "follows",
  ...DRIVE_OPTIONS,
];

export function checkedBudget(budget: Budget | undefined): Budget | undefined {
  if (budget === undefined) return undefined;
  checkKind("budget", budget, isRecord(budget), "an object, such as { tokens: 100_000 }");
  checkOptions(budget, ["tokens", "modelCalls", "costUsd", "steps"], "budget limit");
  checkRange(0, { ...budget });
  return Object.fromEntries(Object.entries(budget).filter(([, limit]) => Number.isFinite(limit)));
}

/** Checks what a caller gave, before anything is stored. */
export function launchOf(
  {
    workflow,
    container,
    whenBusy: usual,
  }: { readonly workflow: EventDrivenWorkflow; readonly container: Container; readonly whenBusy: WhenBusy },
  runId: string,
  input: unknown,
  options: InvokeOptions<Include>,
): Launch {
  checkKind("The options", options, isRecord(options), "an object, such as { conversationId }");
  checkOptions(options, OPTIONS);
  const {
    assistantRequestId,
    conversationId,
    userId,
    metadata,
    budget,
    signal,
    replaces,
    follows,
    whenBusy = usual,
  } = options;
  if (assistantRequestId !== undefined) checkId("assistantRequestId", assistantRequestId);
  if (conversationId !== undefined) checkId("conversationId", conversationId);
  if (userId !== undefined) checkId("userId", userId);
  checkKind("metadata", metadata, isRecord(metadata), "an object");
  checkKind("whenBusy", whenBusy, WHEN_BUSY.includes(whenBusy), ONE_OF_WHEN_BUSY);
  if (replaces !== undefined && follows !== undefined) {
    throw new TopicaError(
      "INVALID_ARGUMENT",
      "A turn either replaces another or follows one. Pass only one of the two.",
    );
  }
  const other = replaces ?? follows;
  // A turn that starts a new conversation has nothing to wait for.
  const mayBeBusy = whenBusy !== "overlap" && (conversationId ?? other) !== undefined;
  return {
    runId,
    fresh: assistantRequestId === undefined,
    input: toInput(workflow, input, container),
    conversationId,
    userId,
    metadata: metadata === undefined ? undefined : encode(metadata, container.settings, "The metadata"),
    opening: { budget: checkedBudget(budget), whenBusy: mayBeBusy ? whenBusy : undefined },
    place: other === undefined ? undefined : { option: replaces === undefined ? "follows" : "replaces", runId: other },
    signal,
  };
}

/** The launch of a turn that stands in place of another, with the same input. */
export async function regenerationOf(
  assistant: Parameters<typeof launchOf>[0],
  runId: string,
  replaces: string,
  options: RegenerateOptions<Include>,
): Promise<Launch> {
  checkOptions(options, ["assistantRequestId", "metadata", "budget", "whenBusy", ...DRIVE_OPTIONS]);
  const { container } = assistant;
  await container.live.starting.get(replaces);
  const { summary, entries, invokeContext } = await RunLog.load(container.eventStore, replaces);
  let input = summary.input?.peek();
  // Messages that joined the turn were part of what it answered.
  for (const { type, value } of entries) {
    const sent = type === "MessageJoined" && !summary.opening.screens ? value?.peek() : undefined;
    if (isMessages(input) && isMessages(sent)) input = [...input, ...sent];
  }
  const { metadata = invokeContext.metadata, budget = summary.budget } = options;
  return { ...launchOf(assistant, runId, input, { ...options, metadata, budget, replaces }), passed: true };
}
