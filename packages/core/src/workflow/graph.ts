import type { NodeJson } from "../node/node-base.ts";
import { type SubscriptionJson, topicsIn } from "../topic/subscription.ts";
import { answerTopicsOf, type TopicJson } from "../topic/topic.ts";
import { feedersInRound, flowOrder } from "./loops.ts";
import { type Manifest, outputsOf } from "./manifest.ts";

/** A subscription with what the engine needs to know of each part. `slot` numbers the parts within their node. */
export type Plan =
  | { readonly op: "topic"; readonly topic: string }
  | { readonly op: "anyOf"; readonly parts: readonly Plan[] }
  | JoinPlan
  | CollectPlan;

export interface JoinPlan {
  readonly op: "allOf";
  readonly slot: number;
  readonly parts: readonly Plan[];
  readonly sides: readonly {
    readonly topics: readonly string[];
    /** The topics whose values can lead to this side without passing the join. */
    readonly upstream: ReadonlySet<string>;
    /** The side's topics that take signals. */
    readonly signals: readonly string[];
  }[];
  /** By pair of sides: the marks of the nodes that feed both. Values that agree on these are of one round. */
  readonly forks: readonly (readonly (readonly number[])[])[];
}

export interface CollectPlan {
  readonly op: "collect";
  readonly slot: number;
  /** Its place among all collects of the workflow. */
  readonly index: number;
  readonly node: NodePlan;
  readonly topic: string;
  readonly per: string | undefined;
  readonly size: number | undefined;
  /** The topics whose values can reach the collected one and stay in their group. */
  readonly feeding: Set<string>;
}

export class NodePlan {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  subscription!: Plan;
  /** Its place in a lineage's visit counts, if it can be on a cycle. */
  visit: number | undefined;
  /** Its place in a lineage's marks, if it feeds two sides of a join. */
  mark: number | undefined;
  /** The collects that make a group for each invocation of this node. */
  readonly opens: CollectPlan[] = [];
  /** The collects that a running invocation can still feed. */
  readonly feeds: CollectPlan[] = [];
  /** The same for a delivery that has not started: for a `per` node, those are the groups around its own. */
  readonly willFeed: CollectPlan[] = [];

  constructor(
    readonly json: NodeJson,
    readonly index: number,
  ) {
    this.name = json.name;
    this.inputs = [...new Set(topicsIn(json.subscribe))];
    this.outputs = outputsOf(json);
  }
}

/** What can be known of a workflow before it runs. It needs only the manifest, so a stored run has it too. */
export class Graph {
  readonly nodes: ReadonlyMap<string, NodePlan>;
  readonly topics: ReadonlyMap<string, TopicJson>;
  readonly subscribers = new Map<string, NodePlan[]>();
  readonly publishers = new Map<string, NodePlan[]>();
  readonly collects: CollectPlan[] = [];
  hasJoins = false;
  private marks = 0;
  private order: ReadonlyMap<NodePlan, number> | undefined;
  private readonly upstreams = new Map<NodePlan, ReadonlySet<string>>();

  constructor(readonly manifest: Manifest) {
    const nodes = manifest.nodes.map((json, index) => new NodePlan(json, index));
    this.nodes = new Map(nodes.map((node) => [node.name, node]));
    this.topics = new Map(manifest.topics.map((topic) => [topic.name, topic]));
    for (const { name } of manifest.topics) {
      this.subscribers.set(name, []);
      this.publishers.set(name, []);
    }
    for (const node of nodes) {
      for (const topic of node.inputs) this.subscribers.get(topic)?.push(node);
      for (const topic of node.outputs) this.publishers.get(topic)?.push(node);
    }
    for (const node of nodes) node.subscription = this.plan(node, node.json.subscribe, { slots: 0 });
    for (const collect of this.collects) this.trace(collect);
    for (const [visit, node] of this.onCycles(nodes).entries()) node.visit = visit;
  }

  /** The topics whose values can lead to a node. */
  upstreamOf(node: NodePlan): ReadonlySet<string> {
    const topics = this.upstreams.get(node) ?? this.upstream(node.inputs, (each) => each.inputs);
    this.upstreams.set(node, topics);
    return topics;
  }

  /** Walks from topics back to their publishers. `enter` gives the topics to go on with from a node. */
  private upstream(start: readonly string[], enter: (node: NodePlan) => readonly string[]): Set<string> {
    const topics = new Set(start);
    for (const topic of topics) {
      for (const node of this.publishers.get(topic) ?? []) for (const input of enter(node)) topics.add(input);
      if (this.topics.get(topic)?.kind !== "in-workflow-input") continue;
      for (const each of this.manifest.topics) if (answerTopicsOf(each).includes(topic)) topics.add(each.name);
    }
    return topics;
  }

  private plan(node: NodePlan, json: SubscriptionJson, count: { slots: number }): Plan {
    if (typeof json === "string") return { op: "topic", topic: json };
    if ("anyOf" in json) return { op: "anyOf", parts: json.anyOf.map((part) => this.plan(node, part, count)) };
    const slot = count.slots++;
    if ("collect" in json) {
      const { collect: topic, per, size } = json;
      const plan = {
        op: "collect",
        slot,
        index: this.collects.length,
        node,
        topic,
        per,
        size,
        feeding: new Set<string>(),
      } as const;
      this.collects.push(plan);
      return plan;
    }
    this.hasJoins = true;
    const sides = json.allOf.map((part) => {
      const topics = topicsIn(part);
      const signals = directTopics(part).filter((topic) => this.topics.get(topic)?.kind === "in-workflow-input");
      return { topics, signals, upstream: this.upstream(topics, (each) => (each === node ? [] : each.inputs)) };
    });
    const order = this.order ?? flowOrder(this);
    this.order = order;
    const feeders = sides.map(({ topics }) => feedersInRound(this, order, node, topics));
    const markOf = (fork: NodePlan) => {
      fork.mark ??= this.marks++;
      return fork.mark;
    };
    const forks = feeders.map((one) =>
      feeders.map((other) => (one === other ? [] : [...one].filter((fork) => other.has(fork)).map(markOf))),
    );
    return { op: "allOf", slot, sides, forks, parts: json.allOf.map((part) => this.plan(node, part, count)) };
  }

  /** `per` acts like a call and the collector like its return: work that enters `per` comes back from the collector. */
  private trace(collect: CollectPlan): void {
    const per = collect.per === undefined ? undefined : this.nodes.get(collect.per);
    per?.opens.push(collect);
    const feeders = new Set<NodePlan>();
    const feeding = this.upstream([collect.topic], (node) => {
      feeders.add(node);
      const entered = node === per ? [] : node.inputs;
      return node === collect.node && per ? [...entered, ...per.inputs] : entered;
    });
    for (const topic of feeding) collect.feeding.add(topic);
    for (const node of feeders) {
      node.feeds.push(collect);
      if (node !== per) node.willFeed.push(collect);
    }
    if (feeders.has(collect.node)) per?.willFeed.push(collect);
  }

  /** Peels off the nodes that nothing left leads to. What remains is on a cycle or behind one. */
  private onCycles(nodes: readonly NodePlan[]): NodePlan[] {
    const next = (node: NodePlan) =>
      node.outputs
        .flatMap((topic) => [topic, ...answerTopicsOf(this.topics.get(topic))])
        .flatMap((topic) => this.subscribers.get(topic) ?? []);
    const feeders = new Map(nodes.map((node) => [node, 0]));
    for (const node of nodes.flatMap(next)) feeders.set(node, (feeders.get(node) ?? 0) + 1);
    const peeled = new Set(nodes.filter((node) => feeders.get(node) === 0));
    for (const node of peeled) {
      for (const fed of next(node)) {
        feeders.set(fed, (feeders.get(fed) ?? 0) - 1);
        if (feeders.get(fed) === 0) peeled.add(fed);
      }
    }
    return nodes.filter((node) => !peeled.has(node));
  }
}

/** The topics of which one value alone meets an expression. */
function directTopics(json: SubscriptionJson): string[] {
  if (typeof json === "string") return [json];
  return "anyOf" in json ? json.anyOf.flatMap(directTopics) : [];
}
