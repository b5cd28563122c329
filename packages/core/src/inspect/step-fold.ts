import type { ErrorRecord } from "../errors/error-record.ts";
import type { Entry } from "../events/entry.ts";
import type { CallChoice } from "../events/event.ts";
import type { Usage } from "../messages/usage.ts";
import type { Payload } from "../values/payload.ts";
import type { StepCall, StepStatus, TopicValue } from "./reports.ts";

export interface CallRecord {
  readonly kind: StepCall["kind"];
  readonly name: string;
  /** Pairs an invoke with its end. */
  readonly key?: string;
  readonly start: number;
  readonly input?: Payload | undefined;
  readonly prepared?: CallChoice | undefined;
  readonly trimmed?: true | undefined;
  readonly summary?: true | undefined;
  /** Absent while it is open. */
  status?: StepStatus | undefined;
  end?: number | undefined;
  output?: Payload | undefined;
  failure?: ErrorRecord | undefined;
  usage?: Partial<Usage> | undefined;
}

export interface ValueRecord extends Omit<TopicValue, "step" | "data"> {
  readonly step: StepRecord | undefined;
  /** For an answer or a signal: the value that waited for it. */
  readonly asked: ValueRecord | undefined;
  readonly payload: Payload | undefined;
}

export interface StepRecord {
  readonly index: number;
  readonly id: string;
  readonly node: string;
  readonly start: number;
  readonly startedAt: number;
  readonly input: Payload | undefined;
  readonly inputs: readonly ValueRecord[];
  readonly calls: CallRecord[];
  readonly published: ValueRecord[];
  readonly logs: Entry<"Log">[];
  /** The open waits that it is parked on. */
  waits: number;
  attempts: number;
  attemptStart: number;
  failures: number;
  changedAt: number;
  /** Absent during an attempt. */
  status?: StepStatus | undefined;
  end?: number | undefined;
  endedAt?: number | undefined;
  source?: "cache" | "fork";
  output?: Payload | undefined;
  failure?: ErrorRecord | undefined;
}

/** A run as steps and the values between them: a fold over its events that needs no workflow. */
export class StepFold {
  readonly steps: StepRecord[] = [];
  readonly byId = new Map<string, StepRecord>();
  readonly topics = new Map<string, ValueRecord[]>();
  readonly outputs: ValueRecord[] = [];
  /** The steps that are over, in the order that they ended. */
  readonly ended: StepRecord[] = [];
  sequence = 0;
  private readonly waits = new Map<string, Entry<"WaitOpened">["detail"]>();

  apply(event: Entry): void {
    this.sequence++;
    if (event.type === "NodeInvoke") this.begin(event);
    if (event.type === "PublishToTopic") this.publish(event);
    if (event.type === "WaitOpened") this.waits.set(event.detail.waitId, event.detail);
    const place = event.type === "WaitClosed" ? this.waits.get(event.detail.waitId) : event.detail;
    const { invocationId = "", unit } = Object(place) as { invocationId?: string; unit?: string };
    const step = this.byId.get(invocationId);
    if (!step) return;
    step.changedAt = this.sequence;
    if (unit !== undefined && event.type === "WaitOpened") step.waits++;
    if (unit !== undefined && event.type === "WaitClosed") step.waits--;
    if (event.type === "NodeRespond" || event.type === "NodeFailed") this.finish(step, event);
    else applyWithin(step, event);
  }

  private begin({ name, detail, value, timestamp }: Entry<"NodeInvoke">): void {
    const { invocationId: id, inputs = [], attempt = 1 } = detail;
    if (id === undefined) return;
    const known = this.byId.get(id);
    if (known) {
      const { attempts, attemptStart: start, end, failure } = known;
      if (failure)
        known.calls.push({ kind: "attempt", name: `attempt ${attempts}`, status: "failed", start, end, failure });
      known.attempts = attempt;
      known.attemptStart = timestamp;
      known.status = known.end = known.endedAt = known.failure = undefined;
      return;
    }
    const step: StepRecord = {
      index: this.steps.length,
      id,
      node: name,
      start: timestamp,
      startedAt: this.sequence,
      input: value,
      inputs: inputs.flatMap(([topic, offset]) => this.topics.get(topic)?.[offset] ?? []),
      calls: [],
      published: [],
      logs: [],
      waits: 0,
      attempts: attempt,
      attemptStart: timestamp,
      failures: 0,
      changedAt: this.sequence,
    };
    this.steps.push(step);
    this.byId.set(id, step);
  }

  private finish(step: StepRecord, event: Entry<"NodeRespond" | "NodeFailed">): void {
    step.end = event.timestamp;
    for (const call of step.calls) if (!call.status) Object.assign(call, { status: "stopped", end: event.timestamp });
    if (event.type === "NodeRespond") {
      step.status = "done";
      step.output = event.value;
      this.ended.push(step);
    } else {
      step.failure = event.detail.error;
      step.status = statusAfter(step.failure);
      if (step.status === "failed") step.failures++;
      if (event.detail.retryAt !== undefined) step.status = "waiting";
    }
    if (step.status !== "waiting") step.endedAt = this.sequence;
  }

  private publish({ name: topic, detail, value: payload }: Entry<"PublishToTopic">): void {
    const wait = this.waits.get(detail.waitId ?? "");
    const timer = wait?.kind === "timer" ? wait.invocationId : undefined;
    const step = this.byId.get(detail.invocationId ?? timer ?? "");
    const asked = wait?.cause && this.topics.get(wait.cause[0])?.[wait.cause[1]];
    const value = { topic, sequence: this.sequence, role: detail.role, step, asked, payload };
    const values = this.topics.get(topic);
    if (values) values.push(value);
    else this.topics.set(topic, [value]);
    step?.published.push(value);
    if (detail.role === "output") this.outputs.push(value);
  }
}

const statusAfter = ({ code }: ErrorRecord): StepStatus =>
  code === "BRANCH_ABORTED" || code === "RUN_CANCELLED" ? "stopped" : "failed";

function applyWithin(step: StepRecord, event: Entry): void {
  const { name, value, timestamp } = event;
  switch (event.type) {
    case "ToolInvoke": {
      const { model, call, unit = "", trimmed, summary } = event.detail;
      const kind = model === undefined ? (call ? "function" : "tool") : "model";
      const key = `${unit} ${name}`;
      // A call that is made again while it is open was lost with its process.
      const lost = step.calls.findLast((each) => each.key === key && !each.status && each.start < step.attemptStart);
      if (lost) Object.assign(lost, { status: "stopped", end: step.attemptStart });
      step.calls.push({
        kind,
        name: model || name,
        key,
        start: timestamp,
        input: value,
        prepared: event.detail.prepared,
        trimmed,
        summary,
      });
      break;
    }
    case "ToolRespond":
    case "ToolFailed": {
      const key = `${event.detail.unit ?? ""} ${name}`;
      const failure = event.type === "ToolFailed" ? event.detail.error : undefined;
      const status = failure ? statusAfter(failure) : "done";
      const call = step.calls.findLast((each) => each.key === key && !each.status);
      if (call) Object.assign(call, { status, end: timestamp, output: value, failure, usage: event.detail.usage });
      break;
    }
    case "ChildRunStarted":
      step.calls.push({ kind: "child", name: event.detail.childId, start: timestamp });
      break;
    case "ChildRunSettled": {
      const { childId, status, usage } = event.detail;
      const call = step.calls.findLast((each) => each.kind === "child" && each.name === childId);
      const ended = status === "completed" ? "done" : status === "cancelled" ? "stopped" : "failed";
      if (call) call.usage = usage;
      if (call && status !== "waiting") Object.assign(call, { status: ended, end: timestamp, output: value });
      break;
    }
    case "CacheHit":
    case "StepReused":
      step.source = event.type === "CacheHit" ? "cache" : "fork";
      break;
    case "TextStopped":
      step.output = value;
      break;
    case "Log":
      step.logs.push(event);
      break;
    default:
  }
}

export const tokensOf = (calls: readonly CallRecord[]): number =>
  calls.reduce((sum, { usage }) => sum + (usage?.inputTokens ?? 0) + (usage?.outputTokens ?? 0), 0);
