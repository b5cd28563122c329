import type { TurnsMark } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { bytesOf, charactersOf, tokensOf } from "../messages/size.ts";
import type { StoreDriver } from "../store/contract.ts";
import { requireConversations, type TurnNode } from "../store/conversation-driver.ts";
import type { HistoryView } from "../values/payload.ts";
import { type EarlierTurn, History } from "./history.ts";
import { walkPath } from "./path.ts";
import { readSummary } from "./summaries.ts";
import type { ReadTurn, TurnReader } from "./turn-reader.ts";

/** What one model node asks of the earlier turns. */
export interface HistoryNeed {
  /** Names the node across runs: `<workflow>/<node>`. */
  readonly window: string;
  readonly turns?: number | undefined;
  readonly messages?: number | undefined;
  readonly characters?: number | undefined;
  readonly tokens?: number | undefined;
  /** Turns beyond the bounds are summarized, so they are needed until a summary covers them. */
  readonly summarizes: boolean;
}

/** No provider takes a larger request, so no more than this is read for a history without bounds. */
const MAX_BYTES = 64 * 1024 * 1024;
const PARALLEL_READS = 8;

/** Counts the turns that are read, newest first, until one node has all that it can use. */
class Demand {
  /** How many turns the node's window reaches back, once a turn that trimmed it has been found. */
  private reach: number | undefined;
  private readonly used = { hops: 0, turns: 0, messages: 0, characters: 0, tokens: 0 };

  constructor(private readonly need: HistoryNeed) {}

  /** At most this many more turns can matter. */
  get remaining(): number {
    const { used, need } = this;
    const toReach = (this.reach ?? Infinity) - used.hops;
    if (need.summarizes) return toReach;
    const { turns = Infinity, messages = Infinity, characters = Infinity, tokens = Infinity } = need;
    const overTokens = this.reach === undefined && used.tokens > tokens;
    if (overTokens || used.messages >= messages || used.characters > characters) return 0;
    return Math.min(toReach, Math.floor(turns) - used.turns);
  }

  /** The view that a turn hands on to this node, if that is still being looked for. */
  trimIn({ trims }: EarlierTurn): HistoryView | undefined {
    return this.reach === undefined && this.remaining > 0 ? trims?.get(this.need.window) : undefined;
  }

  add({ messages }: EarlierTurn, trim: HistoryView | undefined): void {
    const { used, need } = this;
    used.hops++;
    if (trim) this.reach = used.hops + trim.turns;
    if (messages.length > 0) used.turns++;
    used.messages += messages.length;
    if (need.characters !== undefined) used.characters += charactersOf(messages);
    // One huge turn can be shown in brief, so it does not hide the turns before it.
    if (need.tokens !== undefined) used.tokens += Math.min(tokensOf(messages), need.tokens / 4);
  }
}

/** Reads the path that ends in the turn `last`, only as far back as these nodes can use. */
export async function loadHistory(
  driver: StoreDriver,
  reader: TurnReader,
  last: string | undefined,
  needs: readonly HistoryNeed[],
): Promise<History> {
  const demands = needs.map((need) => new Demand(need));
  const remaining = () => Math.max(0, ...demands.map((demand) => demand.remaining));
  const path = walkPath(requireConversations(driver, "History"), last, Math.min(remaining(), 32));
  const read: ReadTurn[] = [];
  const summaries = new Map<string, readonly Message[]>();
  for (let bytes = 0; remaining() > 0 && bytes < MAX_BYTES; ) {
    // Batches start small, since one turn may hold megabytes and be all that is needed.
    const nodes = await take(path, Math.min(remaining(), read.length + 1, PARALLEL_READS));
    if (nodes.length === 0) break;
    for (const next of await Promise.all(nodes.map((node) => readNode(reader, node)))) {
      if (remaining() === 0) break;
      read.push(next);
      bytes += bytesOf(next.turn.messages);
      for (const demand of demands) {
        const trim = demand.trimIn(next.turn);
        const summary = trim?.summary === undefined ? undefined : await readSummary(driver, trim.summary);
        if (summary && trim?.summary !== undefined) summaries.set(trim.summary, summary);
        // If the summary was deleted, the turns that it covered are needed again.
        demand.add(next.turn, trim?.summary === undefined || summary ? trim : undefined);
      }
    }
  }
  if (last === undefined || read.length === 0) return History.none();
  const cuts = read.flatMap(({ cut }) => (cut ? [cut] : []));
  const earlier: TurnsMark = {
    last,
    turns: read.length,
    ...(cuts.length > 0 && { cuts }),
    ...(summaries.size > 0 && { summaries: [...summaries.keys()] }),
  };
  const history = new History({ earlier }, () => read.map(({ turn }) => turn));
  for (const [id, messages] of summaries) history.summaries.set(id, messages);
  return history;
}

/** A deleted turn is cut at its start, so that importing it again does not add it to this run's prompts. */
async function readNode(reader: TurnReader, { invokeId, run }: TurnNode): Promise<ReadTurn> {
  return run ? reader.read(run) : { turn: { invokeId, messages: [] }, cut: [invokeId, 0] };
}

async function take<T>(items: AsyncIterator<T>, count: number): Promise<T[]> {
  const taken: T[] = [];
  while (taken.length < count) {
    const next = await items.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}
