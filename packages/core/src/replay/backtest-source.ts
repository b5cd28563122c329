import { isDeepStrictEqual } from "node:util";
import type { ReplayTarget, Reused } from "../engine/replay-source.ts";
import { formerNames } from "../errors/checks.ts";
import { fromErrorRecord } from "../errors/error-record.ts";
import { quote } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { type Message, type ToolCall, toPromptText } from "../messages/message.ts";
import { READ_RESULT } from "../messages/shorten.ts";
import { addUsage, type Usage } from "../messages/usage.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState, WaitState } from "../state/run-state.ts";
import type { Effect, Played } from "../step/step-host.ts";
import type { FunctionCallTool } from "../tool/function-call-tool.ts";
import type { LlmFunction } from "../tool/llm-function.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { BacktestCase } from "./backtest-case.ts";
import { untrimmablePart } from "./comparing-source.ts";
import { EffectKeys, waitKeyOf } from "./effect-keys.ts";
import { argumentsOf, callsIn, type MadeCall } from "./made-calls.ts";
import { hasResult, type OldRun, type RecordedEffect, usageOf, type Work } from "./recorded-effects.ts";
import { type ExternalInput, type RecordedCall, RecordedRun } from "./recorded-run.ts";
import { borrow, offersOf, RecordedSource } from "./recorded-source.ts";

const SHOWN = 200;
const NO_RUN: OldRun = { run: new RecordedRun([]), keys: new EffectKeys(undefined) };

/**
 * Runs new code on a recorded run, and follows it where it goes another way. An effect that asks for what an old one
 * did takes that result. Otherwise a model is really called, and anything else ends the case unless the rules allow it.
 */
export class BacktestSource extends RecordedSource {
  readonly keepsTime = true;
  private workflow: EventDrivenWorkflow | undefined;
  private keys = NO_RUN.keys;
  private readonly children = new Map<string, BacktestSource>();
  /** The safe functions and steps that are really running, whose own effects are safe too. */
  private readonly safeUnits: string[] = [];
  /** For each model call: the key under which it is being paid for, or the usage of the answer that it took. */
  private readonly modelCalls = new Map<RecordedCall, string | Partial<Usage>>();

  constructor(
    private readonly recorded: OldRun,
    private readonly shared: BacktestCase,
  ) {
    super(recorded.run);
  }

  /** Names the code that runs. Call it before the run starts. */
  use(workflow: EventDrivenWorkflow): void {
    this.workflow = workflow;
    this.keys = new EffectKeys(JSON.parse(workflow.stored.json));
  }

  /** Adds what the new run and its children did themselves. An answer from the log counts as what it once cost. */
  addWork(work: Work): void {
    work.calls.push(...callsIn(this.now));
    for (const call of [...this.now.steps.values()].flatMap(({ calls }) => calls)) {
      const taken = this.modelCalls.get(call);
      if (taken) addUsage(work.usage, typeof taken === "string" ? usageOf(call) : taken);
    }
    for (const child of this.children.values()) child.addWork(work);
  }

  override observe(event: Entry): void {
    super.observe(event);
    if (event.type !== "NodeInvoke" && event.type !== "ToolRespond" && event.type !== "ToolFailed") return;
    const step = this.now.step(event.detail.invocationId);
    if (event.type === "NodeInvoke") {
      if (step) this.shared.effects.release(step);
      return;
    }
    const call = step?.calls.find(({ ended }) => ended === event);
    const key = call && this.modelCalls.get(call);
    if (typeof key === "string")
      this.shared.rules.paid.end(key, event.detail.usage ?? {}, call?.overlaps ? undefined : event.value?.text);
  }

  reuse({ id, name, input }: Invocation): Reused | undefined {
    const { shared } = this;
    shared.throwIfHalted();
    const effect = shared.effects.take(this.keys.ofNode(name, input), this.matchingStep(id), this.now.step(id));
    // A cache hit made no calls, so only its whole result can be taken.
    const isCached = effect?.step.borrowed && effect.keys.settingsOf(name) === this.keys.settingsOf(name);
    if (!isCached && !shared.rules.recorded.has(name)) return undefined;
    if (effect?.step.ended?.type === "NodeFailed") throw fromErrorRecord(effect.step.ended.detail.error);
    const reused = effect && this.reused(effect.step);
    if (!reused) throw this.diverge(name, `is given ${shown(input.peek())}`);
    shared.effects.addWorkIn(shared.carried, effect.step);
    return reused;
  }

  /** It returns nothing only for an effect that may really happen. */
  playback(invocation: Invocation, effect: Effect): Played | undefined {
    this.shared.throwIfHalted();
    if (effect.kind === "child") return undefined;
    if (effect.kind === "model") return this.playModel(invocation, effect);
    this.shared.rules.reached.add(effect.name);
    const place = `${invocation.id} ${effect.unit}/`;
    if (this.safeUnits.some((each) => place.startsWith(each))) return undefined;
    if (effect.kind === "call" && this.onlyRunsChild(invocation.name, effect.name)) return undefined;
    const played = effect.kind === "step" ? this.playStep(invocation, effect) : this.playCall(invocation, effect);
    if (played) return played;

    const call = effect.kind === "call" ? (effect.input?.peek() as ToolCall) : undefined;
    if (call && this.shared.rules.standIns.has(call.name)) {
      const content = toPromptText(this.shared.standInFor(call.name, argumentsOf(call)));
      return { value: resultFor(call, { role: "tool", toolCallId: call.id, name: call.name, content }) };
    }
    if (!this.shared.rules.safe.has(effect.name) && call?.name !== READ_RESULT) {
      const given = effect.input ? ` with ${shown(call ? argumentsOf(call) : effect.input.peek())}` : "";
      throw this.diverge(invocation.name, `calls ${quote(effect.name)}${given}`);
    }
    this.shared.followsLog = false;
    if (effect.kind !== "tool") this.safeUnits.push(place);
    return undefined;
  }

  forChild({ id }: Invocation, unit: string): BacktestSource {
    const old = this.shared.effects.runs.get(this.matchingStep(id)?.children.get(unit)?.id ?? "");
    const source = this.children.get(`${id} ${unit}`) ?? new BacktestSource(old ?? NO_RUN, this.shared);
    this.children.set(`${id} ${unit}`, source);
    return source;
  }

  override atIdle(target: ReplayTarget): boolean {
    if (this.shared.halted) return false;
    return super.atIdle(target) || ownWaits(target.state).some((wait) => this.endNewWait(wait, target));
  }

  /** Whether the recorded run stopped at such a wait too. */
  wasLeftOpen(opened: Entry<"WaitOpened">): boolean {
    const open = [...this.shared.effects.runs.values()].flatMap(({ run }) => run.summary.openWaits());
    return open.some((each) => waitKeyOf(each) === waitKeyOf(opened));
  }

  protected override waitMatcher(state: RunState) {
    const open = new Map(
      ownWaits(state)
        .reverse()
        .map((wait) => [waitKeyOf(wait.opened), wait]),
    );
    return ({ opened }: ExternalInput & { kind: "wait" }) => open.get(waitKeyOf(opened));
  }

  /** Ends a wait that the matching old run did not have, if no person is needed for that. */
  private endNewWait(wait: WaitState, target: ReplayTarget): boolean {
    const { opened } = wait;
    if (this.wasLeftOpen(opened)) return false;
    // The same approval may have been asked for by another child run.
    const elsewhere = [...this.shared.effects.runs.values()]
      .flatMap(({ run }) => (run === this.old ? [] : run.externalInputs))
      .find((each) => each.kind === "wait" && waitKeyOf(each.opened) === waitKeyOf(opened));
    const { kind } = opened.detail;
    const call = kind === "approval" || kind === "client" ? (opened.value?.copy() as MadeCall) : undefined;
    if (kind === "timer") target.end(wait, "fired");
    else if (elsewhere?.kind === "wait")
      target.end(wait, elsewhere.closed.detail.outcome, borrow(elsewhere.closed.value));
    else if (!call || !this.shared.rules.standIns.has(call.name)) return false;
    else {
      const answer = kind === "client" ? this.shared.standInFor(call.name, call.arguments) : { approved: true };
      target.end(wait, "answered", Payload.of(answer, NO_VALUE_LIMITS));
    }
    return true;
  }

  private playModel({ id, name: node }: Invocation, effect: Effect): Played | undefined {
    const { shared } = this;
    if (effect.unprepared) {
      const text = `Node ${quote(node)} needs a dependency to prepare its model call. Name it as safe, or replace it with container.provide.`;
      throw shared.halt("diverged", text);
    }
    const call = this.openCall(id, effect);
    const key = this.keys.ofCall(node, call.invoked);
    // Logs of version 0.1 have no fingerprints.
    const plainKey = call.invoked.detail.fingerprint && this.keys.ofCall(node, call.invoked, false);
    const taken = this.take(key, id, true) ?? (plainKey ? this.take(plainKey, id, true) : undefined);
    const old = taken?.call ?? this.trimmedCall(id, node, call);
    if (old?.ended) {
      this.modelCalls.set(call, usageOf(old));
      if (old.ended.type === "ToolFailed") throw fromErrorRecord(old.ended.detail.error);
      return { value: borrow(old.ended.value) };
    }
    shared.followsLog = false;
    const paid = shared.rules.paid.recall(key);
    if (!paid && !shared.rules.paid.begin()) throw shared.halt("skipped", "The budget was used up.");
    this.modelCalls.set(call, paid ? { ...paid.usage, modelCalls: 1 } : key);
    return paid && { value: Payload.fromText(paid.text) };
  }

  /** No prompt is trimmed here. So a trimmed one counts as unchanged if all that led to it is, and what it kept whole. */
  private trimmedCall(invocationId: string, node: string, { invoked }: RecordedCall): RecordedCall | undefined {
    if (!this.shared.followsLog || this.recorded.keys.settingsOf(node) !== this.keys.settingsOf(node)) return undefined;
    const requestOf = ({ name, detail: { model, prepared }, value }: Entry<"ToolInvoke">) => [
      [name, model, prepared?.toolChoice, prepared?.params],
      untrimmablePart(value?.peek()),
    ];
    const old = this.matchingStep(invocationId)?.calls.filter((each) => each.invoked.detail.trimmed && hasResult(each));
    for (const each of old ?? []) {
      if (!isDeepStrictEqual(requestOf(each.invoked), requestOf(invoked))) continue;
      const taken = this.take(this.recorded.keys.ofCall(node, each.invoked), invocationId, true);
      if (taken) return taken.call;
    }
    return undefined;
  }

  private playCall({ id, name: node }: Invocation, effect: Effect): Played | undefined {
    const isFunction = effect.kind === "call";
    let old = this.take(this.keys.ofCall(node, this.openCall(id, effect).invoked), id, !isFunction);
    for (const name of isFunction ? formerNames(this.functionOf(node, effect.name)?.options.renamedFrom) : [])
      old ??= this.take(this.keys.ofFunction({ ...(effect.input?.peek() as ToolCall), name }), id, false);
    if (!old?.call?.ended) return undefined;
    const { ended, invoked } = old.call;
    const error = ended.type === "ToolFailed" ? fromErrorRecord(ended.detail.error) : undefined;
    if (ended.type === "ToolRespond" && ended.detail.each) return { value: undefined, yields: offersOf(old.step) };
    if (!isFunction)
      return { value: borrow(ended.value), error, shape: ended.type === "ToolRespond" ? ended.detail : undefined };
    this.shared.effects.addWorkIn(this.shared.carried, old.step, invoked.detail.unit);
    return { value: resultFor(effect.input?.peek() as ToolCall, ended.value?.peek() as Message), error };
  }

  private playStep({ id, name: node, input }: Invocation, { unit = "" }: Effect): Played | undefined {
    const old = this.take(this.keys.ofStep(node, input, unit), id, false);
    if (old) {
      this.shared.effects.addWorkIn(this.shared.carried, old.step, unit);
      return { value: borrow(old.step.results.get(unit)) ?? Payload.of(undefined) };
    }
    // A step that threw has no result in the log, but its node has the error.
    const { ended, input: given } = this.matchingStep(id) ?? {};
    if (ended?.type === "NodeFailed" && given?.text === input.text) throw fromErrorRecord(ended.detail.error);
    return undefined;
  }

  /** `isRepeated` says that a retry of the step asks again. Functions and `ctx.step` are durable, and do not. */
  private take(key: string, invocationId: string, isRepeated: boolean): RecordedEffect | undefined {
    const { shared } = this;
    const effect = shared.effects.take(
      key,
      this.matchingStep(invocationId),
      isRepeated ? this.now.step(invocationId) : undefined,
    );
    shared.recordedTime = Math.max(shared.recordedTime, effect?.call?.ended?.timestamp ?? 0);
    return effect;
  }

  /** The new run's record of this effect, which is made before the effect is played back. */
  private openCall(invocationId: string, { unit, input, kind, name }: Effect): RecordedCall {
    const call = this.now.step(invocationId)?.calls.findLast((each) => {
      const { detail, value, name: invokedName } = each.invoked;
      const isSame = detail.unit === unit && (kind === "call" ? detail.call : invokedName === name && value === input);
      return isSame && !each.ended && !this.modelCalls.has(each);
    });
    if (call) return call;
    throw this.shared.halt("diverged", `The call of ${quote(name)} was not recorded, so it cannot be matched.`);
  }

  /** An assistant that is offered as a function has no effect but its child run, which is backtested in turn. */
  private onlyRunsChild(node: string, name: string): boolean {
    return this.functionOf(node, name)?.options.child !== undefined;
  }

  private functionOf(node: string, name: string): LlmFunction | undefined {
    const tool = this.workflow?.nodes.get(node)?.options.command?.tool as Partial<FunctionCallTool> | undefined;
    return tool?.functions?.find((each) => each.name === name);
  }

  private diverge(node: string, what: string): Error {
    return this.shared.halt("diverged", `Node ${quote(node)} ${what}, and the log has no result for that.`);
  }
}

/** A child's wait, which its parent mirrors, is for the child's own source to end. */
const ownWaits = (state: RunState): WaitState[] =>
  [...state.waits.values()].filter(({ opened }) => !opened.detail.child);

const resultFor = ({ id, name }: ToolCall, result: Message): Payload =>
  Payload.of({ ...result, toolCallId: id, name }, NO_VALUE_LIMITS);

export function shown(value: unknown): string {
  const text = toPromptText(value);
  return text.length > SHOWN ? `${text.slice(0, SHOWN)}…` : text;
}
