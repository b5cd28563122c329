import { quote } from "../errors/topica-error.ts";
import { isMet } from "../topic/subscription.ts";
import { answerTopicsOf } from "../topic/topic.ts";
import type { Graph } from "./graph.ts";

export const repeated = (names: readonly string[]): string[] => {
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.size === seen.add(name).size))];
};

/** Every mistake in the shape of a workflow. */
export function graphProblems(graph: Graph): string[] {
  const { nodes, topics } = graph.manifest;
  const problems = repeated(nodes.map(({ name }) => name)).map(
    (name) => `Two nodes are named ${quote(name)}. Rename one.`,
  );
  for (const all of [nodes, topics]) {
    const names = all.flatMap(({ renamedFrom = [] }) => renamedFrom);
    for (const name of repeated([...new Set(all.map((each) => each.name)), ...names]))
      problems.push(`The former name ${quote(name)} is also in use. Open runs could not tell the two apart.`);
  }
  const published = (topic: string) => (graph.publishers.get(topic)?.length ?? 0) > 0;
  const heard = (topic: string) => (graph.subscribers.get(topic)?.length ?? 0) > 0;
  const fromOutside = topics
    .filter(({ kind }) => kind === "input" || kind === "in-workflow-input")
    .map(({ name }) => name);

  const hasInput = topics.some(({ name, kind }) => kind === "input" && heard(name));
  if (!hasInput) problems.push("It has no input. Subscribe a node to an InputTopic.");
  if (!topics.some(({ name, kind }) => kind === "output" && published(name))) {
    problems.push("It has no output. Publish from a node to an OutputTopic.");
  }
  for (const topic of topics) {
    for (const answer of answerTopicsOf(topic).filter((each) => !heard(each)))
      problems.push(
        `Questions on ${quote(topic.name)} are answered on topic ${quote(answer)}, but no node subscribes to it.`,
      );
  }

  const unreached = new Set(graph.nodes.values());
  const filled = new Set(fromOutside);
  for (const topic of filled) {
    for (const node of graph.subscribers.get(topic) ?? []) {
      if (!isMet(node.json.subscribe, (name) => filled.has(name)) || !unreached.delete(node)) continue;
      for (const output of node.outputs) filled.add(output);
    }
  }
  for (const node of graph.nodes.values()) {
    for (const topic of node.inputs.filter((name) => !published(name) && !fromOutside.includes(name))) {
      problems.push(
        `Node ${quote(node.name)} waits for topic ${quote(topic)}, but no node publishes to it. Add it to a node's .publishTo(…), or remove it from the subscription.`,
      );
    }
    if (unreached.has(node))
      problems.push(`Node ${quote(node.name)} is unreachable: no path from an input meets its subscription.`);
  }

  for (const collect of graph.collects) {
    if (collect.per === undefined) continue;
    const per = graph.nodes.get(collect.per);
    const subject = `Node ${quote(collect.node.name)} collects ${quote(collect.topic)} per ${quote(collect.per)}`;
    if (!per) problems.push(`${subject}, but the workflow has no such node.`);
    else if (!per.feeds.includes(collect))
      problems.push(`${subject}, but nothing that this node publishes can reach that topic.`);
  }
  return problems;
}
