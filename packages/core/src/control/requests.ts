import type { Container } from "../container/container.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { answerIdOf, entryOf, type Request, type StoredEvent } from "../events/entry.ts";
import { newId } from "../events/ids.ts";
import { topicsOf } from "../events/run-summary.ts";
import { messagesProblem } from "../messages/message.ts";
import { isFinal } from "../store/contract.ts";
import { clientErrorOf } from "../tool/client-error.ts";
import { Payload } from "../values/payload.ts";
import { check, fromJsonSchema, type JsonSchema } from "../values/schema.ts";
import { childTopic } from "../workflow/child-topics.ts";
import type { Program } from "../workflow/program.ts";
import { acceptedBy, normalizeInput, requireAccepted } from "../workflow/routing.ts";
import { incompatibility } from "./compatibility.ts";
import { notifyOwner, wakeWorkers } from "./notify.ts";
import { RunLog } from "./run-log.ts";

/** Answers, signals and aborts. Any process may append one; the run's owner acts on it. */

/** The run's log as it stood before a request. With `program`, that code must be able to go on with it. */
async function open(container: Container, runId: string, program: Program | undefined): Promise<RunLog> {
  await container.live.starting.get(runId);
  const log = await RunLog.load(container.eventStore, runId, program?.workflow.usesHistory);
  const refusal = program && (await incompatibility(log, program));
  if (refusal) throw refusal;
  return log;
}

/** A wait takes one answer, but anyone who may signal or abort can do so without end. */
function checkRoom({ settings: { maxEventsPerRun } }: Container, { run }: RunLog): void {
  if (run.sequence < maxEventsPerRun || isFinal(run.status)) return;
  const text = `Run ${quote(run.assistantRequestId)} has reached its limit of ${maxEventsPerRun} events (maxEventsPerRun), so it takes no more requests.`;
  throw new TopicaError("LIMIT_EXCEEDED", text, { retryable: false });
}

/** Whether a run is the fleet's to drive. */
export const isForWorkers = (container: Container, { summary }: RunLog): boolean =>
  container.hasFleet && summary.opening.queued === true;

async function post(
  container: Container,
  log: RunLog,
  program: Program | undefined,
  event: Pick<StoredEvent, "eventId" | "name" | "detail" | "payload"> & { readonly eventType: Request["type"] },
): Promise<boolean> {
  const { assistantRequestId: runId, assistant } = log.run;
  const row = { ...event, timestamp: Date.now(), ref: undefined };
  const posted = await log.store.driver.post(runId, row);
  if (typeof posted === "string") return false;
  const value = event.payload === undefined ? undefined : Payload.fromText(event.payload);
  container.eventFeed.committed(log.invokeContext, posted.sequence - 1, [entryOf({ ...row, ...posted }, value)]);
  notifyOwner(container, runId);
  if (!program || isForWorkers(container, log)) await wakeWorkers(container, assistant, runId);
  return true;
}

/** Checks a value where only the stored schema is at hand. */
async function checkStored(subject: string, schema: JsonSchema | undefined, value: unknown): Promise<void> {
  const problem = schema
    ? check(await fromJsonSchema(schema), value).problem
    : messagesProblem(normalizeInput(undefined, value));
  if (problem !== undefined) throw new TopicaError("INVALID_VALUE", `${subject} is refused: ${problem}.`);
}

/** Stores the answer to a wait. Of two answers, one is refused. */
export async function postAnswer(
  container: Container,
  runId: string,
  waitId: string,
  value: unknown,
  program?: Program,
): Promise<RunLog> {
  const answer = Payload.of(value, container.settings, "The answer");
  return answerIn(container, await open(container, runId, program), waitId, answer, program);
}

async function answerIn(
  container: Container,
  log: RunLog,
  waitId: string,
  answer: Payload,
  program: Program | undefined,
): Promise<RunLog> {
  const { summary, run } = log;
  const conflict = (why: string) => new TopicaError("WAIT_CONFLICT", `Wait ${quote(waitId)} takes no answer: ${why}.`);
  const wait = summary.waits.get(waitId);
  if (summary.isAnswered(waitId)) throw conflict("it has had one, or has closed");
  if (!wait || wait.detail.kind === "child") {
    const known =
      summary
        .openWaits()
        .slice(0, 5)
        .map(({ detail }) => quote(detail.waitId))
        .join(", ") || "none";
    throw new TopicaError(
      "WAIT_NOT_FOUND",
      `Run ${quote(run.assistantRequestId)} has no wait ${quote(waitId)}. Its open waits: ${known}.`,
    );
  }
  const { kind, dueAt = Infinity, schema, child } = wait.detail;
  if (summary.status === "cancelled") throw conflict("its run was cancelled");
  if (kind === "timer") throw conflict("it is a timer");
  if (dueAt <= container.settings.clock.now()) throw conflict("its deadline has passed");
  if (run.parentId !== undefined) {
    // The parent is the one that goes on, and it hands the answer down.
    const parent = await RunLog.find(log.store, run.parentId);
    if (parent?.summary.waits.has(waitId) || parent?.summary.isAnswered(waitId)) {
      await answerIn(container, parent, waitId, answer, undefined);
      return log;
    }
  }
  const find = (name: string) =>
    program && (child ? childTopic(program.workflow, name) : program.workflow.topicKnownAs(name));
  const own = topicsOf(wait).map(find);
  if (own.length > 0 && own.every((each) => each !== undefined)) acceptedBy(own, answer, container.settings);
  else if (kind !== "client" || clientErrorOf(answer.peek()) === undefined)
    await checkStored(
      `The answer to wait ${quote(waitId)}`,
      schema,
      withoutUndefined(answer.peek(), kind === "approval"),
    );
  const event = { eventId: answerIdOf(run.invokeId, waitId), eventType: "WaitAnswered", name: wait.name } as const;
  if (await post(container, log, program, { ...event, detail: { waitId }, payload: answer.text })) return log;
  throw conflict("it has had one, or its run has ended");
}

const withoutUndefined = (value: unknown, isApproval: boolean): unknown =>
  isApproval && typeof value === "object" && value !== null
    ? Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined))
    : value;

/** Stores a signal. One for a topic that only a child has goes to the first child run that waits for it. */
export async function postSignal(
  container: Container,
  runId: string,
  given: string,
  value: unknown,
  program?: Program,
): Promise<RunLog> {
  const topic = program?.workflow.topicKnownAs(given)?.name ?? given;
  const signal = Payload.of(value, container.settings, "The signal");
  const log = await open(container, runId, program);
  checkRoom(container, log);
  const topics =
    (program?.workflow.graph.manifest ?? (await log.manifest()))?.topics.filter(
      ({ kind }) => kind === "in-workflow-input",
    ) ?? [];
  const stored = topics.find(({ name }) => name === topic);
  const waits = log.summary.openWaits().filter(({ detail }) => detail.kind === "signal" && detail.topic === topic);
  if (!stored && waits[0]) return answerIn(container, log, waits[0].detail.waitId, signal, program);
  const own = program && (stored ? program.workflow.topics.get(topic) : childTopic(program.workflow, topic));
  if (!stored && !own) {
    const known = topics.map(({ name }) => quote(name)).join(", ") || "none";
    throw new TopicaError(
      "INVALID_ARGUMENT",
      `Topic ${quote(topic)} is no InWorkflowInputTopic of this run. It has: ${known}.`,
    );
  }
  if (own) requireAccepted(own, signal, container.settings);
  else await checkStored(`The signal on topic ${quote(topic)}`, stored?.schema, signal.peek());
  // A deadline that has passed comes first, whether or not a process has noticed it.
  for (const { name, detail } of waits) {
    if ((detail.dueAt ?? Infinity) > container.settings.clock.now()) continue;
    const { waitId } = detail;
    const expiry = { eventId: answerIdOf(log.run.invokeId, waitId), name, detail: { waitId, expired: true } };
    await post(container, log, program, { ...expiry, eventType: "WaitAnswered", payload: undefined });
  }
  const event = {
    eventId: newId(),
    eventType: "SignalReceived",
    name: topic,
    detail: undefined,
    payload: signal.text,
  } as const;
  if (await post(container, log, program, event)) return log;
  throw new TopicaError("RUN_CONFLICT", `Run ${quote(runId)} has ended, so it takes no signal.`);
}

/** Stores the request to abort the branch of one step. */
export async function postAbort(
  container: Container,
  runId: string,
  invocationId: string,
  program: Program,
): Promise<RunLog> {
  const log = await open(container, runId, program);
  checkRoom(container, log);
  const step = log.entries.find((event) => event.type === "NodeInvoke" && event.detail.invocationId === invocationId);
  if (!step) throw new TopicaError("INVALID_ARGUMENT", `Run ${quote(runId)} has no step ${quote(invocationId)}.`);
  const event = {
    eventId: newId(),
    eventType: "AbortRequested",
    name: step.name,
    detail: { invocationId },
    payload: undefined,
  } as const;
  if (await post(container, log, program, event)) return log;
  throw new TopicaError("RUN_CONFLICT", `Run ${quote(runId)} has ended, so it has no branch to abort.`);
}
