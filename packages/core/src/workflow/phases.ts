import { quote, TopicaError } from "../errors/topica-error.ts";
import { answerTopicsOf } from "../topic/topic.ts";
import type { Graph, NodePlan } from "./graph.ts";
import { flowOrder } from "./loops.ts";

/** Groups nodes by the longest chain of nodes that leads to each. A loop's way back is not part of any chain. */
export function phasesOf(graph: Graph, from: string | undefined): string[][] {
  const start = from === undefined ? undefined : graph.nodes.get(from);
  if (from !== undefined && !start)
    throw new TopicaError("INVALID_ARGUMENT", `Workflow ${quote(graph.manifest.name)} has no node ${quote(from)}.`);
  const ordered = [...flowOrder(graph, start)].sort(([, one], [, other]) => one - other).map(([node]) => node);
  const depths = new Map<NodePlan, number>();
  const atLeast = new Map<NodePlan, number>();
  for (const node of ordered.slice(start ? ordered.indexOf(start) : 0)) {
    const depth = atLeast.get(node) ?? 0;
    depths.set(node, depth);
    for (const next of fedBy(graph, node)) atLeast.set(next, Math.max(atLeast.get(next) ?? 0, depth + 1));
  }
  const phases: string[][] = [];
  for (const node of graph.nodes.values()) {
    const depth = depths.get(node);
    if (depth === undefined) continue;
    phases[depth] ??= [];
    phases[depth].push(node.name);
  }
  return phases;
}

/** The subscribers of what a node publishes, and of the answers to its questions. */
const fedBy = (graph: Graph, node: NodePlan): NodePlan[] =>
  node.outputs
    .flatMap((topic) => [topic, ...answerTopicsOf(graph.topics.get(topic))])
    .flatMap((topic) => graph.subscribers.get(topic) ?? []);
