import type { TurnsMark } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import type { NewRun, StoreDriver, StoredTurn } from "../store/contract.ts";
import { type ConversationDriver, conversationsOf, type TurnNode } from "../store/conversation-driver.ts";
import type { HistorySource } from "../store/log-reader.ts";
import { decode, encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import type { Format1History } from "./format-1-history.ts";
import { type EarlierTurn, History, type HistoryMarks } from "./history.ts";
import { walkPath } from "./path.ts";
import { readSummary } from "./summaries.ts";
import type { TurnReader } from "./turn-reader.ts";

interface Known {
  readonly node: TurnNode;
  readonly turn: EarlierTurn;
  /** How many turns of the path from here are known. */
  reach: number;
}

/**
 * Finds the earlier turns that recorded prompts refer to. One object serves one reading of the log, and remembers the
 * turns that it has seen, so that reading every run of a conversation reads each turn once.
 */
export class RecordedHistory implements HistorySource {
  private readonly known = new Map<string, Known>();
  private readonly copies = new Map<Message, Message>();
  private readonly format1Turns = new Map<string, Promise<StoredTurn[]>>();

  /** With `copy`, the messages may be changed by whoever gets them, without affecting later prompts. */
  constructor(
    private readonly driver: StoreDriver,
    private readonly reader: TurnReader,
    private readonly format1: Format1History,
    private readonly copy: boolean,
  ) {}

  async historyAt(run: NewRun, marks: HistoryMarks): Promise<History> {
    const { earlier, history } = marks;
    if (earlier) return this.at(earlier);
    if (!history) return History.none();
    const conversationId = history.conversationId ?? run.conversationId;
    const listed = this.format1Turns.get(conversationId) ?? this.driver.listTurns(conversationId);
    this.format1Turns.set(conversationId, listed);
    const turns = await this.format1.at(run, history, await listed);
    return new History({ history }, () => turns.map((turn) => this.copied(turn)));
  }

  readSummary(invokeId: string): Promise<Message[] | undefined> {
    return readSummary(this.driver, invokeId);
  }

  private async at(mark: TurnsMark): Promise<History> {
    const conversations = conversationsOf(this.driver);
    if (conversations) await this.learn(conversations, mark);
    const cut = new Map<string, EarlierTurn>();
    for (const each of mark.cuts ?? []) {
      const run = this.known.get(each[0])?.node.run;
      if (run) cut.set(run.invokeId, (await this.reader.read(run, each)).turn);
    }
    const history = new History({ earlier: mark }, () => {
      const turns: EarlierTurn[] = [];
      for (let next = this.known.get(mark.last); next && turns.length < mark.turns; ) {
        turns.push(this.copied(cut.get(next.node.invokeId) ?? next.turn));
        next = this.known.get(next.node.follows ?? "");
      }
      return turns;
    });
    for (const id of mark.summaries ?? []) {
      const messages = await this.readSummary(id);
      if (messages) history.summaries.set(id, messages);
    }
    return history;
  }

  /** Reads a mark's turns, back to where the rest of them is known. */
  private async learn(conversations: ConversationDriver, { last, turns }: TurnsMark): Promise<void> {
    if ((this.known.get(last)?.reach ?? 0) >= turns) return;
    let left = turns;
    for await (const node of walkPath(conversations, last, this.known.size > 0 ? 1 : turns)) {
      const { invokeId, run, follows = "" } = node;
      const turn =
        this.known.get(invokeId)?.turn ?? (run ? (await this.reader.read(run)).turn : { invokeId, messages: [] });
      this.known.set(invokeId, { node, turn, reach: left });
      if ((this.known.get(follows)?.reach ?? 0) >= --left) return;
    }
  }

  private copied(turn: EarlierTurn): EarlierTurn {
    if (!this.copy) return turn;
    const messages = turn.messages.map((message) => {
      const copy = this.copies.get(message) ?? (decode(encode(message, NO_VALUE_LIMITS)) as Message);
      this.copies.set(message, copy);
      return copy;
    });
    return { ...turn, messages };
  }
}
