import { notifyOwner } from "../control/notify.ts";
import { callIdPrefix } from "../conversation/call-ids.ts";
import { History } from "../conversation/history.ts";
import { fromErrorRecord } from "../errors/error-record.ts";
import { type ErrorCode, quote, TopicaError } from "../errors/topica-error.ts";
import { answerIdOf, entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { OpenWait } from "../events/run-summary.ts";
import { textOf } from "../messages/message.ts";
import { noUsage } from "../messages/usage.ts";
import type { InnerWait, UnitState } from "../state/invocation.ts";
import type { UnitScope } from "../step/scope.ts";
import type { ChildResult } from "../step/step-host.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { digest } from "../values/digest.ts";
import { Payload } from "../values/payload.ts";
import type { Program } from "../workflow/program.ts";
import { toInput } from "../workflow/run-input.ts";
import type { Attempt } from "./attempt.ts";
import type { ChildLaunch, DriveOptions, ParentRun } from "./drive-options.ts";
import type { DeltaStream, Feed, FeedListener } from "./feed.ts";
import { ChildIdTaken } from "./new-run.ts";
import type { Loop, RunEnv } from "./run-env.ts";
import type { FinalState } from "./run-handle.ts";
import type { RunWriter } from "./run-writer.ts";
import type { Turn } from "./turn.ts";
import type { UsageMeter } from "./usage-meter.ts";
import type { Waits } from "./waits.ts";

export interface ChildRunParts {
  readonly env: RunEnv;
  readonly options: DriveOptions;
  readonly writer: RunWriter;
  readonly turn: Turn;
  readonly waits: Waits;
  readonly meter: UsageMeter;
  readonly feed: Feed;
  readonly loop: Loop;
  readonly parent: ParentRun;
}

/**
 * One child run, from its parent's side. The parent repeats these phases until the child has a result:
 *
 * 1. Forward the answers that the parent has for the child's waits.
 * 2. Drive or follow the child until it ends or waits.
 * 3. Record `ChildRunSettled`. If the child waits, mirror its waits in the parent, and park until one closes.
 *
 * A child that is queued for workers begins with a `child` wait instead, which the worker answers.
 */
export class ChildRun {
  private readonly place: UnitScope["place"];
  private readonly unit: UnitState;
  private readonly forwarded = new Map<InnerWait, Promise<unknown>>();
  /** The child's delta streams under the ids that the parent's readers see, by the child's own ids. */
  private readonly streams = new Map<string, DeltaStream>();

  constructor(
    private readonly parts: ChildRunParts,
    private readonly attempt: Attempt,
    private readonly scope: UnitScope,
    private readonly program: Program,
    private readonly input: Payload,
    /** The child is the node's whole tool: it sees the conversation, and its text is the node's. */
    private readonly asTool: boolean,
  ) {
    this.place = scope.place;
    this.unit = attempt.invocation.unit(this.place.unit);
  }

  async run(distributed: boolean): Promise<ChildResult> {
    const { attempt, unit } = this;
    const { feed } = this.parts;
    const { name } = this.program.assistant;
    const played = attempt.playback({ kind: "child", name, unit: this.place.unit, input: this.input })?.value;
    if (played) return this.resultOf(played);
    if (!unit.child) this.begin(distributed);
    while (!unit.result) {
      try {
        await this.advance();
      } catch (error) {
        if (!(error instanceof ChildIdTaken && error.runId === this.id)) throw error;
        this.replaceChild();
      }
    }
    for (const { invocationId } of this.streams.values()) feed.forget(invocationId);
    return this.resultOf(unit.result);
  }

  /** A replayed child is never started, and has no id. */
  private get id(): string {
    return this.unit.child?.id ?? "";
  }

  /** The prefix of the child's invocation ids, for the parent's readers. */
  private get path(): string {
    const { invocationId, unit } = this.place;
    return this.asTool ? invocationId : `${invocationId}/${unit}`;
  }

  /** One round of the three phases. */
  private async advance(): Promise<void> {
    const { attempt, unit } = this;
    const { env, options } = this.parts;
    await attempt.committed();
    attempt.throwIfEnded();
    const onWorker = unit.waits.find(({ opened, closed }) => !closed && opened.detail.kind === "child");
    if (onWorker) await options.childLauncher.queue(env.container, this.launch(onWorker.opened.detail.waitId));
    if (unit.waits.length > 0 && !unit.waits.some(({ closed }) => closed)) await attempt.park(this.scope);
    const final = await this.follow();
    attempt.throwIfEnded();
    if (unit.waits.every((wait) => !wait.closed || this.forwarded.has(wait))) this.settle(final);
  }

  /** A caller can work out a child's id and start a run under it. The parent then takes its next id. */
  private replaceChild(): void {
    this.attempt.throwIfEnded();
    this.parts.waits.drop(this.unit.waits);
    this.begin(false);
  }

  private begin(distributed: boolean): void {
    const { attempt, place } = this;
    const { env, writer, waits } = this.parts;
    const { maxChildDepth } = env.container.settings;
    if ((writer.state.summary.opening.depth ?? 0) >= maxChildDepth) {
      const text = `Child runs are nested more than ${maxChildDepth} deep (maxChildDepth).`;
      throw new TopicaError("LIMIT_EXCEEDED", text, { retryable: false });
    }
    const key = digest(`${place.invocationId}/${place.unit}/${this.unit.child?.generation ?? 0}`);
    const childId = `${env.invokeContext.invokeId}-c${key.slice(0, 16)}`;
    attempt.record(entry("ChildRunStarted", this.program.assistant.name, { ...place, childId }));
    if (distributed) waits.open(attempt.node, { ...place, kind: "child", child: { id: childId, node: attempt.node } });
  }

  /** `notify` is the parent's wait that a child on a worker answers. */
  private launch(notify?: string): ChildLaunch {
    const { attempt, program } = this;
    const { env, options, writer, turn, parent } = this.parts;
    const { conversationId, userId, metadata, assistantRequestId: parentId } = env.invokeContext;
    const { depth = 0 } = writer.state.summary.opening;
    return {
      program,
      run: {
        runId: this.id,
        input: toInput(program.workflow, this.input.peek(), env.container),
        conversationId,
        userId,
        metadata: metadata && encode(metadata, NO_VALUE_LIMITS),
        parentId,
        check: () => attempt.throwIfEnded(),
        history: this.asTool ? turn.history : History.none(),
        opening: { depth: depth + 1, notify, audience: notify === undefined ? undefined : this.audience() },
      },
      options: {
        childLauncher: options.childLauncher,
        parent: { run: parent, traceContext: this.scope.traceContext },
        replay: env.replay?.forChild?.(attempt.invocation, this.place.unit),
      },
    };
  }

  /** Where a worker sends the child's deltas: to the readers of the top-level run. */
  private audience(): EventDetails["AssistantInvoke"]["audience"] {
    const above = this.parts.writer.state.summary.opening.audience;
    return {
      runId: above?.runId ?? this.parts.env.lease.runId,
      path: above ? `${above.path}/${this.path}` : this.path,
      output: (above?.output ?? true) && this.asTool && this.attempt.deltas.areOutput,
    };
  }

  private async follow(): Promise<FinalState> {
    const { attempt, id } = this;
    const { env, options, meter, loop } = this.parts;
    attempt.onWake(this.place.unit, () => loop.keepOpenUntil(this.forwardAnswers()));
    await this.forwardAnswers();
    attempt.throwIfEnded();
    return options.childLauncher.follow(env.container, this.launch(), {
      retry: (this.unit.failedIn ?? Infinity) < attempt.attempt,
      listener: this.listener,
      signal: attempt.signal,
      onHandle: (child) => meter.trackChild(id, child),
    });
  }

  private async forwardAnswers(): Promise<void> {
    for (const wait of this.unit.waits) {
      if (wait.closed && !this.forwarded.has(wait)) this.forwarded.set(wait, this.forward(wait));
    }
    await Promise.all(this.forwarded.values());
  }

  /** Posts one answer to the child, once the parent's log has it. */
  private async forward({ opened, closed }: InnerWait): Promise<void> {
    const { env, writer, loop } = this.parts;
    const { waitId, kind } = opened.detail;
    const expired = closed?.detail.outcome === "expired" || undefined;
    if (kind === "child" || !(expired || closed?.detail.outcome === "answered")) return;
    await writer.whenCommitted();
    const child = loop.stopped ? undefined : await env.store.driver.getRun(this.id);
    if (child?.parentId !== env.lease.runId) return;
    await env.store.driver.post(this.id, {
      eventId: `${answerIdOf(child.invokeId, waitId)}-forwarded`,
      eventType: "WaitAnswered",
      name: opened.name,
      timestamp: Date.now(),
      detail: { waitId, expired },
      payload: closed?.value?.text,
      ref: undefined,
    });
    notifyOwner(env.container, this.id);
  }

  private settle({ summary, cause }: FinalState): void {
    const { attempt, unit, place, id } = this;
    const { writer, waits, meter } = this.parts;
    const { status, error } = summary;
    const open = new Map(summary.openWaits().map((wait) => [wait.detail.waitId, wait]));
    // An answer that was forwarded just as the child stopped has not been acted on, so the child must run again.
    if (status === "waiting" && unit.waits.some(({ opened, closed }) => closed && open.has(opened.detail.waitId)))
      return;
    attempt.onWake(place.unit, undefined);
    for (const { opened } of unit.waits) {
      const mirror = writer.state.waits.get(opened.detail.waitId);
      if (mirror && !open.delete(opened.detail.waitId)) waits.end(mirror, "dropped");
    }
    const outputs =
      status === "completed"
        ? Payload.list(summary.outputs.map(({ value }) => Payload.fromText(value.text)))
        : undefined;
    const { name } = this.program.assistant;
    attempt.record(
      entry(
        "ChildRunSettled",
        name,
        { ...place, childId: id, status, usage: summary.usage(), steps: summary.steps() },
        outputs,
      ),
    );
    meter.untrackChild(id);
    // An earlier attempt's timeout cancelled the child, so this attempt starts a new one.
    if (status === "cancelled" && (unit.child?.attempt ?? Infinity) < attempt.attempt) {
      this.begin(false);
      return;
    }
    if (error) {
      const text =
        error.code === "REFUSED" ? error.message : `Child run ${quote(name)} ended as ${status}: ${error.message}`;
      throw new TopicaError(error.code as ErrorCode, text, {
        cause: cause ?? (error.cause && fromErrorRecord(error.cause)),
        reason: error.reason,
      });
    }
    if (status === "waiting") for (const wait of open.values()) this.mirror(wait);
  }

  /** Opens a wait of the child in the parent, under the same id. */
  private mirror({ name, detail, value }: OpenWait): void {
    const { waitId, kind, topic, alsoOn, dueAt, schema } = detail;
    const child = { id: this.id, node: detail.child?.node ?? name };
    const callId = detail.callId === undefined ? this.scope.overrides.callId : callIdPrefix(this.place) + detail.callId;
    const wait = { ...this.place, waitId, kind, topic, alsoOn, dueAt, schema, child, callId };
    this.parts.waits.open(this.attempt.node, wait, value && Payload.fromText(value.text));
  }

  private resultOf(list: Payload): ChildResult {
    const { env, writer } = this.parts;
    const values = list.copy() as unknown[];
    const outputs =
      list.recipe?.op === "list" ? list.recipe.parts : values.map((value) => Payload.of(value, NO_VALUE_LIMITS));
    return {
      outputs,
      result: {
        assistantRequestId: this.id,
        conversationId: env.invokeContext.conversationId,
        status: "completed",
        outputs: values,
        text: values.map(textOf).filter(Boolean).join("\n"),
        waiting: [],
        usage: { ...noUsage(), ...writer.state.summary.childUsage.get(this.id) },
      },
    };
  }

  /** Passes the child's deltas on to the parent's readers. */
  private readonly listener: FeedListener = {
    // Readers of live calls look at the child's log when they hear of a commit.
    committed: ({ callEvents }) => {
      if (callEvents.length > 0) this.parts.feed.committed(this.parts.writer.committed);
    },
    piece: (inner, kind, _offset, text) => {
      const { attempt } = this;
      let stream = this.streams.get(inner.invocationId);
      if (stream?.epoch !== inner.epoch || stream.json !== inner.json) {
        const output = inner.output && this.asTool && attempt.deltas.areOutput;
        const screened = inner.screened || attempt.deltas.areScreened;
        stream = { ...inner, invocationId: `${this.path}/${inner.invocationId}`, output, screened };
        this.streams.set(inner.invocationId, stream);
      }
      attempt.deltas.forward(stream, kind, text);
    },
  };
}
