import type { Commit, ConversationDriver, EventStore, NewRun, TurnLink, TurnNode } from "@topica/core";
import { conversationsOf } from "@topica/core/runtime";
import { type Cases, commitAll, opening } from "./samples.ts";

/** A store's conversations, with turns named by their run ids. */
export class Trees {
  constructor(
    readonly store: EventStore,
    readonly driver: ConversationDriver,
  ) {}

  /** Creates completed turns in the conversation "chat", with no links. */
  async add(...runIds: string[]): Promise<void> {
    for (const runId of runIds) await this.create(runId);
  }

  create(runId: string, run: Partial<NewRun> = {}, status: Commit["status"] = "completed"): Promise<void> {
    return commitAll(this.store.driver, opening(runId, run, { status }));
  }

  link(runId: string, follows: string | undefined, kind?: TurnLink["kind"]): Promise<void> {
    return this.driver.link({ invokeId: invokeIdOf(runId), follows: follows && invokeIdOf(follows), kind });
  }

  /** Stores a link, and then creates its run. */
  async addAfter(follows: string | undefined, runId: string, run: Partial<NewRun> = {}, kind?: TurnLink["kind"]) {
    await this.link(runId, follows, kind);
    await this.create(runId, run);
  }

  async path(runId: string, limit = 100): Promise<string[]> {
    return namesOf(await this.driver.path(invokeIdOf(runId), limit));
  }

  async followers(...runIds: string[]): Promise<string[]> {
    return namesOf(await this.driver.followers(runIds.map(invokeIdOf))).sort();
  }

  async roots(conversationId = "chat"): Promise<string[]> {
    return namesOf(await this.driver.roots(conversationId));
  }

  async current(conversationId = "chat"): Promise<string | undefined> {
    return (await this.driver.current(conversationId))?.assistantRequestId;
  }

  async first(conversationId = "chat"): Promise<string | undefined> {
    return (await this.driver.first(conversationId))?.assistantRequestId;
  }

  delete(runId: string): Promise<number> {
    return this.driver.deleteRun(invokeIdOf(runId));
  }
}

const invokeIdOf = (runId: string): string => `invoke-${runId}`;

/** A link without a run is written in brackets. */
const namesOf = (nodes: readonly TurnNode[]): string[] =>
  nodes.map(({ invokeId, run }) => run?.assistantRequestId ?? `(${invokeId.replace("invoke-", "")})`);

/** Cases that are skipped for a driver without the optional member `conversationDriver`. */
export function withTrees(cases: Record<string, (trees: Trees) => Promise<void>>): Cases {
  const wrapped: Cases = {};
  for (const [name, check] of Object.entries(cases)) {
    wrapped[`if the driver has conversations, ${name}`] = async (store) => {
      const driver = conversationsOf(store.driver);
      if (driver) await check(new Trees(store, driver));
    };
  }
  return wrapped;
}
