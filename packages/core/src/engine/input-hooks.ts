import type { Context } from "@opentelemetry/api";
import type { Dependencies } from "../container/dependencies.ts";
import { History } from "../conversation/history.ts";
import { toErrorRecord } from "../errors/error-record.ts";
import { TopicaError } from "../errors/topica-error.ts";
import { type Entry, entry } from "../events/entry.ts";
import type { Recording } from "../recording/recording.ts";
import { Scope } from "../step/scope.ts";
import type { StepHost } from "../step/step-host.ts";
import { REFUSALS, saveSideRecord } from "../store/side-records.ts";
import { Payload } from "../values/payload.ts";
import { passInput } from "../workflow/run-input.ts";
import type { RunEnv } from "./run-env.ts";

type HookEnv = Pick<RunEnv, "container" | "store" | "invokeContext" | "workflow"> & {
  readonly dependencies: Dependencies;
  readonly traceContext: Context | undefined;
  readonly signal: AbortSignal | undefined;
};

/** The input after a workflow's input hooks, and what they did that belongs in the run's log. */
export interface PassedInput {
  readonly input: Payload;
  readonly inputDigest?: string | undefined;
  readonly events: readonly Entry[];
}

const INVOCATION_ID = "input";

/**
 * Runs a workflow's input hooks. They come before the run is stored, which is how they keep things out of the log. So
 * their events wait in memory for the run's first commit. If the input is refused, those events are stored apart.
 */
export async function runInputHooks(env: HookEnv, given: Payload): Promise<PassedInput> {
  const events: Entry[] = [];
  const scope = new Scope(hostFor(env, events), { invocationId: INVOCATION_ID }, env.traceContext, undefined);
  try {
    return { ...(await passInput(env.workflow, given, scope.forHook())), events };
  } catch (error) {
    if (events.length > 0) {
      const { conversationId, userId } = env.invokeContext;
      const ended = entry("AssistantFailed", REFUSALS, { error: toErrorRecord(error), status: "cancelled" });
      const entries = [entry("AssistantInvoke", REFUSALS, {}), ...events, ended];
      await saveSideRecord(env.store.driver, { assistant: REFUSALS, conversationId, userId }, entries).catch(
        env.container.observers.report,
      );
    }
    throw error;
  }
}

/** A host with no run behind it. It can ask models, log, and get dependencies, but nothing can wait. */
function hostFor(
  { container, store, invokeContext, workflow, dependencies, signal }: HookEnv,
  events: Entry[],
): StepHost {
  const nothing = () => undefined;
  const record = (event: Entry) => void events.push(event);
  const toPayload = (value: unknown, subject: string) => Payload.of(value, container.settings, subject);
  const needsRun = (): never => {
    const text =
      "A workflow's input hook runs before the run exists, so it cannot start a child run or wait. Use a node's hook.";
    throw new TopicaError("INVALID_ARGUMENT", text);
  };
  return {
    container,
    invokeContext,
    dependencies,
    eventStore: store,
    workflow: workflow.name,
    node: workflow.name,
    window: workflow.name,
    invocationId: INVOCATION_ID,
    attempt: 1,
    round: 1,
    signal: signal ?? new AbortController().signal,
    deltas: { emit: nothing, reset: nothing, retract: nothing },
    stream: { takesGenerators: false, position: 0, publish: needsRun, skipPublished: () => 0 },
    wiring: {
      offered: [],
      runTime: [],
      callHooks: [],
      readsResults: false,
      isDefined: () => false,
      wasDefined: () => false,
      answersUnknown: true,
    },
    history: History.none(),
    joined: [],
    hasWaited: false,
    isReplay: false,
    record,
    stage: record,
    open: (_: Recording, invoked: Entry) => record(invoked),
    close: (recording, ended) => recording.end(ended),
    committed: () => Promise.resolve(),
    throwIfEnded: nothing,
    checkBudget: nothing,
    toPayload,
    toSharedPayload: toPayload,
    recordedResult: nothing,
    retriesOf: () => 0,
    playback: nothing,
    ancestor: nothing,
    causes: () => ({ segments: [], previous: undefined }),
    trimmedView: nothing,
    resultOf: nothing,
    abortBranch: needsRun,
    hasAsked: () => false,
    ask: needsRun,
    runChild: needsRun,
    parkingChanged: nothing,
  };
}
