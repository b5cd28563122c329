import { optionProblems } from "../errors/checks.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import { type AnyTopic, isTopic } from "./topic.ts";

/** A subscription in a manifest. A string is a topic's name. */
export type SubscriptionJson =
  | string
  | { readonly anyOf: readonly SubscriptionJson[] }
  | { readonly allOf: readonly SubscriptionJson[] }
  | { readonly collect: string; readonly per?: string; readonly size?: number };

/**
 * When a node runs, and the `Value` that it receives. Made by `anyOf`, `allOf`, `collect` or a `SubscriptionBuilder`.
 */
export class Subscription<out Value = unknown, out Input = unknown> {
  declare readonly "~value": Value;
  declare readonly "~input": Input;

  /** @internal */
  constructor(
    private readonly json: SubscriptionJson,
    /** Every topic that the expression names. */
    readonly topics: readonly AnyTopic[],
  ) {}

  toJSON(): SubscriptionJson {
    return this.json;
  }
}

/** What a node can subscribe to. */
export type Source = AnyTopic | Subscription;

export type ValueOf<S> = S extends { readonly "~value": infer Value } ? Value : never;
export type InputOf<S> = S extends { readonly "~input": infer Input } ? Input : never;

export const isSource = (value: unknown): value is Source =>
  isTopic(value) || Array.isArray((value as Subscription | null)?.topics);

export const toSubscription = (source: Source): Subscription =>
  isTopic(source) ? new Subscription(source.name, [source]) : source;

function combine<Value, Input>(op: "anyOf" | "allOf", sources: readonly Source[]): Subscription<Value, Input> {
  refuseDefinition(`${op}(…)`, [
    ...(sources.length === 0 ? ["It needs at least one topic."] : []),
    ...sources.flatMap((source, at) => (isSource(source) ? [] : [`Argument ${at + 1} is no topic or subscription.`])),
  ]);
  const parts = sources.map(toSubscription);
  const json = parts.map((part) => part.toJSON());
  // One value is one delivery, however often an `anyOf` names its topic.
  const distinct = [...new Map(json.map((part) => [JSON.stringify(part), part])).values()];
  return new Subscription(
    op === "anyOf" ? { anyOf: distinct } : { allOf: json },
    parts.flatMap(({ topics }) => topics),
  );
}

/**
 * A merge: the node runs once for each value on any of the sources.
 *
 * @example
 * import { anyOf, Node, Topic } from "topica";
 * import { z } from "zod";
 *
 * const email = new Topic({ name: "email", schema: z.string() });
 * const chat = new Topic({ name: "chat", schema: z.string() });
 *
 * Node.builder().name("log").subscribe(anyOf(email, chat)).tool((text) => console.log(text)).build();
 */
export function anyOf<const Sources extends readonly Source[]>(
  ...sources: Sources
): Subscription<ValueOf<Sources[number]>, InputOf<Sources[number]>> {
  return combine("anyOf", sources);
}

/**
 * A join: the node runs once every source has a value from the same branch, and receives those values as a list.
 *
 * @example
 * import { allOf, Node, OutputTopic, Topic } from "topica";
 * import { z } from "zod";
 *
 * const price = new Topic({ name: "price", schema: z.number() });
 * const quantity = new Topic({ name: "quantity", schema: z.number() });
 * const total = new OutputTopic({ name: "total", schema: z.number() });
 *
 * Node.builder().name("multiply").subscribe(allOf(price, quantity)).tool(([a, b]) => a * b).publishTo(total).build();
 */
export function allOf<const Sources extends readonly Source[]>(
  ...sources: Sources
): Subscription<{ -readonly [At in keyof Sources]: ValueOf<Sources[At]> }, InputOf<Sources[number]>> {
  return combine("allOf", sources);
}

/**
 * A fan-in: the node receives a topic's values as a list, in branch order, once no more can arrive. That happens once
 * for each invocation of the node `per`, or else once for the run. With `size`, it receives batches of that many
 * values, and the remainder at the end.
 *
 * @example
 * import { collect, Node, OutputTopic, Topic } from "topica";
 * import { z } from "zod";
 *
 * const prices = new Topic({ name: "prices", schema: z.number() });
 * const total = new OutputTopic({ name: "total", schema: z.number() });
 * const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
 *
 * Node.builder().name("sum").subscribe(collect(prices)).tool(sum).publishTo(total).build();
 */
export function collect<T extends AnyTopic>(
  topic: T,
  options: { readonly per?: string | { readonly name: string }; readonly size?: number } = {},
): Subscription<ValueOf<T>[], InputOf<T>> {
  refuseDefinition("collect(…)", [
    ...(isTopic(topic) ? [] : ["Its first argument must be a topic."]),
    ...optionProblems(options, ["per", "size"]),
    ...(options?.size === undefined || (Number.isInteger(options.size) && options.size > 0)
      ? []
      : ["Its size must be a whole number of at least 1."]),
  ]);
  const { per, size } = options;
  const node = typeof per === "object" ? per.name : per;
  return new Subscription({ collect: topic.name, ...(node !== undefined && { per: node }), ...(size && { size }) }, [
    topic,
  ]);
}

/** Whether an expression can fire, given the topics that have values. */
export function isMet(json: SubscriptionJson, has: (topic: string) => boolean): boolean {
  if (typeof json === "string") return has(json);
  if ("collect" in json) return has(json.collect);
  return "anyOf" in json ? json.anyOf.some((part) => isMet(part, has)) : json.allOf.every((part) => isMet(part, has));
}

export function topicsIn(json: SubscriptionJson): string[] {
  if (typeof json === "string") return [json];
  return "collect" in json ? [json.collect] : ("anyOf" in json ? json.anyOf : json.allOf).flatMap(topicsIn);
}
