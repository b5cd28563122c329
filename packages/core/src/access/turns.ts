import type { Assistant } from "../assistant/assistant.ts";
import type { Dependency } from "../container/dependency.ts";
import { isForWorkers } from "../control/requests.ts";
import { RunLog } from "../control/run-log.ts";
import type { WhenBusy } from "../events/event.ts";
import type { Include } from "../messages/run-result.ts";
import { FollowedRun } from "../run/run.ts";
import { nodesInFamily } from "../workflow/child-topics.ts";
import type { Run } from "../workflow/run.ts";
import type { FollowOptions } from "../workflow/run-options.ts";

/** The policy for a message that gives none of its own. */
export const whenBusyOf = (assistant: Assistant): WhenBusy => assistant.whenBusy;

/** Follows a run, and drives it if its process is gone. Unlike `resume`, it never retries a run that has failed. */
export function takeOverRun(
  assistant: Assistant,
  runId: string,
  options: FollowOptions<Include>,
): Run<unknown, Include> {
  const { container } = assistant;
  return new FollowedRun(container, runId, options, async () => {
    await container.live.starting.get(runId);
    const start = await RunLog.load(container.eventStore, runId, assistant.usesHistory);
    return { start, drive: isForWorkers(container, start) ? undefined : assistant.drive(options) };
  });
}

/** The dependencies that were given to `.function(…)`, in an assistant and in its known children. */
export function functionDependenciesOf({ workflow }: Assistant): Dependency[] {
  return nodesInFamily(workflow).flatMap(({ options }) => options.command?.tool.runTimeFunctions ?? []);
}
