import { textOf } from "../messages/message.ts";
import { addUsage, noUsage, type Usage } from "../messages/usage.ts";
import type { EffectKeys } from "./effect-keys.ts";
import { type MadeCall, madeCalls } from "./made-calls.ts";
import type { RecordedCall, RecordedRun, RecordedStep } from "./recorded-run.ts";

/** A recorded run, with the keys that its own version of the workflow gives its effects. */
export interface OldRun {
  readonly run: RecordedRun;
  readonly keys: EffectKeys;
}

/** Where the log has a result: in a call, in a `ctx.step` with this `unit`, or with neither in the whole step. */
export interface RecordedEffect {
  readonly step: RecordedStep;
  readonly keys: EffectKeys;
  readonly call?: RecordedCall;
  readonly unit?: string;
}

/** The function calls and the model usage of a run, or of a part of one. */
export interface Work {
  readonly calls: MadeCall[];
  readonly usage: Usage;
}

/** The results in a recorded run and its child runs. A new run may take each of them once, in any order. */
export class RecordedEffects {
  private readonly byKey = new Map<string, RecordedEffect[]>();
  /** Each taken effect, with the attempt that holds it. */
  private readonly taken = new Map<RecordedEffect, object | undefined>();

  constructor(readonly runs: ReadonlyMap<string, OldRun>) {
    for (const { run, keys } of runs.values()) {
      for (const step of run.steps.values()) {
        const { node, input, calls, results } = step;
        this.add(keys.ofNode(node, input), { step, keys });
        for (const unit of results.keys()) this.add(keys.ofStep(node, input, unit), { step, keys, unit });
        for (const call of calls.filter(hasResult)) this.add(keys.ofCall(node, call.invoked), { step, keys, call });
      }
    }
  }

  /** Takes an effect with this key, from the `preferred` step if it has one. A `holder` can give it back. */
  take(key: string, preferred: RecordedStep | undefined, holder?: object): RecordedEffect | undefined {
    const free = this.byKey.get(key)?.filter((each) => !this.taken.has(each)) ?? [];
    const effect = free.find(({ step }) => step === preferred) ?? free[0];
    if (effect) this.taken.set(effect, holder);
    return effect;
  }

  /** A step that is tried again repeats its effects. */
  release(holder: object): void {
    for (const [effect, each] of this.taken) if (each === holder) this.taken.delete(effect);
  }

  /** Adds what happened inside a step, or inside one of its units, with all of the child runs there. */
  addWorkIn(work: Work, { calls, children }: RecordedStep, unit?: string): void {
    const isInside = (each = "") => unit === undefined || each.startsWith(`${unit}/`);
    const inside = calls.filter(
      ({ invoked: { detail } }) => isInside(detail.unit) || (detail.unit === unit && !detail.call),
    );
    work.calls.push(...madeCalls(inside));
    for (const call of inside) addUsage(work.usage, usageOf(call));
    for (const [at, { id }] of children) {
      if (isInside(at)) for (const step of this.runs.get(id)?.run.steps.values() ?? []) this.addWorkIn(work, step);
    }
  }

  private add(key: string, effect: RecordedEffect): void {
    if (!this.byKey.has(key)) this.byKey.set(key, []);
    this.byKey.get(key)?.push(effect);
  }
}

export const noWork = (): Work => ({ calls: [], usage: noUsage() });

export const usageOf = ({ invoked, ended }: RecordedCall): Partial<Usage> =>
  invoked.detail.model === undefined ? {} : { ...ended?.detail.usage, modelCalls: 1 };

/** A function that was declined or refused did not run, so the log does not say what it would have returned. */
export function hasResult({ invoked, ended, overlaps }: RecordedCall): boolean {
  if (!ended || overlaps) return false;
  if (!invoked.detail.call || ended.type === "ToolRespond") return true;
  return textOf(ended.value?.peek()).startsWith("Error: ");
}
