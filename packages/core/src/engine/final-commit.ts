import { reportToParent } from "../control/notify.ts";
import { type ErrorRecord, fromErrorRecord } from "../errors/error-record.ts";
import { type ErrorCode, quote, TopicaError } from "../errors/topica-error.ts";
import { type Entry, entry } from "../events/entry.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { Recording } from "../recording/recording.ts";
import { describeStall, stalls } from "../state/idle.ts";
import type { RunState } from "../state/run-state.ts";
import type { FinalCommit } from "../store/journal.ts";
import { Payload } from "../values/payload.ts";
import type { RunEnv } from "./run-env.ts";
import type { UsageMeter } from "./usage-meter.ts";

/** The assistant's and the workflow's invokes, which stay open while this process drives the run. */
export interface RunRecordings {
  readonly assistant: Recording<"Assistant">;
  readonly workflow: Recording<"Workflow">;
}

/** Builds the commit with which this process releases a run: its last events, its status and its usage. */
export class FinalCommits {
  constructor(
    private readonly env: RunEnv,
    private readonly state: RunState,
    private readonly meter: UsageMeter,
    private readonly recordings: RunRecordings,
    /** Whether the run's parent drives it, and so needs no report. */
    private readonly drivenByParent: boolean,
  ) {}

  /** For a run with nothing left to do: it has failed, waits, has stalled or is complete. */
  idle(): FinalCommit {
    const { state } = this;
    const { summary, failure } = state;
    // Child runs on workers count as running siblings, so a failure waits for them.
    if (failure?.error && !summary.awaitsWorkers())
      return this.failed("failed", nodeFailure(failure.name, failure.error));
    if (state.waits.size > 0) return this.build("waiting", [entry("RunWaiting", this.env.assistant.name, {})]);
    const stalled = summary.outputs.length === 0 ? stalls(state) : [];
    if (stalled.length > 0) {
      const text = `The run ended with no output. ${stalled.slice(0, 5).map(describeStall).join(" ")}`;
      return this.failed("stalled", new TopicaError("RUN_STALLED", text));
    }
    return this.completed();
  }

  completed(): FinalCommit {
    const output = Payload.list(this.state.summary.outputs.map(({ value }) => value));
    const { assistant, workflow } = this.recordings;
    return this.build("completed", [
      workflow.responded(output),
      assistant.responded(output, { usage: this.meter.total() }),
    ]);
  }

  failed(status: "failed" | "stalled" | "cancelled", error: unknown): FinalCommit {
    const { assistant, workflow } = this.recordings;
    return this.build(status, [workflow.failed(error), assistant.failed(error, { status })]);
  }

  /** For a run that has work left, which another process is to do. */
  queued(): FinalCommit {
    return this.build("queued", []);
  }

  private build(status: RunStatus, entries: readonly Entry[]): FinalCommit {
    const { container, parentId } = this.env;
    const { summary } = this.state;
    // A child that waits for its own children on workers has nothing to report to its parent yet.
    const reports = status !== "queued" && !(status === "waiting" && summary.awaitsWorkers());
    // Once a child has reported, its parent mirrors its waits and keeps their timers.
    const wakeAt = status === "waiting" && (parentId === undefined || !reports) ? summary.dueAt() : undefined;
    const { notify } = summary.opening;
    const first =
      reports && notify && parentId && !this.drivenByParent
        ? () => reportToParent(container, parentId, notify)
        : undefined;
    return { entries, status, usage: this.meter.total(), wakeAt, first };
  }
}

function nodeFailure(node: string, record: ErrorRecord): TopicaError {
  const { name, code, reason, message } = record;
  const subject = `Node ${quote(node)}`;
  const text = message.startsWith(subject) || code === "REFUSED" ? message : `${subject} failed: ${message}`;
  const cause = fromErrorRecord(record);
  return new TopicaError(name === "TopicaError" ? (code as ErrorCode) : "NODE_FAILED", text, { cause, reason });
}
