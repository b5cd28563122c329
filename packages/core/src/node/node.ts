import { customNameOf } from "../command/built-in-commands.ts";
import type { Command } from "../command/command.ts";
import type { Outcome } from "../command/outcome.ts";
import { isLLM } from "../llm/llm.ts";
import type { Scope } from "../step/scope.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { AnyTool, ToolResult } from "../tool/tool.ts";
import type { Payload } from "../values/payload.ts";
import { NodeBase, type NodeJson, type NodeOptions } from "./node-base.ts";
import { NodeBuilder } from "./node-builder.ts";
import { MODEL_RETRY } from "./policies.ts";

/**
 * A step of a workflow. It subscribes to topics, runs its tool on each delivery, and publishes the results.
 *
 * @example
 * import { InputTopic, Node, OutputTopic } from "topica";
 * import { z } from "zod";
 *
 * const text = new InputTopic({ name: "text", schema: z.string() });
 * const words = new OutputTopic({ name: "words", schema: z.number() });
 *
 * const count = Node.builder()
 *   .name("count")
 *   .subscribe(text)
 *   .tool((input) => input.split(" ").length)
 *   .retry({ maxAttempts: 3 })
 *   .publishTo(words)
 *   .build();
 */
export class Node<out Input = unknown, out Output = unknown> extends NodeBase<Input, Output> {
  readonly command: Command;

  constructor(options: NodeOptions) {
    const { command } = options;
    const withRetry = isLLM(command?.tool) ? { retry: MODEL_RETRY, ...options } : options;
    super(
      withRetry,
      typeof command?.tool?.invoke === "function"
        ? []
        : ["It has no tool. Add .tool(…), with a function or a built tool."],
    );
    this.command = command as Command;
  }

  static override builder(): NodeBuilder<Node> {
    return new NodeBuilder((options) => new this(options));
  }

  get tool(): AnyTool {
    return this.command.tool;
  }

  invoke(input: unknown, ctx: NodeContext): ToolResult<unknown> {
    return this.command.invoke(input, ctx);
  }

  override toJSON(): NodeJson {
    const command = customNameOf(this.command);
    return {
      ...super.toJSON(),
      ...(isLLM(this.tool) && { llm: true }),
      ...(command && { command }),
      tool: this.tool.toJSON(),
    };
  }

  /** @internal */
  protected override work(input: Payload, scope: Scope): Promise<Outcome> {
    return this.invoke === Node.prototype.invoke ? this.command.execute(input, scope) : super.work(input, scope);
  }
}
