import type { WhenBusy } from "../events/event.ts";
import { type AnyLLM, isLLM } from "../llm/llm.ts";
import { Node } from "../node/node.ts";
import type { NodeBase } from "../node/node-base.ts";
import { MODEL_RETRY } from "../node/policies.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { FunctionCallTool } from "../tool/function-call-tool.ts";
import { FunctionTool } from "../tool/function-tool.ts";
import type { LlmFunction } from "../tool/llm-function.ts";
import type { Runnable } from "../tool/runnable.ts";
import { ErrorTopic } from "../topic/error-topic.ts";
import type { AnyTopic, TopicJson } from "../topic/topic.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { isFromSchemaLibrary } from "../values/schema.ts";
import { isCoveredByJson } from "../values/schema-coverage.ts";
import { programOf } from "./program.ts";

/**
 * What `loadAssistant` must know beyond a workflow's manifest: the remaining settings, and where there is code. It is
 * kept beside that manifest, because manifest ids, forks and cache keys depend on what is in it.
 */
export interface ManifestDetails {
  readonly whenBusy?: WhenBusy;
  /** The workflow's own, where it is not the assistant's. */
  readonly description?: string;
  readonly concurrency?: number;
  /** The kind of each hook, such as `"input"`. */
  readonly hooks?: readonly string[];
  readonly nodes?: readonly NodeDetails[];
  readonly topics?: readonly TopicDetails[];
}

interface NodeDetails {
  readonly name: string;
  readonly hooks?: readonly string[];
  /** Which of `create`, `retry.when`, `cache.key`, `cache.when` and `cache.ttlMs` are code, and `tool` for a subclass. */
  readonly code?: readonly string[];
  readonly external?: true;
  /** A model's `retry` looks like the default, which is only for transient errors, but is the node's own. */
  readonly ownRetry?: true;
  readonly model?: ModelDetails;
  /** The options that each function has beyond what a model is told of it. */
  readonly functions?: readonly { readonly name: string; readonly options: readonly string[] }[];
  readonly child?: ManifestDetails;
}

interface ModelDetails {
  /** Which of `prompt` and `output` are code, and `prepare` once for each such function. */
  readonly code?: readonly string[];
  /** What only a built model can bring, such as `client` or `headers`. */
  readonly unrecorded?: readonly string[];
  readonly maxRepairs?: number;
  readonly idleTimeoutMs?: number;
  readonly fallback?: ModelDetails;
  readonly summarize?: ModelDetails;
}

interface TopicDetails {
  readonly name: string;
  /** `schema`, if that does more than its JSON Schema says, and `upgrade`. */
  readonly code?: readonly string[];
  /** The deadline's answer, in the log's encoding. */
  readonly answer?: unknown;
}

const HOOKS = ["input", "output", "call", "error", "holdDeltas"];
const FUNCTION_OPTIONS =
  "needsApproval approvalDeadlineMs timeoutMs retry maxResultCharacters client result renamedFrom".split(" ");

/** Without the fields that say nothing. If no more than a name is left, there are no details. */
function compact<T extends object>(details: { [Key in keyof T]: T[Key] | false | undefined }): T | undefined {
  const isEmpty = (value: unknown) => value === undefined || value === false || (Array.isArray(value) && !value.length);
  const fields = Object.entries(details).filter(([, value]) => !isEmpty(value));
  return fields.some(([key]) => key !== "name") ? (Object.fromEntries(fields) as T) : undefined;
}

const namesOfSet = (flags: Record<string, unknown>): string[] => Object.keys(flags).filter((name) => flags[name]);
const finite = (limit: number | undefined) => (Number.isFinite(limit) ? limit : undefined);

export const hookKindsOf = (middleware: readonly object[] = []): string[] =>
  middleware.flatMap((hooks) => HOOKS.filter((kind) => Reflect.get(Object(hooks), kind)));

export function optionsOfFunction({ options }: LlmFunction): string[] {
  const { parameters, retry } = options;
  return [
    ...FUNCTION_OPTIONS.filter((name) => ![undefined, false].includes(Reflect.get(options, name))),
    ...namesOfSet({
      "retry.when": retry?.when,
      parameters: isFromSchemaLibrary(parameters) && !isCoveredByJson(parameters),
    }),
  ];
}

function modelDetailsOf(model: AnyLLM): ModelDetails | undefined {
  const { prompt, output, maxRepairs, idleTimeoutMs, fallback, history } = model.options;
  const summarize = typeof history === "object" && history?.summarize;
  return compact<ModelDetails>({
    code: [
      ...model.prepareHooks.map(() => "prepare"),
      ...namesOfSet({ prompt, output: output && !isCoveredByJson(output) }),
    ],
    unrecorded: (model as { readonly unrecorded?: readonly string[] }).unrecorded,
    maxRepairs,
    idleTimeoutMs,
    fallback: fallback && modelDetailsOf(fallback),
    summarize: isLLM(summarize) && modelDetailsOf(summarize),
  });
}

function nodeDetailsOf(node: NodeBase): NodeDetails | undefined {
  const { command, middleware, retry, cache } = node.options;
  const tool = command?.tool;
  const [child] = tool instanceof ChildRunTool ? tool.children : [];
  const functions = (tool instanceof FunctionCallTool ? tool.functions : []).map((each) => ({
    name: each.name,
    options: optionsOfFunction(each),
  }));
  return compact<NodeDetails>({
    name: node.name,
    hooks: hookKindsOf(middleware),
    code: namesOfSet({
      create: node.constructor !== Node,
      tool: tool?.type === "FunctionCallTool" && tool.constructor !== FunctionCallTool,
      "retry.when": retry !== MODEL_RETRY && retry?.when,
      "cache.key": cache?.key,
      "cache.when": cache?.when,
      "cache.ttlMs": typeof cache?.ttlMs === "function",
    }),
    external: tool instanceof FunctionTool && tool.external,
    ownRetry: isLLM(tool) && retry !== MODEL_RETRY && looksLikeModelRetry(retry),
    model: isLLM(tool) && modelDetailsOf(tool),
    functions: functions.filter(({ options }) => options.length > 0),
    child: child && detailsOf(child),
  });
}

export const looksLikeModelRetry = (retry: unknown): boolean => JSON.stringify(retry) === JSON.stringify(MODEL_RETRY);

function topicDetailsOf(topic: AnyTopic, recorded: TopicJson | undefined): TopicDetails | undefined {
  const { name, schema, deadline } = topic;
  // A default such as `Date.now` gives the same value twice in a row, but not the one that was recorded.
  const isCovered = () => isCoveredByJson(schema) && JSON.stringify(topic) === JSON.stringify(recorded);
  const code = namesOfSet({ schema: schema && !(topic instanceof ErrorTopic) && !isCovered(), upgrade: topic.upgrade });
  const details = compact<TopicDetails>({ name, code });
  if (deadline?.answer === undefined) return details;
  return { name, ...details, answer: JSON.parse(encode(deadline.answer, NO_VALUE_LIMITS, "The deadline's answer")) };
}

/** The details of an assistant or a workflow, if it has any. */
export function detailsOf(runnable: Runnable): ManifestDetails | undefined {
  const { workflow } = programOf(runnable);
  const { whenBusy } = runnable as { readonly whenBusy?: WhenBusy };
  const { description, topics, graph } = workflow;
  return compact<ManifestDetails>({
    whenBusy: whenBusy !== "overlap" && whenBusy,
    description: (workflow === runnable || description !== runnable.description) && description,
    concurrency: finite(workflow.concurrency),
    hooks: hookKindsOf(workflow.middleware),
    nodes: [...workflow.nodes.values()].flatMap((node) => nodeDetailsOf(node) ?? []),
    topics: [...topics.values()].flatMap((topic) => topicDetailsOf(topic, graph.topics.get(topic.name)) ?? []),
  });
}
