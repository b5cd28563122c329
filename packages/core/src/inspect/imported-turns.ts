import { marksIn } from "../conversation/history.ts";
import { nearestTurn } from "../conversation/path.ts";
import { entryOf, type StoredEvent } from "../events/entry.ts";
import type { HistoryMark } from "../events/event.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { StoreDriver } from "../store/contract.ts";
import {
  conversationsOf,
  requireConversations,
  type TurnLink,
  type TurnNode,
  type TurnRun,
} from "../store/conversation-driver.ts";
import type { ExportedRun } from "./parse-export.ts";

/** A conversation as the store had it before the import. */
interface Existing {
  readonly current: TurnRun | undefined;
  readonly roots: readonly TurnNode[];
  /** The store will give the file's turns the numbers that they have in the file. */
  readonly sameNumbers: boolean;
}

function kindOf({ opening, joinedRun }: RunSummary): TurnLink["kind"] {
  if (opening.summary) return "summary";
  return joinedRun === undefined ? undefined : "joined";
}

/** Gives the turns of an export their places in the store's conversations. */
export class ImportedTurns {
  /** By `invokeId`: the turn before it in the file, which is what a turn of version 1 follows. */
  private readonly previous = new Map<string, string | undefined>();

  private constructor(
    private readonly driver: StoreDriver,
    private readonly turns: ReadonlyMap<string, readonly ExportedRun[]>,
    private readonly existing: ReadonlyMap<string, Existing>,
  ) {
    for (const list of turns.values()) {
      for (const [at, { run }] of list.entries()) this.previous.set(run.invokeId, list[at - 1]?.run.invokeId);
    }
  }

  static async of(driver: StoreDriver, runs: readonly ExportedRun[]): Promise<ImportedTurns> {
    const needsTree = runs.some(({ rows }) => rows.some((row) => marksIn(entryOf(row))?.earlier));
    const tree = needsTree ? requireConversations(driver, "This export") : conversationsOf(driver);
    const turns = new Map<string, ExportedRun[]>();
    for (const exported of runs.filter(({ run }) => run.parentId === undefined)) {
      const list = turns.get(exported.run.conversationId) ?? [];
      turns.set(exported.run.conversationId, list);
      list.push(exported);
    }
    const existing = new Map<string, Existing>();
    for (const [id, list] of turns) {
      const sameNumbers = list.every(({ turn }, at) => turn === at + 1) && (await driver.listTurns(id)).length === 0;
      existing.set(id, { current: await tree?.current(id), roots: (await tree?.roots(id)) ?? [], sameNumbers });
    }
    return new ImportedTurns(driver, turns, existing);
  }

  /** Stores a run's link, before the run is created. */
  async link({ run, follows, summary }: ExportedRun): Promise<void> {
    const tree = conversationsOf(this.driver);
    if (!tree || (run.parentId !== undefined && !summary.opening.summary)) return;
    const { current } = this.existing.get(run.conversationId) ?? {};
    const isOlder = current !== undefined && run.createdAt <= current.createdAt;
    const kind = kindOf(summary) ?? (isOlder ? "restored" : undefined);
    const [parent = follows ? undefined : this.previous.get(run.invokeId), ...beyond] = follows ?? [];
    // Without a link, the store would put the turn behind the current one. Version 1 meant that, unless it is older.
    if (parent !== undefined || (current && (follows || isOlder)))
      await tree.link({ invokeId: run.invokeId, follows: parent, kind });
    for (const [at, next] of beyond.entries()) await tree.link({ invokeId: follows?.[at] ?? "", follows: next });
  }

  /** Turns that were pruned come back before those that the conversation has begun with since. */
  async reconnect(imported: ReadonlySet<string>): Promise<void> {
    const tree = conversationsOf(this.driver);
    for (const [conversationId, list] of this.turns) {
      const newest = list.at(-1)?.run;
      if (!tree || !newest || !imported.has(newest.assistantRequestId)) continue;
      for (const { invokeId, follows, kind, run } of this.existing.get(conversationId)?.roots ?? []) {
        const isLater = run !== undefined && run.createdAt >= newest.createdAt && !this.previous.has(invokeId);
        if (!isLater || (await nearestTurn(tree, follows))) continue;
        await tree.link(
          follows === undefined
            ? { invokeId, follows: newest.invokeId, kind }
            : { invokeId: follows, follows: newest.invokeId },
        );
      }
    }
  }

  /** A mark of format 1 names turns by their numbers, and each store numbers a conversation's turns itself. */
  async withLocalMarks({ run }: ExportedRun, rows: readonly StoredEvent[]): Promise<StoredEvent[]> {
    const local: StoredEvent[] = [];
    for (const row of rows) {
      const mark = marksIn(entryOf(row))?.history;
      const conversationId = mark?.conversationId ?? run.conversationId;
      const isKept = !mark || this.existing.get(conversationId)?.sameNumbers;
      local.push(
        isKept ? row : { ...row, detail: { ...row.detail, history: await this.renumbered(mark, conversationId) } },
      );
    }
    return local;
  }

  private async renumbered(mark: HistoryMark, conversationId: string): Promise<HistoryMark> {
    const inFile = this.turns.get(conversationId) ?? [];
    const seen = new Map(
      inFile.flatMap(({ run, turn = Infinity }) => (turn <= mark.through ? [[run.invokeId, turn]] : [])),
    );
    const turns = await this.driver.listTurns(conversationId);
    const through = turns.findLast(({ invokeId }) => seen.has(invokeId))?.turn ?? 0;
    const cuts = new Map(mark.unfinished);
    const unfinished = turns.flatMap(({ invokeId, turn }) => {
      const number = seen.get(invokeId);
      // A turn that the run never saw is cut before its first event.
      const cut = number === undefined ? 0 : cuts.get(number);
      return turn <= through && cut !== undefined ? [[turn, cut] as const] : [];
    });
    return { ...mark, through, unfinished: unfinished.length > 0 ? unfinished : undefined };
  }
}
