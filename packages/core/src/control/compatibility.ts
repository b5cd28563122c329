import { quote, TopicaError } from "../errors/topica-error.ts";
import { missingFrom } from "../workflow/manifest.ts";
import type { Program } from "../workflow/program.ts";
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
  const manifest = await log.manifest();
  const missing = manifest ? missingFrom(workflow.graph.manifest, manifest) : [];
  if (missing.length === 0) return undefined;
  return refuse(
    `needs ${missing.join(", ")}, which the workflow no longer has. Go on with the code that began it, or cancel it.`,
  );
}
