import { type EventStore, type RunInfo, type StoredRun, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";

interface Ids {
  readonly assistantRequestId?: string | undefined;
  readonly conversationId?: string | undefined;
}

const RECENT_TURNS = 16;
const MAX_REMEMBERED = 10_000;

/** Keeps a user from starting a run under another user's run id, or in another user's conversation. */
export class NewIds {
  /** The ids that users are creating now, which the store cannot yet say are theirs. */
  private readonly claims = new Set<Ids & { readonly userId: string }>();
  /** By conversation, least recently used first: a turn up to which all turns were found to be one user's. */
  private readonly checked = new Map<string, string>();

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
      if (conversationId !== undefined) await this.requireOwn(userId, conversationId);
      return await create(existing);
    } finally {
      this.claims.delete(claim);
    }
  }

  /** A turn never changes its user, so once a long conversation has been checked, only its newest turns are read. */
  private async requireOwn(userId: string, conversationId: string): Promise<void> {
    const { driver } = this.store();
    const query = { conversationId, parentId: null };
    const markOf = ({ position, invokeId }: StoredRun) => `${position} ${invokeId}`;
    const recent = await driver.findRuns({ ...query, limit: RECENT_TURNS });
    const isEnough =
      recent.length < RECENT_TURNS || recent.some((turn) => markOf(turn) === this.checked.get(conversationId));
    const turns = isEnough ? recent : await driver.findRuns(query);
    if (turns.some((turn) => turn.userId !== userId)) throw notYours(conversationId);
    this.checked.delete(conversationId);
    if (turns[0] && turns.length >= RECENT_TURNS) this.checked.set(conversationId, markOf(turns[0]));
    const [oldest] = this.checked.keys();
    if (oldest !== undefined && this.checked.size > MAX_REMEMBERED) this.checked.delete(oldest);
  }
}

const taken = (id: string) => new TopicaError("RUN_CONFLICT", `The id ${quote(id)} is taken. Choose another.`);

const notYours = (conversationId: string) =>
  new TopicaError("FORBIDDEN", `Conversation ${quote(conversationId)} has another user's runs. Choose another id.`);
