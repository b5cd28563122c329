import type { ErrorRecord } from "../errors/error-record.ts";
import { textOf } from "../messages/message.ts";
import type { RunResult, RunStatus, Wait } from "../messages/run-result.ts";
import { addUsage, type Budget, noUsage, type Usage } from "../messages/usage.ts";
import type { HistoryView, Payload } from "../values/payload.ts";
import { type Entry, isRequest, type Request } from "./entry.ts";
import type { EventDetails, InvokeContext } from "./event.ts";

export type OpenWait = Entry<"WaitOpened">;

/** The topics that may take the value which ends a wait. */
export const topicsOf = ({ detail: { topic, alsoOn = [] } }: OpenWait): string[] =>
  topic === undefined ? [] : [topic, ...alsoOn];

export interface Output {
  readonly topic: string;
  readonly value: Payload;
  readonly invocationId: string | undefined;
}

/** What can be said of a run from its events alone, without its workflow: a fold over the log. */
export class RunSummary {
  status: RunStatus = "running";
  error: ErrorRecord | undefined;
  input: Payload | undefined;
  opening: EventDetails["AssistantInvoke"] = {};
  assistant = "";
  workflow = "";
  budget: Budget | undefined;
  /** Takeovers since a step last completed. */
  takeovers = 0;
  /** How often a process has taken the run up. */
  resumes = 0;
  waitsOpened = 0;
  readonly outputs: Output[] = [];
  readonly waits: Map<string, OpenWait> = new Map();
  /** Requests from outside that the owner has not acted on, by event id. */
  readonly inbox = new Map<string, Request>();
  /** Messages of steering turns that no prompt has taken yet, by the `invokeId` of their turn. */
  readonly steering: Map<string, Entry<"MessageSent">> = new Map();
  /** By model node: the view of the earlier turns that this run last trimmed its prompts to. */
  readonly trims: Map<string, HistoryView> = new Map();
  /** What the run had streamed as output when it was cancelled. */
  readonly stoppedTexts: string[] = [];
  /** The run has a `whenBusy` policy, and has neither started nor joined another. */
  awaitsAdmission = false;
  /** The run that took this one's message. */
  joinedRun: string | undefined;
  cancelRequested = false;
  /** The events that start and end function calls and child runs, for readers of live calls. */
  readonly callEvents: Entry[] = [];
  private readonly answered = new Set<string>();
  private readonly ownUsage = noUsage();
  /** What each child run had used when it last settled. */
  readonly childUsage = new Map<string, Usage>();
  private readonly childSteps = new Map<string, number>();
  /** By node: the highest number that one of its steps has had. */
  private readonly stepsOf = new Map<string, number>();

  apply(event: Entry): void {
    switch (event.type) {
      case "AssistantInvoke":
        this.assistant = event.name;
        this.input = event.value;
        this.opening = event.detail;
        this.budget = event.detail.budget;
        this.awaitsAdmission = event.detail.whenBusy !== undefined;
        break;
      case "TurnStarted":
        this.awaitsAdmission = false;
        break;
      case "TurnJoined":
        this.awaitsAdmission = false;
        this.joinedRun = event.detail.runId;
        break;
      case "MessageSent":
        // Once a run has stopped, the message's own turn may start, so this run must never take it.
        if (this.status === "running") this.steering.set(event.detail.from, event);
        else this.status = "queued";
        break;
      case "MessageWithdrawn":
        this.steering.delete(event.detail.from);
        if (this.status !== "running") this.status = "queued";
        break;
      case "MessageJoined":
        this.steering.delete(event.detail.from);
        break;
      case "CancelRequested":
        this.cancelRequested = true;
        if (this.status !== "running") this.status = "queued";
        break;
      case "TextStopped":
        this.stoppedTexts.push(textOf(event.value?.peek()));
        break;
      case "HistoryTrimmed":
        this.trims.set(event.detail.window, event.detail.view);
        break;
      case "WorkflowInvoke":
        this.workflow = event.name;
        break;
      case "PublishToTopic":
        if (event.detail.role === "output") {
          this.outputs.push({
            topic: event.name,
            value: event.value as Payload,
            invocationId: event.detail.invocationId,
          });
        }
        if (event.detail.requestId) this.inbox.delete(event.detail.requestId);
        // A hook may change a result between the function and the topic.
        if (this.opening.screens === "hooks" && this.callEvents.length > 0) this.callEvents.push(event);
        break;
      case "ToolInvoke":
        if (event.detail.call) this.callEvents.push(event);
        if (event.detail.model !== undefined) this.ownUsage.modelCalls++;
        break;
      case "ToolRespond":
      case "ToolFailed":
        if (event.detail.call) this.callEvents.push(event);
        if (event.detail.usage) addUsage(this.ownUsage, event.detail.usage);
        break;
      case "NodeInvoke":
        this.countStep(event.name, event.detail.invocationId);
        break;
      case "NodeRespond":
      case "StepCompleted":
        this.takeovers = 0;
        break;
      case "ChildRunStarted":
        this.callEvents.push(event);
        break;
      case "ChildRunSettled":
        this.callEvents.push(event);
        this.childSteps.set(event.detail.childId, event.detail.steps ?? 0);
        this.childUsage.set(event.detail.childId, event.detail.usage);
        break;
      case "WaitOpened":
        this.waitsOpened++;
        this.waits.set(event.detail.waitId, event);
        break;
      case "WaitClosed":
        this.waits.delete(event.detail.waitId);
        this.answered.add(event.detail.waitId);
        if (event.detail.requestId) this.inbox.delete(event.detail.requestId);
        break;
      case "RequestRefused":
      case "BranchAborted":
        if (event.detail.requestId) this.inbox.delete(event.detail.requestId);
        break;
      case "RunWaiting":
        this.status = "waiting";
        this.steering.clear();
        break;
      case "RunResumed":
        this.resumes++;
        this.takeovers = event.detail.takeover ? this.takeovers + 1 : this.error ? 0 : this.takeovers;
        this.status = "running";
        this.error = undefined;
        this.budget = event.detail.budget ?? this.budget;
        break;
      case "AssistantRespond":
        this.status = "completed";
        break;
      case "AssistantFailed":
        this.status = event.detail.status ?? "failed";
        this.error = event.detail.error;
        this.steering.clear();
        break;
      default:
        if (isRequest(event.type)) this.receive(event as Request);
    }
  }

  /** A step's id ends in its number, so a retry or a restart is not counted again. */
  private countStep(node: string, invocationId = ""): void {
    const number = Number(invocationId.slice(invocationId.lastIndexOf(".") + 1));
    if (number > (this.stepsOf.get(node) ?? 0)) this.stepsOf.set(node, number);
  }

  /** The steps that this run and its child runs have started. `newer` replaces the log's figures for some children. */
  steps(newer: ReadonlyMap<string, number> = new Map()): number {
    return [...this.stepsOf.values(), ...new Map([...this.childSteps, ...newer]).values()].reduce(
      (sum, each) => sum + each,
      0,
    );
  }

  private receive(request: Request): void {
    this.inbox.set(request.eventId as string, request);
    if (request.type === "WaitAnswered") this.answered.add(request.detail.waitId);
    if (this.status !== "running") this.status = "queued";
  }

  /** Whether child runs that were handed to workers have yet to report back. */
  awaitsWorkers(): boolean {
    return [...this.waits.values()].some(({ detail }) => detail.kind === "child");
  }

  /** Whether a wait has an answer or has closed in another way. */
  isAnswered(waitId: string): boolean {
    return this.answered.has(waitId);
  }

  /** What this run and its child runs have used. `newer` replaces the log's figures for some children. */
  usage(newer?: ReadonlyMap<string, Usage>): Usage {
    const total = { ...this.ownUsage };
    const children = newer ? new Map([...this.childUsage, ...newer]) : this.childUsage;
    for (const child of children.values()) addUsage(total, child);
    return total;
  }

  /** The waits that a caller can act on or should know of. */
  openWaits(): OpenWait[] {
    if (this.status === "cancelled") return [];
    return [...this.waits.values()].filter(
      ({ detail }) => detail.kind !== "child" && !this.answered.has(detail.waitId),
    );
  }

  /** When the next timer or deadline is due. With `kind`, only waits of that kind count. */
  dueAt(kind?: "timer"): number | undefined {
    let due: number | undefined;
    for (const { detail } of this.waits.values()) {
      if (detail.dueAt === undefined || (kind && detail.kind !== kind) || this.answered.has(detail.waitId)) continue;
      due = Math.min(due ?? Infinity, detail.dueAt);
    }
    return due;
  }

  result({ assistantRequestId, conversationId }: InvokeContext): RunResult {
    const outputs = this.outputs.map(({ value }) => value.copy());
    return {
      assistantRequestId,
      conversationId,
      status: this.status,
      outputs,
      text: [...outputs.map(textOf), ...this.stoppedTexts].filter(Boolean).join("\n"),
      waiting: this.openWaits().map(toWait),
      usage: this.usage(),
    };
  }
}

export function toWait({ name, detail, value }: OpenWait): Wait {
  return {
    id: detail.waitId,
    kind: detail.kind as Wait["kind"],
    node: detail.child?.node ?? name,
    data: value?.copy(),
    ...(detail.callId !== undefined && { callId: detail.callId }),
    ...(detail.topic !== undefined && { topic: detail.topic }),
    ...(detail.dueAt !== undefined && { dueAt: new Date(detail.dueAt).toISOString() }),
    ...(detail.schema && { schema: structuredClone(detail.schema) }),
  };
}
