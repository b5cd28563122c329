import { isActive, type Trace } from "../api/queries.ts";
import type { RunInfo, Step } from "../api/types.ts";
import { stateAt } from "./progress.ts";

/** Runs with more steps than this start with the calls of each step folded away. */
const UNFOLDED_STEPS = 200;

type Call = NonNullable<Step["calls"]>[number];

/** One bar of the waterfall. Times are milliseconds since the top run began. */
export interface Row {
  readonly key: string;
  readonly depth: number;
  readonly kind: "assistant" | "workflow" | "node" | Call["kind"];
  readonly name: string;
  /** A row that lies after the slider has none. */
  readonly state: string | undefined;
  readonly start: number;
  readonly end?: number | undefined;
  readonly tokens?: number | undefined;
  readonly note?: string | undefined;
  readonly error?: string | undefined;
  /** Set on a row that has rows inside it. */
  readonly open?: boolean | undefined;
  /** The run and the step that the row belongs to. */
  readonly runId: string;
  readonly step?: Step | undefined;
}

export interface RowOptions {
  readonly at: number | undefined;
  /** Only this node's steps. */
  readonly node: string | undefined;
  /** The rows that the user opened or closed. */
  readonly toggled: ReadonlyMap<string, boolean>;
  /** The child runs that have been read. */
  readonly children: ReadonlyMap<string, Trace>;
}

export const tokensOf = ({
  usage,
}: {
  readonly usage: Pick<RunInfo["usage"], "inputTokens" | "outputTokens">;
}): number => usage.inputTokens + usage.outputTokens;
export const durationOf = (run: RunInfo): number =>
  (isActive(run) ? Date.now() : Date.parse(run.updatedAt)) - Date.parse(run.createdAt);
export const stepKey = (runId: string, stepId: string): string => `${runId}\n${stepId}`;
export const childKey = (childId: string): string => `child\n${childId}`;

/** A failed attempt is recorded after its calls. Here it comes before them, as their parent. */
function byAttempt(calls: readonly Call[]) {
  const last = calls.findLastIndex(({ kind }) => kind === "attempt");
  const ordered: { call: Call; index: number; inAttempt: boolean }[] = [];
  let first = 0;
  for (const [index, call] of calls.entries()) {
    const isAttempt = call.kind === "attempt";
    ordered.splice(isAttempt ? first : index, 0, { call, index, inAttempt: !isAttempt && index < last });
    if (isAttempt) first = index + 1;
  }
  return ordered;
}

/** A run as the flat list of its visible rows: assistant, workflow, steps, their calls, and child runs in turn. */
export function rowsOf(top: Trace, { at, node, toggled, children }: RowOptions): Row[] {
  const rows: Row[] = [];
  const origin = Date.parse(top.run.createdAt);

  const addSteps = (trace: Trace, depth: number, stateOf: (step: Step) => string | undefined) => {
    const { assistantRequestId: runId, createdAt, manifest } = trace.run;
    const offset = Date.parse(createdAt) - origin;
    const timed = ({ start, end }: Pick<Step, "start" | "end">) => ({
      start: start + offset,
      end: end === undefined ? end : end + offset,
    });
    const tools = new Map(manifest?.nodes.map(({ name, tool }) => [name, tool?.name]));
    for (const step of trace.steps) {
      if (trace === top && node !== undefined && step.node !== node) continue;
      const key = stepKey(runId, step.id);
      const state = stateOf(step);
      const tool = step.source ? undefined : tools.get(step.node);
      const calls = step.calls ?? (tool === undefined ? [] : [{ ...step, kind: "tool" as const, name: tool }]);
      const unfolded = step.calls !== undefined && trace.steps.length <= UNFOLDED_STEPS;
      const open = calls.length > 0 ? (toggled.get(key) ?? unfolded) : undefined;
      const note = step.source
        ? { cache: "cached", fork: "reused" }[step.source]
        : step.attempts && `${step.attempts} attempts`;
      const { tokens, error } = step;
      rows.push({
        key,
        depth,
        kind: "node",
        name: step.node,
        state,
        ...timed(step),
        tokens,
        error,
        note: note || undefined,
        open,
        runId,
        step,
      });
      if (!open) continue;
      const settled = state === step.status;
      for (const { call, index, inAttempt } of byAttempt(calls)) {
        const { kind, name, tokens, error } = call;
        const row = {
          key: `${key}\n${index}`,
          depth: depth + (inAttempt ? 2 : 1),
          kind,
          name,
          state: settled ? call.status : state,
          ...timed(call),
          tokens,
          error,
          runId,
          step,
        };
        // A child that paused and went on has several calls, and its steps go under the last.
        if (kind !== "child" || calls.findLastIndex((each) => each.name === name) > index) {
          rows.push(row);
          continue;
        }
        const opened = toggled.get(childKey(name)) ?? false;
        const assistant = trace.run.children.find(({ assistantRequestId }) => assistantRequestId === name)?.assistant;
        rows.push({
          ...row,
          key: childKey(name),
          name: assistant ?? name,
          note: "child run",
          open: opened,
          runId: name,
          step: undefined,
        });
        const child = opened && children.get(name);
        if (child) addSteps(child, row.depth + 1, (inner) => (settled ? inner.status : state));
      }
    }
  };

  const { run } = top;
  const whole = {
    state: at === undefined ? run.status : "running",
    start: 0,
    end: isActive(run) ? undefined : durationOf(run),
    runId: run.assistantRequestId,
  };
  rows.push({ ...whole, key: "assistant", depth: 0, kind: "assistant", name: run.assistant, tokens: tokensOf(run) });
  if (run.manifest) rows.push({ ...whole, key: "workflow", depth: 1, kind: "workflow", name: run.manifest.name });
  addSteps(top, 2, (step) => stateAt(step, at));
  return rows;
}
