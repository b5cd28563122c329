/**
 * What other workspace packages may do with the runtime beyond its public API. None of it is published.
 * They cannot see a member that is marked internal, so each such need has a function in `access/`.
 */

export { type Backtested, type Behaviour, backtestRun, effectNamesOf, nodeNamesOf } from "./access/backtests.ts";
export {
  abandonWork,
  copyReplacements,
  errorReporterOf,
  isDrivenHere,
  settingsOf,
  skipBackoffs,
} from "./access/containers.ts";
export { inputTopicsOf, refusalBy, rewireNode } from "./access/definitions.ts";
export { callsOf, closeSandbox, sandboxOf } from "./access/evals.ts";
export {
  admissionOf,
  budgetOf,
  errorOf,
  holdingsOf,
  steeringAsSent,
  type Timeline,
  timelineOf,
  waitOf,
} from "./access/inspections.ts";
export { promptOptionsOf, registerConversationalTool } from "./access/prompts.ts";
export { askPerson } from "./access/questions.ts";
export { traceRetrieval } from "./access/retrievals.ts";
export { cursorAt, deletionListenersOf, firstTurnOf, unfinishedTurnsOf } from "./access/stores.ts";
export { cursorBeforeTurn, type Transcript, type TranscriptEntry, TranscriptReader } from "./access/transcripts.ts";
export { functionDependenciesOf, takeOverRun, whenBusyOf } from "./access/turns.ts";
export { checkedBudget } from "./assistant/invoke-options.ts";
export { type ReplayOptions, type ReplayResult, replay } from "./assistant/replay.ts";
export { cancelRun } from "./control/cancel.ts";
export { postAnswer, postSignal } from "./control/requests.ts";
export { refusalIn } from "./errors/refusal.ts";
export { EventPager } from "./inspect/event-pager.ts";
export { formatExport, gatherExport, MAX_EXPORT_BYTES } from "./inspect/export-run.ts";
export { skimRun } from "./inspect/run-inspection.ts";
export { jsonIn } from "./llm/reply.ts";
export type { BacktestRules, PaidCalls, PaidReply } from "./replay/backtest-case.ts";
export type { Difference } from "./replay/difference.ts";
export { keyOf } from "./replay/effect-keys.ts";
export type { MadeCall } from "./replay/made-calls.ts";
export { placeOfCall } from "./run/call-updates.ts";
export { attachRun } from "./run/run.ts";
export { conversationsOf } from "./store/conversation-driver.ts";
export { toRunInfo } from "./store/event-store.ts";
export { toSubscription } from "./topic/subscription.ts";
export { isAddressed } from "./topic/topic.ts";
export { toMermaid } from "./workflow/manifest.ts";
