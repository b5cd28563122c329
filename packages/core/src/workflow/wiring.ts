import { quote } from "../errors/topica-error.ts";
import { isLLM } from "../llm/llm.ts";
import { READ_RESULT } from "../messages/shorten.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Middleware } from "../node/policies.ts";
import type { Wiring } from "../step/step-host.ts";
import type { FunctionCallTool } from "../tool/function-call-tool.ts";
import { functionNamed } from "../tool/llm-function.ts";
import { answerTopicsOf } from "../topic/topic.ts";
import type { Graph, NodePlan } from "./graph.ts";
import { repeated } from "./validate.ts";

/** Finds which functions each model is offered, and which node answers each call. */
export function wire(
  graph: Graph,
  nodes: ReadonlyMap<string, NodeBase>,
  middleware: readonly Middleware[],
): { wirings: Map<string, Wiring>; problems: string[] } {
  const specsOf = ({ name }: NodePlan) => nodes.get(name)?.options.command?.tool.functionSpecs;
  const runTimeOf = ({ name }: NodePlan) => nodes.get(name)?.options.command?.tool.runTimeFunctions ?? [];
  const listeners = (topics: readonly string[]) =>
    [...new Set(topics.flatMap((topic) => graph.subscribers.get(topic) ?? []))]
      .filter(specsOf)
      .sort((a, b) => a.index - b.index);
  const masksResults = [...graph.nodes.values()].some(
    ({ name, json }) => json.llm && nodes.get(name)?.options.middleware?.some(({ input }) => input),
  );
  const nameIsTaken = [...graph.nodes.values()].some((node) => specsOf(node)?.some(({ name }) => name === READ_RESULT));
  const wirings = new Map<string, Wiring>();
  const problems: string[] = [];
  for (const node of graph.nodes.values()) {
    const specsBehind = (topics: readonly string[]) =>
      node.json.llm ? listeners(topics).flatMap((each) => specsOf(each) ?? []) : [];
    const offered = specsBehind(node.json.publishTo);
    for (const name of repeated(offered.map((spec) => spec.name))) {
      problems.push(`Node ${quote(node.name)} is offered two functions named ${quote(name)}. Rename one.`);
    }
    // Calls may go to a person first, whose answer passes them on.
    for (const spec of specsBehind(node.json.publishTo.flatMap((topic) => answerTopicsOf(graph.topics.get(topic)))))
      if (!offered.some(({ name }) => name === spec.name)) offered.push(spec);
    const isOnlyTaker = (topic: string) =>
      graph.topics.get(topic)?.kind === "in-workflow-input" && graph.subscribers.get(topic)?.length === 1;
    const needsCalls = node.inputs.every(isOnlyTaker);
    // Function nodes that one model feeds share its calls, even through different topics.
    const models = specsOf(node) ? node.inputs.flatMap((topic) => graph.publishers.get(topic) ?? []) : [];
    const peers = listeners([...node.inputs, ...models.flatMap(({ outputs }) => outputs)]);
    const known = new Set(peers.flatMap((peer) => specsOf(peer)?.map(({ name }) => name) ?? []));
    const answersUnknown = specsOf(node) !== undefined && listeners(node.inputs)[0] === node;
    const runTime = [
      ...new Set((node.json.llm ? listeners(node.json.publishTo) : specsOf(node) ? peers : []).flatMap(runTimeOf)),
    ];
    const readsResults = !masksResults && !nameIsTaken && (!node.json.llm || offered.length + runTime.length > 0);
    const { command, cache, middleware: own = [] } = nodes.get(node.name)?.options ?? {};
    const isPersonal = isLLM(command?.tool) && (command.tool.prepareHooks.length > 0 || runTime.length > 0);
    if (isPersonal && cache && !cache.key && !cache.perUser) {
      problems.push(
        `Node ${quote(node.name)} chooses its prompt or functions at run time, so its cache would give one user another's answer. Give the cache a key, or perUser.`,
      );
    }
    const callHooks = [...middleware, ...(own as readonly Middleware[])].flatMap(
      (hooks) => hooks?.call?.bind(hooks) ?? [],
    );
    const functions = peers.flatMap(
      (peer) =>
        (nodes.get(peer.name)?.options.command?.tool as Partial<Pick<FunctionCallTool, "name" | "functions">>)
          ?.functions ?? [],
    );
    const wasDefined = (name: string) => functionNamed(functions, name) !== undefined;
    const isDefined = (name: string) => known.has(name);
    wirings.set(node.name, {
      offered,
      runTime,
      callHooks,
      readsResults,
      isDefined,
      wasDefined,
      answersUnknown,
      needsCalls,
    });
  }
  return { wirings, problems };
}
