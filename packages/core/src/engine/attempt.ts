import type { Container } from "../container/container.ts";
import type { Dependencies } from "../container/dependencies.ts";
import type { History } from "../conversation/history.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Recording } from "../recording/recording.ts";
import { ancestorOn, messagesBehind, ownTurn, resultBehind } from "../state/ancestry.ts";
import type { Invocation } from "../state/invocation.ts";
import { Scope, type UnitScope } from "../step/scope.ts";
import type { Ask, ChildResult, Effect, Offer, Played, StepHost, ValueStream, Wiring } from "../step/step-host.ts";
import type { EventStore } from "../store/event-store.ts";
import { sharedAbortController } from "../time/on-abort.ts";
import type { Runnable } from "../tool/runnable.ts";
import { encode } from "../values/codec.ts";
import { type HistoryView, Payload } from "../values/payload.ts";
import { windowOf } from "../workflow/conversation-traits.ts";
import { AttemptDeltas } from "./attempt-deltas.ts";
import { AttemptLimits } from "./attempt-limits.ts";
import type { Feed } from "./feed.ts";
import type { RunEnv } from "./run-env.ts";
import type { RunWriter } from "./run-writer.ts";
import type { Timers } from "./timers.ts";
import type { Turn } from "./turn.ts";
import type { UsageMeter } from "./usage-meter.ts";
import type { Waits } from "./waits.ts";

/** What an attempt asks of the part that started it. */
export interface AttemptOwner {
  attemptEnded(attempt: Attempt): void;
  timedOut(attempt: Attempt): void;
  abortBranch(invocationId: string): void;
  publishValue(attempt: Attempt, position: number, offer: Offer): Promise<void>;
  runChild(attempt: Attempt, scope: UnitScope, child: Runnable, input: Payload, asTool: boolean): Promise<ChildResult>;
}

/** The parts of a run that all its attempts use. */
export interface AttemptParts {
  readonly env: RunEnv;
  readonly writer: RunWriter;
  readonly timers: Timers;
  readonly waits: Waits;
  readonly meter: UsageMeter;
  readonly feed: Feed;
  readonly turn: Turn;
  readonly owner: AttemptOwner;
  /** Values that many steps repeat, such as a system message, by their text. */
  readonly sharedPayloads: Map<string, Payload>;
}

/** One attempt at an invocation, as its node and tool see it. Once it has ended, nothing that they do counts. */
export class Attempt implements StepHost {
  readonly container: Container;
  readonly invokeContext: InvokeContext;
  readonly node: string;
  readonly invocationId: string;
  readonly attempt: number;
  readonly scope: Scope;
  readonly deltas: AttemptDeltas;
  /** Set if the node has a timeout or named limits. */
  readonly limits: AttemptLimits | undefined = undefined;
  private isEnded = false;
  private reason: unknown = undefined;
  private controller: AbortController | undefined = undefined;
  /** By unit: what to call when one of its waits closes. */
  private wakers: Map<string, () => void> | undefined = undefined;
  private staged: Entry[] | undefined = undefined;
  private readonly recordings: Recording[] = [];
  private seen: Map<string, Payload> | undefined = undefined;
  private toolIsInvoked: boolean;
  /** The position of the next value that is published on its own. */
  private yielded = 0;

  constructor(
    private readonly parts: AttemptParts,
    readonly invocation: Invocation,
    readonly definition: NodeBase,
    readonly recording: Recording<"Node">,
    /** The attempt continues after a wait, so its invoke events are in the log already. */
    private readonly woken: boolean,
  ) {
    this.container = parts.env.container;
    this.invokeContext = parts.env.invokeContext;
    this.node = invocation.name;
    this.invocationId = invocation.id;
    this.attempt = invocation.attempt;
    this.toolIsInvoked = woken;
    this.scope = new Scope(this, recording.place as Scope["place"], recording.traceContext, definition);
    this.deltas = new AttemptDeltas(parts.feed, this, definition, parts.env.workflow);
    const { options } = definition;
    if (options.limits || options.timeoutMs !== undefined) {
      this.limits = new AttemptLimits(this.container, options, () =>
        parts.env.inContext(() => parts.owner.timedOut(this)),
      );
    }
  }

  get ended(): boolean {
    return this.isEnded;
  }

  get workflow(): string {
    return this.parts.env.workflow.name;
  }

  get wiring(): Wiring {
    return this.parts.env.workflow.wiringOf(this.node);
  }

  get history(): History {
    return this.parts.turn.history;
  }

  get window(): string {
    return windowOf(this.workflow, this.node);
  }

  get eventStore(): EventStore {
    return this.parts.env.store;
  }

  get dependencies(): Dependencies {
    return this.parts.env.dependencies;
  }

  get stream(): ValueStream {
    return {
      takesGenerators: this.definition.options.publishEach ?? false,
      position: this.yielded,
      publish: (offer) => this.parts.owner.publishValue(this, this.yielded++, offer),
      skipPublished: () => {
        this.yielded = this.invocation.yields?.count ?? 0;
        return this.yielded;
      },
    };
  }

  get round(): number {
    return this.invocation.visits;
  }

  get joined(): readonly Payload[] {
    return this.invocation.joined;
  }

  get hasWaited(): boolean {
    return this.invocation.hasWaited;
  }

  get isReplay(): boolean {
    return this.parts.env.replay?.playback !== undefined;
  }

  get signal(): AbortSignal {
    this.controller ??= sharedAbortController();
    if (this.reason !== undefined) this.controller.abort(this.reason);
    return this.controller.signal;
  }

  /** Records what is staged, and with an error fails the tools that are still running. */
  end(error?: unknown): void {
    this.flush();
    if (error !== undefined)
      for (const open of this.recordings.splice(0).reverse()) this.record(open.end(open.failed(error)));
    this.stop(error);
  }

  /** Ends without a trace in the log: another process, or a later one, goes on from what is committed. */
  suspend(reason: unknown): void {
    this.stop(reason);
    this.recording.end(undefined);
  }

  record(event: Entry): void {
    if (this.ended) return;
    if (event.type === "Log" || event.type === "StepCompleted") this.parts.writer.checkRoom(1);
    this.flush();
    this.parts.writer.record(event);
  }

  stage(event: Entry): void {
    if (this.staged) this.staged.push(event);
    else this.staged = [event];
  }

  open(recording: Recording, invoked: Entry): void {
    this.recordings.push(recording);
    const { unit, call, model } = (invoked as Entry<"ToolInvoke">).detail;
    if (this.toolIsInvoked && unit === undefined && model === undefined) this.toolIsInvoked = false;
    else if (!(this.woken && call && unit !== undefined && this.invocation.units?.get(unit)?.invoked))
      this.record(invoked);
  }

  close(recording: Recording, ended: Entry): Entry {
    const at = this.recordings.lastIndexOf(recording);
    if (at >= 0) this.recordings.splice(at, 1);
    return recording.end(ended);
  }

  committed(): Promise<void> {
    const { writer } = this.parts;
    if (!this.limits || this.ended) return writer.whenCommitted();
    return this.limits.enter().then(() => writer.whenCommitted());
  }

  throwIfEnded(): void {
    if (this.ended)
      throw (
        this.reason ??
        new TopicaError("RUN_INTERRUPTED", `Step ${quote(this.invocationId)} has ended, so its ctx is of no more use.`)
      );
  }

  checkBudget(): void {
    this.flush();
    this.parts.meter.checkBudget();
  }

  toPayload(value: unknown, subject: string): Payload {
    const { input } = this.invocation;
    if (!input.recipe && input.holds(value)) return input;
    const text = encode(value, this.container.settings, subject);
    return !input.recipe && text === input.text ? input : intern(this.known(), text);
  }

  toSharedPayload(value: unknown, subject: string): Payload {
    return intern(this.parts.sharedPayloads, encode(value, this.container.settings, subject));
  }

  recordedResult(unit: string): Payload | undefined {
    return this.invocation.units?.get(unit)?.result;
  }

  retriesOf(unit: string): number {
    return this.invocation.units?.get(unit)?.retries ?? 0;
  }

  playback(effect: Effect): Played | undefined {
    return this.parts.env.replay?.playback?.(this.invocation, effect);
  }

  ancestor(topic: string): Payload | undefined {
    const found = ancestorOn(this.invocation, topic)?.payload;
    // If the node returns this value, it gets the same payload back, so the log and later prompts hold it only once.
    if (found && !this.known().has(found.text)) this.known().set(found.text, found);
    return found;
  }

  causes(upstream: boolean): ReturnType<StepHost["causes"]> {
    return upstream ? messagesBehind(this.invocation) : ownTurn(this.invocation);
  }

  trimmedView(): HistoryView | undefined {
    const { trims } = this.parts.writer.state.summary;
    return trims.size > 0 ? trims.get(this.window) : undefined;
  }

  resultOf(callId: string): Message | undefined {
    return resultBehind(this.invocation, callId);
  }

  abortBranch(): void {
    if (!this.ended) this.parts.owner.abortBranch(this.invocationId);
  }

  hasAsked(unit: string, recorded = false): boolean {
    if (recorded) return this.parts.env.replay?.hasAsked?.(this.invocation, unit) ?? false;
    return (this.invocation.units?.get(unit)?.waits.length ?? 0) > 0;
  }

  async ask(scope: UnitScope, { kind, data, schema, deadlineMs }: Ask): Promise<Payload | undefined> {
    this.throwIfEnded();
    const { waits } = this.invocation.unit(scope.place.unit);
    if (waits.length === 0) {
      this.flush();
      const dueAt = this.parts.timers.after(deadlineMs);
      this.parts.waits.open(this.node, { ...scope.place, kind, schema, dueAt, callId: scope.overrides.callId }, data);
    }
    if (!waits[0]?.closed) await this.park(scope);
    return waits[0]?.closed?.value;
  }

  /** Resolves when a wait of the scope's unit closes. */
  park(scope: UnitScope): Promise<void> {
    this.flush();
    const woken = new Promise<void>((resolve) =>
      this.onWake(scope.place.unit, () => {
        // Unpark now: the promise resolves a microtask later, and until then the run would look idle.
        scope.unpark();
        resolve();
      }),
    );
    return scope.park(woken);
  }

  /** Sets what is called when a wait of this unit closes, or with `undefined` removes it. */
  onWake(unit: string, waker: (() => void) | undefined): void {
    this.wakers ??= new Map();
    if (waker) this.wakers.set(unit, waker);
    else this.wakers.delete(unit);
  }

  wake(unit: string): void {
    this.wakers?.get(unit)?.();
  }

  runChild(scope: UnitScope, child: Runnable, input: Payload, asTool: boolean): Promise<ChildResult> {
    return this.parts.owner.runChild(this, scope, child, input, asTool);
  }

  parkingChanged(): void {
    if (this.ended) return;
    if (!this.scope.parked) return void this.limits?.enter();
    this.limits?.pause();
    this.parts.writer.scheduleCommit();
  }

  /** The values that this attempt has seen, by their text. */
  private known(): Map<string, Payload> {
    if (this.seen) return this.seen;
    const { input } = this.invocation;
    const given = input.recipe?.op === "list" ? [input, ...input.recipe.parts] : [input];
    this.seen = new Map(given.map((payload) => [payload.text, payload]));
    return this.seen;
  }

  private flush(): void {
    const { staged } = this;
    this.staged = undefined;
    if (staged && !this.ended) for (const event of staged) this.parts.writer.record(event);
  }

  private stop(reason: unknown): void {
    this.isEnded = true;
    this.reason = reason;
    this.parts.owner.attemptEnded(this);
    this.limits?.pause();
    for (const open of this.recordings) open.end(undefined);
    if (reason !== undefined) this.controller?.abort(reason);
  }
}

function intern(known: Map<string, Payload>, text: string): Payload {
  const payload = known.get(text) ?? Payload.fromText(text);
  known.set(text, payload);
  return payload;
}
