import { optionProblems } from "../errors/checks.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import { type AnyTopic, isTopic } from "./topic.ts";

/** A subscription in a manifest. A string is a topic's name. */
export type SubscriptionJson =
  | string
  | { readonly anyOf: readonly SubscriptionJson[] }
  | { readonly allOf: readonly SubscriptionJson[] }
  | { readonly collect: string; readonly per?: string; readonly size?: number };

/** When a node fires, and with what `Value`. Made by `anyOf`, `allOf`, `collect` or a `SubscriptionBuilder`. */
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

/** Fires once for each value of any of the sources. */
export function anyOf<const Sources extends readonly Source[]>(
  ...sources: Sources
): Subscription<ValueOf<Sources[number]>, InputOf<Sources[number]>> {
  return combine("anyOf", sources);
}

/** Fires once each source has a value of the same branch, with the list of those values. */
export function allOf<const Sources extends readonly Source[]>(
  ...sources: Sources
): Subscription<{ -readonly [At in keyof Sources]: ValueOf<Sources[At]> }, InputOf<Sources[number]>> {
  return combine("allOf", sources);
}

/**
 * Fires with a topic's values, in branch order, when no more can come: once per invocation of `per`, or per run. With
 * `size` it fires whenever so many have arrived, and at the end with the rest.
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
