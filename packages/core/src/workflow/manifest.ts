import type { Component } from "../definition/component.ts";
import type { NodeJson } from "../node/node-base.ts";
import { topicsIn } from "../topic/subscription.ts";
import { answerTopicsOf, type TopicJson } from "../topic/topic.ts";

/**
 * A workflow's definition as JSON, from `toJSON`. It is stored with each run, and is enough to draw and explain the
 * run.
 */
export interface Manifest extends Component {
  readonly nodes: readonly NodeJson[];
  readonly topics: readonly TopicJson[];
}

/** Every topic that a node can publish to. */
export const outputsOf = ({ publishTo, onError }: NodeJson): readonly string[] =>
  onError === undefined ? publishTo : [...publishTo, onError];

/** The nodes and topics of an older manifest that a newer one lacks, each as `node "name"` or `topic "name"`. */
export function missingFrom(newer: Manifest, older: Manifest): string[] {
  const gone = (kind: "nodes" | "topics") => {
    const names = new Set(newer[kind].flatMap(({ name, renamedFrom = [] }) => [name, ...renamedFrom]));
    return older[kind]
      .filter(({ name }) => !names.has(name))
      .map(({ name }) => `${kind.slice(0, -1)} ${JSON.stringify(name)}`);
  };
  return [...gone("nodes"), ...gone("topics")];
}

/** A Mermaid flowchart. Names are escaped, so they show as text. */
export function toMermaid({ nodes, topics }: Manifest): string {
  const label = (text: string) => `"${text.replace(/[^\p{L}\p{N} _.-]/gu, (char) => `#${char.codePointAt(0)};`)}"`;
  const ids = new Map(topics.map(({ name }, at) => [name, `t${at}`]));
  const lines = topics.map(
    ({ name, kind }) => ids.get(name) + (kind === "plain" ? `([${label(name)}])` : `[/${label(name)}/]`),
  );
  for (const [at, node] of nodes.entries()) {
    const { subscribe, publishTo, onError } = node;
    const [op] = typeof subscribe === "string" ? [] : Object.keys(subscribe);
    lines.push(`n${at}[${label(node.name)}]`);
    for (const topic of new Set(topicsIn(subscribe))) lines.push(`${ids.get(topic)} -->${op ? `|${op}|` : ""} n${at}`);
    for (const topic of publishTo) lines.push(`n${at} --> ${ids.get(topic)}`);
    if (onError !== undefined) lines.push(`n${at} -.->|error| ${ids.get(onError)}`);
  }
  for (const topic of topics)
    for (const answer of answerTopicsOf(topic)) lines.push(`${ids.get(topic.name)} -.->|answer| ${ids.get(answer)}`);
  return ["flowchart LR", ...lines.map((line) => `  ${line}`)].join("\n");
}
