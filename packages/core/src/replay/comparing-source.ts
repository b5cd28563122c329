import { isDeepStrictEqual } from "node:util";
import { outcomeOf } from "../command/outcome.ts";
import type { ReplaySource, Reused } from "../engine/replay-source.ts";
import { fromErrorRecord } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { isMessages } from "../messages/message.ts";
import type { Invocation } from "../state/invocation.ts";
import type { Effect, Played } from "../step/step-host.ts";
import { type Difference, describeDifference } from "./difference.ts";
import { type RecordedCall, RecordedRun, type RecordedStep } from "./recorded-run.ts";
import { borrow, offersOf, RecordedSource } from "./recorded-source.ts";

/** What the sources of a run and of its child runs share. */
export interface Comparison {
  readonly runs: ReadonlyMap<string, readonly Entry[]>;
  /** The nodes whose results come from the log. */
  readonly recorded: ReadonlySet<string>;
  differ(difference: Difference): void;
}

const errorOf = (ended: RecordedStep["ended"]) => (ended?.type === "NodeFailed" ? ended.detail.error : undefined);
function resultOf({ ended, yields }: RecordedStep): unknown {
  if (ended?.type === "NodeFailed") return { error: ended.detail.error.message };
  return ended?.detail.each ? yields.map(({ value }) => value?.peek()) : ended?.value?.peek();
}
/** A replay makes only the last attempt at a function call. */
const isRetried = ({ ended }: RecordedCall) => ended?.type === "ToolFailed" && ended.detail.retried;
const kindOf = ({ invoked: { detail } }: RecordedCall) =>
  detail.call ? "call" : detail.model === undefined ? "tool" : "model";

/** Takes all that reached outside from a recorded run, and reports where the new run leaves it. */
export class ComparingSource extends RecordedSource {
  readonly keepsTime = true;
  /** Work was cut short in the old run, so which steps it reached was a matter of timing. */
  private readonly partial: boolean;
  private readonly played = new Map<string, Set<RecordedCall>>();
  private readonly children = new Map<string, ComparingSource>();

  constructor(
    entries: readonly Entry[],
    private readonly comparison: Comparison,
  ) {
    super(new RecordedRun(entries));
    this.partial = this.old.hasAborts || !["completed", "waiting", "stalled"].includes(this.old.summary.status);
  }

  override observe(event: Entry): void {
    super.observe(event);
    if (event.type === "AssistantInvoke")
      this.compare("value", event.name, "is given other input", this.old.summary.input?.peek(), event.value?.peek());
    if (event.type === "NodeInvoke") this.played.delete(event.detail.invocationId as string);
    if (event.type !== "NodeRespond" && (event.type !== "NodeFailed" || event.detail.retryAt !== undefined)) return;
    const [was, is] = [this.matchingStep(event.detail.invocationId), this.now.step(event.detail.invocationId)];
    if (!was || !is || this.wasCutShort(was) || errorOf(is.ended)?.code === "BRANCH_ABORTED") return;
    // An error's text may hold ids and times, so two failures count as the same.
    if (errorOf(was.ended) && errorOf(is.ended)) return;
    this.compare("value", was.node, "gives another value", resultOf(was), resultOf(is));
  }

  reuse({ id, name, input }: Invocation): Reused | undefined {
    const match = this.matchingStep(id);
    const skipped = { from: id, outcome: outcomeOf([]) };
    if (!match && !this.partial)
      this.differ("node", name, "runs where it did not in the recorded run", undefined, input.peek());
    if (!match || (this.partial && this.wasCutShort(match))) return skipped;
    const error = errorOf(match.ended);
    const recorded = this.comparison.recorded.has(name);
    if (error && (recorded || error.code === "NODE_TIMEOUT")) throw fromErrorRecord(error);
    return recorded || match.borrowed ? (this.reused(match) ?? skipped) : undefined;
  }

  /** It never gives nothing for an effect that reaches outside, since then the effect would happen. */
  playback({ id, name: node }: Invocation, effect: Effect): Played | undefined {
    const match = this.matchingStep(id) as RecordedStep;
    const { kind, name, unit = "", input } = effect;
    const child = kind === "child" ? match.children.get(unit) : undefined;
    if (child && this.comparison.runs.has(child.id)) return undefined;
    const value = kind === "step" ? match.results.get(unit) : child?.settled?.value;
    const played = value ? { value: borrow(value) } : this.playCall(id, match, effect);
    if (played) return played;
    const error = errorOf(match.ended);
    if (error && (kind === "step" || child)) throw fromErrorRecord(error);
    if (!this.wasCutShort(match))
      this.differ(
        kind === "model" ? "prompt" : "value",
        node,
        `calls ${quote(name)}, and the log has no result for that`,
        undefined,
        input?.peek(),
      );
    throw new TopicaError("RUN_INTERRUPTED", `The log has no result for ${quote(name)}.`, { retryable: false });
  }

  hasAsked({ id }: Invocation, unit: string): boolean {
    return this.matchingStep(id)?.asking.has(unit) ?? false;
  }

  forChild({ id }: Invocation, unit: string): ReplaySource | undefined {
    const childId = this.matchingStep(id)?.children.get(unit)?.id ?? "";
    const source =
      this.children.get(childId) ?? new ComparingSource(this.comparison.runs.get(childId) ?? [], this.comparison);
    this.children.set(childId, source);
    return source;
  }

  /** Once the new run has ended: what the old one did and this one did not. */
  finish(): void {
    for (const child of this.children.values()) child.finish();
    for (const was of this.old.steps.values()) {
      const is = this.now.steps.get(was.key);
      if (!is && !this.partial)
        this.differ("node", was.node, "ran in the recorded run, and does not now", was.input?.peek(), undefined);
      if (!is || this.wasCutShort(was)) continue;
      if (!is.ended && !this.partial)
        this.differ("value", was.node, "waits where it did not in the recorded run", resultOf(was), undefined);
      if (is.ended?.type !== "NodeRespond") continue;
      this.compare("value", was.node, "publishes to other topics", was.topics, is.topics);
      const unmade = is.borrowed
        ? undefined
        : was.calls.find(
            (call) =>
              kindOf(call) === "model" &&
              call.ended?.value &&
              !this.played.get(is.id)?.has(call) &&
              !call.invoked.detail.unit &&
              !call.invoked.detail.hook,
          );
      if (unmade && was.children.size === 0)
        this.differ("prompt", was.node, "no longer asks its model", unmade.invoked.value?.peek(), undefined);
    }
    if (this.partial) return;
    for (const [key, { name, detail, value }] of this.old.asked) {
      if (!this.now.asked.has(key))
        this.differ("value", name, `no longer waits for its ${detail.kind}`, value?.peek(), undefined);
    }
    // What is left to differ is what topics and the workflow's middleware did to the values.
    const now = outputsByStep(this.now);
    for (const [key, outputs] of outputsByStep(this.old)) {
      this.compare(
        "value",
        this.old.steps.get(key)?.node ?? this.old.summary.workflow,
        "has another output",
        outputs,
        now.get(key),
      );
    }
  }

  private playCall(
    invocationId: string,
    match: RecordedStep,
    { kind, name, unit, input, unprepared }: Effect,
  ): Played | undefined {
    const played = this.played.get(invocationId) ?? new Set();
    this.played.set(invocationId, played);
    const fitting = match.calls.filter(
      (call) =>
        call.ended &&
        !played.has(call) &&
        kindOf(call) === kind &&
        call.invoked.detail.unit === unit &&
        !isRetried(call) &&
        !(unprepared && call.invoked.detail.hook && !call.built) &&
        (kind !== "tool" || call.invoked.name === name),
    );
    const asked = input?.peek();
    const inputOf = ({ invoked, built }: RecordedCall) => ((unprepared && built) || invoked.value)?.peek();
    const same = fitting.filter((each) => isDeepStrictEqual(inputOf(each), asked));
    // The model that was chosen is not known here, and so neither is its fallback.
    const call = (unprepared && same.find(({ ended }) => ended?.value)) || (same[0] ?? fitting[0]);
    if (!call?.ended) return undefined;
    played.add(call);
    const [what, text] =
      kind === "model"
        ? (["prompt", "sends another prompt"] as const)
        : (["value", `gives ${quote(name)} other input`] as const);
    const comparable = call.invoked.detail.trimmed ? untrimmablePart : (value: unknown) => value;
    this.compare(what, match.node, text, comparable(inputOf(call)), comparable(asked));
    const { ended } = call;
    if (ended.type === "ToolRespond" && ended.detail.each) return { value: undefined, yields: offersOf(match) };
    if (ended.type === "ToolRespond") return { value: borrow(ended.value), shape: ended.detail };
    const error = fromErrorRecord(ended.detail.error);
    if (!ended.value) throw error;
    return { value: borrow(ended.value), error };
  }

  private wasCutShort({ ended }: RecordedStep): boolean {
    if (ended?.type !== "NodeFailed") return !ended;
    return (
      ended.detail.retryAt !== undefined ||
      ["RUN_CANCELLED", "BRANCH_ABORTED", "BUDGET_EXCEEDED", "TOO_MANY_TAKEOVERS"].includes(
        ended.detail.error.code ?? "",
      )
    );
  }

  private compare(kind: Difference["kind"], node: string, text: string, old: unknown, fresh: unknown): void {
    if (!isDeepStrictEqual(old, fresh))
      this.differ(kind, node, `${text}: ${describeDifference(old, fresh)}`, old, fresh);
  }

  private differ(kind: Difference["kind"], node: string, text: string, old: unknown, fresh: unknown): void {
    this.comparison.differ({ kind, node, old, new: fresh, message: `Node ${quote(node)} ${text}.` });
  }
}

/** What trimming leaves of any prompt: the system message, and the user's new message if it ends with one. */
export function untrimmablePart(prompt: unknown): unknown {
  if (!isMessages(prompt)) return prompt;
  return prompt.filter(
    ({ role }, at) => (at === 0 && role === "system") || (at === prompt.length - 1 && role === "user"),
  );
}

function outputsByStep({ summary, keys }: RecordedRun): Map<string, unknown[]> {
  const found = new Map<string, unknown[]>();
  for (const { invocationId = "", value } of summary.outputs) {
    const key = keys.steps.get(invocationId) ?? "";
    if (!found.has(key)) found.set(key, []);
    found.get(key)?.push(value.peek());
  }
  return found;
}
