import type { StoredEvent } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { StoredRun } from "../store/contract.ts";
import type { EventStore } from "../store/event-store.ts";

/**
 * The earlier turns that a run's prompts may hold. A reader that is kept has copies of their messages, so it is out
 * of date once one of them is deleted, by any process.
 */
export class SeenTurns {
  private constructor(
    private readonly store: EventStore,
    private readonly conversationId: string,
    private readonly invokeIds: readonly string[],
  ) {}

  /** Call this before reading the turns, so that a deletion in between is noticed. A run without history has none. */
  static async of(store: EventStore, run: StoredRun, opening: StoredEvent | undefined): Promise<SeenTurns | undefined> {
    const mark = (opening?.detail as EventDetails["AssistantInvoke"] | undefined)?.history;
    if (!mark) return undefined;
    const { conversationId = run.conversationId, through } = mark;
    const turns = await store.driver.listTurns(conversationId);
    const invokeIds = turns.filter(({ turn }) => turn <= through).map(({ invokeId }) => invokeId);
    return new SeenTurns(store, conversationId, invokeIds);
  }

  async anyDeleted(): Promise<boolean> {
    const present = new Set((await this.store.driver.listTurns(this.conversationId)).map(({ invokeId }) => invokeId));
    return this.invokeIds.some((invokeId) => !present.has(invokeId));
  }

  async allBelongTo(userId: string): Promise<boolean> {
    const own = await this.store.driver.findRuns({ conversationId: this.conversationId, parentId: null, userId });
    const ownIds = new Set(own.map(({ invokeId }) => invokeId));
    return this.invokeIds.every((invokeId) => ownIds.has(invokeId));
  }
}
