import { publishedEach, recordedOutcome } from "../command/outcome.ts";
import type { ReplaySource, ReplayTarget, Reused } from "../engine/replay-source.ts";
import type { Entry } from "../events/entry.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState, WaitState } from "../state/run-state.ts";
import type { Offer } from "../step/step-host.ts";
import { Payload } from "../values/payload.ts";
import type { CausalKeys, Inputs } from "./causal-keys.ts";
import { type ExternalInput, isSignal, RecordedRun, type RecordedStep } from "./recorded-run.ts";

/** A payload belongs to one run's log, so another run takes a copy. */
export const borrow = (payload: Payload | undefined): Payload | undefined => payload && Payload.fromText(payload.text);

export const offersOf = ({ yields }: RecordedStep): Offer[] =>
  yields.flatMap(({ detail: { topic, delayMs, key }, value }) =>
    value ? { payload: Payload.fromText(value.text), topic, delayMs, key } : [],
  );

/** What replays, forks and backtests share: finding the matching step in the old run, and repeating what came from outside. */
export abstract class RecordedSource implements ReplaySource {
  abstract readonly keepsTime: boolean;
  /** The new run so far. */
  protected readonly now: RecordedRun;
  private readonly pending: Set<ExternalInput>;

  constructor(
    protected readonly old: RecordedRun,
    keys?: CausalKeys,
  ) {
    this.now = new RecordedRun([], keys);
    this.pending = new Set(old.externalInputs);
  }

  abstract reuse(invocation: Invocation): Reused | undefined;

  /** A step of an old fork may have had a changed input, which its topics know nothing of. */
  inputFor(node: string, inputs: Inputs, delivered: Payload): Payload | undefined {
    if (!this.old.summary.opening.fork) return undefined;
    const recorded = this.old.steps.get(this.now.keys.next(node, inputs))?.input;
    return recorded?.text === delivered.text ? undefined : borrow(recorded);
  }

  observe(event: Entry): void {
    this.now.apply(event);
    if (!isSignal(event) || event.detail.requestId !== undefined) return;
    // Read from the log, so that a resumed fork repeats no signal twice.
    const repeated = [...this.pending].find((each) => each.kind === "signal" && each.topic === event.name);
    if (repeated) this.pending.delete(repeated);
  }

  /** A step that a fork runs again has its key marked, and gets the same messages too. */
  joined({ id }: Invocation): readonly Entry<"MessageJoined">[] {
    return this.old.steps.get(this.now.keys.steps.get(id)?.replace(/!$/, "") ?? "")?.joined ?? [];
  }

  fedTopics(): string[] {
    return [...this.pending].flatMap((each) => (each.kind === "signal" && each.fed ? each.topic : []));
  }

  atIdle(target: ReplayTarget): boolean {
    const matchingWait = this.waitMatcher(target.state);
    for (const external of this.pending) {
      const wait = external.kind === "wait" ? matchingWait(external) : undefined;
      if (external.kind === "signal" && this.repeatsSignal(external.topic, target.state)) {
        target[external.fed ? "takeSignal" : "signal"](external.topic, Payload.fromText(external.value.text));
      } else if (external.kind === "wait" && wait) {
        target.end(wait, external.closed.detail.outcome, borrow(external.closed.value));
      } else continue;
      this.pending.delete(external);
      return true;
    }
    return false;
  }

  /** Returns a function that finds the open wait that stands for a recorded one. */
  protected waitMatcher(state: RunState): (recorded: ExternalInput & { kind: "wait" }) => WaitState | undefined {
    const open = new Map([...state.waits].map(([waitId, wait]) => [this.now.keys.waits.get(waitId), wait]));
    return ({ key }) => open.get(key);
  }

  protected repeatsSignal(_topic: string, _state: RunState): boolean {
    return true;
  }

  protected matchingStep(invocationId: string | undefined): RecordedStep | undefined {
    return this.old.steps.get(this.now.keys.steps.get(invocationId ?? "") ?? "");
  }

  protected reused(step: RecordedStep): Reused | undefined {
    const { id, ended } = step;
    if (ended?.type !== "NodeRespond") return undefined;
    if (ended.detail.each) return { from: id, outcome: publishedEach(offersOf(step)) };
    return { from: id, outcome: recordedOutcome(borrow(ended.value), ended.detail) };
  }
}
