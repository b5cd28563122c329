import type { ZodType } from "zod";
import type { NodePolicies } from "../definition/wiring.ts";
import type { Plain, Step, Targets, Transition } from "./step.ts";

interface StateOptions extends NodePolicies {
  /** The parts of the context that this state may branch on, with `*` for any key or index. `build` checks them. */
  readonly paths?: readonly string[];
  /** How often the machine, or one branch of it, may enter this state. Default 100. */
  readonly maxVisits?: number;
}

export interface State extends StateOptions {
  readonly next?: readonly string[];
  readonly context?: ZodType;
  readonly payload?: ZodType;
  readonly run: (context: unknown, step: unknown) => unknown;
}

type Entry<Table, Name> = Name extends keyof Table ? Table[Name] : unknown;
type Parsed<Schema, Otherwise> = Schema extends ZodType<infer Value> ? Value : Otherwise;
type Given<Schema> = Schema extends ZodType<unknown, infer Value> ? Value : undefined;

/** The payload that a caller gives to each of these states. */
export type PayloadsOf<Names extends string, Payloads> = { [Name in Names]: Given<Entry<Payloads, Name>> };

type TargetsOf<Listed, Context, Contexts, Payloads> = {
  [Name in Listed extends readonly (infer Each extends string)[] ? Each : never]: {
    readonly context: Parsed<Entry<Contexts, Name>, Context>;
    readonly payload: Given<Entry<Payloads, Name>>;
  };
};

// biome-ignore lint/suspicious/noConfusingVoidType: a state without a return statement is an end
type Leaving<Onward> = Onward | void | PromiseLike<Onward | void>;

type Run<Context, Payload, Next extends Targets, Signals> = (
  context: Context,
  step: Step<Context, Payload, Next, Signals>,
) => Leaving<Transition<Context> | Plain<Next, Context>>;

/** The argument of `.states(…)`. Each of its parts lets TypeScript infer one field of every state, for `run` to use. */
export type States<Names extends string, Nexts, Contexts, Payloads, Context, Signals> = {
  readonly [Name in keyof Nexts]: {
    /** The states that this one may lead to, by any kind of transition. */
    readonly next?: Nexts[Name] & readonly NoInfer<Names>[];
  };
} & {
  readonly [Name in keyof Contexts]: {
    /** The schema of the part that this state works on in a branch. Default: the machine's context. */
    readonly context?: Contexts[Name];
  };
} & {
  readonly [Name in keyof Payloads]: {
    /** The schema of `step.payload`. */
    readonly payload?: Payloads[Name];
  };
} & {
  readonly [Name in Names]: StateOptions & {
    /** Changes the context in place, and returns where to go. Returning nothing ends the machine, or the branch. */
    readonly run: NoInfer<
      Run<
        Parsed<Entry<Contexts, Name>, Context>,
        Parsed<Entry<Payloads, Name>, unknown>,
        TargetsOf<Entry<Nexts, Name>, Context, Contexts, Payloads>,
        Signals
      >
    >;
  };
};
