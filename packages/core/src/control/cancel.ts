import { setTimeout } from "node:timers/promises";
import type { Container } from "../container/container.ts";
import { dropToken, isFree, takeToken } from "../container/lease-token.ts";
import type { LiveRun } from "../container/live-runs.ts";
import { withdrawMessage } from "../conversation/joining.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { Recording } from "../recording/recording.ts";
import type { EventStore } from "../store/event-store.ts";
import { toRows } from "../store/journal.ts";
import { PayloadWriter } from "../values/payload-columns.ts";
import { notifyNextTurn, notifyOwner, notifyOwnerOrWorkers, reportToParent } from "./notify.ts";
import { RunLog, runNotFound } from "./run-log.ts";

const UNFINISHED: readonly RunStatus[] = ["queued", "running", "waiting"];

/** A cancel waits at most this long for an owner that does not respond. */
const MAX_GRACE_MS = 2000;

/** A message is `withdrawn` if its sender cancels it before its turn has started. Later turns then leave it out. */
export const cancelled = (runId: string, withdrawn = false): TopicaError =>
  new TopicaError("RUN_CANCELLED", `Run ${quote(runId)} was cancelled.`, withdrawn ? { reason: "withdrawn" } : {});

/** The run with this id, if this container drives it on its present store. */
export function localRun(container: Container, runId: string): LiveRun | undefined {
  const live = container.live.get(runId);
  return live?.store === container.eventStore ? live : undefined;
}

/**
 * Cancels a run and its child runs, from any process. A run that has ended stays as it is.
 * `byParent` is for a child that its parent has given up, and that may not have been created yet.
 */
export async function cancelRun(container: Container, runId: string, byParent = false): Promise<void> {
  if (!localRun(container, runId)) await container.live.starting.get(runId);
  const driver = localRun(container, runId);
  const isUnstarted = driver?.committed.awaitsAdmission === true;
  driver?.end("cancelled", cancelled(runId, isUnstarted && !byParent));
  await driver?.done;
  const local = isUnstarted ? await container.eventStore.driver.getRun(runId) : undefined;
  if (local) await withdrawMessage(container.eventStore.driver, local.invokeId);
  if (driver?.committed.status !== "cancelled") {
    const log = await RunLog.find(container.eventStore, runId);
    if (!log && !byParent) throw runNotFound(runId);
    // A failed run can be resumed, and would then start a cancelled child again from its beginning.
    if (!byParent && (log?.summary.status === "failed" || log?.summary.status === "stalled")) return;
    // The caller of a steering turn follows the run that its message joined, and means that one.
    if (log?.summary.joinedRun !== undefined) return cancelRun(container, log.summary.joinedRun, true);
    if (log?.summary.awaitsAdmission) await withdrawMessage(log.store.driver, log.run.invokeId);
    if (log?.summary.status === "running" && !isFree(log.run)) await askOwnerToCancel(container, log);
    if (log && UNFINISHED.includes(log.summary.status)) await seizeAndCancel(container, log, byParent);
  }
  await cancelChildren(container, runId);
}

/** An owner that has lost its run may have begun a child too late for the cancel or the deletion to find it. */
export async function endOrphans(container: Container, store: EventStore, runId: string): Promise<void> {
  const run = await store.driver.getRun(runId);
  if (!run) await store.driver.deleteRuns({ parentId: runId });
  else if (run.status === "cancelled") await cancelChildren(container, runId);
}

async function cancelChildren(container: Container, runId: string): Promise<void> {
  const children = await container.eventStore.driver.findRuns({ parentId: runId, statuses: UNFINISHED });
  await Promise.all(children.map(({ assistantRequestId }) => cancelRun(container, assistantRequestId, true)));
}

/** Only the owner has the text that was streamed so far. It gets a moment to commit that along with the cancel. */
async function askOwnerToCancel(container: Container, log: RunLog): Promise<void> {
  const { assistantRequestId: runId, assistant, invokeId } = log.run;
  const event = { eventId: `${invokeId}-cancel`, eventType: "CancelRequested", name: assistant } as const;
  await log.store.driver.post(runId, {
    ...event,
    timestamp: Date.now(),
    detail: undefined,
    payload: undefined,
    ref: undefined,
  });
  notifyOwner(container, runId);
  const deadline = performance.now() + Math.min(2 * container.settings.pollMs + 500, MAX_GRACE_MS);
  for (let pauseMs = 2; ; pauseMs = Math.min(pauseMs * 2, 50)) {
    const run = await log.store.driver.getRun(runId);
    if (run?.invokeId !== invokeId) return;
    if (isFree(run) || performance.now() >= deadline) return log.refresh();
    await setTimeout(pauseMs);
  }
}

/** Takes the lease from whoever holds it. That owner can write no more, and stops at its next renewal. */
async function seizeAndCancel(container: Container, log: RunLog, byParent: boolean): Promise<void> {
  const { store, summary, invokeContext } = log;
  const { assistantRequestId: runId, invokeId, parentId } = log.run;
  const lease = { runId, token: takeToken() };
  const untraced = { container, invokeContext, traceContext: undefined };
  const component = (name: string) => ({ name, type: "", oiSpanType: "AGENT" }) as const;
  const workflow = new Recording("Workflow", component(summary.workflow || log.run.assistant), untraced, undefined, {});
  const assistant = new Recording("Assistant", component(log.run.assistant), untraced, undefined, {});
  const error = cancelled(runId, summary.awaitsAdmission && !byParent);
  const entries = [workflow.failed(error), assistant.failed(error, { status: "cancelled" })];
  try {
    for (let written = false, tries = 0; !written; tries++) {
      // Two cancels at once would otherwise take the lease from each other without end.
      if (tries > 0) await setTimeout(Math.random() * Math.min(5 * 2 ** tries, 500));
      if (!(await store.driver.claim(lease, container.settings.leaseMs, "anyone"))) return;
      await log.refresh();
      if (!UNFINISHED.includes(summary.status)) return await store.driver.release(lease);
      if (parentId && summary.opening.notify) await reportToParent(container, parentId, summary.opening.notify);
      const after = log.entries.length;
      const events = toRows(entries, invokeId, after, new PayloadWriter());
      written = await store.driver.commit({ ...lease, after, events, status: "cancelled", usage: summary.usage() });
      if (written) container.eventFeed.committed(invokeContext, after, entries);
    }
  } finally {
    dropToken(lease.token);
  }
  container.observers.tell((observer) =>
    observer.onRun?.({ assistant: log.run.assistant, invokeContext, status: "cancelled" }),
  );
  notifyOwner(container, runId);
  if (parentId === undefined) await notifyNextTurn(container, store, invokeContext);
  else if (summary.opening.notify) await notifyOwnerOrWorkers(container, parentId);
}
