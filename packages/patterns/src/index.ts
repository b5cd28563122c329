export { Pipeline } from "./pipeline/pipeline.ts";
export type { PipelineReport } from "./pipeline/report.ts";
export type { TaskResult } from "./pipeline/task.ts";
export { type TaskInputs, task } from "./pipeline/task-methods.ts";
export { ReActAgent } from "./react/react-agent.ts";
export { Router } from "./router/router.ts";
export type { RouterDecision } from "./router/votes.ts";
export { StateMachine } from "./state-machine/state-machine.ts";
export type { StateTransition } from "./state-machine/transition-observers.ts";
