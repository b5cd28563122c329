import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { missingFrom } from "../workflow/manifest.ts";
import type { Program } from "../workflow/program.ts";
import { formerNamesMissing, upgradeEvents } from "../workflow/upgrade.ts";
import type { RunLog } from "./run-log.ts";

/** Why this code cannot resume a run, if it cannot. */
export async function incompatibility(log: RunLog, { assistant, workflow }: Program): Promise<TopicaError | undefined> {
  const { run } = log;
  const refuse = (text: string) => new TopicaError("RUN_INCOMPATIBLE", `Run ${quote(run.assistantRequestId)} ${text}`);
  if (run.assistant !== assistant.name)
    return refuse(`belongs to assistant ${quote(run.assistant)}, not to ${quote(assistant.name)}.`);
  if (run.manifestId === workflow.stored.id) return undefined;
  if (log.entries[1]?.type !== "WorkflowInvoke")
    return refuse("was not made by a workflow, so there is nothing to go on with.");
  const missing = await missingFor(log, workflow);
  if (missing.length > 0) {
    const advice = "Add renamedFrom, go on with the code that began it, or cancel it.";
    return refuse(`needs ${missing.join(", ")}, which the workflow no longer has. ${advice}`);
  }
  const problem = upgradeProblem(log, workflow);
  return problem === undefined ? undefined : refuse(`cannot continue. ${problem}`);
}

/** The nodes and topics that a run needs and a workflow lacks. */
export async function missingFor(log: RunLog, { graph }: EventDrivenWorkflow): Promise<string[]> {
  const older = await log.manifest();
  return older
    ? [...missingFrom(graph.manifest, older), ...formerNamesMissing(log.entries, older, graph.manifest)]
    : [];
}

export function upgradeProblem({ entries }: RunLog, workflow: EventDrivenWorkflow): string | undefined {
  try {
    upgradeEvents(entries, workflow);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
