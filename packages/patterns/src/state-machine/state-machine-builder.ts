import { type AssistantOptions, InWorkflowInputTopic } from "@topica/core";
import type { ZodType } from "zod";
import { PatternBuilder } from "../definition/pattern-builder.ts";
import { optionProblems, quote, repeated, schemaProblems } from "../definition/problems.ts";
import { type Machine, machineProblems } from "./machine.ts";
import { machineNodes } from "./machine-nodes.ts";
import type { PayloadsOf, State, States } from "./state.ts";
import type { StateMachine } from "./state-machine.ts";
import { TransitionObservers } from "./transition-observers.ts";

interface Signal<Given = unknown> {
  readonly name: string;
  readonly schema: ZodType;
  /** Continues with `answer` as the payload if the signal has not arrived in this time. */
  readonly deadline?: { readonly afterMs: number; readonly answer: Given } | undefined;
}

interface MachineSettings {
  readonly context: ZodType;
  readonly signals: readonly Signal[];
  readonly states: Readonly<Record<string, State>>;
  readonly start: string;
  readonly entries: readonly string[];
}

/**
 * Builds a `StateMachine`. `Heard` holds each signal's payload as a state receives it, and `Sent` as a caller sends it.
 * `Schemas` holds the states' payload schemas, and `Entries` the payload of each state that a trigger may name.
 */
export class StateMachineBuilder<
  Input = unknown,
  Context = unknown,
  Heard = unknown,
  Sent = unknown,
  Names extends string = never,
  Schemas = unknown,
  Entries = unknown,
> extends PatternBuilder<MachineSettings> {
  /** @internal */
  constructor(
    private readonly create: (
      options: AssistantOptions<never, never>,
      machine: Pick<Machine, "states" | "entries" | "start" | "observers">,
    ) => unknown,
  ) {
    super();
  }

  /** The schema of the input, of the output, and of what states work on. Call it before `states`. */
  context<Value extends object, Given>(
    schema: ZodType<Value, Given>,
  ): StateMachineBuilder<Given, Value, Heard, Sent, Names> {
    return this.retyped({ context: schema });
  }

  /** Declares a signal, so that it is typed and may come before it is waited for. Call it before `states`. */
  signal<Name extends string, Value, Given>(
    name: Name,
    schema: ZodType<Value, Given>,
    options: Pick<Signal<NoInfer<Given>>, "deadline"> = {},
  ): StateMachineBuilder<Input, Context, Heard & Record<Name, Value>, Sent & Record<Name, Given>, Names> {
    const deadline = options?.deadline;
    return this.retyped({ signals: [...(this.settings.signals ?? []), { name, schema, deadline }] }, [
      ...optionProblems(`Signal ${quote(name)}`, options, ["deadline"]),
      ...optionProblems(`The deadline of signal ${quote(name)}`, deadline, ["afterMs", "answer"]),
    ]);
  }

  /** All of the states. Each is a node of the same name. */
  states<Named extends string, const Nexts, Contexts, Payloads>(
    states: States<Named, Nexts, Contexts, Payloads, Context, Heard>,
  ): StateMachineBuilder<Input, Context, Heard, Sent, Named, Payloads> {
    return this.retyped({ states: states as MachineSettings["states"] });
  }

  /** The state that a run begins in. */
  start(state: Names): this {
    return this.with({ start: state });
  }

  /** Lets a trigger begin in these states, with a payload. Any caller of the machine can then do so, also over HTTP. */
  entry<Name extends Names>(
    ...states: readonly Name[]
  ): StateMachineBuilder<Input, Context, Heard, Sent, Names, Schemas, Entries & PayloadsOf<Name, Schemas>> {
    return this.retyped({ entries: [...new Set([...(this.settings.entries ?? []), ...states])] });
  }

  override build(): StateMachine<Input, Context, Sent, Names, Entries> {
    const { name, context, start, entries = [], signals = [] } = this.settings;
    const states = new Map(Object.entries(this.settings.states ?? {}));
    const parts = { states, start, entries, observers: new TransitionObservers() };
    const problems = [
      ...machineProblems({ context, ...parts }),
      ...repeated(signals.map((signal) => signal.name)).map(
        (each) => `Two signals are named ${quote(each)}. Rename one.`,
      ),
      ...signals.flatMap((signal) =>
        schemaProblems(`The payload of signal ${quote(signal.name)}`, signal.schema ?? ({} as ZodType)),
      ),
    ];
    const nodes = () =>
      machineNodes({
        name,
        context,
        ...parts,
        signals: signals.map((signal) => new InWorkflowInputTopic(signal)),
      } as Machine);
    return this.create(this.assemble("StateMachine", problems, nodes), parts) as StateMachine<
      Input,
      Context,
      Sent,
      Names,
      Entries
    >;
  }
}
