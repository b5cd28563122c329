import type { Assistant } from "../assistant/assistant.ts";
import type { Container } from "../container/container.ts";
import { checkOptions, checkRange, optionProblems, rangeProblems } from "../errors/checks.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import { AssistantRegistry } from "./assistant-registry.ts";
import { CrashLoopGuard } from "./crash-loop-guard.ts";
import { WorkerSession } from "./worker-session.ts";

/** What a `Worker` runs, and how much at once. */
export interface WorkerOptions {
  /** They must share one container. */
  readonly assistants: readonly Assistant[];
  /** The most runs at once. Default 10. */
  readonly concurrency?: number | undefined;
  /** A run fails when its worker has died once more than this, with no step completed in between. Default 5. */
  readonly maxTakeovers?: number | undefined;
}

/** Drives the runs that need a process: queued ones, those whose timer is due, and those whose owner has died. */
export class Worker {
  private readonly container: Container;
  private readonly registry: AssistantRegistry;
  private readonly crashLoopGuard: CrashLoopGuard;
  private readonly concurrency: number;
  private session: WorkerSession | undefined;
  private stopping: Promise<void> | undefined;

  constructor(options: WorkerOptions) {
    const { assistants, concurrency = 10, maxTakeovers = 5 } = Object(options) as WorkerOptions;
    const containers = new Set(Array.isArray(assistants) ? assistants.map((each) => each?.container) : []);
    const areBuilt = containers.size > 0 && !containers.has(undefined);
    refuseDefinition("A worker", [
      ...(areBuilt ? [] : ["Pass { assistants }, a list of built assistants."]),
      ...(areBuilt && containers.size > 1 ? ["Its assistants must share one container."] : []),
      ...optionProblems(options, ["assistants", "concurrency", "maxTakeovers"]),
      ...rangeProblems(1, { concurrency }),
      ...rangeProblems(0, { maxTakeovers }),
    ]);
    this.container = [...containers][0];
    this.registry = new AssistantRegistry(assistants, this.container.observers.report);
    this.crashLoopGuard = new CrashLoopGuard(maxTakeovers);
    this.concurrency = concurrency;
  }

  /** Resolves once the worker listens, and has looked in the store for unfinished runs. */
  async start(): Promise<void> {
    this.session ??= new WorkerSession(this.container, this.registry, this.crashLoopGuard, this.concurrency);
    this.container.shutdownHooks.add(this.leave);
    const { session } = this;
    try {
      await session.started;
    } catch (error) {
      if (this.session === session) await this.stop();
      throw error;
    }
  }

  /** Takes no more runs, lets running steps commit for up to `timeoutMs` (default 10,000), and hands its runs over. */
  async stop(options: { readonly timeoutMs?: number } = {}): Promise<void> {
    checkOptions(options, ["timeoutMs"]);
    const { timeoutMs = 10_000 } = options;
    checkRange(0, { timeoutMs });
    const { session } = this;
    if (!session) return this.stopping;
    this.session = undefined;
    this.stopping = Promise.all([this.stopping, session.stop(timeoutMs)]).then(() => {
      if (!this.session) this.container.shutdownHooks.delete(this.leave);
    });
    return this.stopping;
  }

  private readonly leave = (timeoutMs: number) => this.stop({ timeoutMs });
}
