import type { NodeBase } from "../node/node-base.ts";
import type { AnyTopic } from "../topic/topic.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";
import { programOf } from "./program.ts";

/** The workflows that a workflow's tools are known to run, at any depth. */
export function familyOf(workflow: EventDrivenWorkflow): EventDrivenWorkflow[] {
  const childrenOf = ({ nodes }: EventDrivenWorkflow) =>
    [...nodes.values()]
      .flatMap(({ options }) => options.command?.tool.children ?? [])
      .map((child) => programOf(child).workflow);
  const family = new Set(childrenOf(workflow));
  for (const each of family) for (const child of childrenOf(each)) family.add(child);
  return [...family];
}

/** The nodes of a workflow and of its known children. */
export const nodesInFamily = (workflow: EventDrivenWorkflow): NodeBase[] =>
  [...new Set([workflow, ...familyOf(workflow)])].flatMap(({ nodes }) => [...nodes.values()]);

/** The topic of this name that takes answers or signals in a workflow's known children, if they have just one. */
export function childTopic(workflow: EventDrivenWorkflow, name: string): AnyTopic | undefined {
  const topics = familyOf(workflow).map((child) => child.topicKnownAs(name));
  const found = new Set(topics.filter((topic) => topic?.kind === "in-workflow-input"));
  return found.size === 1 ? [...found][0] : undefined;
}
