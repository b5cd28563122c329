import {
  type AnyLLM,
  Assistant,
  anyOf,
  FunctionCallTool,
  type FunctionSource,
  hasNoToolCalls,
  hasToolCalls,
  type Message,
  Node,
  type NodeBase,
  type NodeContext,
  OutputTopic,
  type Prepare,
  type Runnable,
  type Schema,
  type Tool,
  Topic,
} from "@topica/core";
import { adapted, modelProblems } from "../definition/model.ts";
import { PatternBuilder } from "../definition/pattern-builder.ts";
import { countProblems, quote, repeated, standardSchemaProblems, unless } from "../definition/problems.ts";
import { asIs, inputTopic } from "../definition/wiring.ts";
import { Handoffs, transferNameOf } from "./handoffs.ts";
import { type MemoryOptions, memoryOf, memoryProblems } from "./memory.ts";

const DEFAULT_MAX_TURNS = 25;

interface ReActSettings {
  readonly llm: AnyLLM;
  readonly systemMessage: string | ((ctx: NodeContext) => string | PromiseLike<string>);
  readonly prepare: readonly Prepare[];
  readonly functions: readonly FunctionSource[];
  readonly specialists: readonly Runnable[];
  /** The agent that this one is a specialist of. */
  readonly parent: { readonly name: string; readonly description: string | undefined };
  readonly memory: MemoryOptions;
  readonly input: Schema;
  readonly output: Schema;
  readonly maxTurns: number;
}

/** What each agent was built from, so that it can be built again as a specialist that is able to hand back. */
const builders = new WeakMap<Runnable, ReActAgentBuilder<unknown, unknown, unknown, unknown>>();

/**
 * An agent loop: a model calls functions, reads their results, and repeats until it has an answer.
 *
 * @example
 * import { llmFunction } from "topica";
 * import { modelFrom } from "topica/models";
 * import { ReActAgent } from "topica/patterns";
 *
 * const clock = llmFunction({ name: "clock", description: "The current time.", execute: () => String(new Date()) });
 * const agent = ReActAgent.builder().name("helper").llm(modelFrom("openai/gpt-4o")).function(clock).build();
 *
 * const { text } = await agent.run("What time is it?");
 */
export class ReActAgent<Input = Message[], Output = Message[]> extends Assistant<Input, Output> {
  static override builder(): ReActAgentBuilder {
    return new ReActAgentBuilder();
  }
}

/**
 * Builds a `ReActAgent`. `Answer` is the model's output type, `Asked` the type that `.output(…)` replaces it with, and
 * `Handed` the output type of the agents that it hands off to.
 */
export class ReActAgentBuilder<
  Input = Message[],
  Answer = Message[],
  Asked = never,
  Handed = never,
> extends PatternBuilder<ReActSettings> {
  /** The agent's model. */
  llm<Gives>(llm: Tool<never, Gives>): ReActAgentBuilder<Input, Gives, Asked, Handed> {
    return this.retyped({ llm: llm as AnyLLM });
  }

  /** Replaces the model's own system message, for this agent. A function returns one for each call. */
  systemMessage(systemMessage: ReActSettings["systemMessage"]): this {
    return this.with({ systemMessage });
  }

  /** Chooses the instructions, messages, model, functions or forced call for each model call, after the model's own. */
  prepare(prepare: Prepare): this {
    const problems = unless(typeof prepare === "function", ".prepare(…) takes a function.");
    return this.retyped({ prepare: [...(this.settings.prepare ?? []), prepare] }, problems);
  }

  /**
   * Lets the model hand the conversation to one of these agents, which answers the user, keeps later turns and can hand
   * back.
   */
  handoff<Specialists extends readonly Runnable[]>(
    ...agents: Specialists
  ): ReActAgentBuilder<Input, Answer, Asked, Handed | Specialists[number]["~runs"]["output"]> {
    const areBuilt = agents.every((agent) => typeof agent?.asFunction === "function");
    const specialists = [...(this.settings.specialists ?? []), ...(areBuilt ? agents : [])];
    return this.retyped({ specialists }, unless(areBuilt, ".handoff(…) takes built assistants."));
  }

  /** Keeps notes per `userId` across conversations, through the functions `remember` and `forget`. */
  memory(options: MemoryOptions = {}): this {
    return this.retyped({ memory: options }, memoryProblems(options));
  }

  /** Adds functions: from `llmFunction`, an MCP server or a dependency, or an assistant to call as a child run. */
  function(...sources: FunctionSource[]): this {
    return this.with({ functions: [...(this.settings.functions ?? []), ...sources] });
  }

  /** Takes a typed input in place of messages. The model sees it as JSON, or through its `.prompt(…)`. */
  input<Given>(schema: Schema<unknown, Given>): ReActAgentBuilder<Given, Answer, Asked, Handed> {
    return this.retyped({ input: schema });
  }

  /** Makes the final answer a validated value. */
  output<Value>(schema: Schema<Value>): ReActAgentBuilder<Input, Answer, Value, Handed> {
    return this.retyped({ output: schema });
  }

  /** The most model turns in a run. One more fails the run with `MAX_VISITS`. Default 25. */
  maxTurns(maxTurns: number): this {
    return this.with({ maxTurns });
  }

  override build(): ReActAgent<Input, ([Asked] extends [never] ? Answer : Asked) | Handed> {
    const { llm, input, output, maxTurns, specialists = [] } = this.settings;
    const problems = [
      ...(llm === undefined ? ["It has no model. Add .llm(…)."] : modelProblems("Its model", llm)),
      ...standardSchemaProblems("Its input", input),
      ...standardSchemaProblems("Its output", output),
      ...countProblems("maxTurns", maxTurns),
      ...repeated([{ name: this.settings.name ?? "" }, ...specialists].map(transferNameOf)).map(
        (name) => `Two agents would have the function ${quote(name)}. Rename one.`,
      ),
    ];
    const agent = new ReActAgent<never, never>(this.assemble("ReActAgent", problems, () => this.nodes(llm as AnyLLM)));
    builders.set(agent, this);
    return agent;
  }

  private nodes(llm: AnyLLM): NodeBase[] {
    const { name = "", description, systemMessage, output, parent, maxTurns = DEFAULT_MAX_TURNS } = this.settings;
    const specialists = (this.settings.specialists ?? []).map(
      (agent) => builders.get(agent)?.with({ parent: { name, description } }).build() ?? agent,
    );
    const delegates = specialists.length > 0;
    const handoffs = new Handoffs(name, specialists, parent);
    const memory = this.settings.memory && memoryOf(this.settings.memory);
    const functions = [...(this.settings.functions ?? []), ...(memory?.functions ?? []), ...handoffs.functions];
    const prepare = [
      ...(this.settings.prepare ?? []),
      ...(memory ? [memory.prepare] : []),
      ...(delegates ? [handoffs.prepare] : []),
    ];
    const model = adapted(llm, { systemMessage, output, prepare });

    const input = inputTopic(this.settings.input);
    const calls = new Topic({ name: "calls", condition: hasToolCalls });
    const staysHere = (results: Message[]) => handoffs.targetIn(results) === undefined;
    const results = new Topic({ name: "results", ...(handoffs.functions.length > 0 && { condition: staysHere }) });
    const schema = model.toJSON().output || delegates ? asIs() : undefined;
    const reply = new OutputTopic({ name: "reply", schema, condition: hasNoToolCalls });
    // Even with no functions there is a node to answer calls, so a model that makes one up is told so.
    const tool =
      functions.length > 0
        ? FunctionCallTool.builder()
            .function(...functions)
            .build()
        : new FunctionCallTool({ functions: [] });
    const think = Node.builder()
      .name("think")
      .maxVisits(maxTurns)
      .subscribe(anyOf(delegates ? handoffs.own : input, results));
    const act = Node.builder().name("act").maxVisits(maxTurns).subscribe(calls).tool(tool).publishTo(results);
    return [
      think.tool(model).publishTo(calls, reply).build(),
      (delegates ? act.publishTo(handoffs.transfers) : act).build(),
      ...(delegates ? handoffs.nodes(input, reply) : []),
    ];
  }
}
