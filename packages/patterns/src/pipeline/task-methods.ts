import { TopicaError } from "@topica/core";
import { quote } from "../definition/problems.ts";
import type { NodePolicies } from "../definition/wiring.ts";
import type { INPUT, Needs } from "./need.ts";
import type { DataOf, Task, TaskContext } from "./task.ts";

type AnyMethod = (...given: never[]) => unknown;
type MethodsOf<Owner> = { [Key in keyof Owner]: Owner[Key] extends AnyMethod ? Key : never }[keyof Owner] & string;
type DataOfMethod<Method> = Method extends (...given: never[]) => infer Gives ? DataOf<Awaited<Gives>> : never;

/** The data of each method as a task. Types do not tell which methods are decorated, so it has every public one. */
export type MethodData<Owner> = { [Name in MethodsOf<Owner>]: DataOfMethod<Owner[Name]> };

/** The first parameter of a `@task` method that needs these other methods of its class. */
export type TaskInputs<Owner, Names extends keyof Owner> = { [Name in Names]: DataOfMethod<Owner[Name]> };

interface TaskMethodOptions<Names = string, Named = unknown> extends NodePolicies {
  /** Default: the method's name. Give it if your minifier renames properties. */
  readonly name?: string;
  /** `["outline"]`, or `(need) => ({ title: need("outline.title") })`. */
  readonly needs?: Needs<Record<string, unknown>, Names, Named>;
}

/** A method that reads no more than the pipeline's input and these needs. */
type Method<Keys extends PropertyKey> = (inputs: Record<Keys | typeof INPUT, never>, ctx: TaskContext) => unknown;

/** A standard decorator, and one for `experimentalDecorators`. */
interface TaskDecorator<Keys extends PropertyKey> {
  (method: Method<Keys>, context: Pick<ClassMethodDecoratorContext, "kind">): void;
  (target: object, key: string | symbol, descriptor: { readonly value?: Method<Keys> }): void;
}

interface Marked {
  /** Tells an override from another method that was given the same name. */
  readonly key: string | symbol;
  readonly name: string;
  readonly options: TaskMethodOptions | undefined;
  /** Reads the method when the task runs, so an override or another decorator's wrapper is what gets called. */
  readonly methodOf: (owner: object) => unknown;
}

/** By instance under standard decorators, which never see the prototype, and by prototype under the experimental ones. */
const marks = new WeakMap<object, readonly Marked[]>();

function mark(holder: object, marked: Marked): void {
  marks.set(holder, [...(marks.get(holder) ?? []), marked]);
}

function nameFor(key: string | symbol, isMethod: boolean, isPrivate: boolean, options: Marked["options"]): string {
  const refuse = (problem: string) => new TopicaError("INVALID_DEFINITION", `@task on ${quote(key)} ${problem}`);
  if (!isMethod) throw refuse("needs a method.");
  if (options?.name !== undefined) return options.name;
  if (typeof key === "string" && !isPrivate) return key;
  throw refuse("needs a name that a minifier keeps. Write @task({ name }).");
}

const decoratorWith =
  (options: Marked["options"]) =>
  (target: object, place: ClassMethodDecoratorContext | string | symbol, descriptor?: PropertyDescriptor): void => {
    if (typeof place === "object") {
      const name = nameFor(place.name, place.kind === "method", place.private, options);
      place.addInitializer(function () {
        mark(this as object, {
          key: place.private ? Symbol() : place.name,
          name,
          options,
          methodOf: (owner) => place.access.get(owner),
        });
      });
    } else {
      const name = nameFor(place, typeof descriptor?.value === "function", false, options);
      mark(target, { key: place, name, options, methodOf: (owner) => Reflect.get(owner, place) });
    }
  };

interface TaskFunction extends TaskDecorator<never> {
  <const Names extends string = never, Named = unknown>(
    options?: TaskMethodOptions<Names, Named>,
  ): TaskDecorator<NoInfer<Names | keyof Named>>;
}

/**
 * Marks a method as a task, for a pipeline's `.tasks(object)`. The methods may be in any order.
 *
 * @example
 * import { task, type TaskInputs } from "topica/patterns";
 *
 * class Article {
 *   \@task({ needs: ["outline"] })
 *   draft({ outline }: TaskInputs<Article, "outline">) {
 *     return outline.join("\n");
 *   }
 *
 *   \@task
 *   outline({ input }: { input: string }) {
 *     return [input];
 *   }
 * }
 */
export const task = ((...given: Parameters<ReturnType<typeof decoratorWith>> | [options?: TaskMethodOptions]) =>
  given.length > 1
    ? decoratorWith(undefined)(...(given as Parameters<ReturnType<typeof decoratorWith>>))
    : decoratorWith(given[0])) as TaskFunction;

/** An object's `@task` methods, those of base classes first. A decorated override replaces the method's options. */
export function taskMethodsOf(owner: object): (Pick<Marked, "name" | "options"> & Pick<Task, "run">)[] {
  const all: Marked[] = [];
  for (let holder = owner; holder; holder = Object.getPrototypeOf(holder)) all.unshift(...(marks.get(holder) ?? []));
  return [...new Map(all.map((marked) => [marked.key, marked])).values()].map(({ name, options, methodOf }) => ({
    name,
    options,
    run: (inputs, ctx) => (methodOf(owner) as Task["run"]).call(owner, inputs, ctx),
  }));
}
