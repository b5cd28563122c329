import { type EventStore, type RunInfo, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";

interface Ids {
  readonly assistantRequestId?: string | undefined;
  readonly conversationId?: string | undefined;
}

/** Keeps a user from starting a run under another user's run id, or in another user's conversation. */
export class NewIds {
  /** The ids that users are creating now, which the store cannot yet say are theirs. */
  private readonly claims = new Set<Ids & { readonly userId: string }>();

  constructor(private readonly store: () => EventStore) {}

  /** Holds the ids for a user while `create` runs. It receives the run that has the id already, if there is one. */
  async claim<T>(userId: string | undefined, ids: Ids, create: (existing?: RunInfo) => Promise<T>): Promise<T> {
    const { assistantRequestId: id, conversationId } = ids;
    const findExisting = () => (id === undefined ? undefined : this.store().getRun(id));
    if (userId === undefined) return create(await findExisting());
    for (const other of this.claims) {
      if (other.userId === userId) continue;
      if (id !== undefined && other.assistantRequestId === id) throw taken(id);
      if (conversationId !== undefined && other.conversationId === conversationId) throw notYours(conversationId);
    }
    const claim = { userId, assistantRequestId: id, conversationId };
    this.claims.add(claim);
    try {
      const existing = await findExisting();
      if (existing && existing.userId !== userId) throw taken(existing.assistantRequestId);
      if (conversationId !== undefined) {
        const turns = await this.store().driver.findRuns({ conversationId, parentId: null });
        if (turns.some((turn) => turn.userId !== userId)) throw notYours(conversationId);
      }
      return await create(existing);
    } finally {
      this.claims.delete(claim);
    }
  }
}

const taken = (id: string) => new TopicaError("RUN_CONFLICT", `The id ${quote(id)} is taken. Choose another.`);

const notYours = (conversationId: string) =>
  new TopicaError("FORBIDDEN", `Conversation ${quote(conversationId)} has another user's runs. Choose another id.`);
