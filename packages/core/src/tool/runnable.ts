import type { Component, SpanKind } from "../definition/component.ts";
import { isMessages, type Message, textOf } from "../messages/message.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { toJsonSchema } from "../values/schema.ts";
import { type ApprovalOptions, LlmFunction } from "./llm-function.ts";

/** What a caller may pass where an input topic carries `Input`. For messages, that includes a string. */
export type RunInput<Input> = Input extends Message[] ? string | Message | readonly Message[] : Input;

/** An assistant or a workflow: something that a node, a function or `ctx.run` can run as a child. */
export abstract class Runnable<out Input = unknown, out Output = unknown> implements Component {
  declare readonly "~runs": { readonly input: Input; readonly output: Output };
  abstract readonly name: string;
  abstract readonly type: string;
  abstract readonly oiSpanType: SpanKind;
  readonly description: string | undefined = undefined;
  /** @internal */
  abstract readonly inputTopics: readonly AnyTopic[];
  /** @internal */
  abstract readonly usesHistory: boolean;

  abstract toJSON(): object;

  /** Wraps this as a function that a model can call. Each call is a child run, which sees no earlier turns. */
  asFunction(
    options: { readonly name?: string; readonly description?: string } & ApprovalOptions<unknown> = {},
  ): LlmFunction {
    const [topic] = this.inputTopics;
    const input = topic?.schema ? toJsonSchema(topic.schema) : { type: "string", description: "The request, in full." };
    const { $defs, ...inner } = input;
    const wrapped = input.type !== "object";
    const unwrap = (args: unknown) => (wrapped ? (args as { input?: unknown } | null)?.input : args);
    return new LlmFunction({
      ...options,
      name: options.name ?? this.name.replace(/[^\w-]/g, "_").slice(0, 64),
      description: options.description ?? this.description ?? `Hand a request to ${this.name}.`,
      parameters: wrapped ? { type: "object", properties: { input: inner }, required: ["input"], $defs } : input,
      child: this,
      execute: async (args, ctx) => {
        const { outputs } = await ctx.run(this as Runnable, unwrap(args));
        const values = outputs.map((output) => (isMessages(output) ? textOf(output) : output));
        return values.length > 1 ? values : values[0];
      },
    });
  }
}

/** A tool may have an `asFunction` too, but has no input topics. */
export const isRunnable = (value: unknown): value is Runnable => Array.isArray((value as Runnable | null)?.inputTopics);
