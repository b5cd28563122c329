import {
  type Assistant,
  type Cache,
  type EventStore,
  InMemoryCache,
  type InvokeOptions,
  type Run,
  type RunResult,
  TopicaError,
  type Wait,
} from "@topica/core";
import { newId, systemClock } from "@topica/core/internal";
import { copyReplacements, settingsOf, skipBackoffs } from "@topica/core/runtime";
import { CrashableProcess, type CrashPoint } from "./crashable-process.ts";
import { SkippingClock } from "./skipping-clock.ts";

/** What every run of one crash test has in common. */
export interface Scenario {
  readonly build: () => Assistant | PromiseLike<Assistant>;
  readonly input: unknown;
  readonly invoke: Pick<InvokeOptions, "userId" | "metadata" | "budget">;
  readonly store: EventStore;
  readonly answer: ((wait: Wait) => unknown) | undefined;
  readonly turnsBefore?: readonly unknown[] | undefined;
  readonly steer?: unknown;
  readonly cache?: Cache | undefined;
  readonly timeoutMs: number;
  readonly startTime: number;
}

/** Where a run came to rest. */
export interface Ending {
  readonly result: RunResult;
  readonly error?: TopicaError;
}

/** One run, taken to its end through as many processes as its crash point kills. */
export class Trial {
  readonly runId = newId();
  readonly clock: SkippingClock;
  private readonly cache: Cache;

  constructor(
    private readonly scenario: Scenario,
    private readonly crashPoint: CrashPoint,
  ) {
    this.clock = new SkippingClock(scenario.startTime);
    this.cache = scenario.cache ?? new InMemoryCache({ clock: this.clock });
  }

  async run(): Promise<Ending> {
    const { build, turnsBefore = [] } = this.scenario;
    for (const input of turnsBefore)
      await this.live(
        await build(),
        () => undefined,
        (assistant) => this.runBefore(assistant, input),
      );
    for (;;) {
      const ending = await this.live(await build(), this.crashPoint, (assistant) => this.drive(assistant));
      if (ending) return ending;
    }
  }

  /** Gives nothing if the process died. */
  private async live(
    assistant: Assistant,
    crashPoint: CrashPoint,
    work: (assistant: Assistant) => Promise<Ending>,
  ): Promise<Ending | undefined> {
    const { store, timeoutMs } = this.scenario;
    const crashable = new CrashableProcess(store.driver, crashPoint);
    const { container } = crashable;
    container.configure({ ...settingsOf(assistant.container), clock: this.clock });
    container.registerCache(this.cache);
    copyReplacements(assistant.container, container);
    skipBackoffs(container);
    let cancelTimeout = () => {};
    const timedOut = new Promise<never>((_, reject) => {
      const text = `The run did not end within ${timeoutMs} ms. If it is only slow, raise timeoutMs.`;
      cancelTimeout = systemClock.schedule(timeoutMs, () => reject(new TopicaError("RUN_INTERRUPTED", text)));
    });
    try {
      const ending = await Promise.race([crashable.died, timedOut, work(assistant.withContainer(container))]);
      return crashable.isDead ? undefined : ending;
    } finally {
      cancelTimeout();
      await crashable.kill();
    }
  }

  private get options(): InvokeOptions {
    const { invoke, turnsBefore, steer } = this.scenario;
    return turnsBefore || steer !== undefined ? { ...invoke, conversationId: this.runId } : invoke;
  }

  private async runBefore(assistant: Assistant, input: unknown): Promise<Ending> {
    return { result: await assistant.run(input, { ...this.options, timers: "return" }) };
  }

  /** Each process does all of it again. The ids make that harmless, as they would for a client that retries. */
  private async drive(assistant: Assistant): Promise<Ending> {
    const { input, steer } = this.scenario;
    if (steer === undefined) return this.finish(assistant);
    const steering = { ...this.options, assistantRequestId: `${this.runId}-steer`, whenBusy: "steer" } as const;
    await assistant.start(input, { ...this.options, assistantRequestId: this.runId });
    await assistant.start(steer, steering);
    const ending = await this.finish(assistant);
    // If the message has joined, this is the same result again. If not, it is a turn of its own, and the last.
    return ending.error ? ending : { result: await assistant.run(steer, { ...steering, timers: "return" }) };
  }

  private async finish(assistant: Assistant): Promise<Ending> {
    const { input, store } = this.scenario;
    const stored = await store.getRun(this.runId);
    // Invoking a failed run would try it again, which the undisturbed run does not get to do.
    let run: Run | undefined =
      stored?.status === "failed" || stored?.status === "stalled"
        ? assistant.attach(this.runId)
        : assistant.invoke(input, { ...this.options, assistantRequestId: this.runId, timers: "return" });
    try {
      for (;;) {
        const result: RunResult = await run.result();
        ({ run } = await this.endOneWait(assistant, result.waiting));
        if (!run) return { result };
      }
    } catch (error) {
      if (error instanceof TopicaError && error.result) return { result: error.result, error };
      throw error;
    }
  }

  /** People answer first. Time moves only when nobody will. */
  private async endOneWait(assistant: Assistant, waits: readonly Wait[]): Promise<{ run?: Run }> {
    const options = { timers: "return" } as const;
    for (const wait of waits.filter(({ kind }) => kind !== "timer")) {
      const value = await this.scenario.answer?.(wait);
      if (value !== undefined) return { run: assistant.answer(this.runId, wait.id, value, options) };
    }
    const due = waits.reduce((first, { dueAt }) => Math.min(first, dueAt ? Date.parse(dueAt) : first), Infinity);
    if (due === Infinity) return {};
    this.clock.skipTo(due);
    return { run: assistant.resume(this.runId, options) };
  }
}
