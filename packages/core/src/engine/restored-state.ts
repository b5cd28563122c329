import type { Entry } from "../events/entry.ts";
import { RunSummary } from "../events/run-summary.ts";
import { RunState } from "../state/run-state.ts";
import { inSlices, type Sequence } from "../time/defer.ts";
import type { Graph } from "../workflow/graph.ts";
import type { ReplaySource } from "./replay-source.ts";

/** The events that a run's log already has, folded. */
export interface RestoredState {
  readonly state: RunState;
  readonly committed: RunSummary;
  readonly sequence: number;
}

export const emptyState = (graph: Graph): RestoredState => ({
  state: new RunState(graph),
  committed: new RunSummary(),
  sequence: 0,
});

export async function restoreState(
  graph: Graph,
  entries: Sequence<Entry>,
  replay: ReplaySource | undefined,
): Promise<RestoredState> {
  const { state, committed } = emptyState(graph);
  await inSlices(entries, (event) => {
    state.apply(event);
    replay?.observe(event);
    committed.apply(event);
  });
  return { state, committed, sequence: entries.length };
}
