import type { ZodType } from "zod";
import { type At, type PathIn, valueAt } from "../definition/paths.ts";
import { invalid, parse, quote } from "../definition/problems.ts";
import type { TaskResult } from "./task.ts";

/** The name under which tasks find the pipeline's input. */
export const INPUT = "input";

/** One input of a task: another task's data or a part of it. It is required unless it is made `optional`. */
export class Need<out Value = unknown> {
  declare readonly "~need": Value;
  /** The task that it comes from, or `input`. */
  readonly source: string;

  constructor(
    readonly path: string,
    readonly convert: (found: unknown) => unknown = (found) => found,
    readonly fallback?: { readonly value: unknown },
  ) {
    this.source = String(path).split(".")[0] as string;
  }

  /** Changes the value before the task gets it. */
  transform<Next>(change: (value: Value) => Next): Need<Next> {
    const { convert, fallback } = this;
    const changed = fallback && {
      get value() {
        return change(fallback.value as Value);
      },
    };
    return new Need(this.path, (found) => change(convert(found) as Value), changed);
  }

  /** Uses the default when the task failed or was skipped, or has nothing at the path. */
  optional<Default = undefined>(value?: Default): Need<Exclude<Value, undefined> | NoInfer<Default>> {
    const fallback = {
      // Runs share the definition, so none may get to change its default.
      get value() {
        return structuredClone(value);
      },
    };
    return new Need(this.path, this.convert, fallback);
  }
}

export type Source<Data> = { [Name in keyof Data & string]: Name | `${Name}.${PathIn<Data[Name]>}` }[keyof Data &
  string];

interface NeedOf<Data> {
  /** Names a task, or a dotted path into its data. */
  <const Path extends Source<Data>>(path: Path): Need<At<Data, Path>>;
  /** The same for a task that is added later, which the compiler cannot know yet. A schema checks and types the value. */
  later<Value = unknown>(path: string, schema?: ZodType<Value>): Need<Value>;
}

const need = Object.assign((path: string) => new Need(path), {
  later: (path: string, schema?: ZodType) =>
    new Need(path, schema && ((found) => parse(schema, found, `The value at ${quote(path)}`))),
});

/** The names of earlier tasks, or a function that says what to take from them. */
export type Needs<Data, Names, Named> = readonly (Names & keyof Data)[] | ((need: NeedOf<Data>) => Named);

/** What a task gets: the pipeline's input, and what it needs. */
export type Inputs<Data, Names, Named> = { [Name in (Names | typeof INPUT) & keyof Data]: Data[Name] } & {
  -readonly [Key in keyof Named]: Named[Key] extends Need<infer Value> ? Value : never;
};

export function needsOf(given: unknown): Record<string, Need> {
  if (typeof given === "function") return given(need) ?? {};
  return Object.fromEntries([given ?? []].flat().map((path) => [path, new Need(path as string)]));
}

/** The first task that is required and has no data to give. */
export const blockerOf = (needs: Record<string, Need>, results: ReadonlyMap<string, TaskResult>): string | undefined =>
  Object.values(needs).find(({ source, fallback }) => !fallback && !hasData(results.get(source)))?.source;

const hasData = (result: TaskResult | undefined) => result?.status === "success" || result?.status === "partial";

export function resolve(
  task: string,
  needs: Record<string, Need>,
  results: ReadonlyMap<string, TaskResult>,
): Record<string, unknown> {
  const inputs = Object.entries(needs).map(([key, { path, source, convert, fallback }]) => {
    const keys = path.split(".").slice(1);
    const found = valueAt(results.get(source)?.data, keys);
    if (found === undefined && fallback) return [key, fallback.value];
    if (found !== undefined || keys.length === 0) return [key, convert(found)];
    throw invalid(
      `Task ${quote(task)} needs ${quote(path)}, but nothing is there. Add .optional(…) if it may be missing.`,
    );
  });
  return { [INPUT]: results.get(INPUT)?.data, ...Object.fromEntries(inputs) };
}
