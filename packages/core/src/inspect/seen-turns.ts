import type { History } from "../conversation/history.ts";
import { walkPath } from "../conversation/path.ts";
import { readSummary } from "../conversation/summaries.ts";
import type { StoreDriver, StoredRun } from "../store/contract.ts";
import { conversationsOf, type TurnRun } from "../store/conversation-driver.ts";
import type { EventStore } from "../store/event-store.ts";

/**
 * The earlier turns that a run's prompts may hold. A reader that is kept has copies of their messages, so it is out
 * of date once one of them is deleted, by any process.
 */
export class SeenTurns {
  private constructor(
    private readonly driver: StoreDriver,
    private readonly run: StoredRun,
    private readonly history: History,
  ) {}

  /** A run without history has none. */
  static of({ driver }: EventStore, run: StoredRun, history: History): SeenTurns | undefined {
    return (history.marks.earlier ?? history.marks.history) && new SeenTurns(driver, run, history);
  }

  async anyDeleted(): Promise<boolean> {
    const existing = new Set((await this.existingTurns()).map(({ invokeId }) => invokeId));
    for (const id of this.history.summaries.keys()) if (!(await readSummary(this.driver, id))) return true;
    return this.history.turns.some(({ invokeId, messages }) => messages.length > 0 && !existing.has(invokeId));
  }

  async allBelongTo(userId: string): Promise<boolean> {
    return (await this.existingTurns()).every((turn) => turn.userId === userId);
  }

  private async existingTurns(): Promise<TurnRun[]> {
    const { earlier, history: mark } = this.history.marks;
    const conversations = conversationsOf(this.driver);
    if (!earlier || !conversations) {
      const { conversationId = this.run.conversationId, through = 0 } = mark ?? {};
      const turns = await this.driver.findRuns({ conversationId, parentId: null });
      return turns.filter(({ turn = Infinity }) => turn <= through);
    }
    // A summary may repeat any turn of the path.
    let left = this.history.summaries.size > 0 ? Infinity : earlier.turns;
    const turns: TurnRun[] = [];
    for await (const { run } of walkPath(conversations, earlier.last, left)) {
      if (run) turns.push(run);
      if (--left === 0) break;
    }
    return turns;
  }
}
