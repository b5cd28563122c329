import type { History } from "../conversation/history.ts";
import { charactersOf, tokensOf } from "../messages/size.ts";
import type { StepHost } from "../step/step-host.ts";
import { type HistoryView, Payload } from "../values/payload.ts";
import type { HistoryLimit, LLMOptions } from "./llm.ts";

/** How many of a view's newest turns fit into `tokens`, and into this share of the limit's other bounds. */
export function turnsWithin(
  history: History,
  view: HistoryView,
  limit: HistoryLimit,
  share = 1,
  tokens = Infinity,
): number {
  const { turns = Infinity, messages = Infinity, characters = Infinity } = limit;
  if (Math.min(turns, messages, characters, tokens) === Infinity) return view.turns;
  const used = { turns: 0, messages: 0, characters: 0, tokens: 0 };
  for (let index = 0; index < view.turns; index++) {
    const turn = history.turnAt(index, view);
    if (turn.length === 0) continue;
    used.turns++;
    used.messages += turn.length;
    if (characters !== Infinity) used.characters += charactersOf(turn);
    if (tokens !== Infinity) used.tokens += tokensOf(turn);
    const counts = used.turns <= Math.ceil(Math.floor(turns) * share) && used.messages <= messages * share;
    if (!counts || used.characters > characters * share || used.tokens > tokens) return index;
  }
  return view.turns;
}

export const limitOf = ({ history }: LLMOptions): HistoryLimit => (typeof history === "object" ? history : {});

/** The earlier turns that a model node's first prompt holds, before any new trimming. */
export function historySegment(options: LLMOptions, host: StepHost): Payload {
  if (options.history === false) return Payload.list([]);
  const { history } = host;
  const limit = limitOf(options);
  const view = host.trimmedView() ?? history.inheritedView(host.window);
  // With `summarize`, turns leave the window only through a summary.
  return segmentOf(history, limit.summarize ? view : { ...view, turns: turnsWithin(history, view, limit) });
}

export const segmentOf = (history: History, view: HistoryView): Payload =>
  view.turns === 0 && view.summary === undefined ? Payload.list([]) : history.payload(view);
