import { isDeepStrictEqual } from "node:util";
import { TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { asSegments, messagesIn, PREAMBLE } from "../messages/prompt-parts.ts";
import { mediaOf, tokensOf, tokensOfText } from "../messages/size.ts";
import type { Scope } from "../step/scope.ts";
import { conversationsOf } from "../store/conversation-driver.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import { type HistoryView, Payload } from "../values/payload.ts";
import { dropOldResults, oldRounds, replaceRounds, shortenNewResults } from "./compact-turn.ts";
import { limitOf, segmentOf, turnsWithin } from "./history-view.ts";
import type { AnyLLM, HistoryLimit } from "./llm.ts";
import { Summarizer } from "./summarize.ts";

/** After an overflow, the real window is unknown. The next prompt is trimmed as if it were this share of the last. */
const OVERFLOW_SHARE = 0.7;
/** The room that a summary's input and output may assume where no `tokens` bound says more. */
const DEFAULT_ROOM = 16_000;

type TrimReason = EventDetails["HistoryTrimmed"]["reason"];

/**
 * Keeps a model node's prompt within its window. What gives way, in this order:
 *
 * 1. The newest results, if they alone would fill half of the window. The model gets their beginning and their size.
 * 2. Earlier turns, oldest first, down to half of the room that is left. The cut then stays where it is for many turns,
 *    so that providers' prompt caches keep hitting.
 * 3. Older results of the running turn, and then the calls themselves.
 */
export class Window {
  private readonly limit: HistoryLimit;
  /** The tokens that `prepare` adds to the prompt. */
  private reserved = 0;

  constructor(
    private readonly llm: AnyLLM,
    private readonly functions: readonly FunctionSpec[],
    private readonly scope: Scope,
  ) {
    this.limit = limitOf(llm.options);
  }

  /** Whether a prompt is past a bound that the model was given, and has to be trimmed before it is sent. */
  isExceededBy(prompt: Payload): boolean {
    const { tokens, summarize } = this.limit;
    if (tokens !== undefined && this.sizeOf(prompt) > tokens) return true;
    if (!summarize) return false;
    const view = this.viewOf(prompt);
    return turnsWithin(this.scope.host.history, view, this.limit) < view.turns;
  }

  /** Counts what `prepare` added to a prompt against the bound, and returns whether that one is now past it. */
  makeRoomFor(prepared: Payload, prompt: Payload): boolean {
    if (prepared === prompt) return false;
    this.reserved = this.sizeOf(prepared) - this.sizeOf(prompt);
    return this.reserved > 0 && this.isExceededBy(prompt);
  }

  async fit(prompt: Payload): Promise<Payload> {
    return (await this.trim(prompt, this.limit.tokens ?? Infinity, "bound")) ?? prompt;
  }

  /** A prompt that may succeed where this one failed, if there is one. */
  async after(error: unknown, prompt: Payload): Promise<Payload | undefined> {
    if (!(error instanceof TopicaError) || error.code !== "MODEL_FAILED" || error.retryable) return undefined;
    if (error.reason !== "context_overflow") return this.withPlainHistory(prompt);
    const size = this.sizeOf(prompt);
    const trimmed = await this.trim(prompt, size * OVERFLOW_SHARE, "context_overflow");
    return trimmed && this.sizeOf(trimmed) < size ? trimmed : undefined;
  }

  /** A provider may refuse what it, or another model, once took: a link that has expired, or a kind of file. */
  private withPlainHistory(prompt: Payload): Payload | undefined {
    const { history } = this.scope.host;
    const view = this.viewOf(prompt);
    const whole = history.turns.slice(0, Math.min(view.turns, view.plain ?? Infinity));
    if (!whole.some(({ refused, messages }) => refused || messages.some((each) => mediaOf(each).length > 0)))
      return undefined;
    const segments = prompt.segments();
    return this.record(segments, { ...view, plain: 0 }, segments.slice(PREAMBLE), "refused");
  }

  private async trim(prompt: Payload, tokens: number, reason: TrimReason): Promise<Payload | undefined> {
    const { host } = this.scope;
    const segments = prompt.segments();
    const room = Math.max(1, tokens - this.fixedSizeOf(segments));
    const summarizer = this.summarizer(room);
    const given = segments.slice(PREAMBLE).flatMap(messagesIn);
    let turn = shortenNewResults(given, room / 2, host.wiring.readsResults);
    const isLong = tokensOf(turn) > room * 0.75;
    // An earlier attempt, or another invocation of the node, may have trimmed the history already.
    const view = await this.trimHistory(
      host.trimmedView() ?? this.viewOf(prompt),
      isLong ? 0 : (room - tokensOf(turn)) / 2,
      summarizer,
    );
    if (isLong) turn = await this.trimTurn(turn, room / 2, summarizer);
    const sameTurn = turn.length === given.length && turn.every((message, at) => message === given[at]);
    if (sameTurn && isDeepStrictEqual(view, this.viewOf(prompt))) return undefined;
    const turnSegments = segments.slice(PREAMBLE);
    return this.record(segments, view, sameTurn ? turnSegments : asSegments(turn, turnSegments), reason);
  }

  private async trimHistory(
    view: HistoryView,
    tokens: number,
    summarizer: Summarizer | undefined,
  ): Promise<HistoryView> {
    const { history, eventStore } = this.scope.host;
    const overCounts = this.limit.summarize && turnsWithin(history, view, this.limit) < view.turns;
    const fitting = (candidate: HistoryView) =>
      turnsWithin(history, candidate, this.limit, overCounts ? 0.5 : 1, tokens);
    const isEmpty = (turns: number) => history.turns.slice(0, turns).every(({ messages }) => messages.length === 0);
    let kept = { ...view, turns: fitting(view) };
    if (kept.turns < view.turns && isEmpty(kept.turns)) {
      // Not even the newest turn fits, and it is the one that the user is most likely to refer to.
      const brief = { ...view, brief: 0 };
      if (!isEmpty(fitting(brief))) kept = { ...brief, turns: fitting(brief) };
    }
    // A summary needs a store that deletes it along with the turns that it covers.
    if (!summarizer || !history.marks.earlier || !conversationsOf(eventStore.driver)) {
      const { summary: _, ...withoutSummary } = kept;
      return tokens > 0 ? kept : withoutSummary;
    }
    const summary = await summarizer.turns(view, kept.turns);
    const { summary: _, ...rest } = kept;
    return summary === undefined ? rest : { ...rest, summary };
  }

  private async trimTurn(turn: Message[], tokens: number, summarizer: Summarizer | undefined): Promise<Message[]> {
    const old = summarizer ? oldRounds(turn, tokens) : [];
    const task = turn.slice(0, old[0] ? turn.indexOf(old[0]) : 0);
    const summary = old.length > 0 ? await summarizer?.calls(task, old) : undefined;
    if (summary !== undefined) return replaceRounds(turn, old, summary);
    const shorter = dropOldResults(turn, tokens, this.scope.host.wiring.readsResults);
    return replaceRounds(
      shorter,
      oldRounds(shorter, tokens),
      "You made more calls, which were left out to save space.",
    );
  }

  private record(
    segments: readonly Payload[],
    view: HistoryView,
    turn: readonly Payload[],
    reason: TrimReason,
  ): Payload {
    const { host } = this.scope;
    const trimmed = Payload.concat([...segments.slice(0, 1), segmentOf(host.history, view), ...turn]);
    const tokens = [this.sizeOf(Payload.concat(segments)), this.sizeOf(trimmed)] as const;
    host.record(
      entry("HistoryTrimmed", host.node, {
        invocationId: host.invocationId,
        window: host.window,
        reason,
        view,
        tokens,
      }),
    );
    return trimmed;
  }

  private summarizer(room: number): Summarizer | undefined {
    const { summarize } = this.limit;
    if (!summarize) return undefined;
    return new Summarizer(
      summarize === true ? this.llm : summarize,
      this.scope,
      room === Infinity ? DEFAULT_ROOM : room,
    );
  }

  private viewOf(prompt: Payload): HistoryView {
    const [, segment = Payload.list([])] = prompt.segments();
    return this.scope.host.history.viewOf(segment);
  }

  private sizeOf(prompt: Payload): number {
    const segments = prompt.segments();
    return segments.slice(1).reduce((sum, each) => sum + tokensOf(messagesIn(each)), this.fixedSizeOf(segments));
  }

  /** The system message, the functions and what `prepare` adds, which cannot give way. */
  private fixedSizeOf([system = Payload.list([])]: readonly Payload[]): number {
    const functions = this.functions.length > 0 ? tokensOfText(JSON.stringify(this.functions)) : 0;
    return tokensOf(messagesIn(system)) + functions + Math.max(0, this.reserved);
  }
}
