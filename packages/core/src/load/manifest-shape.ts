import { z } from "zod";
import type { SpanKind } from "../definition/component.ts";

/** JSON writes `Infinity` as `null`. */
const limit = z.number().min(0).nullable().optional();
const name = z.string().min(1);
const names = z.array(name);
const flag = z.boolean().optional();
const jsonSchema = z.record(z.string(), z.unknown());
const oiSpanType = z
  .enum([
    ...["AGENT", "CHAIN", "LLM", "TOOL", "RETRIEVER"],
    ...["EMBEDDING", "RERANKER", "GUARDRAIL", "EVALUATOR", "UNKNOWN"],
  ] as readonly string[] as readonly SpanKind[])
  .optional();
const component = { name, type: name.optional(), oiSpanType };
/** Editors and people add these to a JSON file. */
const remarks = { $schema: z.string().optional(), $comment: z.string().optional() };

interface SubscriptionShape {
  readonly anyOf?: readonly (string | SubscriptionShape)[];
  readonly allOf?: readonly (string | SubscriptionShape)[];
  readonly collect?: string;
  readonly per?: string;
  readonly size?: number | null;
}

const SUBSCRIPTION = "expected a topic's name, { anyOf }, { allOf } or { collect, per?, size? }";
const subscription: z.ZodType<string | SubscriptionShape> = z.lazy(() =>
  z.union(
    [
      name,
      z.strictObject({ anyOf: z.array(subscription) }),
      z.strictObject({ allOf: z.array(subscription) }),
      z.strictObject({ collect: name, per: name.optional(), size: limit }),
    ],
    SUBSCRIPTION,
  ),
);

const topic = z.strictObject({
  name,
  kind: z.enum(["plain", "input", "output", "in-workflow-input", "in-workflow-output"]).optional(),
  schema: jsonSchema.optional(),
  conditional: flag,
  renamedFrom: names.optional(),
  answerOn: name.optional(),
  alsoAnswerOn: names.optional(),
  deadlineMs: limit,
});

/** A tool's other settings are its class's own. */
const tool = z.looseObject({
  ...component,
  name: name.optional(),
  functions: z
    .array(z.looseObject({ name, description: z.string().optional(), parameters: jsonSchema.optional() }))
    .optional(),
  functionsFrom: names.optional(),
  prepared: flag,
});

/** A node of a user's class may have more fields, so unknown ones are judged when it is built. */
const node = z.looseObject({
  ...component,
  subscribe: subscription,
  publishTo: names.optional(),
  onError: name.optional(),
  renamedFrom: names.optional(),
  concurrency: limit,
  maxVisits: limit,
  timeoutMs: limit,
  retry: z.strictObject({ maxAttempts: z.number().nullable(), backoffMs: limit, maxBackoffMs: limit }).optional(),
  cache: z
    .strictObject({
      ttlMs: limit,
      version: z.union([z.string(), z.number()]).optional(),
      maxEntries: limit,
      maxBytes: limit,
      namespace: z.string().optional(),
      perUser: flag,
    })
    .optional(),
  limits: z.record(z.string(), z.number().nullable()).optional(),
  publishEach: flag,
  traced: flag,
  command: z.string().optional(),
  llm: flag,
  tool: tool.optional(),
});

export const NODE_FIELDS = Object.keys(node.shape);

const modelDetails = z.strictObject({
  code: z.array(z.enum(["prepare", "prompt", "output"])).optional(),
  unrecorded: names.optional(),
  maxRepairs: limit,
  idleTimeoutMs: limit,
  get fallback() {
    return modelDetails.optional();
  },
  get summarize() {
    return modelDetails.optional();
  },
});

const nodeDetails = z.strictObject({
  name,
  hooks: names.optional(),
  code: z.array(z.enum(["create", "tool", "retry.when", "cache.key", "cache.when", "cache.ttlMs"])).optional(),
  external: flag,
  ownRetry: flag,
  model: modelDetails.optional(),
  functions: z.array(z.strictObject({ name, options: names })).optional(),
  /** Checked when the child is read. */
  child: z.unknown().optional(),
});

export const detailsShape = z.strictObject({
  whenBusy: z.string().optional(),
  description: z.string().optional(),
  concurrency: limit,
  hooks: names.optional(),
  nodes: z.array(nodeDetails).optional(),
  topics: z
    .array(
      z.strictObject({ name, code: z.array(z.enum(["schema", "upgrade"])).optional(), answer: z.unknown().optional() }),
    )
    .optional(),
});

export const workflowShape = z.strictObject({ ...component, ...remarks, nodes: z.array(node), topics: z.array(topic) });

export const assistantShape = z.strictObject({
  ...component,
  ...remarks,
  description: z.string().optional(),
  workflow: workflowShape,
  details: z.unknown().optional(),
});

/** The settings that all models have. The rest are the provider's. */
export const modelShape = z.looseObject({
  ...component,
  name: name.optional(),
  model: name,
  systemMessage: z.string().optional(),
  history: z
    .union(
      [
        z.boolean(),
        z.strictObject({
          turns: limit,
          messages: limit,
          characters: limit,
          tokens: limit,
          summarize: z.union([z.boolean(), jsonSchema]).optional(),
        }),
      ],
      "expected true, false or { turns, messages, characters, tokens, summarize }",
    )
    .optional(),
  upstream: flag,
  prices: z.looseObject({ input: z.number(), output: z.number() }).optional(),
  output: jsonSchema.optional(),
  fallback: jsonSchema.optional(),
  prepared: flag,
});

export type AssistantEntry = z.infer<typeof assistantShape>;
export type WorkflowEntry = z.infer<typeof workflowShape>;
export type NodeEntry = z.infer<typeof node>;
export type TopicEntry = z.infer<typeof topic>;
export type ModelEntry = z.infer<typeof modelShape>;
export type DetailsEntry = z.infer<typeof detailsShape>;
export type NodeDetailsEntry = z.infer<typeof nodeDetails>;
export type ModelDetailsEntry = z.infer<typeof modelDetails>;

type Unlimited<T> = { [Key in keyof T]: Exclude<T[Key], null> };

/** Settings with `Infinity` for each `null`. Those that are `undefined` are left out, so that defaults apply. */
export const withInfinity = <T extends object>(settings: T): Unlimited<T> =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [[key, value ?? Infinity]])),
  ) as Unlimited<T>;
