import type { Entry } from "../events/entry.ts";
import { RunSummary } from "../events/run-summary.ts";
import type { Payload } from "../values/payload.ts";
import { CausalKeys } from "./causal-keys.ts";

/** One invoke of a tool, a function or a model, with how it ended. */
export interface RecordedCall {
  readonly invoked: Entry<"ToolInvoke">;
  /** For a model call whose settings were chosen: its prompt before that. */
  readonly built?: Payload | undefined;
  ended?: Entry<"ToolRespond" | "ToolFailed">;
  /** Another call of the same tool was under way in the same place, so `ended` may be that one's. */
  overlaps?: true;
}

/** One invocation of a node, as its last attempt left it. */
export interface RecordedStep {
  readonly id: string;
  readonly key: string;
  readonly node: string;
  readonly input: Payload | undefined;
  calls: RecordedCall[];
  readonly joined: Entry<"MessageJoined">[];
  ended?: Entry<"NodeRespond" | "NodeFailed"> | undefined;
  /** Its result came from a cache or another run, so it made no calls. */
  borrowed?: true;
  /** By unit: the results of `ctx.step`, and the child runs. */
  readonly results: Map<string, Payload | undefined>;
  readonly children: Map<string, { readonly id: string; readonly settled?: Entry<"ChildRunSettled"> }>;
  /** By unit: the newest prompt that was given to `prepare`. */
  readonly built: Map<string | undefined, Payload | undefined>;
  /** The units that opened a wait. */
  readonly asking: Set<string | undefined>;
  /** The values that it published one by one, over all its attempts. */
  readonly yields: Entry<"ValueYielded">[];
  /** The topics that took its values, in order. */
  readonly topics: string[];
}

/** Something that came from outside the run, or from the clock. */
export type ExternalInput =
  | {
      readonly kind: "wait";
      readonly key: string;
      readonly opened: Entry<"WaitOpened">;
      readonly closed: Entry<"WaitClosed">;
    }
  | { readonly kind: "signal"; readonly topic: string; readonly value: Payload; readonly fed: boolean };

/** A run's log, arranged by causal key. */
export class RecordedRun {
  readonly summary = new RunSummary();
  readonly steps = new Map<string, RecordedStep>();
  readonly externalInputs: ExternalInput[] = [];
  /** Approvals and questions, by key. */
  readonly asked: Map<string, Entry<"WaitOpened">> = new Map();
  hasAborts = false;
  private readonly signals = new Map<string | undefined, Payload | undefined>();

  constructor(
    entries: readonly Entry[],
    readonly keys = new CausalKeys(),
  ) {
    for (const event of entries) this.apply(event);
  }

  step(invocationId: string | undefined): RecordedStep | undefined {
    return this.steps.get(this.keys.steps.get(invocationId ?? "") ?? "");
  }

  apply(event: Entry): void {
    // Before the summary forgets the wait.
    if (event.type === "WaitClosed") this.closeWait(event);
    this.summary.apply(event);
    this.keys.apply(event);
    const step = this.step((event.detail as { invocationId?: string }).invocationId);
    if (event.type === "WaitOpened" && isAskedAgain(event)) {
      const key = this.keys.waits.get(event.detail.waitId);
      if (key) this.asked.set(key, event);
    }
    if (event.type === "NodeInvoke") this.invoke(event, step);
    else if (event.type === "SignalReceived") this.signals.set(event.eventId, event.value);
    else if (event.type === "BranchAborted") this.hasAborts = true;
    else if (step) inside(step, event);
    else if (isSignal(event)) {
      const value = this.signals.get(event.detail.requestId ?? "") ?? (event.value as Payload);
      this.externalInputs.push({ kind: "signal", topic: event.name, value, fed: event.detail.fed ?? false });
    }
  }

  private invoke({ name: node, detail, value: input }: Entry<"NodeInvoke">, step: RecordedStep | undefined): void {
    const { invocationId: id = "" } = detail;
    const key = this.keys.steps.get(id);
    if (step) {
      // A new attempt does all again, except for the durable units that have ended.
      step.calls = step.calls.filter(({ invoked, ended }) => invoked.detail.call && ended?.value);
      step.ended = undefined;
    } else if (key) {
      this.steps.set(key, {
        id,
        key,
        node,
        input,
        calls: [],
        joined: [],
        results: new Map(),
        children: new Map(),
        built: new Map(),
        asking: new Set(),
        yields: [],
        topics: [],
      });
    }
  }

  private closeWait(closed: Entry<"WaitClosed">): void {
    const { waitId, outcome } = closed.detail;
    const key = this.keys.waits.get(waitId);
    const opened = this.summary.waits.get(waitId);
    const metBySignal = outcome === "answered" && !closed.value;
    if (key && opened && outcome !== "dropped" && !metBySignal)
      this.externalInputs.push({ kind: "wait", key, opened, closed });
  }
}

/** A replay takes a function's result from the log, so a question from inside the function is not asked again. */
const isAskedAgain = ({ detail: { kind, unit, child } }: Entry<"WaitOpened">): boolean =>
  kind === "approval" || kind === "client" || (kind === "question" && (unit === undefined || child !== undefined));

export const isSignal = (event: Entry): event is Entry<"PublishToTopic"> =>
  event.type === "PublishToTopic" && event.detail.role === "signal" && event.detail.waitId === undefined;

function addCall({ calls, built }: RecordedStep, invoked: Entry<"ToolInvoke">): void {
  const { unit, prepared } = invoked.detail;
  const call: RecordedCall = { invoked, built: prepared && built.get(unit) };
  const other = calls.findLast(
    (each) => !each.ended && each.invoked.name === invoked.name && each.invoked.detail.unit === unit,
  );
  // A tool may wrap a model of the same name, and then their events nest.
  const isAlike =
    other?.invoked.detail.model === invoked.detail.model && other?.invoked.detail.call === invoked.detail.call;
  if (other && isAlike && !invoked.detail.call) call.overlaps = other.overlaps = true;
  calls.push(call);
}

function inside(step: RecordedStep, event: Entry): void {
  switch (event.type) {
    case "PromptBuilt":
      step.built.set(event.detail.unit, event.value);
      break;
    case "ToolInvoke":
      if (!event.detail.summary) addCall(step, event);
      break;
    case "HistoryTrimmed":
      // A replay makes only the call that had the trimmed prompt.
      step.calls = step.calls.filter(({ ended }) => ended?.type !== "ToolFailed");
      break;
    case "ValueYielded":
      step.yields.push(event);
      break;
    case "MessageJoined":
      step.joined.push(event);
      break;
    case "ToolRespond":
    case "ToolFailed": {
      const call = step.calls.findLast(
        ({ invoked, ended }) => !ended && invoked.name === event.name && invoked.detail.unit === event.detail.unit,
      );
      if (call) call.ended = event;
      break;
    }
    case "CacheHit":
    case "StepReused":
      step.borrowed = true;
      break;
    case "StepCompleted":
      step.results.set(event.detail.unit, event.value);
      break;
    case "ChildRunStarted":
      step.children.set(event.detail.unit, { id: event.detail.childId });
      break;
    case "ChildRunSettled":
      step.children.set(event.detail.unit, { id: event.detail.childId, settled: event });
      break;
    case "NodeRespond":
    case "NodeFailed":
      step.ended = event;
      break;
    case "PublishToTopic":
      if (event.detail.waitId === undefined) step.topics.push(event.name);
      break;
    case "WaitOpened":
      if (!event.detail.child) step.asking.add(event.detail.unit);
      if (event.detail.kind === "timer" && !event.detail.child) step.topics.push(event.detail.topic as string);
      break;
    default:
  }
}
