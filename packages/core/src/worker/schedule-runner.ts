import type { Container } from "../container/container.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { StoredRun } from "../store/contract.ts";
import { Alarm } from "../time/alarm.ts";
import type { Timetable } from "./schedule.ts";

/** An instant that is noticed later than this counts as missed. */
const GRACE_MS = 60_000;
/** The most missed instants that `"all"` makes up for. */
const MAX_MISSED = 1000;
/** A timer does not count the time for which the machine slept, so the clock is read at least this often. */
const LONGEST_SLEEP_MS = 30_000;
const RETRY_MS = 5000;
const PAGE = 100;

/**
 * Starts the runs of one schedule. Every worker does so for itself, with no leader: they all derive the same run id,
 * and the store creates each id once. The schedule's only state is its newest run.
 */
export class ScheduleRunner {
  /** Instants up to this time have been started or skipped. */
  private handledUpTo = 0;
  private readonly alarm = new Alarm();
  private looping: Promise<void> | undefined;
  private stopped = false;

  constructor(
    private readonly container: Container,
    private readonly timetable: Timetable,
  ) {}

  async start(): Promise<void> {
    const now = this.container.settings.clock.now();
    // A schedule that has no run is new, and has missed nothing.
    this.handledUpTo = (await this.newestInstant({ upTo: now })) ?? now;
    this.looping = this.loop();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.alarm.ring();
    await this.looping;
  }

  private async loop(): Promise<void> {
    while (!this.stopped) {
      const { clock } = this.container.settings;
      const allStarted = await this.startDue(clock.now());
      const at = allStarted ? this.timetable.next(this.handledUpTo) : clock.now() + RETRY_MS;
      await this.alarm.sleep(LONGEST_SLEEP_MS, at === Infinity ? undefined : { clock, at });
    }
  }

  /** Returns false if an instant failed in a way that another attempt may fix. */
  private async startDue(now: number): Promise<boolean> {
    for (const instant of this.dueAt(now)) {
      if (this.stopped) return true;
      try {
        await this.startRun(instant);
      } catch (cause) {
        const known = cause instanceof TopicaError ? cause : undefined;
        const text = `The scheduled run ${quote(this.timetable.idOf(instant))} was not started: ${messageOf(cause)}`;
        this.container.observers.report(new TopicaError(known?.code ?? "TOOL_FAILED", text, { cause }));
        if (known?.code.startsWith("STORE_")) return false;
      }
      this.handledUpTo = instant;
    }
    this.handledUpTo = Math.max(this.handledUpTo, now);
    return true;
  }

  private dueAt(now: number): number[] {
    const { timetable, handledUpTo } = this;
    const { missed = "latest" } = timetable.schedule;
    if (missed === "all") return timetable.between(handledUpTo, now, MAX_MISSED);
    const onTime = timetable.between(Math.max(handledUpTo, now - GRACE_MS), now, Infinity);
    return onTime.length > 0 || missed === "skip" ? onTime : timetable.between(handledUpTo, now, 1);
  }

  private async startRun(instant: number): Promise<void> {
    const { schedule, runOptions } = this.timetable;
    const { assistant, input, overlap } = schedule;
    const assistantRequestId = this.timetable.idOf(instant);
    const isStarted = async () => {
      const run = await this.container.eventStore.driver.getRun(assistantRequestId);
      return run !== undefined && this.isOwn(run);
    };
    if (await isStarted()) return;
    if (overlap === "skip" && (await this.newestInstant({ statuses: ["queued", "running", "waiting"] }))) return;
    const value = typeof input === "function" ? await input(new Date(instant)) : input;
    try {
      await assistant.start(value, { ...runOptions, assistantRequestId });
    } catch (error) {
      // Another worker came first, and its input differs because the function reads the clock or a database.
      if (!(await isStarted())) throw error;
    }
  }

  private async newestInstant({
    statuses,
    upTo = Infinity,
  }: {
    statuses?: RunStatus[];
    upTo?: number;
  }): Promise<number | undefined> {
    const { timetable } = this;
    const query = { assistants: [timetable.schedule.assistant.name], search: timetable.prefix, statuses, limit: PAGE };
    for (let before: number | undefined; ; ) {
      const page = await this.container.eventStore.driver.findRuns({ ...query, parentId: null, before });
      const instants = page
        .flatMap((run) => (this.isOwn(run) ? (timetable.instantOf(run.assistantRequestId) ?? []) : []))
        .filter((instant) => instant <= upTo);
      if (instants.length > 0) return Math.max(...instants);
      if (page.length < PAGE) return undefined;
      before = page.at(-1)?.position;
    }
  }

  /** Callers choose their own run ids, so a run that only has one of this schedule's ids must not count. */
  private isOwn({ assistant, userId }: StoredRun): boolean {
    const { schedule } = this.timetable;
    return assistant === schedule.assistant.name && userId === schedule.userId;
  }
}
