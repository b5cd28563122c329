import type { Scope } from "../step/scope.ts";
import { contextFor, scopeOf } from "../step/scoped-context.ts";
import { commandRegistry, registeredCommandFor } from "../tool/command-registry.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { AnyTool, ToolResult } from "../tool/tool.ts";
import { addressed } from "../topic/topic.ts";
import type { Payload } from "../values/payload.ts";
import { gather, type Outcome, publishedEach, recordedOutcome } from "./outcome.ts";

type ToolClass<T> = abstract new (...args: never[]) => T;

/** Connects a node to its tool: it passes the input on, records the invocation, and gathers the results. */
export class Command<out T extends AnyTool = AnyTool> {
  constructor(readonly tool: T) {}

  /** Chooses the command for every tool of a class and of its subclasses, in nodes that are built from now on. */
  static register<T extends AnyTool>(toolClass: ToolClass<T>, create: (tool: T) => Command): void {
    commandRegistry.set(toolClass.prototype, create);
  }

  /**
   * Returns the command that is registered for a tool, or else a plain one. Use it to invoke a tool from a node's own
   * code, with recording.
   */
  static for(tool: AnyTool): Command {
    return (registeredCommandFor(tool) as Command | undefined) ?? new Command(tool);
  }

  /** Override it to change the tool's input or the node's output. It may return or yield, like a tool. */
  invoke(input: unknown, ctx: NodeContext): ToolResult<unknown> {
    return this.invokeTool(input, ctx).then((values) => (values.length > 1 ? values.values() : values[0]));
  }

  /** Invokes the tool and records that. Returns the values that the tool returned or yielded. */
  protected async invokeTool(input: unknown, ctx: NodeContext): Promise<unknown[]> {
    const scope = scopeOf(ctx);
    const { offers } = await this.run(scope.host.toPayload(input, "The tool's input"), scope, false);
    return offers.map(({ payload, topic, delayMs, key }) =>
      topic === undefined ? payload.copy() : addressed({ name: topic }, payload.copy(), delayMs, key),
    );
  }

  /** @internal Values stay encoded unless a subclass wants to see them. */
  execute(input: Payload, scope: Scope): Promise<Outcome> {
    if (this.invoke === Command.prototype.invoke) return this.run(input, scope, true);
    return runUserCode(scope, (ctx) => this.invoke(input.copy(), ctx));
  }

  /** @internal What the tool would really be given, for a cache key. */
  effectiveInput(input: Payload, _scope: Scope): Payload {
    return input;
  }

  /** @internal For a model: an input as the messages that its prompt would have. */
  steeringMessages(_input: Payload, _scope: Scope): Payload | undefined {
    return undefined;
  }

  /** @internal `forNode`: what the tool gives is what the node offers. */
  protected async run(input: Payload, scope: Scope, forNode: boolean): Promise<Outcome> {
    const { host } = scope;
    const recording = scope.begin(this.tool, input);
    try {
      const outcome = await this.perform(input, scope.under(recording), forNode);
      host.stage(host.close(recording, recording.responded(outcome.output, outcome.shape)));
      return outcome;
    } catch (error) {
      host.stage(host.close(recording, recording.failed(error)));
      throw error;
    }
  }

  /** @internal */
  protected async perform(input: Payload, scope: Scope, forNode: boolean): Promise<Outcome> {
    const { host } = scope;
    const { tool } = this;
    await host.committed();
    host.throwIfEnded();
    const played = tool.external
      ? host.playback({ kind: "tool", name: tool.name, unit: scope.place.unit, input })
      : undefined;
    if (played?.error) throw played.error;
    if (played?.yields) return publishedEach(played.yields);
    if (played) return recordedOutcome(played.value, played.shape);
    return gather(() => tool.invoke(input.copy() as never, contextFor(scope)), scope, forNode);
  }
}

/** Runs code that may have side effects, once all that caused it is committed. */
export async function runUserCode(scope: Scope, body: (ctx: NodeContext) => unknown): Promise<Outcome> {
  await scope.host.committed();
  scope.host.throwIfEnded();
  return gather(() => body(contextFor(scope)), scope, true);
}
