import { Builder } from "../definition/builder.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import type { NodeContext } from "./node-context.ts";
import { Tool, type ToolOptions, type ToolResult } from "./tool.ts";

/** A plain function as a node's work: sync, async or a generator. */
export type ToolFunction<Input, Output> = (input: Input, ctx: NodeContext) => ToolResult<Output>;

type FunctionToolOptions<Input, Output> = Partial<ToolOptions> & { readonly function: ToolFunction<Input, Output> };

/**
 * A tool that wraps a function. `.tool(fn)` creates one for you. Build your own to name it, share it, or mark it
 * `external`.
 */
export class FunctionTool<in Input = unknown, out Output = unknown> extends Tool<Input, Output> {
  private readonly body: ToolFunction<Input, Output>;

  constructor(options: FunctionToolOptions<Input, Output>) {
    super({ ...options, name: options.name ?? "function", type: options.type ?? "FunctionTool" });
    refuseDefinition("A FunctionTool", typeof options.function === "function" ? [] : ["Add .function(fn)."]);
    this.body = options.function;
  }

  static builder(): FunctionToolBuilder {
    return new FunctionToolBuilder();
  }

  invoke(input: Input, ctx: NodeContext): ToolResult<Output> {
    const { body } = this;
    return body(input, ctx);
  }
}

export class FunctionToolBuilder<Input = unknown, Output = unknown> extends Builder<
  FunctionToolOptions<Input, Output>
> {
  name(name: string): this {
    return this.with({ name });
  }

  /** Says that the function reaches outside the process, so a replay takes its results from the log. */
  external(): this {
    return this.with({ external: true });
  }

  function<I, const O>(body: ToolFunction<I, O>): FunctionToolBuilder<I, O> {
    return (this as unknown as FunctionToolBuilder<I, O>).with({ function: body });
  }

  build(): FunctionTool<Input, Output> {
    return new FunctionTool(this.settings as FunctionToolOptions<Input, Output>);
  }
}
