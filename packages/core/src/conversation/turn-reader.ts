import type { StoredEvent } from "../events/entry.ts";
import type { TurnCut } from "../events/event.ts";
import { eventIdOf } from "../events/ids.ts";
import { bytesOf } from "../messages/size.ts";
import { isFinal, type StoreDriver } from "../store/contract.ts";
import type { TurnRun } from "../store/conversation-driver.ts";
import { LogReader } from "../store/log-reader.ts";
import type { EarlierTurn } from "./history.ts";
import { SizedCache } from "./sized-cache.ts";
import { earlierTurnOf } from "./transcript.ts";
import { speaksForTurn, type TurnLog } from "./turn-fold.ts";

const CACHE_BYTES = 32 * 1024 * 1024;
const BYTES_PER_TURN = 512;

/** An earlier turn, and where its logs were cut if they could still grow. */
export interface ReadTurn {
  readonly turn: EarlierTurn;
  readonly cut: TurnCut | undefined;
}

/** Reads single turns. A turn up to a cut never changes, so recent ones are kept in memory. */
export class TurnReader {
  private readonly cache = new SizedCache<ReadTurn>(CACHE_BYTES);

  constructor(private readonly driver: StoreDriver) {}

  /** The turn as it stands now, or as it stood at a cut. The caller must know that the run exists. */
  async read(run: TurnRun, cut?: TurnCut): Promise<ReadTurn> {
    const [, sequence = run.sequence, children] = cut ?? [];
    const key = `${run.invokeId} ${sequence} ${JSON.stringify(children)}`;
    const cached = this.cache.get(key);
    if (cached) return cached;
    const openChildren: Record<string, number> = {};
    const log = await this.logOf({ ...run, sequence }, children, openChildren);
    const hasOpenChildren = Object.keys(openChildren).length > 0;
    const isWhole = isFinal(run.status) && sequence === run.sequence;
    const ownCut: TurnCut | undefined = isWhole ? undefined : [run.invokeId, sequence];
    const read: ReadTurn = {
      turn: earlierTurnOf(log),
      cut: hasOpenChildren ? [run.invokeId, sequence, openChildren] : ownCut,
    };
    // A child's log can grow while its parent's does not.
    if (children || !hasOpenChildren) this.cache.set(key, read, BYTES_PER_TURN + bytesOf(read.turn.messages));
    return read;
  }

  /** A run's log with those of the children that spoke for it. It adds to `open` the children that may still grow. */
  async logOf(
    { assistantRequestId, invokeId, sequence }: Pick<TurnRun, "assistantRequestId" | "invokeId" | "sequence">,
    cuts: Readonly<Record<string, number>> = {},
    open: Record<string, number> = {},
  ): Promise<TurnLog> {
    const rows = sequence === 0 ? [] : (await this.driver.readEvents(assistantRequestId, 0)).slice(0, sequence);
    const reader = new LogReader();
    // The run's id may have been deleted and used again since its row was read.
    const entries = (await this.belongsTo(rows, invokeId, assistantRequestId))
      ? rows.map((row) => reader.entry(row))
      : [];
    const children = new Map<string, TurnLog>();
    for (const { type, detail } of entries) {
      if (type !== "ChildRunStarted" || !speaksForTurn(detail.unit)) continue;
      const { childId } = detail;
      const found = await this.driver.getRun(childId);
      const child = found?.parentId === assistantRequestId ? found : undefined;
      const length = cuts[childId] ?? child?.sequence ?? 0;
      if (!child || !isFinal(child.status)) open[childId] = length;
      if (child) children.set(childId, await this.logOf({ ...child, sequence: length }, cuts, open));
    }
    return { invokeId, entries, children };
  }

  forget(): void {
    this.cache.clear();
  }

  private async belongsTo([first]: readonly StoredEvent[], invokeId: string, runId: string): Promise<boolean> {
    return first?.eventId === eventIdOf(invokeId, 1) || (await this.driver.getRun(runId))?.invokeId === invokeId;
  }
}
