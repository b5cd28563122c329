import { conversationBusy, nextMove, sendSteering } from "../control/admission.ts";
import { cancelRun } from "../control/cancel.ts";
import { notifyOwner } from "../control/notify.ts";
import type { History } from "../conversation/history.ts";
import type { TopicaError } from "../errors/topica-error.ts";
import { type Entry, entry } from "../events/entry.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Invocation } from "../state/invocation.ts";
import type { Scope } from "../step/scope.ts";
import { conversationsOf } from "../store/conversation-driver.ts";
import { Payload } from "../values/payload.ts";
import type { Loop, RunEnv } from "./run-env.ts";
import type { RunHandle } from "./run-handle.ts";
import type { RunWriter } from "./run-writer.ts";

interface TurnParts {
  readonly env: RunEnv;
  readonly writer: RunWriter;
  readonly loop: Loop & Pick<RunHandle, "halt" | "end">;
}

/**
 * A run's place in its conversation: when it may start, which earlier turns it sees, and the messages that join it.
 *
 * A run without a `whenBusy` policy starts at once. Any other is stored first and then admitted, in one of three ways:
 * `TurnStarted` lets its nodes run, `TurnJoined` completes it because another turn took its message, or it is blocked
 * and released as queued, to be resumed when the turns before it are out of the way.
 */
export class Turn {
  private blocked = false;
  private refusal: TopicaError | undefined;
  private admission: Promise<void> | undefined;

  constructor(
    private readonly parts: TurnParts,
    private earlier: History,
  ) {}

  get history(): History {
    return this.earlier;
  }

  /** Whether the run's nodes may start. */
  get mayRun(): boolean {
    const { awaitsAdmission, joinedRun, cancelRequested } = this.parts.writer.state.summary;
    return !awaitsAdmission && joinedRun === undefined && !cancelRequested;
  }

  get isBlocked(): boolean {
    return this.blocked;
  }

  /** Resolves once the turn has started or is blocked, and rejects if its conversation was too busy to take it. */
  async admitted(): Promise<void> {
    await this.admission;
    if (this.refusal) throw this.refusal;
  }

  admit(): void {
    if (!this.parts.writer.state.summary.awaitsAdmission) return;
    this.admission = this.decide();
    this.parts.loop.keepOpenUntil(this.admission);
  }

  /** Records the waiting messages as part of this attempt's prompt, if its node can take them. */
  takeMessages(node: NodeBase, invocation: Invocation, scope: Scope): void {
    const { env, writer } = this.parts;
    const { host } = scope;
    const { invocationId } = host;
    const { steering } = writer.state.summary;
    if (invocation.joined.length === 0) {
      for (const { detail, value } of env.replay?.joined?.(invocation) ?? []) {
        host.record(
          entry("MessageJoined", node.name, { ...detail, invocationId }, value && Payload.fromText(value.text)),
        );
      }
    }
    if (steering.size === 0 || !env.workflow.conversation.steerableNodes.has(node.name)) return;
    for (const { detail, value } of [...steering.values()]) {
      try {
        const messages = value && node.options.command?.steeringMessages(value, scope);
        if (messages) host.record(entry("MessageJoined", node.name, { ...detail, invocationId }, messages));
      } catch {
        // The model's `prompt` threw. The message is left to its own run, which then fails instead of this one.
      }
    }
  }

  /** Tells the turns whose messages have joined this run, so that their callers can follow it. */
  didCommit(entries: readonly Entry[]): void {
    const { container, workflow } = this.parts.env;
    if (workflow.conversation.steerableNodes.size === 0) return;
    for (const { type, detail } of entries) if (type === "MessageJoined") notifyOwner(container, detail.runId);
  }

  private async decide(): Promise<void> {
    const { env, writer, loop } = this.parts;
    const { container, store, invokeContext, workflow, assistant } = env;
    const { summary } = writer.state;
    await writer.whenCommitted();
    while (!loop.stopped) {
      const move = await nextMove(store, invokeContext, summary);
      if (loop.stopped) return;
      switch (move.kind) {
        case "start":
          if (workflow.usesHistory)
            this.earlier = await store.conversations.forQueuedTurn(invokeContext, workflow.conversation.historyNeeds);
          if (!loop.stopped) writer.record(entry("TurnStarted", assistant.name, this.earlier.marks));
          return;
        case "joined":
          await conversationsOf(store.driver)?.link({
            invokeId: invokeContext.invokeId,
            follows: undefined,
            kind: "joined",
          });
          if (!loop.stopped) writer.record(entry("TurnJoined", assistant.name, { runId: move.runId }));
          return;
        case "interrupt":
          await Promise.all(move.busy.map(({ assistantRequestId }) => cancelRun(container, assistantRequestId, true)));
          break;
        case "steer":
          await sendSteering(container, store, move.target, invokeContext, this.placedInput());
          break;
        case "reject":
          return this.reject(conversationBusy(invokeContext.conversationId, move.busy));
        default:
          this.blocked = true;
          return;
      }
    }
  }

  /** A refused message leaves no turn behind. A driver that cannot delete one run keeps it as cancelled. */
  private async reject(error: TopicaError): Promise<void> {
    const { env, loop } = this.parts;
    const conversations = conversationsOf(env.store.driver);
    if (!conversations) return loop.end("cancelled", error);
    this.refusal = error;
    await conversations.deleteRun(env.invokeContext.invokeId);
    loop.halt(error);
  }

  /** The input as its topic took it, after the schema's transforms. */
  private placedInput(): Payload {
    const { env, writer } = this.parts;
    const placed = env.workflow.inputTopics.map(({ name }) => writer.state.firstValueOn(name)).find(Boolean);
    return placed ?? Payload.of(undefined);
  }
}
