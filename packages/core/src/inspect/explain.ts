import { isFree } from "../container/lease-token.ts";
import { quote } from "../errors/topica-error.ts";
import { type RunSummary, toWait } from "../events/run-summary.ts";
import type { Wait } from "../messages/run-result.ts";
import { describeStall, stalls } from "../state/idle.ts";
import type { RunState } from "../state/run-state.ts";
import type { StoredRun } from "../store/contract.ts";
import type { Explanation } from "./reports.ts";
import type { StepRecord } from "./step-fold.ts";
import { statusOf } from "./step-views.ts";

const MAX_WAITS_TOLD = 20;

/**
 * Says why a run stands where it does. A run that was recorded without a workflow has no `state`. `ahead` are the busy
 * turns of its conversation that it is queued behind.
 */
export function explain(
  run: StoredRun,
  summary: RunSummary,
  steps: readonly StepRecord[],
  state: RunState | undefined,
  ahead: readonly StoredRun[],
): Explanation {
  const { status } = run;
  const { error } = summary;
  const waiting = summary.openWaits().map(toWait);
  const hasNoFuture = status === "cancelled" || summary.joinedRun !== undefined;
  const halfMet = state && !hasNoFuture ? stalls(state) : [];
  const ready = hasNoFuture ? [] : [...(state?.ready ?? [])];
  const queued = ready.map(({ node, size }) => ({ node: node.name, count: size }));
  const open = steps.filter((step) => step.endedAt === undefined && statusOf(step, run) !== "stopped");
  const running = new Map<string, number>();
  for (const step of open)
    if (statusOf(step, run) === "running") running.set(step.node, (running.get(step.node) ?? 0) + 1);
  const reasons = [
    describeQueue(summary, ahead) ?? headline(run, summary),
    ...[...running].map(([node, count]) => `Node ${quote(node)} has ${counted(count, "step")} running.`),
    ...open
      .filter(({ failure }) => failure)
      .slice(0, MAX_WAITS_TOLD)
      .map(
        ({ node, attempts, failure }) =>
          `Node ${quote(node)} will try again. Attempt ${attempts} failed: ${failure?.message}`,
      ),
    ...waiting.slice(0, MAX_WAITS_TOLD).map(describeWait),
    ...(waiting.length > MAX_WAITS_TOLD
      ? [`${counted(waiting.length - MAX_WAITS_TOLD, "more wait")} not listed.`]
      : []),
    ...(summary.awaitsWorkers() && status === "waiting"
      ? ["It waits for child runs that are queued for workers."]
      : []),
    ...halfMet.map(describeStall).filter((sentence) => !error?.message.includes(sentence)),
    ...queued.map(({ node, count }) => `Node ${quote(node)} has ${counted(count, "input")} yet to start on.`),
  ];
  return { status, reasons, ...(error && { error: structuredClone(error) }), waiting, halfMet, queued };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function describeQueue({ opening }: RunSummary, ahead: readonly StoredRun[]): string | undefined {
  const [first] = ahead;
  if (!first) return undefined;
  const others = ahead.length > 1 ? ` and ${counted(ahead.length - 1, "more turn")}` : "";
  const steering = opening.whenBusy === "steer" ? ", unless the running turn takes its message first" : "";
  return `The turn is queued behind run ${quote(first.assistantRequestId)}${others}. It starts when its conversation is free${steering}.`;
}

function headline(run: StoredRun, { error, outputs, joinedRun, opening, stoppedTexts }: RunSummary): string {
  const { status } = run;
  if (joinedRun !== undefined) return `The turn's message joined run ${quote(joinedRun)}, which has the answer to it.`;
  if (opening.summary) return "The run holds a summary of earlier turns, which its parent made to shorten a prompt.";
  switch (status) {
    case "completed":
      return `The run completed with ${counted(outputs.length, "output")}.`;
    case "running":
      return isFree(run)
        ? "The process that drove the run is gone. Resume it, or start a worker."
        : "The run is running.";
    case "queued":
      return "The run has work to do, and no process is doing it. Resume it, or start a worker.";
    case "waiting":
      return "The run is waiting.";
    case "cancelled":
      return `The run was cancelled.${stoppedTexts.length > 0 ? " The text that it had streamed is kept." : ""}`;
    default:
      return error?.message ?? `The run ${status}.`;
  }
}

function describeWait({ kind, node, data, topic, dueAt }: Wait): string {
  const subject = `Node ${quote(node)}`;
  if (kind === "timer") return `${subject} has set a timer for topic ${quote(topic)}, due at ${dueAt}.`;
  const wanted = {
    approval: `approval to call ${quote(Object(data).name)}`,
    client: `the client to run ${quote(Object(data).name)}`,
    question: `an answer${topic === undefined ? "" : ` on topic ${quote(topic)}`}`,
    signal: `a signal on topic ${quote(topic ?? Object(data).topic)}`,
  }[kind];
  return `${subject} waits for ${wanted}${dueAt === undefined ? "" : `, until ${dueAt}`}.`;
}
