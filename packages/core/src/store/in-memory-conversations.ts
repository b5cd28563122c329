import type { RunStatus } from "../messages/run-result.ts";
import type { NewRun, RunQuery, StoredRun } from "./contract.ts";
import type { ConversationDriver, TurnLink, TurnNode, TurnRun } from "./conversation-driver.ts";

/** What the conversations need of the in-memory driver. */
export interface MemoryRuns {
  byInvokeId(invokeId: string): StoredRun | undefined;
  /** The conversation's turns, newest first. */
  turnsOf(conversationId: string): Iterable<StoredRun>;
  find(query: RunQuery): StoredRun[];
  delete(runIds: readonly string[]): number;
}

const UNFINISHED: readonly RunStatus[] = ["queued", "running", "waiting"];

/** The trees of the in-memory store's conversations. */
export class InMemoryConversations implements ConversationDriver {
  private readonly links = new Map<string, TurnLink>();
  private readonly below = new Map<string, Set<string>>();
  /** By conversation: the turns that have not completed or been cancelled. */
  private readonly open = new Map<string, Set<string>>();

  constructor(private readonly runs: MemoryRuns) {}

  async link(link: TurnLink): Promise<void> {
    this.setLink(link);
  }

  async current(conversationId: string): Promise<TurnRun | undefined> {
    return this.currentOf(conversationId);
  }

  async path(invokeId: string, limit: number): Promise<TurnNode[]> {
    const path: TurnNode[] = [];
    for (let id: string | undefined = invokeId; id !== undefined && path.length < limit; ) {
      const node = this.node(id);
      if (!node.run && !this.links.has(id)) break;
      path.push(node);
      id = node.follows;
    }
    return path;
  }

  async followers(invokeIds: readonly string[]): Promise<TurnNode[]> {
    const ids = invokeIds.flatMap((id) => [...(this.below.get(id) ?? [])]);
    return ids.map((id) => this.node(id)).filter(({ kind }) => kind !== "summary");
  }

  async roots(conversationId: string): Promise<TurnNode[]> {
    return [...this.runs.turnsOf(conversationId)]
      .reverse()
      .map(({ invokeId }) => this.node(invokeId))
      .filter(({ follows = "" }) => this.runs.byInvokeId(follows)?.conversationId !== conversationId);
  }

  async first(conversationId: string): Promise<TurnRun | undefined> {
    const turns = [...this.runs.turnsOf(conversationId)];
    return turns.findLast(({ invokeId }) => this.links.get(invokeId)?.follows === undefined) ?? turns.at(-1);
  }

  async unfinished(conversationId: string): Promise<StoredRun[]> {
    const runs = [...(this.open.get(conversationId) ?? [])].flatMap((id) => this.runs.byInvokeId(id) ?? []);
    return runs.filter(({ status }) => UNFINISHED.includes(status));
  }

  async latest({ before = Infinity, limit, ...filters }: RunQuery): Promise<StoredRun[]> {
    const seen = new Set<string>();
    return this.runs
      .find({ ...filters, parentId: null })
      .filter(({ conversationId, position }) => seen.size < seen.add(conversationId).size && position < before)
      .slice(0, limit);
  }

  async deleteRun(invokeId: string): Promise<number> {
    const run = this.runs.byInvokeId(invokeId);
    return run ? this.runs.delete([run.assistantRequestId]) : 0;
  }

  /** Called just before a turn is added. */
  creating({ invokeId, conversationId }: NewRun): void {
    const current = this.links.has(invokeId) ? undefined : this.currentOf(conversationId);
    if (current && current.invokeId !== invokeId) this.setLink({ invokeId, follows: current.invokeId });
    this.open.set(conversationId, (this.open.get(conversationId) ?? new Set<string>()).add(invokeId));
  }

  /** Called when a run has completed, was cancelled or is deleted. */
  closed({ invokeId, conversationId }: NewRun): void {
    const open = this.open.get(conversationId);
    if (open?.delete(invokeId) && open.size === 0) this.open.delete(conversationId);
  }

  /** The run ids of the summaries that cover any of these turns. */
  summariesOf(invokeIds: Iterable<string>): string[] {
    const descendants = new Set(invokeIds);
    for (const id of descendants) for (const follower of this.below.get(id) ?? []) descendants.add(follower);
    const summaries = [...descendants].filter((id) => this.links.get(id)?.kind === "summary");
    return summaries.flatMap((id) => this.runs.byInvokeId(id)?.assistantRequestId ?? []);
  }

  /** Called after runs were deleted, to drop the links that lead to no existing turn any more. */
  deleted(invokeIds: readonly string[]): void {
    const leadsNowhere = (id: string) => {
      const { follows, kind } = this.links.get(id) ?? {};
      return kind === "summary" || follows === undefined || !(this.links.has(follows) || this.runs.byInvokeId(follows));
    };
    const useless = new Set(invokeIds.filter(leadsNowhere));
    for (const id of useless) {
      for (const follower of this.below.get(id) ?? []) if (!this.runs.byInvokeId(follower)) useless.add(follower);
      const { follows = "" } = this.links.get(id) ?? {};
      const siblings = this.below.get(follows);
      if (siblings?.delete(id) && siblings.size === 0) this.below.delete(follows);
      this.links.delete(id);
    }
  }

  private setLink({ invokeId, follows: given, kind }: TurnLink): void {
    const follows = this.links.get(invokeId)?.follows ?? given;
    this.links.set(invokeId, { invokeId, follows, kind });
    if (follows !== undefined) this.below.set(follows, (this.below.get(follows) ?? new Set<string>()).add(invokeId));
  }

  private currentOf(conversationId: string): StoredRun | undefined {
    let newest: StoredRun | undefined;
    for (const turn of this.runs.turnsOf(conversationId)) {
      if (this.links.get(turn.invokeId)?.kind === undefined) return turn;
      newest ??= turn;
    }
    return newest;
  }

  private node(invokeId: string): TurnNode {
    const { follows, kind } = this.links.get(invokeId) ?? {};
    return { invokeId, follows, kind, run: this.runs.byInvokeId(invokeId) };
  }
}
