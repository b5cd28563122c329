import type { Container } from "../container/container.ts";
import { isFree } from "../container/lease-token.ts";
import { turnsToWaitFor } from "../control/admission.ts";
import { isForWorkers } from "../control/requests.ts";
import { RunLog } from "../control/run-log.ts";
import type { StoredRun } from "../store/contract.ts";
import { withoutContext } from "../time/async-context.ts";

/** A turn that stays queued for this many polls has no process of its own that is about to start it. */
const PATIENCE_POLLS = 3;

/** What a follower does about the turns before its own, while its turn has not been admitted. */
export class TurnQueue {
  private stuck: { readonly key: string; readonly since: number } | undefined;
  private resuming = false;

  /** `resume` drives another run of the same assistant until it ends or waits. */
  constructor(
    private readonly container: Container,
    private readonly resume: (log: RunLog) => Promise<unknown>,
  ) {}

  /** Whether resuming the turn now would only put it back in the queue. */
  async mustWait(log: RunLog): Promise<boolean> {
    const [first] = await turnsToWaitFor(log);
    if (first && first.assistant === log.run.assistant && this.isAbandoned(first)) this.takeOver(first);
    return first !== undefined;
  }

  /** After a message was rejected: resumes the turn in front if that has lost its process, so that a later one can pass. */
  async unblock(conversationId: string, assistant: string): Promise<void> {
    const turns = await this.container.eventStore.conversations.unfinished(conversationId);
    const first = turns.find(({ status }) => status !== "waiting");
    const hasWaited = first && Date.now() - first.updatedAt >= PATIENCE_POLLS * this.container.settings.pollMs;
    if (first?.assistant === assistant && isFree(first) && (first.status === "running" || hasWaited))
      this.takeOver(first);
  }

  private isAbandoned(run: StoredRun): boolean {
    if (!isFree(run) || run.status === "waiting") return false;
    if (run.status === "running") return true;
    const key = `${run.invokeId} ${run.sequence}`;
    if (this.stuck?.key !== key) this.stuck = { key, since: performance.now() };
    return performance.now() - this.stuck.since >= PATIENCE_POLLS * this.container.settings.pollMs;
  }

  /** Without this, a crash would block the conversation until someone resumed the turn that it hit. */
  private takeOver({ assistantRequestId }: StoredRun): void {
    if (this.resuming) return;
    this.resuming = true;
    const { container } = this;
    // The turn may be another user's.
    void withoutContext(async () => {
      try {
        const log = await RunLog.find(container.eventStore, assistantRequestId, true);
        if (log && !isForWorkers(container, log)) await this.resume(log);
        this.resuming = false;
      } catch (error) {
        // It is not tried again: the usual cause is code that cannot resume that turn.
        if (!container.stopping) container.observers.report(error);
      }
    });
  }
}
