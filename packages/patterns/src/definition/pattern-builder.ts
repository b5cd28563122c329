import {
  AssistantBuilder,
  type AssistantOptions,
  EventDrivenWorkflow,
  type NodeBase,
  type WorkflowMiddleware,
} from "@topica/core";
import { refuse, unless } from "./problems.ts";

interface Shared {
  readonly middleware: readonly WorkflowMiddleware[];
  /** The mistakes in the options of earlier calls, which `build` lists with the rest. */
  readonly noted: readonly string[];
}

/** The base class of all patterns' builders. */
export abstract class PatternBuilder<Settings> extends AssistantBuilder<unknown, unknown, Shared & Settings> {
  /** Adds hooks on a run's input, outputs and failure. The first added is the outermost. */
  use(middleware: WorkflowMiddleware): this {
    return this.retyped({ middleware: [...(this.shared.middleware ?? []), middleware] });
  }

  /** A copy with these settings, as a builder whose types know of them. Its `build` reports the problems. */
  protected retyped<Next>(changes: Partial<Settings> | Partial<Shared>, problems: readonly string[] = []): Next {
    const noted = [...(this.shared.noted ?? []), ...problems];
    return this.with({ ...changes, noted } as Partial<AssistantOptions & Shared & Settings>) as unknown as Next;
  }

  /** Refuses a definition that has problems. Otherwise it makes the nodes, and gives what `Assistant` is made from. */
  protected assemble<Input, Output>(
    kind: string,
    problems: readonly string[],
    nodes: () => readonly NodeBase[],
    base = EventDrivenWorkflow.builder(),
  ): AssistantOptions<Input, Output> {
    const {
      name,
      type = kind,
      description,
      oiSpanType,
      container,
      whenBusy,
      middleware = [],
      workflow: given,
    } = this.shared;
    refuse(kind, name, [
      ...unless(!given, "It builds its own workflow. Remove .workflow(…)."),
      ...(this.shared.noted ?? []),
      ...problems,
    ]);
    const workflow = middleware
      .reduce((builder, hooks) => builder.use(hooks), base.name(name).node(...nodes()))
      .build();
    return {
      name,
      type,
      description,
      oiSpanType,
      container,
      whenBusy,
      workflow: workflow as EventDrivenWorkflow<Input, Output>,
    };
  }

  private get shared(): Partial<AssistantOptions & Shared> {
    return this.settings;
  }
}
