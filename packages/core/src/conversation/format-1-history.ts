import type { HistoryMark } from "../events/event.ts";
import { bytesOf } from "../messages/size.ts";
import { isFinal, type NewRun, type StoreDriver, type StoredTurn } from "../store/contract.ts";
import { LogReader } from "../store/log-reader.ts";
import { format1TranscriptOf } from "./format-1-transcript.ts";
import { type EarlierTurn, History } from "./history.ts";
import { SizedCache } from "./sized-cache.ts";

const CACHE_BYTES = 32 * 1024 * 1024;
const BYTES_PER_TURN = 512;
const PARALLEL_READS = 8;

/**
 * History as format 1 has it: all earlier runs of the conversation, by their numbers. It serves the runs that were
 * recorded in that format, and every run on a driver that has no `conversationDriver`.
 */
export class Format1History {
  private readonly cache = new SizedCache<EarlierTurn>(CACHE_BYTES);

  constructor(private readonly driver: StoreDriver) {}

  /** The conversation as it stands now, up to but not including the turn `before`. */
  async now(conversationId: string, before?: string): Promise<History> {
    const all = await this.driver.listTurns(conversationId);
    const own = all.findIndex(({ invokeId }) => invokeId === before);
    const turns = own < 0 ? all : all.slice(0, own);
    const through = turns.at(-1)?.turn;
    if (through === undefined) return History.none();
    const unfinished = turns
      .filter(({ status }) => !isFinal(status))
      .map(({ turn, sequence }) => [turn, sequence] as const);
    const read = await this.read(turns);
    return new History({ history: { through, ...(unfinished.length > 0 && { unfinished }) } }, () => read);
  }

  /** The turns that a run saw, newest first. `listed` is all turns of the conversation that its mark names. */
  async at(run: NewRun, mark: HistoryMark, listed: readonly StoredTurn[]): Promise<EarlierTurn[]> {
    const cuts = new Map(mark.unfinished);
    let turns = listed.filter(({ turn }) => turn <= mark.through);
    if (mark.conversationId !== undefined) {
      // A fork names another conversation by its id, which anyone may use again once that conversation is deleted.
      const query = { conversationId: mark.conversationId, parentId: null, createdBefore: run.createdAt + 1 };
      const older = new Set((await this.driver.findRuns(query)).map(({ invokeId }) => invokeId));
      turns = turns.filter(({ invokeId }) => older.has(invokeId));
    }
    return this.read(turns.map((turn) => ({ ...turn, sequence: cuts.get(turn.turn) ?? turn.sequence })));
  }

  forget(): void {
    this.cache.clear();
  }

  private async read(turns: readonly StoredTurn[]): Promise<EarlierTurn[]> {
    const read = turns.map((turn) => this.cache.get(keyOf(turn)));
    const missing = [...turns.entries()].filter(([index]) => !read[index]);
    while (missing.length > 0) {
      await Promise.all(
        missing.splice(0, PARALLEL_READS).map(async ([index, turn]) => {
          read[index] = await this.load(turn);
        }),
      );
    }
    return read.filter((turn) => turn !== undefined).reverse();
  }

  private async load(turn: StoredTurn): Promise<EarlierTurn> {
    const rows = (await this.driver.readEvents(turn.assistantRequestId, 0)).slice(0, turn.sequence);
    const reader = new LogReader();
    const loaded = { invokeId: turn.invokeId, messages: format1TranscriptOf(rows.map((row) => reader.entry(row))) };
    this.cache.set(keyOf(turn), loaded, BYTES_PER_TURN + bytesOf(loaded.messages));
    return loaded;
  }
}

const keyOf = ({ invokeId, sequence }: StoredTurn): string => `${invokeId} ${sequence}`;
