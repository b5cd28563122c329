import { fromErrorRecord } from "../errors/error-record.ts";
import type { Entry } from "../events/entry.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { RunEnv } from "./run-env.ts";
import type { RunWriter } from "./run-writer.ts";

/** Reports a run's commits to the container's observers, and its failure to the workflow's middleware. */
export class CommitObserver {
  /** The model that each model tool last called, by the tool's name. */
  private models: Map<string, string> | undefined;
  /** When each open attempt began. The state forgets a streamed step as soon as it has ended. */
  private starts: Map<string | undefined, number> | undefined;

  constructor(
    private readonly env: RunEnv,
    private readonly writer: Pick<RunWriter, "state" | "committed">,
    /** The run is only being stored, so it does not begin to run. */
    private readonly onlyQueues: boolean,
    private readonly queuedMs: number | undefined,
  ) {}

  didCommit(entries: readonly Entry[], status: RunStatus | undefined): void {
    if (this.env.container.observers.any) this.notifyObservers(entries, status);
    if (status === "failed" || status === "stalled") this.notifyMiddleware();
  }

  private notifyMiddleware(): void {
    const { workflow, invokeContext, container } = this.env;
    const record = this.writer.committed.error;
    if (!record) return;
    for (const hooks of workflow.middleware) {
      const error = fromErrorRecord(record);
      new Promise((resolve) => resolve(hooks.error?.(error, { invokeContext }))).catch(container.observers.report);
    }
  }

  private notifyObservers(entries: readonly Entry[], status: RunStatus | undefined): void {
    const { container, invokeContext, assistant } = this.env;
    const { state, committed } = this.writer;
    const { observers } = container;
    const { queuedMs } = this;
    const run = { assistant: assistant.name, invokeContext };
    this.models ??= new Map();
    this.starts ??= new Map();
    const { models, starts } = this;
    for (const { type, name, detail, timestamp } of entries) {
      if (type === "RunResumed" || (type === "AssistantInvoke" && !this.onlyQueues)) {
        const takeover = type === "RunResumed" ? detail.takeover : undefined;
        observers.tell((observer) => observer.onRun?.({ ...run, status: "running", queuedMs, takeover }));
      } else if (type === "AssistantRespond" || type === "AssistantFailed" || type === "RunWaiting") {
        observers.tell((observer) => observer.onRun?.({ ...run, status: committed.status, error: committed.error }));
      } else if (type === "ToolInvoke" && detail.model !== undefined) {
        models.set(name, detail.model);
      } else if ((type === "ToolRespond" || type === "ToolFailed") && detail.usage) {
        const { usage } = detail;
        observers.tell((observer) => observer.onModelCall?.({ ...run, model: models.get(name) ?? name, usage }));
      } else if (type === "NodeInvoke") {
        starts.set(detail.invocationId, timestamp);
      } else if (type === "NodeRespond" || type === "NodeFailed") {
        const { invocationId = "" } = detail;
        const startedAt = starts.get(invocationId) ?? state.invocations.get(invocationId)?.startedAt ?? timestamp;
        starts.delete(invocationId);
        const durationMs = Math.max(0, timestamp - startedAt);
        const error = type === "NodeFailed" ? detail.error : undefined;
        observers.tell((observer) => observer.onStep?.({ ...run, node: name, invocationId, durationMs, error }));
      }
    }
    // No event marks a run as queued: it is one that is unfinished and has no owner.
    if (status === "queued") observers.tell((observer) => observer.onRun?.({ ...run, status }));
  }
}
