import type { Container } from "../container/container.ts";
import { Dependencies } from "../container/dependencies.ts";
import { dropToken, takeToken } from "../container/lease-token.ts";
import type { RunLog } from "../control/run-log.ts";
import type { Budget } from "../messages/usage.ts";
import { contextOf } from "../recording/spans.ts";
import type { StoredRun } from "../store/contract.ts";
import { captureContext } from "../time/async-context.ts";
import type { Clock } from "../time/clock.ts";
import type { Program } from "../workflow/program.ts";
import { hasUpgrades, upgradeEvents } from "../workflow/upgrade.ts";
import type { DriveOptions } from "./drive-options.ts";
import { restoreState } from "./restored-state.ts";
import { RunDriver } from "./run-driver.ts";
import type { RunHandle } from "./run-handle.ts";

/** What the caller of a resume asks for. */
export interface ResumeRequest {
  readonly budget?: Budget | undefined;
  /** The steps that failed are to run again. */
  readonly retry?: boolean | undefined;
}

/** Claims a stored run and continues it. Returns nothing if another process has it, or if it has changed meanwhile. */
export async function claimAndResume(
  container: Container,
  { assistant, workflow }: Program,
  log: RunLog,
  options: DriveOptions,
  { budget, retry }: ResumeRequest = {},
): Promise<RunHandle | undefined> {
  const { store, run, invokeContext, summary } = log;
  const { stored } = workflow;
  const { replay } = options;
  const lease = { runId: run.assistantRequestId, token: takeToken() };
  const known = log.length;
  let driver: RunDriver | undefined;
  let claimed = false;
  try {
    await store.ensureManifest(stored.id, stored.json);
    claimed = await store.driver.claim(lease, container.settings.leaseMs, run.owner);
    if (!claimed) return undefined;
    await log.refresh();
    // Another owner came and went since the caller decided, and may have failed the run for good.
    if (log.length > known && summary.status !== "queued" && summary.status !== "running") return undefined;
    const events = hasUpgrades(workflow) ? upgradeEvents(log.entries, workflow) : log;
    const restored = await restoreState(workflow.graph, events, replay);
    if (container.stopping) return undefined;
    const manifestId = run.manifestId === stored.id ? undefined : stored.id;
    const traceContext = options.parent ? options.parent.traceContext : contextOf(summary.opening.trace);
    const env = {
      container,
      store,
      lease,
      invokeContext,
      parentId: run.parentId,
      assistant,
      workflow,
      replay,
      dependencies: options.parent?.run.dependencies ?? new Dependencies(container, invokeContext, options.provide),
      inContext: captureContext(),
    };
    const queuedMs = readyForMs(run, container.settings.clock);
    const start = {
      input: summary.input,
      history: log.reader.history,
      traceContext,
      firstCommit: { manifestId },
      restored,
      queuedMs,
    };
    driver = new RunDriver(env, start, options);
    const takeover = (run.status === "running" && run.owner !== undefined) || undefined;
    const onlySignals = [...summary.inbox.values()].every(({ type }) => type === "SignalReceived");
    const keepsFailure = (summary.error !== undefined && !retry && onlySignals) || undefined;
    driver.resume({ takeover, budget, manifestId, keepsFailure });
    return driver;
  } finally {
    if (!driver) {
      dropToken(lease.token);
      if (claimed) await store.driver.release(lease).catch(container.observers.report);
    }
  }
}

/** How long a run has been queued, or its timer has been due. */
function readyForMs({ status, updatedAt, wakeAt }: StoredRun, clock: Clock): number | undefined {
  if (status === "queued") return Math.max(0, Date.now() - updatedAt);
  const overdueMs = status === "waiting" && wakeAt !== undefined ? clock.now() - wakeAt : -1;
  return overdueMs < 0 ? undefined : overdueMs;
}
