import type { Assistant } from "../assistant/assistant.ts";
import { replayIgnoring } from "../assistant/replay.ts";
import type { RunLog } from "../control/run-log.ts";
import { quote } from "../errors/topica-error.ts";
import type { TopicaEvent } from "../events/event.ts";
import type { MadeCall } from "../replay/made-calls.ts";
import type { EventStore } from "../store/event-store.ts";
import type { FunctionCallTool } from "../tool/function-call-tool.ts";
import { functionNamed } from "../tool/llm-function.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { upgradeEvents } from "../workflow/upgrade.ts";

/** Each check returns why new code cannot continue an unfinished run, or nothing. */

/** A call that waits is decided anew once it is answered, so it never runs if its function is gone or refuses it. */
export async function waitingCallProblem(log: RunLog, workflow: EventDrivenWorkflow): Promise<string | undefined> {
  for (const { type, name: node, detail, value } of upgradeEvents(log.entries, workflow)) {
    if (type !== "WaitOpened" || !log.summary.waits.has(detail.waitId)) continue;
    if (detail.child || (detail.kind !== "approval" && detail.kind !== "client")) continue;
    const call = value?.copy() as MadeCall;
    const tool = workflow.nodes.get(node)?.options.command?.tool as Partial<FunctionCallTool> | undefined;
    const target = functionNamed(tool?.functions ?? [], call.name);
    // The functions of a dependency, or of a tool that is not a FunctionCallTool, are known only at run time.
    if (!tool?.functions || (!target && tool.runTimeFunctions?.length)) continue;
    if (!target) return `A call of ${quote(call.name)} waits, and node ${quote(node)} no longer has that function.`;
    const { problem } = await target.parse(call.arguments);
    if (problem !== undefined)
      return `A call of ${quote(call.name)} waits, and its arguments no longer fit: ${problem}`;
  }
  return undefined;
}

/** The log holds what a schema made of a value, which that schema itself may refuse. So only changed ones are asked. */
export async function storedValueProblem(log: RunLog, workflow: EventDrivenWorkflow): Promise<string | undefined> {
  const schemasOf = (topics: readonly { name: string; schema?: unknown }[] = []) =>
    new Map(topics.map(({ name, schema }) => [name, JSON.stringify(schema)]));
  const [before, after] = [schemasOf((await log.manifest())?.topics), schemasOf(workflow.graph.manifest.topics)];
  for (const { type, name, detail, value } of log.entries) {
    const isTimer = type === "WaitOpened" && detail.kind === "timer" && !detail.child;
    const topic = type === "PublishToTopic" ? name : isTimer ? detail.topic : undefined;
    const now = topic === undefined ? undefined : workflow.topicKnownAs(topic);
    // What a topic's `upgrade` gives has been checked.
    if (!now || now.upgrade || before.get(topic ?? "") === after.get(now.name)) continue;
    const { problem } = now.parse(value?.peek());
    if (problem !== undefined) return `A stored value on topic ${quote(topic)} no longer fits its schema: ${problem}.`;
  }
  return undefined;
}

/** Replays a run up to where it stands. Another prompt is no obstacle, since the model's answer is committed. */
export async function replayProblem(
  log: RunLog,
  assistant: Assistant,
  recorded: readonly string[],
): Promise<string | undefined> {
  const { assistantRequestId } = log.run;
  const events = await eventsWithChildren(log.store, assistantRequestId);
  // The run was deleted a moment ago, or it was answered by the turn that its message joined.
  if (events.length === 0 || log.summary.joinedRun !== undefined) return undefined;
  const ran = recorded.filter(
    (node) =>
      assistant.workflow.nodes.has(node) ||
      events.some(({ eventType, name }) => eventType === "NodeInvoke" && name === node),
  );
  const { difference } = await replayIgnoring("prompt", assistant, events, { assistantRequestId, recorded: ran });
  return difference && `Its replay differs. ${difference.message}`;
}

async function eventsWithChildren(store: EventStore, runId: string): Promise<TopicaEvent[]> {
  const logs = [await store.getAgentEvents(runId)];
  for (const child of await store.driver.findRuns({ parentId: runId }))
    logs.push(await eventsWithChildren(store, child.assistantRequestId));
  return logs.flat();
}
