import type { ErrorRecord } from "../errors/error-record.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { Payload } from "../values/payload.ts";
import type { Step, StepCall, StepDetail, StepStatus, TopicValue } from "./reports.ts";
import { type CallRecord, type StepRecord, tokensOf, type ValueRecord } from "./step-fold.ts";

/** What a step's view needs to know of its run. */
export interface Standing {
  readonly status: RunStatus;
  readonly createdAt: number;
}

const ERROR_LENGTH = 200;

export function statusOf(step: StepRecord, run: Pick<Standing, "status">): StepStatus {
  if (step.status && step.status !== "waiting") return step.status;
  if (run.status === "running") return step.status ?? (step.waits > 0 ? "waiting" : "running");
  return run.status === "waiting" || run.status === "queued" || (step.waits > 0 && run.status === "failed")
    ? "waiting"
    : "stopped";
}

function timed(
  { start, end, failure }: { start: number; end?: number | undefined; failure?: ErrorRecord | undefined },
  tokens: number,
  { createdAt }: Standing,
) {
  // Clocks of different processes may disagree.
  const from = Math.max(0, start - createdAt);
  return {
    start: from,
    ...(end !== undefined && { end: Math.max(from, end - createdAt) }),
    ...(tokens > 0 && { tokens }),
    ...(failure && { error: failure.message.slice(0, ERROR_LENGTH) }),
  };
}

function callView(call: CallRecord, step: StepRecord, run: Standing): StepCall {
  const { kind, name, status = statusOf(step, run) } = call;
  return { kind, name, status, ...timed(call, tokensOf([call]), run) };
}

export function stepView(step: StepRecord, run: Standing): Step {
  const { index, id, node, startedAt, endedAt, attempts, source, inputs, calls } = step;
  const plain = calls.length === 0 || (calls.length === 1 && calls[0]?.kind === "tool");
  return {
    index,
    id,
    node,
    status: statusOf(step, run),
    ...timed(endedAt === undefined ? { ...step, end: undefined } : step, tokensOf(calls), run),
    queuedAt: inputs.reduce((last, { sequence }) => Math.max(last, sequence), 0) || startedAt,
    startedAt,
    ...(endedAt !== undefined && { endedAt }),
    causes: [...new Set(inputs.flatMap((value) => (value.step ?? value.asked?.step)?.index ?? []))],
    ...(attempts > 1 && { attempts }),
    ...(source && { source }),
    ...(!plain && { calls: calls.map((call) => callView(call, step, run)) }),
  };
}

function values({ input, output, failure }: Pick<CallRecord, "input" | "output" | "failure">) {
  return {
    ...(input && { input: input.copy() }),
    ...(output && { output: output.copy() }),
    ...(failure && { failure: structuredClone(failure) }),
  };
}

export function stepDetail(step: StepRecord, run: Standing): StepDetail {
  const log = (time: number, message: string, value: Payload | undefined) => ({
    time: Math.max(0, time - run.createdAt),
    message,
    ...(value && { data: value.copy() }),
  });
  return {
    ...stepView(step, run),
    input: undefined,
    ...values(step),
    calls: step.calls.map((call) => ({
      ...callView(call, step, run),
      ...values(call),
      ...(call.usage && { usage: { ...call.usage } }),
      ...(call.trimmed && { trimmed: call.trimmed }),
      ...(call.prepared && { prepared: structuredClone(call.prepared) }),
      ...(call.summary && { summary: call.summary }),
    })),
    published: step.published.map(valueView),
    logs: step.logs.map(({ timestamp, detail, value }) => log(timestamp, detail.message, value)),
  };
}

export function valueView({ topic, sequence, role, step, payload }: ValueRecord): TopicValue {
  return {
    topic,
    sequence,
    ...(role && { role }),
    ...(step && { step: { index: step.index, id: step.id, node: step.node } }),
    data: payload?.copy(),
  };
}
