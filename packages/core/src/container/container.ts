import { metrics, type Tracer, type TracerProvider, trace } from "@opentelemetry/api";
import type { Observable } from "rxjs";
import type { EventBus } from "../bus/event-bus.ts";
import { InProcessEventBus } from "../bus/in-process-event-bus.ts";
import type { Cache } from "../cache/cache.ts";
import { InMemoryCache } from "../cache/in-memory-cache.ts";
import { checkKind, checkOptions, checkRange } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { TopicaEvent } from "../events/event.ts";
import type { EventStore } from "../store/event-store.ts";
import { InMemoryEventStore } from "../store/in-memory-event-store.ts";
import { Dependencies } from "./dependencies.ts";
import { type Dependency, isDependency, type MakeDependency } from "./dependency.ts";
import { EventFeed } from "./event-feed.ts";
import { globalTracer } from "./global-tracer.ts";
import { LiveRuns } from "./live-runs.ts";
import { NamedLimits } from "./named-limits.ts";
import { type Observer, Observers } from "./observers.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";

/** What spans may show of inputs, outputs and error messages. */
export interface TraceOptions {
  /** `false` leaves them out. */
  readonly content?: boolean;
  /** Changes each such text before it goes into a span. */
  readonly redact?: (text: string) => string;
}

type Flushable = { forceFlush?(): Promise<void>; getDelegate?(): Flushable };

/** Refuses a part that lacks the method by which its kind is known. */
function checkPart(method: unknown, message: string): void {
  if (typeof method !== "function") throw new TopicaError("INVALID_ARGUMENT", message);
}

/** Holds the store, tracer, bus, cache and settings that assistants use. Defaults are created on first use. */
export class Container {
  /** @internal */
  settings: Required<Settings> = DEFAULT_SETTINGS;
  /** @internal */
  traceOptions: TraceOptions = {};
  /** @internal */
  readonly observers = new Observers();
  /** @internal */
  readonly live = new LiveRuns(() => this.settings, this.observers.report);
  /** @internal */
  readonly eventFeed = new EventFeed();
  /** @internal */
  readonly limits = new NamedLimits();
  /** @internal */
  readonly replacements = new Map<Dependency, MakeDependency<unknown>>();
  /** @internal The values of the dependencies that all runs share. */
  dependencies: Dependencies = new Dependencies(this);
  /** @internal Workers and readers, which a shutdown stops before it closes what they use. */
  readonly shutdownHooks = new Set<(timeoutMs: number) => Promise<unknown> | undefined>();
  /** @internal Set while a shutdown is under way. */
  stopping: Promise<void> | undefined;
  /** @internal How many shutdowns have begun. What was asked for before one does not start after it. */
  shutdowns = 0;
  /** @internal For tests: a retry does not wait out its pause. */
  skipsBackoffs = false;
  private parts: { store?: EventStore; bus?: EventBus; cache?: Cache; tracer?: Tracer; provider?: TracerProvider } = {};
  private registeredBus = false;
  private warned = false;

  get eventStore(): EventStore {
    if (this.parts.store) return this.parts.store;
    if (this === container && !this.warned) {
      this.warned = true;
      const advice = "To keep them, call container.registerEventStore(new SqliteEventStore({ path })).";
      process.emitWarning(`Topica keeps events in memory, and they end with this process. ${advice}`, "TopicaWarning");
    }
    this.parts.store = new InMemoryEventStore();
    this.linkCache();
    return this.parts.store;
  }

  /** By default, a tracer of OpenTelemetry's global provider. */
  get tracer(): Tracer {
    return this.parts.tracer ?? globalTracer();
  }

  get eventBus(): EventBus {
    this.parts.bus ??= new InProcessEventBus(() => this.settings.clock);
    return this.parts.bus;
  }

  get cache(): Cache {
    if (this.parts.cache) return this.parts.cache;
    const cache = new InMemoryCache({ clock: { now: () => this.settings.clock.now() } });
    this.registerCache(cache);
    return cache;
  }

  /** Every event that this container commits from now on, of all runs. It never completes. */
  get events$(): Observable<TopicaEvent> {
    return this.eventFeed.subject.asObservable();
  }

  /** @internal Whether a bus may reach other processes. */
  get hasFleet(): boolean {
    return this.registeredBus;
  }

  /**
   * Sets the store. The previous one closes its connections once its runs have ended, so hot reloads do not leak them.
   */
  registerEventStore(store: EventStore): void {
    checkPart(store?.driver?.commit, "registerEventStore takes an EventStore, such as new SqliteEventStore({ path }).");
    const previous = this.parts.store;
    this.parts.store = store;
    this.linkCache();
    if (!previous || previous === store) return;
    const runs = this.live.all().filter((run) => run.store === previous);
    Promise.all(runs.map(({ done }) => done))
      .then(() => (this.parts.store === previous ? undefined : previous.driver.disconnect()))
      .catch(this.observers.report);
  }

  /** Sets the tracer. It also takes a tracer provider, which `shutdown` then flushes. */
  registerTracer(source: Tracer | TracerProvider, options: TraceOptions = {}): void {
    const { getTracer, startSpan = getTracer } = Object(source);
    checkPart(startSpan, "registerTracer takes a Tracer or a TracerProvider of OpenTelemetry.");
    // A slip here would send what was meant to stay private.
    checkOptions(options, ["content", "redact"]);
    checkKind("content", options.content, typeof options.content === "boolean", "true or false");
    checkKind("redact", options.redact, typeof options.redact === "function", "a function");
    if ("getTracer" in source) this.parts.provider = source;
    this.parts.tracer = "getTracer" in source ? source.getTracer("topica") : source;
    this.traceOptions = options;
  }

  /** Sets the bus. The previous one is closed, unless it is still in use. */
  registerEventBus(bus: EventBus): void {
    checkPart(bus?.wake, "registerEventBus takes an EventBus, such as new BullMqEventBus({ url }).");
    const previous = this.parts.bus;
    this.parts.bus = bus;
    this.registeredBus = true;
    if (previous !== bus && this.shutdownHooks.size === 0) previous?.close().catch(this.observers.report);
  }

  /** Sets the cache that nodes with `.cache(…)` use. */
  registerCache(cache: Cache): void {
    checkPart(cache?.get, "registerCache takes a Cache, such as new InMemoryCache().");
    if (this.parts.cache) this.parts.store?.caches.delete(this.parts.cache);
    this.parts.cache = cache;
    this.linkCache();
  }

  /**
   * Overrides a dependency, as in a test, until the returned function is called. Its values are not disposed of.
   *
   * @example
   * import { container, type Dependency } from "topica";
   *
   * declare const token: Dependency<string>;
   *
   * const restore = container.provide(token, () => "test-token");
   */
  provide<T>(dependency: Dependency<T>, make: MakeDependency<NoInfer<T>>): () => void {
    if (!isDependency(dependency) || typeof make !== "function")
      throw new TopicaError("INVALID_ARGUMENT", "provide takes a dependency, and a function that makes its value.");
    this.replacements.set(dependency, make);
    this.dependencies.forget(dependency);
    return () => {
      if (this.replacements.get(dependency) !== make) return;
      this.replacements.delete(dependency);
      this.dependencies.forget(dependency);
    };
  }

  /** Changes settings such as limits, the lease's duration and the clock. */
  configure(settings: Partial<Settings>): void {
    const given = Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
    checkOptions(given, Object.keys(DEFAULT_SETTINGS), "setting");
    const { clock: _clock, ...numbers } = settings;
    checkRange(1, numbers);
    this.settings = { ...this.settings, ...given };
    this.live.reset();
  }

  /**
   * Notifies an observer of this process's runs, steps and background errors, until the returned function is called.
   */
  observe(observer: Observer): () => void {
    if (!["onRun", "onStep", "onModelCall", "onError"].some((hook) => hook in Object(observer))) {
      throw new TopicaError("INVALID_ARGUMENT", "observe takes an object with onRun, onStep, onModelCall or onError.");
    }
    return this.observers.add(observer);
  }

  /**
   * Shuts down gracefully. It starts no new steps, lets running ones commit for up to `timeoutMs` (default 10,000),
   * releases leases, disposes of dependencies, flushes spans and metrics, and closes the bus, the cache and the store.
   */
  async shutdown(options: { readonly timeoutMs?: number } = {}): Promise<void> {
    const { timeoutMs = 10_000 } = options;
    checkOptions(options, ["timeoutMs"]);
    checkRange(0, { timeoutMs });
    this.shutdowns++;
    this.stopping ??= Promise.resolve()
      .then(() => this.stop(timeoutMs))
      .finally(() => {
        this.stopping = undefined;
      });
    return this.stopping;
  }

  /** @internal Lets the store's `deleteUser` reach the cache. */
  private linkCache(): void {
    const { store, cache } = this.parts;
    if (cache) store?.caches.add(cache);
  }

  private async stop(timeoutMs: number): Promise<void> {
    const runs = this.live.all();
    for (const run of runs) run.drain(timeoutMs);
    await Promise.all([...runs.map(({ done }) => done), ...[...this.shutdownHooks].map((stop) => stop(timeoutMs))]);
    const { dependencies } = this;
    this.dependencies = new Dependencies(this);
    await dependencies.dispose();
    const { store, bus, cache, provider = trace.getTracerProvider() } = this.parts;
    const spans = (provider as Flushable).getDelegate?.() ?? (provider as Flushable);
    const meters = metrics.getMeterProvider() as Flushable;
    await Promise.all(
      [spans.forceFlush?.(), meters.forceFlush?.(), bus?.close(), cache?.close?.()].map((end) =>
        end?.catch(this.observers.report),
      ),
    );
    await store?.close();
  }
}

const SINGLETON = Symbol.for("topica.container");
const shared = globalThis as { [SINGLETON]?: Container };
shared[SINGLETON] ??= new Container();

/**
 * The default container. Two loaded copies of the package share it.
 *
 * @example
 * import { container } from "topica";
 * import { SqliteEventStore } from "topica/sqlite";
 *
 * container.registerEventStore(new SqliteEventStore({ path: "topica.db" }));
 * process.once("SIGTERM", () => container.shutdown());
 */
export const container: Container = shared[SINGLETON];
