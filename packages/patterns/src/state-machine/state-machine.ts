import {
  Assistant,
  type AssistantOptions,
  type FollowOptions,
  type InvokeOptions,
  type InWorkflowInputTopic,
  type Run,
  type RunInput,
  TopicaError,
} from "@topica/core";
import { quote } from "../definition/problems.ts";
import { deferredRun } from "./deferred-run.ts";
import type { Machine } from "./machine.ts";
import { standingOf } from "./signal-standing.ts";
import type { EntryInput, EntryOf } from "./start-node.ts";
import { StateMachineBuilder } from "./state-machine-builder.ts";
import type { SignalName } from "./step.ts";
import type { StateTransition } from "./transition-observers.ts";

/**
 * A durable state machine. Each state changes a shared context and chooses the next state. The machine's input is the
 * first context, and its output the last.
 *
 * @example
 * import { StateMachine } from "topica/patterns";
 * import { z } from "zod";
 *
 * const order = StateMachine.builder()
 *   .name("order")
 *   .context(z.object({ shipped: z.boolean() }))
 *   .states({
 *     pack: { next: ["ship"], run: (_context, step) => step.goto("ship") },
 *     ship: { run: (context) => void (context.shipped = true) },
 *   })
 *   .start("pack")
 *   .build();
 * await order.trigger("order-1042", { shipped: false }).result();
 */
export class StateMachine<
  Input = unknown,
  Context = unknown,
  Signals = unknown,
  Names extends string = string,
  Entries = unknown,
> extends Assistant<Input | EntryInput<Input, Entries>, Context> {
  /** The graph: for each state, those that it may lead to. */
  readonly transitions: Readonly<Record<Names, readonly Names[]>>;
  /** @internal */
  private readonly machine: Pick<Machine, "states" | "entries" | "start" | "observers">;

  /** @internal */
  constructor(options: AssistantOptions<Input, Context>, machine: StateMachine["machine"]) {
    super(options);
    this.machine = machine;
    const { states } = machine;
    const transitions = Object.fromEntries([...states].map(([name, { next = [] }]) => [name, [...new Set(next)]]));
    this.transitions = transitions as Record<Names, Names[]>;
  }

  static override builder(): StateMachineBuilder {
    return new StateMachineBuilder((options, machine) => new StateMachine(options, machine));
  }

  /**
   * Starts the run of a subject, such as an order, under the subject's id. Triggering it again repeats no state. With
   * `state`, it begins in that entry state, which receives the `payload`.
   */
  trigger(
    subjectId: string,
    context: RunInput<Input>,
    options?: Omit<InvokeOptions, "assistantRequestId"> &
      (EntryOf<Entries, "state"> | { readonly state?: undefined; readonly payload?: undefined }),
  ): Run<Context> {
    const given: InvokeOptions & { readonly state?: unknown; readonly payload?: unknown } = options ?? {};
    const { state, payload, ...rest } = given;
    const problem = this.triggerProblem(given);
    if (problem) return deferredRun(subjectId, () => Promise.reject(new TopicaError("INVALID_ARGUMENT", problem)));
    const input = state === undefined ? context : { $state: state, context, ...(payload !== undefined && { payload }) };
    // Without an id `invoke` would make one up, and every repeat would be a new run.
    return this.invoke(input as RunInput<Input>, { ...rest, assistantRequestId: subjectId ?? "" });
  }

  /**
   * Calls a listener for each transition that this process commits, until the returned function is called. A listener
   * that throws affects no run.
   *
   * @example
   * import type { StateMachine } from "topica/patterns";
   *
   * declare const machine: StateMachine;
   *
   * machine.onTransition(({ from, to, durationMs }) => console.log(`${from} → ${to ?? "end"} in ${durationMs} ms`));
   */
  onTransition(listener: (transition: StateTransition<Names>) => unknown): () => void {
    if (typeof listener !== "function") throw new TopicaError("INVALID_ARGUMENT", "onTransition takes a function.");
    return this.machine.observers.add(this.container, listener as (transition: StateTransition) => unknown);
  }

  /** Sends a signal to a subject. A stale or repeated signal changes nothing, and returns the run as it is. */
  override signal<Name extends SignalName<Signals>>(
    subjectId: string,
    name: Name | InWorkflowInputTopic<unknown, never>,
    payload?: (Signals & Record<string, unknown>)[Name],
    options?: FollowOptions,
  ): Run<Context>;
  override signal(
    id: string,
    topic: string | { readonly name: string },
    payload?: unknown,
    options: FollowOptions = {},
  ): Run<Context> {
    const name = typeof topic === "string" ? topic : topic?.name;
    const asItStands = () => this.attach(id, { ...options, timers: "return" });
    return deferredRun(id, async () => {
      if (!(await this.shouldSend(id, name, payload))) return asItStands();
      const run = super.signal(id, name, payload, options);
      const refusal = await run.accepted().catch((error: unknown) => error);
      // The run ended, or the wait did, since the log was read.
      const late = refusal instanceof TopicaError && ["RUN_CONFLICT", "WAIT_CONFLICT"].includes(refusal.code);
      return late ? asItStands() : run;
    });
  }

  private triggerProblem(options: {
    assistantRequestId?: unknown;
    state?: unknown;
    payload?: unknown;
  }): string | undefined {
    const { assistantRequestId, state, payload } = options;
    const { entries, start } = this.machine;
    if (assistantRequestId !== undefined)
      return `trigger has no option "assistantRequestId", since the subject's id is the run's. Remove it.`;
    if (state === undefined ? payload === undefined && start !== undefined : entries.includes(state as string))
      return undefined;
    const problem = state === undefined ? `needs a "state" for this trigger` : `has no entry ${quote(state)}`;
    const known = entries.map(quote).join(", ") || "none";
    return `StateMachine ${quote(this.name)} ${problem}. Its entries, which .entry(…) declares: ${known}.`;
  }

  private async shouldSend(id: string, name: string, payload: unknown): Promise<boolean> {
    const read = async () => {
      const events = await this.container.eventStore.getAgentEvents(id);
      if (events[0]?.name === this.name) return standingOf(events, name, payload);
      throw new TopicaError("RUN_NOT_FOUND", `StateMachine ${quote(this.name)} has no run ${quote(id)}.`);
    };
    // An attached reader is accepted once a run that this process is just starting has been stored.
    const updates = this.attach(id, { timers: "return", deltas: "none" });
    try {
      await updates.accepted();
      const first = await read();
      if (first.ended || first.awaited || first.repeated) return first.awaited;
      if (this.workflow.topics.get(name)?.kind === "in-workflow-input") return true;
      // The log keeps no signal of an undeclared name, so it is held here while the states before its wait run.
      for await (const update of updates) if (update.type === "waiting" && update.wait.topic === name) break;
    } finally {
      await updates.return();
    }
    const { ended, awaited, known } = await read();
    if (ended || awaited || known) return awaited;
    const fix = `To send it before it is waited for, declare it with .signal(${quote(name)}, schema).`;
    throw new TopicaError("WAIT_NOT_FOUND", `Run ${quote(id)} does not wait for a signal ${quote(name)}. ${fix}`);
  }
}
