import type { Component } from "../definition/component.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";

/** What a run runs: a workflow, under the name of its assistant. */
export interface Program {
  readonly assistant: Component;
  readonly workflow: EventDrivenWorkflow;
}

/** A workflow that runs as a child is its own assistant. */
export const programOf = (runnable: Runnable): Program => ({
  assistant: runnable,
  workflow: (runnable as { workflow?: EventDrivenWorkflow }).workflow ?? (runnable as EventDrivenWorkflow),
});
