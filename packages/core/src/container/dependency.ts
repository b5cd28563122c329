import { nameProblems, optionProblems } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import type { InvokeContext } from "../events/event.ts";
import type { EventStore } from "../store/event-store.ts";

/** What every dependency's factory receives. */
export interface SharedContext {
  /** The value of another dependency. */
  get<T>(dependency: Dependency<T>): Promise<T>;
  readonly eventStore: EventStore;
}

/** What a run-scoped dependency's factory receives, including the run's ids, user and metadata. */
export type DependencyContext = InvokeContext & SharedContext;

export type MakeDependency<T, Context = DependencyContext> = (context: Context) => T | PromiseLike<T>;

interface DependencyOptions<T> {
  /** Called when this process releases the run, or for the scope `"container"` at shutdown. */
  readonly dispose?: ((value: T) => unknown) | undefined;
  /** Default `"run"`. With `"container"` it is made once, for all users. */
  readonly scope?: "run" | "container" | undefined;
}

/** A ready value for a dependency, made by `dependency.of(value)`. */
export interface ProvidedValue {
  readonly dependency: Dependency;
  readonly value: unknown;
}

const BRAND = Symbol.for("topica.dependency");

/** Something secret or live that a run needs, such as a user's token or a connection. Made by `dependency`. */
export class Dependency<out T = unknown> {
  declare readonly "~dependency": T;

  /** @internal */
  constructor(
    readonly name: string,
    /** @internal */
    readonly make: MakeDependency<T>,
    /** @internal */
    readonly options: DependencyOptions<never>,
  ) {
    const { dispose, scope = "run" } = Object(options) as DependencyOptions<T>;
    refuseDefinition(`Dependency ${quote(name)}`, [
      ...nameProblems(name ?? ""),
      ...(typeof make === "function" ? [] : ["Its second argument must be a function that makes it."]),
      ...optionProblems(options, ["dispose", "scope"]),
      ...(dispose === undefined || typeof dispose === "function" ? [] : ["Its dispose must be a function."]),
      ...(scope === "run" || scope === "container" ? [] : ['Its scope must be "run" or "container".']),
    ]);
  }

  /** Wraps an existing value for the `provide` option. It applies only in this process, and is not disposed of. */
  of(value: T): ProvidedValue {
    return { dependency: this, value };
  }
}
Object.defineProperty(Dependency.prototype, BRAND, { value: true });

export const isDependency = (value: unknown): value is Dependency => BRAND in Object(value);

/**
 * Declares a value that runs need but that is never stored, such as a token or a connection. Whichever process executes
 * a run creates it on first use.
 *
 * @example
 * import { dependency, llmFunction } from "topica";
 *
 * declare const vault: { tokenOf(userId: string | undefined): Promise<string> };
 * declare function listMail(token: string): Promise<string[]>;
 *
 * const token = dependency("token", ({ userId }) => vault.tokenOf(userId));
 * const inbox = llmFunction({
 *   name: "read_inbox",
 *   description: "The user's newest mail.",
 *   execute: async (_, ctx) => listMail(await ctx.get(token)),
 * });
 */
export function dependency<T>(
  name: string,
  make: MakeDependency<T, SharedContext>,
  options: DependencyOptions<NoInfer<T>> & { readonly scope: "container" },
): Dependency<T>;
export function dependency<T>(
  name: string,
  make: MakeDependency<T>,
  options?: DependencyOptions<NoInfer<T>> & { readonly scope?: "run" },
): Dependency<T>;
export function dependency<T>(
  name: string,
  make: MakeDependency<T>,
  options: DependencyOptions<T> = {},
): Dependency<T> {
  return new Dependency(name, make, options);
}
