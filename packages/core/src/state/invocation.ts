import type { ErrorRecord } from "../errors/error-record.ts";
import type { Entry } from "../events/entry.ts";
import type { OpenWait } from "../events/run-summary.ts";
import type { Payload } from "../values/payload.ts";
import type { NodePlan } from "../workflow/graph.ts";
import { type Lineage, type Origin, type Published, placedIn } from "./lineage.ts";
import type { PendingPublisher } from "./pending-work.ts";
import { Yields } from "./yields.ts";

/** A wait inside an invocation: an approval, or one that stands for a child run. */
export interface InnerWait {
  readonly opened: OpenWait;
  closed: Entry<"WaitClosed"> | undefined;
}

/** What the log says of one durable unit of an invocation. */
export interface UnitState {
  result?: Payload | undefined;
  /** A function call whose invoke event is in the log. */
  invoked?: boolean;
  /** How often the function call has failed and was to be made again. */
  retries?: number;
  waits: InnerWait[];
  /** The attempt in which the child run was last seen to have failed. */
  failedIn?: number;
  child?: { readonly id: string; readonly generation: number; readonly attempt: number };
}

const NONE: readonly Payload[] = [];

/** One delivery to a node, through all its attempts. */
export class Invocation implements Origin {
  readonly name: string;
  readonly rank: number;
  status: "open" | "failed" | "done" = "open";
  error: ErrorRecord | undefined = undefined;
  attempt = 1;
  /** Attempts made before the run was last resumed from a failure. They do not count against the retry policy. */
  earlierAttempts = 0;
  startedAt = 0;
  retryAt: number | undefined = undefined;
  /** `dormant`: parked when the run began to wait. `woken`: one of its waits has closed since. */
  sleep: "dormant" | "woken" | undefined = undefined;
  /** It, or a child run of it, has waited for an answer or a signal. */
  hasWaited = false;
  prompt: Payload | undefined = undefined;
  /** The messages of steering turns that its prompt has taken. They stay through all its attempts. */
  joined: readonly Payload[] = NONE;
  /** Its place among the node's fan-outs in its branch. */
  round: number | undefined = undefined;
  yields: Yields | undefined = undefined;
  work: PendingPublisher | undefined = undefined;
  units: Map<string, UnitState> | undefined = undefined;
  ancestors: Map<string, Published> | undefined = undefined;

  constructor(
    readonly id: string,
    readonly node: NodePlan,
    readonly input: Payload,
    readonly inputs: readonly Published[],
    readonly via: Origin | undefined,
    public lineage: Lineage,
  ) {
    this.name = node.name;
    this.rank = node.index;
  }

  /** How often the node appears in this chain of causes. */
  get visits(): number {
    return this.node.visit === undefined ? 1 : (this.lineage.visits[this.node.visit] ?? 1);
  }

  unit(key: string): UnitState {
    this.units ??= new Map();
    const unit = this.units.get(key) ?? { waits: [] };
    this.units.set(key, unit);
    return unit;
  }

  /** The lineage of one of several values. */
  placed({ branch: number, position = number }: { readonly branch?: number; readonly position?: number }): Lineage {
    if (position === undefined) return this.lineage;
    this.round ??= this.lineage.branch.nextRound(this.name);
    const lineage = placedIn(this.lineage, this.round, position, number);
    if (this.yields) lineage.branch.streamed = true;
    return lineage;
  }

  /** Folds in an event that happened inside this invocation. */
  apply(event: Entry): void {
    switch (event.type) {
      case "ToolInvoke":
        if (event.detail.call) this.unit(event.detail.unit as string).invoked = true;
        else if (event.detail.model !== undefined && this.node.json.llm && !event.detail.summary && !event.detail.hook)
          this.prompt ??= event.value;
        break;
      case "PromptBuilt":
        if (this.node.json.llm && !event.detail.hook) this.prompt ??= event.value;
        break;
      case "ValueYielded":
        this.yields ??= new Yields();
        this.yields.add(event.detail.topic);
        break;
      case "HistoryTrimmed":
        // The next call has the trimmed prompt, which is the one that later prompts extend.
        this.prompt = undefined;
        break;
      case "MessageJoined":
        if (event.value) this.joined = [...this.joined, event.value];
        break;
      case "CacheHit":
      case "StepReused":
        if (this.node.json.llm) this.prompt = event.value;
        break;
      case "ToolRespond":
      case "ToolFailed":
        if (event.detail.call) this.callEnded(this.unit(event.detail.unit as string), event);
        break;
      case "StepCompleted":
        this.unit(event.detail.unit).result = event.value;
        break;
      case "ChildRunStarted": {
        const unit = this.unit(event.detail.unit);
        unit.child = { id: event.detail.childId, generation: (unit.child?.generation ?? 0) + 1, attempt: this.attempt };
        break;
      }
      case "ChildRunSettled": {
        const unit = this.unit(event.detail.unit);
        unit.result = event.value;
        if (event.detail.status === "failed" || event.detail.status === "stalled") unit.failedIn = this.attempt;
        // The child has had the answers.
        unit.waits = unit.waits.filter(({ closed }) => !closed);
        break;
      }
      default:
    }
  }

  private callEnded(unit: UnitState, { value, detail }: Entry<"ToolRespond" | "ToolFailed">): void {
    unit.result = value;
    if (!("retried" in detail)) return;
    unit.invoked = false;
    unit.retries = (unit.retries ?? 0) + 1;
  }
}
