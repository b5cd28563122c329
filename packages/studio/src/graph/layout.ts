import { Graph, layout } from "@dagrejs/dagre";
import type { Manifest } from "../api/types.ts";

type NodeJson = Manifest["nodes"][number];
interface Point {
  readonly x: number;
  readonly y: number;
}

/** A node or topic, by its top left corner. */
export interface Box extends Point {
  readonly id: string;
  readonly width: number;
  readonly height: number;
}

export interface Link {
  readonly source: string;
  readonly target: string;
  /** An error's way or an answer's way, which a run may well never take. */
  readonly dashed: boolean;
  readonly path: string;
}

// A node and a topic may share a name.
export const nodeId = (name: string): string => `node:${name}`;
export const topicId = (name: string): string => `topic:${name}`;

function topicsIn(subscription: NodeJson["subscribe"]): string[] {
  if (typeof subscription === "string") return [subscription];
  if ("collect" in subscription) return [subscription.collect];
  return ("anyOf" in subscription ? subscription.anyOf : subscription.allOf).flatMap(topicsIn);
}

/** What a node's box says under its name: how it joins its topics, and its model or tool. */
export function captionOf({ name, subscribe, tool }: NodeJson): string {
  const join = typeof subscribe === "string" || "anyOf" in subscribe ? undefined : Object.keys(subscribe)[0];
  const doing = typeof tool?.model === "string" ? tool.model : tool?.name !== name && tool?.name;
  return [join, doing].filter(Boolean).join(" · ");
}

const widthOf = (name: string, padding: number, least: number) =>
  Math.min(240, Math.max(least, name.length * 7.2 + padding));

/** A curve that is level at each of its points. */
function curve([first, ...rest]: readonly Point[]): string {
  let from = first as Point;
  let path = `M${from.x},${from.y}`;
  for (const to of rest) {
    const middle = (from.x + to.x) / 2;
    path += `C${middle},${from.y} ${middle},${to.y} ${to.x},${to.y}`;
    from = to;
  }
  return path;
}

/** Places a workflow from left to right. */
export function layOut({ nodes, topics }: Manifest): { boxes: Box[]; links: Link[] } {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: 22, ranksep: 32, edgesep: 26 });
  // Dagre breaks cycles by walking from the first box, so the input goes first and loops point backwards.
  for (const { name } of topics.toSorted((a, b) => Number(b.kind === "input") - Number(a.kind === "input"))) {
    graph.setNode(topicId(name), { width: widthOf(name, 46, 64), height: 28 });
  }
  for (const node of nodes) {
    graph.setNode(nodeId(node.name), { width: widthOf(node.name, 52, 144), height: captionOf(node) ? 70 : 54 });
  }
  for (const { name, subscribe, publishTo, onError } of nodes) {
    for (const topic of topicsIn(subscribe)) graph.setEdge(topicId(topic), nodeId(name), {});
    if (onError !== undefined) graph.setEdge(nodeId(name), topicId(onError), { dashed: true });
    for (const topic of publishTo) graph.setEdge(nodeId(name), topicId(topic), {});
  }
  for (const { name, answerOn, alsoAnswerOn = [] } of topics)
    for (const answer of answerOn ? [answerOn, ...alsoAnswerOn] : [])
      graph.setEdge(topicId(name), topicId(answer), { dashed: true });
  layout(graph);

  const boxes = graph.nodes().map((id) => {
    const { x, y, width, height } = graph.node(id);
    return { id, x: x - width / 2, y: y - height / 2, width, height };
  });
  const links = graph.edges().map(({ v: source, w: target }) => {
    const [from, to] = [graph.node(source), graph.node(target)];
    const { points, dashed = false } = graph.edge(source, target);
    const between: Point[] = points.slice(1, -1);
    const side = to.x > from.x ? 1 : -1;
    // A link that runs backwards meets a box off its middle, clear of the links that run forwards.
    const port = (box: typeof from, facing: number, next: Point | undefined): Point => ({
      x: box.x + (facing * box.width) / 2,
      y: box.y + (side < 0 ? Math.sign((next?.y ?? 0) - box.y) * box.height * 0.3 : 0),
    });
    const ends = [port(from, side, between[0]), port(to, -side, between.at(-1))] as const;
    // Between neighbouring columns there is nothing to steer around.
    return { source, target, dashed, path: curve([ends[0], ...(between.length > 1 ? between : []), ends[1]]) };
  });
  return { boxes, links };
}
