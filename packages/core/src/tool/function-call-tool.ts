import { isDependency } from "../container/dependency.ts";
import { Builder } from "../definition/builder.ts";
import { quote, refuseDefinition, TopicaError } from "../errors/topica-error.ts";
import { hasToolCalls, isMessages, type Message, type ToolCall } from "../messages/message.ts";
import { READ_RESULT } from "../messages/shorten.ts";
import { runCall } from "../step/function-call.ts";
import { readResult } from "../step/read-result.ts";
import type { Scope } from "../step/scope.ts";
import { scopeOf } from "../step/scoped-context.ts";
import { Payload } from "../values/payload.ts";
import { functionsIn, isAvailable, type RunTimeFunctions, runTimeFunctions } from "./function-sources.ts";
import { functionNamed, LlmFunction } from "./llm-function.ts";
import type { NodeContext } from "./node-context.ts";
import type { Runnable } from "./runnable.ts";
import { type FunctionSpec, Tool } from "./tool.ts";

interface FunctionCallToolOptions {
  readonly name?: string;
  readonly type?: string;
  readonly functions: readonly LlmFunction[];
  /** @internal */
  readonly dependencies?: readonly RunTimeFunctions[];
}

/** Runs the function calls of a model's answer in parallel, and returns their results as messages. */
export class FunctionCallTool extends Tool<Message[], Message[] | undefined> {
  readonly functions: readonly LlmFunction[];
  /** @internal */
  override readonly functionSpecs: readonly FunctionSpec[];
  /** @internal */
  override readonly children: readonly Runnable[];
  /** @internal */
  override readonly runTimeFunctions: readonly RunTimeFunctions[];

  constructor(options: FunctionCallToolOptions) {
    const { name = "functions", type = "FunctionCallTool", functions, dependencies = [] } = options;
    super({ name, type });
    const names = functions.map((each) => each?.spec?.name);
    refuseDefinition(`Tool ${quote(name)}`, [
      ...(names.includes(undefined as never) ? ["Make each function with llmFunction({ … })."] : []),
      ...names
        .filter((each, at) => each && names.indexOf(each) < at)
        .map((each) => `Two functions are named ${quote(each)}.`),
    ]);
    this.functions = functions;
    this.runTimeFunctions = dependencies;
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
    if (scope.host.wiring.needsCalls && !hasToolCalls(messages)) {
      const text = `Node ${quote(scope.host.node)} runs a model's calls, but the answer that it got has none. Answer with the question's messages, or use needsApproval on the function.`;
      throw new TopicaError("INVALID_VALUE", text, { retryable: false });
    }
    if (!isMessages(messages)) return undefined;
    const last = messages.length - 1;
    const calls = messages[last]?.toolCalls ?? [];
    const known = ({ name }: ToolCall) => {
      const found = functionNamed(this.functions, name);
      // Another node may have taken over a former name.
      return found?.name === name || !scope.host.wiring.isDefined(name) ? found : undefined;
    };
    const findOther = calls.every(known) ? undefined : await this.finderOfOthers(scope);
    const results = calls.flatMap((call, at) => {
      const target = known(call) ?? findOther?.(call, `call:${at}`);
      if (target === "elsewhere") return [];
      const source = input.pick(last, "toolCalls", at);
      return scope.within(`call:${at}`, (unit) => runCall(unit, { call, source, target }));
    });
    // A call that ends the run must not cut its siblings off before they have committed.
    await Promise.allSettled(results);
    return results.length === 0 ? undefined : Payload.list(await Promise.all(results));
  }

  /** Finds who answers a call that is for none of the functions that this tool was defined with. */
  private async finderOfOthers(scope: Scope) {
    const { wiring } = scope.host;
    const available = wiring.runTime.filter((source) => isAvailable(source, scope));
    const given = await runTimeFunctions(available, scope);
    const lacksSome = this.runTimeFunctions.some((source) => !available.includes(source));
    return ({ name }: ToolCall, unit: string): LlmFunction | "elsewhere" | undefined => {
      // A defined function comes first, so that what one user has connected cannot take its place.
      if (wiring.isDefined(name) || wiring.wasDefined(name)) return "elsewhere";
      const isReading = name === READ_RESULT && wiring.readsResults;
      const found = isReading ? undefined : given.get(name);
      if (found) return this.runTimeFunctions.includes(found.source) ? found.target : "elsewhere";
      if (lacksSome && !isReading) return standInFor(unit, scope);
      if (!wiring.answersUnknown) return "elsewhere";
      return isReading ? readResult : undefined;
    };
  }
}

/** In a replay, this takes the place of a function that a dependency gave. It waits as that did, and never runs. */
function standInFor(unit: string, { host }: Scope): LlmFunction {
  const shared = { name: "recorded", description: "", needsApproval: host.hasAsked(unit, true) };
  return new LlmFunction(
    host.hasAsked(`${unit}/client`, true) ? { ...shared, client: true } : { ...shared, execute() {} },
  );
}

/**
 * What `.function(…)` accepts: a function, an assistant or workflow to call as one, a tool that holds functions, or a
 * dependency that provides any of these.
 */
export type FunctionSource = LlmFunction | Runnable | FunctionCallTool | RunTimeFunctions;

export class FunctionCallToolBuilder extends Builder<FunctionCallToolOptions> {
  name(name: string): this {
    return this.with({ name });
  }

  function(...sources: FunctionSource[]): this {
    const { functions = [], dependencies = [] } = this.settings;
    const given = (source: FunctionSource) =>
      isDependency(source) ? [source] : ((source as FunctionCallTool)?.runTimeFunctions ?? []);
    return this.with({
      functions: [...functions, ...sources.flatMap((source) => (isDependency(source) ? [] : functionsIn(source)))],
      dependencies: [...dependencies, ...sources.flatMap(given)],
    });
  }

  build(): FunctionCallTool {
    const { functions = [], dependencies = [] } = this.settings;
    const isEmpty = functions.length + dependencies.length === 0;
    refuseDefinition("A FunctionCallTool", isEmpty ? ["It has no function. Add .function(…)."] : []);
    return new FunctionCallTool({ ...this.settings, functions });
  }
}
