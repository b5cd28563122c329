import { checkKind } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { InvokeContext } from "../events/event.ts";
import type { EventStore } from "../store/event-store.ts";
import { withoutContext } from "../time/async-context.ts";
import {
  type Dependency,
  type DependencyContext,
  isDependency,
  type MakeDependency,
  type ProvidedValue,
} from "./dependency.ts";

/** What dependencies need of their container. */
interface Home {
  readonly eventStore: EventStore;
  readonly replacements: ReadonlyMap<Dependency, MakeDependency<unknown>>;
  /** The values of the scope `"container"`. */
  readonly dependencies: Dependencies;
  readonly observers: { report(error: unknown): void };
}

const misuse = (text: string) => new TopicaError("INVALID_ARGUMENT", text, { retryable: false });

export function checkProvided(provide: readonly ProvidedValue[] | undefined): void {
  const fits = Array.isArray(provide) && provide.every((each) => isDependency(each?.dependency));
  // The value is not repeated, because it may be a secret.
  if (provide !== undefined && !fits) throw misuse("provide must be a list such as [session.of(value)].");
}

/** The values of one run and its children in this process, or without an `invokeContext` those of a container. */
export class Dependencies {
  private values: Map<Dependency, Promise<unknown>> | undefined;
  private disposers: (() => unknown)[] | undefined;
  private isDisposed = false;

  constructor(
    private readonly home: Home,
    private readonly invokeContext?: InvokeContext,
    private readonly provided: readonly ProvidedValue[] = [],
  ) {}

  /** `askers` are the dependencies that are being made and need this one. */
  async get<T>(dependency: Dependency<T>, askers: readonly Dependency[] = []): Promise<T> {
    checkKind("The argument of get", dependency ?? null, isDependency(dependency), "made by dependency(name, make)");
    const { name, options } = dependency;
    const given = this.provided.findLast((each) => each.dependency === dependency);
    if (given) return given.value as T;
    if (this.invokeContext && options.scope === "container") return this.home.dependencies.get(dependency, askers);
    if (!this.invokeContext && options.scope !== "container")
      throw misuse(
        `Dependency ${quote(askers.at(-1)?.name)} serves all users, so it cannot use a run's ${quote(name)}.`,
      );
    if (askers.includes(dependency)) throw misuse(`Dependency ${quote(name)} depends on itself.`);
    if (this.isDisposed)
      throw new TopicaError("RUN_INTERRUPTED", `Dependency ${quote(name)} was disposed of when its run was released.`);
    this.values ??= new Map();
    const { values } = this;
    let value = values.get(dependency);
    if (!value) {
      // What all users share must not see the async context of whoever happens to need it first.
      value = this.invokeContext ? this.make(dependency, askers) : withoutContext(() => this.make(dependency, askers));
      values.set(dependency, value);
      // A failure is not kept, so a retry makes the value again.
      value.catch(() => values.get(dependency) === value && values.delete(dependency));
    }
    return value as Promise<T>;
  }

  /** Makes the next `get` make the value anew. The old one is still disposed of with the others. */
  forget(dependency: Dependency): void {
    this.values?.delete(dependency);
  }

  /** Disposes of the values, the newest first. It does not wait for one that is still being made. */
  dispose(): Promise<void> | undefined {
    this.isDisposed = true;
    return this.disposers && this.callDisposers(this.disposers.splice(0).reverse());
  }

  private async make(dependency: Dependency, askers: readonly Dependency[]): Promise<unknown> {
    const { home } = this;
    const replacement = home.replacements.get(dependency);
    const context = {
      ...this.invokeContext,
      get: <T>(other: Dependency<T>) => this.get(other, [...askers, dependency]),
      get eventStore() {
        return home.eventStore;
      },
    };
    const value = await (replacement ?? dependency.make)(context as DependencyContext);
    const { dispose } = dependency.options;
    if (!dispose || replacement) return value;
    this.disposers ??= [];
    this.disposers.push(() => dispose(value as never));
    if (this.isDisposed) await this.dispose();
    return value;
  }

  private async callDisposers(disposers: readonly (() => unknown)[]): Promise<void> {
    for (const dispose of disposers) await Promise.resolve().then(dispose).catch(this.home.observers.report);
  }
}
