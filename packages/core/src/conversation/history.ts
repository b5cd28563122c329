import type { Entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { shortened, withoutMedia } from "../messages/shorten.ts";
import { type HistoryView, Payload } from "../values/payload.ts";

/** One earlier turn, as a prompt can have it. A deleted turn has no messages, and keeps its place. */
export interface EarlierTurn {
  readonly invokeId: string;
  readonly messages: readonly Message[];
  /** A provider refused a prompt that ended with this turn's content. */
  readonly refused?: boolean;
  /** By model node: the view of its own earlier turns that the turn ended with, if it had to trim them. */
  readonly trims?: ReadonlyMap<string, HistoryView>;
  /** The turns whose messages joined this one while it ran. */
  readonly joined?: ReadonlySet<string>;
}

/** How the log finds the same earlier turns again. `history` is the form of format 1. */
export type HistoryMarks = Pick<EventDetails["AssistantInvoke"], "history" | "earlier">;

const BRIEF_CHARACTERS = 1000;
const REFUSED: Message = { role: "user", content: "[A message that could not be processed was left out here.]" };

/** The earlier turns that one run can show its models. Each prompt takes a view of them. */
export class History {
  /** The summaries that the run's prompts may use, by their `invokeId`. A deleted one is missing. */
  readonly summaries = new Map<string, readonly Message[]>();
  private readonly payloads = new Map<string, Payload>();
  private loaded: readonly EarlierTurn[] | undefined;

  /** `load` is called on first use, so that reading a whole conversation does not put every prompt together. */
  constructor(
    readonly marks: HistoryMarks,
    private readonly load: () => readonly EarlierTurn[],
  ) {}

  static none(): History {
    return new History({}, () => []);
  }

  /** Newest first. */
  get turns(): readonly EarlierTurn[] {
    this.loaded ??= withoutJoined(this.load());
    return this.loaded;
  }

  /** The messages of a view, as a payload that the log refers to and does not store. Without a view: all turns. */
  payload(view?: HistoryView): Payload {
    const key = JSON.stringify(view ?? null);
    const payload = this.payloads.get(key) ?? Payload.history(() => this.messages(view), view);
    this.payloads.set(key, payload);
    return payload;
  }

  /** The view that a prompt's history segment stands for. */
  viewOf(segment: Payload): HistoryView {
    const { ref } = segment;
    if (typeof ref === "object" && ref[0] === "history" && ref[1]) return ref[1];
    // A prompt of format 1 holds the newest messages, with no view.
    let turns = 0;
    for (let left = (segment.peek() as Message[]).length; left > 0 && turns < this.turns.length; turns++) {
      left -= this.turns[turns]?.messages.length ?? 0;
    }
    return { turns };
  }

  /** Where a model node's window began in the last turn that moved it, or else all turns. */
  inheritedView(node: string): HistoryView {
    for (const [index, { trims }] of this.turns.entries()) {
      const view = trims?.get(node);
      if (!view || (view.summary !== undefined && !this.summaries.has(view.summary))) continue;
      const shifted = shiftView(view, index + 1);
      return { ...shifted, turns: Math.min(shifted.turns, this.turns.length) };
    }
    return { turns: this.turns.length };
  }

  /** One turn's messages, in the form that a view gives them. */
  turnAt(index: number, { plain = Infinity, brief = Infinity }: HistoryView): readonly Message[] {
    const { messages = [], refused } = this.turns[index] ?? {};
    if (index >= plain && refused) return [REFUSED];
    if (index >= brief) return briefOf(messages);
    return index >= plain ? messages.map(withoutMedia) : messages;
  }

  private messages(view: HistoryView = { turns: this.turns.length }): Message[] {
    const messages = [...(this.summaries.get(view.summary ?? "") ?? [])];
    for (let index = Math.min(view.turns, this.turns.length) - 1; index >= (view.skip ?? 0); index--) {
      for (const message of this.turnAt(index, view)) messages.push(message);
    }
    return messages;
  }
}

/** The same view, from a turn that comes so many turns later. */
function shiftView({ turns, plain, brief, summary }: HistoryView, later: number): HistoryView {
  return {
    turns: turns + later,
    ...(plain !== undefined && { plain: plain + later }),
    ...(brief !== undefined && { brief: brief + later }),
    ...(summary !== undefined && { summary }),
  };
}

/** A turn that is too large for the window keeps the start of what the user and the model said, and no calls. */
function briefOf(messages: readonly Message[]): Message[] {
  return messages
    .filter((message) => message.role !== "tool" && !message.toolCalls?.length)
    .map(({ role, content }) => shortened({ role, content }, BRIEF_CHARACTERS));
}

/** A message that joined a running turn is part of that turn, even before its own run has recorded so. */
function withoutJoined(turns: readonly EarlierTurn[]): readonly EarlierTurn[] {
  const joined = new Set(turns.flatMap((turn) => [...(turn.joined ?? [])]));
  if (joined.size === 0) return turns;
  return turns.map((turn) => (joined.has(turn.invokeId) ? { invokeId: turn.invokeId, messages: [] } : turn));
}

/** The marks of an event that says which earlier turns its run sees. */
export function marksIn({ type, detail }: Entry): HistoryMarks | undefined {
  if (type !== "AssistantInvoke" && type !== "TurnStarted") return undefined;
  return (detail.earlier ?? detail.history) && detail;
}
