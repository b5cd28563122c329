import type { Container } from "../container/container.ts";
import { Builder } from "../definition/builder.ts";
import type { SpanKind } from "../definition/component.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import type { WhenBusy } from "../events/event.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { Assistant, AssistantOptions } from "./assistant.ts";

/** Builds an assistant. A subclass adds its own `Settings`, and overrides `build`. */
export class AssistantBuilder<Input = unknown, Output = unknown, Settings = unknown> extends Builder<
  AssistantOptions & Settings
> {
  constructor(private readonly make?: (options: AssistantOptions) => Assistant) {
    super();
  }

  /** The name that runs are stored under. Keep it stable, so that unfinished runs can resume. */
  name(name: string): this {
    return this.set({ name });
  }

  /** Tells a model what the assistant is for, when it is offered as a function. */
  description(description: string): this {
    return this.set({ description });
  }

  /** A label of your own, shown in spans. */
  type(type: string): this {
    return this.set({ type });
  }

  oiSpanType(oiSpanType: SpanKind): this {
    return this.set({ oiSpanType });
  }

  /** Default: the process's container. */
  container(container: Container): this {
    return this.set({ container });
  }

  /** The default for a message that is sent while its conversation is busy. Default `"overlap"`. */
  whenBusy(whenBusy: WhenBusy): this {
    return this.set({ whenBusy });
  }

  /** The workflow that each run executes. */
  workflow<I, O>(workflow: EventDrivenWorkflow<I, O>): AssistantBuilder<I, O, Settings> {
    return this.set({ workflow }) as unknown as AssistantBuilder<I, O, Settings>;
  }

  build(): Assistant<Input, Output> {
    refuseDefinition("An assistant", this.make ? [] : ["Begin with Assistant.builder(), or override build()."]);
    return this.make?.(this.settings as AssistantOptions) as Assistant<Input, Output>;
  }

  private set(changes: Partial<AssistantOptions>): this {
    return this.with(changes as Partial<AssistantOptions & Settings>);
  }
}
