import type { NodeContext } from "@topica/core";
import type { At, PathIn } from "../definition/paths.ts";

/** Made by a method of `step`. It can be taken from wherever the context is a `Context`. */
export interface Transition<in Context> {
  readonly "~from": (context: Context) => void;
}

/** What each state that may come next works on, and the payload that it takes. */
export type Targets = Record<string, { readonly context: unknown; readonly payload: unknown }>;

/** The states that can go on from this context with no payload. */
export type Plain<Next extends Targets, Context> = {
  [Name in keyof Next]: [Context, undefined] extends [Next[Name]["context"], Next[Name]["payload"]] ? Name : never;
}[keyof Next];

type PayloadOf<Target extends Targets[string]> = undefined extends Target["payload"]
  ? { readonly payload?: Target["payload"] }
  : { readonly payload: Target["payload"] };

type BranchOn<Next extends Targets, Path, Part> = [Part] extends [object]
  ? { readonly path: Path } & (
      | { readonly state: Transition<Part> }
      | {
          [Name in keyof Next]: [Part] extends [Next[Name]["context"]]
            ? { readonly state: Name } & PayloadOf<Next[Name]>
            : never;
        }[keyof Next]
    )
  : never;

type Branch<Next extends Targets, Context, Path = PathIn<Context>> = Path extends string
  ? BranchOn<Next, Path, NonNullable<At<Context, Path>>>
  : never;

/** Once a machine declares signals, any other name has a colon in it, so that a misspelt one does not compile. */
export type SignalName<Signals> = [keyof Signals] extends [never]
  ? string
  : (keyof Signals & string) | `${string}:${string}`;

type Taking<Next extends Targets, Signals, Signal> = Signal extends keyof Signals
  ? {
      [Name in keyof Next]: [Next[Name]["payload"]] extends [undefined]
        ? Name
        : [Signals[Signal]] extends [Next[Name]["payload"]]
          ? Name
          : never;
    }[keyof Next]
  : keyof Next;

export interface Delay {
  readonly delayMs: number;
  /** A key is scheduled once in a run. Scheduling it again ends the machine, or the branch, there. */
  readonly key?: string;
}

/** A node's `ctx`, the payload that came to the state, and the ways to leave it. */
export interface Step<Context, Payload, Next extends Targets, Signals> extends NodeContext {
  /** From the state before, or from the signal that was waited for. */
  readonly payload: Payload;
  /** Where this state's context lies in the machine's. Empty outside a branch. */
  readonly path: string;
  goto<Name extends keyof Next>(
    state: Name,
    ...payload: undefined extends Next[Name]["payload"]
      ? [payload?: Next[Name]["payload"]]
      : [payload: Next[Name]["payload"]]
  ): Transition<Next[Name]["context"]>;
  /** Goes to a state, or takes another transition, after a durable delay. */
  schedule<Name extends keyof Next>(
    state: Name,
    options: Delay & PayloadOf<Next[Name]>,
  ): Transition<Next[Name]["context"]>;
  schedule<From>(next: Transition<From>, options: Delay): Transition<From>;
  /** Goes to a state when the signal comes, with the signal's payload. */
  wait<Signal extends SignalName<Signals>, Name extends Taking<Next, Signals, Signal> & keyof Next>(
    signal: Signal,
    state: Name,
  ): Transition<Next[Name]["context"]>;
  /** Takes a transition when the signal comes. Its first states get the signal's payload, unless they have their own. */
  wait<From>(signal: SignalName<Signals>, next: Transition<From>): Transition<From>;
  /** Ends the machine, or the branch, when the signal comes. */
  wait(signal: SignalName<Signals>): Transition<Context>;
  /** Runs a branch on each of these parts of the context. When all have ended, their parts are put back for `join`. */
  parallel(
    branches: readonly Branch<Next, Context>[],
    options?: { readonly join?: Plain<Next, Context> | Transition<Context> },
  ): Transition<Context>;
}
