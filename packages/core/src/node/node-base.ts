import { type Command, runUserCode } from "../command/command.ts";
import { type Outcome, outcomeOf, toOffer } from "../command/outcome.ts";
import type { Component, SpanKind } from "../definition/component.ts";
import { formerNameProblems, nameProblems } from "../errors/checks.ts";
import { noteInputRefusal } from "../errors/refusal.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import { newId } from "../events/ids.ts";
import type { Scope } from "../step/scope.ts";
import { contextFor } from "../step/scoped-context.ts";
import type { Offer, StepHost } from "../step/step-host.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { ToolJson, ToolResult } from "../tool/tool.ts";
import {
  isMet,
  isSource,
  type Source,
  type Subscription,
  type SubscriptionJson,
  toSubscription,
} from "../topic/subscription.ts";
import { type AnyTopic, isTopic } from "../topic/topic.ts";
import type { Payload } from "../values/payload.ts";
import { NodeBuilder } from "./node-builder.ts";
import { cached } from "./node-cache.ts";
import { DEFAULT_CONCURRENCY, DEFAULT_MAX_VISITS, type Middleware, type Policies, policyProblems } from "./policies.ts";

/** The options of a node's constructor. Its builder documents each. */
export interface NodeOptions extends Policies {
  readonly name: string;
  readonly type?: string;
  readonly oiSpanType?: SpanKind;
  readonly subscribe: Source;
  readonly publishTo?: readonly AnyTopic[];
  readonly onError?: AnyTopic;
  readonly renamedFrom?: readonly string[];
  /** @internal */
  readonly command?: Command;
}

/** A node in a manifest. */
export interface NodeJson extends Component {
  readonly subscribe: SubscriptionJson;
  readonly publishTo: readonly string[];
  readonly onError?: string;
  readonly renamedFrom?: readonly string[];
  readonly concurrency?: number;
  readonly maxVisits?: number;
  /** It is a model's node: it waits for the results of all calls of a turn, and its prompts extend one another. */
  readonly llm?: true;
  /** The class of its command, if that is not a built-in one. */
  readonly command?: string;
  readonly tool?: ToolJson;
  readonly [policy: string]: unknown;
}

/**
 * The base class of nodes. `Input` and `Output` are the workflow's types, if this node uses its input or output topic.
 */
export abstract class NodeBase<out Input = unknown, out Output = unknown> implements Component {
  declare readonly "~node": { readonly input: Input; readonly output: Output };
  /** Unique to this object. The log knows a node by its name. */
  readonly id: string = newId();
  readonly name: string;
  readonly type: string;
  readonly oiSpanType: SpanKind;
  readonly subscription: Subscription;
  readonly publishTo: readonly AnyTopic[];
  /** @internal */
  readonly options: NodeOptions;

  /** `problems` are a subclass's validation errors, which are reported along with the others. */
  constructor(options: NodeOptions, problems: readonly string[] = []) {
    const { name, subscribe, publishTo = [], onError } = options;
    refuseDefinition(name === undefined ? "A node" : `Node ${quote(name)}`, [
      ...nameProblems(name),
      ...formerNameProblems(options.renamedFrom),
      ...(isSource(subscribe) ? [] : ["It subscribes to nothing. Add .subscribe(topic)."]),
      ...(publishTo.every(isTopic) ? [] : [".publishTo(…) takes topics."]),
      ...(onError === undefined || isTopic(onError) ? [] : [".onError(…) takes a topic."]),
      ...policyProblems(options),
      ...problems,
    ]);
    this.name = name;
    this.type = options.type ?? "Node";
    this.oiSpanType = options.oiSpanType ?? "CHAIN";
    this.subscription = toSubscription(subscribe);
    this.publishTo = [...new Set(publishTo)];
    this.options = options;
  }

  /** A builder for the subclass that it is called on. */
  static builder(this: new (options: NodeOptions) => NodeBase): NodeBuilder<NodeBase> {
    return new NodeBuilder((options) => new this(options));
  }

  /** The node's work. What it returns or yields is offered to its topics. */
  abstract invoke(input: never, ctx: NodeContext): ToolResult<unknown>;

  /** Whether values on just these topics would satisfy the node's subscription. */
  canInvokeWithTopics(topics: Iterable<string | { readonly name: string }>): boolean {
    const names = new Set([...topics].map((topic) => (typeof topic === "string" ? topic : topic.name)));
    return isMet(this.subscription.toJSON(), (name) => names.has(name));
  }

  toJSON(): NodeJson {
    const { name, type, oiSpanType } = this;
    const { onError, retry, timeoutMs, cache, limits } = this.options;
    const flags = {
      renamedFrom: this.options.renamedFrom?.length ? this.options.renamedFrom : undefined,
      publishEach: this.options.publishEach || undefined,
      traced: this.options.traced === false ? false : undefined,
    };
    const { concurrency = DEFAULT_CONCURRENCY, maxVisits = DEFAULT_MAX_VISITS } = this.options;
    const wiring = {
      subscribe: this.subscription,
      publishTo: this.publishTo.map((topic) => topic.name),
      onError: onError?.name,
    };
    return JSON.parse(
      JSON.stringify({
        name,
        type,
        oiSpanType,
        ...wiring,
        concurrency,
        maxVisits,
        retry,
        timeoutMs,
        cache,
        limits,
        ...flags,
      }),
    );
  }

  /** @internal One attempt: middleware around the cache around the work. */
  execute(input: Payload, scope: Scope): Promise<Outcome> {
    return this.options.middleware?.length ? this.withMiddleware(input, scope) : this.withCache(input, scope);
  }

  /** @internal */
  protected work(input: Payload, scope: Scope): Promise<Outcome> {
    return runUserCode(scope, (ctx) => this.invoke(input.copy() as never, ctx));
  }

  private withCache(input: Payload, scope: Scope): Promise<Outcome> {
    const { cache, command } = this.options;
    if (!cache) return this.work(input, scope);
    const subject = { input, effective: command?.effectiveInput(input, scope) ?? input, settings: command?.tool };
    return cached(cache, subject, scope, () => this.work(input, scope));
  }

  private async withMiddleware(input: Payload, scope: Scope): Promise<Outcome> {
    const middleware = this.options.middleware as readonly Middleware[];
    const { host } = scope;
    const ctx = contextFor(scope.forHook());
    // A hook is user code, so it waits for its causes to be committed, as a tool does.
    if (middleware.some((hooks) => hooks.input)) await host.committed();
    host.throwIfEnded();
    const given = await runMiddleware(middleware, "input", input.copy(), ctx);
    const outcome = await this.withCache(
      host.toPayload(given, `The input that middleware gave node ${quote(this.name)}`),
      scope,
    );
    if (outcome.shape?.each) return outcome;
    const offers: Offer[] = [];
    for (const offer of outcome.offers) offers.push(await this.screen(offer, scope, toOffer));
    return { ...outcome, ...outcomeOf(offers, outcome.shape?.stream ?? false) };
  }

  /** @internal Passes one value through the node's output hooks. */
  async screen(offer: Offer, scope: Scope, offerOf: (value: unknown, host: StepHost) => Offer): Promise<Offer> {
    const middleware = (this.options.middleware ?? []) as readonly Middleware[];
    const changed = offerOf(await runOutputHooks(middleware, offer.payload, scope), scope.host);
    if (changed.payload.text !== offer.payload.text) scope.host.deltas.retract();
    return changed.topic === undefined ? { ...offer, payload: changed.payload } : changed;
  }
}

/** Passes a value through one hook of each middleware. */
export async function runMiddleware(
  middleware: readonly Pick<Middleware, "input" | "output">[],
  hook: "input" | "output",
  first: unknown,
  ctx: NodeContext,
): Promise<unknown> {
  let value = first;
  for (const hooks of middleware) {
    try {
      const changed = await hooks[hook]?.(value, ctx);
      if (changed !== undefined) value = changed;
    } catch (error) {
      if (hook === "input") noteInputRefusal(error);
      throw error;
    }
  }
  return value;
}

/** Passes a value through the output hooks, innermost first. If one refuses it, what was streamed of it is retracted. */
export async function runOutputHooks(
  middleware: readonly Pick<Middleware, "output">[],
  value: Payload,
  scope: Scope,
): Promise<unknown> {
  try {
    return await runMiddleware(middleware.toReversed(), "output", value.copy(), contextFor(scope.forHook()));
  } catch (error) {
    scope.host.deltas.retract();
    throw error;
  }
}
