import { type Container, container as processContainer } from "../container/container.ts";
import { isFree } from "../container/lease-token.ts";
import { cancelRun } from "../control/cancel.ts";
import { incompatibility } from "../control/compatibility.ts";
import { isForWorkers, postAbort, postAnswer, postSignal } from "../control/requests.ts";
import { RunLog } from "../control/run-log.ts";
import type { SpanKind } from "../definition/component.ts";
import type { DriveOptions } from "../engine/drive-options.ts";
import { launch } from "../engine/launch.ts";
import { claimAndResume } from "../engine/resume.ts";
import type { RunHandle } from "../engine/run-handle.ts";
import { checkOptions, nameProblems } from "../errors/checks.ts";
import { quote, refuseDefinition, TopicaError } from "../errors/topica-error.ts";
import type { WhenBusy } from "../events/event.ts";
import { newId } from "../events/ids.ts";
import type { Include, RunResult } from "../messages/run-result.ts";
import { type ForkOptions, prepareFork } from "../replay/fork.ts";
import { childLauncher } from "../run/child-launcher.ts";
import { listenAsOwner } from "../run/relay.ts";
import { attachRun, DRIVE_OPTIONS, FollowedRun, type RunStart } from "../run/run.ts";
import { turnQueueFor } from "../run/run-follower.ts";
import { isFinal } from "../store/contract.ts";
import { type RunInput, Runnable } from "../tool/runnable.ts";
import type { AnyTopic, InWorkflowInputTopic } from "../topic/topic.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { Manifest } from "../workflow/manifest.ts";
import { detailsOf } from "../workflow/manifest-details.ts";
import type { Program } from "../workflow/program.ts";
import type { Run } from "../workflow/run.ts";
import type {
  DriveRunOptions,
  FollowOptions,
  InvokeOptions,
  RegenerateOptions,
  ResumeOptions,
} from "../workflow/run-options.ts";
import { AssistantBuilder } from "./assistant-builder.ts";
import { checkedBudget, launchOf, ONE_OF_WHEN_BUSY, regenerationOf, WHEN_BUSY } from "./invoke-options.ts";

/** The options of the `Assistant` constructor. */
export interface AssistantOptions<Input = unknown, Output = unknown> {
  readonly name: string;
  readonly workflow: EventDrivenWorkflow<Input, Output>;
  /** Tells a model what the assistant is for, when it is offered as a function. */
  readonly description?: string | undefined;
  readonly type?: string | undefined;
  readonly oiSpanType?: SpanKind | undefined;
  /** Default: the process's container. */
  readonly container?: Container | undefined;
  /** The default for a message that has no `whenBusy` option. Default `"overlap"`. */
  readonly whenBusy?: WhenBusy | undefined;
}

const HERE: DriveOptions = { childLauncher };

const here = ({ provide }: DriveRunOptions<Include>): DriveOptions => (provide ? { childLauncher, provide } : HERE);

/**
 * A named workflow that can be invoked, resumed, answered and cancelled. It holds no run state.
 *
 * @example
 * import { Assistant, type EventDrivenWorkflow } from "topica";
 *
 * declare const workflow: EventDrivenWorkflow<string, string>;
 *
 * const assistant = Assistant.builder().name("support").workflow(workflow).build();
 * const { text } = await assistant.run("Where is my order?", { conversationId: "ticket-7" });
 */
// Each method's last overload is the one without `include`, so that `ReturnType` and `Parameters` give the plain updates.
export class Assistant<out Input = unknown, out Output = unknown> extends Runnable<Input, Output> {
  readonly name: string;
  readonly type: string;
  readonly oiSpanType: SpanKind;
  override readonly description: string | undefined;
  readonly workflow: EventDrivenWorkflow<Input, Output>;
  readonly container: Container;
  /** @internal */
  readonly whenBusy: WhenBusy;
  /** @internal */
  readonly inputTopics: readonly AnyTopic[];
  /** @internal */
  readonly usesHistory: boolean;

  constructor({
    name,
    workflow,
    description,
    type = "Assistant",
    oiSpanType = "AGENT",
    container = processContainer,
    whenBusy = "overlap",
  }: AssistantOptions<Input, Output>) {
    super();
    refuseDefinition(name === undefined ? "An assistant" : `Assistant ${quote(name)}`, [
      ...nameProblems(name),
      ...(workflow?.graph ? [] : ["It has no workflow. Add .workflow(…), with a built one."]),
      ...(WHEN_BUSY.includes(whenBusy) ? [] : [`Its whenBusy must be ${ONE_OF_WHEN_BUSY}.`]),
    ]);
    this.name = name;
    this.type = type;
    this.oiSpanType = oiSpanType;
    this.description = description ?? workflow.description;
    this.workflow = workflow;
    this.container = container;
    this.whenBusy = whenBusy;
    this.inputTopics = workflow.inputTopics;
    this.usesHistory = workflow.usesHistory;
  }

  /** Returns a builder. A subclass may return its own, which extends `AssistantBuilder`. */
  static builder(): AssistantBuilder {
    return new AssistantBuilder((options) => new this(options));
  }

  /**
   * Starts a run and streams its updates. If a run with this `assistantRequestId` exists, it is resumed instead.
   *
   * @example
   * import type { Assistant } from "topica";
   *
   * declare const assistant: Assistant;
   *
   * for await (const update of assistant.invoke("Hello", { conversationId: "chat-1", userId: "ada" })) {
   *   if (update.type === "delta") process.stdout.write(update.text);
   * }
   */
  invoke<Included extends Include = never>(
    input: RunInput<Input>,
    options?: InvokeOptions<Included>,
  ): Run<Output, Included>;
  invoke(input: RunInput<Input>, options?: InvokeOptions): Run<Output>;
  invoke(input: RunInput<Input>, options: InvokeOptions<Include> = {}): Run<Output, Include> {
    return this.begin(input, options, false);
  }

  /** Like `invoke`, but returns only the result. */
  run(input: RunInput<Input>, options: InvokeOptions = {}): Promise<RunResult<Output>> {
    return (
      this.invoke === Assistant.prototype.invoke ? this.begin(input, options, true) : this.invoke(input, options)
    ).result();
  }

  /**
   * Answers a turn's input again. The new turn replaces the old one, which is kept as its sibling.
   *
   * @example
   * import type { Assistant } from "topica";
   *
   * declare const assistant: Assistant;
   *
   * const first = await assistant.run("Name a colour.", { conversationId: "chat-1" });
   * const second = await assistant.regenerate(first.assistantRequestId).result();
   */
  regenerate<Included extends Include = never>(
    id: string,
    options?: RegenerateOptions<Included>,
  ): Run<Output, Included>;
  regenerate(id: string, options?: RegenerateOptions): Run<Output>;
  regenerate(id: string, options: RegenerateOptions<Include> = {}): Run<Output, Include> {
    const runId = options?.assistantRequestId ?? newId();
    return new FollowedRun(this.container, runId, options, async () => {
      listenAsOwner(this.container);
      const start = await launch(
        this.container,
        this.program,
        await regenerationOf(this, runId, id, options),
        here(options),
      );
      return { start, drive: this.drive(options), retry: true };
    });
  }

  /** Queues a run for a `Worker`, and returns its id. */
  async start(input: RunInput<Input>, options: Omit<InvokeOptions, keyof DriveRunOptions> = {}): Promise<string> {
    if ("provide" in Object(options))
      throw new TopicaError("INVALID_ARGUMENT", "start takes no provide: the worker makes the run's dependencies.");
    const runId = options.assistantRequestId ?? newId();
    const started = await launch(this.container, this.program, launchOf(this, runId, input, options), {
      childLauncher,
      queue: true,
    });
    const handle = started instanceof RunLog ? await this.finishAdmission(started) : started;
    await handle?.done;
    return runId;
  }

  /** Resumes a run after a crash, a failure or a due timer. If another process is running it, this only follows it. */
  resume<Included extends Include = never>(id: string, options?: ResumeOptions<Included>): Run<Output, Included>;
  resume(id: string, options?: ResumeOptions): Run<Output>;
  resume(id: string, options: ResumeOptions<Include> = {}): Run<Output, Include> {
    return new FollowedRun(this.container, id, options, async () => {
      checkOptions(options, ["budget", ...DRIVE_OPTIONS]);
      const budget = checkedBudget(options.budget);
      await this.container.live.starting.get(id);
      const start = await RunLog.load(this.container.eventStore, id, this.usesHistory);
      const refusal =
        isFinal(start.summary.status) && start.run.assistant === this.name
          ? undefined
          : await incompatibility(start, this.program);
      if (refusal) throw refusal;
      return { start, drive: this.drive(options), retry: true, budget };
    });
  }

  /** Streams a run's updates from any process, without executing any of its steps. */
  attach<Included extends Include = never>(id: string, options?: FollowOptions<Included>): Run<Output, Included>;
  attach(id: string, options?: FollowOptions): Run<Output>;
  attach(id: string, options: FollowOptions<Include> = {}): Run<Output, Include> {
    return attachRun(this.container, id, options);
  }

  /**
   * Answers a question, an approval or a client function's call, and resumes the run.
   *
   * @example
   * import type { Assistant } from "topica";
   *
   * declare const assistant: Assistant;
   *
   * const { assistantRequestId, waiting } = await assistant.run("Refund order 1042.");
   * for (const wait of waiting) await assistant.answer(assistantRequestId, wait.id, { approved: true }).result();
   */
  answer<Included extends Include = never>(
    id: string,
    waitId: string,
    value: unknown,
    options?: DriveRunOptions<Included>,
  ): Run<Output, Included>;
  answer(id: string, waitId: string, value: unknown, options?: DriveRunOptions): Run<Output>;
  answer(id: string, waitId: string, value: unknown, options: DriveRunOptions<Include> = {}): Run<Output, Include> {
    return this.after(id, options, () => postAnswer(this.container, id, waitId, value, this.program));
  }

  /** Sends a value to one of a run's signal topics, whether or not the run is waiting for it yet. */
  signal<Given, Included extends Include = never>(
    id: string,
    topic: InWorkflowInputTopic<unknown, Given>,
    value: NoInfer<RunInput<Given>>,
    options?: DriveRunOptions<Included>,
  ): Run<Output, Included>;
  signal<Included extends Include = never>(
    id: string,
    topic: string,
    value: unknown,
    options?: DriveRunOptions<Included>,
  ): Run<Output, Included>;
  signal(id: string, topic: string, value: unknown, options?: DriveRunOptions): Run<Output>;
  signal(
    id: string,
    topic: AnyTopic | string,
    value: unknown,
    options: DriveRunOptions<Include> = {},
  ): Run<Output, Include> {
    return this.after(id, options, () =>
      postSignal(this.container, id, typeof topic === "string" ? topic : topic?.name, value, this.program),
    );
  }

  /** Aborts one step and all other work in its branch. The other branches continue. */
  abortBranch<Included extends Include = never>(
    id: string,
    invocationId: string,
    options?: DriveRunOptions<Included>,
  ): Run<Output, Included>;
  abortBranch(id: string, invocationId: string, options?: DriveRunOptions): Run<Output>;
  abortBranch(id: string, invocationId: string, options: DriveRunOptions<Include> = {}): Run<Output, Include> {
    return this.after(id, options, () => postAbort(this.container, id, invocationId, this.program));
  }

  /** Cancels a run and its child runs, from any process. A run that has ended stays as it is. */
  cancel(id: string): Promise<void> {
    return cancelRun(this.container, id);
  }

  /** Starts a new run from a step of an old one. Results that do not depend on that step are reused. */
  fork<Included extends Include = never>(
    id: string,
    options: ForkOptions & DriveRunOptions<Included>,
  ): Run<Output, Included>;
  fork(id: string, options: ForkOptions & DriveRunOptions): Run<Output>;
  fork(id: string, options: ForkOptions & DriveRunOptions<Include>): Run<Output, Include> {
    const runId = options.assistantRequestId ?? newId();
    return new FollowedRun(this.container, runId, options, async () => {
      checkOptions(options, ["from", "input", "rerun", "assistantRequestId", "conversationId", ...DRIVE_OPTIONS]);
      const { run, replay } = await prepareFork(this.container, this.program, id, runId, options);
      return {
        start: await launch(this.container, this.program, run, { ...here(options), replay }),
        drive: this.drive(options),
      };
    });
  }

  /** Returns a copy of this assistant that uses another container. */
  withContainer(container: Container): this {
    return Object.create(this, { container: { value: container, enumerable: true } });
  }

  /** Returns the manifest, which `loadAssistant` reads. Its `details` are for `loadAssistant` alone, and may change. */
  toJSON(): {
    name: string;
    type: string;
    oiSpanType: SpanKind;
    description?: string;
    workflow: Manifest;
    details?: object;
  } {
    const { name, type, oiSpanType, description } = this;
    const details = detailsOf(this);
    return {
      name,
      type,
      oiSpanType,
      ...(description !== undefined && { description }),
      workflow: this.workflow.toJSON(),
      ...(details && { details }),
    };
  }

  private get program(): Program {
    return { assistant: this, workflow: this.workflow };
  }

  /** @internal */
  drive(options: DriveRunOptions<Include>): RunStart["drive"] {
    return { program: this.program, options: here(options) };
  }

  /** If a process died while it admitted a turn for workers, this applies the turn's `whenBusy` and queues it again. */
  private async finishAdmission(log: RunLog): Promise<RunHandle | undefined> {
    if (!log.summary.awaitsAdmission || log.run.status !== "running" || !isFree(log.run)) return undefined;
    return claimAndResume(this.container, this.program, log, { childLauncher, queue: true });
  }

  private begin<Included extends Include>(
    input: unknown,
    options: InvokeOptions<Included>,
    silent: boolean,
  ): Run<Output, Included> {
    const runId = options?.assistantRequestId ?? newId();
    const begin = async (): Promise<RunStart> => {
      listenAsOwner(this.container);
      const run = launchOf(this, runId, input, options);
      const start = await launch(this.container, this.program, run, here(options)).catch(async (error) => {
        if (error instanceof TopicaError && error.code === "CONVERSATION_BUSY" && run.conversationId !== undefined)
          await turnQueueFor(this.container, this.program, HERE).unblock(run.conversationId, this.name);
        throw error;
      });
      const stopped = start instanceof RunLog && start.summary.error !== undefined;
      return {
        start,
        drive: this.drive(options),
        retry: true,
        budget: stopped ? checkedBudget(options.budget) : undefined,
      };
    };
    return new FollowedRun(this.container, runId, options, begin, silent);
  }

  private after<Included extends Include>(
    id: string,
    options: DriveRunOptions<Included>,
    request: () => Promise<RunLog>,
  ): Run<Output, Included> {
    return new FollowedRun(this.container, id, options, async () => {
      checkOptions(options, DRIVE_OPTIONS);
      const start = await request();
      return { start, onlyNew: true, drive: isForWorkers(this.container, start) ? undefined : this.drive(options) };
    });
  }
}
