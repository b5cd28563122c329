import type { Container } from "../container/container.ts";
import { steeredInto, steeringIdOf } from "../conversation/joining.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { EventDetails, InvokeContext } from "../events/event.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { StoredRun } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";
import type { Payload } from "../values/payload.ts";
import { notifyOwnerOrWorkers } from "./notify.ts";
import { RunLog } from "./run-log.ts";

/** What a turn that has a `whenBusy` policy and has not started should do next. */
export type NextMove =
  | { readonly kind: "start" }
  /** Its message has joined that run, so it has nothing left to do. */
  | { readonly kind: "joined"; readonly runId: string }
  | { readonly kind: "steer"; readonly target: StoredRun }
  | { readonly kind: "wait" | "interrupt" | "reject"; readonly busy: readonly StoredRun[] };

/**
 * Every turn is created first, and the store puts the turns of a conversation in one order. A turn then looks only at
 * those before it, so two processes never both decide that the other has to wait, or that neither has.
 */
export async function nextMove(
  store: EventStore,
  { conversationId, invokeId, userId }: InvokeContext,
  { assistant, opening }: RunSummary,
): Promise<NextMove> {
  const { whenBusy, follows } = opening;
  const unfinished = await store.conversations.unfinished(conversationId);
  const own = unfinished.findIndex((run) => run.invokeId === invokeId);
  const busy = await busyAmong(store, unfinished.slice(0, Math.max(0, own)));
  // Read after the statuses: a turn that was found to have ended can no longer take the message.
  const steered = whenBusy === "steer" ? await steeredInto(store.driver, invokeId) : undefined;
  if (steered?.joined) return { kind: "joined", runId: steered.runId };
  const [target] = busy;
  if (!target) return { kind: "start" };
  if (whenBusy === "interrupt" || whenBusy === "reject") return { kind: whenBusy, busy };
  // Another user's turn runs with that user's authority, and an edit belongs to another branch.
  const mayJoin = target.userId === userId && target.assistant === assistant && follows === undefined;
  return whenBusy === "steer" && !steered && mayJoin ? { kind: "steer", target } : { kind: "wait", busy };
}

/** A turn that waits for a person or a timer is not busy. One that waits for its child runs on workers is. */
async function busyAmong(store: EventStore, turns: readonly StoredRun[]): Promise<StoredRun[]> {
  const busy: StoredRun[] = [];
  for (const run of turns) {
    // A run without a manifest was recorded by a wrapper, and nothing can resume or finish it.
    if (run.manifestId === undefined) continue;
    const log = run.status === "waiting" ? await RunLog.find(store, run.assistantRequestId) : undefined;
    const stillWaits = log?.summary.status === "waiting" && !log.summary.awaitsWorkers();
    if (!stillWaits) busy.push(run);
  }
  return busy;
}

export function conversationBusy(conversationId: string, [turn]: readonly StoredRun[]): TopicaError {
  const text = `Conversation ${quote(conversationId)} is busy with run ${quote(turn?.assistantRequestId)}. Send the message when that run has ended, or choose another whenBusy.`;
  return new TopicaError("CONVERSATION_BUSY", text, { retryable: true });
}

/** Offers a steering turn's input to the running turn, whose next model call takes it. */
export async function sendSteering(
  container: Container,
  store: EventStore,
  target: StoredRun,
  { invokeId, assistantRequestId }: InvokeContext,
  input: Payload,
): Promise<void> {
  await store.driver.post(target.assistantRequestId, {
    eventId: steeringIdOf(invokeId),
    eventType: "MessageSent",
    name: target.assistant,
    timestamp: Date.now(),
    detail: { from: invokeId, runId: assistantRequestId } satisfies EventDetails["MessageSent"],
    payload: input.text,
    ref: undefined,
  });
  await notifyOwnerOrWorkers(container, target.assistantRequestId);
}

/** The busy turns that keep a stored turn from doing anything yet. A turn that has started has none. */
export async function turnsToWaitFor({ store, invokeContext, summary }: RunLog): Promise<readonly StoredRun[]> {
  if (!summary.awaitsAdmission || summary.cancelRequested) return [];
  const move = await nextMove(store, invokeContext, summary);
  return move.kind === "wait" ? move.busy : [];
}

/** Refuses a message before anything is stored. Of two that pass at once, `nextMove` refuses the second. */
export async function refuseIfBusy(store: EventStore, conversationId: string): Promise<void> {
  const busy = await busyAmong(store, await store.conversations.unfinished(conversationId));
  if (busy.length > 0) throw conversationBusy(conversationId, busy);
}
