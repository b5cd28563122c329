import type { HistoryNeed } from "../conversation/load-history.ts";
import type { EventDetails } from "../events/event.ts";
import { hasOwnInvoke, isLLM } from "../llm/llm.ts";
import type { NodeBase } from "../node/node-base.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { AnyTopic } from "../topic/topic.ts";

/** What a workflow's nodes, and the children that speak for them, mean for a conversation. */
export interface ConversationTraits {
  readonly historyNeeds: readonly HistoryNeed[];
  readonly screens: EventDetails["AssistantInvoke"]["screens"];
  /** A hook may change an output, so text that was only streamed has not passed it. */
  readonly screensOutput: boolean;
  /** The nodes whose prompts a steering message may join. */
  readonly steerableNodes: ReadonlySet<string>;
}

interface Hooks {
  readonly input?: unknown;
  readonly output?: unknown;
}

export const windowOf = (workflow: string, node: string): string => `${workflow}/${node}`;

/** `traitsOf` gives those of a child that is a node's whole tool. */
export function conversationTraits(
  workflow: {
    readonly name: string;
    readonly inputTopics: readonly AnyTopic[];
    readonly middleware: readonly Hooks[];
  },
  nodes: readonly NodeBase[],
  traitsOf: (child: Runnable) => ConversationTraits,
): ConversationTraits {
  const toolOf = (node: NodeBase) => node.options.command?.tool;
  const children = nodes
    .map(toolOf)
    .flatMap((tool) => (tool instanceof ChildRunTool ? tool.children.map(traitsOf) : []));
  const own = nodes.flatMap((node) => {
    const tool = toolOf(node);
    if (!tool?.usesHistory || tool instanceof ChildRunTool) return [];
    return { ...tool.neededHistory, window: windowOf(workflow.name, node.name) };
  });
  const hooks = nodes.flatMap(({ options }): readonly Hooks[] => options.middleware ?? []);
  const hasHooks =
    hooks.some(({ input, output }) => input ?? output) ||
    nodes.map(toolOf).some(hasOwnInvoke) ||
    children.some(({ screens }) => screens === "hooks");
  const renders =
    nodes.map(toolOf).some((tool) => isLLM(tool) && tool.options.prompt) || children.some(({ screens }) => screens);
  return {
    historyNeeds: [...own, ...children.flatMap(({ historyNeeds }) => historyNeeds)],
    screens: hasHooks ? "hooks" : renders ? "prompt" : undefined,
    screensOutput:
      [...hooks, ...workflow.middleware].some(({ output }) => output) ||
      children.some(({ screensOutput }) => screensOutput),
    steerableNodes: new Set(nodes.filter((node) => isSteerable(node, workflow.inputTopics)).map(({ name }) => name)),
  };
}

/** A message must not get past a guard by steering. So it joins only a model that would have got it with nothing in between. */
function isSteerable(node: NodeBase, [input, ...others]: readonly AnyTopic[]): boolean {
  const { command, middleware = [] } = node.options;
  const takesInput = input !== undefined && others.length === 0 && node.canInvokeWithTopics([input]);
  return takesInput && isLLM(command?.tool) && !hasOwnInvoke(command?.tool) && !middleware.some((hooks) => hooks.input);
}
