import { decode, encode, NO_VALUE_LIMITS, type ValueLimits } from "./codec.ts";

/**
 * How an event says where its value is. A number is the value of the event with that sequence in the same run.
 * `item` is one element of an event's own payload column, and `history` is the conversation's earlier turns.
 */
export type Ref =
  | number
  | readonly ["item", sequence: number, index: number]
  | readonly ["list" | "concat", ...Ref[]]
  | readonly ["pick", Ref, ...(string | number)[]]
  | readonly ["slice", Ref, from: number, to: number | null]
  | readonly ["history", view?: HistoryView];

/** A part of a run's earlier turns. They are counted from the newest, which is 0, and a deleted one keeps its number. */
export interface HistoryView {
  /** The turns below this number, leaving out those below `skip`. */
  readonly turns: number;
  readonly skip?: number;
  /** From this number on, images, files and refused turns are notes. */
  readonly plain?: number;
  /** From this number on, a turn is only the start of what the user and the model said. */
  readonly brief?: number;
  /** The `invokeId` of a summary that comes before the turns. */
  readonly summary?: string;
}

/** How a payload is made of others. */
export type Recipe =
  | { readonly op: "list" | "concat"; readonly parts: readonly Payload[] }
  | {
      readonly op: "pick" | "slice";
      readonly parts: readonly [Payload];
      readonly args: readonly (string | number | null)[];
    };

const UNREAD = Symbol("unread");

const isImmutable = (value: unknown): boolean =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean";

/** An immutable value that knows whether, and where, the log already holds it. */
export class Payload {
  /** Set when the payload is first written; every later event refers to that place. */
  ref: Ref | undefined = undefined;
  private view: unknown = UNREAD;
  private load: (() => unknown) | undefined = undefined;
  private flattened: readonly Payload[] | undefined = undefined;

  private constructor(
    private encoded: string | undefined,
    readonly recipe: Recipe | undefined,
  ) {}

  static of(value: unknown, limits?: ValueLimits, subject?: string): Payload {
    return new Payload(encode(value, limits, subject), undefined);
  }

  static fromText(text: string): Payload {
    return new Payload(text, undefined);
  }

  static from(recipe: Recipe): Payload {
    return new Payload(undefined, recipe);
  }

  static list(parts: readonly Payload[]): Payload {
    return Payload.from({ op: "list", parts });
  }

  static concat(parts: readonly Payload[]): Payload {
    return Payload.from({ op: "concat", parts });
  }

  /** The conversation's earlier turns, which live in other runs and are never written again. */
  static history(load: () => readonly unknown[], view?: HistoryView): Payload {
    const payload = new Payload(undefined, undefined);
    payload.load = load;
    payload.ref = view ? ["history", view] : ["history"];
    return payload;
  }

  pick(...path: (string | number)[]): Payload {
    return Payload.from({ op: "pick", parts: [this], args: path });
  }

  /** Part of a list, with the arguments of `Array.slice`. */
  slice(from: number, to: number | null): Payload {
    return Payload.from({ op: "slice", parts: [this], args: [from, to] });
  }

  get text(): string {
    if (this.encoded !== undefined) return this.encoded;
    if (this.recipe?.op === "list") return `[${this.recipe.parts.map((part) => part.text).join(",")}]`;
    return encode(this.peek(), NO_VALUE_LIMITS);
  }

  /** A fresh copy, which the receiver may change. */
  copy(): unknown {
    if (isImmutable(this.view)) return this.view;
    return this.recipe?.op === "list" ? this.recipe.parts.map((part) => part.copy()) : decode(this.text);
  }

  /** Whether this is known, without encoding anything, to hold that text, number or boolean. */
  holds(value: unknown): boolean {
    return isImmutable(value) && Object.is(this.view, value);
  }

  /** The value, decoded once and shared: for reading only. */
  peek(): unknown {
    if (this.view !== UNREAD) return this.view;
    // Prompts extend one another, so keeping each of them whole would take quadratic memory.
    if (this.recipe?.op === "concat") return itemsOf(this.segments());
    if (this.load) this.view = this.load();
    else this.view = this.recipe ? this.compute(this.recipe) : decode(this.text);
    return this.view;
  }

  /** The payloads that a chain of concatenations consists of, in order. */
  segments(): readonly Payload[] {
    if (this.recipe?.op !== "concat") return [this];
    if (this.flattened) return this.flattened;
    const found: Payload[] = [];
    const stack: Payload[] = [this];
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (next.recipe?.op !== "concat") found.push(next);
      else if (!next.flattened) for (const part of next.recipe.parts.toReversed()) stack.push(part);
      else {
        for (const segment of next.flattened) found.push(segment);
        // Only the newest of a chain keeps its list, so that the chain's memory stays linear.
        next.flattened = undefined;
      }
    }
    this.flattened = found;
    return found;
  }

  private compute(recipe: Recipe): unknown {
    if (!("args" in recipe)) return recipe.parts.map((part) => part.peek());
    const whole = recipe.parts[0].peek();
    if (recipe.op === "slice") {
      const [from, to] = recipe.args as [number, number | null];
      return (whole as unknown[]).slice(from, to ?? undefined);
    }
    return recipe.args.reduce<unknown>((value, key) => (value as Record<string, unknown>)?.[key as string], whole);
  }
}

/** As `flatMap` would, which is several times slower, and a long prompt is read in every round. */
function itemsOf(lists: readonly Payload[]): unknown[] {
  const items: unknown[] = [];
  for (const list of lists) {
    const value = list.peek();
    if (Array.isArray(value)) for (const item of value) items.push(item);
    else items.push(value);
  }
  return items;
}
