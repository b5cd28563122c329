import { container as processContainer } from "../container/container.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { Include } from "../messages/run-result.ts";
import { Node } from "../node/node.ts";
import type { NodeBase } from "../node/node-base.ts";
import { isRunnable, type RunInput } from "../tool/runnable.ts";
import type { Tool } from "../tool/tool.ts";
import { toSubscription } from "../topic/subscription.ts";
import { type AnyTopic, InputTopic, OutputTopic } from "../topic/topic.ts";
import { ANY_VALUE } from "../values/schema.ts";
import { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { Run } from "../workflow/run.ts";
import type { DirectOptions } from "../workflow/run-options.ts";
import { Assistant } from "./assistant.ts";

const INPUT = "direct.input";
const anyOutput = () => new OutputTopic({ name: "output", schema: ANY_VALUE });
const workflows = new WeakMap<object, EventDrivenWorkflow>();

/** The node between topics of its own: an input, and an output in place of each topic that it publishes to. */
function alone(node: NodeBase): NodeBase {
  const { subscription, publishTo, options } = node;
  const [source] = typeof subscription.toJSON() === "string" ? subscription.topics : [];
  const input = new InputTopic({ name: INPUT, schema: source ? source.schema : ANY_VALUE });
  const asOutput = (topic: AnyTopic): AnyTopic =>
    Object.create(topic, { kind: { value: "output" }, answerTopics: { value: [] }, deadline: { value: undefined } });
  return Object.create(node, {
    subscription: { value: toSubscription(input) },
    publishTo: { value: publishTo.length > 0 ? publishTo.map(asOutput) : [anyOutput()] },
    options: { value: { ...options, onError: options.onError && asOutput(options.onError) } },
  });
}

function nodeFor(target: NodeBase | Tool<never>): NodeBase {
  if ("subscription" in target) return alone(target);
  const input = new InputTopic({ name: INPUT, schema: ANY_VALUE });
  return Node.builder()
    .name(target.name)
    .subscribe(input)
    .tool(target as Tool)
    .publishTo(anyOutput())
    .build();
}

/**
 * Runs a workflow, a node, a tool or a model on its own, as a recorded run under its name. Its results are the run's
 * outputs.
 *
 * @example
 * import { invoke } from "topica";
 * import { modelFrom } from "topica/models";
 *
 * const { text } = await invoke(modelFrom("openai/gpt-4o"), "Say hello.").result();
 */
export function invoke<Input, Output, Included extends Include = never>(
  target: EventDrivenWorkflow<Input, Output> | Tool<Input, Output>,
  input: NoInfer<RunInput<Input> | Input>,
  options?: DirectOptions<Included>,
): Run<Output, Included>;
export function invoke<Included extends Include = never>(
  target: NodeBase,
  input: unknown,
  options?: DirectOptions<Included>,
): Run<unknown, Included>;
export function invoke(
  target: EventDrivenWorkflow | NodeBase | Tool<never>,
  input: unknown,
  { container = processContainer, ...options }: DirectOptions<Include> = {},
): Run<unknown, Include> {
  if (typeof target?.invoke !== "function" || "workflow" in target)
    throw new TopicaError(
      "INVALID_ARGUMENT",
      "invoke takes a built workflow, node, tool or model. An assistant has its own invoke.",
    );
  const workflow = isRunnable(target)
    ? target
    : (workflows.get(target) ?? EventDrivenWorkflow.builder().name(target.name).node(nodeFor(target)).build());
  workflows.set(target, workflow);
  return new Assistant({ name: workflow.name, workflow, container }).invoke(input, options);
}

EventDrivenWorkflow.invoker = invoke;
