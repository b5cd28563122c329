import { nextMove } from "../control/admission.ts";
import { runNotFound } from "../control/run-log.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { RunSummary } from "../events/run-summary.ts";
import type { RunResult } from "../messages/run-result.ts";
import { RunState } from "../state/run-state.ts";
import type { StoredRun } from "../store/contract.ts";
import { type EventStore, type RunInfo, toRunInfo } from "../store/event-store.ts";
import { LogReader } from "../store/log-reader.ts";
import { Graph } from "../workflow/graph.ts";
import type { Manifest } from "../workflow/manifest.ts";
import { BYTES_PER_EVENT } from "./event-pager.ts";
import { explain } from "./explain.ts";
import type { Explanation, Step, StepDetail, TopicValue } from "./reports.ts";
import { SeenTurns } from "./seen-turns.ts";
import { StepFold } from "./step-fold.ts";
import { stepDetail, stepView, valueView } from "./step-views.ts";

export async function requireRun(store: EventStore, id: string): Promise<StoredRun> {
  const run = await store.storedRun(id);
  if (run) return run;
  throw runNotFound(id);
}

/** A snapshot of one run. It needs only the store, and none of the run's code. */
export class RunInspection {
  /** The workflow that the run last used. */
  manifest: Manifest | undefined;
  /** @internal */
  readonly summary = new RunSummary();
  /** @internal */
  readonly fold = new StepFold();
  /** @internal About how much of the log is held, in characters. */
  size = 0;
  /** @internal */
  seenTurns: SeenTurns | undefined;
  /** @internal */
  readonly entries: Entry[] = [];
  /** The busy turns that this one is queued behind. */
  private ahead: readonly StoredRun[] = [];
  private reader: LogReader | undefined;
  private manifestId: string | undefined;
  private folded: { readonly state: RunState; count: number } | undefined;
  private reading: Promise<unknown> = Promise.resolve();

  /** @internal Without `prompts`, the conversation's earlier turns are not read, and prompts lack them. */
  constructor(
    private readonly store: EventStore,
    private run: StoredRun,
    private readonly prompts = true,
  ) {}

  /** The run's row, with its usage up to now. */
  get info(): RunInfo {
    return { ...toRunInfo(this.run), usage: this.summary.usage() };
  }

  get input(): unknown {
    return this.summary.input?.copy();
  }

  /** The run and the step that this one was forked from. */
  get forkedFrom(): { readonly runId: string; readonly invocationId: string } | undefined {
    const { fork } = this.summary.opening;
    return fork && { runId: fork.runId, invocationId: fork.invocationId };
  }

  /** The outputs, the open waits and the usage so far. */
  result(): RunResult {
    return { ...this.summary.result(this.info), status: this.run.status };
  }

  /** Explains the run's state: its error, open waits, incomplete joins and queued work. */
  explain(): Explanation {
    if (this.manifest) this.folded ??= { state: new RunState(new Graph(this.manifest)), count: 0 };
    const { folded, entries } = this;
    while (folded && folded.count < entries.length) folded.state.apply(entries[folded.count++] as Entry);
    return explain(this.run, this.summary, this.fold.steps, folded?.state, this.ahead);
  }

  /** The values that an output descends from, oldest first, and then itself. A negative index counts from the last. */
  causes(output = -1): TopicValue[] {
    const { outputs } = this.fold;
    const start = Number.isInteger(output) ? outputs.at(output) : undefined;
    if (!start) {
      const which = outputs.length === 0 ? "" : ` ${output}. Its outputs are numbered 0 to ${outputs.length - 1}`;
      throw new TopicaError("INVALID_ARGUMENT", `Run ${quote(this.run.assistantRequestId)} has no output${which}.`);
    }
    const chain = new Set([start]);
    const visited = new Set<unknown>();
    for (const { step, asked } of chain) {
      if (asked) chain.add(asked);
      if (step && visited.size < visited.add(step).size) for (const input of step.inputs) chain.add(input);
    }
    return [...chain].sort((a, b) => a.sequence - b.sequence).map(valueView);
  }

  /** The steps without their values. With `after`, only those that are open or have changed since that sequence. */
  steps(after = 0): Step[] {
    const changed = this.fold.steps.filter(({ changedAt, endedAt }) => changedAt > after || endedAt === undefined);
    return changed.map((step) => stepView(step, this.run));
  }

  /** One step, by its id or its index, with its input, output, prompts and logs. */
  step(id: string | number): StepDetail {
    const { byId, steps } = this.fold;
    const step =
      typeof id === "number" ? steps[id] : (byId.get(id) ?? (/^\d+$/.test(id) ? steps[Number(id)] : undefined));
    if (step) return stepDetail(step, this.run);
    const count = `It has ${steps.length} steps, numbered from 0`;
    throw new TopicaError(
      "STEP_NOT_FOUND",
      `Run ${quote(this.run.assistantRequestId)} has no step ${quote(id)}. ${count}.`,
    );
  }

  /** Reads the events that were added since the last read. */
  refresh(): Promise<this> {
    const read = this.reading.then(async () => this.read(await requireRun(this.store, this.run.assistantRequestId)));
    this.reading = read.catch(() => {});
    return read;
  }

  /** @internal Catches up with a row of the run. Later events are left, so that the row and the fold agree. */
  async read(run: StoredRun): Promise<this> {
    const { store, entries } = this;
    if (run.invokeId !== this.run.invokeId) {
      throw new TopicaError(
        "RUN_NOT_FOUND",
        `Run ${quote(run.assistantRequestId)} was deleted, and its id used again.`,
      );
    }
    const missing = run.sequence - entries.length;
    const rows =
      missing > 0 ? (await store.driver.readEvents(run.assistantRequestId, entries.length)).slice(0, missing) : [];
    if (run.manifestId !== undefined && run.manifestId !== this.manifestId) {
      const json = await store.driver.getManifest(run.manifestId);
      this.manifest = json === undefined ? undefined : JSON.parse(json);
      this.manifestId = run.manifestId;
      this.folded = undefined;
    }
    this.reader ??= this.prompts ? store.readerFor(run) : new LogReader();
    await this.reader.prepare(rows);
    this.seenTurns = SeenTurns.of(store, run, this.reader.history);
    for (const row of rows) {
      const entry = this.reader.entry(row);
      entries.push(entry);
      this.summary.apply(entry);
      this.fold.apply(entry);
      this.size += BYTES_PER_EVENT + (row.payload?.length ?? 0);
    }
    this.run = run;
    const isQueuedTurn = run.status === "queued" && this.summary.awaitsAdmission;
    const move = isQueuedTurn ? await nextMove(store, this.info, this.summary) : undefined;
    this.ahead = move?.kind === "wait" ? move.busy : [];
    return this;
  }
}

/**
 * Reads a run, to explain it or to look at its steps.
 *
 * @example
 * import { container, inspectRun } from "topica";
 *
 * const inspection = await inspectRun(container.eventStore, "order-1042");
 * console.log(inspection.explain().reasons);
 */
export async function inspectRun(store: EventStore, id: string): Promise<RunInspection> {
  const run = await requireRun(store, id);
  return new RunInspection(store, run).read(run);
}

/** Like `inspectRun`, for a reader that shows no prompts. */
export async function skimRun(store: EventStore, id: string): Promise<RunInspection> {
  const run = await requireRun(store, id);
  return new RunInspection(store, run, false).read(run);
}
