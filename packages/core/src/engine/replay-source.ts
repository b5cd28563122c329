import type { Outcome } from "../command/outcome.ts";
import type { Entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState, WaitState } from "../state/run-state.ts";
import type { Effect, Played } from "../step/step-host.ts";
import type { Payload } from "../values/payload.ts";

/** A step's result, taken from another run. */
export interface Reused {
  readonly from: string;
  readonly outcome: Outcome;
}

/** How a replay feeds a recorded answer, timer or signal into the new run. */
export interface ReplayTarget {
  readonly state: RunState;
  end(wait: WaitState, outcome: EventDetails["WaitClosed"]["outcome"], answer?: Payload): void;
  signal(topic: string, value: Payload): void;
  takeSignal(topic: string, value: Payload): void;
}

/** A recorded run that a replay or a fork takes results from. */
export interface ReplaySource {
  /** Timers and deadlines end only when the source says so, and retries do not pause. */
  readonly keepsTime: boolean;
  /** Receives each event of the new run. */
  observe(event: Entry): void;
  /** An input in place of the one that a delivery has. */
  inputFor?(node: string, inputs: readonly (readonly [string, number])[], delivered: Payload): Payload | undefined;
  reuse(invocation: Invocation): Reused | undefined;
  /** The steering messages that the matching step of the recorded run took. */
  joined?(invocation: Invocation): readonly Entry<"MessageJoined">[];
  playback?(invocation: Invocation, effect: Effect): Played | undefined;
  /** Whether this unit of the matching step opened a wait. */
  hasAsked?(invocation: Invocation, unit: string): boolean;
  /** The topics that an Observable fed in the recorded run, and whose values have not all been repeated. */
  fedTopics(): readonly string[];
  /** Repeats the next thing that came from outside the recorded run, and returns whether there was one. */
  atIdle(target: ReplayTarget): boolean;
  forChild?(invocation: Invocation, unit: string): ReplaySource | undefined;
}
