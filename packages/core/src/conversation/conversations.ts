import { entryOf } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import type { StoreDriver, StoredRun } from "../store/contract.ts";
import { conversationsOf, requireConversations } from "../store/conversation-driver.ts";
import type { HistorySource } from "../store/log-reader.ts";
import { earlierValue } from "./earlier-value.ts";
import { Format1History } from "./format-1-history.ts";
import type { History } from "./history.ts";
import { withdrawMessage } from "./joining.ts";
import { type HistoryNeed, loadHistory } from "./load-history.ts";
import { followedBy } from "./path.ts";
import { RecordedHistory } from "./recorded-history.ts";
import { saidIn } from "./transcript.ts";
import { TurnReader } from "./turn-reader.ts";

/** A store's conversations, for the runs that read and add to them. */
export class Conversations {
  readonly turns: TurnReader;
  private readonly format1: Format1History;

  constructor(private readonly driver: StoreDriver) {
    this.turns = new TurnReader(driver);
    this.format1 = new Format1History(driver);
  }

  /** The history of a turn that is about to be created. It follows `follows`, or by default the current turn. */
  async forNewTurn(
    conversationId: string,
    follows: string | null | undefined,
    needs: readonly HistoryNeed[],
  ): Promise<History> {
    const tree = conversationsOf(this.driver);
    if (!tree) return this.format1.now(conversationId);
    const last = follows === undefined ? (await tree.current(conversationId))?.invokeId : (follows ?? undefined);
    return loadHistory(this.driver, this.turns, last, needs);
  }

  /** The history of a turn that was created earlier, and starts now. */
  async forQueuedTurn({ conversationId, invokeId }: InvokeContext, needs: readonly HistoryNeed[]): Promise<History> {
    const tree = conversationsOf(this.driver);
    if (!tree) return this.format1.now(conversationId, invokeId);
    return loadHistory(this.driver, this.turns, await followedBy(tree, invokeId), needs);
  }

  /** A source of recorded prompts' histories, for one reading of the log. `copy` is for events that users get. */
  recorded(copy: boolean): HistorySource {
    return new RecordedHistory(this.driver, this.turns, this.format1, copy);
  }

  /** The turns that are queued, running or waiting, oldest first. */
  async unfinished(conversationId: string): Promise<StoredRun[]> {
    const tree = conversationsOf(this.driver);
    if (tree) return tree.unfinished(conversationId);
    const statuses = ["queued", "running", "waiting"] as const;
    return (await this.driver.findRuns({ conversationId, parentId: null, statuses })).reverse();
  }

  /** A function's whole result in an earlier turn, of which prompts may hold only the beginning. */
  async resultIn(invokeId: string, callId: string): Promise<Message | undefined> {
    const run = (await conversationsOf(this.driver)?.path(invokeId, 1))?.[0]?.run;
    const said = run ? saidIn(await this.turns.logOf(run)) : [];
    return said.find(({ message }) => message.toolCallId === callId)?.message;
  }

  earlierValue(invokeContext: InvokeContext, workflow: string, topic: string): Promise<unknown> {
    return earlierValue(this.driver, this.turns, invokeContext, workflow, topic);
  }

  /** Deletes a turn, and the runs of the messages that joined it, which hold copies of those messages. */
  async deleteTurn(run: StoredRun): Promise<number> {
    const tree = requireConversations(this.driver, "deleteRun");
    await withdrawMessage(this.driver, run.invokeId);
    let deleted = 0;
    for (const row of await this.driver.readEvents(run.assistantRequestId, 0)) {
      const { type, detail } = entryOf(row);
      if (type === "MessageJoined") deleted += await tree.deleteRun(detail.from);
    }
    return deleted + (await tree.deleteRun(run.invokeId));
  }

  forget(): void {
    this.turns.forget();
    this.format1.forget();
  }
}
