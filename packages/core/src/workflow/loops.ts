import { answerTopicsOf } from "../topic/topic.ts";
import type { Graph, NodePlan } from "./graph.ts";

/**
 * Numbers the nodes so that each comes before those that it feeds, except where a loop leads back. The walk begins at
 * the inputs, or at `start`, which is then followed by just the nodes that it leads to.
 */
export function flowOrder(graph: Graph, start?: NodePlan): Map<NodePlan, number> {
  const listeners = (topics: readonly string[]) =>
    topics
      .flatMap((topic) => [topic, ...answerTopicsOf(graph.topics.get(topic))])
      .flatMap((topic) => graph.subscribers.get(topic) ?? []);
  const inputs = graph.manifest.topics.filter(({ kind }) => kind === "input").map(({ name }) => name);
  const order = new Map<NodePlan, number>();
  const entered = new Set<NodePlan>();
  const path: { node?: NodePlan; left: NodePlan[] }[] = [
    { left: [...(start ? [start] : []), ...listeners(inputs), ...graph.nodes.values()].reverse() },
  ];
  for (let place = path.at(-1); place; place = path.at(-1)) {
    const node = place.left.pop();
    if (!node) {
      if (place.node) order.set(place.node, graph.nodes.size - order.size);
      path.pop();
    } else if (entered.size < entered.add(node).size) path.push({ node, left: listeners(node.outputs).reverse() });
  }
  return order;
}

/**
 * The nodes that feed some of a join's topics within one round. Were a loop's way back followed too, a node on one
 * side would seem to feed both, and no two values of the second round would agree on it.
 */
export function feedersInRound(
  graph: Graph,
  order: ReadonlyMap<NodePlan, number>,
  join: NodePlan,
  topics: readonly string[],
): Set<NodePlan> {
  const questionsFor = (topic: string) =>
    graph.topics.get(topic)?.kind === "in-workflow-input"
      ? graph.manifest.topics.filter((each) => answerTopicsOf(each).includes(topic)).map(({ name }) => name)
      : [];
  const publishers = (names: readonly string[]) =>
    names.flatMap((topic) => [topic, ...questionsFor(topic)]).flatMap((topic) => graph.publishers.get(topic) ?? []);
  const feeders = new Set(publishers(topics));
  for (const node of feeders) {
    for (const feeder of node === join ? [] : publishers(node.inputs))
      if ((order.get(feeder) as number) < (order.get(node) as number)) feeders.add(feeder);
  }
  return feeders;
}
