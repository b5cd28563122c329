import {
  type Assistant,
  type EventStore,
  InMemoryEventStore,
  type InvokeOptions,
  type RunInput,
  type RunResult,
  TopicaError,
  type Wait,
} from "@topica/core";
import { checkOptions, checkRange, messageOf, quote } from "@topica/core/internal";
import { settingsOf } from "@topica/core/runtime";
import type { CrashPoint, Write } from "./crashable-process.ts";
import { differences, type Observation, observe } from "./observation.ts";
import { type Ending, type Scenario, Trial } from "./trial.ts";

/** The options of `crashTest`. */
export interface CrashTestOptions extends Pick<InvokeOptions, "userId" | "metadata" | "budget"> {
  /** Answers a question, approval or signal. With `undefined` the wait stays open, until its deadline if it has one. */
  readonly answer?: (wait: Wait) => unknown;
  /** The side effects so far, such as the mails that a fake service has sent. Each run must add the same ones. */
  readonly effects?: () => Iterable<unknown> | PromiseLike<Iterable<unknown>>;
  /** Inputs of earlier turns, which run undisturbed in each run's conversation. */
  readonly turnsBefore?: readonly unknown[];
  /** A message that is sent with `whenBusy: "steer"` before the run's first model call. */
  readonly steer?: unknown;
  /** Resets what lives outside the run. It is called before each run, and not after a crash. */
  readonly beforeEach?: () => unknown;
  /** Default: a new one in memory. The runs stay in it. */
  readonly store?: EventStore;
  /** How long one process may take, in real time. Default 10,000. */
  readonly timeoutMs?: number;
}

/** One way in which a crashed run differs from the undisturbed one. */
interface CrashProblem {
  readonly kind: "result" | "effect";
  /** The commit at which the process died, from 1, and whether it had landed. */
  readonly commit: number;
  readonly when: "before" | "after";
  /** The run, in the report's `store`. */
  readonly assistantRequestId: string;
  readonly message: string;
}

/** What `crashTest` found. */
export interface CrashReport<Output = unknown> {
  readonly passed: boolean;
  readonly problems: CrashProblem[];
  /** The undisturbed run's result. */
  readonly result: RunResult<Output>;
  /** How many runs were crashed. */
  readonly crashes: number;
  readonly store: EventStore;
}

/**
 * Tests crash recovery. It runs an assistant once normally, then with a crash just before and just after each commit,
 * and compares the results. Pass a function that builds the assistant, and each crash also loses its in-memory state.
 *
 * @example
 * import assert from "node:assert/strict";
 * import type { ReActAgent } from "topica/patterns";
 * import { crashTest } from "topica/testing";
 *
 * declare const agent: ReActAgent;
 *
 * const report = await crashTest(agent, "Refund order 1042.", { answer: () => ({ approved: true }) });
 * assert.deepEqual(report.problems, []);
 */
export async function crashTest<Input, Output>(
  assistant: Assistant<Input, Output> | (() => Assistant<Input, Output> | PromiseLike<Assistant<Input, Output>>),
  input: NoInfer<RunInput<Input>>,
  options: CrashTestOptions = {},
): Promise<CrashReport<Output>> {
  checkOptions(options, [
    "effects",
    "answer",
    "beforeEach",
    "store",
    "timeoutMs",
    "turnsBefore",
    "steer",
    "userId",
    "metadata",
    "budget",
  ]);
  const { answer, store = new InMemoryEventStore(), timeoutMs = 10_000, userId, metadata, budget } = options;
  checkRange(1, { timeoutMs });
  const build = async () => checked(typeof assistant === "function" ? await assistant() : assistant);
  const startTime = settingsOf((await build()).container).clock.now();
  const scenario: Scenario = {
    build,
    input,
    invoke: { userId, metadata, budget },
    store,
    answer,
    turnsBefore: options.turnsBefore,
    steer: options.steer,
    timeoutMs,
    startTime,
  };
  const calm = await watch(new Trial(scenario, () => undefined), store, options);
  // A run that fails the same way every time would pass, and prove nothing.
  if (calm.error) throw calm.error;

  const problems: CrashProblem[] = [];
  let crashes = 0;
  for (const when of ["before", "after"] as const) {
    for (let commit = 1; ; commit++) {
      const crash = crashAt(commit, when);
      const trial = new Trial(scenario, crash.crashPoint);
      const found = await watch(trial, store, options).then(
        ({ seen, error }) => differences(calm.seen, seen, error),
        (error) => [{ kind: "result", text: `the run cannot be finished: ${messageOf(error)}` } as const],
      );
      const place = crash.write
        ? `With a crash just ${when} commit ${commit} (${describe(crash.write)})`
        : "Even with no crash";
      for (const { kind, text } of found)
        problems.push({ kind, commit, when, assistantRequestId: trial.runId, message: `${place}, ${text}` });
      if (!crash.write) break;
      crashes++;
    }
  }
  return { passed: problems.length === 0, problems, result: calm.result as RunResult<Output>, crashes, store };
}

function checked(assistant: Assistant): Assistant {
  if (typeof assistant?.withContainer === "function") return assistant;
  throw new TopicaError("INVALID_ARGUMENT", "crashTest takes a built Assistant, or a function that gives one.");
}

async function watch(
  trial: Trial,
  store: EventStore,
  { beforeEach, effects = () => [] }: CrashTestOptions,
): Promise<Ending & { readonly seen: Observation }> {
  await beforeEach?.();
  const earlier = [...(await effects())].length;
  const ending = await trial.run();
  return { ...ending, seen: await observe(store, ending, [...(await effects())].slice(earlier)) };
}

function crashAt(commit: number, when: "before" | "after"): { readonly crashPoint: CrashPoint; write?: Write } {
  let writes = 0;
  const crash: ReturnType<typeof crashAt> = {
    crashPoint(write) {
      if (++writes !== commit) return undefined;
      crash.write = write;
      return when;
    },
  };
  return crash;
}

const TELLING: Readonly<Record<string, string>> = {
  AssistantInvoke: "the start of",
  NodeRespond: "the result of node",
  NodeFailed: "the failure of node",
  StepCompleted: "the result of step",
  WaitAnswered: "the answer for node",
  RunResumed: "the resuming of",
};

function describe({ events }: Write): string {
  const told = events.flatMap(({ eventType, name, detail }) => {
    const isCall = eventType !== "ToolInvoke" && "call" in Object(detail);
    const what = isCall ? "the result of function" : TELLING[eventType];
    return what ? `${what} ${quote(name)}` : [];
  });
  return [...new Set(told)].slice(0, 3).join(", ") || events.map(({ eventType }) => eventType).join(", ");
}
