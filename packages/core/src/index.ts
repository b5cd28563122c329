export { Assistant, type AssistantOptions } from "./assistant/assistant.ts";
export { AssistantBuilder } from "./assistant/assistant-builder.ts";
export { invoke } from "./assistant/invoke-directly.ts";
export type { BusConsumer, BusHandle, EventBus, WakeUp } from "./bus/event-bus.ts";
export type { Cache, CacheSetOptions, CacheStats } from "./cache/cache.ts";
export { InMemoryCache } from "./cache/in-memory-cache.ts";
export { LLMCommand } from "./command/built-in-commands.ts";
export { Command } from "./command/command.ts";
export { Container, container, type TraceOptions } from "./container/container.ts";
export { type Dependency, dependency } from "./container/dependency.ts";
export type { Observer } from "./container/observers.ts";
export type { Settings } from "./container/settings.ts";
export type { ConversationInfo, ListConversationsOptions } from "./conversation/conversation-list.ts";
export type { ConversationMessage, GetMessagesOptions } from "./conversation/message-pages.ts";
export { Builder } from "./definition/builder.ts";
export type { SpanKind } from "./definition/component.ts";
export { checkDeploy } from "./deploy/check-deploy.ts";
export type { ErrorRecord } from "./errors/error-record.ts";
export { type ErrorCode, TopicaError } from "./errors/topica-error.ts";
export { causesOf } from "./events/causes.ts";
export type { StoredEvent } from "./events/entry.ts";
export type { EventType, InvokeContext, ToolChoice, TopicaEvent, WhenBusy } from "./events/event.ts";
export { diffRuns } from "./inspect/diff.ts";
export { exportRun } from "./inspect/export-run.ts";
export { importRun, readExport } from "./inspect/import-run.ts";
export type { Explanation, RunDiff, RunStats, Step, StepDetail, TopicValue } from "./inspect/reports.ts";
export { inspectRun, type RunInspection } from "./inspect/run-inspection.ts";
export { runStats } from "./inspect/stats.ts";
export {
  type AnyLLM,
  type HistoryLimit,
  LLM,
  type LLMOptions,
  type ModelReply,
  type ModelRequest,
  type Prices,
} from "./llm/llm.ts";
export { LLMBuilder, type LLMInput, type LLMOutput } from "./llm/llm-builder.ts";
export type { Prepare } from "./llm/prepare.ts";
export { loadAssistant } from "./load/load-assistant.ts";
export type { LoadOptions } from "./load/load-options.ts";
export {
  type ContentPart,
  hasNoToolCalls,
  hasToolCalls,
  type Message,
  type MessageSource,
  type TokenLogprob,
  type ToolCall,
  textOf,
} from "./messages/message.ts";
export type { Approval, IncludedUpdates, RunResult, RunStatus, Update, Wait } from "./messages/run-result.ts";
export type { Budget, Usage } from "./messages/usage.ts";
export { Node } from "./node/node.ts";
export { NodeBase, type NodeOptions } from "./node/node-base.ts";
export type { CachePolicy, Middleware } from "./node/policies.ts";
export {
  recordAssistantInvoke,
  recordNodeInvoke,
  recordToolInvoke,
  recordWorkflowInvoke,
} from "./recording/wrappers.ts";
export type { ForkOptions } from "./replay/fork.ts";
export type {
  Commit,
  Lease,
  NewRun,
  PostResult,
  RunQuery,
  StoreDriver,
  StoredRun,
  StoredTurn,
} from "./store/contract.ts";
export type { ConversationDriver, TurnLink, TurnNode } from "./store/conversation-driver.ts";
export { EventStore, type ListRunsOptions, type RunInfo } from "./store/event-store.ts";
export { InMemoryEventStore } from "./store/in-memory-event-store.ts";
export type { Note } from "./store/notes.ts";
export type { Rating } from "./store/ratings.ts";
export type { Clock } from "./time/clock.ts";
export type { RetryPolicy } from "./time/retry.ts";
export { FunctionCallTool, type FunctionSource } from "./tool/function-call-tool.ts";
export { FunctionTool, type ToolFunction } from "./tool/function-tool.ts";
export { type LlmFunction, llmFunction } from "./tool/llm-function.ts";
export type { NodeContext } from "./tool/node-context.ts";
export type { RunInput, Runnable } from "./tool/runnable.ts";
export { type FunctionSpec, Tool, type ToolOptions, type ToolResult } from "./tool/tool.ts";
export { ErrorTopic, type NodeError } from "./topic/error-topic.ts";
export { allOf, anyOf, collect, type Source, type Subscription } from "./topic/subscription.ts";
export { SubscriptionBuilder } from "./topic/subscription-builder.ts";
export {
  type Addressed,
  type AnyTopic,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  OutputTopic,
  Topic,
} from "./topic/topic.ts";
export type { Schema } from "./values/schema.ts";
export type { Schedule } from "./worker/schedule.ts";
export { Worker, type WorkerOptions } from "./worker/worker.ts";
export { EventDrivenWorkflow, type WorkflowMiddleware } from "./workflow/event-driven-workflow.ts";
export type { Manifest } from "./workflow/manifest.ts";
export type { Run } from "./workflow/run.ts";
export type { FollowOptions, InvokeOptions, RegenerateOptions, ResumeOptions } from "./workflow/run-options.ts";
