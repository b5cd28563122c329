import type { Assistant } from "../assistant/assistant.ts";
import type { Container } from "../container/container.ts";
import { checkOptions, checkRange, optionProblems, rangeProblems } from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import { AssistantRegistry } from "./assistant-registry.ts";
import { CrashLoopGuard } from "./crash-loop-guard.ts";
import { type Schedule, Timetable } from "./schedule.ts";
import { WorkerSession } from "./worker-session.ts";

/** What a `Worker` runs, and how much at once. */
export interface WorkerOptions {
  /** They must share one container. */
  readonly assistants: readonly Assistant[];
  /** The most runs at once. Default 10. */
  readonly concurrency?: number | undefined;
  /**
   * How many times a run may be taken over from a dead worker with no step completed in between. After that it fails.
   * Default 5.
   */
  readonly maxTakeovers?: number | undefined;
}

/** The options of a worker with schedules. The schedules' assistants need not be listed in `assistants`. */
interface ScheduledWorkerOptions<Inputs extends readonly unknown[] = readonly unknown[]>
  extends Partial<WorkerOptions> {
  readonly schedules: { readonly [At in keyof Inputs]: Schedule<Inputs[At]> };
}

/**
 * Executes runs in the background: queued runs, runs whose timer is due, and runs whose process has died. It can also
 * start runs on a cron schedule.
 *
 * @example
 * import { type Assistant, Worker } from "topica";
 *
 * declare const assistant: Assistant<string>;
 *
 * const worker = new Worker({
 *   assistants: [assistant],
 *   schedules: [{ name: "digest", assistant, cron: "0 9 * * MON", timeZone: "Europe/Berlin", input: "What is new?" }],
 * });
 * await worker.start();
 */
export class Worker<const Inputs extends readonly unknown[] = readonly unknown[]> {
  private readonly container: Container;
  private readonly registry: AssistantRegistry;
  private readonly crashLoopGuard: CrashLoopGuard;
  private readonly concurrency: number;
  private readonly timetables: readonly Timetable[];
  private session: WorkerSession | undefined;
  private stopping: Promise<void> | undefined;

  constructor(options: WorkerOptions | ScheduledWorkerOptions<Inputs>) {
    const given = Object(options) as Partial<ScheduledWorkerOptions>;
    const { assistants: listed = [], schedules = [], concurrency = 10, maxTakeovers = 5 } = given;
    refuseDefinition("A worker", Array.isArray(schedules) ? [] : ["schedules must be a list."]);
    this.timetables = schedules.map((schedule) => new Timetable(schedule));
    const repeated = schedules.find(({ name }, at) => schedules.findIndex((other) => other.name === name) < at);
    const assistants = Array.isArray(listed) ? [...listed, ...schedules.map(({ assistant }) => assistant)] : [];
    const containers = new Set(assistants.map((each) => each?.container));
    const areBuilt = containers.size > 0 && !containers.has(undefined);
    refuseDefinition("A worker", [
      ...(areBuilt ? [] : ["Pass { assistants }, a list of built assistants."]),
      ...(areBuilt && containers.size > 1 ? ["Its assistants must share one container."] : []),
      ...optionProblems(options, ["assistants", "schedules", "concurrency", "maxTakeovers"]),
      ...(repeated ? [`Two schedules are named ${quote(repeated.name)}.`] : []),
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
    this.session ??= new WorkerSession(
      this.container,
      this.registry,
      this.crashLoopGuard,
      this.concurrency,
      this.timetables,
    );
    this.container.shutdownHooks.add(this.leave);
    const { session } = this;
    try {
      await session.started;
    } catch (error) {
      if (this.session === session) await this.stop();
      throw error;
    }
  }

  /**
   * Stops claiming runs, lets running steps commit for up to `timeoutMs` (default 10,000), and releases its runs to
   * other workers.
   */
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
