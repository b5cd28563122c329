import { commandFor } from "../command/built-in-commands.ts";
import type { Command } from "../command/command.ts";
import { Builder } from "../definition/builder.ts";
import type { SpanKind } from "../definition/component.ts";
import { quote } from "../errors/topica-error.ts";
import type { RetryPolicy } from "../time/retry.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { FunctionTool, type ToolFunction } from "../tool/function-tool.ts";
import { isRunnable, type RunInput, type Runnable } from "../tool/runnable.ts";
import type { AnyTool, Tool } from "../tool/tool.ts";
import { allOf, type InputOf, type Source, type ValueOf } from "../topic/subscription.ts";
import type { Addressed, AnyTopic } from "../topic/topic.ts";
import type { Node } from "./node.ts";
import type { NodeBase, NodeOptions } from "./node-base.ts";
import type { CachePolicy, Middleware } from "./policies.ts";

type GivenOf<T> = T extends { readonly "~given": (value: infer Given) => void } ? Given : never;
type ValuesOf<Sources> = { -readonly [At in keyof Sources]: ValueOf<Sources[At]> };
type OutputOf<T> = T extends { readonly "~output": infer Output } ? Output : never;

/** Literals in a function's result are inferred as readonly, and a topic takes a copy, so that is no misfit. */
type Frozen<T> = T extends Date | Uint8Array | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? T
  : T extends object
    ? { readonly [Key in keyof T]: Frozen<T[Key]> }
    : T;

/** Each kind of value that the tool gives must fit one of the topics. What is `unknown` is checked when it runs. */
type Fitting<Gives, Takes, Self> = unknown extends Gives
  ? Self
  : [Takes] extends [never]
    ? Self
    : // biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement publishes nothing
      [Gives] extends [Takes | Frozen<Takes> | Addressed | undefined | void]
      ? Self
      : "The tool's output fits none of the topics in .publishTo(…).";

type Accepting<Value, Input> = [Value] extends [RunInput<Input> | Input]
  ? unknown
  : "The child's input does not fit what this node subscribes to.";

/** A tool was checked against the subscription that it was given with, so a later one must stay within that. */
type Within<Next, Value, Gives> = [Gives] extends [never]
  ? unknown
  : [Next] extends [Value]
    ? unknown
    : "The tool was typed for another subscription. Call .subscribe(…) before .tool(…).";

interface Draft extends NodeOptions {
  readonly work: unknown;
}

/**
 * Builds a node. `Value` is what the node receives, `Gives` what its tool returns, and `Takes` what its topics accept.
 */
export class NodeBuilder<
  Made extends NodeBase,
  Value = unknown,
  Gives = never,
  Takes = never,
  Input = never,
  Output = never,
> extends Builder<Draft> {
  /** @internal */
  constructor(private readonly make: (options: NodeOptions) => NodeBase) {
    super();
  }

  /** Unique in its workflow. The log knows the node by it. */
  name(name: string): this {
    return this.with({ name });
  }

  /** The node's former names, so that unfinished runs can resume after a rename. */
  renamedFrom(...names: string[]): this {
    return this.with({ renamedFrom: [...(this.settings.renamedFrom ?? []), ...names] });
  }

  /** A label of your own, shown in spans and in the manifest. */
  type(type: string): this {
    return this.with({ type });
  }

  oiSpanType(oiSpanType: SpanKind): this {
    return this.with({ oiSpanType });
  }

  /** When the node runs. Several sources mean `allOf` them. */
  subscribe<const Sources extends readonly [Source, Source, ...Source[]]>(
    ...sources: Sources & NoInfer<Within<ValuesOf<Sources>, Value, Gives>>
  ): NodeBuilder<Made, ValuesOf<Sources>, Gives, Takes, InputOf<Sources[number]>, Output>;
  subscribe<S extends Source>(
    source: S & NoInfer<Within<ValueOf<S>, Value, Gives>>,
  ): NodeBuilder<Made, ValueOf<S>, Gives, Takes, InputOf<S>, Output>;
  subscribe(...sources: Source[]): unknown {
    const { name, subscribe: earlier } = this.settings;
    if (earlier) {
      const text = `A second .subscribe(…) replaces the first${name ? ` of node ${quote(name)}` : ""}. To wait for both use allOf(a, b), and for either anyOf(a, b).`;
      process.emitWarning(text, "TopicaWarning");
    }
    return this.with({ subscribe: sources.length > 1 ? allOf(...sources) : sources[0] });
  }

  /** A function (sync, async or a generator), a tool, or an assistant or workflow to run as a child. */
  tool<const O>(tool: ToolFunction<Value, O> | Tool<Value, O>): NodeBuilder<Made, Value, O, Takes, Input, Output>;
  tool<I, O>(child: Runnable<I, O> & Accepting<Value, I>): NodeBuilder<Made, Value, O, Takes, Input, Output>;
  tool(work: unknown): unknown {
    return this.with({ work, command: undefined });
  }

  /** A command of your own, in place of the one that the tool would get. */
  command(command: Command): NodeBuilder<Made, Value, unknown, Takes, Input, Output> {
    return this.retyped({ command });
  }

  /** The topics that the tool's results are offered to. Each takes the values that meet its condition. */
  publishTo<const Topics extends readonly AnyTopic[]>(
    ...topics: Topics
  ): NodeBuilder<Made, Value, Gives, Takes | GivenOf<Topics[number]>, Input, Output | OutputOf<Topics[number]>> {
    return this.retyped({ publishTo: [...(this.settings.publishTo ?? []), ...topics] });
  }

  /**
   * Commits and delivers each value as the tool's generator yields it, instead of all together when it ends.
   *
   * @example
   * import { InputTopic, Node, OutputTopic } from "topica";
   * import { z } from "zod";
   *
   * const text = new InputTopic({ name: "text", schema: z.string() });
   * const lines = new OutputTopic({ name: "lines", schema: z.string() });
   * function* split(input: string) {
   *   yield* input.split("\n");
   * }
   *
   * Node.builder().name("split").subscribe(text).tool(split).publishEach().publishTo(lines).build();
   */
  publishEach(): this {
    return this.with({ publishEach: true });
  }

  /** `false` turns off the spans of this node, its tool and its child runs. Its events are still recorded. */
  traced(traced: boolean): this {
    return this.with({ traced });
  }

  /** The most invocations at once in a run. Default 100; 1 keeps topic order. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }

  /** Shares a limit by name with other nodes and runs in this process. */
  limit(name: string, max: number): this {
    return this.with({ limits: { ...this.settings.limits, [name]: max } });
  }

  /** How often the node may appear in one chain of causes. Default 100. */
  maxVisits(maxVisits: number): this {
    return this.with({ maxVisits });
  }

  /** Retries a failed attempt, with exponential backoff. */
  retry(retry: RetryPolicy): this {
    return this.with({ retry });
  }

  /** Fails an attempt that takes longer. Time spent waiting for a person or a limit does not count. */
  timeout(timeoutMs: number): this {
    return this.with({ timeoutMs });
  }

  /** Publishes the last attempt's failure to a topic, usually an `ErrorTopic`, instead of failing the run. */
  onError<T extends AnyTopic>(topic: T): NodeBuilder<Made, Value, Gives, Takes, Input, Output | OutputOf<T>> {
    return this.retyped({ onError: topic });
  }

  /** Reuses the output of an earlier invocation with the same input, also from another run. */
  cache(cache: CachePolicy<Value> = {}): this {
    return this.with({ cache });
  }

  /** Adds hooks. The first added is the outermost. */
  use(middleware: Middleware<Value>): this {
    return this.with({ middleware: [...(this.settings.middleware ?? []), middleware] as Middleware[] });
  }

  /** Validates the definition, and returns the node. */
  build(this: Fitting<Gives, Takes, unknown>): Made extends Node ? Node<Input, Output> : NodeBase<Input, Output>;
  build(): NodeBase {
    const { work, command, ...options } = this.settings;
    const tool = toTool(work, options.name);
    return this.make({ ...options, command: command ?? (tool && commandFor(tool)) } as NodeOptions);
  }

  private retyped<Next>(changes: Partial<Draft>): Next {
    return this.with(changes) as unknown as Next;
  }
}

function toTool(work: unknown, name: string | undefined): AnyTool | undefined {
  if (isRunnable(work)) return new ChildRunTool(work);
  if (typeof work !== "function") return work as AnyTool | undefined;
  return new FunctionTool({ name: name || undefined, function: work as ToolFunction<unknown, unknown> });
}
