import type { Assistant } from "../assistant/assistant.ts";
import { missingFor, upgradeProblem } from "../control/compatibility.ts";
import { RunLog } from "../control/run-log.ts";
import { checkOptions } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { StoredRun } from "../store/contract.ts";
import { type EventStore, type RunInfo, toRunInfo } from "../store/event-store.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { missingFrom } from "../workflow/manifest.ts";
import { replayProblem, storedValueProblem, waitingCallProblem } from "./open-run-checks.ts";

const UNFINISHED = ["queued", "running", "waiting", "failed", "stalled"] as const;
const PAGE = 1000;

/** What `checkDeploy` found. */
export interface DeployCheck {
  /** How many unfinished runs were looked at. */
  readonly checked: number;
  readonly blocked: readonly { readonly run: RunInfo; readonly reason: string }[];
}

/**
 * Lists the unfinished runs that these assistants could not resume, and why. It changes nothing in the store. Runs of
 * any other assistant are listed too, since it may have been renamed, unless `ignoreOthers` is set.
 *
 * @example
 * import { type Assistant, checkDeploy, container } from "topica";
 *
 * declare const assistant: Assistant;
 *
 * const { blocked } = await checkDeploy(container.eventStore, [assistant], { deep: true });
 * if (blocked.length > 0) console.error(blocked);
 */
export async function checkDeploy(
  store: EventStore,
  assistants: readonly Runnable[],
  options: {
    readonly ignoreOthers?: boolean;
    /** Also checks stored values against changed schemas, and replays each run, which runs the code of plain nodes. */
    readonly deep?: boolean | undefined;
    /** With `deep`: the names of nodes whose code must not run. */
    readonly recorded?: readonly string[] | undefined;
  } = {},
): Promise<DeployCheck> {
  checkOptions(options, ["ignoreOthers", "deep", "recorded"]);
  const { deep = false, recorded = [] } = options;
  const reachable = new Set(assistants);
  for (const runnable of reachable) {
    for (const node of workflowOf(runnable).nodes.values()) {
      for (const child of node.options.command?.tool.children ?? []) reachable.add(child);
    }
  }
  // A misspelt name would let the node's side effects happen.
  const unknown = recorded.find((name) => ![...reachable].some((each) => workflowOf(each).nodes.has(name)));
  if (unknown !== undefined)
    throw new TopicaError("INVALID_ARGUMENT", `There is no node ${quote(unknown)} to take from the log.`);

  /** The code that would resume the runs of one version, or why there is none. */
  const successorOf = async ({
    assistant,
    manifestId,
    parentId,
  }: StoredRun): Promise<Runnable | string | undefined> => {
    const candidates = [...(parentId === undefined ? assistants : reachable)].filter(({ name }) => name === assistant);
    // A child that `ctx.run` starts is known only to the code that starts it.
    if (candidates.length === 0)
      return parentId === undefined ? `No assistant is named ${quote(assistant)}.` : undefined;
    const same = candidates.find((each) => workflowOf(each).stored.id === manifestId);
    if (same) return same;
    const json = await store.driver.getManifest(manifestId as string);
    const gaps = candidates.map((each) => (json ? missingFrom(workflowOf(each).graph.manifest, JSON.parse(json)) : []));
    return candidates[gaps.findIndex(({ length }) => length === 0)] ?? `The new code lacks ${gaps[0]?.join(", ")}.`;
  };

  const problemOf = async (run: StoredRun, successor: Runnable): Promise<string | undefined> => {
    const workflow = workflowOf(successor);
    const log =
      deep || workflow.stored.id !== run.manifestId ? await RunLog.find(store, run.assistantRequestId) : undefined;
    const missing = log ? await missingFor(log, workflow) : [];
    if (missing.length > 0) return `The new code lacks ${missing.join(", ")}.`;
    const problem = log && (upgradeProblem(log, workflow) ?? (await waitingCallProblem(log, workflow)));
    if (!log || problem || !deep) return problem;
    // A child is replayed along with its parent.
    const isReplayed = run.parentId === undefined && "container" in successor;
    return (
      (await storedValueProblem(log, workflow)) ??
      (isReplayed ? replayProblem(log, successor as Assistant, recorded) : undefined)
    );
  };

  const successors = new Map<string, Runnable | string | undefined>();
  const names = options.ignoreOthers ? [...reachable].map(({ name }) => name) : undefined;
  const blocked: DeployCheck["blocked"][number][] = [];
  let checked = 0;
  for (let page: StoredRun[] | undefined; !page || page.length === PAGE; ) {
    page = await store.driver.findRuns({
      statuses: UNFINISHED,
      assistants: names,
      limit: PAGE,
      before: page?.at(-1)?.position,
    });
    for (const run of page.filter(({ manifestId }) => manifestId !== undefined)) {
      const key = JSON.stringify([run.assistant, run.manifestId, run.parentId === undefined]);
      if (!successors.has(key)) successors.set(key, await successorOf(run));
      const successor = successors.get(key);
      const reason = typeof successor === "object" ? await problemOf(run, successor) : successor;
      if (reason) blocked.push({ run: toRunInfo(run), reason });
      checked++;
    }
  }
  return { checked, blocked };
}

const workflowOf = (runnable: Runnable): EventDrivenWorkflow =>
  ("workflow" in runnable ? runnable.workflow : runnable) as EventDrivenWorkflow;
