import type { ErrorRecord } from "../errors/error-record.ts";
import type { Entry } from "../events/entry.ts";
import { eventIdOf } from "../events/ids.ts";
import { RunSummary } from "../events/run-summary.ts";
import { isMessages, isToolResults, type Message, type ToolCall, toPromptText } from "../messages/message.ts";
import type { HistoryView, Payload } from "../values/payload.ts";
import { CallIds } from "./call-ids.ts";
import { type PromptEntry, ShownPrompts, type ShownStep } from "./shown-prompts.ts";

/** A run's events, with those of the child runs that were a node's whole tool and so spoke for the turn. */
export interface TurnLog {
  readonly invokeId: string;
  readonly entries: readonly Entry[];
  readonly children: ReadonlyMap<string, TurnLog>;
}

/** A message with the event that it comes from. */
export interface Said {
  readonly id: string;
  readonly timestamp: number;
  message: Message;
  /** The run published it as an output, or was stopped while it streamed. */
  readonly isAnswer: boolean;
}

/** What the log says of one function call. */
interface CallState {
  /** The arguments that it ran with, which a person may have changed. */
  arguments?: string;
  waits?: boolean;
  /** What the function returned, what its node published after hooks, and what a model was then shown. */
  returned?: Message;
  published?: Message;
  shown?: { readonly message: Message; readonly step: ShownStep };
}

/** These say nothing about the prompt, so the same messages can be sent again. */
const NOT_A_REFUSAL =
  /^(RUN_|NODE_TIMEOUT|BRANCH_ABORTED|BUDGET_|MAX_VISITS|MISSING_|LIMIT_EXCEEDED|MODEL_(TIMEOUT|UNREACHABLE|TRUNCATED))/;

/** Whether a unit is a child run that is its node's whole tool, as opposed to a `ctx.run` or a function call. */
export const speaksForTurn = (unit: string): boolean => unit === "run";

const isCallTraffic = (message: Message): boolean => message.role === "tool" || (message.toolCalls?.length ?? 0) > 0;

/**
 * Collects what was said in one run. Recorded prompts refer to the messages that this yields and do not store them, so
 * its rules are part of format 2: a later rule needs a new kind of mark, or old prompts would read differently.
 */
export class TurnFold {
  readonly summary = new RunSummary();
  readonly prompts = new ShownPrompts();
  /** The caller's input. */
  input: Said[] = [];
  /** Calls, questions, answers, joined messages and outputs, in order. Results are in `calls`. */
  readonly body: Said[] = [];
  readonly calls = new Map<string, CallState>();
  /** For an answer to a question: what the model was shown in its place. */
  readonly shownAnswers = new Map<Said, readonly Message[]>();
  /** The steps whose last prompt a provider refused, with its error. */
  readonly refusals = new Map<ShownStep, ErrorRecord>();
  readonly trims = new Map<string, HistoryView>();
  readonly joined = new Set<string>();
  /** A step failed before its tool was invoked, as it does when a hook refuses its input. */
  blocked = false;
  /** A child that was to speak for the turn did not let the input in. It stays out, even if another model has seen it. */
  refusedByChild = false;
  private readonly withoutChild = new Set<ShownStep | undefined>();
  private readonly seen = new Set<Payload>();
  private readonly answers = new Map<string, Said[]>();
  readonly waitingCalls = new Map<string, CallState>();
  private readonly pendingTrims = new Map<ShownStep, Entry<"HistoryTrimmed">>();
  private readonly children: { readonly fold: TurnFold; readonly step: ShownStep | undefined }[] = [];
  private forked: Entry<"RunForked"> | undefined;
  private sequence = 0;

  /** `onChild` gets each child's fold, and returns what that child's models were shown as input. */
  constructor(
    private readonly log: TurnLog,
    private readonly onChild: (child: TurnFold) => readonly Message[] | undefined,
    private readonly ids = new CallIds(),
  ) {
    for (const event of log.entries) {
      this.sequence++;
      this.summary.apply(event);
      this.apply(event);
    }
    // A child whose text was output has it in the parent's log too, unless it ran in another process.
    if (this.summary.status !== "cancelled" || this.body.some(({ message }) => message.stopped)) return;
    for (const { fold } of this.children) this.body.push(...fold.body.filter(({ message }) => message.stopped));
  }

  private apply(event: Entry): void {
    const { invocationId } = event.detail as { readonly invocationId?: string };
    const step = this.prompts.step(invocationId);
    switch (event.type) {
      case "RunForked":
        this.forked = event;
        break;
      case "NodeInvoke":
        this.invoked(event);
        break;
      case "PublishToTopic":
        this.published(event);
        break;
      case "ToolInvoke":
        if (!event.detail.call) this.prompted(event, step);
        else if (isOwnCall(event.detail.unit)) this.called(invocationId, event.value?.peek() as ToolCall | undefined);
        break;
      case "PromptBuilt":
      case "CacheHit":
      case "StepReused":
        this.prompted(event, step);
        break;
      case "ToolRespond":
      case "ToolFailed":
        if (event.detail.call && event.value) this.result(invocationId, event.value.peek() as Message, "returned");
        else if (step?.tool === "model" && event.detail.unit === undefined && !event.detail.hook)
          this.answered(event, step);
        break;
      case "NodeFailed":
        if (step && !NOT_A_REFUSAL.test(event.detail.error.code ?? "")) this.failed(step);
        break;
      case "HistoryTrimmed":
        if (step) this.pendingTrims.set(step, event);
        break;
      case "WaitOpened":
        this.waitOpened(event, step);
        break;
      case "WaitClosed":
        Object.assign(this.waitingCalls.get(event.detail.waitId) ?? {}, { waits: false });
        break;
      case "MessageJoined":
        this.joined.add(event.detail.from);
        if (step) step.joined += messagesOf(event.value, "user").length;
        this.body.push(...this.said(event, messagesOf(event.value, "user")));
        break;
      case "TextStopped":
        this.body.push(...this.said(event, messagesOf(event.value, "assistant"), true));
        break;
      case "ChildRunStarted":
        this.childStarted(event, step);
        break;
      default:
    }
  }

  private failed(step: ShownStep): void {
    if (!step.tool) this.blocked = true;
    if (this.withoutChild.has(step)) this.refusedByChild = true;
  }

  private invoked(event: Entry<"NodeInvoke">): void {
    this.ids.invoked(event);
    this.prompts.invoked(event);
    const { invocationId } = event.detail;
    const step = this.prompts.step(invocationId);
    const changed = this.forked?.detail.from === invocationId ? this.forked?.value : undefined;
    if (changed && step && this.prompts.takesInput(step)) this.input = this.said(event, messagesOf(changed, "user"));
  }

  private published(event: Entry<"PublishToTopic">): void {
    const { name, detail, value } = event;
    const { role, invocationId, offset } = detail;
    this.prompts.published(event);
    if (!value) return;
    const data = value.peek();
    const spoken = isMessages(data) ? data : [];
    const kept = this.ids.published(event, spoken);
    if (spoken.length === 0 && (!role || role === "signal")) return;
    if (spoken.length > 0 && (this.seen.has(value) || !(role || spoken.some(isCallTraffic)))) return;
    this.seen.add(value);
    const speaker = role === "output" || role === "question" ? "assistant" : "user";
    const messages = spoken.length === 0 ? messagesOf(value, speaker) : kept;
    if (role === "input") {
      if (this.input.length === 0) this.input = this.said(event, messages);
      return;
    }
    for (const message of spoken) if (message.role === "tool") this.result(invocationId, message, "published");
    const spokenHere = messages.filter((message) => message.role !== "tool" && (role || isCallTraffic(message)));
    const said = this.said(event, spokenHere, role === "output");
    for (const each of said) this.body.push(each);
    if (role === "answer" || role === "signal") this.answers.set(`${offset} ${name}`, said);
  }

  private prompted(event: PromptEntry, step: ShownStep | undefined): void {
    const added = this.prompts.prompted(event);
    if (!added || !step) return;
    const inputs = step.input?.peek();
    const own = new Set(isToolResults(inputs) ? inputs.map(({ toolCallId }) => toolCallId) : []);
    for (const given of added) {
      if (given.role !== "tool" || !own.has(given.toolCallId)) continue;
      const message = this.ids.result(event.detail.invocationId, given);
      const call = this.call(message.toolCallId);
      // Later steps may shorten an old result further. The turn keeps it as it was first shown.
      if ((call.shown?.step ?? step) === step) call.shown = { message, step };
    }
    const answer = step.places.length === 1 ? this.answers.get(step.places[0] ?? "") : undefined;
    for (const [at, said] of answer?.entries() ?? []) {
      this.shownAnswers.set(said, at === 0 ? (step.shown?.slice(-(answer?.length ?? 0)) ?? []) : []);
    }
  }

  private answered(event: Entry<"ToolRespond" | "ToolFailed">, step: ShownStep): void {
    this.refusals.delete(step);
    if (event.type === "ToolFailed") {
      const { error, transient } = event.detail;
      if (!transient && !NOT_A_REFUSAL.test(error.code ?? "")) this.refusals.set(step, error);
      return;
    }
    // A trim that did not help, as with one question that is over the window, is not handed on to later turns.
    const trimmed = this.pendingTrims.get(step);
    if (trimmed) this.trims.set(trimmed.detail.window, trimmed.detail.view);
  }

  private called(invocationId: string | undefined, call: ToolCall | undefined): void {
    if (call) this.callIn(invocationId, call.id).arguments = call.arguments;
  }

  private result(invocationId: string | undefined, given: Message, stage: "returned" | "published"): void {
    const message = this.ids.result(invocationId, given);
    this.call(message.toolCallId)[stage] = message;
  }

  private waitOpened(event: Entry<"WaitOpened">, step: ShownStep | undefined): void {
    this.prompts.waitOpened(event);
    const { unit = "", waitId, invocationId } = event.detail;
    const messages = step?.input?.peek();
    const index = /^call:(\d+)/.exec(unit)?.[1];
    const waiting = index !== undefined && isMessages(messages) && messages.at(-1)?.toolCalls?.[Number(index)];
    if (!waiting) return;
    const call = this.callIn(invocationId, waiting.id);
    call.waits = true;
    this.waitingCalls.set(waitId, call);
  }

  private childStarted({ detail }: Entry<"ChildRunStarted">, step: ShownStep | undefined): void {
    const log = this.log.children.get(detail.childId);
    // A run whose input hook throws is never created.
    if (!log && speaksForTurn(detail.unit)) this.withoutChild.add(step);
    if (!log) return;
    const fold = new TurnFold(log, this.onChild, this.ids.forChild());
    this.children.push({ fold, step });
    const shown = this.onChild(fold);
    if (step && shown) step.shown = shown;
    this.blocked ||= fold.blocked;
    this.refusedByChild ||= fold.refusedByChild || (fold.blocked && !shown);
    // The child's outputs reach the turn through its parent's node, whose hooks may change them.
    for (const said of fold.body) if (!said.isAnswer) this.body.push(said);
    for (const [id, call] of fold.calls) this.calls.set(id, call);
    for (const [said, messages] of fold.shownAnswers) this.shownAnswers.set(said, messages);
    for (const [refused, error] of fold.refusals) this.refusals.set(refused, error);
    for (const [window, view] of fold.trims) this.trims.set(window, view);
  }

  private callIn(invocationId: string | undefined, toolCallId: string): CallState {
    return this.call(this.ids.result(invocationId, { role: "tool", content: null, toolCallId }).toolCallId);
  }

  private call(id = ""): CallState {
    const call = this.calls.get(id) ?? {};
    this.calls.set(id, call);
    return call;
  }

  private said({ timestamp }: Entry, messages: readonly Message[], isAnswer = false): Said[] {
    const source = eventIdOf(this.log.invokeId, this.sequence);
    return messages.map((message, at) => ({ id: `${source}-${at}`, timestamp, message, isAnswer }));
  }
}

/** A call that the node's own tool makes, and not one inside another call or a step. */
const isOwnCall = (unit = ""): boolean => /^call:\d+$/.test(unit);

/** A value that is not messages becomes one message of its text. */
function messagesOf(value: Payload | undefined, role: Message["role"]): Message[] {
  const data = value?.peek();
  return isMessages(data) && data.length > 0 ? data : [{ role, content: toPromptText(data) }];
}
