import { Assistant } from "../assistant/assistant.ts";
import { checkKind, isRecord } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import type { WhenBusy } from "../events/event.ts";
import type { NodeBase } from "../node/node-base.ts";
import { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { NodeLoader } from "./load-node.ts";
import type { LoadOptions } from "./load-options.ts";
import { LoadedTopics } from "./load-topics.ts";
import { Loading, workflowsIn } from "./loading.ts";
import { type Definition, readManifest } from "./read-manifest.ts";

/** The work of `loadAssistant`. */
export async function assemble(manifest: unknown, options: LoadOptions): Promise<Assistant> {
  checkKind("The options of loadAssistant", options, isRecord(options), "an object");
  const { baseUrls = [] } = options;
  checkKind("baseUrls", baseUrls, Array.isArray(baseUrls), "a list of URLs");
  const definition = readManifest(manifest);
  const { name } = definition.assistant ?? definition.workflow;
  const problems: string[] = [];
  const loaded = await load(
    definition,
    new Loading(options, { problems, baseUrls, workflows: workflowsIn(definition) }),
  );
  refuseDefinition(`Assistant ${quote(name)}`, [...new Set(problems)]);
  if (!(loaded instanceof EventDrivenWorkflow)) return loaded as Assistant;
  process.emitWarning(
    `${quote(name)} was loaded from a workflow's manifest, which does not say where there were hooks, prompts, approvals or ` +
      "refinements. Any that were not given are left out. Load assistant.toJSON() to have that checked.",
    { type: "TopicaWarning", code: "TOPICA_WORKFLOW_MANIFEST" },
  );
  return new Assistant({ name, workflow: loaded });
}

/** Returns nothing if there are problems, which `loading` then has. */
async function load(definition: Definition, loading: Loading): Promise<Assistant | EventDrivenWorkflow | undefined> {
  const { assistant, workflow: entry, details, children } = definition;
  const before = loading.shared.problems.length;
  const middleware = loading.code.hooks ?? loading.original?.middleware;
  loading.checkHooks(loading.keyOf("hooks"), `workflow ${quote(entry.name)}`, details.hooks, middleware);
  reportOrphans(definition, loading);

  const topics = new LoadedTopics(definition, loading);
  const nodes: NodeBase[] = [];
  for (const node of entry.nodes) {
    const { name } = node;
    const child = children.get(name);
    const loadChild = child && (() => load(child, loading.childOf(name)));
    const own = details.nodes?.find((each) => each.name === name) ?? { name };
    const loaded = await new NodeLoader(node, own, topics, loading, loadChild).load();
    if (loaded) nodes.push(loaded);
  }
  loading.reportUnused();
  if (loading.shared.problems.length > before) return undefined;

  return loading.attempt(() => {
    const { description, concurrency } = details;
    const { name, oiSpanType } = entry;
    const workflow = new EventDrivenWorkflow({
      name,
      oiSpanType,
      description,
      nodes,
      middleware,
      concurrency: concurrency ?? undefined,
    });
    // The assistant checks its own `whenBusy`.
    return assistant
      ? new Assistant({ ...assistant, workflow, whenBusy: details.whenBusy as WhenBusy | undefined })
      : workflow;
  });
}

/** A node that was renamed only in the workflow would lose the marks of its code. */
function reportOrphans({ workflow, details }: Definition, loading: Loading): void {
  for (const kind of ["nodes", "topics"] as const) {
    const names = new Set(workflow[kind].map(({ name }) => name));
    for (const { name } of details[kind] ?? []) {
      if (names.has(name)) continue;
      loading.report(`details.${kind} has ${quote(name)}, which the workflow lacks. Rename or remove it there too.`);
    }
  }
}
