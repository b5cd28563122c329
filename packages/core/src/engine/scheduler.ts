import { DEFAULT_CONCURRENCY } from "../node/policies.ts";
import { releaseOf } from "../state/idle.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState } from "../state/run-state.ts";
import type { RunEnv } from "./run-env.ts";
import type { RunWriter } from "./run-writer.ts";
import type { Steps } from "./steps.ts";

/** Decides what may start: restarted invocations, deliveries within their limits, and collects that are complete. */
export class Scheduler {
  private readonly state: RunState;
  /** Open invocations that need a new attempt. */
  private readonly restarts = new Set<Invocation>();

  constructor(
    private readonly env: Pick<RunEnv, "workflow" | "container" | "lease" | "replay">,
    private readonly writer: RunWriter,
    private readonly steps: Steps,
  ) {
    this.state = writer.state;
  }

  get hasRestarts(): boolean {
    return this.restarts.size > 0;
  }

  /** Gives an open invocation a new attempt at the next `startAllReady`. */
  restart(invocation: Invocation): void {
    this.restarts.add(invocation);
    this.writer.scheduleCommit();
  }

  /** One of an invocation's waits has closed. If it was parked by an earlier owner, it runs again from its start. */
  wake(invocation: Invocation, unit: string): void {
    if (this.steps.wake(invocation, unit)) return;
    if (invocation.sleep && invocation.retryAt === undefined) this.restart(invocation);
  }

  startAllReady(): void {
    do {
      if (this.restarts.size > 0) this.startRestarts();
    } while (this.startDeliveries() || this.releaseGroups());
  }

  private startRestarts(): void {
    for (const invocation of this.restarts) {
      // After a failure nothing is retried. Only steps that were running may finish.
      if (this.state.failure && invocation.retryAt !== undefined) continue;
      this.restarts.delete(invocation);
      if (invocation.status === "open" && !this.steps.hasAttempt(invocation)) this.steps.restart(invocation);
    }
  }

  private startDeliveries(): boolean {
    const { state } = this;
    if (state.ready.size === 0) return false;
    let started = false;
    for (const queue of state.ready) {
      const node = this.env.workflow.nodeNamed(queue.node.name);
      const { concurrency = DEFAULT_CONCURRENCY } = node.options;
      while (queue.next && queue.open < concurrency && !state.failure && this.hasPlace()) {
        this.steps.start(node, queue.started + 1, queue.next.match);
        started = true;
      }
    }
    return started;
  }

  /** Whether the workflow's own limit lets one more step start. A parked step takes no place. */
  private hasPlace(): boolean {
    const { concurrency } = this.env.workflow;
    const { open } = this.state;
    return open.size < concurrency || [...open].filter((each) => !this.steps.isParked(each)).length < concurrency;
  }

  /** Whether an Observable feeds one of these topics. Until the first commit, the caller may still attach one. */
  private mayBeFed(topics: ReadonlySet<string>): boolean {
    const { container, lease, replay, workflow } = this.env;
    if (!this.writer.hasBegunWriting)
      return [...topics].some((name) => workflow.topics.get(name)?.kind === "in-workflow-input");
    return [...(container.live.fedTopics(lease.runId) ?? []), ...(replay?.fedTopics() ?? [])].some((name) =>
      topics.has(name),
    );
  }

  private releaseGroups(): boolean {
    const { pending, failure } = this.state;
    if (failure || !pending.hasQuietGroups) return false;
    let released = false;
    for (const group of pending.closable()) {
      if (group.plan.per === undefined && this.mayBeFed(group.plan.feeding)) continue;
      this.writer.record(releaseOf(group));
      released = true;
    }
    return released;
  }
}
