import { Builder } from "../definition/builder.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import { isMessages, type Message } from "../messages/message.ts";
import { READ_RESULT } from "../messages/shorten.ts";
import { runCall } from "../step/function-call.ts";
import { readResult } from "../step/read-result.ts";
import type { Scope } from "../step/scope.ts";
import { scopeOf } from "../step/scoped-context.ts";
import { Payload } from "../values/payload.ts";
import type { LlmFunction } from "./llm-function.ts";
import type { NodeContext } from "./node-context.ts";
import { isRunnable, type Runnable } from "./runnable.ts";
import { type FunctionSpec, Tool } from "./tool.ts";

interface FunctionCallToolOptions {
  readonly name?: string;
  readonly type?: string;
  readonly functions: readonly LlmFunction[];
}

/** Runs the function calls of a model's turn, in parallel, and gives their results as messages. */
export class FunctionCallTool extends Tool<Message[], Message[] | undefined> {
  readonly functions: readonly LlmFunction[];
  /** @internal */
  override readonly functionSpecs: readonly FunctionSpec[];
  /** @internal */
  override readonly children: readonly Runnable[];

  constructor({ name = "functions", type = "FunctionCallTool", functions }: FunctionCallToolOptions) {
    super({ name, type });
    const names = functions.map((each) => each?.spec?.name);
    refuseDefinition(`Tool ${quote(name)}`, [
      ...(names.includes(undefined as never) ? ["Make each function with llmFunction({ … })."] : []),
      ...names
        .filter((each, at) => each && names.indexOf(each) < at)
        .map((each) => `Two functions are named ${quote(each)}.`),
    ]);
    this.functions = functions;
    this.functionSpecs = functions.map(({ spec }) => spec);
    this.children = functions.flatMap(({ options }) => options.child ?? []);
  }

  static builder(): FunctionCallToolBuilder {
    return new FunctionCallToolBuilder();
  }

  async invoke(messages: Message[], ctx: NodeContext): Promise<Message[] | undefined> {
    const scope = scopeOf(ctx);
    return (await this.answer(scope.host.toPayload(messages, "The calls"), scope))?.copy() as Message[] | undefined;
  }

  /** @internal Gives nothing when none of the calls is this tool's to answer. */
  async answer(input: Payload, scope: Scope): Promise<Payload | undefined> {
    const messages = input.peek();
    if (!isMessages(messages)) return undefined;
    const last = messages.length - 1;
    const results = (messages[last]?.toolCalls ?? []).flatMap((call, at) => {
      const { wiring } = scope.host;
      const own = this.functions.find(({ name }) => name === call.name);
      if (!own && wiring.answeredElsewhere(call.name)) return [];
      const target = own ?? (call.name === READ_RESULT && wiring.readsResults ? readResult : undefined);
      const source = input.pick(last, "toolCalls", at);
      return scope.within(`call:${at}`, (unit) => runCall(unit, { call, source, target }));
    });
    // A call that ends the run must not cut its siblings off before they have committed.
    await Promise.allSettled(results);
    return results.length === 0 ? undefined : Payload.list(await Promise.all(results));
  }
}

/** A function, an assistant or workflow to run as one, or a tool whose functions to take. */
export type FunctionSource = LlmFunction | Runnable | FunctionCallTool;

export class FunctionCallToolBuilder extends Builder<FunctionCallToolOptions> {
  name(name: string): this {
    return this.with({ name });
  }

  function(...sources: FunctionSource[]): this {
    const added = sources.flatMap((source) =>
      isRunnable(source) ? source.asFunction() : ((source as FunctionCallTool)?.functions ?? (source as LlmFunction)),
    );
    return this.with({ functions: [...(this.settings.functions ?? []), ...added] });
  }

  build(): FunctionCallTool {
    const { functions = [] } = this.settings;
    refuseDefinition("A FunctionCallTool", functions.length > 0 ? [] : ["It has no function. Add .function(…)."]);
    return new FunctionCallTool({ ...this.settings, functions });
  }
}
