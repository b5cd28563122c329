import type { Outcome } from "../command/outcome.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import type { Message } from "../messages/message.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Middleware } from "../node/policies.ts";
import { Recording, type TraceParent } from "../recording/recording.ts";
import type { Invocation } from "../state/invocation.ts";
import type { Match, Published } from "../state/lineage.ts";
import type { UnitScope } from "../step/scope.ts";
import { contextFor } from "../step/scoped-context.ts";
import type { ChildResult, Offer } from "../step/step-host.ts";
import { ITEMS_AT_ONCE, nextTurn } from "../time/defer.ts";
import type { Runnable } from "../tool/runnable.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { type Placement, route } from "../workflow/routing.ts";
import { passOutputs } from "../workflow/run-output.ts";
import { Attempt, type AttemptOwner, type AttemptParts } from "./attempt.ts";
import { Attempts } from "./attempts.ts";
import type { ChildRuns } from "./child-runs.ts";
import type { Publisher, PublishSource } from "./publisher.ts";
import type { Loop } from "./run-env.ts";
import { checkVisits, type Recovery, recoveryFor } from "./step-failure.ts";
import { ValueStreams } from "./value-streams.ts";

interface StepsParts extends Omit<AttemptParts, "owner" | "sharedPayloads"> {
  readonly publisher: Publisher;
  readonly children: ChildRuns;
  readonly loop: Loop & { readonly draining: boolean };
  /** The workflow's span, which the nodes' spans are children of. */
  readonly traceParent: TraceParent;
}

const placesOf = (values: readonly Published[]) => values.map(({ topic, offset }) => [topic, offset] as const);

/** Runs the steps of one run: it starts an attempt, runs the node, and records how that ended. */
export class Steps implements AttemptOwner {
  private readonly attempts = new Attempts();
  private readonly attemptParts: AttemptParts;
  private streams: ValueStreams | undefined;
  private thrown: unknown;

  constructor(private readonly parts: StepsParts) {
    const { env, writer, timers, waits, meter, feed, turn } = parts;
    this.attemptParts = { env, writer, timers, waits, meter, feed, turn, owner: this, sharedPayloads: new Map() };
  }

  /** What the node threw that failed the run. */
  get failureCause(): unknown {
    return this.thrown;
  }

  /** Whether any attempt is running, as opposed to parked on a wait. */
  get isWorking(): boolean {
    return this.attempts.some(({ scope }) => !scope.parked);
  }

  hasAttempt(invocation: Invocation): boolean {
    return this.attempts.has(invocation);
  }

  isParked(invocation: Invocation): boolean {
    return this.attempts.get(invocation)?.scope.parked ?? invocation.sleep !== undefined;
  }

  /** Wakes a parked unit. Returns `false` if the invocation has no attempt in this process. */
  wake(invocation: Invocation, unit: string): boolean {
    const attempt = this.attempts.get(invocation);
    attempt?.wake(unit);
    return attempt !== undefined;
  }

  /** Starts the invocation with this number of a node. */
  start(node: NodeBase, number: number, { values, payload }: Match): void {
    const { env, writer } = this.parts;
    const invocationId = `${node.name}.${number}`;
    const inputs = placesOf(values);
    const input = env.replay?.inputFor?.(node.name, inputs, payload) ?? payload;
    const recording = new Recording("Node", node, this.traceParentOf(node), input, { invocationId });
    writer.record(recording.invoked({ inputs }));
    this.begin(new Attempt(this.attemptParts, writer.state.invocation(invocationId), node, recording, false));
  }

  /** Runs an open invocation again: after a failed attempt, a wait or a crash. */
  restart(invocation: Invocation): void {
    const { env, writer } = this.parts;
    const node = env.workflow.nodeNamed(invocation.name);
    const retries = invocation.retryAt !== undefined;
    const woken = !retries && invocation.sleep !== undefined;
    const recording = new Recording("Node", node, this.traceParentOf(node), invocation.input, {
      invocationId: invocation.id,
    });
    const attempt = invocation.attempt + (retries ? 1 : 0);
    const inputs = placesOf(invocation.inputs);
    if (!woken) writer.record(recording.invoked({ inputs, ...(attempt > 1 && { attempt }) }));
    this.begin(new Attempt(this.attemptParts, invocation, node, recording, woken));
  }

  /** Commits the output text that running steps have streamed, since their run is being cancelled. */
  keepStreamedText(): void {
    const { env, feed, children, writer } = this.parts;
    if (env.workflow.conversation.screensOutput) return;
    // The feed also has the text of a child's finished steps. Only what the child itself has kept was in flight.
    const ofChildren = new Set(children.all().flatMap(({ summary }) => summary.stoppedTexts));
    const running = new Set([...this.attempts.values()].map(({ invocationId }) => invocationId));
    for (const { stream, text } of feed.outputTexts()) {
      const { node, invocationId } = stream;
      if (!running.has(invocationId) && !ofChildren.has(text)) continue;
      const message: Message = { role: "assistant", content: text, stopped: true };
      writer.record(entry("TextStopped", node, { invocationId }, Payload.of([message], NO_VALUE_LIMITS)));
    }
  }

  /** Fails every attempt with this error, because the run is ending. */
  failAll(error: unknown): void {
    for (const attempt of [...this.attempts.values()]) {
      attempt.end(error);
      this.parts.writer.record(attempt.recording.end(attempt.recording.failed(error)));
    }
  }

  /** Stops every attempt and records nothing, so that the run's next owner restarts them. */
  suspendAll(): void {
    if (this.attempts.size === 0) return;
    const text = `This process no longer drives run ${quote(this.parts.env.lease.runId)}: it waits, was cancelled, or has moved.`;
    const reason = new TopicaError("RUN_INTERRUPTED", text);
    for (const attempt of [...this.attempts.values()]) attempt.suspend(reason);
  }

  /** Ends an invocation and all other work in its branch. */
  abortBranch(invocationId: string, requestId?: string): void {
    const { env, writer, timers, waits } = this.parts;
    const { state } = writer;
    const first = state.invocations.get(invocationId);
    if (!first) {
      waits.refuse(env.workflow.name, requestId, `The run has no step ${quote(invocationId)}.`);
      return;
    }
    writer.record(entry("BranchAborted", first.name, { invocationId, requestId }));
    const error = new TopicaError("BRANCH_ABORTED", `The branch of step ${quote(invocationId)} was aborted.`);
    const untraced = { container: env.container, invokeContext: env.invokeContext, traceContext: undefined };
    for (const invocation of [...state.open]) {
      if (invocation !== first && !invocation.lineage.branch.isAborted) continue;
      timers.cancelRetry(invocation);
      this.dropInnerWork(invocation);
      const attempt = this.attempts.get(invocation);
      const recording =
        attempt?.recording ??
        new Recording("Node", invocation.node.json, untraced, undefined, { invocationId: invocation.id });
      attempt?.end(error);
      writer.record(recording.end(recording.failed(error, { handled: true })));
    }
    waits.drop([...state.waits.values()].filter(({ lineage }) => lineage.branch.isAborted));
  }

  attemptEnded({ invocation }: Attempt): void {
    this.attempts.delete(invocation);
  }

  timedOut(attempt: Attempt): void {
    const { invocation, definition } = attempt;
    const text = `Node ${quote(definition.name)} took longer than its timeout of ${definition.options.timeoutMs} ms.`;
    for (const unit of invocation.units?.values() ?? []) this.parts.children.cancelUnfinished(unit);
    void this.fail(attempt, new TopicaError("NODE_TIMEOUT", text, { retryable: true }));
  }

  runChild(attempt: Attempt, scope: UnitScope, child: Runnable, input: Payload, asTool: boolean): Promise<ChildResult> {
    return this.parts.children.run(attempt, scope, child, input, asTool);
  }

  publishValue(attempt: Attempt, position: number, offer: Offer, screened = false): Promise<void> {
    const { env, writer, loop, timers } = this.parts;
    this.streams ??= new ValueStreams({
      env,
      writer,
      loop,
      place: (invocation, placements) => this.publish(invocation, placements),
      worksBeside: (paused) =>
        timers.hasBackoffs || this.attempts.some((each) => !paused.has(each) && !each.scope.parked),
    });
    return this.streams.publish(attempt, position, offer, screened);
  }

  resumeStreams(): void {
    this.streams?.resumePaused();
  }

  private traceParentOf({ options }: NodeBase): TraceParent {
    const { env, traceParent } = this.parts;
    if (options.traced !== false) return traceParent;
    return { container: env.container, invokeContext: env.invokeContext, traceContext: undefined };
  }

  private begin(attempt: Attempt): void {
    const { invocation, recording } = attempt;
    this.attempts.set(invocation, attempt);
    recording.span?.setAttributes({
      "topica.invocation_id": invocation.id,
      "topica.attempt": invocation.attempt,
      "topica.subscribed_topics": [...invocation.node.inputs],
      "topica.publish_topics": [...invocation.node.outputs],
    });
    attempt.deltas.reset();
    void this.perform(attempt);
  }

  private async perform(attempt: Attempt): Promise<void> {
    const { env, writer } = this.parts;
    const { invocation, definition: node } = attempt;
    try {
      checkVisits(node, invocation);
      this.parts.meter.checkSteps();
      if (attempt.limits) {
        const admitted = attempt.limits.enter();
        if (node.options.limits) await admitted;
        attempt.throwIfEnded();
      }
      if (invocation.node.json.llm) {
        // A commit reads what other processes have appended, such as the withdrawal of a message.
        if (writer.state.summary.steering.size > 0) await attempt.committed();
        this.parts.turn.takeMessages(node, invocation, attempt.scope);
      }
      const outcome = await (this.reuse(attempt) ?? node.execute(invocation.input, attempt.scope));
      attempt.throwIfEnded();
      const isEach = outcome.shape?.each;
      if (isEach) for (const [at, offer] of outcome.offers.entries()) await this.publishValue(attempt, at, offer, true);
      const placements = route(node.publishTo, isEach ? [] : outcome.offers, env.container.settings);
      if (env.workflow.middleware.length > 0) await passOutputs(env.workflow, placements, attempt.scope);
      if (placements.length > ITEMS_AT_ONCE) await nextTurn();
      if (outcome.accepted) await outcome.accepted();
      attempt.throwIfEnded();
      writer.checkRoom(placements.length + invocation.inputs.length + 2);
      attempt.deltas.release(placements);
      this.complete(attempt, outcome, placements);
    } catch (error) {
      await this.fail(attempt, error ?? new Error(`It threw ${error}.`));
    }
  }

  /** The step's outcome in the run that is being replayed or forked, if it can be used again. */
  private reuse(attempt: Attempt): Outcome | undefined {
    const { invocation, definition: node } = attempt;
    const reused = this.parts.env.replay?.reuse(invocation);
    if (!reused) return undefined;
    // Later prompts extend this one, so a model's node still records the prompt that it would have sent.
    const prompt = invocation.node.json.llm && node.options.command?.effectiveInput(invocation.input, attempt.scope);
    attempt.record(entry("StepReused", node.name, { invocationId: invocation.id, from: reused.from }, prompt));
    return reused.outcome;
  }

  private complete(attempt: Attempt, { output, shape }: Outcome, placements: readonly Placement[]): void {
    const { invocation, recording } = attempt;
    attempt.end();
    this.dropInnerWork(invocation);
    this.parts.writer.record(recording.end(recording.responded(output, shape)));
    this.consumeAndPublish(invocation, placements);
    this.parts.loop.advance();
  }

  private async fail(attempt: Attempt, error: unknown): Promise<void> {
    if (attempt.ended) return;
    const { env, writer, timers, loop } = this.parts;
    const { invocation, definition, recording } = attempt;
    const { onError, middleware = [] } = definition.options;
    const { report } = env.container.observers;
    if (onError) attempt.deltas.reset();
    attempt.end(error);
    for (const hooks of middleware as readonly Middleware[]) {
      new Promise((resolve) => resolve(hooks.error?.(error, contextFor(attempt.scope)))).catch(report);
    }
    const { retryInMs, fallback } = this.recover(attempt, error);
    const retryAt = timers.after(retryInMs);
    if (fallback) this.dropInnerWork(invocation);
    writer.record(recording.end(recording.failed(error, fallback ? { handled: true } : { retryAt })));
    if (fallback) this.consumeAndPublish(invocation, fallback);
    else if (retryAt !== undefined) timers.retryAt(invocation, retryAt);
    else if (writer.state.failure === invocation) this.thrown = error;
    loop.advance();
  }

  private recover({ definition, invocation }: Attempt, error: unknown): Recovery {
    try {
      const recovery = recoveryFor(definition, invocation, error);
      if (recovery.fallback) this.parts.writer.checkRoom(invocation.inputs.length + 2);
      return recovery;
    } catch (policyError) {
      // The run fails with the step's own error, since that is the one to fix.
      this.parts.env.container.observers.report(policyError);
      return {};
    }
  }

  /** Records the last events of a step: what it consumed, and what it publishes now or later. */
  private consumeAndPublish(invocation: Invocation, placements: readonly Placement[]): void {
    this.parts.publisher.consume(invocation);
    this.publish(invocation, placements);
  }

  private publish({ id: invocationId, name }: Invocation, placements: readonly Placement[]): void {
    const { publisher, waits } = this.parts;
    for (const placement of placements) {
      const { topic, payload, branch, position, offer } = placement;
      const source: PublishSource = branch === undefined ? { invocationId } : { invocationId, branch };
      if (position !== undefined) source.position = position;
      if (offer.delayMs === undefined && offer.key === undefined) publisher.publish(topic, payload, source, name);
      else waits.openTimer(name, placement, source);
    }
  }

  /** Closes the waits and cancels the child runs that an invocation leaves behind. */
  private dropInnerWork({ units }: Invocation): void {
    for (const unit of units?.values() ?? []) {
      this.parts.waits.drop(unit.waits);
      this.parts.children.cancelUnfinished(unit);
    }
  }
}
