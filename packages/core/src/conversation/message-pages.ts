import { checkOptions, checkRange, nameProblem } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Message } from "../messages/message.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { bytesOf } from "../messages/size.ts";
import type { StoreDriver } from "../store/contract.ts";
import { type ConversationDriver, requireConversations, type TurnRun } from "../store/conversation-driver.ts";
import { steeredInto } from "./joining.ts";
import { followersOf, isTurnOf, nearestTurn, requireTurn, walkPath } from "./path.ts";
import { saidIn } from "./transcript.ts";
import type { Said } from "./turn-fold.ts";
import type { TurnReader } from "./turn-reader.ts";

/** A message of a conversation, with the turn that it belongs to. */
export interface ConversationMessage extends Message {
  /** Stable across reads. */
  id: string;
  /** The turn's run, for `replaces`, `follows`, `regenerate` and `deleteRun`. */
  assistantRequestId: string;
  status: RunStatus;
  userId?: string;
  /** ISO 8601. */
  createdAt: string;
  /** The ids of this turn's alternatives, oldest first: the turn itself, its edits and its regenerations. */
  siblings: string[];
}

/** Which messages of a conversation to read. */
export interface GetMessagesOptions {
  /** Default 50, at most 1,000. A page with large attachments may have fewer. */
  readonly limit?: number | undefined;
  /** The `nextCursor` of the page before, to get older messages. */
  readonly cursor?: string | undefined;
  /** A run of the conversation, such as a sibling. Reads the newest branch through it, instead of the current one. */
  readonly branch?: string | undefined;
}

const MAX_PAGE = 1000;
const MAX_PAGE_BYTES = 16 * 1024 * 1024;
const CURSOR = /^(\d{1,9}|all):(.+)$/s;

interface PageTurn {
  readonly run: TurnRun;
  readonly said: readonly Omit<Said, "isAnswer">[];
}

/** Reads one page of a conversation's messages, from the end of a path backwards. */
export class MessagePages {
  private readonly conversations: ConversationDriver;

  constructor(
    private readonly driver: StoreDriver,
    private readonly reader: TurnReader,
    private readonly conversationId: string,
  ) {
    this.conversations = requireConversations(driver, "getMessages");
  }

  async read(options: GetMessagesOptions): Promise<{ messages: ConversationMessage[]; nextCursor?: string }> {
    checkOptions(options, ["limit", "cursor", "branch"]);
    checkRange(1, { limit: options.limit });
    const start = nameProblem(this.conversationId) ? undefined : await this.startOf(options);
    const turns: PageTurn[] = [];
    let room = Math.floor(Math.min(options.limit ?? 50, MAX_PAGE));
    let bytes = 0;
    let nextCursor: string | undefined;
    let beyond: TurnRun | undefined;
    for await (const { run, kind } of walkPath(this.conversations, start?.invokeId)) {
      if (!run || kind === "joined") continue;
      if (room === 0 || bytes >= MAX_PAGE_BYTES) {
        nextCursor ??= `all:${run.invokeId}`;
        beyond = run;
        break;
      }
      const all = (await this.saidIn(run)).slice(0, run.invokeId === start?.invokeId ? start.count : undefined);
      const said = all.slice(Math.max(0, all.length - room));
      if (said.length < all.length) nextCursor = `${all.length - said.length}:${run.invokeId}`;
      room -= said.length;
      bytes += bytesOf(said.map(({ message }) => message));
      turns.unshift({ run, said });
    }
    const siblings = await this.siblingsOf(turns, beyond);
    const messages = turns.flatMap(({ run: { assistantRequestId, status, userId }, said }, index) =>
      said.map(({ id, timestamp, message }) => ({
        ...message,
        id,
        assistantRequestId,
        status,
        ...(userId !== undefined && { userId }),
        createdAt: new Date(timestamp).toISOString(),
        siblings: [...(siblings[index] ?? [])],
      })),
    );
    return nextCursor === undefined ? { messages } : { messages, nextCursor };
  }

  /** The turn that a page ends in, and how many of its messages are left to read. */
  private async startOf({
    cursor,
    branch,
  }: GetMessagesOptions): Promise<{ invokeId: string; count?: number } | undefined> {
    if (cursor === undefined) {
      return branch === undefined ? this.conversations.current(this.conversationId) : this.newestAfter(branch);
    }
    const [, count, invokeId] = CURSOR.exec(cursor) ?? [];
    const invalid = new TopicaError(
      "INVALID_ARGUMENT",
      `The cursor ${quote(cursor)} is not one that getMessages gave for this conversation.`,
    );
    if (invokeId === undefined || nameProblem(invokeId)) throw invalid;
    const turn = await nearestTurn(this.conversations, invokeId);
    if (turn && !(await isTurnOf(this.conversations, this.conversationId, turn))) throw invalid;
    return count === "all" ? { invokeId } : { invokeId, count: Number(count) };
  }

  /** The newest turn of this conversation that descends from a run, or that run itself. */
  private async newestAfter(runId: string): Promise<TurnRun> {
    let newest: TurnRun = await requireTurn(this.driver, this.conversationId, runId, "branch");
    const visited = new Set([newest.invokeId]);
    for (let level = [newest.invokeId]; level.length > 0; ) {
      const followers = (await this.conversations.followers(level)).filter(({ invokeId }) => !visited.has(invokeId));
      for (const { invokeId, run, kind } of followers) {
        visited.add(invokeId);
        if (run?.conversationId !== this.conversationId || kind === "joined") continue;
        // An import can add a turn after those that follow it, so its position says nothing.
        if (run.position > newest.position || (kind !== "restored" && run.createdAt > newest.createdAt)) newest = run;
      }
      level = followers.map(({ invokeId }) => invokeId);
    }
    return newest;
  }

  private async saidIn(run: TurnRun): Promise<PageTurn["said"]> {
    const log = await this.reader.logOf(run);
    const [opening] = log.entries;
    const steers = opening?.type === "AssistantInvoke" && opening.detail.whenBusy === "steer";
    const started = log.entries.some(({ type }) => type === "TurnStarted");
    return steers && !started && (await steeredInto(this.driver, run.invokeId))?.joined ? [] : saidIn(log);
  }

  /** For each turn of a page, the ids of the runs that follow the same turn as it does. */
  private async siblingsOf(turns: readonly PageTurn[], beyond: TurnRun | undefined): Promise<string[][]> {
    const parents = [beyond, ...turns.map(({ run }) => run)].slice(0, turns.length);
    const ids = parents.flatMap((parent) => parent?.invokeId ?? []);
    const followers = await followersOf(this.conversations, ids);
    const roots = turns.length > 0 && !beyond ? await this.roots() : [];
    return turns.map(({ run: own }, index) => {
      const parent = parents[index];
      const all = parent ? (followers.get(parent.invokeId) ?? []) : roots;
      const others = all.filter((run) => run.conversationId === this.conversationId && run.invokeId !== own.invokeId);
      return [own, ...others].sort((a, b) => a.position - b.position).map((run) => run.assistantRequestId);
    });
  }

  /** The conversation's turns that have no ancestor. */
  private async roots(): Promise<TurnRun[]> {
    const roots: TurnRun[] = [];
    for (const { run, follows } of await this.conversations.roots(this.conversationId)) {
      if (run && !(await nearestTurn(this.conversations, follows))) roots.push(run);
    }
    return roots;
  }
}
