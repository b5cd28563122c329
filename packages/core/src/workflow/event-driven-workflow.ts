import { Builder } from "../definition/builder.ts";
import type { SpanKind } from "../definition/component.ts";
import { nameProblems, rangeProblems } from "../errors/checks.ts";
import { quote, refuseDefinition, TopicaError } from "../errors/topica-error.ts";
import type { InvokeContext } from "../events/event.ts";
import type { Include } from "../messages/run-result.ts";
import type { NodeBase } from "../node/node-base.ts";
import { type Middleware, middlewareProblems } from "../node/policies.ts";
import type { Wiring } from "../step/step-host.ts";
import { type RunInput, Runnable } from "../tool/runnable.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { digest } from "../values/digest.ts";
import { type ConversationTraits, conversationTraits } from "./conversation-traits.ts";
import { Graph } from "./graph.ts";
import { type Manifest, toMermaid } from "./manifest.ts";
import { phasesOf } from "./phases.ts";
import { programOf } from "./program.ts";
import type { Run } from "./run.ts";
import type { DirectOptions } from "./run-options.ts";
import { graphProblems, repeated } from "./validate.ts";
import { wire } from "./wiring.ts";

/** Hooks on a run's input, on each of its function calls and outputs, and on its failure. */
export interface WorkflowMiddleware<Input = unknown> extends Middleware<Input> {
  /** Called on a failure, which it cannot change. The run has ended by then, so `ctx` has only `invokeContext`. */
  error?(error: unknown, ctx: { readonly invokeContext: InvokeContext }): unknown;
}

interface WorkflowOptions {
  readonly name: string;
  readonly description?: string;
  readonly oiSpanType?: SpanKind;
  readonly nodes: readonly NodeBase[];
  readonly middleware?: readonly WorkflowMiddleware[];
  readonly concurrency?: number;
}

/**
 * A graph of nodes, connected by the topics that they share. It is validated when it is built, and holds no run state.
 *
 * @example
 * import { EventDrivenWorkflow, InputTopic, Node, OutputTopic } from "topica";
 * import { z } from "zod";
 *
 * const name = new InputTopic({ name: "name", schema: z.string() });
 * const greeting = new OutputTopic({ name: "greeting", schema: z.string() });
 * const greet = Node.builder().name("greet").subscribe(name).tool((x) => `Hi, ${x}`).publishTo(greeting).build();
 *
 * const workflow = EventDrivenWorkflow.builder().name("greeter").node(greet).build();
 * const { text } = await workflow.invoke("Ada").result();
 */
export class EventDrivenWorkflow<out Input = unknown, out Output = unknown> extends Runnable<Input, Output> {
  readonly name: string;
  readonly type: string = "EventDrivenWorkflow";
  readonly oiSpanType: SpanKind;
  override readonly description: string | undefined;
  readonly nodes: ReadonlyMap<string, NodeBase>;
  readonly topics: ReadonlyMap<string, AnyTopic>;
  /** @internal */
  readonly inputTopics: readonly AnyTopic[];
  /** @internal */
  readonly usesHistory: boolean;
  /** @internal */
  readonly conversation: ConversationTraits;
  /** @internal */
  readonly graph: Graph;
  /** @internal */
  private readonly wirings: ReadonlyMap<string, Wiring>;
  /** @internal */
  readonly middleware: readonly WorkflowMiddleware[];
  /** @internal */
  readonly concurrency: number;
  /** @internal The manifest as it is stored, and its id. */
  readonly stored: { readonly id: string; readonly json: string };

  /** @internal */
  constructor({ name, description, oiSpanType = "AGENT", nodes, middleware = [], concurrency }: WorkflowOptions) {
    super();
    const subject = name === undefined ? "A workflow" : `Workflow ${quote(name)}`;
    refuseDefinition(
      subject,
      nodes.every((node) => node?.subscription) ? [] : [".node(…) takes built nodes. Call .build() on each."],
    );
    const used = nodes.flatMap((node) => [
      ...node.subscription.topics,
      ...node.publishTo,
      ...[node.options.onError ?? []].flat(),
    ]);
    const topics = [...new Set(used.flatMap((topic) => [topic, ...topic.answerTopics]))];
    this.name = name;
    this.description = description;
    this.oiSpanType = oiSpanType;
    this.nodes = new Map(nodes.map((node) => [node.name, node]));
    this.topics = new Map(topics.map((topic) => [topic.name, topic]));
    this.inputTopics = topics.filter(({ kind }) => kind === "input");
    this.usesHistory = nodes.some((node) => node.options.command?.tool.usesHistory);
    this.middleware = middleware;
    this.concurrency = concurrency ?? Infinity;
    const json = JSON.stringify({ name, type: this.type, oiSpanType, nodes, topics: [...this.topics.values()] });
    this.stored = { id: digest(json), json };
    this.graph = new Graph(this.toJSON());
    const { wirings, problems } = wire(this.graph, this.nodes, middleware);
    this.wirings = wirings;
    refuseDefinition(subject, [
      ...nameProblems(name),
      ...rangeProblems(1, { concurrency }),
      ...repeated(topics.map((topic) => topic.name)).map(
        (each) => `Two topics are named ${quote(each)}. Share one object, or rename one.`,
      ),
      ...graphProblems(this.graph),
      ...middlewareProblems(middleware),
      ...problems,
    ]);
    this.conversation = conversationTraits(this, nodes, (child) => programOf(child).workflow.conversation);
  }

  static builder(): WorkflowBuilder {
    return new WorkflowBuilder();
  }

  /** @internal Set by `assistant/invoke-directly.ts`, since running one takes the engine, which is built on workflows. */
  static invoker: (
    workflow: EventDrivenWorkflow,
    input: unknown,
    options?: DirectOptions<Include>,
  ) => Run<unknown, Include>;

  /** Runs the workflow on its own, as an assistant of the same name would. */
  invoke<Included extends Include = never>(
    input: RunInput<Input>,
    options?: DirectOptions<Included>,
  ): Run<Output, Included> {
    return EventDrivenWorkflow.invoker(this, input, options) as Run<Output, Included>;
  }

  /** @internal For a name that comes from this workflow's own graph. */
  nodeNamed(name: string): NodeBase {
    return this.nodes.get(name) ?? this.lacks("node", name);
  }

  /** @internal For a name that comes from this workflow's own graph. */
  topicNamed(name: string): AnyTopic {
    return this.topics.get(name) ?? this.lacks("topic", name);
  }

  /** @internal The topic with this name, or the one that had it. */
  topicKnownAs(name: string): AnyTopic | undefined {
    return this.topics.get(name) ?? [...this.topics.values()].find(({ renamedFrom }) => renamedFrom.includes(name));
  }

  /** @internal */
  wiringOf(node: string): Wiring {
    return this.wirings.get(node) ?? this.lacks("node", node);
  }

  /** @internal */
  private lacks(kind: string, name: string): never {
    throw new TopicaError("RUN_INCOMPATIBLE", `Workflow ${quote(this.name)} has no ${kind} ${quote(name)}.`);
  }

  /** The manifest, with secrets masked. */
  toJSON(): Manifest {
    return JSON.parse(this.stored.json);
  }

  /**
   * Groups the nodes' names into phases: each node comes after all that feed it, ignoring the back edges of loops. With
   * `from`, it lists only that node and those downstream of it. A run does not wait for a phase to end.
   *
   * @example
   * import type { EventDrivenWorkflow } from "topica";
   *
   * declare const workflow: EventDrivenWorkflow;
   *
   * workflow.phases(); // [["split"], ["price", "check"], ["line"]]
   * workflow.phases("price"); // [["price"], ["line"]]
   */
  phases(from?: NodeBase | string): string[][] {
    return phasesOf(this.graph, typeof from === "string" ? from : from?.name);
  }

  /** The graph as a Mermaid flowchart. */
  toMermaid(): string {
    return toMermaid(this.graph.manifest);
  }
}

type OrUnknown<T> = [T] extends [never] ? unknown : T;

export class WorkflowBuilder<Input = never, Output = never> extends Builder<WorkflowOptions> {
  name(name: string): this {
    return this.with({ name });
  }

  /** Tells a model what the workflow is for, when it is offered as a function. */
  description(description: string): this {
    return this.with({ description });
  }

  oiSpanType(oiSpanType: SpanKind): this {
    return this.with({ oiSpanType });
  }

  /** Adds nodes. Their order does not matter, since topics connect them. */
  node<Nodes extends readonly NodeBase[]>(
    ...nodes: Nodes
  ): WorkflowBuilder<Input | Nodes[number]["~node"]["input"], Output | Nodes[number]["~node"]["output"]> {
    return this.with({ nodes: [...(this.settings.nodes ?? []), ...nodes] }) as unknown as WorkflowBuilder<never, never>;
  }

  /** The most steps that a run starts at once, over all its nodes. One that waits for an answer does not count. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }

  /** Adds hooks. The first added is the outermost. */
  use(middleware: WorkflowMiddleware<OrUnknown<Input>>): this {
    return this.with({ middleware: [...(this.settings.middleware ?? []), middleware as WorkflowMiddleware] });
  }

  /** Validates the graph, and returns the workflow. One error lists every problem. */
  build(): EventDrivenWorkflow<OrUnknown<Input>, OrUnknown<Output>> {
    return new EventDrivenWorkflow({ nodes: [], ...this.settings } as WorkflowOptions);
  }
}
