import { context } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import { Dependencies } from "../container/dependencies.ts";
import { takeToken } from "../container/lease-token.ts";
import { refuseIfBusy } from "../control/admission.ts";
import { cancelled } from "../control/cancel.ts";
import { RunLog } from "../control/run-log.ts";
import { History } from "../conversation/history.ts";
import { placeOf } from "../conversation/path.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { newId } from "../events/ids.ts";
import { conversationsOf } from "../store/conversation-driver.ts";
import { invokeContextOf } from "../store/log-reader.ts";
import { captureContext } from "../time/async-context.ts";
import type { Program } from "../workflow/program.ts";
import { isSameInput, placeInput } from "../workflow/run-input.ts";
import type { DriveOptions } from "./drive-options.ts";
import { type PassedInput, runInputHooks } from "./input-hooks.ts";
import { ChildIdTaken, type Launch } from "./new-run.ts";
import { emptyState } from "./restored-state.ts";
import { RunDriver } from "./run-driver.ts";
import type { RunHandle } from "./run-handle.ts";

export const interrupted = (runId: string): TopicaError =>
  new TopicaError(
    "RUN_INTERRUPTED",
    `The process shut down before run ${quote(runId)} ended. Call resume(id) to go on.`,
  );

/** Creates a run, and resolves once its first commit is made. If the id is taken, it returns that run's log. */
export function launch(
  container: Container,
  program: Program,
  run: Launch,
  options: DriveOptions,
): Promise<RunHandle | RunLog> {
  const { starting, arriving } = container.live;
  const { shutdowns } = container;
  const check = () => {
    run.check?.();
    if (options.queue || !(container.stopping || container.shutdowns !== shutdowns)) return;
    throw new TopicaError("RUN_INTERRUPTED", "The container is shutting down, so the run was not started.");
  };
  const attempt = () => createOrFind(container, program, run, options, check);
  // Reads on a pool of connections would let a message overtake one that was sent before it.
  const conversationId = run.opening?.whenBusy && run.conversationId;
  return inOrder(starting, run.runId, conversationId ? () => inOrder(arriving, conversationId, attempt) : attempt);
}

/** Starts `work` when the earlier work with this key has settled. */
function inOrder<T>(latest: Map<string, Promise<void>>, key: string, work: () => Promise<T>): Promise<T> {
  const result = latest.get(key)?.then(work) ?? work();
  const forget = () => void (latest.get(key) === settled && latest.delete(key));
  const settled = result.then(forget, forget);
  latest.set(key, settled);
  return result;
}

async function createOrFind(
  container: Container,
  program: Program,
  run: Launch,
  options: DriveOptions,
  check: () => void,
): Promise<RunHandle | RunLog> {
  for (let fresh = run.fresh; ; fresh = false) {
    const log = fresh ? undefined : await RunLog.find(container.eventStore, run.runId, program.workflow.usesHistory);
    if (log) return checkIdentity(log, program, run);
    const driver = await create(container, program, run, options, check);
    await driver.opened;
    if (run.opening?.whenBusy === "reject") await driver.admitted();
    if (driver.leased) return driver;
    const stop = await driver.done;
    if (typeof stop === "object") throw stop.error;
    if (options.parent?.run.stopped) throw interrupted(run.runId);
  }
}

function checkIdentity(
  log: RunLog,
  { assistant }: Program,
  { runId, input, conversationId, userId, parentId }: Launch,
): RunLog {
  const { run } = log;
  // A child is known by its place in its parent, as a step is by its name.
  if (parentId !== undefined && run.parentId === parentId) return log;
  if (parentId !== undefined) throw new ChildIdTaken(runId);
  const other = [
    run.assistant !== assistant.name && "another assistant",
    conversationId !== undefined && run.conversationId !== conversationId && "another conversationId",
    userId !== undefined && run.userId !== userId && "another userId",
    !isSameInput(log.summary, input) && "other input",
  ].find(Boolean);
  if (!other) return log;
  throw new TopicaError(
    "RUN_CONFLICT",
    `Run ${quote(runId)} exists with ${other}. Use a new assistantRequestId, or call resume(id).`,
  );
}

/** `check` throws if the run is no longer wanted once it is prepared. */
async function create(
  container: Container,
  program: Program,
  run: Launch,
  options: DriveOptions,
  check: () => void,
): Promise<RunDriver> {
  const { workflow, assistant } = program;
  const { runId, metadata, parentId, signal } = run;
  const store = container.eventStore;
  const traceContext = options.parent ? options.parent.traceContext : context.active();
  const place = run.place && (await placeOf(store, run.place, run.conversationId));
  const { conversationId = place?.conversationId, userId = place?.userId } = run;
  const opening = { ...run.opening, ...(place && { follows: place.follows }) };
  const { whenBusy, follows } = opening;
  if (whenBusy === "reject" && conversationId !== undefined) await refuseIfBusy(store, conversationId);
  const invokeId = run.invokeId ?? (run.fresh ? runId : newId());
  const row = {
    assistantRequestId: runId,
    invokeId,
    conversationId: conversationId ?? invokeId,
    assistant: assistant.name,
    userId,
    metadata,
    parentId,
    createdAt: Date.now(),
  };
  const invokeContext = invokeContextOf(row);
  const dependencies = options.parent?.run.dependencies ?? new Dependencies(container, invokeContext, options.provide);
  try {
    const hooked = !run.passed && workflow.middleware.some((hooks) => hooks.input);
    const { input, inputDigest, events }: PassedInput = hooked
      ? await runInputHooks(
          { container, store, invokeContext, workflow, dependencies, traceContext, signal },
          run.input,
        )
      : { input: run.input, events: [] };
    const placed = placeInput(workflow, input, container);
    const { historyNeeds, screens } = workflow.conversation;
    // A turn with a policy reads its history when it is admitted.
    const readsHistory = !run.history && conversationId !== undefined && workflow.usesHistory && !whenBusy;
    const history = readsHistory
      ? await store.conversations.forNewTurn(conversationId, follows, historyNeeds)
      : (run.history ?? History.none());
    const saving = store.ensureManifest(workflow.stored.id, workflow.stored.json);
    if (saving) await saving;
    if (follows !== undefined) await conversationsOf(store.driver)?.link({ invokeId, follows: follows ?? undefined });
    check();

    const firstCommit = { create: row, leaseMs: container.settings.leaseMs, manifestId: workflow.stored.id };
    const lease = { runId, token: takeToken() };
    const { replay } = options;
    const env = {
      container,
      store,
      lease,
      invokeContext,
      parentId,
      assistant,
      workflow,
      replay,
      dependencies,
      inContext: captureContext(),
    };
    const driver = new RunDriver(
      env,
      { input, history, traceContext, firstCommit, restored: emptyState(workflow.graph) },
      options,
    );
    driver.begin(Object.assign({}, opening, history.marks, { screens, inputDigest }), placed, [
      ...(run.extra ?? []),
      ...events,
    ]);
    if (signal?.aborted) driver.end("cancelled", cancelled(runId));
    driver.advance();
    return driver;
  } catch (error) {
    if (!options.parent) await dependencies.dispose();
    throw error;
  }
}
