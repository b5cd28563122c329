import type { RunLog } from "../control/run-log.ts";
import type { RunHandle } from "../engine/run-handle.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";

/** Takeovers in a row after which a run may be the one that kills its workers. */
const SUSPECT_AFTER = 2;

/**
 * Ends a run that kills every worker that takes it. The runs that die beside it count the same takeovers, so a
 * worker tries only one suspect at a time: the innocent then complete a step, and their count starts again.
 */
export class CrashLoopGuard {
  private trial: { driver?: RunHandle } | undefined;

  constructor(private readonly max: number) {}

  /** Resumes a run, unless it is a suspect and another is on trial. */
  async admit({ run, summary }: RunLog, resume: () => Promise<RunHandle | undefined>): Promise<RunHandle | undefined> {
    const before = summary.takeovers;
    const died = run.status === "running" && run.owner !== undefined;
    const isSuspect = died && before >= Math.min(SUSPECT_AFTER, this.max - 1) && before < this.max;
    if (isSuspect && this.isTrying()) return undefined;
    const trial: CrashLoopGuard["trial"] = isSuspect ? {} : undefined;
    if (trial) this.trial = trial;
    let driver: RunHandle | undefined;
    try {
      driver = await resume();
    } finally {
      if (trial && driver) trial.driver = driver;
      else if (trial) this.trial = undefined;
    }
    if (driver && driver.summary.takeovers > Math.max(before, this.max)) this.fail(driver);
    return driver;
  }

  private isTrying(): boolean {
    const { trial } = this;
    return trial !== undefined && (!trial.driver || (!trial.driver.stopped && trial.driver.summary.takeovers > 0));
  }

  private fail(driver: RunHandle): void {
    const { summary } = driver;
    const steps = driver.openSteps().slice(0, 5).map(quote);
    const deaths = summary.takeovers === 1 ? "once" : `${summary.takeovers} times`;
    const text = `The run's process died ${deaths} with no step completed in between (maxTakeovers: ${this.max}).`;
    const advice = `Steps in flight: ${steps.join(", ") || "none"}. Fix what ends or blocks the process, then call resume(id).`;
    driver.end("failed", new TopicaError("TOO_MANY_TAKEOVERS", `${text} ${advice}`));
  }
}
